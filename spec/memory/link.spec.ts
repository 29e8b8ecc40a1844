/** What keeps the link alive after a call has ended, and what lets it go. The toolchain suite runs this on each Node. */
import { inPlainNode } from '../support/run';

const run = (program, ...args) => inPlainNode({ codegen: true }, program, ...args);

describe.each(['shared', 'combined', 'nested', 'timed', "a Request's"])(
  'under a signal that is %s',
  (kind) => {
    test('an old call is stopped if its answer or a stream in it is held, on every surface', () => {
      const { tried, missed } = run(async ({ Collection, collect, hub, multicast, signalMaker }, kind) => {
        const { PassThrough } = process.getBuiltinModule('node:stream');
        const cancel = { arg: 1, property: 'signal' };
        const [shutdown, stopped, kept] = [new AbortController(), new Set(), new Map()];
        const argsForCall = signalMaker(kind, shutdown.signal);

        // What a target answers, and which part of that the caller keeps.
        const answers = {
          whole: [() => ({}), (answer) => answer],
          generator: [() => ({ rest: (async function* () {})() }), ({ rest }) => rest],
          'Node stream': [() => ({ rest: new PassThrough() }), ({ rest }) => rest],
          'web reader': [() => ({ rest: new ReadableStream() }), ({ rest }) => rest.getReader()],
          item: [() => ['first', new PassThrough()], ([, rest]) => rest],
        };
        const member =
          (options, pick = (result) => result) =>
          (target, args) =>
            hub([target], { cancel, ...options })
              .run(...args)
              .then(pick);
        const race = { quorum: 1, result: 'primary' };
        const narrowed = ([input, init]) => [input, { signal: AbortSignal.any([init.signal]) }];
        const surfaces = {
          race: member(race),
          hedge: member({ ...race, hedge: 50, timeout: 60_000, errors() {} }),
          all: member({ result: 'all' }, ([answer]) => answer),
          keyed: member({ result: 'keyed', concurrency: 1 }, (byKey) => byKey.get(0)),
          settled: member({ result: 'settled', quorum: 1 }, ([{ value }]) => value),
          function: member({ result: ([answer]) => answer }),
          multicast: async (target, args) => [...(await multicast([target], { cancel }).run(...args))][0],
          Collection: async (target, args) =>
            (
              await Collection.of(target)
                .using({ cancel })
                .call('run', ...args)
            )[0],
          nested: (target, args) => member(race)({ run: (...inner) => member(race)(target, inner) }, args),
          'nested, with a combined signal between': (target, args) =>
            member(race)({ run: (...inner) => member(race)(target, narrowed(inner)) }, args),
        };

        // Like openai's client, it holds neither its signal nor its answer.
        const targetFor = (name, answer) => ({
          async run(_input, { signal }) {
            signal.addEventListener('abort', () => stopped.add(name));
            return answer();
          },
        });
        for (const [surface, call] of Object.entries(surfaces)) {
          for (const [part, [answer, keep]] of Object.entries(answers)) {
            const name = `${surface}: ${part}`;
            kept.set(name, keep(await call(targetFor(name, answer), argsForCall())));
          }
        }
        for (let i = 0; i < 64; i++) await surfaces.race(targetFor('later', Object), argsForCall());
        await collect();
        shutdown.abort();
        return { tried: kept.size, missed: [...kept.keys()].filter((name) => !stopped.has(name)) };
      }, kind);
      expect({ tried, missed }).toEqual({ tried: 50, missed: [] });
    });
  },
);

describe.each(['shared', 'combined'])('under a signal that is %s, an old call is stopped if', (kind) => {
  test.each([
    'the body of its Response',
    'a reader of that body',
    'the body of a Response in its answer',
    'its error',
    'a stream on its error',
    'the body of a Response on its error',
  ])('%s is held', (held) => {
    const stopped = run(
      async ({ collect, hub, signalMaker }, kind, held) => {
        const [shutdown, stopped] = [new AbortController(), []];
        const argsForCall = signalMaker(kind, shutdown.signal);
        const response = () => new Response(new ReadableStream());
        const fails = (parts) => Promise.reject(Object.assign(new Error('HTTP 503'), parts));
        const [give, keep] = {
          'the body of its Response': [response, ({ body }) => body],
          'a reader of that body': [response, ({ body }) => body.getReader()],
          'the body of a Response in its answer': [
            () => ({ response: response() }),
            ({ response }) => response.body,
          ],
          'its error': [fails, (error) => error],
          'a stream on its error': [() => fails({ body: new ReadableStream() }), ({ body }) => body],
          'the body of a Response on its error': [
            () => fails({ response: response() }),
            ({ response }) => response.body,
          ],
        }[held];

        const target = {
          async run(name, { signal }) {
            signal.addEventListener('abort', () => stopped.push(name));
            return give();
          },
        };
        const owner = hub([target], { cancel: { arg: 1, property: 'signal' }, result: 'primary' });
        const call = (name) => owner.run(name, argsForCall()[1]).then(keep, keep);
        globalThis.kept = await call('held');
        await call('dropped').then(() => {});
        for (let i = 0; i < 64; i++) await call('later');
        await collect();
        shutdown.abort();
        return stopped.filter((name) => name !== 'later');
      },
      kind,
      held,
    );
    expect(stopped).toEqual(['held']);
  });
});

test("a race's loser may reject with a stream that our abort destroys, and the process lives", () => {
  const seen = run(async ({ hub, sleep }) => {
    const { addAbortSignal, PassThrough } = process.getBuiltinModule('node:stream');
    const bodies = [];
    const fails = (wait) => ({
      async run(signal) {
        await wait();
        const body = addAbortSignal(signal, new PassThrough());
        bodies.push(body);
        throw Object.assign(new Error('HTTP 503'), { body });
      },
    });
    const targets = [{ run: async () => 'won' }, fails(() => {}), fails(() => sleep(5))];
    const answer = await hub(targets, { cancel: { arg: 0 }, quorum: 1, result: 'primary' }).run();
    while (bodies.length < 2 || !bodies.every(({ closed }) => closed)) await sleep(5);
    return [answer, ...bodies.map(({ errored }) => errored.name)];
  });
  expect(seen).toEqual(['won', 'AbortError', 'AbortError']);
});

describe.each(['shared', 'combined', 'nested'])(
  'under a signal that is %s, finished calls are let go',
  (kind) => {
    test.each([
      ['has streams of its own', false, 64],
      ['shares a long-lived stream, which holds the first call', true, 64 + 1],
    ])('where each answer %s', (_, isShared, expected) => {
      const seen = run(
        async ({ collect, hub, signalMaker }, kind, isShared) => {
          const { PassThrough } = process.getBuiltinModule('node:stream');
          const [shutdown, log, answers, signals] = [new AbortController(), new PassThrough(), [], []];
          const argsForCall = signalMaker(kind, shutdown.signal);
          const target = {
            async run(_input, { signal }) {
              const answer = { rest: new PassThrough(), log: isShared ? log : undefined };
              signal.addEventListener('abort', () => (answer.stopped = true));
              return answer;
            },
          };
          // The second answer is dropped, so its streams wait for a listener.
          const owner = hub([target, target], { cancel: { arg: 1, property: 'signal' }, result: 'primary' });
          async function call() {
            const [input, init] = argsForCall();
            if (init.signal !== shutdown.signal) signals.push(new WeakRef(init.signal));
            answers.push(new WeakRef(await owner.run(input, init)));
          }
          for (let i = 0; i < 500; i++) await call();
          await collect();
          const alive = (references) => references.filter((reference) => reference.deref()).length;
          const seen = { answers: alive(answers), combinedSignals: alive(signals) };
          shutdown.abort();
          log.end();
          return seen;
        },
        kind,
        isShared,
      );
      expect(seen).toEqual({ answers: expected, combinedSignals: 0 });
    });
  },
);

test("a signal that args makes for each target takes none of the caller's last 64 places", () => {
  const stopped = run(async ({ collect, hub }) => {
    const [shutdown, stopped] = [new AbortController(), new Set()];
    const listens = { run: (signal, id) => signal.addEventListener('abort', () => stopped.add(id)) };
    const args = ([signal, id]) => [AbortSignal.any([signal, new AbortController().signal]), id];
    const owner = hub([listens, listens, listens], { cancel: { arg: 0 }, args });
    for (let id = 0; id < 64; id++) owner.run(shutdown.signal, id);
    await collect();
    shutdown.abort();
    return stopped.size;
  });
  expect(stopped).toBe(64);
});

test.each(['before', 'after'])(
  "an inner call's answer holds the outer call, if it ends %s that one",
  (when) => {
    const stopped = run(async ({ collect, hub }, when) => {
      const [shutdown, stopped, options] = [
        new AbortController(),
        [],
        { cancel: { arg: 0 }, result: 'primary' },
      ];
      const listens = {
        run: (signal) => (signal.addEventListener('abort', () => stopped.push('inner')), {}),
      };
      const callInner = (signal) => void (globalThis.kept = hub([listens], options).run(signal));
      const target = {
        run: when === 'before' ? callInner : (signal) => void setImmediate(callInner, signal),
      };
      hub([target], options).run(shutdown.signal);
      for (let i = 0; i < 64; i++) hub([{ run() {} }], options).run(shutdown.signal);
      await collect();
      shutdown.abort();
      return stopped;
    }, when);
    expect(stopped).toEqual(['inner']);
  },
);

test('a call allocates no more once each of its many signals has begun to let go of older calls', () => {
  const [before, after] = run(async ({ hub }) => {
    const { GCProfiler, getHeapStatistics } = process.getBuiltinModule('node:v8');
    const targets = Array.from({ length: 2000 }, () => ({ life: new AbortController(), run() {} }));
    const owner = hub(targets, { cancel: { arg: 0 }, args: (_, { life }) => [life.signal] });
    const bytesOfCall = () => {
      const profiler = new GCProfiler();
      profiler.start();
      const start = getHeapStatistics().used_heap_size;
      owner.run();
      const grown = getHeapStatistics().used_heap_size - start;
      const freed = ({ beforeGC, afterGC }) =>
        beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
      return profiler.stop().statistics.reduce((sum, collection) => sum + freed(collection), grown);
    };
    const bytes = Array.from({ length: 67 }, bytesOfCall);
    // The middle one of three, since a collection may blur one count.
    return [61, 64].map((from) => bytes.slice(from, from + 3).sort((a, b) => a - b)[1]);
  });
  expect(after / before).toBeLessThan(1.5);
});
