/** These run in plain Node, because Jest's sandbox and coverage make them many times slower. */
import { inPlainNode } from '../support/run';

const MILLION = 1_000_000;

describe('a million targets', () => {
  const run = (program, ...args) => inPlainNode(MODE, program, MILLION, ...args);

  test.each(['none', 'all', 'keyed', 'first', 'every', 'pipe', 'settled'])(
    "run synchronously with '%s'",
    (result) => {
      const calls = run(({ hub }, count, result) => {
        let calls = 0;
        hub(Array(count).fill({ run: () => void calls++ }), { result }).run();
        return calls;
      }, result);
      expect(calls).toBe(MILLION);
    },
  );

  test('run one after another', () => {
    const lengthAndLast = run(async ({ hub }, count) => {
      let calls = 0;
      const targets = Array(count).fill({ run: async () => calls++ });
      const results = await hub(targets, { concurrency: 1, result: 'all' }).run();
      return [results.length, results.at(-1)];
    });
    expect(lengthAndLast).toEqual([MILLION, MILLION - 1]);
  });

  test("run one after another under a signal, `until` and 'fail-fast'", () => {
    const calls = run(async ({ hub }, count) => {
      let calls = 0;
      const { signal } = new AbortController();
      const options = { invoke: async () => ++calls, until: (n) => n === count - 1, errors: 'fail-fast' };
      await hub(Array(count).fill({}), { ...options, signal: () => signal }).run();
      return calls;
    });
    expect(calls).toBe(MILLION - 1);
  });

  test('all fail', () => {
    const errors = run(({ hub }, count) => {
      const target = {
        run() {
          throw 'boom';
        },
      };
      try {
        return hub(Array(count).fill(target), { errors: 'collect' }).run();
      } catch (error) {
        return error.errors.length;
      }
    });
    expect(errors).toBe(MILLION);
  });
});

test.each([Infinity, 1, 8])('100,000 targets vote with concurrency %p', (concurrency) => {
  const seen = inPlainNode(
    MODE,
    async ({ hub }, concurrency) => {
      const options = { quorum: 'majority', result: 'all', concurrency: Number(concurrency) };
      const vote = (run) => hub(Array(100_000).fill({ run }), options).run();
      const missed = await vote(() => Promise.reject('no')).catch((error) => error);
      return [(await vote(async () => 'yes')).length, missed.errors.length];
    },
    String(concurrency),
  );
  expect(seen).toEqual([50_001, 50_000]);
});
