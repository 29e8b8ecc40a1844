/** Turning a declaration into a dispatching function. Every decorator ends here. */
import { misuse } from '../errors.js';
import { createMethod } from '../fast-path/method.js';
import type { Options } from '../options/options.js';
import { createPlan, type Plan } from '../options/plan.js';
import { primaryOrOwner, resultFor, type Result, results } from '../options/results.js';
import { checkOptions, checkPairs, checkSource } from '../options/validation.js';
import type { Indexable, Method, Name } from '../values.js';
import { settingsOf } from './defaults.js';
import {
  copyMetadata,
  learnClassFromOwner,
  type ClassRecord,
  type Member,
  type MemberKind,
} from './metadata.js';
import { checkStub, type Stub } from './stub-check.js';

/** Which member of which class. */
export interface Place {
  readonly record: ClassRecord;
  readonly name: Name;
  readonly static: boolean;
  readonly private: boolean;
}

interface Declaration {
  readonly kind: MemberKind;
  readonly source: unknown;
  readonly options: unknown;
  readonly defaultResult: Result;
  /** Whether this is a method that `@composite` adds. */
  readonly isAddedMethod?: boolean;
  /** Whether this is half of a property that `@composite` adds. */
  readonly isProperty?: boolean;
  /** The function that the member stands in for. It gives its `length`, and its being `async`. */
  readonly stub?: Method;
  /** How many arguments the stub passes on. */
  readonly arity?: number;
}

const operations = { method: 'call', getter: 'read', setter: 'write' } as const;

export function labelOf({ record, name }: Pick<Place, 'record' | 'name'>): string {
  const className = record.prototype?.constructor.name;
  return className ? `${className}.${String(name)}` : String(name);
}

export function defineMember(place: Place, declaration: Declaration): Method {
  const { record, name } = place;
  const { kind, stub, isProperty = false } = declaration;
  const label = labelOf(place);
  const source = declaration.source === undefined ? undefined : checkSource(label, declaration.source);
  const options = checkOptions(label, declaration.options);
  checkPairs(label, options);
  if (place.private && options.to === undefined && !options.invoke) {
    throw misuse(
      label,
      'targets cannot share a #private name',
      'Name their member with the option "to", or call it with "invoke"',
    );
  }

  const method = createMethod((owner) => {
    learnClassFromOwner(record, owner);
    return planOf(record, member, declaration);
  });
  Object.defineProperties(method, {
    name: { value: stub?.name || (typeof name === 'symbol' ? `[${name.description}]` : name) },
    length: { value: stub?.length ?? 0 },
  });
  // Wrappers ask `constructor.name` or `Symbol.toStringTag` whether a method is `async`. Both are inherited.
  if (stub) Object.setPrototypeOf(method, Object.getPrototypeOf(stub) as object | null);

  const member: Member = { name, kind, static: place.static, isProperty, source, options, method };
  record.members = record.members.filter(
    (m) => m.name !== name || m.kind !== kind || m.static !== place.static,
  );
  record.members.push(member);
  return method;
}

/**
 * Like `defineMember`. It also checks the stub, and keeps what other decorators have put on it: a route, a guard.
 *
 * @param replaced Without a stub, the method that the class has until now, such as a base class's.
 */
export function replaceStub(
  place: Place,
  written: Stub | undefined,
  source: unknown,
  options: unknown,
  replaced?: Method,
): Method {
  const label = labelOf(place);
  const { kind = 'method', stub = replaced } = written ?? {};
  const method = defineMember(place, {
    kind,
    stub,
    source: checkSource(label, source),
    options,
    defaultResult: kind === 'getter' ? results.all : results.none,
    arity: written && checkStub(label, written, checkOptions(label, options)),
  });
  if (stub) copyMetadata(stub, Object.assign(method, stub));
  return method;
}

/** The descriptor that a method written in a class has. */
export function asMethod(value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: false };
}

/** The object that the member lives on. */
export function homeOf(prototype: object, member: { readonly static: boolean }): object {
  return member.static ? prototype.constructor : prototype;
}

function planOf(record: ClassRecord, member: Member, declaration: Declaration): Plan {
  const { name, kind } = member;
  const { source, options, inherited } = settingsOf(record, member);
  const returnType: unknown =
    record.prototype && Reflect.getOwnMetadata('design:returntype', homeOf(record.prototype, member), name);
  // A member that says 'never' itself may declare a promise that it only passes on.
  const isAsync =
    (returnType === Promise && member.options.async !== 'never') ||
    (declaration.stub as Indexable | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';
  const result = resultOf(declaration, options);
  // A property gives a target's promise as it is, as the target does.
  const waits = kind !== 'setter' && !member.isProperty;
  const label = labelOf({ record, name });
  return createPlan(
    {
      label,
      member: name,
      source,
      operation: operations[kind],
      waits,
      result,
      inherited,
      arity: declaration.arity,
    },
    { ...options, async: isAsync || options.async },
  );
}

function resultOf({ kind, defaultResult, isAddedMethod }: Declaration, { result, quorum }: Options): Result {
  // A setter has nowhere to put a result, and 'settled' would drop its failures.
  if (kind === 'setter' || !result) return defaultResult;
  // Under a quorum, the caller wants the target that won.
  const chains = isAddedMethod && result === 'primary' && quorum === undefined;
  return chains ? primaryOrOwner : resultFor(result);
}
