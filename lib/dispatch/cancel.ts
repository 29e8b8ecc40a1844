/** The option `cancel`: each target gets a signal, which is aborted when the call stops waiting for that target. */
import { checkArgs } from './answers.js';
import { Failed } from './call-target.js';
import type { Plan } from './plan.js';
import { abortError } from './signals.js';

// Every runtime has this, but the ECMAScript library does not declare it.
declare class AbortController {
  readonly signal: never;
  abort(reason: unknown): void;
}

export class Cancellation {
  /** One for each target that has started, at its index. */
  private controllers: AbortController[] = [];
  /** The outcomes that the call has taken, each at its target's index. */
  private taken: unknown[] = [];

  constructor(private readonly plan: Plan) {}

  /** A target's arguments, with a new signal where the user puts it. */
  addSignal(index: number, owner: unknown, args: readonly unknown[]): unknown[] {
    const controller = (this.controllers[index] = new AbortController());
    return checkArgs(this.plan, this.plan.cancel!.call(owner, [...args], controller.signal), 'cancel');
  }

  /** The call has taken this target's outcome, which may hold a `Response` that has yet to be read. */
  spare(index: number, outcome: unknown): void {
    this.taken[index] = outcome;
  }

  abort(index: number, reason: unknown): void {
    this.controllers[index]?.abort(reason);
  }

  /** Aborts the targets that the call leaves behind, and the successes that nobody can reach if it ended early. */
  end(hasFailed: boolean): void {
    const { controllers, taken } = this;
    const { quorum, errors, waits } = this.plan;
    const dropsSuccesses = hasFailed && waits && (quorum || errors === 'fail-fast');
    let reason: Error | undefined;
    this.controllers = [];
    this.taken = [];
    controllers.forEach((controller, index) => {
      const isSpared = taken[index] instanceof Failed || (index in taken && !dropsSuccesses);
      if (!isSpared) controller.abort((reason ??= abortError()));
    });
  }
}
