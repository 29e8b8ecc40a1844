import { describeKind } from '../describe.js';
import { misuse } from '../errors.js';
import type { Options, Source } from '../options/options.js';
import { isObject, type Name } from '../values.js';
import { settingsOf } from './defaults.js';
import { findRecord, homeOf, prototypesOf, type Member, type MemberKind } from './metadata.js';

/** A dispatching member. `source` and `options` include what `@composite` gives it. */
export interface FanOut {
  readonly name: Name;
  /** A `@multimethod` field is a `'method'`. */
  readonly kind: MemberKind;
  readonly static: boolean;
  readonly source: Source;
  readonly options: Options;
}

/** Lists the dispatching members of a class: its own, then those that it inherits and does not override. */
export function fanOutsOf(classOrInstance: object): FanOut[] {
  if (!isObject(classOrInstance)) {
    throw misuse('fanOutsOf', `it was given ${describeKind(classOrInstance)}`, 'Pass a class or an instance');
  }
  const prototypes = prototypesOf(classOrInstance).filter((object) => Object.hasOwn(object, 'constructor'));
  return prototypes.flatMap((prototype, depth) => {
    const record = findRecord(prototype);
    if (!record) return [];
    const isOverridden = (member: Member): boolean =>
      prototypes.slice(0, depth).some((nearer) => Object.hasOwn(homeOf(nearer, member), member.name));
    return record.members
      .filter((member) => !isOverridden(member))
      .map((member) => {
        const { name, kind } = member;
        const { source, options } = settingsOf(record, member);
        return { name, kind, static: member.static, source, options };
      });
  });
}
