/** The option `cancel`: each target gets a signal, which is aborted when the call stops waiting for that target. */
import { checkArgs } from './answers.js';
import type { Lineup } from './lineup.js';
import { holdLinks, linkNatively, linkWeakly } from './link.js';
import { Failed } from './outcome.js';
import type { Plan } from './plan.js';
import { callerSignalIn, checkPlace, signalIn, withSignal } from './signal-place.js';
import { abortError, onAbort, reasonOf, type Controller, type Signal } from './signals.js';

// Every runtime has this, but the ECMAScript library does not declare it.
declare const AbortController: new () => Controller;

export class Cancellation {
  /** The signal that the caller put in the place that `cancel` names. It cancels the whole call. */
  readonly callerSignal: Signal | undefined;
  /** One for each target that has started, at its index. */
  private readonly controllers: Controller[] = [];
  /** The outcomes that the call has taken, each at its target's index. */
  private readonly taken: unknown[] = [];
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly plan: Plan,
    args: readonly unknown[],
    lineup: Lineup,
  ) {
    this.callerSignal = callerSignalIn(plan, args, lineup);
  }

  /** Whether the caller has cancelled the call. What fails after that is no target's failure. */
  isCancelled(): boolean | undefined {
    return this.callerSignal?.aborted;
  }

  /** A target's arguments, with a new signal where the user puts it. */
  addSignal(index: number, owner: unknown, args: readonly unknown[]): unknown[] {
    const { plan, callerSignal } = this;
    const controller = (this.controllers[index] = new AbortController());
    let signal = linkNatively(controller.signal, callerSignal);
    const { cancel } = plan;
    if (typeof cancel !== 'object') {
      return checkArgs(plan, cancel!.call(owner, [...args], signal as never), 'cancel');
    }

    checkPlace(plan, cancel, args);
    // The option `args` may have put another signal in the caller's place, which must not be lost.
    const other = signalIn(cancel, args);
    if (other && other !== callerSignal) {
      linkWeakly(controller, other);
      signal = linkNatively(signal, other);
    }
    return withSignal(cancel, args, signal);
  }

  /** The call has taken this target's outcome, which may hold a `Response` that has yet to be read. */
  spare(index: number, outcome: unknown): void {
    this.taken[index] = outcome;
  }

  abort(index: number, reason: unknown): void {
    this.controllers[index]?.abort(reason);
  }

  /** Until the call ends, passes the caller's abort on: to `first`, and then to the targets. */
  listen(first: () => void): void {
    const { callerSignal, controllers } = this;
    this.stopListening =
      callerSignal &&
      onAbort(callerSignal, () => {
        first();
        controllers.forEach((controller) => controller.abort(reasonOf(callerSignal)));
      });
  }

  /** Aborts the targets that the call leaves behind, and the successes that nobody can reach if it ended early. */
  end(hasFailed: boolean): void {
    const { controllers, taken, callerSignal } = this;
    const { quorum, errors, waits } = this.plan;
    const dropsSuccesses = hasFailed && waits && (quorum || errors === 'fail-fast');
    let reason: Error | undefined;
    this.stopListening?.();
    controllers.forEach((controller, index) => {
      const outcome = taken[index];
      const isFailure = outcome instanceof Failed;
      if (!isFailure && (dropsSuccesses || !(index in taken))) controller.abort((reason ??= abortError()));
      else if (callerSignal) linkWeakly(controller, callerSignal, isFailure ? outcome.error : outcome);
    });
    if (callerSignal) holdLinks(callerSignal, controllers);
    // The reason's stack trace holds on to this object.
    controllers.length = taken.length = 0;
  }
}
