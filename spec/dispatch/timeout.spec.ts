import { Collection, composite, forAll, multicast, TimeoutError } from 'forall-decorators';
import { callCounts, hanging, hub, resolving, returning, running, settle } from '../support/helpers';
import { usageError, useFakeTimers } from '../support/helpers';

useFakeTimers();

describe('a timeout function', () => {
  test('is read once for each dispatch, from the owner and the arguments', async () => {
    const timeout = jest.fn(function ([factor]) {
      return this.settings.ms && this.settings.ms * factor;
    });
    const owner = hub([resolving(50), resolving(50)], { timeout, errors: 'fail-fast' });
    owner.settings = { ms: 10 };
    expect(await settle(owner.run(2))).toEqual({ error: expect.any(TimeoutError), at: 20 });
    owner.settings = {};
    expect(await settle(owner.run(2))).toEqual({ value: undefined, at: 50 });
    expect(timeout).toHaveBeenCalledTimes(2);
  });

  test('is shown in the message by the value that it gave', async () => {
    const { error } = await settle(hub([hanging()], { timeout: () => 5 }).run());
    expect(error.message).toMatch(/timed out after 5 ms\.$/);
  });

  test.each([0, NaN, '100', null, 2 ** 31])('that returns %p calls nobody', (ms) => {
    const target = returning();
    const owner = hub([target], { timeout: () => ms });
    for (let i = 0; i < 2; i++) {
      expect(() => owner.run()).toThrow(usageError(/^Hub\.run: "timeout" returned .* Return milliseconds/));
    }
    expect(target.run).not.toHaveBeenCalled();
  });
});

test('a target that never settles is named, and no timer is left', async () => {
  const pending = hub({ a: resolving(5), b: hanging() }, { timeout: 100 })
    .run()
    .catch((error) => error);
  await jest.advanceTimersByTimeAsync(99);
  expect(jest.getTimerCount()).toBe(1);
  await jest.advanceTimersByTimeAsync(1);
  expect(await pending).toBeInstanceOf(TimeoutError);
  expect((await pending).message).toContain('target "b"');
  expect(jest.getTimerCount()).toBe(0);
});

test.each([Infinity, 2 ** 31 - 1])('a timeout of %p is allowed', async (timeout) => {
  expect(await settle(hub([resolving(5)], { timeout }).run())).toEqual({ value: undefined, at: 5 });
});

test('a target that passes it frees its place under concurrency', async () => {
  const owner = hub([hanging(), resolving(1, 'b')], { timeout: 10, concurrency: 1, result: 'settled' });
  expect(await settle(owner.run())).toMatchObject({
    value: [{ status: 'rejected' }, { value: 'b' }],
    at: 11,
  });
});

test("under async: 'never' a default starts no timer", () => {
  hub([hanging()], { async: 'never' }, { timeout: 10 }).run();
  expect(jest.getTimerCount()).toBe(0);
});

test('as a default, a number applies to a getter, and a function does not', async () => {
  function read(timeout) {
    @composite('parts', { timeout })
    class Group {
      parts = [{ ready: resolving(20, 'up').run() }];
      @forAll('parts') get ready() {
        return [];
      }
    }
    return settle(new Group().ready);
  }
  expect(await read(10)).toEqual({ error: expect.any(TimeoutError), at: 10 });
  expect(await read(() => 10)).toEqual({ value: ['up'], at: 20 });
});

describe('{ each }', () => {
  const limited = (ms, target = hanging()) => Object.assign(target, { ms });
  const timeout = { each: ({ ms }) => ms };

  test('gives each target its own limit, and none for undefined', async () => {
    const targets = { hook: limited(2), mail: limited(20), post: limited(undefined, resolving(90, 'sent')) };
    const { value, at } = await settle(hub(targets, { timeout, result: 'settled' }).run());
    expect([at, ...value.map(({ value, reason }) => value ?? reason.message)]).toEqual([
      90,
      'Hub.run: target "hook" (Object) timed out after 2 ms.',
      'Hub.run: target "mail" (Object) timed out after 20 ms.',
      'sent',
    ]);
  });

  test("is asked once for each chosen target before any is called, with the caller's arguments, in every call", () => {
    const order = [];
    const each = jest.fn(() => void order.push('asked'));
    const [a, b, c] = ['a', 'b', 'c'].map((name) => running(() => order.push(name)));
    const options = { where: (target) => target !== b, args: () => [], missing: { value: 0 } };
    const owner = hub({ a, b, none: null, c }, { timeout: { each }, ...options });
    for (let i = 0; i < 3; i++) {
      owner.run('given');
      expect(order.splice(0)).toEqual(['asked', 'asked', 'a', 'c']);
    }
    expect(each.mock.calls.slice(4)).toEqual([
      [a, ['given'], 'a'],
      [c, ['given'], 'c'],
    ]);
    expect(each.mock.contexts[0]).toBe(owner);
  });

  test.each([0, -1, NaN, '5', null, 2 ** 31, Promise.resolve(5)])(
    'that returns %p is a UsageError that names the target, and nobody is called',
    async (ms) => {
      const [targets, errors] = [{ hook: limited(2), mail: limited(ms) }, jest.fn()];
      const owner = hub(targets, { timeout, errors, async: true });
      for (const call of [owner.run(), owner.run()]) {
        await expect(call).rejects.toEqual(
          usageError(
            /^Hub.run: "timeout.each" returned .* for target "mail" \(Object\)\. Return milliseconds/,
          ),
        );
      }
      expect([callCounts(Object.values(targets)), errors.mock.calls]).toEqual([[0, 0], []]);
    },
  );

  test.each([{}, { each() {}, all: 5 }])('cannot be written as %p', (timeout) => {
    expect(() => hub([], { timeout })).toThrow(usageError(/option "timeout" is Object. Use .*\{ each: /));
  });

  test("reaches the calls of @composite, a multicast and a Collection, and no read, write or chain's next step", async () => {
    const each = jest.fn(() => 5);
    const options = { timeout: { each }, errors() {} };
    const targets = [
      { ...hanging(), level: 1 },
      { ...returning(' a '), level: 2 },
    ];
    @composite(() => targets, { ...options, methods: ['run'] })
    class Group {
      @forAll(() => targets) get level() {
        return [];
      }
    }
    const [group, many, items] = [
      new Group(),
      multicast(targets, options),
      Collection.from(targets).using(options),
    ];
    many.level = 3;
    expect([group.level, [...many.level], items.get('level')]).toEqual(Array(3).fill([3, 3]));
    expect(each).not.toHaveBeenCalled();

    const { value, at } = await settle(Promise.all([group.run(), many.run(), items.call('run')]));
    expect([at, value[0], [...value[1].trim()], value[2].call('trim')]).toEqual([5, [' a '], ['a'], ['a']]);
    expect(each).toHaveBeenCalledTimes(6);
  });
});
