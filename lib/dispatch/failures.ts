/** The `errors` policy: whether a dispatch goes on after a failure, and what it throws in the end. */
import { FanOutError, type Failure } from '../errors.js';
import { cycleAmong } from './cycles.js';
import type { Plan } from './plan.js';

export class Failures {
  /** The failures to throw. Each is at its target's index, which puts them in calling order. */
  private readonly kept: Failure[] = [];
  private hasCollected = false;
  private onFirst: (() => void) | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly owner: unknown,
  ) {}

  /** Applies the policy to a target's failure. Returns whether further targets may start. */
  report(index: number, failure: Failure): boolean {
    const { errors, result } = this.plan;
    if (typeof errors === 'function') {
      try {
        errors.call(this.owner, failure);
        return true;
      } catch (error) {
        this.keep(index, { ...failure, error });
        return false;
      }
    }
    if (result.holdsFailures) return true;
    this.keep(index, failure);
    this.hasCollected = errors === 'collect';
    return errors === 'collect';
  }

  keep(index: number, failure: Failure): void {
    if (this.plan.errors === 'fail-fast' && this.hasAny()) return;
    this.kept[index] = failure;
    this.onFirst?.();
  }

  hasAny(): boolean {
    return this.kept.length > 0;
  }

  /** Resolves as soon as there is a failure to throw. */
  first(): Promise<void> {
    return new Promise((resolve) => {
      if (this.hasAny()) resolve();
      else this.onFirst = resolve;
    });
  }

  throwIfAny(abortReason: unknown): void {
    if (!this.hasAny()) return;
    const { label } = this.plan;
    const failures = Object.values(this.kept);
    const isOneError = failures.length === 1 || isOneAbort(failures, abortReason);
    if (isOneError && !this.hasCollected) throw failures[0].error;
    throw cycleAmong(failures, label) ?? new FanOutError(failures, label);
  }
}

/**
 * Tells the `errors` handler if a promise that nobody waits for rejects.
 * If the handler then throws, no caller is left to get that error, so it is an unhandled rejection.
 */
export function reportLate({ errors }: Plan, owner: unknown, promise: unknown, failure: Failure): void {
  if (typeof errors !== 'function') return;
  Promise.resolve(promise).catch((error: unknown) => errors.call(owner, { ...failure, error }));
}

/** However many targets an abort cuts off, its reason is one error. */
export function isOneAbort(failures: readonly Failure[], abortReason: unknown): boolean {
  return abortReason !== undefined && failures.every(({ error }) => error === abortReason);
}
