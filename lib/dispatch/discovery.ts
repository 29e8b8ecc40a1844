/** For objects that forward names which nobody listed: which names count. */
import { chainOf, type Indexable, type Name } from '../values.js';
import { collectionOf, isAbsent, peek, type Origin } from './collection.js';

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

export const isProbe = (name: Name): boolean =>
  probes.has(name) || (typeof name === 'string' && name.startsWith('@@'));

/** The owners being looked into. Reading a collection or a target can lead back to one of them. */
const searching: unknown[] = [];

/** Whether any target passes `test`. This is a look, not a dispatch: no option applies. */
export function someTarget(
  origin: Origin,
  owner: unknown,
  name: Name,
  test: Test,
  read = collectionOf,
): boolean {
  if (searching.includes(owner)) return false;
  searching.push(owner);
  try {
    for (const target of peek(origin, read(origin, owner))) {
      if (!isAbsent(target) && test(target as Indexable, name)) return true;
    }
    return false;
  } finally {
    searching.pop();
  }
}

type Test = (target: Indexable, name: Name) => boolean;

/** The second half is for proxies that answer reads but not `in`. */
export const hasMember: Test = (target, name) => name in Object(target) || target[name] !== undefined;

export const hasFunction: Test = (target, name) => typeof target[name] === 'function';

/** Runs no getter, which could throw or do work outside any dispatch. */
export const hasMethod: Test = (target, name) =>
  !chainOf(Object(target) as object).some((object) => Object.getOwnPropertyDescriptor(object, name)?.get) &&
  hasFunction(target, name);
