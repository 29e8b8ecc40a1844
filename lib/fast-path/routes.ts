/** Which members each fast path can serve. The engine serves the rest. */
import { isAsyncDispose } from '../dispatch/call-target.js';
import { usesAny } from '../options/option-table.js';
import type { Plan } from '../options/plan.js';

/** Only the engine knows the rules of disposal, asks `timeout: { each }`, and reports options that clash. */
const needsEngine = ({ to, timeout, refusal, options }: Plan): boolean =>
  isAsyncDispose(to) ||
  typeof timeout === 'object' ||
  !!refusal ||
  usesAny(options, ({ fastPath }) => fastPath === 'none');

export function canGenerate(plan: Plan): boolean {
  return plan.async ? fitsPlainLoop(plan) : !needsEngine(plan);
}

/** Whether the member calls every target in order with the caller's arguments, and waits as `Promise.all` does. */
export function fitsPlainLoop(plan: Plan): boolean {
  const { operation, result, timeout, options } = plan;
  if (operation !== 'call' || result.endsAt || result.pipes) return false;
  if (usesAny(options, ({ fastPath }) => fastPath !== 'all') || typeof timeout === 'function') return false;
  return !needsEngine(plan) && (!plan.async || waitsPlainly(plan));
}

function waitsPlainly({ concurrency, timeout, errors, missing }: Plan): boolean {
  return (
    concurrency === Infinity && timeout === Infinity && typeof errors === 'string' && missing === 'throw'
  );
}
