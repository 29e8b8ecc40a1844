/** Saying which target of a dispatch is at fault. */
import { describe } from '../describe.js';
import { createFailure, describeTarget, MissingMemberError, misuse, type Failure } from '../errors.js';
import type { Plan } from '../options/plan.js';
import { isClass } from '../values.js';
import type { CallContext } from './call-context.js';
import { isAbsent, keyAt } from './snapshot.js';

export function failureAt({ plan, lineup }: CallContext, index: number, error: unknown): Failure {
  return createFailure(error, lineup.targets[index], keyAt(lineup.keys, index), plan.member);
}

export function describeCall({ plan, lineup }: CallContext, index: number): string {
  return `${plan.label}: ${describeTarget(lineup.targets[index], keyAt(lineup.keys, index))}`;
}

export function missingMember(context: CallContext, index: number): Error {
  const { plan, lineup } = context;
  const isProperty = plan.operation === 'read' || plan.operation === 'write';
  const member = `${isProperty ? 'property' : 'method'} ${describe(plan.to)}`;
  const fix = fixForPath(plan, isProperty) ?? fixForTarget(lineup.targets[index], isProperty);
  return new MissingMemberError(`${describeCall(context, index)} has no ${member}. ${fix}.`);
}

/** A name with a dot was meant as a path. No target has it, so with `'skip'` nobody would be called. */
function fixForPath({ to, options }: Plan, isProperty: boolean): string | undefined {
  if (typeof to !== 'string' || !to.includes('.')) return undefined;
  // A getter and its setter may share their options, and an `invoke` that reads would lose the writes.
  if (isProperty) return 'That is one name, not a path: make the nested objects the collection';
  if (options.to !== undefined) return '"to" is one name, not a path: reach a nested member with "invoke"';
  return 'That is one name, not a path: read one member at a time, or use "invoke" in a decorator';
}

/** Leaving a target out is advised only where that loses nothing. */
function fixForTarget(target: unknown, isProperty: boolean): string {
  if (isAbsent(target))
    return `Take it out of the collection${isProperty ? '' : ", or pass missing: 'optional'"}`;
  // Unlike `instanceof`, this holds across realms.
  if (describe(target) === 'Promise') return 'Await it before it goes into the collection';
  if (isProperty) return "Correct the name, or pass missing: 'optional' if a target may lack it";
  if (typeof target === 'function' && !isClass(target)) {
    return 'Add the method, or call the function itself with "invoke" in a decorator';
  }
  return "Correct the name. If a target may lack it, pass missing: 'optional', or 'skip' if their type does not declare it";
}

export function promiseAsAnswer(context: CallContext, index: number): Error {
  const cause = "it returned a promise, which always counts as true under async: 'never'";
  return misuse(
    describeCall(context, index),
    cause,
    'Return a boolean, or await the call and use async: true',
  );
}
