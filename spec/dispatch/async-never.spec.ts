import { Collection, composite, every, forAll, multicast, some } from 'forall-decorators';
import { callCounts, caught, hub, rejected, rejecting, returning, running } from '../support/helpers';
import { sleep, throwing, usageError } from '../support/helpers';
import { unhandledDuring } from '../support/unhandled';

const [boom, bang] = [new Error('boom'), new Error('bang')];
const never = (targets, options?) => hub(targets, { async: 'never', ...options });
// The first call is the engine's, and the second the fast path's.
const twice = (work) => [work(), work()];

test('a void hook returns nothing, and a throw is thrown, although another target is async', () => {
  const later = running(async () => {});
  const [quiet, broken] = [never([later]), never([later, throwing(boom)])];
  expect(twice(() => quiet.run())).toEqual([undefined, undefined]);
  expect(twice(() => caught(() => broken.run()))).toEqual([boom, boom]);
});

test("a target's promise is its result, as it is", () => {
  const promise = Promise.resolve(1);
  for (const errors of [undefined, () => {}]) {
    const owner = never([returning(promise), returning(2)], { result: 'primary', errors });
    expect(twice(() => owner.run() === promise)).toEqual([true, true]);
  }
});

test('without a handler the promise is not touched, so its rejection is unhandled', async () => {
  const then = jest.fn();
  const owner = never([returning({ then }), rejected(boom)], { errors: 'collect' });
  expect(await unhandledDuring(() => twice(() => owner.run()))).toEqual([boom, boom]);
  expect(then).not.toHaveBeenCalled();
});

test('a handler hears of a rejection after the call has returned', async () => {
  const errors = jest.fn();
  const slow = rejecting(1, boom);
  const owner = never({ fine: running(async () => {}), slow }, { errors });
  twice(() => owner.run());
  expect(errors).not.toHaveBeenCalled();
  expect(await unhandledDuring(() => sleep(5))).toEqual([]);
  expect(errors.mock.calls).toMatchObject(
    twice(() => [{ error: boom, target: slow, key: 'slow', member: 'run' }]),
  );
  expect(errors.mock.contexts[0]).toBe(owner);
});

test('a handler that throws after the call has returned is an unhandled rejection', async () => {
  const owner = never([rejected(boom)], { errors: throwing(bang).run });
  expect(await unhandledDuring(() => owner.run())).toEqual([bang]);
});

test('once the handler has failed the call, what it throws later is dropped', async () => {
  const errors = throwing(bang).run;
  const owner = never([rejected(boom), throwing(boom)], { errors });
  const work = () => expect(twice(() => caught(() => owner.run()))).toEqual([bang, bang]);
  expect(await unhandledDuring(work)).toEqual([]);
  expect(errors).toHaveBeenCalledTimes(4);
});

test('a default `timeout` and `concurrency` have nothing to do', () => {
  const timeout = jest.fn();
  const targets = [running(() => new Promise(() => {})), returning()];
  hub(targets, { async: 'never' }, { timeout, concurrency: 1 }).run();
  expect(callCounts(targets)).toEqual([1, 1]);
  expect(timeout).not.toHaveBeenCalled();
});

test('as a default of @composite, it leaves an async stub async', async () => {
  @composite('sinks', { async: 'never' })
  class Logger {
    sinks = [{ log: async () => {}, flush: () => Promise.reject(boom) }];
    @forAll('sinks') log() {}
    @forAll('sinks') async flush() {}
  }
  expect(new Logger().log()).toBeUndefined();
  await expect(new Logger().flush()).rejects.toBe(boom);
});

test("a setter's `invoke` follows the same rule", async () => {
  const errors = jest.fn();
  const invoke = () => Promise.reject(boom);
  class Settings {
    stores = [{}];
    @forAll('stores', { invoke, errors }) set heard(value) {}
    @forAll('stores', { invoke }) set unheard(value) {}
  }
  expect(await unhandledDuring(() => twice(() => (new Settings().heard = 1)))).toEqual([]);
  expect(errors.mock.calls.map(([{ error }]) => error)).toEqual([boom, boom]);
  expect(await unhandledDuring(() => (new Settings().unheard = 1))).toEqual([boom]);
});

test('multicast and Collection take it', async () => {
  const options = { async: 'never', errors: jest.fn() };
  const targets = [rejected(boom)];
  const unhandled = await unhandledDuring(() => {
    expect([...multicast(targets, options).run()]).toEqual([expect.any(Promise)]);
    expect([...Collection.from(targets).using(options).call('run')]).toEqual([expect.any(Promise)]);
  });
  expect(unhandled).toEqual([]);
  expect(options.errors).toHaveBeenCalledTimes(2);
});

describe.each(['every', 'some'])('under result: %p, a promise', (result) => {
  const refused = usageError(/^Hub.run: target 1 \(Object\): it returned a promise.*use async: true\.$/);

  test.each([undefined, 'collect', 'fail-fast', () => {}])('is a UsageError under errors: %p', (errors) => {
    const targets = [returning(true), running(async () => false), returning(true)];
    const owner = never(targets, { result, errors });
    expect(twice(() => caught(() => owner.run()))).toEqual([refused, refused]);
    expect(callCounts(targets)).toEqual([2, 2, 0]);
  });

  test('that rejects still reaches the handler', async () => {
    const errors = jest.fn();
    const owner = never([returning(true), rejected(boom)], { result, errors });
    expect(await unhandledDuring(() => expect(() => owner.run()).toThrow(refused))).toEqual([]);
    expect(errors.mock.calls).toEqual([[expect.objectContaining({ error: boom })]]);
  });

  test('that rejects is unhandled without a handler, as after a loop', async () => {
    const owner = never([rejected(boom)], { result });
    expect(await unhandledDuring(() => caught(() => owner.run()))).toEqual([boom]);
  });

  test("from a multicast's call is a UsageError too, and one that was only read is a value", () => {
    const ask = { every, some }[result];
    const guards = multicast([{ allows: async () => false, ready: Promise.resolve() }], { async: 'never' });
    expect(() => ask(guards.allows())).toThrow(
      usageError(/^multicast.allows\(\): a target returned a promise/),
    );
    expect(ask(guards.ready)).toBe(true);
  });
});
