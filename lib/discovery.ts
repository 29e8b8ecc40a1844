/** `multicast` and `methods: '*'` forward names that nobody listed. This file decides which names count. */
import { collectionOf, isAbsent, peek, type Origin } from './dispatch/snapshot.js';
import { chainOf, isClass, type Indexable, type Name } from './values.js';

export type Test = (target: Indexable, name: Name) => boolean;

/** Names by which `await`, `JSON.stringify`, loggers and test tools ask an object what it is. */
const probes: ReadonlySet<Name> = new Set([
  'then',
  'toJSON',
  'asymmetricMatch',
  '$$typeof',
  '_isMockFunction',
  Symbol.iterator,
  Symbol.asyncIterator,
  Symbol.toPrimitive,
  Symbol.toStringTag,
  Symbol.isConcatSpreadable,
  Symbol.for('nodejs.util.inspect.custom'),
]);

/** State libraries mark their objects with families of names. `@@` is Immutable's and Redux's, `__v_` Vue's. */
const PROBE_PREFIX = /^(@@|__v_)/;
const PROBE_SYMBOL = /^(immer-|mobx |solid-|store-(raw|node|has|self)$)/;

export function isProbe(name: Name): boolean {
  if (probes.has(name)) return true;
  return typeof name === 'string' ? PROBE_PREFIX.test(name) : PROBE_SYMBOL.test(name.description ?? '');
}

/** The owners being searched now. Reading a collection or a target can lead back to one of them. */
const searching: unknown[] = [];

/** Whether any target passes `test`. This is not a dispatch, so no option applies. */
export function someTarget(
  origin: Origin,
  owner: unknown,
  name: Name,
  test: Test,
  readCollection = collectionOf,
): boolean {
  if (searching.includes(owner)) return false;
  searching.push(owner);
  try {
    for (const target of peek(origin, readCollection(origin, owner))) {
      if (!isAbsent(target) && test(target as Indexable, name)) return true;
    }
    return false;
  } finally {
    searching.pop();
  }
}

/** Some proxies, such as a Comlink remote, answer a read although they say no to `in`. */
export const hasMember: Test = (target, name) => name in Object(target) || target[name] !== undefined;

export const hasFunction: Test = (target, name) => typeof target[name] === 'function';

/** Runs no getter, which could throw or do work outside any dispatch. */
export const hasMethod: Test = (target, name) =>
  !chainOf(Object(target) as object).some((object) => hasOwnGetter(object, name)) &&
  hasFunction(target, name);

/** Bundlers turn a module's exports into getters on its namespace object, so an object's own getter is run. */
export const hasMethodOrExport: Test = (target, name) => {
  if (isClass(target) || !hasOwnGetter(target, name)) return hasMethod(target, name);
  try {
    return hasFunction(target, name);
  } catch {
    // Nobody has asked for this getter's value, only whether there is a method of that name.
    return false;
  }
};

function hasOwnGetter(object: object, name: Name): boolean {
  return Object.getOwnPropertyDescriptor(object, name)?.get !== undefined;
}
