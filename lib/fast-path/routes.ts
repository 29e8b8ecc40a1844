/** Which members each fast path can serve. The engine serves the rest. */
import { isAsyncDispose } from '../dispatch/call-target.js';
import { usesAny } from '../dispatch/option-table.js';
import type { Plan } from '../dispatch/plan.js';

/** Disposal has rules of its own, and only the engine reports options that cannot go together. */
const needsEngine = ({ to, refusal, options }: Plan): boolean =>
  isAsyncDispose(to) || !!refusal || usesAny(options, ({ fastPath }) => fastPath === 'none');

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
