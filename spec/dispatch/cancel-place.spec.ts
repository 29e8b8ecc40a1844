/** `cancel: { arg, property }`. What it shares with the function form is in cancel.spec.ts. */
import { getEventListeners } from 'node:events';
import { PassThrough } from 'node:stream';
import OldAbortController from 'abort-controller';
import { Collection, composite, forAll, multicast } from 'forall-decorators';
import { abortedAfter, callCounts, caught, hanging, hub, rejecting, resolving } from '../support/helpers';
import { returning, running, settle, throwing, usageError, useFakeTimers } from '../support/helpers';
import { unhandledDuring } from '../support/unhandled';

useFakeTimers();
afterEach(() => jest.restoreAllMocks());

const cancel = { arg: 0 };
const inInit = { arg: 1, property: 'signal' };
const aSignal = expect.any(AbortSignal);
const signalOf = (target) => target.run.mock.lastCall[0];
const reasons = (targets) => targets.map(signalOf).map(({ reason }) => reason?.name ?? reason);

const whenAborted = (answer) =>
  running(
    (signal) => new Promise((...settlers) => signal.addEventListener('abort', () => answer(...settlers))),
  );
const obedient = () => whenAborted((_, reject) => reject('an answer to its abort'));

describe('each target gets', () => {
  const argsAfter = (options, ...given) => {
    const target = returning();
    hub([target], options).run(...given);
    return target.run.mock.lastCall;
  };

  test('a signal of its own in that place, and everything else as it was given', () => {
    const targets = [returning(), returning()];
    const { signal } = new AbortController();
    hub(targets, { cancel: { arg: 1 } }).run('a', signal, 'c');
    const lists = targets.map(({ run }) => run.mock.lastCall);
    expect(lists).toEqual(Array(2).fill(['a', aSignal, 'c']));
    expect(new Set([signal, ...lists.map((list) => list[1])]).size).toBe(3);
  });

  test('a short list filled up with undefined', () => {
    const invoke = (target, args) => target.run(args);
    expect(argsAfter({ cancel: { arg: 2 } }, 'a')).toStrictEqual(['a', undefined, aSignal]);
    expect(argsAfter({ cancel: { arg: 2 }, invoke }, 'a')).toStrictEqual([['a', undefined, aSignal]]);
  });

  test("a shallow copy of the caller's object, which stays as it was", () => {
    const init = Object.freeze({ method: 'POST', headers: {}, signal: new AbortController().signal });
    const [, copy] = argsAfter({ cancel: inInit }, '/', init);
    expect(copy).toEqual({ method: 'POST', headers: {}, signal: aSignal });
    expect([copy.headers === init.headers, copy.signal === init.signal]).toEqual([true, false]);
  });

  test.each([undefined, null, { signal: undefined }, { signal: null }, Object.create(null)])(
    'an object with a signal in place of %p',
    (init) => expect(argsAfter({ cancel: inInit }, '/', init)).toEqual(['/', { signal: aSignal }]),
  );

  test.each([undefined, null])('a signal in place of %p', (none) => {
    expect(argsAfter({ cancel }, none)).toEqual([aSignal]);
  });

  test("its signal after args and 'pipe', and invoke gets that list", () => {
    const invoke = jest.fn((_target, [text]) => `${text}!`);
    const args = ([text], _target, key) => [text, { key }];
    hub([{}, {}], { cancel: inInit, args, invoke, result: 'pipe' }).run('a');
    expect(invoke.mock.calls.map(([, list]) => list)).toEqual([
      ['a', { key: 0, signal: aSignal }],
      ['a!', { key: 1, signal: aSignal }],
    ]);
  });

  test('a signal that also follows one that args put there, whose abort is a failure of that target', async () => {
    const args = (_args, _target, key) => [[abortedAfter(5), AbortSignal.abort('over'), undefined][key]];
    const targets = [obedient(), running((signal) => signal.throwIfAborted()), resolving(9, 'c')];
    const { value } = await settle(hub(targets, { cancel, args, result: 'settled' }).run());
    expect(value).toMatchObject([{ reason: 'an answer to its abort' }, { reason: 'over' }, { value: 'c' }]);
  });
});

describe("a target's signal is aborted as a function's would be", () => {
  test.each([
    ['it loses a race', { quorum: 1, result: 'primary' }, resolving, ['AbortError', undefined, 'AbortError']],
    ['it passes timeout', { timeout: 5 }, resolving, ['TimeoutError', undefined, undefined]],
    ["'fail-fast' fails", { errors: 'fail-fast' }, rejecting, ['AbortError', undefined, 'AbortError']],
  ])('when %s', async (_, options, second, expected) => {
    const { signal } = new AbortController();
    const targets = [hanging(), second(1), resolving(options.quorum ? 2 : 0)];
    await settle(hub(targets, { cancel, ...options }).run(signal));
    expect([reasons(targets), signal.aborted]).toEqual([expected, false]);
  });
});

describe("the caller's abort", () => {
  const policies = [
    { errors: 'stop' },
    { errors: 'fail-fast' },
    { errors: 'collect' },
    { errors() {}, result: 'all', timeout: 50 },
    { result: 'settled' },
    { result: 'first' },
    { quorum: 2, result: 'primary' },
    { quorum: 'majority', result: 'primary', errors() {} },
  ];

  test.each(policies)('fails the call at once with its reason under %p', async (options) => {
    const owner = hub([resolving(1), hanging(), obedient()], { cancel, ...options });
    expect(await settle(owner.run(abortedAfter(5)))).toEqual({ error: 'gave up', at: 5 });
  });

  test.each(policies)('calls nobody if it came before the call, under %p', async (options) => {
    const targets = [returning(), returning()];
    const owner = hub(targets, { cancel, async: true, ...options });
    await expect(owner.run(AbortSignal.abort('gave up'))).rejects.toBe('gave up');
    expect(callCounts(targets)).toEqual([0, 0]);
  });

  test.each([{ result: 'all' }, { quorum: 1, result: 'primary' }])(
    'fails a call that has no targets, under %p',
    (options) => {
      expect(caught(() => hub([], { cancel, ...options }).run(AbortSignal.abort('gave up')))).toBe('gave up');
    },
  );

  test('wins over a failure that had not decided a quorum', async () => {
    const owner = hub([rejecting(1, 'boom'), hanging()], { cancel, quorum: 1, result: 'primary' });
    expect((await settle(owner.run(abortedAfter(5)))).error).toBe('gave up');
  });

  test('is found in a property, and although args leaves it out', async () => {
    const target = hanging();
    const owner = hub([target], { cancel: inInit, args: ([url]) => [url] });
    expect(await settle(owner.run('/', { signal: abortedAfter(5) }))).toEqual({ error: 'gave up', at: 5 });
    expect(target.run.mock.lastCall[1].signal.reason).toBe('gave up');
  });

  test('is no failure of a target: a failover stops, and the handler hears of what failed before', async () => {
    const errors = jest.fn();
    const targets = { a: rejecting(1, 429), b: obedient(), c: returning() };
    const owner = hub(targets, { cancel, quorum: 1, concurrency: 1, errors });
    expect(await settle(owner.run(abortedAfter(5)))).toEqual({ error: 'gave up', at: 5 });
    expect(errors.mock.calls).toEqual([[expect.objectContaining({ key: 'a', error: 429 })]]);
    expect(callCounts(Object.values(targets))).toEqual([1, 1, 0]);
  });

  test('by a target stops a synchronous dispatch, and fails it even if that target is the last', () => {
    for (const rest of [[], [returning()]]) {
      const controller = new AbortController();
      const owner = hub([running(() => controller.abort('gave up')), ...rest], { cancel });
      expect(caught(() => owner.run(controller.signal))).toBe('gave up');
      expect(callCounts(rest)).not.toContain(1);
    }
  });

  test('does not undo a quorum that was reached, and no handler hears of the targets that it cuts off', async () => {
    const [controller, errors] = [new AbortController(), jest.fn()];
    const owner = hub([returning('won'), obedient()], { cancel, quorum: 1, result: 'all', errors });
    const pending = owner.run(controller.signal);
    controller.abort('gave up');
    expect([await settle(pending), errors.mock.calls]).toEqual([{ value: ['won'], at: 0 }, []]);
  });

  test('is not turned into a success by a target that resolves in answer to it', async () => {
    const owner = hub([whenAborted((resolve) => resolve('half'))], { cancel, quorum: 1, result: 'primary' });
    expect((await settle(owner.run(abortedAfter(5)))).error).toBe('gave up');
  });

  test('reaches every target that started, before abort() returns', async () => {
    const controller = new AbortController();
    const targets = [returning(), throwing('boom'), hanging()];
    const pending = hub(targets, { cancel, errors: 'collect' }).run(controller.signal);
    controller.abort('gave up');
    expect(reasons(targets)).toEqual(['gave up', 'gave up', 'gave up']);
    await settle(pending);
  });

  test('reaches the winner and the failures after the call has ended', async () => {
    const controller = new AbortController();
    const targets = [rejecting(1, 'boom'), resolving(2), hanging()];
    await settle(hub(targets, { cancel, quorum: 1, result: 'primary' }).run(controller.signal));
    controller.abort('gave up');
    expect(reasons(targets)).toEqual(['gave up', 'gave up', 'AbortError']);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  });

  test("reaches the targets under async: 'never', and the handler does not hear their answers", async () => {
    const errors = jest.fn();
    const targets = [obedient(), rejecting(1, 'boom')];
    hub(targets, { cancel, async: 'never', errors }).run(abortedAfter(5));
    expect(await unhandledDuring(() => jest.runAllTimersAsync())).toEqual([]);
    expect(reasons(targets)).toEqual(['gave up', 'gave up']);
    expect(errors.mock.calls).toEqual([[expect.objectContaining({ error: 'boom' })]]);
  });

  test('without a reason gives an error named AbortError', async () => {
    const [controller, target] = [new OldAbortController(), hanging()];
    const pending = hub([target], { cancel }).run(controller.signal);
    controller.abort();
    expect([(await settle(pending)).error.name, reasons([target])]).toEqual(['AbortError', ['AbortError']]);
  });

  test('leaves no timer, and no listener', async () => {
    const controller = new AbortController();
    const pending = hub([hanging()], { cancel, timeout: 50 }).run(controller.signal);
    controller.abort('gave up');
    await expect(pending).rejects.toBe('gave up');
    expect([jest.getTimerCount(), getEventListeners(controller.signal, 'abort')]).toEqual([0, []]);
  });
});

test("many calls share one listener on the caller's signal", async () => {
  const { signal } = new AbortController();
  const owner = hub([resolving(1), resolving(2)], { cancel });
  const all = Promise.all(Array.from({ length: 20 }, () => owner.run(signal)));
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  await settle(all);
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
});

describe('beside the option signal', () => {
  const run = (signal, deadline) =>
    settle(
      hub([resolving(1, 'a'), hanging()], { cancel, signal: () => deadline, result: 'all', errors() {} }).run(
        signal,
      ),
    );

  test('the deadline keeps the answers so far', async () => {
    expect(await run(abortedAfter(9), abortedAfter(5))).toEqual({ value: ['a'], at: 5 });
  });

  test("the caller's abort still cancels, even if it is the deadline too", async () => {
    expect(await run(abortedAfter(5), abortedAfter(9))).toEqual({ error: 'gave up', at: 5 });
    const both = abortedAfter(5);
    expect(await run(both, both)).toEqual({ error: 'gave up', at: 5 });
  });
});

describe('in a runtime', () => {
  /** Gives signals without the mark that Node's have. Node 26 would refuse a proxy for the signal itself. */
  function outsideNode() {
    const Real = AbortController;
    const has = (target, key) => typeof key !== 'symbol' && key in target;
    jest.spyOn(globalThis, 'AbortController').mockImplementation(() => {
      const controller = new Real();
      Object.setPrototypeOf(controller.signal, new Proxy(Object.create(AbortSignal.prototype), { has }));
      return controller;
    });
  }

  test.each([
    ['Node', () => {}, 0],
    ['a browser', outsideNode, 1],
  ])('such as %s, AbortSignal.any is used only where it does not leak', (_, enter, uses) => {
    const [controller, target] = [new AbortController(), returning()];
    const any = jest.spyOn(AbortSignal, 'any');
    enter();
    hub([target], { cancel }).run(controller.signal);
    controller.abort('gave up');
    expect([any.mock.calls.length, reasons([target])]).toEqual([uses, ['gave up']]);
  });

  test.each([
    ['none', { rest: 'text' }, 0],
    ['one, for the sake of a dropped stream', { rest: new PassThrough() }, 1],
  ])(
    "that has a sound AbortSignal.any, the listeners left on the caller's signal are %s",
    (_, dropped, count) => {
      const [controller, targets] = [new AbortController(), [returning('winner'), returning(dropped)]];
      outsideNode();
      hub(targets, { cancel, result: 'primary' }).run(controller.signal);
      expect(getEventListeners(controller.signal, 'abort')).toHaveLength(count);
      controller.abort('gave up');
      expect([reasons(targets), dropped.rest.listenerCount?.('error') ?? 0]).toEqual([
        ['gave up', 'gave up'],
        count,
      ]);
    },
  );

  test.each([
    ['Node', () => {}, 1],
    ['Bun', outsideNode, 0],
  ])("such as %s, a Response's body is read only where that is harmless", (_, enter, reads) => {
    const target = returning(new Response('text'));
    const body = jest.spyOn(Response.prototype, 'body', 'get');
    enter();
    hub([target], { cancel, result: 'primary' }).run(new AbortController().signal);
    expect(body).toHaveBeenCalledTimes(reads);
  });

  test('with neither AbortSignal.any nor weak references, the call under way is still cancelled', async () => {
    const [signal, targets] = [abortedAfter(5), [resolving(1), hanging()]];
    outsideNode();
    const [{ any }, { FinalizationRegistry, WeakRef }] = [AbortSignal, globalThis];
    AbortSignal.any = globalThis.FinalizationRegistry = globalThis.WeakRef = undefined;
    try {
      expect(hub([returning('a')], { cancel, result: 'all' }).run(signal)).toEqual(['a']);
      expect(await settle(hub(targets, { cancel }).run(signal))).toEqual({ error: 'gave up', at: 5 });
    } finally {
      Object.assign(globalThis, { FinalizationRegistry, WeakRef });
      AbortSignal.any = any;
    }
    expect(reasons(targets)).toEqual(['gave up', 'gave up']);
  });
});

describe('a UsageError', () => {
  test.each([
    [cancel, [new AbortController()], 'AbortController in argument 0. Pass an AbortSignal'],
    [cancel, [{ signal: AbortSignal.abort() }], 'Object in argument 0. Pass an AbortSignal'],
    [cancel, [false], 'false in argument 0. Pass an AbortSignal'],
    [inInit, ['/', { signal: 500 }], '500 in argument 1. Pass an AbortSignal'],
    [inInit, ['/', new Request('http://localhost')], 'Request in argument 1. Pass a plain object'],
    [inInit, ['/', AbortSignal.abort()], 'AbortSignal in argument 1. Pass a plain object'],
    [inInit, ['/', []], 'Array in argument 1. Pass a plain object'],
    [inInit, ['/', 0], '0 in argument 1. Pass a plain object'],
  ])('calls nobody and reaches no handler, for a wrong argument (%#)', async (place, args, text) => {
    const [target, errors] = [returning(), jest.fn()];
    await expect(hub([target], { cancel: place, errors, async: true }).run(...args)).rejects.toEqual(
      usageError(`^Hub.run: "cancel" found _?${text} there, or correct "cancel".$`),
    );
    expect([target.run.mock.calls, errors.mock.calls]).toEqual([[], []]);
  });

  test('fails a target for which args made an object that cannot be copied', () => {
    const owner = hub([returning()], { cancel: inInit, args: () => ['/', new Map()], result: 'settled' });
    expect(owner.run()).toMatchObject([{ reason: usageError(/found Map in argument 1/) }]);
  });

  test.each([
    {},
    { arg: -1 },
    { arg: 0.5 },
    { arg: '1' },
    { arg: 1, property: 1 },
    { arg: 1, key: 'signal' },
    1,
  ])('comes at definition time for cancel: %p', (place) => {
    expect(() => hub([], { cancel: place })).toThrow(
      usageError(
        /^Hub.run: option "cancel" is .*\. Use a function, or \{ arg, property\? \} with arg from 0\.$/,
      ),
    );
  });
});

test('as a default of @composite, a multicast or a Collection, it applies to calls and not to writes', () => {
  const target = { ...returning(), level: 1 };
  @composite('parts', { cancel })
  class Group {
    parts = [target];
    @forAll('parts') run() {}
    @forAll('parts') set level(value) {}
  }
  const collection = Collection.of(target).using({ cancel });
  for (const [level, owner] of [new Group(), multicast([target], { cancel })].entries()) {
    owner.run();
    owner.level = level;
    expect(target.level).toBe(level);
  }
  collection.call('run');
  collection.set('level', 5);
  expect([target.level, target.run.mock.calls]).toEqual([5, Array(3).fill([aSignal])]);
});
