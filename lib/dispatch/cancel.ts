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

export class Cancellation {
  /** The signal that the targets would have obeyed without `cancel`. It cancels the whole call. */
  readonly callerSignal: Signal | undefined;
  /** Whether the call has succeeded already, so that the caller gets its answers even after an abort. */
  isWon: boolean | undefined;
  /** One for each target that has started, at its index. */
  private readonly controllers: Controller[] = [];
  /** Each target's outcome, or its promise until then. */
  private readonly answers: unknown[] = [];
  private readonly spared: (boolean | undefined)[] = [];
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
    const { cancel } = plan;
    const controller = (this.controllers[index] = new AbortController());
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

  /** @param isSpared Whether the call has taken this outcome, which may hold a `Response` that has yet to be read. */
  note(index: number, answer: unknown, isSpared?: boolean): void {
    this.answers[index] = answer;
    this.spared[index] = isSpared;
  }

  /** @param isGiven Whether the caller gets this target's answer all the same. */
  abort(index: number, reason: unknown, isGiven?: boolean): void {
    const answer = this.answers[index];
    // A target that is too far along to stop may still answer with a stream.
    if (answer instanceof Promise && this.plan.waits) answer.then(silence, ignore);
    else if (!isGiven) silence(answer);
    this.controllers[index]?.abort(reason);
  }

  /** Until the call ends, passes the caller's abort on: to `first`, and then to the targets. */
  listen(first: () => void): void {
    const { callerSignal } = this;
    this.stopListening =
      callerSignal &&
      onAbort(callerSignal, () => {
        first();
        this.controllers.forEach((_, index) =>
          this.abort(index, reasonOf(callerSignal), this.isWon && this.spared[index]),
        );
      });
  }

  /**
   * Aborts the targets that the call leaves behind, and the successes that nobody can reach if it ended early.
   * The rest stay linked to the caller's signal.
   */
  end(hasFailed: boolean, returned: unknown): void {
    const { controllers, answers, spared, callerSignal } = this;
    const { quorum, errors, waits, result } = this.plan;
    const dropsSuccesses = hasFailed && waits && (quorum || errors === 'fail-fast');
    let reason: Error | undefined;
    this.stopListening?.();
    controllers.forEach((controller, index) => {
      const answer = answers[index];
      const isFailure = answer instanceof Failed;
      if (!spared[index] || (dropsSuccesses && !isFailure)) {
        this.abort(index, (reason ??= abortError()));
      } else if (callerSignal) {
        if (hasFailed || !(result.holdsValues || answer === returned)) silence(answer, controller.signal);
        linkWeakly(controller, callerSignal, isFailure ? answer.error : answer);
      }
    });
    if (callerSignal) holdLinks(callerSignal, controllers);
    // The reason's stack trace holds on to this object, and to the variables of this function.
    controllers.length = answers.length = 0;
    returned = undefined;
  }
}
