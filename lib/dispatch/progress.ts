/** How far one dispatch has come. The engine reports each target's outcome here, and asks what to do next. */
import { isThenable } from '../values.js';
import { checkAnswer } from './answers.js';
import type { CallContext } from './call-context.js';
import { isSkipped } from './call-target.js';
import { isCyclic } from './cycles.js';
import { Failures, reportLate } from './failures.js';
import { watchLimits, type Limits, type LimitWatch } from './limits.js';
import { Failed, MISSING } from './outcome.js';
import type { Plan } from './plan.js';
import { Tally } from './tally.js';

export interface PendingCall {
  readonly index: number;
  readonly promise: Promise<unknown>;
}

/** A dispatch goes through these in order. It may skip `'stopped'`, and never goes back. */
type State =
  /** Targets start in turn, until none is left or the caller's signal is aborted. */
  | 'open'
  /** A failure, a result or a cycle has ruled out further targets. The calls under way still count. */
  | 'stopped'
  /** `conclude` has given the result. A call that is still under way counts for nothing. */
  | 'ended';

const NO_CALLS: PendingCall[] = [];

export class Progress {
  readonly plan: Plan;
  readonly tally: Tally;
  /** The index of the next target to start. */
  next = 0;
  /** The calls that were started before the engine began to wait, and returned a promise. */
  pending = NO_CALLS;
  /** The dispatch will fail because a composite contains itself. */
  metCycle = false;

  /** How many targets were chosen. */
  protected readonly count: number;
  protected state: State = 'open';
  protected failuresSoFar: Failures | undefined = undefined;
  protected readonly watch: LimitWatch | undefined;
  private onEnd: (() => void) | undefined = undefined;

  constructor(
    readonly context: CallContext,
    limits: Limits,
  ) {
    this.plan = context.plan;
    this.count = context.lineup.targets.length;
    this.tally = new Tally(context);
    this.watch = watchLimits(limits, context);
  }

  hasNext(): boolean {
    return this.next < this.count && this.state === 'open' && this.watch?.abortReason() === undefined;
  }

  /** Takes what the next target has just returned. Gives the call back if it has to be waited for. */
  receive(outcome: unknown): PendingCall | undefined {
    const index = this.next++;
    const { context } = this;
    const { missing, waits, mindsThenables } = this.plan;
    if (outcome === MISSING) {
      if (missing === 'skip') return undefined;
      outcome = missing === 'throw' ? new Failed(context.missingMember(index)) : missing.value;
    }
    try {
      if (mindsThenables && isThenable(outcome)) {
        if (waits) return this.pendingCall(index, Promise.resolve(outcome));
        reportLate(context, index, outcome);
      }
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
    if (this.state === 'ended') return;
    const { cancellation } = this.context;
    if (cancellation && !this.isDecided()) cancellation.spare(index, outcome);
    this.tally.take(index, outcome);
    if (outcome instanceof Failed) this.fail(index, outcome.error);
    else this.succeed(index, outcome);
  }

  /** For a dispatch that may end while calls are under way, a promise that resolves when it does. */
  earlyEnd(): Promise<void> | undefined {
    if (!this.plan.quorum && this.plan.errors !== 'fail-fast') return undefined;
    return new Promise((resolve) => {
      this.onEnd = resolve;
      this.endIfOver();
    });
  }

  /** Returns the result, or throws. */
  conclude(): unknown {
    let hasFailed = true;
    try {
      this.throwIfFailed(this.watch?.abortReason());
      const result = this.tally.finish();
      hasFailed = false;
      return result;
    } finally {
      const { cancellation } = this.context;
      const { reportsLate } = this.plan;
      this.state = 'ended';
      if (this.pending.length > 0 || cancellation || reportsLate) this.dropData();
      // The waits end first, so that nobody hears what the targets answer to the abort.
      this.watch?.end(reportsLate);
      cancellation?.end(hasFailed);
    }
  }

  /** Whether further outcomes come too late to count. A few may arrive before the engine gets to `conclude`. */
  protected isDecided(): boolean {
    return this.plan.errors === 'fail-fast' && this.failuresSoFar?.hasAny() === true;
  }

  /** Whether the result can be given without waiting for the calls under way. */
  protected isOver(): boolean {
    return this.isDecided();
  }

  protected endIfOver(): void {
    if (!this.onEnd || !this.isOver()) return;
    this.onEnd();
    // Node is slow to resolve a promise twice.
    this.onEnd = undefined;
  }

  protected throwIfFailed(abortReason: unknown): void {
    if (abortReason !== undefined) {
      this.cutOff(abortReason);
      if (this.context.cancellation?.isCancelled()) throw this.watch!.abortReason();
    }
    this.failuresSoFar?.throwIfAny(abortReason);
  }

  /** A call that is still under way holds on to this object. It must not keep the arguments or results with it. */
  protected dropData(): void {
    this.context.dropArguments();
    this.tally.clear();
    this.pending = NO_CALLS;
    this.failuresSoFar = undefined;
  }

  /** Made on demand, since most dispatches have none. */
  private failures(): Failures {
    return (this.failuresSoFar ??= new Failures(this.context));
  }

  private pendingCall(index: number, promise: Promise<unknown>): PendingCall {
    if (isCyclic(promise)) {
      this.metCycle = true;
      this.state = 'stopped';
    }
    if (this.plan.concurrency > 1) this.tally.expectAnyOrder();
    return { index, promise: this.watch?.race(promise, this.context, index) ?? promise };
  }

  private succeed(index: number, value: unknown): void {
    const { context, plan } = this;
    const { result, until } = plan;
    if (result.pipes && value !== undefined) context.piped = value;
    if (result.endsAt?.(value)) this.state = 'stopped';
    try {
      if (result.testsValues && isThenable(value)) throw context.promiseAsAnswer(index);
      if (until && checkAnswer(plan, 'until', until.call(context.owner, value))) this.state = 'stopped';
    } catch (error) {
      this.stopWith(index, error);
    }
  }

  protected fail(index: number, error: unknown): void {
    if (this.context.cancellation?.isCancelled()) return;
    if (isCyclic(error)) {
      this.metCycle = true;
      this.stopWith(index, error);
    } else if (!this.failures().report(index, error)) {
      this.state = 'stopped';
    }
    this.endIfOver();
  }

  /** Fails the dispatch whatever the `errors` policy is. */
  private stopWith(index: number, error: unknown): void {
    this.state = 'stopped';
    this.failures().keep(index, error);
  }

  /** The targets that an abort kept from starting fail with its reason, as the calls under way have. */
  private cutOff(reason: unknown): void {
    const { targets } = this.context.lineup;
    for (let index = this.next; this.state === 'open' && index < this.count; index++) {
      if (!isSkipped(this.plan, targets[index])) this.settle(index, new Failed(reason));
    }
  }
}
