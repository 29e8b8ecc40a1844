/** The option `quorum`: a dispatch that ends once enough targets have succeeded, or too few are left. */
import { FanOutError, type Failure } from '../errors.js';
import { readQuorum } from '../options/callback-checks.js';
import type { Plan } from '../options/plan.js';
import { CallContext } from './call-context.js';
import { isSkipped } from './call-target.js';
import { isOneAbort } from './failures.js';
import type { Limits } from './limits.js';
import { lineUp } from './lineup.js';
import { Failed, MISSING } from './outcome.js';
import { Progress } from './progress.js';
import { keyAt, type Snapshot } from './snapshot.js';
import { failureAt } from './target-errors.js';

export class Vote extends Progress {
  private readonly size: number;
  protected readonly needed: number;
  protected successes = 0;
  /** How many of the chosen targets have succeeded or still may. */
  protected possible: number;
  /** The failures that came before the decision, each at its target's index. */
  private against: Failure[] = [];

  constructor(plan: Plan, owner: unknown, args: unknown[], all: Snapshot, limits: Limits) {
    const needed = readQuorum(plan, owner, all.targets.length);
    const lineup = lineUp(plan, owner, args, withoutSkipped(plan, all));
    super(new CallContext(plan, owner, args, lineup, limits.signal), limits);
    this.size = all.targets.length;
    this.needed = needed;
    this.possible = this.chosen;
    if (this.possible < needed) this.state = 'stopped';
  }

  /** A decision does not hold back the targets that `concurrency` lets start at once, even synchronous ones. */
  protected override wantsNext(): boolean {
    return this.next < this.plan.concurrency || !this.isDecided();
  }

  protected override count(index: number, outcome: unknown): void {
    if (outcome instanceof Failed) this.against[index] = failureAt(this.context, index, outcome.error);
    if (outcome instanceof Failed || outcome === MISSING) {
      this.possible--;
    } else {
      this.tally.take(index, outcome);
      this.successes++;
    }
  }

  protected override countsFailures(): boolean {
    return true;
  }

  protected override mayEndEarly(): boolean {
    return true;
  }

  protected override isDecided(): boolean {
    return this.isWon() || this.possible < this.needed;
  }

  protected override isWon(): boolean {
    return this.successes === this.needed;
  }

  protected override isLost(): boolean {
    return this.possible < this.needed && this.against.length > 0;
  }

  protected override checkCount(abortReason: unknown): void {
    const { plan, needed, size, chosen } = this;
    if (this.successes >= needed) return;
    const failures = Object.values(this.against);
    if (failures.length > 0 && isOneAbort(failures, abortReason)) throw abortReason;
    const demand = `${plan.label}: ${needed} of ${size} targets had to succeed`;
    throw new FanOutError(failures, chosen < size ? `${demand}, and ${chosen} could be called` : demand);
  }

  protected override dropData(): void {
    super.dropData();
    this.against = [];
  }
}

/** A skipped target is no success, so it is taken out before anyone is called in vain. */
function withoutSkipped(plan: Plan, all: Snapshot): Snapshot {
  if (plan.missing !== 'skip') return all;
  const indexes = [...all.targets.keys()].filter((index) => !isSkipped(plan, all.targets[index]));
  return { targets: indexes.map((i) => all.targets[i]), keys: indexes.map((i) => keyAt(all.keys, i)) };
}
