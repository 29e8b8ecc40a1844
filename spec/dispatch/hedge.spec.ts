import { Collection, composite, FanOutError, forAll, multicast, TimeoutError } from 'forall-decorators';
import { abortedAfter, callCounts, hanging, hub, rejecting, resolving } from '../support/helpers';
import { returning, running, settle, throwing, usageError, useFakeTimers } from '../support/helpers';

useFakeTimers();

/** The call's outcome, with the time at which each target that was called started. */
async function race(targets, options, ...args) {
  const [start, starts] = [Date.now(), []];
  const invoke = (target, list) => (starts.push(Date.now() - start), target.run(...list));
  const owner = hub(targets, { async: true, quorum: 1, result: 'all', hedge: 10, invoke, ...options });
  return { ...(await settle(owner.run(...args))), starts };
}

describe('who starts', () => {
  test('at first, only as many as the quorum needs', async () => {
    const targets = [resolving(3, 'a'), resolving(4, 'b'), resolving(1, 'c')];
    expect(await race(targets, { quorum: 2 })).toEqual({ value: ['a', 'b'], at: 4, starts: [0, 0] });
  });

  test('one more each time that the delay passes', async () => {
    const targets = [hanging(), hanging(), resolving(1, 'c'), returning()];
    expect(await race(targets)).toEqual({ value: ['c'], at: 21, starts: [0, 10, 20] });
  });

  test('one more at once for each that fails, and the delay counts from that start', async () => {
    const targets = [rejecting(3, 'refused'), hanging(), resolving(1, 'c')];
    expect(await race(targets)).toEqual({ value: ['c'], at: 14, starts: [0, 3, 13] });
  });

  test('one more for a failure, even while enough others are under way', async () => {
    const targets = [hanging(), rejecting(2, 'refused'), resolving(1, 'c')];
    expect((await race(targets)).starts).toEqual([0, 10, 12]);
  });

  test('nobody for a success, which does not put the delay off either', async () => {
    const targets = [resolving(4, 'a'), hanging(), resolving(1, 'c')];
    expect(await race(targets, { quorum: 2 })).toEqual({ value: ['a', 'c'], at: 11, starts: [0, 0, 10] });
  });

  test('nobody once the quorum is missed', async () => {
    const targets = [rejecting(1, 'a'), rejecting(2, 'b'), hanging(), hanging(), hanging()];
    const { error, starts } = await race(targets, { quorum: 4, concurrency: 2 });
    expect([error instanceof FanOutError, starts]).toEqual([true, [0, 0, 1]]);
  });

  test('one more for a target that has lost its member', async () => {
    const fickle = returning();
    const targets = [running(() => (delete fickle.run, hanging().run())), fickle, resolving(1, 'c')];
    const { value, at } = await race(targets, { missing: 'skip', invoke: undefined });
    expect([value, at]).toEqual([['c'], 11]);
  });

  test.each([0, undefined, () => 0, () => undefined])('all at once under hedge: %p', async (hedge) => {
    expect((await race([returning(), hanging(), hanging()], { hedge })).starts).toEqual([0, 0, 0]);
  });

  test('another only for a failure under Infinity', async () => {
    const targets = [rejecting(5000, 'a'), resolving(5000, 'b'), returning()];
    expect(await race(targets, { hedge: Infinity })).toEqual({ value: ['b'], at: 10_000, starts: [0, 5000] });
  });
});

test('a slow target stays in the race, and can win it', async () => {
  expect(await race([resolving(25, 'a'), hanging()])).toEqual({ value: ['a'], at: 25, starts: [0, 10] });
});

test('the call waits for an added target, although those that started first have all ended', async () => {
  const targets = [resolving(1, 'a'), rejecting(15, 'b'), resolving(20, 'c')];
  expect(await race(targets, { quorum: 2 })).toEqual({ value: ['a', 'c'], at: 30, starts: [0, 0, 10] });
});

describe('synchronous targets', () => {
  test('are a failover, and the call stays synchronous', () => {
    const targets = [throwing('a'), returning('b'), returning('c')];
    expect(hub(targets, { quorum: 1, hedge: 10, result: 'primary' }).run()).toBe('b');
    expect([callCounts(targets), jest.getTimerCount()]).toEqual([[1, 1, 0], 0]);
  });

  test('that the quorum needs all start, even if the first failure decides the call', () => {
    const targets = [throwing('a'), returning('b')];
    expect(() => hub(targets, { quorum: 2, hedge: 10 }).run()).toThrow(FanOutError);
    expect(callCounts(targets)).toEqual([1, 1]);
  });

  test('may be added after the delay', async () => {
    const targets = [hanging(), throwing('b'), returning('c'), returning('d')];
    expect(await race(targets)).toEqual({ value: ['c'], at: 10, starts: [0, 10, 10] });
  });
});

describe('concurrency', () => {
  test('holds back a start that is due until there is room, and starts only one then', async () => {
    const targets = [
      resolving(35, 'a'),
      resolving(36, 'b'),
      hanging(),
      hanging(),
      hanging(),
      resolving(1, 'f'),
    ];
    const { starts } = await race(targets, { quorum: 3, concurrency: 3, timeout: 100 });
    expect(starts).toEqual([0, 0, 0, 35, 45, 100]);
  });

  test('below the quorum lets a success make room for one that is needed', async () => {
    const targets = [resolving(15), resolving(15), resolving(1), returning()];
    expect((await race(targets, { quorum: 3, concurrency: 2 })).starts).toEqual([0, 0, 15]);
  });

  test('that is used up leaves no timer running', async () => {
    void hub([hanging(), hanging(), hanging()], { quorum: 1, hedge: 10, concurrency: 2 }).run();
    await jest.advanceTimersByTimeAsync(20);
    expect(jest.getTimerCount()).toBe(0);
  });
});

test("timeout counts from each target's own start", async () => {
  const { error, at, starts } = await race([hanging(), hanging()], { timeout: 25 });
  expect([error.errors, at, starts]).toEqual([Array(2).fill(expect.any(TimeoutError)), 35, [0, 10]]);
});

describe('no timer outlives the call', () => {
  test.each([
    ['that succeeds', resolving, {}],
    ['that a handler fails', rejecting, { errors: throwing('bang').run }],
    ['that passes its deadline', hanging, { signal: () => abortedAfter(1) }],
    ['that the caller cancels', hanging, { cancel: { arg: 0 } }],
  ])('%s', async (_, first, options) => {
    const targets = [first(1), returning()];
    const pending = hub(targets, { quorum: 1, hedge: 10, ...options }).run(options.cancel && abortedAfter(1));
    const { value } = await settle(pending.then(jest.getTimerCount, jest.getTimerCount));
    expect([value, callCounts(targets)]).toEqual([0, [1, 0]]);
  });
});

test('cancel aborts the slow targets once one has answered', async () => {
  const targets = [hanging(), resolving(1)];
  await race(targets, { cancel: { arg: 0 } });
  expect(targets.map(({ run }) => run.mock.lastCall[0].aborted)).toEqual([true, false]);
});

describe('its value', () => {
  test('as a function is asked once for each call, with the owner and the arguments', async () => {
    const hedge = jest.fn(([ms]) => ms);
    const owner = hub([hanging(), hanging(), returning()], { quorum: 1, hedge });
    expect((await settle(owner.run(7))).at).toBe(14);
    expect([hedge.mock.calls, hedge.mock.contexts]).toEqual([[[[7]]], [owner]]);
  });

  test.each([-1, NaN, '200', true, null, 2 ** 31])('cannot be %p', (ms) => {
    const target = returning();
    expect(() => hub([], { quorum: 1, hedge: ms })).toThrow(
      usageError(/^Hub.run: option "hedge" is .*\. Use 0, milliseconds .*, or a function\.$/),
    );
    expect(() => hub([target], { quorum: 1, hedge: () => ms }).run()).toThrow(
      usageError(/^Hub.run: "hedge" returned .*\. Return 0, milliseconds .*, or undefined\.$/),
    );
    expect(target.run).not.toHaveBeenCalled();
  });

  test.each([200, 0, () => undefined])(
    'of %p without a quorum is a UsageError, at every call',
    async (hedge) => {
      const target = returning();
      const refused = usageError(/^Hub.run: "hedge" has no quorum\. Add the option "quorum"\.$/);
      const [plain, async] = [hub([target], { hedge }), hub([target], { hedge, async: true })];
      for (let i = 0; i < 2; i++) {
        expect(() => plain.run()).toThrow(refused);
        await expect(async.run()).rejects.toEqual(refused);
      }
      expect(target.run).not.toHaveBeenCalled();
    },
  );
});

describe('it applies wherever quorum does', () => {
  const servers = () => ['a', 'b'].map((name) => ({ name, ...returning(name) }));

  test.each([
    [{ quorum: 1, hedge: 10 }, {}],
    [{ quorum: 1 }, { hedge: 10 }],
    [{ hedge: 10 }, { quorum: 1 }],
  ])('to methods and not to getters, with %p on @composite and %p on the method', (defaults, own) => {
    @composite('servers', defaults)
    class Api {
      servers = servers();
      @forAll('servers', own) run() {}
      @forAll('servers') get name() {
        return [];
      }
    }
    const api = new Api();
    api.run();
    expect([callCounts(api.servers), api.name]).toEqual([
      [1, 0],
      ['a', 'b'],
    ]);
  });

  test('to the calls of a multicast or a Collection, and not to reads or to the results', () => {
    const [targets, options] = [servers(), { quorum: 1, hedge: 10 }];
    const [many, collection] = [multicast(targets, options), Collection.from(targets).using(options)];
    expect([...many.run().toUpperCase(), ...many.name]).toEqual(['A', 'a', 'b']);
    expect([...collection.call('run').call('toUpperCase'), ...collection.get('name')]).toEqual([
      'A',
      'a',
      'b',
    ]);
    expect(callCounts(targets)).toEqual([2, 0]);
  });
});
