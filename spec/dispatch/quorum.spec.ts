import fc from 'fast-check';
import { Collection, composite, FanOutError, forAll, forwarded, multicast, toMap } from 'forall-decorators';
import { abortedAfter, callCounts, caught, deferred, hanging, hub, rejecting } from '../support/helpers';
import { resolving, returning, running, settle, throwing, usageError } from '../support/helpers';
import { useFakeTimers } from '../support/helpers';
import { unhandledDuring } from '../support/unhandled';

useFakeTimers();

describe('a quorum that is reached', () => {
  test('gives the results of exactly those who made it, in calling order', async () => {
    const targets = [resolving(3, 'a'), hanging(), rejecting(1, 'b'), resolving(2, 'c'), resolving(4, 'd')];
    const outcome = await settle(hub(targets, { quorum: 2, result: 'all' }).run());
    expect(outcome).toEqual({ value: ['a', 'c'], at: 3 });
  });

  test('still calls every synchronous target', () => {
    const targets = [returning('a'), throwing('b'), returning('c')];
    expect(hub(targets, { quorum: 1, result: 'all' }).run()).toEqual(['a']);
    expect(callCounts(targets)).toEqual([1, 1, 1]);
  });

  test('fails over with concurrency 1, and calls nobody after the first success', () => {
    const targets = [throwing('a'), returning('b'), returning('c')];
    expect(hub(targets, { quorum: 1, concurrency: 1, result: 'primary' }).run()).toBe('b');
    expect(callCounts(targets)).toEqual([1, 1, 0]);
  });

  test('counts any answer, even null or false', () => {
    expect(hub([returning(null), returning(false)], { quorum: 2, result: 'all' }).run()).toEqual([
      null,
      false,
    ]);
  });

  test('starts as many as concurrency allows at once, and no more after the decision', () => {
    const targets = [returning(), returning(), returning()];
    hub(targets, { quorum: 1, concurrency: 2 }).run();
    expect(callCounts(targets)).toEqual([1, 1, 0]);
  });

  test('keeps the keys of the targets that were not skipped', () => {
    const owner = hub({ a: null, b: returning(1) }, { quorum: 1, missing: 'skip', result: 'keyed' });
    expect(owner.run()).toEqual(new Map([['b', 1]]));
  });

  test('is not undone by an abort', () => {
    const controller = new AbortController();
    const targets = [running(() => (controller.abort(), 'a')), returning('b')];
    expect(hub(targets, { quorum: 1, result: 'all', signal: () => controller.signal }).run()).toEqual(['a']);
  });

  test('can still be failed by a handler that hears of an abort during the call', async () => {
    const controller = new AbortController();
    const aborting = running(() => (controller.abort('closed'), new Promise(() => {})));
    const errors = throwing('from the handler').run;
    const owner = hub([returning(), aborting], { quorum: 1, errors, signal: () => controller.signal });
    expect((await settle(owner.run())).error).toBe('from the handler');
  });

  test('survives a target without the member, which is one failure', () => {
    const errors = jest.fn();
    expect(hub([{}, returning('b')], { quorum: 1, result: 'all', errors }).run()).toEqual(['b']);
    expect(errors.mock.calls.map(([{ error }]) => error.name)).toEqual(['MissingMemberError']);
  });

  test('gives what Promise.any gives, at the same time, in any order of settling', async () => {
    const plans = fc.array(fc.record({ succeeds: fc.boolean(), delay: fc.nat(6) }), { maxLength: 8 });
    const comparable = ({ value, error, at }) => ({ value, errors: error?.errors, at });
    const property = fc.asyncProperty(plans, async (plan) => {
      const targets = plan.map(({ succeeds, delay }, id) => (succeeds ? resolving : rejecting)(delay, id));
      const ours = await settle(hub(targets, { quorum: 1, result: 'primary', async: true }).run());
      const theirs = await settle(Promise.any(targets.map((target) => target.run())));
      expect(comparable(ours)).toEqual(comparable(theirs));
    });
    expect(await unhandledDuring(() => fc.assert(property, { numRuns: 300, seed: 1 }))).toEqual([]);
  });
});

describe('a quorum that is missed', () => {
  test('fails at a tie, without waiting for the rest', async () => {
    const targets = [resolving(1), rejecting(2, 'locked'), hanging(), rejecting(3, 'locked')];
    const { error, at } = await settle(hub(targets, { quorum: 'majority', errors: () => {} }).run());
    expect(error).toBeInstanceOf(FanOutError);
    expect(error.message).toMatch(/^Hub.run: 3 of 4 targets had to succeed: 2 targets failed: target 1 /);
    expect([error.errors, at]).toEqual([['locked', 'locked'], 3]);
  });

  test.each([{ where: (target) => target.run }, { missing: 'skip' }])(
    'calls nobody if too few are chosen under %p',
    (options) => {
      const up = returning();
      const error = caught(() => hub([up, {}, {}], { ...options, quorum: 'majority' }).run());
      expect(error.message).toBe('Hub.run: 2 of 3 targets had to succeed, and 1 could be called');
      expect([error.code, error.failures]).toEqual(['ERR_FORALL_FAN_OUT', []]);
      expect(up.run).not.toHaveBeenCalled();
    },
  );

  test('holds only the failures up to the decision', () => {
    expect(caught(() => hub([throwing('a'), throwing('b')], { quorum: 2 }).run()).errors).toEqual(['a']);
  });

  test("throws an abort's reason unchanged, unless something else failed too", async () => {
    const run = (first) =>
      settle(hub([first, hanging()], { quorum: 1, signal: () => abortedAfter(5, 'closed') }).run());
    expect(await run(hanging())).toEqual({ error: 'closed', at: 5 });
    expect((await run(rejecting(1, 'boom'))).error.errors).toEqual(['boom', 'closed']);
  });

  test('for want of targets is a FanOutError, although the signal is aborted too', () => {
    const owner = hub([returning()], { quorum: 2, signal: () => AbortSignal.abort('closed') });
    expect(() => owner.run()).toThrow(FanOutError);
  });

  test('by an abort lets the handler hear of every target while it can still fail the call', async () => {
    const controller = new AbortController();
    const errors = ({ key }) => {
      if (key === 9) throw 'from the handler';
    };
    const targets = Array.from({ length: 10 }, hanging);
    const pending = hub(targets, { quorum: 10, errors, signal: () => controller.signal }).run();
    controller.abort();
    expect((await settle(pending)).error).toBe('from the handler');
  });

  test('counts out a target that loses its member during the call', async () => {
    const fickle = returning();
    const targets = [hanging(), running(() => Promise.resolve().then(() => delete fickle.run)), fickle];
    const { error } = await settle(hub(targets, { quorum: 3, concurrency: 2, missing: 'skip' }).run());
    expect(error.message).toBe('Hub.run: 3 of 3 targets had to succeed');
  });
});

describe('the value from missing: { value }', () => {
  const missing = { value: false };

  test('does not vote', async () => {
    const owner = hub([rejecting(1, 'disk full'), null, null], { quorum: 'majority', missing, async: true });
    const { error } = await settle(owner.run());
    expect(error).toBeInstanceOf(FanOutError);
    expect(error.message).toBe('Hub.run: 2 of 3 targets had to succeed, and 1 could be called');
  });

  test('is not among the results', () => {
    expect(hub([{}, returning('a')], { quorum: 1, missing, result: 'all' }).run()).toEqual(['a']);
  });
});

describe('failures after the call has ended', () => {
  const run = (errors) => hub([resolving(1, 'a'), rejecting(5, 'late')], { quorum: 1, errors }).run();

  test('reach the handler', async () => {
    const errors = jest.fn();
    expect(await settle(run(errors))).toEqual({ value: undefined, at: 1 });
    expect(errors.mock.calls).toEqual([[expect.objectContaining({ key: 1, error: 'late' })]]);
  });

  test.each([undefined, 'stop', 'collect'])('are dropped under errors: %p', async (errors) => {
    expect(await unhandledDuring(() => settle(run(errors)))).toEqual([]);
  });

  const rethrow = ({ error }) => {
    throw error;
  };

  test('are unhandled if the handler throws them', async () => {
    expect(await unhandledDuring(() => settle(run(rethrow)))).toEqual(['late']);
  });

  test('are heard, and not unhandled, if the handler has failed the call already', async () => {
    const errors = jest.fn(rethrow);
    const owner = hub([rejecting(1, 'first 400'), rejecting(30, 'second 400')], { quorum: 1, errors });
    const work = async () => expect(await settle(owner.run())).toEqual({ error: 'first 400', at: 1 });
    expect(await unhandledDuring(work)).toEqual([]);
    expect(errors).toHaveBeenCalledTimes(2);
  });

  test('are unhandled if the handler throws for the first time after a missed quorum', async () => {
    const errors = jest.fn(rethrow).mockImplementationOnce(() => {});
    const owner = hub([rejecting(1, 'early'), rejecting(30, 'late')], { quorum: 2, errors });
    expect(await unhandledDuring(() => settle(owner.run()))).toEqual(['late']);
  });
});

describe('a target that is still under way at the decision', () => {
  const heard = () => {
    const start = Date.now();
    const errors = ({ key, error }) => errors.log.push([key, error.name ?? error, Date.now() - start]);
    return Object.assign(errors, { log: [] });
  };

  test('stays under the timeout, and the handler hears that it passed it', async () => {
    const errors = heard();
    const owner = hub([resolving(1), resolving(2), hanging()], { quorum: 'majority', timeout: 50, errors });
    expect(await settle(owner.run())).toEqual({ value: undefined, at: 2 });
    expect(errors.log).toEqual([[2, 'TimeoutError', 50]]);
  });

  test('stays under it when the quorum was missed, too', async () => {
    const errors = heard();
    await settle(hub([rejecting(1, 'a'), hanging()], { quorum: 2, timeout: 50, errors }).run());
    expect(errors.log).toEqual([
      [0, 'a', 1],
      [1, 'TimeoutError', 50],
    ]);
  });

  test('is reported once, whether it fails before the timeout or after it', async () => {
    const errors = heard();
    const targets = [resolving(1), rejecting(20, 'early'), rejecting(80, 'late'), resolving(30)];
    expect(
      await unhandledDuring(() => settle(hub(targets, { quorum: 1, timeout: 50, errors }).run())),
    ).toEqual([]);
    expect(errors.log).toEqual([
      [1, 'early', 20],
      [2, 'TimeoutError', 50],
    ]);
  });

  test('has a timer only until it settles', async () => {
    const { promise, resolve } = deferred();
    await hub([returning(), returning(promise)], { quorum: 1, timeout: 50, errors: heard() }).run();
    expect(jest.getTimerCount()).toBe(1);
    resolve();
    await jest.advanceTimersByTimeAsync(0);
    expect(jest.getTimerCount()).toBe(0);
  });

  test('has no timer without a handler', async () => {
    await hub([returning(), hanging()], { quorum: 1, timeout: 50 }).run();
    expect(jest.getTimerCount()).toBe(0);
  });

  test("is not reached by the caller's abort", async () => {
    const [errors, controller] = [heard(), new AbortController()];
    const options = { quorum: 1, timeout: 50, errors, signal: () => controller.signal };
    await hub([returning(), rejecting(20, 'its own'), hanging()], options).run();
    controller.abort('too late');
    await jest.runAllTimersAsync();
    expect(errors.log).toEqual([
      [1, 'its own', 20],
      [2, 'TimeoutError', 50],
    ]);
  });
});

test.each([false, true])(
  'a composite that contains itself is a UsageError, with async: %p',
  async (async) => {
    const owner = hub([returning()], { quorum: 1, async });
    owner.targets.push(owner);
    await expect(async () => owner.run()).rejects.toEqual(usageError(/contains itself/));
  },
);

describe('its value', () => {
  test('as a function is asked once for each call, with the owner and the size before `where`', () => {
    const quorum = jest.fn(() => 1);
    const owner = hub([returning(), returning()], { quorum, where: (_target, _args, key) => key === 0 });
    owner.run();
    expect([quorum.mock.calls, quorum.mock.contexts]).toEqual([[[2]], [owner]]);
  });

  test.each([0, -1, 1.5, NaN, Infinity, '2', 'most', true, null])('cannot be %p', (value) => {
    expect(() => hub([], { quorum: value })).toThrow(
      usageError(/^Hub.run: option "quorum" is .*\. Use an integer from 1, 'majority' or a function\.$/),
    );
    expect(() => hub([returning()], { quorum: () => value }).run()).toThrow(
      usageError(/^Hub.run: "quorum" returned .*\. Return an integer from 1\.$/),
    );
  });

  test.each([
    [{ result: 'first' }, /result: 'first'.*use result: 'primary'/],
    [{ result: 'pipe' }, /result: 'pipe'.*Remove/],
    [{ until: Boolean }, /"until".*throw from "invoke"/],
    [{ async: 'never' }, /async: 'never'.*Use async: true/],
  ])('cannot go with %p, on the member or from @composite', (options, message) => {
    expect(() => hub([], { quorum: 1, ...options })).toThrow(usageError(message));

    @composite('targets', { quorum: 1 })
    class Store {
      targets = [returning()];
      @forAll('targets', options) run() {}
    }
    expect(() => new Store().run()).toThrow(usageError(message));
  });

  test.each([{ result: 'first' }, { result: 'pipe' }, { until: Boolean }])(
    'from @composite makes an async member with %p reject, at every call',
    async (options) => {
      @composite('nodes', { quorum: 1 })
      class Store {
        nodes = [returning()];
        @forAll('nodes', options) async run() {}
      }
      const store = new Store();
      for (const call of [store.run(), store.run()]) {
        await expect(call).rejects.toEqual(usageError(/^Store.run: "quorum" cannot be combined/));
      }
      expect(callCounts(store.nodes)).toEqual([0]);
    },
  );
});

describe('as a default', () => {
  const replicas = () => [
    { level: 1, save: async () => 'a' },
    { level: 2, save: () => new Promise(() => {}) },
  ];

  test('of @composite, it applies to methods and not to getters or setters', async () => {
    @composite('replicas', { quorum: 1 })
    class Store {
      replicas = replicas();
      @forAll('replicas', { result: 'all' }) async save() {
        return forwarded();
      }
      @forAll('replicas') get level() {
        return forwarded();
      }
    }
    expect([await new Store().save(), new Store().level]).toEqual([['a'], [1, 2]]);
  });

  test('of a multicast or a Collection, it applies to calls, and not to reads or to the results', async () => {
    const many = multicast([...replicas(), ...replicas()], { quorum: 2 });
    const saved = await many.save();
    expect([...toMap(saved.toUpperCase())]).toEqual([
      [0, 'A'],
      [2, 'A'],
    ]);
    expect([...many.level]).toEqual([1, 2, 1, 2]);

    const collection = Collection.from([...replicas(), ...replicas()]).using({ quorum: (size) => size / 2 });
    expect((await collection.call('save')).call('toUpperCase')).toEqual(['A', 'A']);
    expect(collection.get('level')).toEqual([1, 2, 1, 2]);
  });
});
