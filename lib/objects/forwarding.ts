/** What `multicast` and `Collection` have in common. */
import { checkOptions, optionRules, type Options, type Unseen } from '../dispatch/options.js';
import { createPlan, read, type Operation, type Plan } from '../dispatch/plan.js';
import type { Origin } from '../dispatch/collection.js';
import type { Result } from '../dispatch/results.js';
import type { Name } from '../values.js';

/** The options of `multicast` and `Collection.using`. */
export type ObjectOptions<Target = Unseen, Key = Unseen> = Omit<
  Options<Target, Unseen[], Key>,
  'result' | 'to'
>;

/** A read that hands on promises as they are, since it always gives its result at once. */
export const readAtOnce: Operation = { ...read, waits: false };

export function checkObjectOptions(label: string, given: unknown): ObjectOptions {
  const { result: _result, to: _to, ...rules } = optionRules;
  return checkOptions(label, given, rules);
}

/** The options for the results of a dispatch, which `where` and `reverse` have already chosen and ordered. */
export function passedOn({ where: _where, reverse: _reverse, ...options }: ObjectOptions): ObjectOptions {
  return options;
}

export const labelIn = ({ label }: Origin, member: Name): string => `${label}.${String(member)}`;

export function planFor(
  origin: Origin,
  options: ObjectOptions,
  operation: Operation,
  member: Name,
  result: Result,
): Plan {
  const label = labelIn(origin, member);
  // `args` makes the arguments of a call or a write. A read has none.
  const applicable = operation === readAtOnce ? { ...options, args: undefined } : options;
  return createPlan({ label, member, source: origin.source, operation, result }, applicable);
}
