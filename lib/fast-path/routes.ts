/** Which members each fast path can serve. The engine serves the rest. */
import { isAsyncDispose } from '../dispatch/call-target.js';
import { rowsInUse, type Row } from '../options/option-table.js';
import type { Plan } from '../options/plan.js';

export function canGenerate(plan: Plan): boolean {
  return plan.async ? fitsPlainLoop(plan) : fastPathFor(plan) !== 'none';
}

/** Whether the member calls every target in order with the caller's arguments, and waits as `Promise.all` does. */
export function fitsPlainLoop(plan: Plan): boolean {
  const { operation, result } = plan;
  if (operation !== 'call' || result.endsAt || result.pipes) return false;
  return fastPathFor(plan) === 'all' && (!plan.async || waitsPlainly(plan));
}

/** The narrowest answer that the table gives for any of the member's options. */
function fastPathFor({ to, refusal, turns, options }: Plan): Row['fastPath'] {
  // Only the engine knows the rules of disposal, splits arguments, and reports options that clash.
  if (isAsyncDispose(to) || turns || refusal) return 'none';
  const answers = rowsInUse(options).map(({ fastPath }) => fastPath);
  if (answers.includes('none')) return 'none';
  return answers.includes('codegen') ? 'codegen' : 'all';
}

/** A fast path waits for the promises of an `async` member itself, and does so only in this one way. */
function waitsPlainly({ concurrency, timeout, errors, missing }: Plan): boolean {
  return (
    concurrency === Infinity && timeout === Infinity && typeof errors === 'string' && missing === 'throw'
  );
}
