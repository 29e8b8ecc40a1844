/** Passing a dispatch from a fast path to the engine, at the first throw, thenable or missing member. */
import { CallContext } from '../dispatch/call-context.js';
import { keyAt } from '../dispatch/snapshot.js';
import { readLimits, type Limits } from '../dispatch/limits.js';
import type { Lineup } from '../dispatch/lineup.js';
import type { Plan } from '../dispatch/plan.js';
import { Progress } from '../dispatch/progress.js';

/** Takes the place of a target that `where` did not choose. */
export const LEFT_OUT = Symbol('left out');

/** A fast path's variables. Its lists are in the collection's order, whatever `reverse` says. */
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
  const { lineup, index } =
    plan.reverse || plan.where ? inCallingOrder(plan, state) : { lineup: state, index: state.index };
  const context = new CallContext(plan, owner, args, lineup);
  const progress = new Progress(context, state.limits ?? readLimits(plan, owner, args));
  if (plan.async) {
    // What has been gathered is the targets' promises, which the engine has yet to see.
    for (const promise of (soFar as unknown[]).slice(0, added)) progress.receiveStarted(promise);
    if (added === lineup.targets.length) return progress;
  } else {
    progress.tally.soFar = soFar;
    progress.tally.added = added;
    context.piped = state.piped;
    progress.next = index;
  }
  progress.receiveStarted(state.outcome);
  return progress;
}

function inCallingOrder(
  plan: Plan,
  { targets, keys, argLists, index }: State,
): { lineup: Lineup; index: number } {
  const order = [...targets.keys()].filter((at) => targets[at] !== LEFT_OUT);
  if (plan.reverse) order.reverse();
  const lineup = {
    targets: order.map((at) => targets[at]),
    keys: order.map((at) => keyAt(keys, at)),
    argLists: argLists && order.map((at) => argLists[at]),
  };
  return { lineup, index: order.indexOf(index) };
}
