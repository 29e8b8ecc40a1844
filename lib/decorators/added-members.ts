/** The members that `@composite` adds under `methods` and `properties`. A member that the class writes itself wins. */
import type { Origin } from '../dispatch/snapshot.js';
import { misuse } from '../errors.js';
import { primaryOrOwner } from '../mirrors/primary.js';
import type { Options } from '../options/options.js';
import { firstTarget, results, type Result } from '../options/results.js';
import type { Rule } from '../options/rules.js';
import { chainOf, holderOf, isName, isObject, type AnyClass, type Method, type Name } from '../values.js';
import { catchAll } from './catch-all.js';
import { createFieldCheck } from './hiding-fields.js';
import { asMethod, defineMember, type MemberId } from './member.js';
import { lineageOf, markLineage, type ClassRecord } from './metadata.js';

type MemberList = readonly Name[] | AnyClass;

/** The class that gets the members. */
interface Host extends Origin {
  readonly record: ClassRecord;
  readonly prototype: object;
  /** The prototype of the class as the user wrote it, if another decorator has put a subclass in its place. */
  readonly written: object | undefined;
}

export const methodList: Rule = {
  accepts: (value) => value === '*' || isMemberList(value),
  expected: "a list of names, a class or '*'",
};

export const propertyList: Rule = { accepts: isMemberList, expected: 'a list of names or a class' };

function isMemberList(value: unknown): value is MemberList {
  return Array.isArray(value)
    ? value.every(isName)
    : typeof value === 'function' && isObject(value.prototype);
}

export function addMethods(host: Host, methods: MemberList | '*', result: Options['result']): void {
  const { prototype, source } = host;
  const add = (name: Name, stub?: Method): Method => {
    const declaration = {
      kind: 'method',
      source,
      options: { result },
      defaultResult: results.all,
      createPrimary: primaryOrOwner,
      stub,
    } as const;
    const method = defineMember(idIn(host, name), declaration);
    Object.defineProperty(prototype, name, asMethod(method));
    return method;
  };

  if (methods === '*') return catchAll(prototype, host, add);
  for (const [name, stub] of methodsIn(methods)) if (isFree(host, 'methods', methods, name)) add(name, stub);
}

export function addProperties(host: Host, properties: MemberList): void {
  const { prototype, source } = host;
  for (const [name, { get, set }] of propertiesIn(host, properties)) {
    // The collection may be a field, which cannot be seen on the prototype.
    if (name === source || !isFree(host, 'properties', properties, name)) continue;
    const half = (kind: 'getter' | 'setter', defaultResult: Result): Method =>
      defineMember(idIn(host, name), { kind, source, options: {}, defaultResult, isProperty: true });
    Object.defineProperty(prototype, name, {
      get: get ? half('getter', firstTarget) : undefined,
      set: set ? half('setter', results.none) : undefined,
      configurable: true,
    });
    if (set) markLineage(host.record, 'createOwnerCheck', createFieldCheck);
  }
}

/** Whether the name is to be added. Throws if a base class has it, so that it would reach no target. */
function isFree(host: Host, option: string, list: MemberList, name: Name): boolean {
  // This also puts the base classes' fan-outs on their prototypes, which standard decorators may have yet to do.
  const fanOuts = lineageOf(host.record).flatMap(({ members }) => members);
  const holder = holderOf(host.prototype, name);
  // A class's `toString` is there for its own logs. Only a list asks for such a name.
  if (!holder) return typeof list !== 'function' || !(name in host.prototype);
  if (holder === host.prototype || holder === host.written) return false;
  if (fanOuts.some((member) => member.name === name && !member.static)) return false;

  // Both may extend a third class, such as `EventEmitter`, whose members are no part of what is forwarded.
  const model = typeof list === 'function' ? (list.prototype as object) : undefined;
  if (model && model !== holder && holderOf(model, name) === holder) return false;
  throw misuse(
    `${host.label}.${String(name)}`,
    `"${option}" has this name, but the class inherits it from ${holder.constructor.name}, so no target would be reached`,
    `Write a @forAll stub for it, or give "${option}" a list without it`,
  );
}

function idIn({ record }: Host, name: Name): MemberId {
  return { record, name, static: false, private: false };
}

/** The names to add, each with the method that it is modelled on, if there is one. */
function methodsIn(list: MemberList): [Name, Method?][] {
  if (typeof list !== 'function') return list.map((name) => [name]);
  return descriptorsOf(list)
    .filter(([, { value }]) => typeof value === 'function')
    .map(([name, { value }]) => [name, value as Method]);
}

function propertiesIn({ label }: Host, list: MemberList): [Name, { get?: unknown; set?: unknown }][] {
  if (typeof list !== 'function') return list.map((name) => [name, { get: true, set: true }]);
  const accessors = descriptorsOf(list).filter(([, { get, set }]) => get || set);
  if (accessors.length > 0) return accessors;
  throw misuse(
    label,
    `option "properties" is ${list.name}, which has no accessors, and a class's fields cannot be seen`,
    'List the fields by name',
  );
}

/** The members on a class's prototype, with the inherited ones that it does not override. */
function descriptorsOf(constructor: AnyClass): [Name, PropertyDescriptor][] {
  const descriptors = new Map<Name, PropertyDescriptor>();
  for (const prototype of chainOf(constructor.prototype as object).reverse()) {
    for (const name of Reflect.ownKeys(prototype)) {
      descriptors.set(name, Object.getOwnPropertyDescriptor(prototype, name)!);
    }
  }
  return [...descriptors];
}
