/** `quorum` with `result: 'settled'`. */
import { composite, FanOutError, forAll } from 'forall-decorators';
import { abortedAfter, callCounts, caught, hanging, hub, rejecting, resolving } from '../support/helpers';
import { returning, settle, throwing, usageError, useFakeTimers } from '../support/helpers';

useFakeTimers();

const tryAll = (targets, options?) => hub(targets, { quorum: 1, result: 'settled', ...options });
const statuses = (outcomes) => outcomes.map(({ status }) => status);

test('it waits for every target, and gives every outcome in calling order', async () => {
  expect(
    await settle(tryAll({ a: rejecting(9, 'down'), b: resolving(1, 'sent'), c: resolving(5) }).run()),
  ).toEqual({
    at: 9,
    value: [
      { key: 'a', status: 'rejected', reason: 'down' },
      { key: 'b', status: 'fulfilled', value: 'sent' },
      { key: 'c', status: 'fulfilled', value: undefined },
    ],
  });
});

test('if too few succeed, it waits although that is certain, and fails with every failure', async () => {
  const targets = [rejecting(1, 'a'), rejecting(2, 'b'), resolving(3), rejecting(9, 'd')];
  const { error, at } = await settle(tryAll(targets, { quorum: 'majority' }).run());
  expect(error).toBeInstanceOf(FanOutError);
  expect([error.errors, at]).toEqual([['a', 'b', 'd'], 9]);
  expect(error.message).toMatch(/^Hub.run: 3 of 4 targets had to succeed: 3 targets failed/);
});

test.each([1, 3])('every target starts under concurrency, with a quorum of %p', async (quorum) => {
  const targets = [resolving(1), rejecting(1), resolving(1)];
  await settle(tryAll(targets, { quorum, concurrency: 1 }).run());
  expect(callCounts(targets)).toEqual([1, 1, 1]);
});

test.each([{ where: (target) => target.run }, { missing: 'skip' }, { missing: { value: 'sent' } }])(
  'nobody is called if too few are chosen under %p',
  (options) => {
    const up = returning();
    const { message } = caught(() => tryAll([up, {}, {}], { quorum: 'majority', ...options }).run());
    expect([message, callCounts([up])]).toEqual([
      'Hub.run: 2 of 3 targets had to succeed, and 1 could be called',
      [0],
    ]);
  },
);

describe('a handler', () => {
  test('hears of each failure once, and cannot excuse a missed quorum', async () => {
    const errors = jest.fn();
    const { error } = await settle(tryAll([throwing('a'), rejecting(5, 'b')], { errors }).run());
    expect([error.errors, errors.mock.calls.map(([{ error }]) => error)]).toEqual(Array(2).fill(['a', 'b']));
  });

  test('that throws fails the call once the calls under way have ended', async () => {
    const owner = tryAll([rejecting(1), resolving(5)], { errors: throwing('bang').run });
    expect(await settle(owner.run())).toEqual({ error: 'bang', at: 5 });
  });
});

test('at signal the unfinished targets fail, and the count decides', async () => {
  const run = (first) => {
    const options = { concurrency: 2, signal: () => abortedAfter(5) };
    return settle(tryAll([first, hanging(), hanging(), hanging()], options).run());
  };
  expect(statuses((await run(resolving(1))).value)).toEqual([
    'fulfilled',
    'rejected',
    'rejected',
    'rejected',
  ]);
  expect((await run(rejecting(1, 'down'))).error.errors).toEqual(['down', 'gave up', 'gave up', 'gave up']);
  expect((await run(hanging())).error).toBe('gave up');
});

describe('under cancel', () => {
  const cancel = { arg: 0 };
  const aborted = (targets) => targets.map(({ run }) => run.mock.lastCall[0].aborted);

  test('nobody is aborted when the quorum is reached', async () => {
    const targets = [resolving(1), resolving(9)];
    await settle(tryAll(targets, { cancel }).run());
    expect(aborted(targets)).toEqual([false, false]);
  });

  test("the caller's abort fails the call even then", async () => {
    const owner = tryAll([resolving(1), hanging()], { cancel });
    expect(await settle(owner.run(abortedAfter(5)))).toEqual({ error: 'gave up', at: 5 });
  });

  test('a call that fails aborts its successes', async () => {
    const targets = [resolving(1), rejecting(2)];
    await settle(tryAll(targets, { cancel, quorum: 2 }).run());
    expect(aborted(targets)).toEqual([true, false]);
  });
});

test('hedge on the same member is a UsageError', () => {
  expect(() => tryAll([], { hedge: 200 })).toThrow(
    usageError(/^Hub.run: "hedge" cannot be combined with result: 'settled'. Remove the hedge/),
  );
});

test('the quorum may come from @composite, whose hedge then passes the member by', () => {
  @composite('channels', { quorum: 1, hedge: 200, methods: ['run'], result: 'settled' })
  class Alerts {
    channels = [returning(), throwing('down'), returning()];
    @forAll('channels', { to: 'run', result: 'settled' }) send() {}
  }
  const alerts = new Alerts();
  expect([alerts.run(), alerts.send()].map(statuses)).toEqual(
    Array(2).fill(['fulfilled', 'rejected', 'fulfilled']),
  );
});
