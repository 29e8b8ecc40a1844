import { getEventListeners } from 'node:events';
import { Collection, composite, forAll, multicast, TimeoutError } from 'forall-decorators';
import { abortedAfter, callCounts, caught, hanging, hub, rejected, rejecting } from '../support/helpers';
import { resolving, returning, running, settle, throwing, usageError } from '../support/helpers';
import { useFakeTimers } from '../support/helpers';
import { unhandledDuring } from '../support/unhandled';

useFakeTimers();

const cancel = (args, signal) => [...args, signal];
const signalOf = (target) => target.run.mock.lastCall.at(-1);
const reasons = (targets) => targets.map(signalOf).map(({ reason }) => reason?.name ?? reason);

/** Rejects when its signal is aborted, as `fetch` does. */
const obedient = (errorFor = (reason) => reason) =>
  running(
    (signal) =>
      new Promise((_, reject) => signal.addEventListener('abort', () => reject(errorFor(signal.reason)))),
  );

describe("a target's signal is aborted", () => {
  test('with its TimeoutError, at its time-out and not at the end of the call', async () => {
    const targets = [hanging(), resolving(8), resolving(8)];
    const pending = hub(targets, { cancel, timeout: 10, concurrency: 2, result: 'settled' }).run();
    await jest.advanceTimersByTimeAsync(10);
    expect(reasons(targets)).toEqual(['TimeoutError', undefined, undefined]);
    const { value } = await settle(pending);
    expect(value[0].reason).toBeInstanceOf(TimeoutError);
    expect(signalOf(targets[0]).reason).toBe(value[0].reason);
  });

  test('before the next target takes its place', async () => {
    const first = hanging();
    const second = running(() => signalOf(first).aborted);
    const options = { cancel, quorum: 1, result: 'primary', concurrency: 1, timeout: 10 };
    expect(await settle(hub([first, second], options).run())).toEqual({ value: true, at: 10 });
  });

  test("with the caller's reason", async () => {
    const targets = [resolving(1), hanging(), hanging()];
    const owner = hub(targets, { cancel, signal: () => abortedAfter(5, 'closed') });
    expect(await settle(owner.run())).toEqual({ error: 'closed', at: 5 });
    expect(reasons(targets)).toEqual([undefined, 'closed', 'closed']);
  });

  test.each([
    ['a quorum is reached', { quorum: 1, result: 'primary' }, () => resolving(1)],
    ['a quorum is missed', { quorum: 3, result: 'primary' }, () => rejecting(1, 'boom')],
    ["'fail-fast' meets a rejection", { errors: 'fail-fast' }, () => rejecting(1, 'boom')],
    ["'fail-fast' meets a throw", { errors: 'fail-fast' }, () => throwing('boom')],
  ])('with an AbortError when %s, before the caller goes on', async (_, options, decisive) => {
    const targets = [hanging(), hanging(), decisive()];
    const look = () => reasons(targets);
    const { value } = await settle(
      hub(targets, { cancel, ...options })
        .run()
        .then(look, look),
    );
    expect(value).toEqual(['AbortError', 'AbortError', undefined]);
    expect(signalOf(targets[0]).reason).toBeInstanceOf(Error);
    expect(signalOf(targets[0]).reason).toBe(signalOf(targets[1]).reason);
  });

  test.each([
    ['a success under a quorum', { quorum: 1, result: 'primary' }, [async () => 'won', async () => 'late']],
    ['a synchronous success under a quorum', { quorum: 1, result: 'primary' }, [() => 'won', () => 'late']],
    [
      'a failure under a quorum',
      { quorum: 1, result: 'primary' },
      [async () => 'won', () => Promise.reject('late')],
    ],
    [
      "a success under 'fail-fast'",
      { errors: 'fail-fast' },
      [() => Promise.reject('boom'), async () => 'late'],
    ],
  ])('after %s that comes just too late to count', async (_, options, works) => {
    const targets = works.map(running);
    await settle(hub(targets, { cancel, async: true, ...options }).run());
    expect(reasons(targets)).toEqual([undefined, 'AbortError']);
  });

  test.each([
    ["'fail-fast' meets a failure", { errors: 'fail-fast' }],
    ['the quorum is missed', { quorum: 3, result: 'primary' }],
    ['a handler fails the quorum', { quorum: 2, result: 'primary', errors: throwing('bang').run }],
    ['the result function of a quorum throws', { quorum: 2, result: throwing('bang').run }],
  ])('although it succeeded, if %s and nobody gets its result', async (_, options) => {
    const targets = [resolving(1), rejecting(2, 'boom'), resolving(3)];
    await settle(hub(targets, { cancel, ...options }).run());
    expect(reasons(targets)).toEqual(['AbortError', undefined, 'AbortError']);
  });
});

describe("a target's signal is not aborted", () => {
  test("once the call has taken its outcome, even by its time-out or the caller's abort", async () => {
    const controller = new AbortController();
    const targets = [rejecting(1, 'boom'), resolving(2), hanging()];
    await settle(
      hub(targets, {
        cancel,
        quorum: 1,
        result: 'primary',
        timeout: 10,
        signal: () => controller.signal,
      }).run(),
    );
    controller.abort();
    await jest.runAllTimersAsync();
    expect(reasons(targets)).toEqual([undefined, undefined, 'AbortError']);
  });

  test.each([
    ["'fail-fast' met no failure", { errors: 'fail-fast' }, resolving],
    ["the call failed under 'stop'", {}, rejecting],
    ["the call failed under 'collect'", { errors: 'collect' }, rejecting],
    ['a handler failed a call that has no quorum', { errors: throwing('bang').run }, rejecting],
  ])('if it succeeded, and %s', async (_, options, second) => {
    const targets = [resolving(1), second(2, 'boom')];
    await settle(hub(targets, { cancel, ...options }).run());
    expect(reasons(targets)).toEqual([undefined, undefined]);
  });

  test('if a handler heard of its failure just after the decision', async () => {
    const errors = jest.fn();
    const targets = [running(async () => 'won'), rejected('late')];
    await hub(targets, { cancel, quorum: 1, result: 'primary', errors }).run();
    expect(errors.mock.calls).toEqual([[expect.objectContaining({ error: 'late' })]]);
    expect(reasons(targets)).toEqual([undefined, undefined]);
  });

  test.each(['stop', 'collect'])('by a failure under %p, which waits for it', async (errors) => {
    const targets = [rejecting(1, 'boom'), resolving(5)];
    expect((await settle(hub(targets, { cancel, errors }).run())).at).toBe(5);
    expect(reasons(targets)).toEqual([undefined, undefined]);
  });

  test("under async: 'never'", async () => {
    const targets = [hanging(), throwing('boom')];
    const owner = hub(targets, { cancel, async: 'never', errors: 'fail-fast' }, { timeout: 1 });
    expect(caught(() => owner.run())).toBe('boom');
    await jest.runAllTimersAsync();
    expect(reasons(targets)).toEqual([undefined, undefined]);
  });
});

describe('what a target rejects with after its abort', () => {
  test.each([{}, { timeout: 50 }])('reaches no handler and is not unhandled, under %p', async (options) => {
    const errors = jest.fn();
    const owner = hub([resolving(1), obedient(), rejecting(9, 'deaf'), hanging()], {
      cancel,
      quorum: 1,
      result: 'primary',
      errors,
      ...options,
    });
    expect(await unhandledDuring(() => settle(owner.run()))).toEqual([]);
    expect(errors).not.toHaveBeenCalled();
  });

  test.each([(reason) => reason, (cause) => new Error('Wrapped', { cause })])(
    'is not the cause of the TimeoutError (%#)',
    async (errorFor) => {
      const { error } = await settle(hub([obedient(errorFor)], { cancel, timeout: 5 }).run());
      expect(error).toBeInstanceOf(TimeoutError);
      expect(error).not.toHaveProperty('cause');
    },
  );

  test('is not mistaken for a rejection that came before it', async () => {
    const errors = jest.fn();
    const targets = [returning('won'), rejected('already'), obedient()];
    await settle(hub(targets, { cancel, quorum: 1, result: 'primary', timeout: 50, errors }).run());
    expect(errors.mock.calls).toEqual([[expect.objectContaining({ error: 'already' })]]);
  });
});

describe('the callback', () => {
  test("runs at the target's turn, with the owner as `this` and a new signal", async () => {
    const spy = jest.fn(cancel);
    const owner = hub([resolving(1), resolving(1)], { cancel: spy, concurrency: 1 });
    const pending = owner.run();
    expect(spy).toHaveBeenCalledTimes(1);
    await settle(pending);
    expect(spy.mock.contexts).toEqual([owner, owner]);
    expect(spy.mock.calls[0][1]).toBeInstanceOf(AbortSignal);
    expect(spy.mock.calls[0][1]).not.toBe(spy.mock.calls[1][1]);
  });

  test('gets a copy of the list, which it may edit', () => {
    const targets = [returning(), returning()];
    hub(targets, { cancel: (args, signal) => (args.push(signal), args) }).run('a');
    expect(targets[1].run.mock.calls).toEqual([['a', expect.any(AbortSignal)]]);
  });

  test("gets the list after args and 'pipe', and invoke gets what it returns", () => {
    const invoke = jest.fn((_target, [text]) => `${text}!`);
    const args = (list, _target, key) => [...list, key];
    hub([{}, {}], { cancel, args, invoke, result: 'pipe' }).run('a');
    expect(invoke.mock.calls.map(([, list]) => list)).toEqual([
      ['a', 0, expect.any(AbortSignal)],
      ['a!', 1, expect.any(AbortSignal)],
    ]);
  });

  test('does not run for a target that is skipped', () => {
    const spy = jest.fn(cancel);
    hub([null, {}, returning()], { cancel: spy, missing: 'skip' }).run();
    expect(spy).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['throws', throwing('boom').run, 'boom'],
    [
      'returns no array',
      (_, signal) => signal,
      usageError(/^Hub.run: "cancel" returned AbortSignal\. Return an array/),
    ],
  ])('that %s fails that target alone', (_, broken, reason) => {
    const targets = [returning('a'), returning('b')];
    const owner = hub(targets, { cancel: jest.fn(cancel).mockImplementationOnce(broken), result: 'settled' });
    expect(owner.run()).toMatchObject([{ reason }, { value: 'b' }]);
    expect(callCounts(targets)).toEqual([0, 1]);
  });

  test('must be a function', () => {
    expect(() => hub([], { cancel: true })).toThrow(usageError(/option "cancel" is true\. Use a function/));
  });

  test('runs in every call, however plain the member is', () => {
    const target = returning();
    const owner = hub([target], { cancel });
    for (let i = 0; i < 3; i++) owner.run();
    expect(target.run.mock.calls).toEqual(Array(3).fill([expect.any(AbortSignal)]));
  });
});

test("no timer, and no listener on the caller's signal or a target's, outlives the call", async () => {
  const { signal } = new AbortController();
  const targets = [running(async () => {}), hanging()];
  await hub(targets, {
    cancel,
    quorum: 1,
    result: 'primary',
    timeout: 50,
    errors() {},
    signal: () => signal,
  }).run();
  expect([signal, ...targets.map(signalOf)].flatMap((each) => getEventListeners(each, 'abort'))).toEqual([]);
  expect(jest.getTimerCount()).toBe(0);
});

test('on a getter, which has no arguments, it changes nothing', async () => {
  class Group {
    parts = [{ ready: new Promise(() => {}) }];
    @forAll('parts', { cancel, timeout: 5 }) get ready() {
      return [];
    }
  }
  expect((await settle(new Group().ready)).error).toBeInstanceOf(TimeoutError);
});

describe('as a default it applies to calls, and not to writes', () => {
  const options = { cancel: (_, signal) => [signal] };
  const expectUse = (target) => {
    expect(target.run.mock.calls).toEqual([[expect.any(AbortSignal)]]);
    expect(target.level).toBe(2);
  };

  test('of @composite', () => {
    @composite('parts', options)
    class Group {
      parts = [{ ...returning(), level: 1 }];
      @forAll('parts') run() {}
      @forAll('parts') set level(value) {}
    }
    const group = new Group();
    group.run();
    group.level = 2;
    expectUse(group.parts[0]);
  });

  test('of a multicast', () => {
    const target = { ...returning(), level: 1 };
    const many = multicast([target], options);
    many.run();
    many.level = 2;
    expectUse(target);
  });

  test('of a Collection', () => {
    const collection = Collection.of({ ...returning(), level: 1 }).using(options);
    collection.call('run');
    collection.set('level', 2);
    expectUse(collection[0]);
  });
});

test("under 'fail-fast', only the failure that the caller gets is spared its abort", async () => {
  const targets = [rejected('first'), rejected('second')];
  expect((await settle(hub(targets, { cancel, errors: 'fail-fast' }).run())).error).toBe('first');
  expect(reasons(targets)).toEqual([undefined, 'AbortError']);
});
