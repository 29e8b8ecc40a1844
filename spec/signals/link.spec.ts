/** The link after a call has ended. spec/memory/link.spec.ts has what needs garbage collection. */
import { getEventListeners } from 'node:events';
import { deferred, hanging, hub, returning } from '../support/helpers';

const cancel = { arg: 0 };
const signalOf = ({ run }) => run.mock.lastCall[0];
const listenersOn = (signal) => getEventListeners(signal, 'abort').length;
const controllers = (count) => Array.from({ length: count }, () => new AbortController());
const any = (...sources) => AbortSignal.any(sources.map((source) => source.signal ?? source));

describe.each([
  ['a combined signal', (a, b) => any(a, b)],
  ['one made from combined signals', (a, b) => any(any(a), any(any(b), a))],
  ['one with a timed signal among its sources', (a, b) => any(a, AbortSignal.timeout(60_000), b)],
])('%s', (_, combine) => {
  describe.each([
    ["the caller's", (targets, signal) => hub(targets, { cancel }).run(signal)],
    ['one that args makes', (targets, signal) => hub(targets, { cancel, args: () => [signal] }).run()],
  ])('as %s', (_, call) => {
    test('has no listener of ours once the call has ended', async () => {
      const [signal, answer] = [combine(...controllers(2)), deferred()];
      const pending = call([returning(answer.promise)], signal);
      expect(listenersOn(signal)).toBe(1);
      answer.resolve();
      await pending;
      expect(listenersOn(signal)).toBe(0);
    });

    test.each([0, 1])('then stops the targets with the reason of source %p', (index) => {
      const [sources, targets] = [controllers(2), [returning(), returning()]];
      call(targets, combine(...sources));
      sources[index].abort('gave up');
      expect(targets.map((target) => signalOf(target).reason)).toEqual(['gave up', 'gave up']);
      expect(listenersOn(sources[index].signal)).toBe(0);
    });
  });
});

test('a timed signal among the sources stops the target when it fires', async () => {
  const target = returning();
  hub([target], { cancel }).run(any(new AbortController(), AbortSignal.timeout(1)));
  await new Promise((resolve) => signalOf(target).addEventListener('abort', resolve));
  expect(signalOf(target).reason.name).toBe('TimeoutError');
});

test('many calls share one listener on a source, whose abort reaches them all', () => {
  const [shutdown, target] = [new AbortController(), returning()];
  const owner = hub([target], { cancel });
  for (let i = 0; i < 100; i++) owner.run(any(new AbortController(), shutdown));
  expect(listenersOn(shutdown.signal)).toBe(1);
  shutdown.abort();
  expect(target.run.mock.calls.filter(([signal]) => signal.aborted)).toHaveLength(100);
});

test('a signal that args gives one target stops that one alone', () => {
  const [caller, ...own] = controllers(3);
  const targets = [returning(), returning()];
  hub(targets, { cancel, args: (_args, _target, key) => [own[key].signal] }).run(caller.signal);
  const aborted = () => targets.map((target) => signalOf(target).aborted);
  own[0].abort();
  expect(aborted()).toEqual([true, false]);
  caller.abort();
  expect(aborted()).toEqual([true, true]);
});

test('an abort while the call is ending reaches the winner', () => {
  const [controller, winner, loser] = [new AbortController(), returning(), hanging()];
  const givesUp = (signal) => (
    signal.addEventListener('abort', () => controller.abort('gave up')),
    loser.run()
  );
  return hub([winner, { run: givesUp }], { cancel, quorum: 1, result: 'primary' })
    .run(any(controller))
    .then(() => expect(signalOf(winner).reason).toBe('gave up'));
});

test("the caller's signal looks as it did, and may be one that takes no new property", () => {
  const [plain, closed] = controllers(2);
  const [before, target] = [{ ...plain.signal }, returning()];
  Object.preventExtensions(closed.signal);
  for (const { signal } of [plain, closed, closed]) hub([target], { cancel }).run(signal);
  expect(Reflect.ownKeys({ ...plain.signal })).toEqual(Reflect.ownKeys(before));
  expect(listenersOn(closed.signal)).toBe(1);
  closed.abort();
  expect(target.run.mock.calls.map(([signal]) => signal.aborted)).toEqual([false, true, true]);
});

describe("a signal is taken for a plain one if Node's private symbol", () => {
  const throws = () => {
    throw new Error('boom');
  };

  test.each([
    ['is missing', undefined],
    ['holds nothing', { value: undefined }],
    ['holds a number', { value: 2 }],
    ['holds text', { value: 'sources' }],
    ['holds an empty set', { value: new Set() }],
    ['holds signals themselves', { value: new Set([new AbortController().signal]) }],
    ['holds references to other things', { value: new Set([new WeakRef(Math)]) }],
    ['holds a reference that throws', { value: [{ deref: throws }] }],
    ['is a getter that throws', { get: throws }],
  ])('%s', (_, descriptor) => {
    const [controller, target] = [new AbortController(), returning('answer')];
    if (descriptor) Object.defineProperty(controller.signal, Symbol('kSourceSignals'), descriptor);
    expect(hub([target], { cancel, result: 'primary' }).run(controller.signal)).toBe('answer');
    controller.abort('gave up');
    expect(signalOf(target).reason).toBe('gave up');
  });
});
