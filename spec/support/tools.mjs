/** What a program that runs through `inPlainNode` is given. */
import { setTimeout as sleep } from 'node:timers/promises';
import { defineForAll } from 'forall-decorators';

export * from 'forall-decorators';
export { sleep };

/** An owner whose `run` dispatches to `targets`. */
export function hub(targets, options) {
  class Hub {
    constructor(targets) {
      this.targets = targets;
    }
  }
  defineForAll(Hub, 'run', 'targets', options);
  return new Hub(targets);
}

/** How many of the WeakRefs still hold their object after garbage collection. */
export async function survivors(references) {
  // A WeakRef holds on until the end of the job, and the optimizing compiler until it has finished.
  for (let i = 0; i < 10 && references.some((reference) => reference.deref()); i++) {
    await sleep(10);
    globalThis.gc();
  }
  return references.filter((reference) => reference.deref()).length;
}

/** Some garbage is freed in steps, with finalizers between them. From Node 22, `gc` with any argument is only a minor one. */
export async function collect() {
  for (let i = 0; i < 5; i++) await sleep(10).then(() => globalThis.gc());
}

/** Gives a function that makes arguments as for `fetch`, with a signal of this kind that follows `shutdown`. */
export function signalMaker(kind, shutdown) {
  const request = () => new AbortController().signal;
  const withSignal = (make) => () => ['/', { signal: make() }];
  return {
    shared: withSignal(() => shutdown),
    combined: withSignal(() => AbortSignal.any([request(), shutdown])),
    nested: withSignal(() => AbortSignal.any([request(), AbortSignal.any([shutdown, request()])])),
    timed: withSignal(() => AbortSignal.any([AbortSignal.timeout(60_000), shutdown])),
    "a Request's": () => [new Request('http://127.0.0.1', { signal: shutdown })],
  }[kind];
}

/** The heap that each of `count` calls leaves behind, in bytes. Some calls come first, so that compiled code does not count. */
export async function bytesKept(count, call) {
  const heapAfter = async (calls) => {
    for (let i = 0; i < calls; i++) await call();
    await collect();
    return process.memoryUsage().heapUsed;
  };
  const before = await heapAfter(count / 4);
  return ((await heapAfter(count)) - before) / count;
}

/** A request's own signal, whose listener can see 20 kB. */
export function requestSignal() {
  const [{ signal }, body] = [new AbortController(), Array(2500).fill(0.5)];
  signal.addEventListener('abort', () => body.fill(0));
  return signal;
}
