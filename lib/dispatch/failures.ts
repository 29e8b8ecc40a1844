/** The `errors` policy: whether a dispatch goes on after a failure, and what it throws in the end. */
import { FanOutError, type Failure } from '../errors.js';
import type { CallContext } from './call-context.js';
import { cycleAmong } from './cycles.js';
import { failureAt } from './target-errors.js';

export class Failures {
  /** The failures to throw. Each is at its target's index, which puts them in calling order. */
  private readonly kept: Failure[] = [];
  private hasCollected = false;
  /** Under `'collect'`, the targets that the caller's abort has cut off. They are listed only beside a real failure. */
  private readonly cutOff: Failure[] = [];

  constructor(private readonly context: CallContext) {}

  /** Applies the policy to a target's failure. Returns whether further targets may start. */
  report(index: number, error: unknown): boolean {
    const { context } = this;
    const { errors } = context.plan;
    if (typeof errors === 'function') {
      try {
        errors.call(context.owner, failureAt(context, index, error));
        return true;
      } catch (thrown) {
        context.handlerHasThrown = true;
        this.keep(index, thrown);
        return false;
      }
    }
    this.keep(index, error);
    if (errors !== 'collect') return false;
    this.hasCollected = true;
    return true;
  }

  keep(index: number, error: unknown): void {
    if (this.context.plan.errors === 'fail-fast' && this.hasAny()) return;
    this.kept[index] = failureAt(this.context, index, error);
  }

  noteCutOff(index: number, reason: unknown): void {
    if (this.context.plan.errors === 'collect') this.cutOff[index] = failureAt(this.context, index, reason);
  }

  hasAny(): boolean {
    return this.kept.length > 0;
  }

  throwIfAny(abortReason: unknown): void {
    if (!this.hasAny()) return;
    const { label } = this.context.plan;
    const failures = Object.values(Object.assign([] as Failure[], this.cutOff, this.kept));
    const isOneError = failures.length === 1 || isOneAbort(failures, abortReason);
    if (isOneError && !this.hasCollected) throw failures[0].error;
    throw cycleAmong(failures, label) ?? new FanOutError(failures, label);
  }
}

/**
 * Tells the `errors` handler if a promise that nobody waits for rejects.
 * If the handler then throws, no caller is left to get that error. So it is an unhandled rejection, unless the
 * handler has failed the call already, and the caller knows.
 */
export function reportLate(context: CallContext, index: number, promise: unknown): void {
  const { errors } = context.plan;
  if (typeof errors !== 'function') return;
  Promise.resolve(promise).catch((error: unknown) => {
    if (context.cancellation?.isCancelled()) return;
    try {
      errors.call(context.owner, failureAt(context, index, error));
    } catch (thrown) {
      if (!context.handlerHasThrown) throw thrown;
    }
  });
}

/** However many targets an abort cuts off, its reason is one error. */
export function isOneAbort(failures: readonly Failure[], abortReason: unknown): boolean {
  return abortReason !== undefined && failures.every(({ error }) => error === abortReason);
}
