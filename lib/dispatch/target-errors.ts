/** Saying which target of a dispatch is at fault. */
import { describeTarget, MissingMemberError, misuse, type Failure } from '../errors.js';
import type { Plan } from '../options/plan.js';
import { describe } from '../values.js';
import type { CallContext } from './call-context.js';
import { keyAt } from './snapshot.js';

export function failureAt({ plan, lineup }: CallContext, index: number, error: unknown): Failure {
  return { error, target: lineup.targets[index], key: keyAt(lineup.keys, index), member: plan.member };
}

export function describeCall({ plan, lineup }: CallContext, index: number): string {
  return `${plan.label}: ${describeTarget(lineup.targets[index], keyAt(lineup.keys, index))}`;
}

export function missingMember(context: CallContext, index: number): Error {
  const { operation, to } = context.plan;
  const member = `${operation === 'read' || operation === 'write' ? 'property' : 'method'} ${describe(to)}`;
  return new MissingMemberError(
    `${describeCall(context, index)} has no ${member}. ${fixForMissing(context.plan)}.`,
  );
}

/** A name with a dot was meant as a path. No target has it, so with `'skip'` nobody would be called. */
function fixForMissing({ to, options }: Plan): string {
  if (typeof to !== 'string' || !to.includes('.')) return "Add it, or pass missing: 'skip'";
  if (options.to !== undefined) return '"to" is one name, not a path: reach a nested member with "invoke"';
  return 'That is one name, not a path: read one member at a time, or use "invoke" in a decorator';
}

export function promiseAsAnswer(context: CallContext, index: number): Error {
  const cause = "it returned a promise, which always counts as true under async: 'never'";
  return misuse(describeCall(context, index), cause, 'Return a boolean, or use async: true');
}
