/** These run in plain Node, because Jest's source maps rename frames. */
import { node } from '../support/run';

const run = (codegen, code) =>
  JSON.parse(
    node(
      '--stack-trace-limit=50',
      '--input-type=module',
      '-e',
      `import { setTimeout as sleep } from 'node:timers/promises';
      import { configure, defineForAll } from 'forall-decorators';
      configure({ codegen: ${codegen} });
      function hub(targets, options) {
        class Hub { targets = targets }
        defineForAll(Hub, 'go', 'targets', options);
        return new Hub();
      }
      ${code}`,
    ),
  );

describe.each([true, false])('with codegen: %p', (codegen) => {
  test('the caller who awaits is in an error from a target, a FanOutError and a TimeoutError', () => {
    const stacks = run(
      codegen,
      `const fine = { go: () => sleep(1) };
      const late = { async go() { await sleep(1); throw new Error('late'); } };
      const hanging = { go: () => new Promise(() => {}) };
      async function placeOrder(owner) { await owner.go(); }

      const stacks = {};
      for (const concurrency of [Infinity, 2, 1]) for (const async of [false, true]) {
        for (const [last, options] of [
          [late, {}],
          [late, { errors: 'fail-fast' }],
          [late, { errors: 'collect' }],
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
      console.log(JSON.stringify(stacks));`,
    );
    const names = Object.keys(stacks);
    expect(new Set(names.map((name) => name.split(',')[0]))).toEqual(
      new Set(['Error', 'FanOutError', 'TimeoutError']),
    );
    expect(names.filter((name) => !stacks[name].includes('at async placeOrder'))).toEqual([]);
  });

  test('after the first call, at most four frames lie between a target and its caller', () => {
    const counts = run(
      codegen,
      `let frames;
      function target() {
        const lines = new Error().stack.split('\\n').slice(2);
        frames = lines.findIndex((line) => line.includes('at caller'));
      }
      const counts = {};
      for (const options of [
        {}, { result: 'all' }, { result: 'pipe' }, { result: 'first' }, { reverse: true }, { until: Boolean },
        { where: () => true }, { args: (args) => args }, { async: true }, { async: true, concurrency: 1 },
        { timeout: () => 5 }, { signal: () => new AbortController().signal }, { invoke: target },
      ]) {
        for (const length of [1, 20]) {
          const owner = hub(Array(length).fill({ go: target }), options);
          const caller = () => owner.go(1);
          caller();
          caller();
          counts[Object.entries(options) + length] = frames;
        }
      }
      console.log(JSON.stringify(counts));`,
    );
    expect(Object.keys(counts)).toHaveLength(26);
    expect(Object.entries(counts).filter(([, frames]) => frames < 1 || frames > 4)).toEqual([]);
  });
});
