import { getEventListeners } from 'node:events';
import OldAbortController from 'abort-controller';
import { FanOutError, forAll, multicast } from 'forall-decorators';
import { abortedAfter, caught, hanging, hub, rejected, rejecting, resolving } from '../support/helpers';
import { returning, running, settle, throwing, usageError, useFakeTimers } from '../support/helpers';

const boom = new Error('boom');
useFakeTimers();

describe('signal', () => {
  const signal = ([given]) => given;

  test('is one deadline for a serial dispatch, and tells who was cut off', async () => {
    const targets = { a: resolving(6, 'done'), b: resolving(6), c: resolving(6) };
    const owner = hub(targets, { signal, concurrency: 1, result: 'settled' });
    expect(await settle(owner.run(abortedAfter(10, boom)))).toEqual({
      at: 10,
      value: [
        { key: 'a', status: 'fulfilled', value: 'done' },
        { key: 'b', status: 'rejected', reason: boom },
        { key: 'c', status: 'rejected', reason: boom },
      ],
    });
    expect(targets.c.run).not.toHaveBeenCalled();
  });

  test("under 'stop' its reason is thrown unchanged, unless something else failed too", async () => {
    expect((await settle(hub([hanging(), hanging()], { signal }).run(abortedAfter(5, boom)))).error).toBe(
      boom,
    );
    const { error } = await settle(
      hub([hanging(), rejecting(1, 'other')], { signal }).run(abortedAfter(5, boom)),
    );
    expect([error instanceof FanOutError, error.errors]).toEqual([true, [boom, 'other']]);
  });

  test('wins over the error of a target that listens to it too', async () => {
    const listening = running(
      (given) => new Promise((_, reject) => given.addEventListener('abort', () => reject('my own'))),
    );
    expect((await settle(hub([listening, listening], { signal }).run(abortedAfter(5, boom)))).error).toBe(
      boom,
    );
  });

  test('wins over the error of a target that hears of the abort first', async () => {
    const listening = running(
      (given) => new Promise((_, reject) => given.addEventListener('abort', () => reject('my own'))),
    );
    const other = new AbortController().signal;
    const owner = hub([listening, listening], { signal: ([given]) => AbortSignal.any([given, other]) });
    expect((await settle(owner.run(abortedAfter(5, boom)))).error).toBe(boom);

    const controller = new AbortController();
    const pending = owner.run(controller.signal);
    controller.abort(boom);
    await expect(pending).rejects.toBe(boom);
  });

  test('does not hide the error of a target that came back rejected just before', async () => {
    const controller = new AbortController();
    const pending = hub([rejected('my own'), hanging()], { signal }).run(controller.signal);
    controller.abort(boom);
    await expect(pending).rejects.toMatchObject({ errors: ['my own', boom] });
  });

  test('without a reason gives one error named AbortError', async () => {
    const controller = new OldAbortController();
    const owner = hub([hanging(), hanging(), hanging()], { signal, concurrency: 2 });
    const pending = owner.run(controller.signal);
    controller.abort();
    for (const error of [(await settle(pending)).error, caught(() => owner.run(controller.signal))]) {
      expect(error).toBeInstanceOf(Error);
      expect(error.name).toBe('AbortError');
      expect(error.message).toBe('This operation was aborted');
    }
  });

  test('that is aborted already calls nobody, and fails nothing if there is nobody', () => {
    const target = returning();
    expect(caught(() => hub([target], { signal }).run(AbortSignal.abort(boom)))).toBe(boom);
    expect(target.run).not.toHaveBeenCalled();
    expect(hub([], { signal, result: 'all' }).run(AbortSignal.abort(boom))).toEqual([]);
  });

  test.each([1, Infinity])(
    'leaves out a target that is skipped, with concurrency %p',
    async (concurrency) => {
      const broken = Object.defineProperty({}, 'run', { get: throwing(boom).run });
      const targets = { slow: resolving(9), noHook: {}, noMethod: { run: 1 }, broken };
      const owner = hub(targets, { signal, concurrency, missing: 'skip', result: 'settled' });
      expect((await settle(owner.run(abortedAfter(5, boom)))).value).toEqual([
        { key: 'slow', status: 'rejected', reason: boom },
        { key: 'broken', status: 'rejected', reason: boom },
      ]);
    },
  );

  test('that is aborted already leaves out a target without the property', () => {
    class Owner {
      parts = { has: { level: 1 }, lacks: {} };
      @forAll('parts', { signal: () => AbortSignal.abort(boom), missing: 'skip', result: 'settled' })
      get level() {
        return [];
      }
    }
    expect(new Owner().level).toEqual([{ key: 'has', status: 'rejected', reason: boom }]);
  });

  test('has one listener however many dispatches share it, and none afterwards', async () => {
    const shared = new AbortController().signal;
    const owner = hub([resolving(1), resolving(2)], { signal });
    const all = Promise.all(Array.from({ length: 20 }, () => owner.run(shared)));
    expect(getEventListeners(shared, 'abort')).toHaveLength(1);
    await settle(all);
    expect(getEventListeners(shared, 'abort')).toHaveLength(0);
  });

  test.each([null, undefined])('may be %p, for none', (none) => {
    const owner = hub([returning(1)], { signal, result: 'all' });
    expect([owner.run(none), owner.run(none)]).toEqual([[1], [1]]);
  });

  test('that a target aborts ends the wait for that target too', async () => {
    const controller = new AbortController();
    const aborting = running(() => (controller.abort(boom), new Promise(() => {})));
    expect(await settle(hub([aborting], { signal }).run(controller.signal))).toEqual({ error: boom, at: 0 });
  });

  test('still reaches one dispatch after another that shared it has ended', async () => {
    const shared = abortedAfter(5, boom);
    hub([returning()], { signal }).run(shared);
    const pending = hub([hanging()], { signal }).run(shared);
    hub([returning()], { signal }).run(shared);
    expect(await settle(pending)).toEqual({ error: boom, at: 5 });
  });

  test('fails the targets that never started, unless a failure had ruled them out already', async () => {
    const errors = jest.fn(({ error }) => {
      throw error;
    });
    await settle(hub([hanging(), hanging()], { signal, errors, concurrency: 1 }).run(abortedAfter(5, boom)));
    expect(errors.mock.calls.map(([{ key }]) => key)).toEqual([0]);
  });

  test.each([
    ["without the member, under missing: 'throw'", {}],
    ["that invoke would have called, under missing: 'skip'", { missing: 'skip', invoke() {} }],
  ])('fails a target %s', (_, options) => {
    const owner = hub([{}], { signal, result: 'settled', ...options });
    expect(owner.run(AbortSignal.abort(boom))).toEqual([{ key: 0, status: 'rejected', reason: boom }]);
  });

  test.each([{ aborted: false }, new EventTarget(), 'aborted'])('cannot be %p', (almost) => {
    expect(() => hub([], { signal }).run(almost)).toThrow(usageError(/"signal" returned/));
  });

  test('must be an AbortSignal', () => {
    expect(() => hub([], { signal }).run(new AbortController())).toThrow(
      usageError(/^Hub\.run: "signal" returned AbortController\. Return an AbortSignal/),
    );
  });

  test("applies to a multicast's calls, and not to its reads", async () => {
    const m = multicast([{ ...hanging(), size: 1 }], { signal: () => AbortSignal.abort(boom) });
    expect([caught(() => m.run()), ...m.size]).toEqual([boom, 1]);
  });
});
