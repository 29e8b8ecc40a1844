import { composite, forAll, TimeoutError } from 'forall-decorators';
import { hanging, hub, resolving, returning, settle, usageError, useFakeTimers } from '../support/helpers';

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

test("under async: 'never' it starts no timer", () => {
  hub([hanging()], { timeout: 10, async: 'never' }).run();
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
