/** What one dispatch was given. */
import type { Plan } from '../options/plan.js';
import type { Signal } from '../signals/signals.js';
import { Cancellation } from './cancel.js';
import type { Lineup } from './lineup.js';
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
    deadline?: Signal,
  ) {
    this.cancellation = plan.cancel ? new Cancellation(plan, args, lineup, deadline) : undefined;
  }

  /** Asked once for each target, at its turn. */
  argsFor(index: number): readonly unknown[] {
    const { plan, lineup } = this;
    let args = withPiped(lineup.argLists?.[index] ?? this.args, this.piped);
    if (plan.turns)
      args = plan.turns.split(args, this.owner, lineup.targets[index], keyAt(lineup.keys, index));
    return this.cancellation?.addSignal(index, this.owner, args) ?? args;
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
