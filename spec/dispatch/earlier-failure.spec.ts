/** A failure that came before the caller's abort is not erased by it. */
import { once } from 'node:events';
import { deferred, hanging, hub, returning, running, sleep, throwing } from '../support/helpers';

const full = new Error('disk full');
const obedient = () =>
  running((signal) => once(signal, 'abort').then(() => Promise.reject(new Error('closed'))));

describe.each([
  ['a tick before', () => sleep(1)],
  ['in the same tick as', undefined],
])('a target that fails %s the abort', (_, pause) => {
  async function failThenAbort(options) {
    const [write, caller] = [deferred(), new AbortController()];
    const owner = hub([obedient(), returning(write.promise), hanging()], { cancel: { arg: 0 }, ...options });
    const ended = owner.run(caller.signal).catch((error) => error);
    await sleep(1);
    write.reject(full);
    if (pause) await pause();
    caller.abort('left');
    return ended;
  }
  const listed = ({ failures }) => failures.map(({ key, error }) => [key, error]);

  test.each(['stop', 'fail-fast'])('is thrown under %p', async (errors) => {
    expect(await failThenAbort({ errors })).toBe(full);
  });

  test("is listed with those that were cut off, under 'collect'", async () => {
    expect(listed(await failThenAbort({ errors: 'collect', concurrency: 2 }))).toEqual([
      [0, 'left'],
      [1, full],
      [2, 'left'],
    ]);
  });

  test('is the only one that a handler hears of, and what that throws is thrown', async () => {
    const errors = jest.fn();
    expect([await failThenAbort({ errors }), errors.mock.calls]).toMatchObject(['left', [[{ error: full }]]]);
    expect(await failThenAbort({ errors: throwing('bang').run })).toBe('bang');
  });

  test.each(['all', 'settled'])('fails a quorum that it has lost, under %p', async (result) => {
    expect(listed(await failThenAbort({ quorum: 3, result }))).toEqual([[1, full]]);
    expect(await failThenAbort({ quorum: 2, result })).toBe('left');
  });
});

test('a promise that came back rejected is an earlier failure, if the caller aborts at once', async () => {
  const caller = new AbortController();
  const ended = hub([running(() => Promise.reject(full)), hanging()], { cancel: { arg: 0 } }).run(
    caller.signal,
  );
  caller.abort('left');
  await expect(ended).rejects.toBe(full);
});

test.each([
  ['the reason', (reason) => reason],
  ['an error around it', (cause) => new Error('Stopped', { cause })],
  ['an AbortError', () => new DOMException('Stopped', 'AbortError')],
  ["a client's own class", () => new (class CanceledError extends Error {})()],
])(
  'a target that hears of the abort before we do, and rejects with %s, has not failed',
  async (_, answer) => {
    const [write, caller, errors] = [deferred(), new AbortController(), jest.fn()];
    caller.signal.addEventListener('abort', () => write.reject(answer(caller.signal.reason)));
    const ended = hub([returning(write.promise)], { cancel: { arg: 0 }, errors }).run(caller.signal);
    caller.abort('left');
    await expect(ended).rejects.toBe('left');
    expect(errors).not.toHaveBeenCalled();
  },
);
