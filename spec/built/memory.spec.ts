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
