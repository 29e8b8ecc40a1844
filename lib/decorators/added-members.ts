/** The members that `@composite` adds under `methods` and `properties`. A member that the class has already wins. */
import type { Origin } from '../dispatch/snapshot.js';
import { misuse } from '../errors.js';
import type { Options } from '../options/options.js';
import { results, type Result } from '../options/results.js';
import type { Rule } from '../options/rules.js';
import { chainOf, isName, isObject, type AnyClass, type Method, type Name } from '../values.js';
import { catchAll } from './catch-all.js';
import { asMethod, defineMember, type Place } from './member.js';
import type { ClassRecord } from './metadata.js';

type MemberList = readonly Name[] | AnyClass;

/** The class that gets the members. */
interface Host extends Origin {
  readonly record: ClassRecord;
  readonly prototype: object;
}

/** A property's value is that of the first target, and no other is read. */
const firstTarget: Result = { start: () => undefined, add: (_, value) => value, endsAt: () => true };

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
      isAddedMethod: true,
      stub,
    } as const;
    const method = defineMember(placeIn(host, name), declaration);
    Object.defineProperty(prototype, name, asMethod(method));
    return method;
  };

  if (methods === '*') return catchAll(prototype, host, add);
  for (const [name, stub] of methodsIn(methods)) if (!(name in prototype)) add(name, stub);
}

export function addProperties(host: Host, properties: MemberList): void {
  const { prototype, source } = host;
  for (const [name, { get, set }] of propertiesIn(host, properties)) {
    // The collection may be a field, which cannot be seen on the prototype.
    if (name in prototype || name === source) continue;
    const half = (kind: 'getter' | 'setter', defaultResult: Result): Method =>
      defineMember(placeIn(host, name), { kind, source, options: {}, defaultResult, isProperty: true });
    Object.defineProperty(prototype, name, {
      get: get ? half('getter', firstTarget) : undefined,
      set: set ? half('setter', results.none) : undefined,
      configurable: true,
    });
  }
}

function placeIn({ record }: Host, name: Name): Place {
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
