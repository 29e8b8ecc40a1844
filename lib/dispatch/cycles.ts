/** Noticing a composite that contains itself. Until calls are deeply nested, it costs only a counter. */
import { FanOutError, misuse, setCause, type Failure } from '../errors.js';
import type { Plan } from './plan.js';

/** A call to a target that is on the call stack now. */
interface Call {
  readonly plan: Plan;
  readonly owner: unknown;
  readonly target: unknown;
}

/** Calls nested less deeply than this are only counted. */
export const WATCHED_DEPTH = 16;

export const nesting = { depth: 0 };

/** The calls from `WATCHED_DEPTH` inwards. */
const watched: Call[] = [];

/** Errors that report a cycle, and promises that will reject with one. Either stops every dispatch it meets. */
let cyclic: WeakSet<object> | undefined;

export const isCyclic = (value: unknown): boolean => cyclic !== undefined && cyclic.has(value as object);

export function markCyclic<T extends object>(value: T): T {
  (cyclic ??= new WeakSet()).add(value);
  return value;
}

/** Counts a call to a target, and throws if it closes a cycle. */
export function enter(plan: Plan, owner: unknown, target: unknown): void {
  if (nesting.depth++ < WATCHED_DEPTH) return;
  rejectCycle(plan, owner);
  watched.push({ plan, owner, target });
}

/** @param depth What `nesting.depth` was before `enter`. */
export function leave(depth: number): void {
  nesting.depth = depth;
  if (depth >= WATCHED_DEPTH) watched.length = depth - WATCHED_DEPTH;
}

/** A cycle's error is thrown as it is under every policy. What else failed on the way round becomes its cause. */
export function cycleAmong(failures: readonly Failure[], label: string): Error | undefined {
  const cycle = failures.find(({ error }) => isCyclic(error))?.error as Error | undefined;
  if (!cycle) return undefined;
  const others = failures.filter(({ error }) => error !== cycle);
  const inner = (cycle.cause as FanOutError | undefined)?.failures ?? [];
  if (others.length > 0) setCause(cycle, new FanOutError([...others, ...inner], label));
  return cycle;
}

/**
 * Follows the calls outwards while each one's owner is the target of the one before.
 * An ordinary target that calls back into its owner breaks that chain, so it raises no alarm.
 */
function rejectCycle(plan: Plan, owner: unknown): void {
  let contained = owner;
  for (let index = watched.length - 1; index >= 0 && watched[index].target === contained; index--) {
    contained = watched[index].owner;
    if (contained !== owner || watched[index].plan.member !== plan.member) continue;
    throw markCyclic(
      misuse(plan.label, 'the composite contains itself', 'Remove it from its own or a nested collection'),
    );
  }
}
