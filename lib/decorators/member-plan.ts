/** What a member does, worked out at its first call from its declaration, its class and the defaults of `@composite`. */
import { idleLimitIn } from '../options/option-pairs.js';
import type { Options } from '../options/options.js';
import { createPlan, type Plan } from '../options/plan.js';
import type { Refusal } from '../options/refusal.js';
import { firstTarget, primaryOrOwner, resultFor, results, type Result } from '../options/results.js';
import { descriptorOf, type Indexable, type Method } from '../values.js';
import { settingsOf } from './defaults.js';
import { fieldCheckFor } from './hiding-fields.js';
import { homeOf, labelOf, type ClassRecord, type Member, type MemberKind } from './metadata.js';

export interface Declaration {
  readonly kind: MemberKind;
  readonly source: unknown;
  readonly options: unknown;
  readonly defaultResult: Result;
  /** Whether this is a method that `@composite` adds. */
  readonly isAddedMethod?: boolean;
  /** Whether this is half of a property that `@composite` adds. */
  readonly isProperty?: boolean;
  /** The function that the member replaces. It gives its `length`, and its being `async`. */
  readonly stub?: Method;
  /** How many arguments the stub passes on. */
  readonly arity?: number;
  /** For a mistake that shows only once the decorators above have run. */
  readonly findRefusal?: () => Refusal | undefined;
}

const operations = { method: 'call', getter: 'read', setter: 'write' } as const;

export function planOf(record: ClassRecord, member: Member, declaration: Declaration): Plan {
  const { name, kind } = member;
  const { source, options: given, inherited } = settingsOf(record, member);
  const options = { ...given, async: declaresPromise(record, member, declaration) || given.async };
  const isPair = kind === 'getter' && !options.result && hasSetter(record, member);
  // A property gives a target's promise as it is, as the target does.
  const isLikeProperty = member.isProperty || (isPair && member.options.async !== true && !options.quorum);
  const defaultResult = isPair ? (isLikeProperty ? firstTarget : results.primary) : declaration.defaultResult;
  const subject = {
    label: labelOf({ record, name }),
    member: name,
    source,
    operation: operations[kind],
    waits: kind !== 'setter' && !isLikeProperty,
    result: resultOf(declaration, options) ?? defaultResult,
    inherited,
    arity: declaration.arity,
    ownerCheck: fieldCheckFor(record, member),
    refusal: declaration.findRefusal?.() ?? idleLimitIn(member.options, options),
  };
  return createPlan(subject, options);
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

function resultOf({ kind, isAddedMethod }: Declaration, { result, quorum }: Options): Result | undefined {
  // A setter has nowhere to put a result, and 'settled' would drop its failures.
  if (kind === 'setter' || !result) return undefined;
  // Under a quorum, the caller wants the target that won.
  const chains = isAddedMethod && result === 'primary' && quorum === undefined;
  return chains ? primaryOrOwner : resultFor(result);
}
