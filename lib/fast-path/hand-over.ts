/** Passing a dispatch from a fast path to the engine, at the first throw, thenable or missing member. */
import { CallContext } from '../dispatch/call-context.js';
import { readLimits, type Limits } from '../dispatch/limits.js';
import type { Lineup } from '../dispatch/lineup.js';
import { Progress } from '../dispatch/progress.js';
import type { Plan } from '../options/plan.js';

/** A fast path's variables. */
export interface State extends Lineup {
  readonly owner: unknown;
  readonly args: unknown[];
  readonly limits?: Limits;
  readonly soFar: unknown;
  readonly added: number;
  readonly piped?: unknown;
  /** The last target that was called, and what it gave. */
  readonly index: number;
  readonly outcome: unknown;
}

export function handOver(plan: Plan, state: State): Progress {
  const { owner, args, soFar, added } = state;
  const context = new CallContext(plan, owner, args, state);
  // No fast path serves a call that has a signal, so there is no abort to listen for.
  const progress = new Progress(context, state.limits ?? readLimits(plan, owner, args));
  if (plan.async) {
    // What has been gathered is the targets' promises, which the engine has yet to see.
    for (const promise of (soFar as unknown[]).slice(0, added)) progress.receiveStarted(promise);
    if (added === state.targets.length) return progress;
  } else {
    progress.tally.soFar = soFar;
    progress.tally.added = added;
    context.piped = state.piped;
    progress.next = state.index;
  }
  progress.receiveStarted(state.outcome);
  return progress;
}
