/** Saying which target of a dispatch is at fault. */
import { describeTarget, MissingMemberError, misuse, type Failure } from '../errors.js';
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
    `${describeCall(context, index)} has no ${member}. Add it, or pass missing: 'skip'.`,
  );
}

export function promiseAsAnswer(context: CallContext, index: number): Error {
  const cause = "it returned a promise, which always counts as true under async: 'never'";
  return misuse(describeCall(context, index), cause, 'Return a boolean, or use async: true');
}
