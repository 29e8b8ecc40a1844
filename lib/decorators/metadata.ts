/** What is known of each decorated class, held by reflect-metadata. */
import { METADATA } from '../globals.js';
import type { Options, Source } from '../options/options.js';
import type { OwnerCheck } from '../options/plan.js';
import { chainOf, isObject, type Class, type Method, type Name } from '../values.js';

export type MemberKind = 'method' | 'getter' | 'setter';

export interface Member {
  readonly name: Name;
  readonly kind: MemberKind;
  readonly static: boolean;
  /** Whether `@composite` added it under `properties`. */
  readonly isProperty: boolean;
  readonly source: Source | undefined;
  readonly options: Options;
  /** How many arguments the stub passes on. */
  readonly arity: number | undefined;
  readonly method: Method;
  /** Has the next call work the member's plan out anew. */
  readonly replan: () => void;
}

/** What a class's members have to heed because of the class itself or a subclass, whose instances inherit them. */
interface Marks {
  /** Present if there is a writable name in `properties`, which a field may hide. */
  createOwnerCheck?: () => OwnerCheck;
  /** Whether `'mirror'` is used. */
  mayMirror?: true;
}

export interface ClassRecord extends Marks {
  /** Unknown at first under standard decorators, which do not show a member its class. */
  prototype?: object;
  /** Work that waits for `prototype`. */
  readonly waiting: ((prototype: object) => void)[];
  members: Member[];
  /** From `@composite`. */
  defaults?: { readonly source: Source; readonly options: Options };
}

export const RECORD = Symbol.for('forall-decorators.record');

const recordOn = (holder: object): ClassRecord | undefined =>
  Reflect.getOwnMetadata(RECORD, holder) as ClassRecord | undefined;

/** The record on a prototype or a `context.metadata`, made if need be. */
export function ensureRecord(holder: object): ClassRecord {
  const record = recordOn(holder) ?? { waiting: [], members: [] };
  Reflect.defineMetadata(RECORD, record, holder);
  return record;
}

export function attach(record: ClassRecord, prototype: object): ClassRecord {
  record.prototype = prototype;
  Reflect.defineMetadata(RECORD, record, prototype);
  for (const work of record.waiting.splice(0)) work(prototype);
  return record;
}

/** The record of this very class, if it has one. Attaches one that standard decorators have left waiting. */
export function findRecord(prototype: object): ClassRecord | undefined {
  const constructor = own(prototype, 'constructor');
  const metadata = own(constructor, 'prototype') === prototype && own(constructor, METADATA);
  const record = isObject(metadata) ? recordOn(metadata) : undefined;
  return record && !record.prototype ? attach(record, prototype) : recordOn(prototype);
}

export function recordOf(prototype: object): ClassRecord {
  return findRecord(prototype) ?? attach(ensureRecord(prototype), prototype);
}

/** The prototypes of a class or an instance, nearest first. */
export function prototypesOf(classOrInstance: object): object[] {
  return chainOf(
    (typeof classOrInstance === 'function' && ((classOrInstance as Class).prototype as object)) ||
      classOrInstance,
  );
}

/** Standard decorators do not show a member its class, so it is learnt from the first owner that is seen. */
export function learnClassFromOwner(record: ClassRecord, owner: unknown): void {
  if (!record.prototype && isObject(owner)) prototypesOf(owner).forEach(findRecord);
}

/** The record and those of its base classes, furthest first. There are none until its class is known. */
export function lineageOf(record: ClassRecord): ClassRecord[] {
  if (!record.prototype) return [];
  return chainOf(record.prototype)
    .flatMap((prototype) => findRecord(prototype) ?? [])
    .reverse();
}

/** Marks a class and its base classes. */
export function markLineage<Mark extends keyof Marks>(
  record: ClassRecord,
  mark: Mark,
  value: ClassRecord[Mark],
): void {
  if (!record.prototype) return void record.waiting.push(() => markLineage(record, mark, value));
  for (const ancestor of lineageOf(record).filter((other) => !other[mark])) {
    ancestor[mark] = value;
    for (const member of ancestor.members) member.replan();
  }
}

export function labelOf({ record, name }: { readonly record: ClassRecord; readonly name: Name }): string {
  const className = record.prototype?.constructor.name;
  return className ? `${className}.${String(name)}` : String(name);
}

/** The object that the member lives on. */
export function homeOf(prototype: object, member: { readonly static: boolean }): object {
  return member.static ? prototype.constructor : prototype;
}

export function copyMetadata(from: object, to: object): void {
  for (const key of Reflect.getOwnMetadataKeys(from))
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to);
}

function own(object: unknown, name: Name): unknown {
  return isObject(object) && Object.hasOwn(object, name) ? object[name] : undefined;
}
