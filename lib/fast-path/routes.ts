/** Which members each fast path can serve. The engine serves the rest. */
import { isAsyncDispose } from '../dispatch/call-target.js';
import { hasLimitCallback } from '../dispatch/limits.js';
import type { Plan } from '../dispatch/plan.js';

/** Disposal, `quorum`, `hedge` and `cancel` have rules of their own, which only the engine knows. */
const needsEngine = ({ to, quorum, hedge, cancel }: Plan): boolean =>
  isAsyncDispose(to) || (quorum ?? hedge ?? cancel) !== undefined;

export function canGenerate(plan: Plan): boolean {
  return plan.async ? fitsPlainLoop(plan) : !needsEngine(plan);
}

/** Whether the member calls every target in order with the caller's arguments, and waits as `Promise.all` does. */
export function fitsPlainLoop(plan: Plan): boolean {
  const { operation, result, reverse, where, args, until } = plan;
  const hasCallback = where || args || until || hasLimitCallback(plan);
  if (operation !== 'call' || hasCallback || reverse || result.endsAt || result.pipes) return false;
  return !needsEngine(plan) && (!plan.async || waitsPlainly(plan));
}

function waitsPlainly({ concurrency, timeout, errors, missing }: Plan): boolean {
  return (
    concurrency === Infinity && timeout === Infinity && typeof errors === 'string' && missing === 'throw'
  );
}
