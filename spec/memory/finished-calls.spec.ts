/** What a call under `cancel` keeps once it has ended. The toolchain suite runs this on each Node. */
import { inPlainNode } from '../support/run';

const run = (program, ...args) => inPlainNode({ codegen: true }, program, ...args);

test.each([
  ['the caller combines', 20],
  ['the caller combines', 100],
  ['an inner call combines', 20],
  ['args combines', 20],
])('two signals that %s, each replaced every %p calls, do not keep the earlier ones', (how, period) => {
  const alive = run(
    async ({ collect, hub }, how, period) => {
      const [current, references] = [[], []];
      const options = { cancel: { arg: 0 }, result: 'all' };
      const inner = hub([{ run: () => ({}) }, { run: () => ({}) }], options);
      const withSocket = (signal) => AbortSignal.any([signal, current[1]]);
      const owner = {
        'the caller combines': { run: (tenant) => inner.run(withSocket(tenant)) },
        'an inner call combines': hub([{ run: (signal) => inner.run(withSocket(signal)) }], options),
        'args combines': hub(inner.targets, { ...options, args: () => [AbortSignal.any([current[1]])] }),
      }[how];
      function replace(index) {
        current[index] = new AbortController().signal;
        references.push(new WeakRef(current[index]));
      }

      replace(1);
      for (let calls = 0; calls < 2000; calls++) {
        if (calls % period === 0) replace(0);
        if (calls % period === period / 2) replace(1);
        owner.run(current[0]);
      }
      await collect();
      return references
        .filter((reference) => reference.deref())
        .map((reference) => current.indexOf(reference.deref()));
    },
    how,
    period,
  );
  expect(alive).toEqual([0, 1]);
});

test.each([
  'race',
  'all',
  'settled failure',
  'multicast',
  'nested',
  'nested, with a combined signal between',
])("a cached answer keeps under 1 kB, and nothing of its request's signal: %s", (surface) => {
  const bytes = run(async ({ bytesKept, hub, multicast, requestSignal }, surface) => {
    const cancel = { arg: 0 };
    const answers = Array(3).fill({ run: async () => ({ id: 7 }) });
    const race = (targets) => hub(targets, { cancel, quorum: 1, result: 'primary' });
    const inner = race(answers);
    const [owner, pick = (result) => result] = {
      race: [inner],
      all: [hub(answers, { cancel, result: 'all' }), ([first]) => first],
      'settled failure': [
        hub([{ run: () => Promise.reject({ status: 404 }) }], { cancel, result: 'settled' }),
        ([{ reason }]) => reason,
      ],
      multicast: [multicast(answers, { cancel }), ([first]) => first],
      nested: [race([race([inner])])],
      'nested, with a combined signal between': [
        race([{ run: (signal) => inner.run(AbortSignal.any([signal])) }]),
      ],
    }[surface];
    globalThis.cache = [];
    return bytesKept(2000, async () => globalThis.cache.push(pick(await owner.run(requestSignal()))));
  }, surface);
  expect(bytes).toBeLessThan(1000);
});

test("a timed signal keeps the call, and not the request's signal that it was combined with", () => {
  const bytes = run(async ({ bytesKept, hub, requestSignal }) => {
    const owner = hub(Array(3).fill({ run: async () => ({}) }), { cancel: { arg: 0 }, result: 'all' });
    return bytesKept(2000, () => owner.run(AbortSignal.any([requestSignal(), AbortSignal.timeout(50_000)])));
  });
  expect(bytes).toBeLessThan(10_000);
});

test('a long-lived signal keeps no reference to a link that was collected', () => {
  const seen = run(async ({ collect, hub }) => {
    const [{ WeakRef: Real }, references, shutdown] = [globalThis, [], new AbortController()];
    globalThis.WeakRef = class extends Real {
      constructor(link) {
        super(link);
        references.push(new Real(this));
      }
    };
    const owner = hub([{ run() {} }], { cancel: { arg: 0 } });
    for (let i = 0; i < 64 + 100; i++) owner.run(shutdown.signal);
    await collect();
    const alive = references.filter((reference) => reference.deref()).length;
    shutdown.abort();
    return { made: references.length, alive };
  });
  expect(seen).toEqual({ made: 100, alive: 0 });
});
