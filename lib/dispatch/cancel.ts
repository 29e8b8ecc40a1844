/** The option `cancel`: each target gets a signal, which is aborted when the call stops waiting for that target. */
import { checkArgs } from './answers.js';
import type { Plan } from './plan.js';
import { abortError } from './signals.js';

// Every runtime has this, but the ECMAScript library does not declare it.
declare class AbortController {
  readonly signal: never;
  abort(reason: unknown): void;
}

export class Cancellation {
  /** By index, for each target that has started and whose outcome the call has not taken. */
  private readonly controllers = new Map<number, AbortController>();

  constructor(private readonly plan: Plan) {}

  /** A target's arguments, with a new signal where the user puts it. */
  addSignal(index: number, owner: unknown, args: readonly unknown[]): unknown[] {
    const controller = new AbortController();
    this.controllers.set(index, controller);
    return checkArgs(this.plan, this.plan.cancel!.call(owner, [...args], controller.signal), 'cancel');
  }

  /** The call has taken this target's outcome, which may hold a `Response` that has yet to be read. */
  spare(index: number): void {
    this.controllers.delete(index);
  }

  abort(index: number, reason: unknown): void {
    this.controllers.get(index)?.abort(reason);
  }

  abortRest(): void {
    let reason: Error | undefined;
    for (const controller of this.controllers.values()) controller.abort((reason ??= abortError()));
  }
}
