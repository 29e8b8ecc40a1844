/** What a member does, worked out at its first call from its declaration, its class and the defaults of `@composite`. */
import { idleLimitIn } from '../options/option-pairs.js';
import type { Options } from '../options/options.js';
import type { Subject } from '../options/plan.js';
import type { Refusal } from '../options/refusal.js';
import { firstTarget, resultFor, results, type Result } from '../options/results.js';
import { descriptorOf, type Indexable, type Method, type Name } from '../values.js';
import { settingsOf } from './defaults.js';
import { homeOf, labelOf, lineageOf, type ClassRecord, type Member, type MemberKind } from './metadata.js';
import type { Stub } from './stub-check.js';

export interface Declaration {
  readonly kind: MemberKind;
  readonly source: unknown;
  readonly options: unknown;
  readonly defaultResult: Result;
  /** For a method that `@composite` adds: what `'primary'` is there. */
  readonly createPrimary?: (label: string, to: Name, waits: boolean) => Result;
  /** Whether this is half of a property that `@composite` adds. */
  readonly isProperty?: boolean;
  /** The function that the member replaces. It gives its `length`, and its being `async`. */
  readonly stub?: Method;
  /** The stub, if the user wrote it for this member. Its text is checked. */
  readonly written?: Stub;
  /** For a mistake that shows only once the decorators above have run. */
  readonly findRefusal?: () => Refusal | undefined;
}

const operations = { method: 'call', getter: 'read', setter: 'write' } as const;

export interface Description {
  readonly subject: Subject;
  readonly options: Options;
  /** Whether it is read as a name in `properties` is: from the first target, whose promise it gives as it is. */
  readonly isProperty: boolean;
}

export function describeMember(record: ClassRecord, member: Member, declaration: Declaration): Description {
  const { name, kind } = member;
  const { source, options: given, inherited, isStandIn } = settingsOf(record, member);
  const options = { ...given, async: declaresPromise(record, member, declaration) || given.async };
  const isPair = kind === 'getter' && !options.result && hasSetter(record, member);
  const isProperty = member.isProperty || (isPair && member.options.async !== true && !options.quorum);
  if (isProperty && isStandIn) Object.assign(options, { result: 'mirror', async: undefined });

  const label = labelOf({ record, name });
  const defaultResult = isPair ? (isProperty ? firstTarget : results.primary) : declaration.defaultResult;
  const subject = {
    label,
    member: name,
    source,
    operation: operations[kind],
    waits: kind !== 'setter' && (!isProperty || isStandIn),
    result: resultOf(declaration, options, label, name) ?? defaultResult,
    inherited,
    arity: member.arity,
    ownerCheck: member.static
      ? undefined
      : lineageOf(record).find((one) => one.createOwnerCheck)?.createOwnerCheck!(),
    refusal: declaration.findRefusal?.() ?? idleLimitIn(member.options, options),
  };
  return { subject, options, isProperty };
}

function declaresPromise({ prototype }: ClassRecord, member: Member, { stub }: Declaration): boolean {
  if ((stub as Indexable | undefined)?.[Symbol.toStringTag] === 'AsyncFunction') return true;
  // A member that says 'never' itself may declare a promise that it only passes on.
  if (!prototype || member.options.async === 'never') return false;
  return Reflect.getOwnMetadata('design:returntype', homeOf(prototype, member), member.name) === Promise;
}

/** A `#private` setter cannot be seen on the class, so it counts only if it is a fan-out too. */
function hasSetter({ prototype, members }: ClassRecord, getter: Member): boolean {
  const isItsSetter = (other: Member): boolean =>
    other.kind === 'setter' && other.name === getter.name && other.static === getter.static;
  if (members.some(isItsSetter)) return true;
  return prototype !== undefined && descriptorOf(homeOf(prototype, getter), getter.name)?.set !== undefined;
}

function resultOf(
  { kind, createPrimary }: Declaration,
  options: Options,
  label: string,
  name: Name,
): Result | undefined {
  const { result, quorum, async, to = name } = options;
  // A setter has nowhere to put a result, and 'settled' would drop its failures. A mirror's result is made with it.
  if (kind === 'setter' || !result || result === 'mirror') return undefined;
  // Under a quorum, the caller wants the target that won.
  const chains = createPrimary && result === 'primary' && quorum === undefined;
  return chains ? createPrimary(label, to, async !== 'never') : resultFor(result);
}
