/** What has happened so far in one dispatch. The engine reports each target's outcome here. */
import { describeTarget, MissingMemberError, type Failure } from '../errors.js';
import { describe, isThenable } from '../values.js';
import { Failed, isSkipped, MISSING, type CallContext } from './call-target.js';
import { keyAt } from './snapshot.js';
import { isCyclic } from './cycles.js';
import { Failures, reportLate } from './failures.js';
import { watchLimits, type Limits, type LimitWatch } from './limits.js';
import type { Lineup } from './lineup.js';
import { checkAnswer } from './answers.js';
import type { Plan } from './plan.js';

export interface PendingCall {
  readonly index: number;
  readonly promise: Promise<unknown>;
}

const NO_CALLS: PendingCall[] = [];

export class Progress implements CallContext {
  /** The index of the next target to start. */
  next = 0;
  /** The result as far as it is built, and how many outcomes went into it. */
  soFar: unknown;
  added = 0;
  piped: unknown = undefined;
  /** The calls that were started before the engine began to wait, and returned a promise. */
  pending = NO_CALLS;
  /** The dispatch will fail because a composite contains itself. */
  metCycle = false;

  protected stopped = false;
  protected isReleased = false;
  /** Calls that run side by side end in any order, so their outcomes wait here at their target's index. */
  private outcomes: unknown[] | undefined = undefined;
  protected failuresSoFar: Failures | undefined = undefined;
  protected readonly watch: LimitWatch | undefined;

  constructor(
    readonly plan: Plan,
    readonly owner: unknown,
    public args: readonly unknown[],
    public lineup: Lineup,
    limits: Limits,
  ) {
    this.soFar = plan.result.start(lineup.targets.length, owner, args[0]);
    this.watch = watchLimits(limits);
  }

  hasNext(): boolean {
    return this.next < this.lineup.targets.length && !this.stopped && this.watch?.abortReason() === undefined;
  }

  /** Takes what the next target has just returned. Gives the call back if it has to be waited for. */
  receive(outcome: unknown): PendingCall | undefined {
    const index = this.next++;
    const { missing, waits, reportsLate } = this.plan;
    if (outcome === MISSING) {
      if (missing === 'skip') return undefined;
      outcome = missing === 'throw' ? new Failed(this.missingMember(index)) : missing.value;
    }
    try {
      if (waits && isThenable(outcome)) return this.pendingCall(index, Promise.resolve(outcome));
      if (reportsLate && isThenable(outcome))
        reportLate(this.plan, this.owner, outcome, this.failureAt(index));
    } catch (error) {
      outcome = new Failed(error);
    }
    this.settle(index, outcome);
    return undefined;
  }

  /** Like `receive`, and keeps such a call in `pending`. */
  receiveStarted(outcome: unknown): void {
    const call = this.receive(outcome);
    if (!call) return;
    // An empty array that is pushed to takes room for 17, and often there is just one.
    if (this.pending === NO_CALLS) this.pending = [call];
    else this.pending.push(call);
  }

  /** Takes a target's final outcome: a value or a `Failed`. */
  settle(index: number, outcome: unknown): void {
    if (this.isReleased) return;
    if (this.outcomes) this.outcomes[index] = outcome;
    else this.addToResult(index, outcome);
    if (outcome instanceof Failed) this.fail(index, outcome.error);
    else this.succeed(index, outcome);
  }

  /** For a dispatch that may end while calls are under way, a promise that resolves when it does. */
  earlyEnd(): Promise<void> | undefined {
    return this.plan.errors === 'fail-fast' ? this.failures().first() : undefined;
  }

  /** Returns the result, or throws. */
  conclude(): unknown {
    try {
      this.throwIfFailed(this.watch?.abortReason());
      this.outcomes?.forEach((outcome, index) => this.addToResult(index, outcome));
      const { result } = this.plan;
      return result.end ? result.end(this.soFar, this.added, this.owner) : this.soFar;
    } finally {
      this.watch?.end();
      if (this.pending.length > 0) this.release();
    }
  }

  protected throwIfFailed(abortReason: unknown): void {
    if (abortReason !== undefined) this.cutOff(abortReason);
    this.failuresSoFar?.throwIfAny(abortReason);
  }

  /** A call that is still under way holds on to this object. It must not keep the arguments or results with it. */
  protected release(): void {
    this.stopped = this.isReleased = true;
    this.args = this.pending = NO_CALLS;
    this.lineup = { targets: this.lineup.targets, keys: this.lineup.keys };
    this.soFar = this.piped = this.outcomes = this.failuresSoFar = undefined;
  }

  /** Made on demand, since most dispatches have none. */
  private failures(): Failures {
    return (this.failuresSoFar ??= new Failures(this.plan, this.owner));
  }

  private pendingCall(index: number, promise: Promise<unknown>): PendingCall {
    if (isCyclic(promise)) this.stopped = this.metCycle = true;
    if (this.plan.concurrency > 1) this.outcomes ??= new Array(this.lineup.targets.length);
    return { index, promise: this.watch?.race(promise, () => this.describeCall(index)) ?? promise };
  }

  private succeed(index: number, value: unknown): void {
    const { result, until } = this.plan;
    if (result.pipes && value !== undefined) this.piped = value;
    if (result.endsAt?.(value)) this.stopped = true;
    if (!until) return;
    try {
      if (checkAnswer(this.plan, 'until', until.call(this.owner, value))) this.stopped = true;
    } catch (error) {
      this.stopWith(index, error);
    }
  }

  protected fail(index: number, error: unknown): void {
    if (isCyclic(error)) {
      this.metCycle = true;
      this.stopWith(index, error);
    } else if (!this.failures().report(index, this.failureAt(index, error))) {
      this.stopped = true;
    }
  }

  /** Fails the dispatch whatever the `errors` policy is. */
  private stopWith(index: number, error: unknown): void {
    this.stopped = true;
    this.failures().keep(index, this.failureAt(index, error));
  }

  /** The targets that an abort kept from starting fail with its reason, as the calls under way have. */
  private cutOff(reason: unknown): void {
    const { targets } = this.lineup;
    for (let index = this.next; !this.stopped && index < targets.length; index++) {
      if (!isSkipped(this.plan, targets[index])) this.settle(index, new Failed(reason));
    }
  }

  private addToResult(index: number, outcome: unknown): void {
    const { add, addFailure } = this.plan.result;
    const key = keyAt(this.lineup.keys, index);
    if (outcome instanceof Failed) {
      if (addFailure) this.soFar = addFailure(this.soFar, outcome.error, key, this.added++);
    } else if (add) {
      this.soFar = add(this.soFar, outcome, key, this.added++);
    }
  }

  protected failureAt(index: number, error?: unknown): Failure {
    const { targets, keys } = this.lineup;
    return { error, target: targets[index], key: keyAt(keys, index), member: this.plan.member };
  }

  private missingMember(index: number): Error {
    const { operation, to } = this.plan;
    const member = `${operation === 'read' || operation === 'write' ? 'property' : 'method'} ${describe(to)}`;
    return new MissingMemberError(
      `${this.describeCall(index)} has no ${member}. Add it, or pass missing: 'skip'.`,
    );
  }

  private describeCall(index: number): string {
    const { targets, keys } = this.lineup;
    return `${this.plan.label}: ${describeTarget(targets[index], keyAt(keys, index))}`;
  }
}
