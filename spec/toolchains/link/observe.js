/** Tries the link from the caller's signal to the winner's. It runs in any runtime that can force a collection. */
import { defineForAll } from 'forall-decorators';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

class Race {
  constructor(...targets) {
    this.targets = targets;
  }
}
defineForAll(Race, 'run', 'targets', { async: true, quorum: 1, result: 'primary', cancel: { arg: 0 } });

/** What a link leaves behind is freed in steps, with finalizers between them. */
export async function collect() {
  for (let i = 0; i < 5; i++) {
    await sleep(10);
    globalThis.Bun ? globalThis.Bun.gc(true) : globalThis.gc();
  }
}

/** How the read of a stalled body ends, when the caller aborts after the call and a collection. */
async function readAfterAbort(race) {
  const controller = new AbortController();
  const reader = await race.run(controller.signal).then(({ body }) => body.getReader());
  await reader.read();
  await collect();
  controller.abort(new Error('gave up'));
  return Promise.race([reader.read().catch(({ message }) => message), sleep(5000).then(() => 'still open')]);
}

/** How many requests hang before the winner answers, and after it has. The caller has a signal, and never aborts it. */
async function loserAround(origin, loser) {
  const hangingAt = async (count) => {
    const ask = async () => Number(await (await fetch(`${origin}/hanging`, { cache: 'no-store' })).text());
    for (let tries = 0; tries < 500 && (await ask()) !== count; tries++) await sleep(10);
    return ask();
  };
  const before = await new Race(loser, { run: () => hangingAt(1) }).run(new AbortController().signal);
  return [before, await hangingAt(0)];
}

/** After each of two runs of 10,000 calls: how many results are still held, and the heap's size if that is known. */
async function memoryWith(signalForCall, leavesListeners) {
  const target = {
    async run(signal) {
      const result = { signal };
      if (leavesListeners) signal.addEventListener('abort', () => (result.stopped = true));
      return result;
    },
  };
  const race = new Race(target, target, target);
  const call = async () => {
    const { signal, onResult } = signalForCall();
    const result = await race.run(signal);
    onResult?.(result);
    return new WeakRef(result);
  };
  const run = async () => {
    const results = [];
    for (let i = 0; i < 10_000; i++) results.push(await call());
    await collect();
    const held = results.splice(0).filter((result) => result.deref()).length;
    await collect();
    return { held, heap: globalThis.process?.memoryUsage().heapUsed };
  };
  const [first, second] = [await run(), await run()];
  return { held: second.held, bytesForCall: (second.heap - first.heap) / 10_000 };
}

/** @param origin A server that never answers `/hangs`, counts those requests at `/hanging`, and stalls in `/stalls`. */
export async function observe(origin) {
  const [loser, winner] = ['/hangs', '/stalls'].map((path) => ({
    run: (signal) => fetch(origin + path, { signal, cache: 'no-store' }),
  }));
  const longLived = new AbortController();
  const ownSignal = () => {
    const { signal } = new AbortController();
    // A listener of the caller's that holds the result must not keep the two alive.
    return { signal, onResult: (result) => signal.addEventListener('abort', () => result) };
  };
  const seen = {
    loser: await loserAround(origin, loser),
    read: await readAfterAbort(new Race(loser, winner)),
    nested: await readAfterAbort(new Race(new Race(new Race(winner)))),
    longLived: await memoryWith(() => longLived, false),
    longLivedWithListeners: await memoryWith(() => longLived, true),
    joined: await memoryWith(() => ({ signal: AbortSignal.any([new AbortController().signal]) }), true),
    joinedToLongLived: await memoryWith(
      () => ({ signal: AbortSignal.any([new AbortController().signal, longLived.signal]) }),
      false,
    ),
    ownWithListeners: await memoryWith(ownSignal, true),
  };
  longLived.abort();
  return seen;
}
