/** An abort makes a Node stream emit an error, which ends the process unless somebody listens. */
import { addAbortSignal, PassThrough } from 'node:stream';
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
    ['a quorum is missed', { quorum: 2 }, () => rejecting(2)],
    ["'fail-fast' fails", { errors: 'fail-fast' }, () => rejecting(2)],
    ['the caller aborts', { result: 'all' }, hanging],
    ["the caller aborts under 'settled'", { result: 'settled' }, hanging],
    ['the caller aborts under a quorum', { quorum: 2 }, hanging],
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

test.each([{ quorum: 1 }, { timeout: 2, errors() {} }, { signal: () => abortedAfter(2), errors() {} }])(
  'so has one that comes after its abort, under %p',
  async (options) => {
    const [quick, slow] = [streaming(1), streaming(5)];
    await settle(hub([quick, slow], { cancel, result: 'all', ...options }).run());
    expect([quick, slow].map(listeners)).toEqual([0, 1]);
  },
);

test.each([
  [{ result: 'all' }, [], [0, 0]],
  [{ result: 'keyed' }, [], [0, 0]],
  [{ result: 'settled' }, [], [0, 0]],
  [{ result: ([first]) => first }, [], [0, 0]],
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

test('a winner is left alone if the caller aborts just after the quorum is reached', async () => {
  const [controller, targets] = [new AbortController(), [streaming(0), streaming(0), streaming(0)]];
  const pending = hub([...targets, hanging()], { cancel, quorum: 2, result: 'primary' }).run(
    controller.signal,
  );
  controller.abort();
  expect((await pending).Body).toBe(targets[0].stream);
  expect(targets.map(listeners)).toEqual([0, 1, 1]);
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

  test('its stream is still closed', async () => {
    const stream = new PassThrough();
    await abandon(running((signal) => addAbortSignal(signal, stream)));
    expect(stream.destroyed).toBe(true);
  });
});
