/** Chooses how a member runs: on a fast path, or with mirrors if its class uses them. */
import { createMethod } from '../fast-path/member-function.js';
import { withMirrors } from '../mirrors/members.js';
import { createPlan, type Plan } from '../options/plan.js';
import { isObject, type Method } from '../values.js';
import { describeMember, type Declaration } from './member-plan.js';
import { findRecord, lineageOf, prototypesOf, type ClassRecord, type Member } from './metadata.js';

const usesMirrors = ({ members, defaults }: ClassRecord): boolean =>
  [defaults, ...members].some((given) => given?.options.result === 'mirror');

export function runOf(record: ClassRecord, member: Member, declaration: Declaration): Plan | Method {
  const { subject, options, isProperty } = describeMember(record, member, declaration);
  if ([record, ...lineageOf(record)].some(usesMirrors)) return withMirrors(subject, options, isProperty);
  const plan = createPlan(subject, options);
  if (!record.mayMirror) return plan;

  // Only a subclass uses mirrors. Its instances inherit this member, and no others may be treated like them.
  const [mirrored, plain] = [withMirrors(subject, options, isProperty), createMethod(() => plan).method];
  return function (...args) {
    return (isObject(this) && isMirroring(this) ? mirrored : plain).apply(this, args);
  };
}

const mirroring = new WeakMap<object, boolean>();

function isMirroring(owner: object): boolean {
  const type = typeof owner === 'function' ? owner : (owner.constructor ?? Object);
  if (!mirroring.has(type)) {
    mirroring.set(
      type,
      prototypesOf(type)
        .flatMap((prototype) => findRecord(prototype) ?? [])
        .some(usesMirrors),
    );
  }
  return mirroring.get(type)!;
}
