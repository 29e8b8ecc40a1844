/** The option `cancel`: each target gets a signal, which is aborted when the call stops waiting for that target. */
import { checkArgs } from '../options/callback-checks.js';
import type { Plan } from '../options/plan.js';
import { combineNatively } from '../signals/combined.js';
import { abortError, onAbort, reasonOf, type Controller, type Signal } from '../signals/signals.js';
import { partsOf, silence, streamsAmong } from '../signals/streams.js';
import { prepareForLaterAbort, type Ending, type Signalled } from './later-abort.js';
import type { Lineup } from './lineup.js';
import { Failed, givenBy } from './outcome.js';
import { callerSignalIn, checkPlace, holdRequestOf, signalIn, withSignal } from './signal-place.js';

// Every runtime has this, but the ECMAScript library does not declare it.
declare const AbortController: new () => Controller;

interface Started extends Signalled {
  /** What it returned, for as long as the call waits for that. */
  promise?: Promise<unknown>;
  /** Whether the call has used the outcome. It may hold a `Response` that has yet to be read. */
  isTaken: boolean;
}

export class Cancellation {
  /** The signal that the targets would have obeyed without `cancel`. It cancels the whole call. */
  readonly callerSignal: Signal | undefined;
  /** By each target's index. */
  private readonly started = new Map<number, Started>();
  private isWon = false;
  private failedFirst: Set<number> | undefined;
  /** Each of these takes a listener off a signal, when the call ends. */
  private readonly unsubscribes: (() => void)[] = [];

  constructor(
    private readonly plan: Plan,
    args: readonly unknown[],
    lineup: Lineup,
    deadline: Signal | undefined,
  ) {
    this.callerSignal = callerSignalIn(plan, args, lineup, deadline);
    if (this.callerSignal) holdRequestOf(this.callerSignal, plan, [args, ...(lineup.argLists ?? [])]);
  }

  /** Whether the caller has cancelled the call. */
  isCancelled(): boolean {
    return this.callerSignal?.aborted ?? false;
  }

  /** Whether this target's failure only follows from the caller's abort, and so is not its own. */
  explains(index: number): boolean {
    return this.isCancelled() && !this.failedFirst?.has(index);
  }

  /** The target had failed before the caller's abort, although we hear of it only now. */
  failedBeforeAbort(index: number): void {
    (this.failedFirst ??= new Set()).add(index);
  }

  /** A target's arguments, with a new signal where the user puts it. */
  addSignal(index: number, owner: unknown, args: readonly unknown[]): unknown[] {
    const { plan } = this;
    const { cancel } = plan;
    if (typeof cancel !== 'object') {
      return checkArgs(plan, cancel!.call(owner, [...args], this.start(index) as never), 'cancel');
    }
    checkPlace(plan, cancel, args);
    const replaced = signalIn(cancel, args);
    if (replaced) holdRequestOf(replaced, plan, [args]);
    return withSignal(cancel, args, this.start(index, replaced));
  }

  /** Until the call ends, passes the caller's abort on: first to `endWaits`, and then to the targets. */
  listen(endWaits: () => void): void {
    const { callerSignal } = this;
    if (!callerSignal) return;
    this.untilEnd(callerSignal, () => {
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

  /** Aborts the targets that the call leaves behind. The rest go on following their signals. */
  callEnded(ending: Ending): void {
    for (const unsubscribe of this.unsubscribes.splice(0)) unsubscribe();
    const spared: Started[] = [];
    let reason: Error | undefined;
    for (const target of this.started.values()) {
      if (this.isLeftBehind(target, ending)) {
        reason ??= abortError();
        abandon(target, reason);
      } else if (target.follows.length > 0) {
        spared.push(target);
      }
    }
    // The reason's stack trace holds on to this object, which must not keep the outcomes.
    this.started.clear();
    if (spared.length > 0) prepareForLaterAbort(this.plan, spared, ending);
  }

  /** @param replaced The signal in this target's arguments. If the option `args` put it there, it must not be lost. */
  private start(index: number, replaced?: Signal): Signal {
    const { callerSignal } = this;
    const controller = new AbortController();
    const follows = callerSignal ? [callerSignal] : [];
    if (replaced && replaced !== callerSignal) {
      follows.push(replaced);
      if (replaced.aborted) controller.abort(reasonOf(replaced));
      else this.untilEnd(replaced, () => controller.abort(reasonOf(replaced)));
    }
    const combined = combineNatively(controller.signal, follows);
    const followsNatively = combined !== undefined;
    this.started.set(index, { controller, follows, followsNatively, isTaken: false });
    return combined ?? controller.signal;
  }

  private untilEnd(signal: Signal, callback: () => void): void {
    this.unsubscribes.push(onAbort(signal, callback));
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
}

/** Aborts a target whose answer the caller will never get. */
function abandon({ controller, promise, outcome }: Started, reason: unknown): void {
  const silenceStreamsIn = (given: unknown): void => {
    // The reason is not the target's own, and may be the caller's object.
    if (given !== reason) silence(streamsAmong(partsOf(given)));
  };
  // A target that is too far along to stop may still give a stream, in its answer or on its error.
  if (promise) promise.then(silenceStreamsIn, silenceStreamsIn);
  else silenceStreamsIn(givenBy(outcome));
  controller.abort(reason);
}
