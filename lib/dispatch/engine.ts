/** The rules of a dispatch: order, failure and waiting. */
import {
  describeTarget,
  FanOutError,
  MissingMemberError,
  setCause,
  TimeoutError,
  type Failure,
} from '../errors.js';
import { describe, isThenable, type Indexable } from '../values.js';
import { collectionOf, isAbsent, snapshot } from './collection.js';
import { lineUp, type Lineup } from './lineup.js';
import { enter, isCyclic, leave, markCyclic, type Frame } from './nesting.js';
import { call, MISSING, type Plan } from './plan.js';
import { Failed, keyAt, type Tally } from './results.js';
import { within } from './timeout.js';

export function dispatch(plan: Plan, owner: unknown, args: unknown[]): unknown {
  try {
    const lineup = lineUp(plan, owner, args, snapshot(plan, collectionOf(plan, owner)));
    const result = new Dispatch(plan, owner, args, lineup).run();
    return plan.async ? Promise.resolve(result) : result;
  } catch (error) {
    if (!plan.async) throw error;
    const rejection = Promise.reject(error);
    return isCyclic(error) ? markCyclic(rejection) : rejection;
  }
}

/** An outcome is what one target gave: a value, a thenable, `MISSING` or a `Failed`. */
export class Dispatch implements Frame, Tally {
  readonly keys: Lineup['keys'];
  target: unknown;

  private next = 0;
  private pending = 0;
  private halted = false;
  private metCycle = false;
  private piped: unknown;
  /** The failures to throw, each at its target's index. */
  private failures: Failure[] | undefined;
  private resolve: ((result: unknown) => void) | undefined;
  private reject: ((error: unknown) => void) | undefined;

  constructor(
    readonly plan: Plan,
    readonly owner: unknown,
    readonly args: readonly unknown[],
    private readonly lineup: Lineup,
    readonly outcomes: unknown[] = new Array(lineup.targets.length),
  ) {
    this.keys = lineup.keys;
  }

  /** Returns the result, or a promise of it if a target has returned a thenable. */
  run(): unknown {
    this.advance();
    if (this.pending === 0) return this.finish();
    const promise = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    return this.metCycle ? markCyclic(promise) : promise;
  }

  /** Takes over from generated code, which has called the targets up to and including `index`. */
  resume(index: number, outcome: unknown): unknown {
    this.next = index + 1;
    this.receive(index, outcome);
    return this.run();
  }

  /** Starts as many targets as may start now. */
  private advance(): void {
    const { plan, lineup } = this;
    const depth = enter(this);
    try {
      while (!this.halted && this.next < lineup.targets.length && this.pending < plan.concurrency) {
        const index = this.next++;
        this.receive(index, this.attempt(index));
      }
    } finally {
      leave(depth);
    }
  }

  private attempt(index: number): unknown {
    const target = (this.target = this.lineup.targets[index]);
    if (isAbsent(target)) return MISSING;
    const given = this.lineup.argLists?.[index] ?? this.args;
    const args = this.piped === undefined ? given : [this.piped, ...given.slice(1)];
    try {
      return this.plan.operation.perform(target as Indexable, args, this.plan);
    } catch (error) {
      return new Failed(error);
    }
  }

  private receive(index: number, outcome: unknown): void {
    const { missing, operation } = this.plan;
    if (outcome === MISSING) {
      if (missing === 'skip') return;
      if (missing === 'throw') return this.fail(index, this.missingMember(index));
      outcome = missing.value;
    }
    try {
      if (operation.waits && isThenable(outcome)) return this.wait(index, Promise.resolve(outcome));
    } catch (error) {
      outcome = new Failed(error);
    }
    if (outcome instanceof Failed) this.fail(index, outcome.error);
    else this.succeed(index, outcome);
  }

  private wait(index: number, promise: Promise<unknown>): void {
    const { timeout } = this.plan;
    if (isCyclic(promise)) this.halted = this.metCycle = true;
    if (timeout !== Infinity) promise = within(timeout, promise, () => this.timedOut(index));
    promise.then(
      (value) => {
        this.succeed(index, value);
        this.wake();
      },
      (error: unknown) => {
        this.fail(index, error);
        this.wake();
      },
    );
    this.pending++;
  }

  private wake(): void {
    this.pending--;
    try {
      if (this.next < this.lineup.targets.length) this.advance();
      if (this.pending === 0) this.resolve!(this.finish());
    } catch (error) {
      this.reject!(error);
    }
  }

  private succeed(index: number, value: unknown): void {
    const { endsAt, pipes } = this.plan.result;
    this.outcomes[index] = value;
    if (endsAt?.(value)) this.halted = true;
    if (pipes && value !== undefined) this.piped = value;
  }

  private fail(index: number, error: unknown): void {
    const { errors, result, member } = this.plan;
    const failure = { error, target: this.lineup.targets[index], key: keyAt(this.keys, index), member };
    this.outcomes[index] = new Failed(error);
    if (isCyclic(error)) {
      this.metCycle = true;
      this.raise(index, failure, true);
    } else if (typeof errors === 'function') {
      try {
        errors.call(this.owner, failure);
      } catch (thrown) {
        this.raise(index, { ...failure, error: thrown }, true);
      }
    } else if (!result.holdsFailures) {
      this.raise(index, failure, errors === 'stop');
    }
  }

  private raise(index: number, failure: Failure, halt: boolean): void {
    (this.failures ??= [])[index] = failure;
    this.halted ||= halt;
  }

  private finish(): unknown {
    const { label, errors, result } = this.plan;
    if (!this.failures) return result.finish(this);

    const failures = Object.values(this.failures);
    const cycle = failures.find(({ error }) => isCyclic(error))?.error as Error | undefined;
    if (!cycle)
      throw failures.length > 1 || errors === 'collect'
        ? new FanOutError(failures, label)
        : failures[0].error;

    // The misuse stays on top under every policy. What else failed on the way becomes its cause.
    const others = failures.filter(({ error }) => error !== cycle);
    const inner = (cycle.cause as FanOutError | undefined)?.failures ?? [];
    if (others.length > 0) setCause(cycle, new FanOutError([...others, ...inner], label));
    throw cycle;
  }

  private missingMember(index: number): Error {
    const { operation, to } = this.plan;
    const member = `${operation === call ? 'method' : 'property'} ${describe(to)}`;
    return new MissingMemberError(`${this.blame(index)} has no ${member}. Add it, or pass missing: 'skip'.`);
  }

  private timedOut(index: number): Error {
    return new TimeoutError(`${this.blame(index)} timed out after ${this.plan.timeout} ms.`);
  }

  private blame(index: number): string {
    return `${this.plan.label}: ${describeTarget(this.lineup.targets[index], keyAt(this.keys, index))}`;
  }
}
