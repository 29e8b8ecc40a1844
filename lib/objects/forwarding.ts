/** What `multicast` and `Collection` have in common. */
import { withoutCallOptions } from '../dispatch/call-options.js';
import type { Options, Untyped } from '../dispatch/options.js';
import { createPlan, type Operation, type Plan } from '../dispatch/plan.js';
import type { Result } from '../dispatch/results.js';
import type { Origin } from '../dispatch/snapshot.js';
import { checkOptions, optionRules } from '../dispatch/validation.js';
import type { Name } from '../values.js';

/** The options of `multicast` and `Collection.using`. */
export type ObjectOptions<Target = Untyped, Key = Untyped> = Omit<
  Options<Target, Untyped[], Key>,
  'result' | 'to' | 'invoke'
>;

export function checkObjectOptions(label: string, given: unknown): ObjectOptions {
  const { result: _result, to: _to, invoke: _invoke, ...rules } = optionRules;
  return checkOptions(label, given, rules);
}

/** The options for the next step of a chain. Its targets are results, which are chosen and ordered already. */
export function optionsForResults(options: ObjectOptions): ObjectOptions {
  const {
    where: _where,
    reverse: _reverse,
    until: _until,
    quorum: _quorum,
    hedge: _hedge,
    ...rest
  } = options;
  return rest;
}

export const labelIn = ({ label }: Origin, member: Name): string => `${label}.${String(member)}`;

/** Only a call waits. A read gives the targets' promises as they are, so that its result is there at once. */
export function planFor(
  origin: Origin,
  options: ObjectOptions,
  operation: Operation,
  member: Name,
  result: Result,
): Plan {
  const label = labelIn(origin, member);
  const subject = { label, member, source: origin.source, operation, waits: operation === 'call', result };
  return createPlan(subject, optionsFor(operation, options));
}

function optionsFor(operation: Operation, options: ObjectOptions): Options {
  if (operation === 'call') return options;
  // `args` makes the arguments of a call or a write. A read has none.
  return withoutCallOptions(operation === 'read' ? { ...options, args: undefined } : options);
}
