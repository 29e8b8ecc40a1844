import { FanOutError, TimeoutError } from 'forall-decorators';
import { callCounts, caught, deferred, hanging, hub, rejected, rejecting } from '../support/helpers';
import { resolving, returning, running, settle, sleep, throwing, useFakeTimers } from '../support/helpers';
import { unhandledDuring } from '../support/unhandled';

const [boom, bang] = [new Error('boom'), new Error('bang')];
useFakeTimers();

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
    expect(error.failures).toMatchObject([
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

test('shutdown reaches everyone although one target throws and another removes itself', () => {
  const [a, b, c] = [throwing(boom), running(() => owner.targets.splice(1, 1)), returning()];
  const owner = hub([a, b, c], { errors: 'collect' });
  const error = caught(() => owner.run());
  expect(callCounts([a, b, c])).toEqual([1, 1, 1]);
  expect(error.failures).toMatchObject([{ error: boom, target: a, key: 0, member: 'run' }]);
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
  const targets = [rejected(boom), throwing(bang)];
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

test("under 'stop', a call that hangs holds back another's error", async () => {
  const errors = [{}, { timeout: 100 }, { errors: 'fail-fast' }].map((options) => {
    const caught = jest.fn();
    hub([hanging(), rejecting(1, boom)], options)
      .run()
      .catch(caught);
    return caught.mock.calls;
  });
  await jest.advanceTimersByTimeAsync(1e6);
  expect(errors).toMatchObject([[], [[{ errors: [expect.any(TimeoutError), boom] }]], [[boom]]]);
});

test('an async handler that rejects is an unhandled rejection', async () => {
  jest.useRealTimers();
  const owner = hub([throwing('first')], { errors: () => Promise.reject(boom) });
  expect(await unhandledDuring(() => (owner.run(), sleep(1)))).toEqual([boom]);
});

test('a handler that logs through the failing owner recurses', () => {
  const broken = throwing(boom);
  const logger = hub([broken], {
    errors() {
      if (broken.run.mock.calls.length < 100) this.run('a sink failed');
    },
  });
  logger.run('hello');
  expect(broken.run).toHaveBeenCalledTimes(100);
});

test.each([false, true])(
  "'fail-fast' throws the first of two rejections that come together, with async: %p",
  async (async) => {
    for (const options of [{}, { concurrency: 2 }]) {
      const owner = hub([rejected('first'), rejected('second')], { errors: 'fail-fast', async, ...options });
      for (let i = 0; i < 2; i++) await expect(owner.run()).rejects.toBe('first');
    }
  },
);

test('two rejections with undefined are a FanOutError', async () => {
  const error = await hub([rejected(undefined), rejected(undefined)])
    .run()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FanOutError);
  expect(error.errors).toEqual([undefined, undefined]);
});

test('a handler hears of a rejection while other targets are still under way', async () => {
  const { promise, resolve } = deferred();
  const targets = [returning(promise), rejected('boom')];
  const errors = jest.fn(() => resolve('after the report'));
  expect(await hub(targets, { errors, result: 'all' }).run()).toEqual(['after the report']);
});
