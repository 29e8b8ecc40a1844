/** The engine serves a member's first call, and generated code or the plain loop the later ones. */
import { FanOutError, forAll } from 'forall-decorators';
import PLazy from 'p-lazy';
import { callCounts, caught, hanging, hub, rejected, returning, running } from '../support/helpers';
import { throwing, usageError } from '../support/helpers';

const thrice = (work) => [work(), work(), work()];

test("an async member's result function gets the owner as `this` in every call", async () => {
  const result = jest.fn();
  const owner = hub([running(async () => 1)], { async: true, result });
  await Promise.all(thrice(() => owner.run()));
  expect(result.mock.contexts.map((context) => context === owner)).toEqual([true, true, true]);
});

test('false is no target in any call, although it has a method of that name', () => {
  const owner = hub([false, 1], { to: 'toString', result: 'all', missing: 'skip' });
  expect(thrice(() => owner.run())).toEqual([['1'], ['1'], ['1']]);
});

test.each([
  ['where', 'a promise', async () => false],
  ['args', 'no array', () => 'text'],
])('%s that returns %s is refused in every call', (option, _what, callback) => {
  const target = returning();
  const owner = hub([target], { [option]: callback });
  const errors = thrice(() => caught(() => owner.run()));
  expect(errors).toEqual(thrice(() => usageError(option)));
  expect(callCounts([target])).toEqual([0]);
});

test("under 'skip', where is not asked about an absent target in any call", () => {
  const target = { ...returning(1), isOn: true };
  const where = jest.fn(({ isOn }) => isOn);
  const owner = hub([null, undefined, false, target], { result: 'all', missing: 'skip', where });
  expect(thrice(() => owner.run())).toEqual([[1], [1], [1]]);
  expect(where).toHaveBeenCalledTimes(3);
});

test('where and the targets get the arguments when their number varies', () => {
  const target = returning();
  const owner = hub([target], { where: (target, [first]) => first > 0 });
  const calls = [[1], [2, 3], [4], [5, 6, 7]];
  for (const args of calls) owner.run(...args);
  expect(target.run.mock.calls).toEqual(calls);
});

test('args is not asked about a target that where left out, in any call', () => {
  const args = jest.fn((given, target, key) => [key]);
  const owner = hub([returning(), returning()], { where: (target, given, key) => key === 1, args });
  thrice(() => owner.run());
  expect(args.mock.results.map(({ value }) => value)).toEqual([[1], [1], [1]]);
});

test('a setter gives the property to a target that lacks it, in every write', () => {
  class Pens {
    pens = [];
    @forAll('pens') set width(value) {}
  }
  const owner = new Pens();
  const written = thrice(() => {
    owner.pens = [{}];
    owner.width = 2;
    return owner.pens[0];
  });
  expect(written).toEqual(thrice(() => ({ width: 2 })));
});

test('a collection that has shrunk has no targets left over when the engine takes over', async () => {
  const owner = hub([returning(1), returning(2), returning(3)], { result: 'all' });
  owner.run();
  owner.targets = [running(async () => 4)];
  expect(await Promise.all(thrice(() => owner.run()))).toEqual([[4], [4], [4]]);
});

describe('in every call of an async member', () => {
  const boom = new Error('boom');
  const errorsOf = (owner) => Promise.all(thrice(() => owner.run().catch((error) => error)));

  test("'collect' reports one failure among successes", async () => {
    const owner = hub([running(async () => 1), rejected(boom)], { async: true, errors: 'collect' });
    expect(await errorsOf(owner)).toEqual(thrice(() => expect.any(FanOutError)));
  });

  test("'collect' takes a target that returns no promise", async () => {
    const owner = hub([returning(1), returning(2)], { async: true, errors: 'collect', result: 'all' });
    expect(await Promise.all(thrice(() => owner.run()))).toEqual(thrice(() => [1, 2]));
  });

  test('concurrency holds the next target back', () => {
    const targets = [hanging(), hanging()];
    const owner = hub(targets, { async: true, concurrency: 1 });
    thrice(() => owner.run());
    expect(callCounts(targets)).toEqual([3, 0]);
  });

  test('a result has its own key after a skipped target', async () => {
    const targets = { a: {}, b: running(async () => 1) };
    const owner = hub(targets, { async: true, missing: 'skip', result: 'settled' });
    const results = await Promise.all(thrice(() => owner.run()));
    expect(results).toMatchObject(thrice(() => [{ key: 'b', value: 1 }]));
  });

  test("a lazy promise's then is called once", async () => {
    const then = jest.spyOn(PLazy.prototype, 'then');
    const lazy = running(() => new PLazy((resolve, reject) => reject(boom)));
    await errorsOf(hub([lazy], { async: true, errors: 'collect' }));
    expect(then).toHaveBeenCalledTimes(3);
  });
});

test('after a failure, the remaining targets keep their own keys and arguments in every call', () => {
  const targets = { a: running((key) => key), b: returning(), c: throwing('boom'), d: running((key) => key) };
  const owner = hub(targets, {
    result: 'settled',
    reverse: true,
    where: (_target, _args, key) => key !== 'b',
    args: (_args, _target, key) => [key],
  });
  const outcomes = [
    { key: 'd', status: 'fulfilled', value: 'd' },
    { key: 'c', status: 'rejected', reason: 'boom' },
    { key: 'a', status: 'fulfilled', value: 'a' },
  ];
  expect(thrice(() => owner.run())).toEqual(thrice(() => outcomes));
});

test("an async member's results have their targets' keys in every call", async () => {
  const owner = hub(
    { a: running(async () => 1), b: running(async () => 2) },
    { async: true, result: 'keyed' },
  );
  const maps = await Promise.all(thrice(() => owner.run()));
  expect(maps.map((map) => Object.fromEntries(map))).toEqual(thrice(() => ({ a: 1, b: 2 })));
});
