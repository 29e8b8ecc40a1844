import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { multicast } from 'forall-decorators';
import { caught, hub, sleep } from '../support/helpers';

const MILLION = 1_000_000;

describe('a million targets', () => {
  test.each(['none', 'all', 'keyed', 'first', 'every', 'pipe', 'settled'])(
    "run synchronously with '%s'",
    (result) => {
      const target = {
        calls: 0,
        run() {
          this.calls++;
        },
      };
      hub(Array(MILLION).fill(target), { result }).run();
      expect(target.calls).toBe(MILLION);
    },
  );

  test('run one after another', async () => {
    const target = {
      calls: 0,
      async run() {
        return this.calls++;
      },
    };
    const results = await hub(Array(MILLION).fill(target), { concurrency: 1, result: 'all' }).run();
    expect([results.length, results.at(-1)]).toEqual([MILLION, MILLION - 1]);
  });

  test("run one after another under a signal, `until` and 'fail-fast'", async () => {
    let calls = 0;
    const { signal } = new AbortController();
    const options = { invoke: async () => ++calls, until: (n) => n === MILLION - 1, errors: 'fail-fast' };
    await hub(Array(MILLION).fill({}), { ...options, signal: () => signal }).run();
    expect(calls).toBe(MILLION - 1);
  });

  test('all fail', () => {
    const target = {
      run() {
        throw 'boom';
      },
    };
    expect(caught(() => hub(Array(MILLION).fill(target), { errors: 'collect' }).run()).errors.length).toBe(
      MILLION,
    );
  });
});

describe('garbage collection', () => {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');

  async function survivors(references) {
    // A WeakRef holds on until the end of the job, and the optimizing compiler until it has finished.
    for (let i = 0; i < 10 && references.some((reference) => reference.deref()); i++) {
      await sleep(10);
      gc();
    }
    return references.filter((reference) => reference.deref()).length;
  }

  class Target {
    run() {}
  }

  test.each([{}, { result: 'all' }, { async: true, timeout: 60_000 }])(
    'takes owners and removed targets under %p',
    async (options) => {
      const kept = hub([new Target()], options);
      const use = async () => {
        const dropped = new kept.constructor([new Target(), { run: async () => {} }]);
        for (let i = 0; i < 100; i++) await Promise.all([dropped.run(), kept.run()]);
        return [dropped, ...dropped.targets, kept.targets.pop()].map((object) => new WeakRef(object));
      };
      expect(await survivors([...(await use()), new WeakRef(kept)])).toBe(1);
      expect(kept.targets).toEqual([]);
    },
  );

  test("takes a multicast's removed target", async () => {
    const targets = [new Target()];
    const m = multicast(targets);
    m.run();
    expect(await survivors([new WeakRef(targets.pop())])).toBe(0);
    expect([...m]).toEqual([]);
  });
});
