import { EventEmitter } from 'node:events';
import { runInNewContext } from 'node:vm';
import { forAll } from 'forall-decorators';
import { callCounts, hub, returning, usageError } from '../support/helpers';

describe('kinds of collection', () => {
  const [a, b] = [returning('a'), returning('b')];
  const foreign = (code) => runInNewContext(code, { a, b });

  test.each([
    ['array', [a, b], [0, 1]],
    ['Set', new Set([a, b]), [0, 1]],
    [
      'Map',
      new Map([
        [a, a],
        ['y', b],
      ]),
      [a, 'y'],
    ],
    ['record', { x: a, y: b }, ['x', 'y']],
    ['record without a prototype', Object.assign(Object.create(null), { x: a, y: b }), ['x', 'y']],
    [
      'iterable',
      {
        *[Symbol.iterator]() {
          yield* [a, b];
        },
      },
      [0, 1],
    ],
    ['foreign array', foreign('[a, b]'), [0, 1]],
    ['foreign Set', foreign('new Set([a, b])'), [0, 1]],
    ['foreign Map', foreign('new Map([["x", a], ["y", b]])'), ['x', 'y']],
    ['foreign record', foreign('({ x: a, y: b })'), ['x', 'y']],
  ])('%s', (_, collection, keys) => {
    const owner = hub(collection, { result: 'keyed' });
    for (let i = 0; i < 2; i++)
      expect([...owner.run()]).toEqual([
        [keys[0], 'a'],
        [keys[1], 'b'],
      ]);
  });

  test.each([[[]], [new Set()], [new Map()], [{}]])('an empty %p is no error', (collection) => {
    expect(hub(collection, { result: 'all' }).run()).toEqual([]);
  });

  test('is read once for each dispatch', () => {
    const read = jest.fn();
    class Scene {
      get parts() {
        return read();
      }
      @forAll('parts', { result: 'all' }) run() {}
    }
    const collections = [[a], [a], [a, b], new Set([b]), { b }];
    const results = collections.map((collection) => (read.mockReturnValue(collection), new Scene().run()));
    expect(results).toEqual([['a'], ['a'], ['a', 'b'], ['b'], ['b']]);
    expect(read).toHaveBeenCalledTimes(5);
  });
});

describe('what is no collection', () => {
  test.each([
    [null, 'null'],
    ['abc', 'a string'],
    [3, '3'],
    [() => [], 'Function'],
    [new (class Svg {})(), 'Svg'],
    [new WeakSet(), 'WeakSet'],
    [{ async *[Symbol.asyncIterator]() {} }, 'Object'],
  ])('%p', (collection, shown) => {
    const owner = hub([], { errors: () => {} });
    owner.run();
    owner.targets = collection;
    expect(() => owner.run()).toThrow(
      usageError(`^Hub.run: "targets" is not a collection but ${shown}. Use an array`),
    );
  });

  test('undefined, as when the method is called on something else', () => {
    const emitter = new EventEmitter().on('tick', hub([]).run);
    expect(() => emitter.emit('tick')).toThrow(
      usageError(/^Hub.run: .* but undefined. Set it first, or bind/),
    );
  });

  test('a promise', () => {
    expect(() => hub(Promise.resolve([])).run()).toThrow(usageError(/Await it/));
  });

  test('an iterator that is used up', () => {
    const owner = hub([returning(1)].values(), { result: 'all' });
    expect(owner.run()).toEqual([1]);
    expect(() => owner.run()).toThrow(usageError(/used up/));
  });

  test('but not an iterator that rewinds itself', () => {
    const rewinding = {
      [Symbol.iterator]() {
        this.items = [returning(1)].values();
        return this;
      },
      next() {
        return this.items.next();
      },
    };
    const owner = hub(rewinding, { result: 'all' });
    expect([owner.run(), owner.run()]).toEqual([[1], [1]]);
  });

  test('an endless iterable, of which no target is called', () => {
    const a = returning();
    const step = { value: a };
    expect(() => hub({ [Symbol.iterator]: () => ({ next: () => step }) }).run()).toThrow(
      usageError(/1,000,000 targets\. Make it finite/),
    );
    expect(a.run).not.toHaveBeenCalled();
  });
});

describe('changes during a dispatch', () => {
  const kinds = {
    array: { make: (all) => all, add: (c, t) => c.unshift(t), clear: (c) => c.splice(0) },
    Set: { make: (all) => new Set(all), add: (c, t) => c.add(t), clear: (c) => c.clear() },
    Map: { make: (all) => new Map(all.entries()), add: (c, t) => c.set('new', t), clear: (c) => c.clear() },
  };

  describe.each(Object.entries(kinds))('%s', (_, { make, add, clear }) => {
    test.each([3, 20])('of %i: a removed target is still called, an added one waits', (count) => {
      const all = Array.from({ length: count }, () => returning());
      const late = returning();
      const owner = hub(make([...all]));
      owner.run();
      all[0].run.mockImplementationOnce(() => (clear(owner.targets), add(owner.targets, late)));
      owner.run();
      expect(callCounts([...all, late])).toEqual([...Array(count).fill(2), 0]);
      owner.run();
      expect(callCounts([...all, late])).toEqual([...Array(count).fill(2), 1]);
    });
  });
});

test('a target added during a dispatch starts with the next', () => {
  const [a, b, late] = [returning(), returning(), returning()];
  const owner = hub([a, b]);
  a.run.mockImplementationOnce(() => owner.targets.unshift(late));
  owner.run();
  expect(callCounts([a, b, late])).toEqual([1, 1, 0]);
  owner.run();
  expect(callCounts([a, b, late])).toEqual([2, 2, 1]);
});

test('a subclass of Array is read without running its constructor', () => {
  const made = jest.fn();
  class Parts extends Array {
    constructor() {
      super();
      made();
    }
  }
  const parts = new Parts();
  parts.push(returning(1));
  expect(hub(parts, { result: 'all', quorum: 1 }).run()).toEqual([1]);
  expect(made).toHaveBeenCalledTimes(1);
});

test('an iterator that was empty from the start is not used up', () => {
  const owner = hub([].values(), { result: 'all' });
  expect([owner.run(), owner.run()]).toEqual([[], []]);
});

describe('an iterable of pairs', () => {
  const pair = ['key', 'value'];
  const iterable = (item, methods) => ({ [Symbol.iterator]: () => [item].values(), ...methods });
  const targetsOf = (collection) => hub(collection, { result: 'all', invoke: (target) => target }).run();
  const [keys, values] = pair.map((part) => () => [part]);

  test('is keyed if its keys() and values() give the two halves', () => {
    expect(targetsOf(iterable(pair, { keys, values }))).toEqual(['value']);
  });

  test('is keyed if its iterator is its entries(), whatever its values() makes', () => {
    const map = iterable(pair, { keys, values: () => ['a copy'] });
    expect(targetsOf(Object.assign(map, { entries: map[Symbol.iterator] }))).toEqual(['value']);
  });

  test.each([
    ['has no values()', pair, { keys }],
    ['has no keys()', pair, { values }],
    ['has other keys', pair, { keys: values, values }],
    ['has other values', pair, { keys, values: keys }],
    ['has longer items', [...pair, 'more'], { keys, values }],
    ['has items that are not arrays', { ...pair, length: 2 }, { keys, values }],
  ])('is a list if it %s', (_, item, methods) => {
    expect(targetsOf(iterable(item, methods))).toEqual([item]);
  });
});
