/** `methods: '*'`. */
import { hasMethodOrExport, isProbe, someTarget, type Test } from '../discovery.js';
import { collectionOf, type Origin } from '../dispatch/snapshot.js';
import { isObject, type Method, type Name } from '../values.js';

/** `add` defines a name on the class, so the proxy is not asked for it again. */
export function catchAll(prototype: object, origin: Origin, add: (name: Name) => Method): void {
  interpose(prototype, {
    get(inherited, name, owner: unknown) {
      // A class that has the name itself is asking through `super`.
      const isUnseen = !(name in inherited) && !Object.hasOwn(prototype, name) && !isProbe(name);
      if (isUnseen && someTargetIfReady(origin, owner, name, hasMethodOrExport)) return add(name);
      return Reflect.get(inherited, name, owner) as unknown;
    },
  });
}

/** Puts a proxy between `prototype` and its parent, where it sees the names that the class lacks and leaves the base class alone. */
export function interpose(prototype: object, handler: ProxyHandler<object>): void {
  const inherited = Object.create(Object.getPrototypeOf(prototype) as object | null) as object;
  Object.setPrototypeOf(prototype, new Proxy(inherited, handler));
}

/** A prototype has no targets, and nor has an instance whose constructor has yet to make its collection. */
export function someTargetIfReady(origin: Origin, owner: unknown, name: Name, test: Test): boolean {
  const isInstance = isObject(owner) && !Object.hasOwn(owner, 'constructor');
  return isInstance && someTarget(origin, owner, name, test, collectionIfReady);
}

/** A constructor may read a name before the collection exists, and a `#private` field then throws. */
function collectionIfReady(origin: Origin, owner: unknown): unknown {
  try {
    return collectionOf(origin, owner) ?? [];
  } catch (error) {
    if ((error as Error | undefined)?.name === 'TypeError') return [];
    throw error;
  }
}
