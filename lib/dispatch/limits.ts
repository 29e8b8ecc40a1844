/** `timeout` and `signal`: the two ways in which the wait for a target is cut short. */
import { misuse, setCause, TimeoutError } from '../errors.js';
import { describe } from '../values.js';
import { duration } from './options.js';
import type { Plan } from './plan.js';
import { isSignal, onAbort, type Signal } from './signals.js';
import { afterDelay } from './timers.js';

/** The limits of one dispatch. */
export interface Limits {
  readonly timeout: number;
  readonly signal: Signal | undefined;
}

const TIMED_OUT = Symbol('timed out');
const ABORTED = Symbol('aborted');

export const hasLimitCallback = ({ signal, timeout }: Plan): boolean =>
  signal !== undefined || typeof timeout === 'function';

export function readLimits(plan: Plan, owner: unknown, args: unknown[]): Limits {
  if (!hasLimitCallback(plan)) return plan as Limits;
  return {
    timeout:
      typeof plan.timeout === 'number' ? plan.timeout : checkTimeout(plan, plan.timeout.call(owner, args)),
    signal: plan.signal && checkSignal(plan, plan.signal.call(owner, args)),
  };
}

export function watchLimits({ timeout, signal }: Limits): LimitWatch | undefined {
  return timeout === Infinity && !signal ? undefined : new LimitWatch(timeout, signal);
}

/** Holds one dispatch's timers and abort callbacks, so that none outlives it. */
export class LimitWatch {
  private readonly cancels = new Set<() => void>();

  constructor(
    private readonly timeout: number,
    readonly signal: Signal | undefined,
  ) {
    // Listening before any target does means that an abort fails a call with the signal's reason, even if the
    // target has the signal too and rejects with an error of its own.
    if (signal) this.cancels.add(onAbort(signal, () => {}));
  }

  /** Settles as `promise` does, unless a limit comes first. */
  async race(promise: Promise<unknown>, describeCall: () => string): Promise<unknown> {
    const { timeout, signal } = this;
    const cancels: (() => void)[] = [];
    const limit = new Promise((reach) => {
      if (timeout !== Infinity) cancels.push(afterDelay(timeout, () => reach(TIMED_OUT)));
      if (signal) cancels.push(onAbort(signal, () => reach(ABORTED)));
    });
    for (const cancel of cancels) this.cancels.add(cancel);

    try {
      const outcome = await Promise.race([promise, limit]);
      if (outcome === ABORTED) throw signal!.reason;
      if (outcome !== TIMED_OUT) return outcome;
      // Made here and not in the timer's callback, where the stack trace would not show who is waiting.
      const error = new TimeoutError(`${describeCall()} timed out after ${timeout} ms.`);
      // Nobody waits for a late rejection, so it is kept on the error that was reported.
      promise.catch((cause: unknown) => setCause(error, cause));
      throw error;
    } finally {
      for (const cancel of cancels) if (this.cancels.delete(cancel)) cancel();
    }
  }

  end(): void {
    for (const cancel of this.cancels) cancel();
    this.cancels.clear();
  }
}

function checkTimeout({ label }: Plan, timeout: unknown): number {
  const [accepts, expected] = duration;
  if (timeout === undefined) return Infinity;
  if (accepts(timeout)) return timeout as number;
  throw misuse(label, `"timeout" returned ${describe(timeout)}`, `Return ${expected}, or undefined`);
}

/** `null` counts as none, as it does for `fetch`. */
function checkSignal({ label }: Plan, signal: unknown): Signal | undefined {
  if (signal === undefined || signal === null) return undefined;
  if (isSignal(signal)) return signal;
  throw misuse(label, `"signal" returned ${describe(signal)}`, 'Return an AbortSignal, or undefined');
}
