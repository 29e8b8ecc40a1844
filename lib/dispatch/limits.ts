/** Cutting the wait for a target short: at `timeout`, or at an abort of `signal` or of the caller's own signal. */
import { setCause, TimeoutError } from '../errors.js';
import { checkOwnLimit, readSignal, readTimeout } from '../options/callback-checks.js';
import type { Each } from '../options/options.js';
import type { Plan } from '../options/plan.js';
import { isAnswerToAbort, onAbort, reasonOf, type Signal } from '../signals/signals.js';
import { afterDelay } from '../signals/timers.js';
import type { CallContext } from './call-context.js';
import type { Cancellation } from './cancel.js';
import { isAbsent, keyAt } from './snapshot.js';
import { describeCall } from './target-errors.js';

/** The limits of one dispatch. */
export interface Limits {
  /** `each` is asked later, once the targets are chosen. */
  readonly timeout: number | Each;
  readonly signal: Signal | undefined;
}

const TIMED_OUT = Symbol('timed out');
const ABORTED = Symbol('aborted');

export const hasLimitCallback = ({ signal, timeout }: Plan): boolean =>
  signal !== undefined || typeof timeout === 'function';

export function readLimits(plan: Plan, owner: unknown, args: unknown[]): Limits {
  if (!hasLimitCallback(plan)) return plan as Limits;
  return { timeout: readTimeout(plan, owner, args), signal: readSignal(plan, owner, args) };
}

export function watchLimits({ timeout, signal }: Limits, context: CallContext): LimitWatch | undefined {
  const { cancellation } = context;
  if (timeout === Infinity && !signal && !cancelNeedsWatch(context)) return undefined;
  return new LimitWatch(
    typeof timeout === 'number' ? timeout : readEach(timeout, context),
    signal,
    cancellation,
  );
}

/** A watch ends the waits at the caller's abort, and keeps a handler from hearing what a target answers to its own. */
function cancelNeedsWatch({ cancellation, plan }: CallContext): boolean {
  if (!cancellation) return false;
  return cancellation.callerSignal !== undefined || typeof plan.errors === 'function';
}

/** Each chosen target's limit, at its index. */
function readEach({ each }: Each, { plan, owner, args, lineup }: CallContext): number[] {
  return lineup.targets.map((target, index) => {
    if (isAbsent(target)) return Infinity;
    const key = keyAt(lineup.keys, index);
    return checkOwnLimit(plan, each.call(owner, target, args, key), target, key);
  });
}

/** Holds one dispatch's timers and its abort callback, so that none is left behind. */
export class LimitWatch {
  /** For each call that is being waited for: how to end the wait, and how to cancel its timer. */
  private readonly waits = new Map<(limit?: symbol) => void, (() => void) | undefined>();
  private stopListening: (() => void) | undefined;
  private reason: unknown;

  constructor(
    /** One for all targets, or each one's at its index. */
    private readonly timeout: number | number[],
    private signal: Signal | undefined,
    private readonly cancellation: Cancellation | undefined,
  ) {}

  /** Has an abort of either signal end the waits, until the call ends. */
  listen(): void {
    const endWaits = (): void => this.endWaits(ABORTED);
    this.stopListening = this.signal && onAbort(this.signal, endWaits);
    this.cancellation?.listen(endWaits);
  }

  /** Why either signal was aborted, or `undefined` if neither has been. */
  abortReason(): unknown {
    if (this.signal?.aborted) this.reason ??= reasonOf(this.signal);
    return this.cancellation?.isCancelled() ? reasonOf(this.cancellation.callerSignal!) : this.reason;
  }

  /** Settles as `promise` does, unless a limit comes first. */
  async race(promise: Promise<unknown>, context: CallContext, index: number): Promise<unknown> {
    const timeout = typeof this.timeout === 'number' ? this.timeout : this.timeout[index];
    let reach!: (limit?: symbol) => void;
    const first = Promise.race([promise, new Promise((resolve) => (reach = resolve))]);
    this.waits.set(reach, timeout === Infinity ? undefined : afterDelay(timeout, () => reach(TIMED_OUT)));
    if (this.abortReason() !== undefined) reach(ABORTED);
    const wasCancelled = this.cancellation?.isCancelled();

    // A promise that came back rejected reaches the `catch` below in two turns, just before this is set.
    let wasPending = false;
    if (this.signal)
      void Promise.resolve()
        .then()
        .then(() => (wasPending = true));

    let outcome: unknown;
    try {
      outcome = await first;
    } catch (error) {
      // The target may have heard of the abort before we did, and rejected with an error of its own.
      const isDeadline = wasPending && this.signal?.aborted;
      if (!isDeadline && !wasCancelled) this.noteIfBeforeCancel(index, error);
      if (!isDeadline) throw error;
      outcome = ABORTED;
    } finally {
      this.waits.get(reach)?.();
      this.waits.delete(reach);
    }
    if (outcome !== ABORTED && outcome !== TIMED_OUT) return outcome;

    // Made here and not in the timer's callback, where the stack trace would not show who is waiting.
    const error = outcome === ABORTED ? this.abortReason() : timedOut(promise, context, index, timeout);
    if (outcome === TIMED_OUT) this.noteIfBeforeCancel(index, error);
    context.cancellation?.limitReached(index, error);
    throw error;
  }

  /**
   * Our listener ends every wait, so a failure that wins the race came before that, even in the same tick. But a target
   * that listens to the caller's signal itself may have heard of the abort before we did. Only its error shows that.
   */
  private noteIfBeforeCancel(index: number, error: unknown): void {
    const { cancellation } = this;
    if (cancellation?.isCancelled() && !isAnswerToAbort(error, this.abortReason()))
      cancellation.failedBeforeAbort(index);
  }

  /** @param keepsTimers Whether the calls still under way stay under `timeout`. If not, their outcomes are dropped. */
  end(keepsTimers: boolean): void {
    this.stopListening?.();
    if (!keepsTimers) this.endWaits();
    // The signal is often one of the arguments, and a TimeoutError's stack trace holds on to this watch.
    this.signal = this.stopListening = undefined;
  }

  private endWaits(limit?: symbol): void {
    for (const [reach, cancelTimer] of this.waits) {
      reach(limit);
      cancelTimer?.();
    }
  }
}

function timedOut(promise: Promise<unknown>, context: CallContext, index: number, ms: number): Error {
  const error = new TimeoutError(`${describeCall(context, index)} timed out after ${ms} ms.`);
  // Nobody waits for a late rejection, so it is kept on the error. Under `cancel` it may be that very error.
  if (!context.cancellation) promise.catch((cause: unknown) => setCause(error, cause));
  return error;
}
