/** An abort makes a Node stream emit an error, which ends the process unless somebody listens. */
import { addAbortSignal, PassThrough } from 'node:stream';
import { Collection, multicast } from 'forall-decorators';
import { abortedAfter, hanging, hub, rejecting, returning, running, settle } from '../support/helpers';
import { sleep, throwing, useFakeTimers } from '../support/helpers';

useFakeTimers();

const cancel = { arg: 0 };
const listeners = ({ stream }) => stream.listenerCount('error');

/** Answers with a stream, and notes how many listened to it when the abort came. */
function streaming(ms, wrap = (stream) => ({ Body: stream })) {
  const target = running((signal) => {
    signal.addEventListener('abort', () => (target.listenersAtAbort = listeners(target)));
    return ms ? sleep(ms, wrap(target.stream)) : wrap(target.stream);
  });
  return Object.assign(target, { stream: new PassThrough() });
}

describe('a success that nobody gets has a listener before it is aborted', () => {
  test.each([
    ['a quorum is missed', { quorum: 2, result: 'primary' }, () => rejecting(2)],
    ["'fail-fast' fails", { errors: 'fail-fast' }, () => rejecting(2)],
    ['the caller aborts', { result: 'all' }, hanging],
    ["the caller aborts under 'settled'", { result: 'settled' }, hanging],
    ['the caller aborts under a quorum', { quorum: 2, result: 'primary' }, hanging],
    ['the caller aborts a serial call', { concurrency: 1 }, hanging],
  ])('when %s', async (_, options, other) => {
    for (const target of [streaming(0), streaming(1), streaming(1, (stream) => stream)]) {
      await settle(hub([target, other()], { cancel, ...options }).run(abortedAfter(5)));
      expect([target.listenersAtAbort, listeners(target)]).toEqual([1, 1]);
    }
  });

  test('when it comes just too late to count', () => {
    const [winner, loser] = [streaming(0), streaming(0)];
    hub([winner, loser], { cancel: (_, signal) => [signal], quorum: 1, result: 'primary' }).run();
    expect([listeners(winner), loser.listenersAtAbort]).toEqual([0, 1]);
  });
});

test.each([
  { quorum: 1, result: 'primary' },
  { timeout: 2, errors() {} },
  { signal: () => abortedAfter(2), errors() {} },
])('so has one that comes after its abort, under %p', async (options) => {
  const [quick, slow] = [streaming(1), streaming(5)];
  await settle(hub([quick, slow], { cancel, result: 'all', ...options }).run());
  expect([quick, slow].map(listeners)).toEqual([0, 1]);
});

test.each([
  [{ result: 'all' }, [], [0, 0]],
  [{ result: 'keyed' }, [], [0, 0]],
  [{ result: 'settled' }, [], [0, 0]],
  [{ result: ([first]) => first }, [], [0, 1]],
  [{ result: ([first]) => ({ ...first }) }, [], [1, 1]],
  [{ result: async ([first]) => first }, [], [1, 1]],
  [{ result: 'primary' }, [], [0, 1]],
  [{ result: 'none' }, [], [1, 1]],
  [{ result: 'all' }, [throwing('boom')], [1, 1]],
])(
  "under %p, the caller's later abort finds those listened to that it did not get",
  async (options, more, after) => {
    const [controller, targets] = [new AbortController(), [streaming(1), streaming(2)]];
    await settle(hub([...targets, ...more], { cancel, ...options }).run(controller.signal));
    expect(targets.map(listeners)).toEqual([0, 0]);
    controller.abort();
    expect(targets.map(listeners)).toEqual(after);
  },
);

test("a listener of the caller's own still hears the abort of a stream that a result function passed on", async () => {
  const [controller, heard] = [new AbortController(), jest.fn()];
  const target = running((signal) => ({ Body: addAbortSignal(signal, new PassThrough()) }));
  const body = hub([target, target], { cancel, result: ([{ Body }]) => Body }).run(controller.signal);
  body.on('error', heard);
  controller.abort();
  await jest.runAllTimersAsync();
  expect(heard.mock.calls).toEqual([[expect.objectContaining({ name: 'AbortError' })]]);
});

test('an answer that nobody gets is listened to at the abort of a signal that args gave its target', () => {
  const [controller, targets] = [new AbortController(), [streaming(0), streaming(0)]];
  hub(targets, { cancel, result: 'primary', args: () => [controller.signal] }).run();
  controller.abort();
  expect(targets.map(listeners)).toEqual([0, 1]);
});

describe.each([
  ...['all', 'keyed', 'settled'].map((result) => [result, (targets) => hub(targets, { cancel, result })]),
  ['a multicast', (targets) => multicast(targets, { cancel })],
  [
    'a Collection',
    (targets) => running((signal) => Collection.from(targets).using({ cancel }).call('run', signal)),
  ],
])('the streams in the result of a nested fan-out: %s', (_, nest) => {
  test.each([
    ['all', [0, 0]],
    ['none', [1, 1]],
  ])('are listened to only if the outer call drops them, under %p', (result, after) => {
    const [controller, targets] = [new AbortController(), [streaming(0), streaming(0)]];
    hub([nest([nest(targets)])], { cancel, result }).run(controller.signal);
    controller.abort();
    expect(targets.map(listeners)).toEqual(after);
  });
});

test('a winner is left alone if the caller aborts just after the quorum is reached', async () => {
  const [controller, targets] = [new AbortController(), [streaming(0), streaming(0), streaming(0)]];
  const pending = hub([...targets, hanging()], { cancel, quorum: 2, result: 'primary' }).run(
    controller.signal,
  );
  controller.abort();
  expect((await pending).Body).toBe(targets[0].stream);
  expect(targets.map(listeners)).toEqual([0, 1, 1]);
});

describe('the streams on an error', () => {
  /** Fails after that time, with an error that carries a stream. */
  function failing(ms, wrap = (body) => Object.assign(new Error('HTTP 503'), { body })) {
    const stream = new PassThrough();
    return Object.assign(ms ? rejecting(ms, wrap(stream)) : throwing(wrap(stream)), { stream });
  }

  test.each([
    [{ quorum: 1, result: 'primary' }],
    [{ quorum: 1, result: 'primary', errors() {} }],
    [{ quorum: 1, result: 'primary', timeout: 60_000 }],
    [{ timeout: 2, errors() {} }],
    [{ signal: () => abortedAfter(2), result: 'settled' }],
  ])('are listened to if we abort its target first, under %p', async (options) => {
    const loser = failing(5);
    await settle(hub([streaming(1), loser], { cancel, ...options }).run());
    expect(listeners(loser)).toBe(1);
  });

  test('are listened to if it comes just too late to count', () => {
    const loser = failing(0);
    hub([streaming(0), loser], { cancel, quorum: 1, result: 'primary' }).run();
    expect(listeners(loser)).toBe(1);
  });

  test('are listened to if the caller aborts during the call', async () => {
    const targets = [failing(1), failing(9)];
    await settle(hub(targets, { cancel, errors: 'collect' }).run(abortedAfter(5)));
    expect(targets.map(listeners)).toEqual([1, 1]);
  });

  test.each([{ quorum: 1, result: 'primary' }, { result: 'settled' }, {}])(
    'are left alone at a later abort, as by hand, unless the error is itself a stream, under %p',
    async (options) => {
      const [controller, targets] = [new AbortController(), [failing(1), failing(1, (stream) => stream)]];
      await settle(
        hub([hub([...targets, streaming(2)], { cancel, ...options })], { cancel }).run(controller.signal),
      );
      controller.abort();
      expect(targets.map(listeners)).toEqual([0, 1]);
    },
  );

  test("are left alone if the error is the caller's own reason", async () => {
    const reason = { stream: new PassThrough() };
    const obeys = running((signal) => sleep(5).then(() => signal.throwIfAborted()));
    await settle(hub([obeys], { cancel }).run(abortedAfter(2, reason)));
    expect(listeners(reason)).toBe(0);
  });

  test('are found without a look at its stack', async () => {
    const getOwnPropertyDescriptor = jest.fn(Reflect.getOwnPropertyDescriptor);
    const loser = failing(5, (body) => new Proxy({ stack: '', body }, { getOwnPropertyDescriptor }));
    await settle(hub([streaming(1), loser], { cancel, quorum: 1, result: 'primary' }).run());
    expect(getOwnPropertyDescriptor.mock.calls.map(([, key]) => key)).toEqual(['body']);
  });
});

describe('an answer is looked at with care', () => {
  const abandon = (target) =>
    settle(hub([target, rejecting(1, 'boom')], { cancel, errors: 'fail-fast' }).run());

  test('no getter is run', async () => {
    const get = jest.fn();
    await abandon(returning(Object.defineProperties({}, { body: { get }, pipe: { get }, on: { get } })));
    expect(get).not.toHaveBeenCalled();
  });

  test('a stream that comes again gets no second listener', async () => {
    const target = streaming(0);
    for (let i = 0; i < 3; i++) await abandon(target);
    expect(listeners(target)).toBe(1);
  });

  test('a revoked proxy in it does not get in the way', async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const target = returning({ proxy });
    expect([(await abandon(target)).error, target.run.mock.lastCall[0].aborted]).toEqual(['boom', true]);
  });

  test('what only looks like a stream does not get in the way', async () => {
    const target = returning({ pipe() {}, off: 'no function' });
    expect([(await abandon(target)).error, target.run.mock.lastCall[0].aborted]).toEqual(['boom', true]);
  });

  test.each([
    ['an array of 64', (stream) => [...Array(63), stream], 1],
    ['an array of 65', (stream) => [...Array(64), stream], 0],
    ['an object of 1,000', (stream) => ({ ...Array(999).fill(0), stream }), 1],
    ['an object of 1,001', (stream) => ({ ...Array(1000).fill(0), stream }), 0],
  ])('a stream at the end of %s is found only within the limit', async (_, wrap, count) => {
    const target = streaming(0, wrap);
    await abandon(target);
    expect(listeners(target)).toBe(count);
  });

  test("the body of a Response is not read if it is a subclass's, and no mere likeness gets in the way", () => {
    const get = jest.fn();
    class Lazy extends Response {}
    Object.defineProperty(Lazy.prototype, 'body', { get });
    const answer = {
      lazy: new Lazy(),
      likeness: Object.create(Response.prototype),
      bare: Object.create(null),
    };
    expect(hub([returning(answer)], { cancel, result: 'primary' }).run(new AbortController().signal)).toBe(
      answer,
    );
    expect(get).not.toHaveBeenCalled();
  });

  test('a long array of streams is listened to', async () => {
    const streams = Array.from({ length: 100 }, () => new PassThrough());
    await abandon(returning(streams));
    expect(streams.map((stream) => listeners({ stream }))).toEqual(Array(100).fill(1));
  });

  test.each([
    ['an array', Array(100_000).fill({}), 0],
    ['a record', { ...Array(100_000).fill({}) }, 1],
  ])('%s of 100,000 rows is not walked', (_, rows, listings) => {
    const traps = {
      ownKeys: jest.fn(Reflect.ownKeys),
      getOwnPropertyDescriptor: jest.fn(Reflect.getOwnPropertyDescriptor),
    };
    const target = returning(new Proxy(rows, traps));
    for (const result of ['primary', 'none', ([first]) => first.length])
      hub([target], { cancel, result }).run(new AbortController().signal);
    expect(traps.ownKeys).toHaveBeenCalledTimes(listings);
    expect(traps.getOwnPropertyDescriptor.mock.calls.filter(([, key]) => key !== '0')).toEqual([]);
  });

  test('its stream is still closed', async () => {
    const stream = new PassThrough();
    await abandon(running((signal) => addAbortSignal(signal, stream)));
    expect(stream.destroyed).toBe(true);
  });
});
