/** These run in plain Node, where the heap is small and nothing but the library could hold on to an object. */
import { inPlainNode } from '../support/run';

describe.each([true, false])('with codegen: %p, garbage collection', (codegen) => {
  const run = (program, ...args) => inPlainNode({ codegen }, program, ...args);

  test.each([{}, { result: 'all' }, { async: true, timeout: 60_000 }])(
    'takes owners and removed targets under %p',
    (options) => {
      const seen = run(async ({ hub, survivors }, options) => {
        class Target {
          run() {}
        }
        const kept = hub([new Target()], options);
        const use = async () => {
          const dropped = new kept.constructor([new Target(), { run: async () => {} }]);
          for (let i = 0; i < 100; i++) await Promise.all([dropped.run(), kept.run()]);
          return [dropped, ...dropped.targets, kept.targets.pop()].map((object) => new WeakRef(object));
        };
        return { alive: await survivors([...(await use()), new WeakRef(kept)]), targets: kept.targets };
      }, options);
      expect(seen).toEqual({ alive: 1, targets: [] });
    },
  );

  test.each([
    [['echoes', 'rejects'], { errors: 'fail-fast' }],
    // This one waits with Promise.all, which keeps the results so far. An echo would be among them.
    [['rejects'], { errors: 'fail-fast', async: true }],
    [['echoes', 'throws'], { errors: 'fail-fast', async: true }],
    [['echoes', 'rejects'], { errors: 'fail-fast', timeout: 60_000 }],
    [['echoes', 'rejects'], { errors: 'fail-fast', concurrency: 2, result: 'all' }],
    [['echoes'], { timeout: 1 }],
    [['echoes'], { timeout: 1, result: 'settled' }],
    [['echoes'], { timeout: 1, result: 'pipe', errors: 'collect' }],
    [['echoes', 'aborts'], {}],
    [['echoes', 'aborts'], { result: 'settled', concurrency: 2 }],
    [['echoes'], { async: 'never', errors: 'handler' }],
    [['echoes'], { quorum: 1, result: 'all' }],
    [['echoes'], { quorum: 1, result: 'primary', errors: 'handler', timeout: 60_000 }],
    [['echoes', 'rejects'], { quorum: 3, errors: 'handler' }],
    [['echoes', 'throws'], { quorum: 3, async: true }],
    [['rejects', 'echoes'], { quorum: 1, concurrency: 2 }],
  ])('takes the arguments while one target hangs and the rest do %j under %j', (does, options) => {
    const seen = run(
      async ({ hub, survivors }, does, options) => {
        const hanging = [];
        const hangs = { run: () => new Promise((resolve) => hanging.push(resolve)) };
        const others = {
          echoes: { run: async (large) => large },
          rejects: { run: () => Promise.reject(new Error('boom')) },
          throws: {
            run() {
              throw new Error('boom');
            },
          },
          aborts: { run: async (large, controller) => controller.abort() },
        };
        if (options.errors === 'handler') options.errors = () => {};
        const callbacks = { args: (args) => args, signal: ([, controller]) => controller.signal };

        const references = [];
        async function call(owner) {
          const args = [Array(1000).fill(0), new AbortController()];
          references.push(...[...args, args[1].signal].map((arg) => new WeakRef(arg)));
          await Promise.allSettled([owner.run(...args)]);
        }
        for (const more of [does.includes('aborts') ? { signal: callbacks.signal } : {}, callbacks]) {
          const owner = hub([hangs, ...does.map((name) => others[name])], { ...options, ...more });
          for (let i = 0; i < 50; i++) await call(owner);
        }
        const alive = await survivors(references);
        // A straggler's timer would keep the process alive.
        for (const resolve of hanging) resolve();
        return { alive, hanging: hanging.length };
      },
      does,
      options,
    );
    expect(seen).toEqual({ alive: 0, hanging: 100 });
  });

  test('takes the arguments and results while a straggler is still timed, and the timer still fires', () => {
    const seen = run(async ({ hub, sleep, survivors }) => {
      // The timers fire when this program says so, however long the collection takes.
      const timers = new Set();
      globalThis.setTimeout = (callback) => (timers.add(callback), callback);
      globalThis.clearTimeout = (callback) => timers.delete(callback);
      const reported = [];
      const targets = [{ run: async (large) => ({ large }) }, { run: () => new Promise(() => {}) }];
      const errors = ({ error }) => reported.push(error.name);
      const owner = hub(targets, {
        quorum: 1,
        result: 'primary',
        timeout: 1000,
        errors,
        args: (args) => args,
      });
      const call = async (large) => [large, await owner.run(large)].map((object) => new WeakRef(object));

      const alive = await survivors(await call(Array(1000).fill(0)));
      const reportedBefore = reported.length;
      for (const fire of timers) fire();
      await sleep(1);
      return { alive, reportedBefore, reported };
    });
    expect(seen).toEqual({ alive: 0, reportedBefore: 0, reported: ['TimeoutError'] });
  });

  test("takes the arguments while a loser keeps its signal, and so the reason's stack trace", () => {
    const seen = run(async ({ hub, survivors }) => {
      const signals = [];
      const cancel = (args, signal) => (signals.push(signal), args);
      const references = [];
      const call = async (loser, large) => {
        references.push(new WeakRef(large));
        await hub([{ run: (echo) => echo }, { run: loser }], { cancel, quorum: 1, result: 'all' }).run(large);
      };
      for (const loser of [() => new Promise(() => {}), () => 'too late']) await call(loser, []);
      return { alive: await survivors(references), aborted: signals.map(({ aborted }) => aborted) };
    });
    expect(seen).toEqual({ alive: 0, aborted: [false, true, false, true] });
  });

  test('leaves the link to a winner that holds only a listener, while its result lives, and then takes both', () => {
    const seen = run(async ({ hub, sleep, survivors }) => {
      const listens = {
        async run(signal) {
          const stream = { stopped: false };
          signal.addEventListener('abort', () => (stream.stopped = true));
          return stream;
        },
      };
      const race = (target) => hub([target], { quorum: 1, result: 'primary', cancel: { arg: 0 } });
      const controller = new AbortController();
      const kept = [
        await race(listens).run(controller.signal),
        await race(race(race(listens))).run(controller.signal),
      ];
      const dropped = await race(listens)
        .run(controller.signal)
        .then((stream) => new WeakRef(stream));
      // These take the place of the calls above among the signal's last 64.
      for (let i = 0; i < 64; i++) await race(listens).run(controller.signal);
      const alive = await survivors([dropped]);
      await sleep(10).then(() => globalThis.gc());
      controller.abort();
      return { alive, kept };
    });
    expect(seen).toEqual({ alive: 0, kept: [{ stopped: true }, { stopped: true }] });
  });

  test("leaves the links of a signal's last 64 calls, although their targets hold nothing", () => {
    const stopped = run(async ({ collect, hub }) => {
      const stopped = [];
      const listens = { run: (signal, id) => signal.addEventListener('abort', () => stopped.push(id)) };
      const owner = hub([listens, listens], { cancel: { arg: 0 } });
      const controller = new AbortController();
      for (let id = 0; id < 70; id++) owner.run(controller.signal, id);
      await collect();
      controller.abort();
      return stopped;
    });
    expect(stopped).toEqual(Array.from({ length: 128 }, (_, i) => 6 + Math.floor(i / 2)));
  });

  test("takes those links with the caller's signal, even one from AbortSignal.any", () => {
    const seen = run(async ({ hub, sleep, survivors }) => {
      const [shutdown, button] = [new AbortController(), new AbortController()];
      const [references, stopped] = [[], []];
      const listens = {
        run(signal, name) {
          references.push(new WeakRef(signal));
          signal.addEventListener('abort', () => stopped.push(name));
        },
      };
      const owner = hub([listens], { cancel: { arg: 0 } });
      owner.run(AbortSignal.any([button.signal, shutdown.signal]), 'with the button');
      for (let i = 0; i < 100; i++) owner.run(new AbortController().signal);
      for (let i = 0; i < 100; i++)
        owner.run(AbortSignal.any([new AbortController().signal, shutdown.signal]));
      const alive = await survivors(references);
      await sleep(10).then(() => button.abort());
      return { alive, stopped, isShutDown: shutdown.signal.aborted };
    });
    expect(seen).toEqual({ alive: 1 + 64, stopped: ['with the button'], isShutDown: false });
  });

  test("leaves a Request for as long as its target's signal is held, so that it follows its source", () => {
    const aborted = run(async ({ collect, hub }) => {
      const owner = hub([{ run: (_, init) => init }], {
        cancel: { arg: 1, property: 'signal' },
        result: 'primary',
      });
      const controller = new AbortController();
      const { signal } = owner.run(new Request('http://127.0.0.1', { signal: controller.signal }));
      await collect();
      controller.abort();
      return signal.aborted;
    });
    expect(aborted).toBe(true);
  });

  test("takes a multicast's removed target", () => {
    const seen = run(async ({ multicast, survivors }) => {
      const targets = [{ run() {} }];
      const m = multicast(targets);
      m.run();
      return { alive: await survivors([new WeakRef(targets.pop())]), targets: [...m] };
    });
    expect(seen).toEqual({ alive: 0, targets: [] });
  });
});
