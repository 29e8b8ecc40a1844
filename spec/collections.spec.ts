import { EventEmitter } from 'node:events';
import { runInNewContext } from 'node:vm';
import { FanOutError, forAll, UsageError } from 'forall-decorators';
import { callCounts, caught, hub, returning, running, throwing, usageError } from './support/helpers';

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
    ['abc', '"abc"'],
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
      usageError(/10,000,000/),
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

describe('nesting', () => {
  test('composites nest, deeply too', () => {
    let owner = hub([returning('leaf')], { result: 'all' });
    for (let i = 0; i < 200; i++) owner = new owner.constructor([owner]);
    expect(owner.run().flat(Infinity)).toEqual(['leaf']);
  });

  test('one composite may be reached by two ways', () => {
    const leaf = returning();
    const shared = hub([leaf]);
    let owner = hub([shared, hub([shared])]);
    for (let i = 0; i < 30; i++) owner = hub([owner]);
    owner.run();
    expect(leaf.run).toHaveBeenCalledTimes(2);
  });

  test('a target may call back into its owner', () => {
    const countdown = running((n) => n > 0 && owner.run(n - 1));
    const owner = hub([countdown]);
    owner.run(200);
    expect(countdown.run).toHaveBeenCalledTimes(201);
  });

  const handler = jest.fn();
  describe.each([{}, { errors: 'collect' }, { errors: handler }, { result: 'settled' }])(
    'under %p',
    (options) => {
      test.each([1, 2, 40])(
        'a composite that contains itself through %i steps is rejected at once',
        (steps) => {
          const sibling = returning();
          const first = hub([], options);
          let last = first;
          for (let i = 1; i < steps; i++) last = hub([last, last], options);
          first.targets.push(sibling, last, last);
          expect(() => first.run()).toThrow(usageError(/^Hub\.run: the composite contains itself/));
          expect(sibling.run.mock.calls.length).toBeLessThan(20);
          expect(handler).not.toHaveBeenCalled();
        },
      );
    },
  );

  test('a cycle is found through an override', () => {
    const Hub = hub([]).constructor;
    class Sub extends Hub {
      run() {
        super.run();
      }
    }
    const owner = new Sub([]);
    owner.targets.push(owner);
    expect(() => owner.run()).toThrow(UsageError);
  });

  test('a cycle among async members rejects at once', async () => {
    const sibling = running(async () => {});
    const owner = hub([sibling], { async: true, errors: 'collect' });
    owner.targets.push(owner, owner, owner);
    await expect(owner.run()).rejects.toThrow(UsageError);
    expect(sibling.run.mock.calls.length).toBeLessThan(20);
  });

  test('failures met on the way round a cycle become its cause', () => {
    const failing = throwing('boom');
    const owner = hub([failing], { errors: 'collect' });
    owner.targets.push(owner);
    const { cause } = caught(() => owner.run());
    expect(cause).toBeInstanceOf(FanOutError);
    expect(cause.errors).toEqual(failing.run.mock.calls.map(() => 'boom'));
  });

  test('dispatch works as before once a cycle is broken', () => {
    const owner = hub([returning(1)], { result: 'all' });
    owner.targets.push(owner);
    caught(() => owner.run());
    owner.targets.pop();
    expect(owner.run()).toEqual([1]);
  });
});
