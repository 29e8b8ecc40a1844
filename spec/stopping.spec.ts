/** The ways in which a dispatch ends early: `until`, `'fail-fast'`, `signal` and a `timeout` function. */
import { getEventListeners } from 'node:events';
import { Collection, composite, FanOutError, forAll, multicast, TimeoutError } from 'forall-decorators';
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
import { unhandledDuring } from './support/unhandled';

const boom = new Error('boom');
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe('until', () => {
  test('starts no target after a result has passed, and keeps that result', () => {
    const targets = [returning(0), returning(5), returning(9)];
    const owner = hub(targets, { result: 'all', until: Boolean });
    expect([owner.run(), owner.run()]).toEqual(Array(2).fill([0, 5]));
    expect(callCounts(targets)).toEqual([2, 2, 0]);
  });

  test('is serial, and sees what each promise resolves to', async () => {
    const owner = hub([resolving(10, 1), resolving(10, 2), resolving(10, 3)], {
      result: 'all',
      until(value) {
        return value === this.wanted;
      },
    });
    owner.wanted = 2;
    expect(await settle(owner.run())).toEqual({ value: [1, 2], at: 20 });
  });

  test.each([{}, { errors: 'collect' }, { errors() {} }, { result: 'settled' }])(
    'that throws fails the dispatch with that error under %p',
    (options) => {
      const targets = [returning(), returning()];
      const owner = hub(targets, { ...options, until: throwing(boom).run });
      expect([caught(() => owner.run()), caught(() => owner.run())]).toEqual([boom, boom]);
      expect(callCounts(targets)).toEqual([2, 0]);
    },
  );

  test('may not return a promise', () => {
    const owner = hub([returning()], { until: async () => false });
    for (let i = 0; i < 2; i++) {
      expect(() => owner.run()).toThrow(
        usageError(/^Hub\.run: "until" returned a promise\. Return a boolean/),
      );
    }
  });

  test("applies to the first call of a multicast's or Collection's chain", () => {
    const words = ['', 'a', 'b'];
    expect([...multicast(words, { until: Boolean }).trim().concat('!')]).toEqual(['!', 'a!']);
    expect([...multicast(words, { until: Boolean }).length]).toEqual([0, 1, 1]);
    const items = Collection.from(words).using({ until: Boolean });
    expect([...items.call('trim').call('concat', '!')]).toEqual(['!', 'a!']);
  });
});

describe("errors: 'fail-fast'", () => {
  test.each([2, Infinity])(
    'fails at once although a target hangs, with concurrency %p',
    async (concurrency) => {
      const owner = hub([hanging(), resolving(5), rejecting(5, boom)], { errors: 'fail-fast', concurrency });
      expect(await settle(owner.run())).toEqual({ error: boom, at: concurrency === 2 ? 10 : 5 });
    },
  );

  test.each([false, true])(
    'drops later failures, and leaves none unhandled, with async: %p',
    async (async) => {
      const owner = hub([rejecting(9, 'late'), rejecting(1, boom)], { errors: 'fail-fast', async });
      const unhandled = await unhandledDuring(async () => {
        for (let i = 0; i < 2; i++) expect(await settle(owner.run())).toEqual({ error: boom, at: 1 });
      });
      expect(unhandled).toEqual([]);
    },
  );

  test('clears its timers', async () => {
    const owner = hub([hanging(), throwing(boom)], { errors: 'fail-fast', timeout: 1000 });
    await expect(owner.run()).rejects.toBe(boom);
    expect(jest.getTimerCount()).toBe(0);
  });
});

describe('signal', () => {
  const signal = ([given]) => given;
  function abortedAfter(ms) {
    const controller = new AbortController();
    setTimeout(() => controller.abort(boom), ms);
    return controller.signal;
  }

  test('is one deadline for a serial dispatch, and tells who was cut off', async () => {
    const targets = { a: resolving(6, 'done'), b: resolving(6), c: resolving(6) };
    const owner = hub(targets, { signal, concurrency: 1, result: 'settled' });
    expect(await settle(owner.run(abortedAfter(10)))).toEqual({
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
    expect((await settle(hub([hanging(), hanging()], { signal }).run(abortedAfter(5)))).error).toBe(boom);
    const { error } = await settle(hub([hanging(), rejecting(1, 'other')], { signal }).run(abortedAfter(5)));
    expect([error instanceof FanOutError, error.errors]).toEqual([true, [boom, 'other']]);
  });

  test('wins over the error of a target that listens to it too', async () => {
    const listening = running(
      (given) => new Promise((_, reject) => given.addEventListener('abort', () => reject('my own'))),
    );
    expect((await settle(hub([listening, listening], { signal }).run(abortedAfter(5)))).error).toBe(boom);
  });

  test('that is aborted already calls nobody, and fails nothing if there is nobody', () => {
    const target = returning();
    expect(caught(() => hub([target], { signal }).run(AbortSignal.abort(boom)))).toBe(boom);
    expect(target.run).not.toHaveBeenCalled();
    expect(hub([], { signal, result: 'all' }).run(AbortSignal.abort(boom))).toEqual([]);
  });

  test('has one listener however many dispatches share it, and none afterwards', async () => {
    const shared = new AbortController().signal;
    const owner = hub([resolving(1), resolving(2)], { signal });
    const all = Promise.all(Array.from({ length: 20 }, () => owner.run(shared)));
    expect(getEventListeners(shared, 'abort')).toHaveLength(1);
    await settle(all);
    expect(getEventListeners(shared, 'abort')).toHaveLength(0);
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

  test.each([0, NaN, '100', null, 2 ** 31])('that returns %p calls nobody', (ms) => {
    const target = returning();
    const owner = hub([target], { timeout: () => ms });
    for (let i = 0; i < 2; i++) {
      expect(() => owner.run()).toThrow(usageError(/^Hub\.run: "timeout" returned .* Return milliseconds/));
    }
    expect(target.run).not.toHaveBeenCalled();
  });
});

test('as defaults of @composite, these options apply to methods and not to getters', () => {
  const [signal, timeout] = [jest.fn(), jest.fn()];
  @composite('parts', { until: Boolean, signal, timeout })
  class Owner {
    parts = ['a', 'bc'];
    @forAll('parts', { result: 'all' }) trim() {}
    @forAll('parts') get length() {
      return [];
    }
  }
  expect([new Owner().length, signal.mock.calls, timeout.mock.calls]).toEqual([[1, 2], [], []]);
  expect([new Owner().trim(), signal.mock.calls, timeout.mock.calls]).toEqual([['a'], [[[]]], [[[]]]]);
});
