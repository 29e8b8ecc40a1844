/** What one dispatch was given, and how it names its targets. */
import { describeTarget, MissingMemberError, misuse, type Failure } from '../errors.js';
import { describe } from '../values.js';
import { Cancellation } from './cancel.js';
import type { Lineup } from './lineup.js';
import type { Plan } from './plan.js';
import { keyAt } from './snapshot.js';

const NO_ARGS: unknown[] = [];

export class CallContext {
  /** Under `'pipe'`, the last result that was not `undefined`. */
  piped: unknown = undefined;
  /** Whether the `errors` handler has failed this call. */
  handlerHasThrown = false;
  readonly cancellation: Cancellation | undefined;

  constructor(
    readonly plan: Plan,
    readonly owner: unknown,
    public args: readonly unknown[],
    public lineup: Lineup,
  ) {
    this.cancellation = plan.cancel && new Cancellation(plan, args, lineup);
  }

  /** Asked once for each target, at its turn. */
  argsFor(index: number): readonly unknown[] {
    const args = withPiped(this.lineup.argLists?.[index] ?? this.args, this.piped);
    return this.cancellation?.addSignal(index, this.owner, args) ?? args;
  }

  keyAt(index: number): unknown {
    return keyAt(this.lineup.keys, index);
  }

  failureAt(index: number, error: unknown): Failure {
    return { error, target: this.lineup.targets[index], key: this.keyAt(index), member: this.plan.member };
  }

  describeCall(index: number): string {
    return `${this.plan.label}: ${describeTarget(this.lineup.targets[index], this.keyAt(index))}`;
  }

  missingMember(index: number): Error {
    const { operation, to } = this.plan;
    const member = `${operation === 'read' || operation === 'write' ? 'property' : 'method'} ${describe(to)}`;
    return new MissingMemberError(
      `${this.describeCall(index)} has no ${member}. Add it, or pass missing: 'skip'.`,
    );
  }

  promiseAsAnswer(index: number): Error {
    const cause = "it returned a promise, which always counts as true under async: 'never'";
    return misuse(this.describeCall(index), cause, 'Return a boolean, or use async: true');
  }

  /** Keeps only what is needed to name a target that fails later. */
  dropArguments(): void {
    this.args = NO_ARGS;
    this.piped = undefined;
    this.lineup = { targets: this.lineup.targets, keys: this.lineup.keys };
  }
}

/** Under `'pipe'`, an earlier target's result takes the place of the first argument. */
export function withPiped(args: readonly unknown[], piped: unknown): readonly unknown[] {
  return piped === undefined ? args : [piped, ...args.slice(1)];
}
