import { createWriteStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  every,
  FanOutError,
  MissingMemberError,
  multicast,
  some,
  TimeoutError,
  toMap,
} from 'forall-decorators';
import pino from 'pino';
import { callCounts, hanging, resolving, returning, settle, throwing, usageError } from '../support/helpers';

afterEach(() => jest.useRealTimers());

describe('with real objects', () => {
  test('two file streams are written, ended and then all closed', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'multicast-'));
    const paths = ['a', 'b'].map((name) => join(folder, name));
    const files = multicast(paths.map((path) => createWriteStream(path)));
    files.write('one ');
    files.end('two');
    expect(some(files.closed)).toBe(false);
    await Promise.all([...files].map((file) => once(file, 'close')));
    expect(every(files.closed)).toBe(true);
    expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual(['one two', 'one two']);
    rmSync(folder, { recursive: true });
  });

  test('two pino loggers take a level and make children', () => {
    const lines = [[], []];
    const log = multicast(lines.map((out) => pino({}, { write: (line) => out.push(JSON.parse(line)) })));
    log.debug('unseen');
    log.level = 'debug';
    log.debug('seen');
    log.child({ request: 7 }).info('done');
    expect(lines).toMatchObject(Array(2).fill([{ msg: 'seen' }, { msg: 'done', request: 7 }]));
  });

  test('Maps answer get, keys and size', () => {
    const maps = multicast([new Map([['k', 1]]), new Map()]);
    expect([...maps.get('k')]).toEqual([1, undefined]);
    expect([...maps.size]).toEqual([1, 0]);
    expect([...maps.keys()].map((keys) => [...keys])).toEqual([['k'], []]);
  });
});

describe('reading', () => {
  test('chains, under the same keys', () => {
    const plotter = (id) => ({
      pen: {
        id,
        moveTo(x, y) {
          return [this.id, x, y];
        },
      },
    });
    expect(toMap(multicast({ a: plotter(1), b: plotter(2) }).pen.moveTo(3, 4))).toEqual(
      new Map([
        ['a', [1, 3, 4]],
        ['b', [2, 3, 4]],
      ]),
    );
  });

  test('takes the values of that moment, running each getter once', () => {
    const get = jest.fn().mockReturnValueOnce(1).mockReturnValue(2);
    const { level } = multicast([Object.defineProperty({}, 'level', { get })]);
    expect([[...level], [...level]]).toEqual([[1], [1]]);
    expect(get).toHaveBeenCalledTimes(1);
  });

  test('gives where no arguments, and does not run args', () => {
    const [where, args] = [jest.fn(() => true), jest.fn()];
    expect([...multicast(['abc'], { where, args }).length]).toEqual([3]);
    expect(where.mock.calls).toEqual([['abc', [], 0]]);
    expect(args).not.toHaveBeenCalled();
  });

  test('listing the targets does not use up an iterator', () => {
    const target = returning(1);
    const m = multicast([target].values());
    expect([...m]).toEqual([target]);
    expect([...m.run()]).toEqual([1]);
  });

  test('a hole in an array is an undefined value', () => {
    expect([...multicast(new Array(1))]).toEqual([undefined]);
  });

  test('hands on promises without waiting', () => {
    const ready = Promise.resolve();
    expect([...multicast([{ ready }]).ready][0]).toBe(ready);
  });

  test.each(['get', 'keys', 'size', 'name', 'length', 'call', 'apply', 'bind', 'prototype', 'toString'])(
    'does not reserve %s',
    (name) => {
      for (const options of [{}, { missing: 'skip' }]) {
        expect([...multicast([{ [name]: 1 }], options)[name]]).toEqual([1]);
        expect([...multicast([{ [name]: () => 2 }], options)[name]()]).toEqual([2]);
        expect([...multicast([{ pen: { [name]: () => 3 } }], options).pen[name]()]).toEqual([3]);
      }
    },
  );

  test('a method is a multicast of functions too', () => {
    const m = multicast([{ run(a) {} }, { run(a, b) {} }]);
    expect([...m.run.length]).toEqual([1, 2]);
    expect([...m.run]).toEqual([...m].map(({ run }) => run));
  });

  test('"in" tells whether any target has the name', () => {
    const m = multicast([{ a: 1 }, { then() {} }]);
    expect(['a', 'b', 'then', Symbol.iterator].map((name) => name in m)).toEqual([true, false, false, true]);
  });
});

describe('calling', () => {
  test('a live Map registers targets under aliases', () => {
    const targets = new Map([['a', returning(1)]]);
    const m = multicast(targets);
    targets.set('b', returning(2));
    expect(toMap(m.run())).toEqual(
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
    );
    targets.set('a', {}).delete('b');
    expect(m.run).toBeUndefined();
  });

  test('a method can be passed around, and used through call, apply and bind', () => {
    const a = returning();
    const m = multicast([a, a]);
    const { run } = m;
    expect(run).toBe(m.run);
    run(1);
    m.run.call(m, 2);
    m.run.apply(m, [3]);
    m.run.bind(m, 4)();
    expect(a.run.mock.calls.flat()).toEqual([1, 1, 2, 2, 3, 3, 4, 4]);
    expect(a.run.mock.contexts.every((context) => context === a)).toBe(true);
  });

  test('a method behind a getter is called on its target', () => {
    expect([
      ...multicast([
        {
          id: 1,
          get run() {
            return function () {
              return this.id;
            };
          },
        },
      ]).run(),
    ]).toEqual([1]);
  });

  describe('a method behind a getter', () => {
    const behindGetter = (run) => Object.defineProperty({}, 'run', { get: () => run });

    test('is called on its target through call too', () => {
      const target = behindGetter(jest.fn());
      const m = multicast([target]);
      m.run.call(m, 1);
      expect(target.run.mock.calls).toEqual([[1]]);
      expect(target.run.mock.contexts[0] === target).toBe(true);
    });

    test('can be called although where leaves every target out', () => {
      expect([...multicast([behindGetter(() => 1)], { where: () => false }).run()]).toEqual([]);
    });

    test('is missing on a target that has something else under its name', () => {
      expect(() => multicast([behindGetter(() => 1), { run: 5 }]).run()).toThrow(MissingMemberError);
    });

    test("does not hide the member 'call' of a value that is no function", () => {
      const m = multicast([behindGetter(() => 1), { run: { call: () => 2 } }]);
      expect([...m.run.call()]).toEqual([1, 2]);
    });
  });

  test('async calls run side by side, and give a promise of a multicast', async () => {
    jest.useFakeTimers();
    const { value, at } = await settle(multicast([resolving(20, 'a'), resolving(10, 'b')]).run());
    expect([[...value], at]).toEqual([['a', 'b'], 20]);
  });

  test('errors and timeouts are as for a decorated member', async () => {
    const { errors } = await multicast([throwing('boom'), {}, hanging()], { errors: 'collect', timeout: 1 })
      .run()
      .catch((error) => error);
    expect(errors).toEqual(['boom', expect.any(MissingMemberError), expect.any(TimeoutError)]);
  });

  test("where and args see the call's arguments", () => {
    const [a, b] = [returning(), returning()];
    multicast({ a, b }, { where: (_, [{ to }], key) => to === key, args: ([{ text }]) => [text] }).run({
      to: 'b',
      text: 'hi',
    });
    expect([a.run.mock.calls, b.run.mock.calls]).toEqual([[], [['hi']]]);
  });

  test('a chain keeps the error policy and the reversed order', () => {
    const m = multicast([{ pen: returning(1) }, { pen: returning(2) }], { reverse: true, errors: 'collect' });
    expect([...m.pen.run()]).toEqual([2, 1]);
    expect(() => m.pen.run().toFixed(-1)).toThrow(FanOutError);
  });

  test('every counts a failed target as false', () => {
    const results = multicast([throwing('boom'), returning(true)], { errors: () => {} }).run();
    expect([every(results), some(results)]).toEqual([false, true]);
  });

  test('a failed target has no value among the results', () => {
    const results = multicast({ a: throwing('boom'), b: returning(1) }, { errors: () => {} }).run();
    expect(toMap(results)).toEqual(new Map([['b', 1]]));
  });

  test('a property named p() is not taken for a call, so its promises are plain values', () => {
    const m = multicast([{ 'p()': Promise.resolve(false) }], { async: 'never' });
    expect([every(m['p()']), some(m['p()'])]).toEqual([true, true]);
  });

  test("every refuses one promise among plain answers under async: 'never'", () => {
    const results = multicast([returning(true), returning(Promise.resolve(false))], { async: 'never' }).run();
    expect(() => every(results)).toThrow(usageError(/Remove that option, and await the call/));
  });

  test('multicasts nest, but not in themselves', () => {
    const targets = [multicast([returning(1)])];
    const m = multicast(targets);
    expect([...m.run()].map((inner) => [...inner])).toEqual([[1]]);
    targets.push(m);
    expect(() => m.run()).toThrow(usageError(/contains itself/));
    targets.shift();
    expect(m.run).toBeUndefined();
  });
});

describe('targets that lack a name', () => {
  const observers = () => [returning(1), {}, { run: 5 }];

  test('are an error if some have it, and undefined if none has', () => {
    expect(() => multicast(observers()).run()).toThrow(
      'multicast.run: target 1 (Object) has no method "run"',
    );
    expect(() => multicast([{ size: 1 }, {}]).size).toThrow(MissingMemberError);
    expect(multicast(observers()).other).toBeUndefined();
  });

  test('can be skipped or stood in for', () => {
    expect([...multicast(observers(), { missing: 'skip' }).run()]).toEqual([1]);
    expect([...multicast([{ run: 5 }], { missing: 'skip' }).run()]).toEqual([]);
    expect([...multicast(observers(), { missing: 'skip' }).other()]).toEqual([]);
    expect([...multicast(observers(), { missing: { value: 0 } }).run()]).toEqual([1, 0, 0]);
  });

  test("give an empty multicast under 'skip', at any step of a chain", () => {
    const m = multicast([{ pen: {} }], { missing: 'skip' });
    expect([toMap(m.name), toMap(m.pen.width)]).toEqual([new Map(), new Map()]);
  });

  test('do not keep a method from being overwritten', () => {
    const m = multicast([returning(1), {}]);
    expect(m.run).toBeDefined();
    m.run = () => 2;
    expect([...m.run()]).toEqual([2, 2]);
  });

  test('do not make where run without the arguments of the call', () => {
    const m = multicast([{}], { missing: 'skip', where: (_, [record]) => record.urgent });
    expect([...m.other({ urgent: true })]).toEqual([]);
  });

  test("are written to, except under 'skip'", () => {
    const targets = [{ level: 1 }, {}];
    multicast(targets, { missing: 'skip' }).level = 2;
    expect(targets).toStrictEqual([{ level: 2 }, {}]);
    multicast(targets).level = 3;
    expect(targets).toEqual([{ level: 3 }, { level: 3 }]);
  });

  test('on an empty multicast any call does nothing', () => {
    const m = multicast([]);
    expect([...m.pen.name().moveTo(1, 2)]).toEqual([]);
    expect([every(m), some(m), every(m.closed)]).toEqual([true, false, true]);
  });
});

test('misuse is named', () => {
  expect(() => multicast('abc')).toThrow(usageError(/^multicast: .*not a collection/));
  expect(() => multicast([], { result: 'all' })).toThrow(usageError(/unknown option "result"/));
  expect(() => multicast([], { to: 'x' })).toThrow(usageError(/^multicast: unknown option "to"/));
  expect(() => every([true])).toThrow(usageError(/^every: it was given Array, not a multicast/));
  expect(() => toMap(Promise.resolve())).toThrow(usageError(/Await it/));
  expect(() => toMap(1)).toThrow(usageError(/^toMap: .*Pass a multicast/));
  const answersAnyName = new Proxy({}, { get: () => () => {} });
  expect(() => some(answersAnyName)).toThrow(usageError(/^some: .*not a multicast/));
});

test('one multicast cannot be changed through another', () => {
  const [a, m] = [returning(), multicast([])];
  expect(() => Object.freeze(m)).toThrow(TypeError);
  expect(() => Object.setPrototypeOf(m, null)).toThrow(TypeError);
  Object.defineProperty(m, 'run', { value: () => 'mine' });
  expect(m.run()).toBe('mine');
  multicast([a]).run();
  expect(callCounts([a])).toEqual([1]);
  delete m.run;
  expect([...m.run()]).toEqual([]);
});

test('only what was defined on a multicast can be deleted from it', () => {
  const m = multicast([returning(1)]);
  expect(Reflect.deleteProperty(m, 'run')).toBe(false);
  Object.defineProperty(m, 'own', { value: 2 });
  expect(Object.getOwnPropertyDescriptor(m, 'own')).toMatchObject({ value: 2 });
  expect([Reflect.deleteProperty(m, 'run'), Reflect.deleteProperty(m, 'own')]).toEqual([false, true]);
  expect([...m.run()]).toEqual([1]);
});

describe('writing values back', () => {
  test('leaves alone a target that gave none, and one that `where` turns down', () => {
    const targets = [{ level: 1 }, { level: 2 }, {}, { level: 4 }];
    const m = multicast(targets, { missing: 'skip', where: (_target, [value]) => value !== 2 });
    const saved = m.level;
    m.level = 0;
    targets[2].level = 'its own';
    m.level = saved;
    expect(targets.map(({ level }) => level)).toEqual([1, 0, 'its own', 4]);
  });

  test('gives each target its own, however many steps the chain took', () => {
    const targets = [{ name: ' a ' }, { name: ' b ' }];
    const m = multicast(targets);
    m.name = m.name.trim().toUpperCase();
    expect(targets).toEqual([{ name: 'A' }, { name: 'B' }]);
  });
});
