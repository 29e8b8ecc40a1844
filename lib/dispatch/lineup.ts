/** Who is called, in what order and with what: `reverse`, `where` and `args`. */
import { misuse } from '../errors.js';
import { describe, isThenable } from '../values.js';
import { isAbsent, type Snapshot } from './collection.js';
import type { Plan } from './plan.js';
import { keyAt } from './results.js';

export interface Lineup extends Snapshot {
  /** Each target's own arguments. Absent when all get the caller's. */
  readonly argLists?: readonly (readonly unknown[])[];
}

/** Whether the lineup is always the snapshot itself. */
export const takesAllAsGiven = (plan: Plan): boolean => !plan.reverse && !plan.where && !plan.args;

export function lineUp(plan: Plan, owner: unknown, args: unknown[], all: Snapshot): Lineup {
  if (takesAllAsGiven(plan)) return all;

  const targets: unknown[] = [];
  const keys: unknown[] = [];
  const { length } = all.targets;
  for (let step = 0; step < length; step++) {
    const index = plan.reverse ? length - 1 - step : step;
    const target = all.targets[index];
    const key = keyAt(all.keys, index);
    if (plan.missing === 'skip' && isAbsent(target)) continue;
    const chosen = !plan.where || plan.where.call(owner, target, args, key);
    if (isThenable(chosen)) throw misuse(plan.label, '"where" returned a promise', 'Return a boolean');
    if (!chosen) continue;
    targets.push(target);
    keys.push(key);
  }

  const makeArgs = plan.args;
  if (!makeArgs) return { targets, keys };
  const argLists = targets.map((target, index) => {
    if (isAbsent(target)) return args;
    // A copy each, so that a callback may edit the list and return it.
    const own: unknown = makeArgs.call(owner, [...args], target, keys[index]);
    if (Array.isArray(own)) return own as unknown[];
    throw misuse(plan.label, `"args" returned ${describe(own)}`, 'Return an array');
  });
  return { targets, keys, argLists };
}
