/** These run in plain Node, because Jest's source maps rename frames. */
import { inPlainNode } from '../support/run';

describe.each([true, false])('with codegen: %p', (codegen) => {
  test('the caller who awaits is in an error from a target, a FanOutError and a TimeoutError', () => {
    const stacks = inPlainNode({ codegen }, async ({ hub, sleep }) => {
      const fine = { run: () => sleep(1) };
      const late = {
        async run() {
          await sleep(1);
          throw new Error('late');
        },
      };
      const hanging = { run: () => new Promise(() => {}) };
      async function placeOrder(owner) {
        await owner.run();
      }

      const stacks = {};
      for (const concurrency of [Infinity, 2, 1])
        for (const async of [false, true]) {
          for (const [last, options] of [
            [late, {}],
            [late, { errors: 'fail-fast' }],
            [late, { errors: 'collect' }],
            [late, { quorum: 3 }],
            [late, { timeout: 60_000, signal: () => new AbortController().signal }],
            [hanging, { timeout: 20, where: (target) => target === hanging }],
          ]) {
            const owner = hub([fine, fine, last], { ...options, concurrency, async });
            for (const call of ['first', 'second']) {
              const error = await placeOrder(owner).catch((error) => error);
              for (const { name, stack } of [error, ...(error.errors ?? [])]) {
                stacks[[name, Object.keys(options), options.errors, concurrency, async, call]] = stack;
              }
            }
          }
        }
      return stacks;
    });
    const names = Object.keys(stacks);
    expect(new Set(names.map((name) => name.split(',')[0]))).toEqual(
      new Set(['Error', 'FanOutError', 'TimeoutError']),
    );
    expect(names.filter((name) => !stacks[name].includes('at async placeOrder'))).toEqual([]);
  });

  test('so is it in the error of a target that a hedge added', () => {
    const stack = inPlainNode({ codegen }, async ({ hub, sleep }) => {
      let release;
      const slow = { run: () => new Promise((resolve) => (release = resolve)) };
      let stack;
      const added = {
        async run() {
          await sleep(1);
          stack = new Error().stack;
          release();
        },
      };
      async function placeOrder() {
        await hub([slow, added], { quorum: 1, hedge: 1 }).run();
      }
      return placeOrder().then(() => stack);
    });
    expect(stack).toContain('at async placeOrder');
  });

  test('after the first call, at most four frames lie between a target and its caller', () => {
    const counts = inPlainNode({ codegen }, ({ hub }) => {
      let frames;
      function target() {
        const lines = new Error().stack.split('\n').slice(2);
        frames = lines.findIndex((line) => line.includes('at caller'));
      }
      const counts = {};
      for (const options of [
        {},
        { result: 'all' },
        { result: 'pipe' },
        { result: 'first' },
        { reverse: true },
        { until: Boolean },
        { where: () => true },
        { args: (args) => args },
        { async: true },
        { async: true, concurrency: 1 },
        { timeout: () => 5 },
        { signal: () => new AbortController().signal },
        { invoke: target },
      ]) {
        for (const length of [1, 20]) {
          const owner = hub(Array(length).fill({ run: target }), options);
          const caller = () => owner.run(1);
          caller();
          caller();
          counts[Object.entries(options) + length] = frames;
        }
      }
      return counts;
    });
    expect(Object.keys(counts)).toHaveLength(26);
    expect(Object.entries(counts).filter(([, frames]) => frames < 1 || frames > 4)).toEqual([]);
  });
});
