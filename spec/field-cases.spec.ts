/** Faults that hand-written fan-out has had in real projects. Those that need NestJS are in hosts/. */
import { FanOutError, forAll, TimeoutError } from 'forall-decorators';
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
} from './support/helpers';
import { unhandledDuring } from './support/unhandled';

const [boom, bang] = [new Error('boom'), new Error('bang')];
beforeEach(() => jest.useFakeTimers());

test('shutdown reaches everyone although one target throws and another removes itself', () => {
  const [a, b, c] = [throwing(boom), running(() => owner.targets.splice(1, 1)), returning()];
  const owner = hub([a, b, c], { errors: 'collect' });
  const error = caught(() => owner.run());
  expect(callCounts([a, b, c])).toEqual([1, 1, 1]);
  expect(error.failures).toEqual([{ error: boom, target: a, key: 0, member: 'run' }]);
});

test('a flush rejects only after the slow target has finished', async () => {
  const owner = hub([running(() => Promise.reject(boom)), resolving(50)]);
  expect(await settle(owner.run())).toEqual({ error: boom, at: 50 });
});

test('a late rejection and a synchronous throw come as one rejection', async () => {
  const unhandled = await unhandledDuring(async () => {
    const { error } = await settle(hub([rejecting(10, boom), throwing(bang)]).run());
    expect(error).toBeInstanceOf(FanOutError);
    expect(error.errors).toEqual([boom, bang]);
  });
  expect(unhandled).toEqual([]);
});

test('the watch for unhandled rejections does see the one that Promise.all over map leaves', async () => {
  const targets = [running(() => Promise.reject(boom)), throwing(bang)];
  expect(await unhandledDuring(() => caught(() => Promise.all(targets.map((t) => t.run()))))).toEqual([boom]);
});

test("telemetry that throws does not replace the application's own error", () => {
  const errors = jest.fn();
  const telemetry = hub([throwing(bang)], { errors });
  const handleRequest = () => {
    try {
      throw boom;
    } catch (error) {
      telemetry.run(error);
      throw error;
    }
  };
  expect(caught(handleRequest)).toBe(boom);
  expect(errors.mock.calls).toEqual([[expect.objectContaining({ error: bang })]]);
});

describe.each(['none', 'all', 'keyed', 'first', 'every', 'some', 'pipe', 'settled', 'this'])(
  "with '%s'",
  (result) => {
    test.each(['stop', 'collect', 'handler'])('%s drops no error', (policy) => {
      const seen = [];
      const errors = policy === 'handler' ? ({ error }) => seen.push(error) : policy;
      try {
        const returned = hub([throwing(boom), returning(1)], { result, errors }).run();
        if (result === 'settled') seen.push(returned[0].reason);
      } catch (error) {
        seen.push(...(error.errors ?? [error]));
      }
      expect(new Set(seen)).toEqual(new Set([boom]));
    });
  },
);

test('a target added during a dispatch starts with the next', () => {
  const [a, b, late] = [returning(), returning(), returning()];
  const owner = hub([a, b]);
  a.run.mockImplementationOnce(() => owner.targets.unshift(late));
  owner.run();
  expect(callCounts([a, b, late])).toEqual([1, 1, 0]);
  owner.run();
  expect(callCounts([a, b, late])).toEqual([2, 2, 1]);
});

test('everyone flushes although the first answers false', () => {
  const targets = [returning(false), returning(true), returning(true)];
  expect(hub(targets, { result: 'every' }).run()).toBe(false);
  expect(callCounts(targets)).toEqual([1, 1, 1]);
});

test('a cloned record stays whole when another target deletes a field', () => {
  const b = returning();
  hub([running((record) => delete record.user), b], { args: ([record]) => [{ ...record }] }).run({ user: 7 });
  expect(b.run).toHaveBeenCalledWith({ user: 7 });
});

test('every target reads the whole of a body that can be read once', async () => {
  jest.useRealTimers();
  const readers = [running((response) => response.text()), running((response) => response.text())];
  const owner = hub(readers, { args: ([response]) => [response.clone()], result: 'all' });
  await expect(owner.run(new Response('body'))).resolves.toEqual(['body', 'body']);
});

test('a callback argument runs once for each target', () => {
  const callback = jest.fn();
  hub([running((work) => work()), running((work) => work())]).run(callback);
  expect(callback).toHaveBeenCalledTimes(2);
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

test('an async member with no targets still gives a promise', () => {
  class Scene {
    backends = [];
    @forAll('backends') async flush() {}
  }
  expect(new Scene().flush()).toBeInstanceOf(Promise);
});
