/** The option `quorum`: a dispatch that ends once enough targets have succeeded, or too few are left. */
import { FanOutError, type Failure } from '../errors.js';
import { checkNeeded } from './answers.js';
import { CallContext } from './call-context.js';
import { isSkipped } from './call-target.js';
import { isCyclic } from './cycles.js';
import { isOneAbort, reportLate } from './failures.js';
import type { Limits } from './limits.js';
import { lineUp } from './lineup.js';
import { Failed, MISSING } from './outcome.js';
import type { Plan } from './plan.js';
import { Progress, type PendingCall } from './progress.js';
import { keyAt, type Snapshot } from './snapshot.js';
import { checkQuorum } from './validation.js';

export class Vote extends Progress {
  private readonly size: number;
  protected readonly needed: number;
  protected successes = 0;
  /** How many of the chosen targets have succeeded or still may. */
  protected possible: number;
  /** The failures that came before the decision, each at its target's index. */
  private against: Failure[] = [];

  constructor(plan: Plan, owner: unknown, args: unknown[], all: Snapshot, limits: Limits) {
    // Options from several places may clash. Found here, that makes an `async` member reject and not throw.
    checkQuorum(plan.label, plan.options);
    const needed = readQuorum(plan, owner, all.targets.length);
    const lineup = lineUp(plan, owner, args, withoutSkipped(plan, all));
    super(new CallContext(plan, owner, args, lineup), limits);
    this.size = all.targets.length;
    this.needed = needed;
    this.possible = this.count;
    if (this.possible < needed) this.state = 'stopped';
  }

  /** A decision does not hold back the targets that `concurrency` lets start at once, even synchronous ones. */
  override hasNext(): boolean {
    return super.hasNext() && (this.next < this.plan.concurrency || !this.isDecided());
  }

  override receive(outcome: unknown): PendingCall | undefined {
    // This target has lost its member since the dispatch began.
    if (outcome === MISSING && this.plan.missing === 'skip' && !this.isDecided()) {
      this.possible--;
      this.endIfOver();
    }
    return super.receive(outcome);
  }

  override settle(index: number, outcome: unknown): void {
    if (outcome instanceof Failed) {
      this.countFailure(index, outcome);
    } else if (!this.isDecided()) {
      // Counted afterwards, or the deciding success would itself seem to come too late.
      super.settle(index, outcome);
      this.successes++;
    }
    this.endIfOver();
  }

  protected override throwIfFailed(abortReason: unknown): void {
    // An abort cannot undo a quorum that was reached.
    const isReached = this.successes === this.needed;
    super.throwIfFailed(isReached ? undefined : abortReason);
    if (isReached) return;
    const failures = Object.values(this.against);
    if (failures.length > 0 && isOneAbort(failures, abortReason)) throw abortReason;
    throw new FanOutError(failures, this.describeMiss());
  }

  protected override dropData(): void {
    super.dropData();
    this.against = [];
  }

  private countFailure(index: number, failed: Failed): void {
    const { error } = failed;
    const hasHandler = typeof this.plan.errors === 'function';
    if (this.state === 'ended') {
      if (hasHandler) reportLate(this.context, index, Promise.reject(error));
      return;
    }
    if (hasHandler || !this.isDecided()) this.context.cancellation?.spare(index, failed);
    if (!this.isDecided()) {
      this.possible--;
      this.against[index] = this.context.failureAt(index, error);
    }
    if (hasHandler || isCyclic(error)) this.fail(index, error);
  }

  protected override isDecided(): boolean {
    return this.successes === this.needed || this.possible < this.needed;
  }

  protected override isOver(): boolean {
    // An abort ends every wait at once. The handler should hear of them all while it can still fail the call.
    if (this.watch?.abortReason() !== undefined) return false;
    // A handler's throw or a cycle fails the call however the vote goes, so a cycle's error is waited for.
    return this.failuresSoFar?.hasAny() || (this.isDecided() && !this.metCycle);
  }

  private describeMiss(): string {
    const demand = `${this.plan.label}: ${this.needed} of ${this.size} targets had to succeed`;
    return this.count < this.size ? `${demand}, and ${this.count} could be called` : demand;
  }
}

function readQuorum(plan: Plan, owner: unknown, size: number): number {
  const { quorum } = plan;
  if (quorum === 'majority') return Math.floor(size / 2) + 1;
  return checkNeeded(plan, typeof quorum === 'function' ? quorum.call(owner, size) : quorum, size);
}

/** A skipped target is no success, so it is taken out before anyone is called in vain. */
function withoutSkipped(plan: Plan, all: Snapshot): Snapshot {
  if (plan.missing !== 'skip') return all;
  const indexes = [...all.targets.keys()].filter((index) => !isSkipped(plan, all.targets[index]));
  return { targets: indexes.map((i) => all.targets[i]), keys: indexes.map((i) => keyAt(all.keys, i)) };
}
