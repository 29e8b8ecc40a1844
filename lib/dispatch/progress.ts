/** How far one dispatch has come. The engine reports each target's outcome here, and asks what to do next. */
import { checkAnswer } from '../options/callback-checks.js';
import type { Plan } from '../options/plan.js';
import { isThenable } from '../values.js';
import type { CallContext } from './call-context.js';
import { isSkipped } from './call-target.js';
import { isCyclic } from './cycles.js';
import { Failures, reportLate } from './failures.js';
import { watchLimits, type Limits, type LimitWatch } from './limits.js';
import { Failed, MISSING } from './outcome.js';
import { Tally } from './tally.js';
import { missingMember, promiseAsAnswer } from './target-errors.js';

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
  protected readonly chosen: number;
  protected state: State = 'open';
  /** Made on demand, since most dispatches have none. */
  private failures: Failures | undefined = undefined;
  private readonly watch: LimitWatch | undefined;
  private onEnd: (() => void) | undefined = undefined;

  constructor(
    readonly context: CallContext,
    limits: Limits,
  ) {
    this.plan = context.plan;
    this.chosen = context.lineup.targets.length;
    this.tally = new Tally(context);
    this.watch = watchLimits(limits, context);
  }

  listenForAborts(): void {
    this.watch?.listen();
  }

  hasNext(): boolean {
    return this.mayStart() && this.wantsNext();
  }

  /** Takes what the next target has just returned. Gives the call back if it has to be waited for. */
  receive(outcome: unknown): PendingCall | undefined {
    const index = this.next++;
    const { context } = this;
    const { missing, waits, mindsThenables, result } = this.plan;
    this.onStart();
    if (outcome === MISSING && missing !== 'skip') {
      outcome = missing === 'throw' ? new Failed(missingMember(context, index)) : missing.value;
    }
    try {
      if (mindsThenables && isThenable(outcome)) {
        const target = context.lineup.targets[index];
        const heldBack = result.holdBack?.(outcome, target, this.tally.soFar, this.pending.length > 0);
        if (heldBack) outcome = heldBack;
        else if (waits) return this.pendingCall(index, Promise.resolve(outcome));
        else reportLate(context, index, outcome);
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
    // A push to an empty array makes V8 reserve room for many more, and often only one call is pending.
    if (this.pending === NO_CALLS) this.pending = [call];
    else this.pending.push(call);
  }

  /** Takes every final outcome: a value, a `Failed`, or `MISSING` for a target that is skipped. */
  settle(index: number, outcome: unknown): void {
    const { cancellation } = this.context;
    const isFailure = outcome instanceof Failed;
    // A handler hears even of a failure that is too late to count.
    const isHeard = isFailure && typeof this.plan.errors === 'function';
    if (this.state === 'ended') {
      if (isHeard) reportLate(this.context, index, Promise.reject(outcome.error));
      return;
    }

    const counts = !this.isDecided();
    const isCutOff = isFailure && cancellation?.explains(index) === true;
    if (counts && !isCutOff) this.count(index, outcome);
    if (counts || isHeard) cancellation?.outcomeTaken(index, outcome);
    else cancellation?.outcomeCameTooLate(index, outcome);
    if (this.isWon()) cancellation?.callWon();

    if (isFailure) this.fail(index, outcome.error, isCutOff);
    else if (counts && outcome !== MISSING) this.succeed(index, outcome);

    this.endIfOver();
    this.onChange();
  }

  /** For a dispatch that may end while calls are under way, a promise that resolves when it does. */
  earlyEnd(): Promise<void> | undefined {
    if (!this.mayEndEarly()) return undefined;
    return new Promise((resolve) => {
      this.onEnd = resolve;
      this.endIfOver();
    });
  }

  /** Returns the result, or throws. */
  conclude(): unknown {
    const { context, plan, watch } = this;
    const { cancellation } = context;
    let hasFailed = true;
    let result: unknown;
    try {
      const abortReason = this.isWon() ? undefined : watch?.abortReason();
      if (abortReason !== undefined) this.cutOff(abortReason);
      this.failures?.throwIfAny(abortReason);
      if (abortReason !== undefined && cancellation?.isCancelled() && !this.isLost())
        throw watch!.abortReason();
      this.checkCount(abortReason);
      result = this.tally.finish();
      hasFailed = false;
      return result;
    } finally {
      this.state = 'ended';
      if (this.pending.length > 0 || cancellation || plan.reportsLate) this.dropData();
      // The waits end first, so that nobody hears what the targets answer to the abort.
      watch?.end(plan.reportsLate);
      cancellation?.callEnded({ hasFailed, result });
    }
  }

  // A kind of call, such as a quorum, overrides the methods from here to `dropData`.

  /** Whether the next target should start now, if there is room for it. */
  protected wantsNext(): boolean {
    return true;
  }

  /** Counts an outcome that came in time. */
  protected count(index: number, outcome: unknown): void {
    if (outcome !== MISSING) this.tally.take(index, outcome);
  }

  /** Whether `count` keeps failures too, so that one of them does not fail the call. */
  protected countsFailures(): boolean {
    return this.plan.result.holdsFailures ?? false;
  }

  /** Whether the call may end while targets are under way. */
  protected mayEndEarly(): boolean {
    return this.plan.errors === 'fail-fast';
  }

  /** Whether further outcomes come too late to count. A few may arrive before the engine gets to `conclude`. */
  protected isDecided(): boolean {
    return this.plan.errors === 'fail-fast' && this.hasFailed();
  }

  /** Whether the call has succeeded already, so that an abort cannot undo it. */
  protected isWon(): boolean {
    return false;
  }

  /** Whether failures have left too few targets for the call to succeed. */
  protected isLost(): boolean {
    return false;
  }

  /** Throws if the outcomes are not enough, although none of them has failed the call. */
  protected checkCount(_abortReason: unknown): void {}

  /** A target has been called, and what it gave is about to be taken. */
  protected onStart(): void {}

  /** A promise or an outcome has been taken. */
  protected onChange(): void {}

  /** A call that is still under way holds on to this object. It must not keep the arguments or results with it. */
  protected dropData(): void {
    this.context.dropArguments();
    this.tally.clear();
    this.pending = NO_CALLS;
    this.failures = undefined;
  }

  /** Whether a target is left that no failure, result or abort has ruled out. */
  protected mayStart(): boolean {
    return this.next < this.chosen && this.state === 'open' && this.watch?.abortReason() === undefined;
  }

  private hasFailed(): boolean {
    return this.failures?.hasAny() ?? false;
  }

  private endIfOver(): void {
    // An abort ends every wait at once. The handler should hear of them all while it can still fail the call.
    if (!this.onEnd || this.watch?.abortReason() !== undefined) return;
    // A cycle fails the call whatever was decided, so its error is waited for.
    const isOver = this.hasFailed() || (this.isDecided() && !this.metCycle);
    if (!isOver) return;
    this.onEnd();
    // Node is slow to resolve a promise twice.
    this.onEnd = undefined;
  }

  /** The targets that an abort kept from starting fail with its reason, as the calls under way have. */
  private cutOff(reason: unknown): void {
    const { lineup } = this.context;
    for (let index = this.next; this.state === 'open' && index < this.chosen; index++) {
      if (!isSkipped(this.plan, lineup.targets[index])) this.settle(index, new Failed(reason));
    }
  }

  private pendingCall(index: number, promise: Promise<unknown>): PendingCall {
    if (isCyclic(promise)) {
      this.metCycle = true;
      this.state = 'stopped';
    }
    if (this.plan.concurrency > 1) this.tally.expectAnyOrder();
    this.context.cancellation?.promiseReturned(index, promise);
    const call = { index, promise: this.watch?.race(promise, this.context, index) ?? promise };
    this.onChange();
    return call;
  }

  private succeed(index: number, value: unknown): void {
    const { context, plan } = this;
    const { result, until } = plan;
    if (result.pipes && value !== undefined) context.piped = value;
    if (result.endsAt?.(value)) this.state = 'stopped';
    try {
      if (result.testsValues && isThenable(value)) throw promiseAsAnswer(context, index);
      if (until && checkAnswer(plan, 'until', until.call(context.owner, value))) this.state = 'stopped';
    } catch (error) {
      this.stopWith(index, error);
    }
  }

  /** A target has failed. The `errors` policy says what follows, unless the caller's abort has cut it off. */
  private fail(index: number, error: unknown, isCutOff: boolean): void {
    if (isCyclic(error)) return this.stopWith(index, error);
    // Only a handler has any use for a failure that `count` has kept.
    if (this.countsFailures() && typeof this.plan.errors !== 'function') return;
    this.failures ??= new Failures(this.context);
    if (isCutOff) return this.failures.noteCutOff(index, this.watch!.abortReason());
    const goesOn = this.failures.report(index, error);
    if (!goesOn) this.state = 'stopped';
  }

  /** Fails the dispatch whatever the `errors` policy is. */
  private stopWith(index: number, error: unknown): void {
    if (isCyclic(error)) this.metCycle = true;
    this.state = 'stopped';
    this.failures ??= new Failures(this.context);
    this.failures.keep(index, error);
  }
}
