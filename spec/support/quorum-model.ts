/** What a dispatch with `quorum` should do, worked out as model.ts does for the others. */
import { callerOf, cancelling, resultOf, timeOf } from './model';
import { limitOf } from './scenarios';

export function quorumModel(scenario) {
  const { errors, missing, given, concurrency, quorum, hedge, targets } = scenario;
  const share = { majority: 2, 'a third': 3 }[quorum];
  const needed = share ? Math.floor(targets.length / share) + 1 : quorum;
  const lacks = (t) => t.does === 'absent' || (t.does === 'lack' && !scenario.invoke);
  const chosen = targets.filter((t) => (!scenario.where || t.chosen) && !(missing !== 'throw' && lacks(t)));
  const order = scenario.reverse ? chosen.reverse() : chosen;
  const waitsForAll = scenario.result === 'settled';
  const hasHandler = errors === 'handler' || errors === 'rethrow';

  const seen = { calls: [], reported: [], unhandled: [], aborts: {}, isPromise: scenario.async };
  const successes = new Map();
  const failures = new Map();
  const fromHandler = new Map();
  const waiting = order.length < needed ? [] : [...order];
  /** Each call under way, with when it settles and when it times out. */
  const pending = [];
  /** The targets whose outcome came too late to count. */
  const tooLate = [];
  /** Under a hedge: how many are to start as soon as there is room, and when one more is due. */
  let owed = needed;
  let hedgeAt = Infinity;
  let isDue = false;
  let now = 0;
  let aborted = scenario.signal === 'before';

  const cancel = cancelling(scenario, seen, () => now);
  const caller = callerOf(scenario, seen, () => now);
  const isCutOff = () => aborted || caller.hasCancelled;
  const dueAt = (call) => Math.min(call.settles, call.timesOut);
  const isWon = () => !waitsForAll && successes.size === needed;
  const isDecided = () => isWon() || (!waitsForAll && order.length - failures.size < needed);
  const isOver = () => isDecided() || (!waitsForAll && fromHandler.size > 0);
  const started = () => order.length - waiting.length;
  const atOnce = hedge ? Math.min(needed, concurrency) : concurrency;
  const isWanted = () => started() < atOnce || (!isDecided() && (!hedge || owed > 0 || isDue));
  const mayStart = () => !isCutOff() && fromHandler.size === 0 && isWanted();

  function succeed(t, value) {
    if (!isDecided()) successes.set(t, value);
    else tooLate.push(t);
  }

  function fail(t, reason, cameFirst = false) {
    if (caller.hasCancelled && !cameFirst) return;
    owed++;
    if (!isDecided()) failures.set(t, reason);
    else if (!hasHandler) tooLate.push(t);
    if (hasHandler) seen.reported.push([t.key, reason]);
    if (errors === 'rethrow') fromHandler.set(t, `handler ${t.key}`);
  }

  function begin(t) {
    [owed, hedgeAt, isDue] = [Math.max(owed - 1, 0), now + (hedge || Infinity), false];
    if (t.does === 'lack' && scenario.invoke) return succeed(t, `lacking ${t.key}`);
    if (lacks(t)) return fail(t, 'missing');
    seen.calls.push({ id: t.id, args: scenario.args ? [...given, t.key] : given, at: now });
    if (t.aborts && scenario.signal && scenario.signal !== 'not given') aborted = true;
    if (t.cancels) caller.cancel();
    if (t.does === 'return') return succeed(t, t.value);
    if (t.does === 'throw') return fail(t, `error ${t.id}`);
    seen.isPromise = true;
    pending.push({
      t,
      settles: t.does === 'hang' ? Infinity : now + t.delay,
      timesOut: now + limitOf(scenario, t),
    });
  }

  for (;;) {
    while (waiting.length > 0 && pending.length < concurrency && mayStart()) begin(waiting.shift());
    if (pending.length === 0 || isCutOff() || isOver()) break;
    const [next] = [...pending].sort((a, b) => dueAt(a) - dueAt(b));
    now = Math.min(dueAt(next), hedgeAt, timeOf(scenario.signal), timeOf(scenario.caller));
    aborted = now === scenario.signal;
    if (now === scenario.caller) caller.cancel();
    if (isCutOff()) break;
    if (now < dueAt(next)) {
      [hedgeAt, isDue] = [Infinity, true];
      continue;
    }
    pending.splice(pending.indexOf(next), 1);
    if (next.settles > next.timesOut) cancel(next.t, 'timeout');
    else if (next.t.does === 'reject' && next.t.cancelsAfter) caller.cancel();
    if (next.settles > next.timesOut) fail(next.t, 'timeout');
    else if (next.t.does === 'reject') fail(next.t, `error ${next.t.id}`, true);
    else succeed(next.t, next.t.value);
  }
  if (aborted) {
    for (const { t } of pending) cancel(t, 'aborted');
    while (pending.length > 0) fail(pending.shift().t, 'aborted');
    for (const t of waiting) if (!isWon() && fromHandler.size === 0) fail(t, 'aborted');
  }

  if (scenario.cancel) {
    const hasFailed = successes.size < needed || fromHandler.size > 0;
    const unreachable = hasFailed ? successes.keys() : [];
    for (const t of [...tooLate, ...pending.splice(0).map(({ t }) => t), ...unreachable])
      cancel(t, 'not needed');
  }

  // The call has ended. For a handler, the targets still under way stay under `timeout`.
  seen.timersAtEnd = hasHandler ? pending.filter(({ timesOut }) => timesOut < Infinity).length : 0;
  for (const { t, settles, timesOut } of pending.sort((a, b) => dueAt(a) - dueAt(b) || 0)) {
    const isLate = settles > timesOut;
    if (!hasHandler || (t.does !== 'reject' && !isLate)) continue;
    seen.reported.push([t.key, isLate ? 'timeout' : `error ${t.id}`]);
    if (errors === 'rethrow' && fromHandler.size === 0) seen.unhandled.push(`handler ${t.key}`);
  }

  const inOrder = (map) => order.filter((t) => map.has(t)).map((t) => [t.key, map.get(t)]);
  const ending = (end) => (caller.cancelLater(), { ...seen, end: { ...end, at: now } });
  const thrown = inOrder(fromHandler);
  if (thrown.length > 0) return ending({ error: thrown.length === 1 ? thrown[0][1] : thrown });
  const wasLost = failures.size > 0 && order.length - failures.size < needed;
  if (caller.hasCancelled && !isWon() && !wasLost) return ending({ error: 'cancelled' });
  if (successes.size >= needed) {
    const settled = order.flatMap((t) => {
      if (successes.has(t)) return { key: t.key, status: 'fulfilled', value: successes.get(t) };
      return waitsForAll ? { key: t.key, status: 'rejected', reason: failures.get(t) } : [];
    });
    return ending({ value: resultOf(scenario.result, settled) });
  }
  const isOneAbort = failures.size > 0 && [...failures.values()].every((error) => error === 'aborted');
  return ending({ error: isOneAbort ? 'aborted' : inOrder(failures) });
}
