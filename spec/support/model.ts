/** What a dispatch should do, worked out on a pretend clock with no promises and none of the library's code. */
import { limitOf } from './scenarios';

export function model(scenario) {
  const { result, errors, missing, given, until } = scenario;
  const limit = result === 'first' || result === 'pipe' || until ? 1 : scenario.concurrency;
  const chosen = scenario.targets.filter((t) => !scenario.where || t.chosen);
  const order = scenario.reverse ? chosen.reverse() : chosen;

  const seen = {
    calls: [],
    reported: [],
    unhandled: [],
    aborts: {},
    timersAtEnd: 0,
    isPromise: scenario.async === true,
  };
  const outcomes = new Map();
  const thrown = new Map();
  /** The targets that the caller's abort made fail. */
  const cutOff = new Set();
  const waiting = [...order];
  const pending = [];
  /** The rejections that nobody waits for. */
  const late = [];
  /** The calls that were under way when `'fail-fast'` met a failure. */
  const abandoned = [];
  let now = 0;
  let stopped = false;
  let piped;
  let collected = false;
  const hasHandler = errors === 'handler' || errors === 'rethrow';
  const hasSignal = scenario.signal && scenario.signal !== 'not given';
  let aborted = scenario.signal === 'before';

  const lacks = (t) => t.does === 'absent' || (t.does === 'lack' && !scenario.invoke);
  const isSkipped = (t) => missing === 'skip' && lacks(t);

  const cancel = cancelling(scenario, seen, () => now);
  const caller = callerOf(scenario, seen, () => now);

  function succeed(t, value) {
    outcomes.set(t, { key: t.key, status: 'fulfilled', value });
    if (result === 'first' && value != null) stopped = true;
    if (result === 'pipe' && value !== undefined) piped = value;
    if (until && value === 1) stopped = true;
    if (until === 'throws' && value === 1) thrown.set(t, 'until');
  }

  function fail(t, reason, cameFirst = false) {
    if (caller.hasCancelled && !cameFirst) return void cutOff.add(t);
    outcomes.set(t, { key: t.key, status: 'rejected', reason });
    if (hasHandler) seen.reported.push([t.key, reason]);
    if (errors === 'rethrow') thrown.set(t, `handler ${t.key}`);
    else if (errors !== 'handler' && result !== 'settled') thrown.set(t, reason);
    if (!thrown.has(t)) return;
    if (errors === 'collect') collected = true;
    else stopped = true;
    if (errors === 'fail-fast') abandoned.push(...pending.splice(0));
  }

  function reject(t) {
    if (t.cancelsAfter) caller.cancel();
    fail(t, `error ${t.id}`, true);
  }

  function refuse(t) {
    thrown.set(t, 'misuse');
    stopped = true;
  }

  function giveUp(t, reason) {
    cancel(t, reason);
    fail(t, reason);
  }

  function begin(t) {
    if (t.does === 'lack' && scenario.invoke) return succeed(t, `lacking ${t.key}`);
    if (t.does === 'lack' || t.does === 'absent') {
      if (missing === 'throw') fail(t, 'missing');
      else if (missing !== 'skip') succeed(t, missing.value);
      return;
    }
    const args = scenario.args ? [...given, t.key] : [...given];
    if (piped !== undefined) args[0] = piped;
    seen.calls.push({ id: t.id, args, at: now });
    if (t.aborts && hasSignal) aborted = true;
    if (t.cancels) caller.cancel();
    if (t.does === 'return') return succeed(t, t.value);
    if (t.does === 'throw') return fail(t, `error ${t.id}`);
    if (scenario.async === 'never') {
      if (t.does === 'reject') late.push({ t, at: now + t.delay });
      if (result === 'every' || result === 'some') refuse(t);
      return succeed(t, `promise ${t.id}`);
    }
    seen.isPromise = true;
    const timeout = limitOf(scenario, t);
    if (t.does === 'hang' || t.delay > timeout)
      pending.push({ t, at: now + timeout, end: () => giveUp(t, 'timeout') });
    else if (t.does === 'reject') pending.push({ t, at: now + t.delay, end: () => reject(t) });
    else pending.push({ t, at: now + t.delay, end: () => succeed(t, t.value) });
  }

  for (;;) {
    const isCutOff = () => aborted || caller.hasCancelled;
    while (!stopped && !isCutOff() && waiting.length > 0 && pending.length < limit) begin(waiting.shift());
    if (pending.length === 0 || isCutOff()) break;
    const next = [...pending].sort((a, b) => a.at - b.at)[0];
    now = Math.min(next.at, timeOf(scenario.signal), timeOf(scenario.caller));
    if (now === scenario.signal) aborted = true;
    else if (now === scenario.caller) caller.cancel();
    else {
      pending.splice(pending.indexOf(next), 1);
      next.end();
    }
  }
  for (const { t } of abandoned) cancel(t, aborted ? 'aborted' : 'not needed');
  if (aborted) {
    for (const { t } of pending) cancel(t, 'aborted');
    while (pending.length > 0) fail(pending.shift().t, 'aborted');
    for (const t of waiting) if (!stopped && !isSkipped(t)) fail(t, 'aborted');
  }
  const handlerHasThrown = errors === 'rethrow' && seen.reported.length > 0;
  for (const { t, at } of late.sort((a, b) => a.at - b.at)) {
    if (hasHandler && (caller.hasCancelled || at >= timeOf(scenario.caller))) continue;
    if (hasHandler) seen.reported.push([t.key, `error ${t.id}`]);
    if (!hasHandler) seen.unhandled.push(`error ${t.id}`);
    else if (errors === 'rethrow' && !handlerHasThrown) seen.unhandled.push(`handler ${t.key}`);
  }

  const ending = (end) => (caller.cancelLater(), { ...seen, end: { ...end, at: now } });
  function failing(error) {
    if (errors === 'fail-fast' && scenario.async !== 'never')
      for (const [t, { status }] of outcomes) if (status === 'fulfilled') cancel(t, 'not needed');
    return ending({ error });
  }
  if (caller.hasCancelled && thrown.size === 0) return ending({ error: 'cancelled' });
  if (caller.hasCancelled && errors === 'collect' && result !== 'settled') {
    const unstarted = waiting.filter((t) => !stopped && !isSkipped(t));
    for (const t of [...cutOff, ...pending.map(({ t }) => t), ...unstarted]) thrown.set(t, 'cancelled');
  }
  const failures = order.filter((t) => thrown.has(t)).map((t) => [t.key, thrown.get(t)]);
  if (failures.length > 0) {
    const isOne = failures.length === 1 || failures.every(([, error]) => error === 'aborted');
    return failing(isOne && !collected ? failures[0][1] : failures);
  }
  const [primary, ...later] = order.filter((t) => outcomes.get(t)?.status === 'fulfilled');
  if (scenario.isStandIn && result === 'primary' && primary) {
    const answerOf = (t) => (outcomes.get(t).value === `target ${t.id}` ? 'owner' : outcomes.get(t).value);
    // Another target is an object that has the very method, as a logger's child is.
    const isChild = (answer) =>
      scenario.targets.some((t) => answer === `target ${t.id}` && !/lack|absent/.test(t.does));
    const isLost = (t) => isChild(answerOf(t)) && answerOf(t) !== answerOf(primary);
    return later.some(isLost) ? failing('misuse') : ending({ value: answerOf(primary) });
  }
  const settled = order.filter((t) => outcomes.has(t)).map((t) => outcomes.get(t));
  return ending({ value: resultOf(result, settled, piped === undefined ? given[0] : piped) });
}

/** When a signal is aborted by the clock. */
export const timeOf = (when) => (typeof when === 'number' ? when : Infinity);

/** The caller's signal in the place that `cancel` names. Its abort reaches every target that has started. */
export function callerOf(scenario, seen, now) {
  const reachAll = (at) =>
    seen.calls.forEach((call) => cancelling(scenario, seen, () => at)(call, 'cancelled'));
  return {
    hasCancelled: scenario.caller === 'before',
    cancel() {
      if (scenario.caller === 'not given') return;
      this.hasCancelled = true;
      reachAll(now());
    },
    /** The call has ended, and the clock runs on. */
    cancelLater: () => typeof scenario.caller === 'number' && reachAll(scenario.caller),
  };
}

/** Notes why and when a target's own signal is aborted. Only one that was called has a signal. */
export const cancelling = (scenario, seen, now) => (t, why) => {
  if (scenario.cancel && seen.calls.some(({ id }) => id === t.id))
    seen.aborts[t.id] ??= { why, at: now(), callsBefore: seen.calls.length };
};

export function resultOf(result, settled, piped?) {
  const good = settled.filter(({ status }) => status === 'fulfilled');
  const all = good.map(({ value }) => value);
  return {
    none: undefined,
    all,
    keyed: new Map(good.map(({ key, value }) => [key, value])),
    first: all.find((value) => value != null),
    primary: all[0],
    every: settled.every(({ value }) => value),
    some: all.some(Boolean),
    pipe: piped,
    settled,
    this: 'owner',
    reduce: { all },
  }[result];
}
