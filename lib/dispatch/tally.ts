/** Builds one dispatch's result from its targets' outcomes, in calling order. */
import type { CallContext } from './call-context.js';
import { Failed } from './outcome.js';
import { keyAt } from './snapshot.js';

export class Tally {
  /** The result as far as it is built, and how many outcomes went into it. */
  soFar: unknown;
  added = 0;
  /** Outcomes that wait at their target's index until the end. */
  private outcomes: unknown[] | undefined = undefined;

  constructor(private readonly context: CallContext) {
    const { plan, lineup, owner, args } = context;
    this.soFar = plan.result.start(lineup.targets.length, owner, args[0]);
  }

  /** From now on calls run side by side, and may end in any order. */
  expectAnyOrder(): void {
    this.outcomes ??= new Array(this.context.lineup.targets.length);
  }

  take(index: number, outcome: unknown): void {
    if (this.outcomes) this.outcomes[index] = outcome;
    else this.add(index, outcome);
  }

  finish(): unknown {
    const { outcomes } = this;
    const { plan, owner } = this.context;
    // Faster than `forEach`. A target that was skipped or never started has left a hole.
    for (let index = 0; outcomes && index < outcomes.length; index++) {
      if (index in outcomes) this.add(index, outcomes[index]);
    }
    return plan.result.end ? plan.result.end(this.soFar, this.added, owner) : this.soFar;
  }

  clear(): void {
    this.soFar = this.outcomes = undefined;
  }

  private add(index: number, outcome: unknown): void {
    const { plan, lineup } = this.context;
    const { add, addFailure } = plan.result;
    if (outcome instanceof Failed) {
      if (addFailure)
        this.soFar = addFailure(this.soFar, outcome.error, keyAt(lineup.keys, index), this.added++);
    } else if (add) {
      this.soFar = add(this.soFar, outcome, keyAt(lineup.keys, index), this.added++, lineup.targets[index]);
    }
  }
}
