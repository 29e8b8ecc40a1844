/** The option `cancel`: each target gets a signal, which is aborted when the call stops waiting for that target. */
import { checkArgs } from '../options/answers.js';
import type { Plan } from '../options/plan.js';
import { holdLinks, linkNatively, linkWeakly } from '../signals/link.js';
import { abortError, onAbort, reasonOf, type Controller, type Signal } from '../signals/signals.js';
import { ignore, silence } from '../signals/streams.js';
import type { Lineup } from './lineup.js';
import { Failed } from './outcome.js';
import { callerSignalIn, checkPlace, signalIn, withSignal } from './signal-place.js';

// Every runtime has this, but the ECMAScript library does not declare it.
declare const AbortController: new () => Controller;

/** A target that has been given a signal. */
interface Started {
  readonly controller: Controller;
  /** What it returned, for as long as the call waits for that. */
  promise: Promise<unknown> | undefined;
  outcome: unknown;
  /** Whether the call has used the outcome. It may hold a `Response` that has yet to be read. */
  isTaken: boolean;
}

/** How a call ended. */
interface Ending {
  readonly hasFailed: boolean;
  readonly result: unknown;
}

export class Cancellation {
  /** The signal that the targets would have obeyed without `cancel`. It cancels the whole call. */
  readonly callerSignal: Signal | undefined;
  /** By each target's index. */
  private readonly started = new Map<number, Started>();
  private isWon = false;
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly plan: Plan,
    args: readonly unknown[],
    lineup: Lineup,
  ) {
    this.callerSignal = callerSignalIn(plan, args, lineup);
  }

  /** Whether the caller has cancelled the call. What fails after that is no target's failure. */
  isCancelled(): boolean {
    return this.callerSignal?.aborted ?? false;
  }

  /** A target's arguments, with a new signal where the user puts it. */
  addSignal(index: number, owner: unknown, args: readonly unknown[]): unknown[] {
    const { plan, callerSignal } = this;
    const { cancel } = plan;
    const controller = new AbortController();
    this.started.set(index, { controller, promise: undefined, outcome: undefined, isTaken: false });
    let signal = linkNatively(controller.signal, callerSignal);
    if (typeof cancel !== 'object') {
      return checkArgs(plan, cancel!.call(owner, [...args], signal as never), 'cancel');
    }

    checkPlace(plan, cancel, args);
    // The option `args` may have given this target another signal, which must not be lost.
    const other = signalIn(cancel, args);
    if (other && other !== callerSignal) {
      linkWeakly(controller, other);
      signal = linkNatively(signal, other);
    }
    return withSignal(cancel, args, signal);
  }

  /** Until the call ends, passes the caller's abort on: first to `endWaits`, and then to the targets. */
  listen(endWaits: () => void): void {
    const { callerSignal } = this;
    if (!callerSignal) return;
    this.stopListening = onAbort(callerSignal, () => {
      endWaits();
      for (const target of this.started.values()) {
        if (this.isWon && target.isTaken) target.controller.abort(reasonOf(callerSignal));
        else abandon(target, reasonOf(callerSignal));
      }
    });
  }

  // A target that lacks the member was given no signal, so these four may find nothing at its index.

  promiseReturned(index: number, promise: Promise<unknown>): void {
    const target = this.started.get(index);
    if (target) target.promise = promise;
  }

  /** The target's `timeout` has passed, or a signal was aborted. */
  limitReached(index: number, reason: unknown): void {
    const target = this.started.get(index);
    if (target) abandon(target, reason);
  }

  outcomeTaken(index: number, outcome: unknown): void {
    const target = this.settle(index, outcome);
    if (target) target.isTaken = true;
  }

  outcomeCameTooLate(index: number, outcome: unknown): void {
    this.settle(index, outcome);
  }

  /** The call is about to succeed. From now on the caller gets the outcomes that were taken, even after an abort. */
  callWon(): void {
    this.isWon = true;
  }

  /** Aborts the targets that the call leaves behind. The rest stay linked to the caller's signal. */
  callEnded(ending: Ending): void {
    const { callerSignal } = this;
    const linked: Controller[] = [];
    let reason: Error | undefined;
    this.stopListening?.();
    for (const target of this.started.values()) {
      const { controller, outcome } = target;
      if (this.isLeftBehind(target, ending)) {
        reason ??= abortError();
        abandon(target, reason);
      } else if (callerSignal) {
        if (!this.reachesCaller(outcome, ending)) silence(outcome, controller.signal);
        linkWeakly(controller, callerSignal, outcome instanceof Failed ? outcome.error : outcome);
        linked.push(controller);
      }
    }
    if (callerSignal) holdLinks(callerSignal, linked);
    // The reason's stack trace holds on to this object, which must not keep the outcomes.
    this.started.clear();
  }

  private settle(index: number, outcome: unknown): Started | undefined {
    const target = this.started.get(index);
    if (!target) return undefined;
    target.promise = undefined;
    target.outcome = outcome;
    return target;
  }

  /** Besides those that came too late, these are the successes of a call that fails under a quorum or `'fail-fast'`. */
  private isLeftBehind({ isTaken, outcome }: Started, { hasFailed }: Ending): boolean {
    if (!isTaken) return true;
    const { quorum, errors, waits } = this.plan;
    const dropsSuccesses = waits && (quorum !== undefined || errors === 'fail-fast');
    return hasFailed && dropsSuccesses && !(outcome instanceof Failed);
  }

  private reachesCaller(outcome: unknown, { hasFailed, result }: Ending): boolean {
    return !hasFailed && (this.plan.result.holdsValues || outcome === result);
  }
}

/** Aborts a target whose answer the caller will never get. */
function abandon({ controller, promise, outcome }: Started, reason: unknown): void {
  // A target that is too far along to stop may still answer with a stream.
  if (promise) promise.then(silence, ignore);
  else silence(outcome);
  controller.abort(reason);
}
