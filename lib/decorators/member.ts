/** Turning a declaration into a dispatching function. Every decorator ends here. */
import { misuse } from '../errors.js';
import { createMethod } from '../fast-path/member-function.js';
import { results } from '../options/results.js';
import { checkOptions, checkOwnLimits, checkPairs, checkSource } from '../options/validation.js';
import type { Method, Name } from '../values.js';
import type { Declaration } from './member-plan.js';
import { runOf } from './member-run.js';
import {
  copyMetadata,
  learnClassFromOwner,
  markLineage,
  type ClassRecord,
  type Member,
  labelOf,
} from './metadata.js';
import { checkStub, type Stub } from './stub-check.js';

/** Which member of which class. */
export interface MemberId {
  readonly record: ClassRecord;
  readonly name: Name;
  readonly static: boolean;
  readonly private: boolean;
}

export function defineMember(id: MemberId, declaration: Declaration): Method {
  const { record, name } = id;
  const { kind, stub, written, isProperty = false } = declaration;
  const label = labelOf(id);
  const source = declaration.source === undefined ? undefined : checkSource(label, declaration.source);
  const options = checkOptions(label, declaration.options);
  const arity = written && checkStub(label, written, options);
  checkPairs(label, options);
  checkOwnLimits(label, options);
  if (id.private && options.to === undefined && !options.invoke) {
    throw misuse(
      label,
      'targets cannot share a #private name',
      'Name their member with the option "to", or call it with "invoke"',
    );
  }

  const { method, replan } = createMethod((owner) => {
    learnClassFromOwner(record, owner);
    return runOf(record, member, declaration);
  });
  Object.defineProperties(method, {
    name: { value: stub?.name || (typeof name === 'symbol' ? `[${name.description}]` : name) },
    length: { value: stub?.length ?? 0 },
  });
  // Wrappers ask `constructor.name` or `Symbol.toStringTag` whether a method is `async`. Both are inherited.
  if (stub) Object.setPrototypeOf(method, Object.getPrototypeOf(stub) as object | null);

  const member: Member = {
    name,
    kind,
    static: id.static,
    isProperty,
    source,
    options,
    arity,
    method,
    replan,
  };
  record.members = record.members.filter((m) => m.name !== name || m.kind !== kind || m.static !== id.static);
  record.members.push(member);
  if (options.result === 'mirror') markLineage(record, 'mayMirror', true);
  return method;
}

/**
 * Like `defineMember`. It also keeps what other decorators have put on the stub: a route, a guard.
 *
 * @param replaced Without a stub, the method that the class has until now, such as a base class's.
 */
export function replaceStub(
  id: MemberId,
  written: Stub | undefined,
  source: unknown,
  options: unknown,
  replaced?: Method,
): Method {
  const { kind = 'method', stub = replaced } = written ?? {};
  const method = defineMember(id, {
    kind,
    stub,
    written,
    source: checkSource(labelOf(id), source),
    options,
    defaultResult: kind === 'getter' ? results.all : results.none,
  });
  if (stub) copyMetadata(stub, Object.assign(method, stub));
  return method;
}

/** The descriptor that a method written in a class has. */
export function asMethod(value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: false };
}
