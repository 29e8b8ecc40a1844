import { FanOutError, MissingMemberError, TimeoutError, UsageError } from 'forall-decorators';
import {
  callCounts,
  caught,
  hanging,
  hub,
  rejecting,
  resolving,
  returning,
  running,
  settle,
  throwing,
  usageError,
} from './support/helpers';

jest.useFakeTimers();
const [boom, bang] = [new Error('boom'), new Error('bang')];

describe('result', () => {
  describe.each([
    ['synchronous', (value) => returning(value)],
    ['asynchronous', (value, index) => resolving(10 - index, value)],
    ['mixed', (value, index) => (index % 2 ? resolving(5, value) : returning(value))],
  ])('of %s targets', (_, make) => {
    test.each([
      ['none', [1, 2], undefined, 2],
      ['all', [1, undefined, 3], [1, undefined, 3], 3],
      [
        'keyed',
        ['a', 'b'],
        new Map([
          [0, 'a'],
          [1, 'b'],
        ]),
        2,
      ],
      ['first', [null, undefined, 0, 1], 0, 3],
      ['first', [null], undefined, 1],
      ['every', [0, 1], false, 2],
      ['every', [1, 'yes'], true, 2],
      ['some', [1, 0], true, 2],
      ['some', [0, ''], false, 2],
      ['pipe', [1, null, undefined], null, 3],
      ['settled', [1], [{ key: 0, status: 'fulfilled', value: 1 }], 1],
      [(all) => all.join('+'), [1, 2], '1+2', 2],
    ])('%p of %p is %p', async (result, values, expected, called) => {
      const targets = values.map(make);
      const { value } = await settle(Promise.resolve(hub(targets, { result }).run()));
      expect(value).toStrictEqual(expected);
      expect(callCounts(targets).filter(Boolean)).toHaveLength(called);
    });
  });

  test('with no targets', () => {
    const results = ['all', 'keyed', 'first', 'every', 'some', 'pipe', 'settled'];
    expect(results.map((result) => hub([], { result }).run('given'))).toEqual([
      [],
      new Map(),
      undefined,
      true,
      false,
      'given',
      [],
    ]);
  });

  test("'this' is the owner", () => {
    const owner = hub([returning(1)], { result: 'this' });
    expect(owner.run().run()).toBe(owner);
  });

  test("'pipe' replaces only the first argument, and undefined leaves it", () => {
    const targets = [running((n, step) => n + step), returning(), running((n, step) => n * step)];
    expect(hub(targets, { result: 'pipe' }).run(1, 2)).toBe(6);
    expect(targets[1].run).toHaveBeenCalledWith(3, 2);
  });

  test("'settled' calls every target and throws no failure", () => {
    expect(hub({ a: throwing(boom), b: returning(1) }, { result: 'settled' }).run()).toEqual([
      { key: 'a', status: 'rejected', reason: boom },
      { key: 'b', status: 'fulfilled', value: 1 },
    ]);
  });

  test("a failed target is false for 'every' and 'some', and absent from the rest", () => {
    const run = (result, last) => hub([throwing(boom), returning(last)], { result, errors: () => {} }).run();
    expect([run('every', true), run('some', false), run('all', 1), run('first', 1)]).toEqual([
      false,
      false,
      [1],
      1,
    ]);
    expect(run('keyed', 'b')).toEqual(new Map([[1, 'b']]));
  });
});

describe('errors', () => {
  test.each([boom, undefined, 'text'])(
    "'stop' rethrows %p unchanged and starts no further target",
    (error) => {
      const targets = [returning(), throwing(error), returning()];
      expect(caught(() => hub(targets).run())).toBe(error);
      expect(callCounts(targets)).toEqual([1, 1, 0]);
    },
  );

  test("'collect' gives one FanOutError, in calling order", async () => {
    const [a, b] = [rejecting(20, boom), rejecting(10, bang)];
    const { error } = await settle(hub({ a, ok: returning(), b }, { errors: 'collect' }).run());
    expect(error).toBeInstanceOf(FanOutError);
    expect(error.errors).toEqual([boom, bang]);
    expect(error.failures).toEqual([
      { error: boom, target: a, key: 'a', member: 'run' },
      { error: bang, target: b, key: 'b', member: 'run' },
    ]);
  });

  test("'collect' does not drop a failure when 'first' finds an answer", () => {
    expect(() => hub([throwing(boom), returning(1)], { errors: 'collect', result: 'first' }).run()).toThrow(
      FanOutError,
    );
  });

  test("a handler that throws stops the dispatch with the handler's error", () => {
    const targets = [throwing(boom), returning()];
    expect(caught(() => hub(targets, { errors: throwing(bang).run }).run())).toBe(bang);
    expect(callCounts(targets)).toEqual([1, 0]);
  });

  test("a getter that throws in place of the method or of then is the target's failure", () => {
    const trap = (name) => Object.defineProperty({}, name, { get: throwing(boom).run });
    const owner = hub([trap('run'), returning(trap('then'))], { errors: 'collect' });
    expect(caught(() => owner.run()).errors).toEqual([boom, boom]);
  });
});

describe('missing', () => {
  const lacking = [{}, { run: 3 }, null, undefined, false];

  test.each(lacking)('%p fails, under the errors policy', (target) => {
    const owner = hub([target, returning()], { errors: 'collect' });
    for (let i = 0; i < 2; i++)
      expect(caught(() => owner.run()).errors).toEqual([expect.any(MissingMemberError)]);
  });

  test("'skip' leaves them out, and a value stands in", () => {
    const run = (missing) => hub([...lacking, returning(1)], { result: 'all', missing }).run();
    expect(run('skip')).toStrictEqual([1]);
    expect(run({ value: 0 })).toEqual([0, 0, 0, 0, 0, 1]);
  });

  test('false has no members, not even toString', () => {
    expect(hub([false, 1], { to: 'toString', result: 'all', missing: 'skip' }).run()).toEqual(['1']);
  });
});

describe('promises', () => {
  test('any thenable turns the dispatch into one native promise', async () => {
    const result = hub([returning({ then: (resolve) => resolve(1) }), returning(2)], { result: 'all' }).run();
    expect(result).toBeInstanceOf(Promise);
    await expect(result).resolves.toEqual([1, 2]);
  });

  test('async: true never throws, not even for misuse', async () => {
    await expect(hub([throwing(boom)], { async: true }).run()).rejects.toBe(boom);
    await expect(hub(undefined, { async: true }).run()).rejects.toThrow(UsageError);
    await expect(hub([], { async: true }).run.call(undefined)).rejects.toThrow('unbound');
  });

  test.each([
    [Infinity, 10],
    [2, 20],
    [1, 40],
  ])('concurrency %d runs four 10 ms calls in %d ms', async (concurrency, ms) => {
    const targets = Array.from({ length: 4 }, () => resolving(10));
    expect((await settle(hub(targets, { concurrency }).run())).at).toBe(ms);
  });

  test("each target's timeout runs from its own start", async () => {
    const owner = hub([resolving(80, 1), resolving(80, 2), hanging()], {
      timeout: 100,
      concurrency: 1,
      result: 'settled',
    });
    const { value, at } = await settle(owner.run());
    expect(value.map((entry) => entry.value ?? entry.reason)).toEqual([1, 2, expect.any(TimeoutError)]);
    expect(at).toBe(260);
  });

  test('a rejection after the timeout becomes the cause of the TimeoutError', async () => {
    const { error } = await settle(hub([rejecting(20, boom)], { timeout: 10 }).run());
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error.cause).toBe(boom);
  });
});

describe('where, args, reverse and to', () => {
  test('where chooses by target, arguments and key, and keys stay as they were', () => {
    const targets = ['a', 'b', 'c'].map((name) => ({ name, run: () => name }));
    const where = ({ name }, [unwanted], key) => name !== unwanted && key !== 0;
    expect(hub(targets, { where, result: 'keyed' }).run('b')).toEqual(new Map([[2, 'c']]));
  });

  test("under 'skip' no callback sees an absent target", () => {
    const options = { missing: 'skip', where: (t) => t.run, args: (_, t) => [t.run], result: 'all' };
    expect(hub([null, returning(1)], options).run()).toEqual([1]);
  });

  test('args are all made first, each from its own copy of the list', () => {
    const log = [];
    const targets = [running((...args) => log.push(args)), running((...args) => log.push(args))];
    hub(targets, { args: (args, _, key) => (log.push('made'), args.push(key), args) }).run('x');
    expect(log).toEqual(['made', 'made', ['x', 0], ['x', 1]]);
  });

  test('reverse calls the last target first, and leaves the collection alone', () => {
    const owner = hub(Object.freeze([returning('a'), returning('b')]), { reverse: true, result: 'keyed' });
    expect([...owner.run()]).toEqual([
      [1, 'b'],
      [0, 'a'],
    ]);
  });

  test("to names the targets' member", () => {
    expect(hub([{ go: () => 1 }], { to: 'go', result: 'all' }).run()).toEqual([1]);
  });

  test('callbacks get the owner as this', () => {
    const options = {
      where: jest.fn(() => true),
      args: jest.fn(() => []),
      errors: jest.fn(),
      result: jest.fn(),
    };
    const owner = hub([throwing(boom)], options);
    owner.run();
    for (const callback of Object.values(options)) expect(callback.mock.contexts[0]).toBe(owner);
  });

  test('a bad callback fails the dispatch before any target is called', () => {
    const a = returning();
    expect(() => hub([a], { args: () => 'x' }).run()).toThrow(usageError(/"args" returned "x"/));
    expect(() => hub([a], { where: async () => false }).run()).toThrow(
      usageError(/"where" returned a promise/),
    );
    expect(() => hub([a], { where: throwing(boom).run, errors: () => {} }).run()).toThrow(boom);
    expect(a.run).not.toHaveBeenCalled();
  });
});

describe('a bad option is rejected at definition time', () => {
  test.each([
    ['result', 'last'],
    ['result', 'toString'],
    ['errors', 'ignore'],
    ['missing', {}],
    ['async', 1],
    ['concurrency', 0],
    ['concurrency', 1.5],
    ['timeout', 0],
    ['timeout', NaN],
    ['timeout', '5'],
    ['timeout', 2 ** 31],
    ['where', true],
    ['args', []],
    ['reverse', null],
    ['to', 3],
  ])('%s: %p', (name, value) => {
    expect(() => hub([], { [name]: value })).toThrow(usageError(`^Hub.run: option "${name}" is .*\\. Use `));
  });

  test.each(['timeOut', 'methods', 'constructor'])('unknown %s', (name) => {
    expect(() => hub([], { [name]: 1 })).toThrow(
      usageError(`^Hub.run: unknown option "${name}". Use result, `),
    );
  });
});
