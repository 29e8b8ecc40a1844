import { Collection, FanOutError, MissingMemberError } from 'forall-decorators';
import { hub, returning, running, throwing, usageError } from '../support/helpers';

const observers = () => Collection.of(returning(1), {}, { run: 5 }, null);

test('is an array, and so a collection', () => {
  const items = Collection.from(new Set([returning(1)]));
  expect(Array.isArray(items)).toBe(true);
  expect(hub(items, { result: 'all' }).run()).toEqual([1]);
});

test('get and call skip unsuitable items, and give Collections', () => {
  expect(observers().call('run')).toStrictEqual(Collection.of(1));
  expect(observers().get('run')).toEqual([expect.any(Function), 5]);
  expect(Collection.of('north', 'east').call('slice', 1).get('length')).toEqual([4, 3]);
  expect(Collection.of([1, 2], [3]).get(1)).toEqual([2]);
});

test('a single number is an item, not a length', () => {
  expect([Collection.of(3), Collection.of('abc').get('length'), Collection.of(3).using({})]).toEqual([
    [3],
    [3],
    [3],
  ]);
});

test('set is refused before any write if an item lacks the property, unless missing was chosen', () => {
  const after = (options) => {
    const items = Collection.of({ level: 1 }, {});
    items.using(options).set('level', 2);
    return [...items];
  };
  const items = Collection.of({ level: 1 }, {});
  expect(() => items.set('level', 2)).toThrow(
    usageError(/^Collection\.level: target 1 .*'optional'.*'skip'/),
  );
  expect(items[0].level).toBe(1);
  expect(after({ missing: 'skip' })).toStrictEqual([{ level: 2 }, {}]);
  expect(after({ where: (_item, _args, key) => key === 0, args: () => [3] })).toStrictEqual([
    { level: 3 },
    {},
  ]);
  for (const missing of ['optional', 'throw'])
    expect(after({ missing })).toEqual([{ level: 2 }, { level: 2 }]);
  expect(() => Collection.of({ level: 1 }, null).set('level', 2)).not.toThrow();
});

test.each([
  ['slice', (items) => items.slice(1, 2), 4],
  ['splice', (items) => items.splice(1), 1],
  ['concat', (items) => items.concat([{}]), 4],
])('%s keeps the options', (_, take, left) => {
  const strict = observers().using({ missing: 'throw' });
  expect(() => take(strict).call('run')).toThrow(MissingMemberError);
  expect(strict).toHaveLength(left);
});

test('a quorum that a read would lose is refused, and works when it is given after the read', () => {
  const apps = Collection.of({ db: returning(1) }, { db: returning(2) });
  const dbs = apps.using({ quorum: 1 }).get('db');
  expect(() => dbs.call('run')).toThrow(usageError(/^Collection\.run: "quorum" would not apply/));
  expect(dbs.using({ quorum: 1 }).call('run')).toEqual([1]);
});

test('using gives strict behaviour or a value for what is missing, and leaves the original alone', () => {
  const items = observers();
  expect(() => items.using({ missing: 'throw' }).call('run')).toThrow(
    'Collection.run: target 1 (Object) has no method',
  );
  expect(items.using({ missing: { value: 0 } }).call('run')).toEqual([1, 0, 0, 0]);
  expect(items.call('run')).toEqual([1]);
});

test('using adds to the options there are', () => {
  expect(() => Collection.of({}, throwing(1)).using({ errors: 'collect' }).call('run')).toThrow(
    '1 target failed',
  );
  expect(() => observers().using({ errors: 'collect' }).using({ missing: 'throw' }).call('run')).toThrow(
    FanOutError,
  );
});

test('filter and results keep the options', () => {
  const strict = observers().using({ missing: 'throw' });
  expect(() => strict.filter(Boolean).call('run')).toThrow(MissingMemberError);
  const results = strict.filter((item) => typeof item?.run === 'function').call('run');
  expect(results).toEqual([1]);
  expect(() => results.get('nothing')).toThrow(MissingMemberError);
});

test('filter passes thisArg on', () => {
  function isAbove(item) {
    return item > this.limit;
  }
  expect(Collection.of(1, 2, 3).filter(isAbove, { limit: 2 })).toEqual([3]);
});

test('a read gives where no arguments, and does not run args', () => {
  const [where, args] = [jest.fn(() => true), jest.fn()];
  expect(Collection.of('abc').using({ where, args }).get('length')).toEqual([3]);
  expect(where.mock.calls).toEqual([['abc', [], 0]]);
  expect(args).not.toHaveBeenCalled();
});

test('call gives a promise of a Collection if an item returns one', async () => {
  await expect(
    Collection.of(
      running(async () => 1),
      returning(2),
    ).call('run'),
  ).resolves.toStrictEqual(Collection.of(1, 2));
});

test('misuse is named', () => {
  expect(() => observers().using({ result: 'all' })).toThrow(
    usageError(/^Collection\.using: unknown option/),
  );
  expect(() => observers().call(() => {})).toThrow(usageError(/name is Function/));
  expect(() => observers().get(null)).toThrow(usageError(/^Collection: .*Pass a string or a symbol/));
});
