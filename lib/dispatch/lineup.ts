/** Who is called, in what order and with what: `reverse`, `where` and `args`. */
import { checkAnswer, checkArgs } from '../options/callback-checks.js';
import type { Plan } from '../options/plan.js';
import { isAbsent, keyAt, type Snapshot } from './snapshot.js';

/** The chosen targets, in calling order. */
export interface Lineup extends Snapshot {
  /** Each target's own arguments. Absent when all get the caller's. */
  readonly argLists?: readonly (readonly unknown[])[];
}

export function lineUp(plan: Plan, owner: unknown, args: unknown[], all: Snapshot): Lineup {
  const chosen = plan.reverse || plan.where ? choose(plan, owner, args, all) : all;
  return plan.args ? withOwnArgs(plan, owner, args, chosen) : chosen;
}

function choose(plan: Plan, owner: unknown, args: unknown[], all: Snapshot): Snapshot {
  const targets: unknown[] = [];
  const keys: unknown[] = [];
  const { length } = all.targets;
  for (let step = 0; step < length; step++) {
    const index = plan.reverse ? length - 1 - step : step;
    const target = all.targets[index];
    const key = keyAt(all.keys, index);
    if (plan.missing === 'skip' && isAbsent(target)) continue;
    if (plan.where && !checkAnswer(plan, 'where', plan.where.call(owner, target, args, key))) continue;
    targets.push(target);
    keys.push(key);
  }
  return { targets, keys };
}

function withOwnArgs(plan: Plan, owner: unknown, args: unknown[], { targets, keys }: Snapshot): Lineup {
  // The callback gets a copy each time, so that it may edit the list and return it.
  const argLists = targets.map((target, index) =>
    isAbsent(target) ? args : checkArgs(plan, plan.args!.call(owner, [...args], target, keyAt(keys, index))),
  );
  return { targets, keys, argLists };
}
