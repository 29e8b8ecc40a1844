/** Telling what a user's value is. */

export type Name = string | symbol;
/** Any name, of which an editor offers these. A plain `string` would swallow them. */
export type Suggested<Names> = (Names & string) | (string & {}) | symbol;
export type Method = (this: unknown, ...args: unknown[]) => unknown;
export type Class = abstract new (...args: never) => unknown;
/** Also one whose constructor is private or protected, which no type with `new` takes. */
export type AnyClass = Class | (NewableFunction & { readonly prototype: object });
export type Indexable = Record<Name, unknown>;

/** Read at each use, because older runtimes lack these symbols until a polyfill has loaded. */
export const disposal = Symbol as { readonly dispose?: symbol; readonly asyncDispose?: symbol };

export function isName(value: unknown): value is Name {
  return typeof value === 'string' || typeof value === 'symbol';
}

export function isObject(value: unknown): value is Indexable {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** Counts prototypes rather than compare with `Object.prototype`, which differs in each realm. */
export function isRecord(value: unknown): value is Indexable {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Of all functions, only a class has a read-only `prototype`. */
export function isClass(value: unknown): value is Class {
  return (
    typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  );
}

/** The object and its prototypes, nearest first, short of `Object.prototype`. */
export function chainOf(start: object): object[] {
  const parent = Object.getPrototypeOf(start) as object | null;
  return parent ? [start, ...chainOf(parent)] : [];
}

/** The nearest of the object and its prototypes that has this property, short of `Object.prototype`. */
export function holderOf(object: object, name: Name): object | undefined {
  return chainOf(object).find((holder) => Object.hasOwn(holder, name));
}

export function descriptorOf(object: object, name: Name): PropertyDescriptor | undefined {
  return Object.getOwnPropertyDescriptor(holderOf(object, name) ?? {}, name);
}
