/** Noticing a composite that contains itself, at the price of one counter on the hot path. */
import { misuse } from '../errors.js';
import type { Plan } from './plan.js';

/** A dispatch that is on the call stack. */
export interface Frame {
  readonly plan: Plan;
  readonly owner: unknown;
  /** The target being called. */
  readonly target: unknown;
}

/** Dispatches nested less deeply than this are only counted. */
export const WATCHED_DEPTH = 16;

export const nesting = { depth: 0 };

/** Errors that report a cycle, and promises that will reject with one. Either ends every dispatch it meets. */
let cyclic: WeakSet<object> | undefined;

export const isCyclic = (value: unknown): boolean => cyclic !== undefined && cyclic.has(value as object);

export function markCyclic<T extends object>(value: T): T {
  (cyclic ??= new WeakSet()).add(value);
  return value;
}

const watched: Frame[] = [];

/** Returns the depth to give to `leave`. */
export function enter(frame: Frame): number {
  const { depth } = nesting;
  if (depth >= WATCHED_DEPTH) {
    rejectCycle(frame);
    watched.push(frame);
  }
  nesting.depth = depth + 1;
  return depth;
}

export function leave(depth: number): void {
  nesting.depth = depth;
  if (watched.length > 0) watched.length = Math.max(0, depth - WATCHED_DEPTH);
}

/**
 * Follows the frames outwards while each one's owner is the target of the one before.
 * An ordinary target that calls back into its owner breaks that chain, so it raises no alarm.
 */
function rejectCycle({ plan, owner }: Frame): void {
  let contained = owner;
  for (let index = watched.length - 1; index >= 0 && watched[index].target === contained; index--) {
    contained = watched[index].owner;
    if (contained !== owner || watched[index].plan.member !== plan.member) continue;
    throw markCyclic(
      misuse(plan.label, 'the composite contains itself', 'Remove it from its own or a nested collection'),
    );
  }
}
