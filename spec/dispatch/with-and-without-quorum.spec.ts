/** The sentences of docs/options.md that hold differently under a quorum. */
import { multicast } from 'forall-decorators';
import { abortedAfter, hanging, hub, rejecting, resolving, settle, throwing } from '../support/helpers';
import { useFakeTimers } from '../support/helpers';

useFakeTimers();

const failsFirst = () => [rejecting(1, 'boom'), resolving(5, true)];
const missed = expect.objectContaining({ name: 'FanOutError' });
const [ignores, throws] = [() => {}, throwing('bang').run];

test.each([
  ["'collect'", failsFirst, { errors: 'collect' }, { error: missed, at: 5 }, { value: [true], at: 5 }],
  ["a handler's throw", failsFirst, { errors: throws }, { error: 'bang', at: 5 }, { error: 'bang', at: 1 }],
  [
    "'every'",
    failsFirst,
    { errors: ignores, result: 'every' },
    { value: false, at: 5 },
    { value: true, at: 5 },
  ],
  [
    'a deadline with a handler',
    () => [hanging()],
    { errors: ignores, signal: () => abortedAfter(5) },
    { value: [], at: 5 },
    { error: 'gave up', at: 5 },
  ],
  ['no targets', () => [], {}, { value: [], at: 0 }, { error: missed, at: 0 }],
])('%s', async (_, targets, options, without, withQuorum) => {
  const run = (quorum) => settle(hub(targets(), { async: true, result: 'all', quorum, ...options }).run());
  expect([await run(undefined), await run(1)]).toEqual([without, withQuorum]);
});

test('a call on an empty multicast', () => {
  expect([...multicast([]).run()]).toEqual([]);
  expect(() => multicast([], { quorum: 1 }).run()).toThrow(missed);
});
