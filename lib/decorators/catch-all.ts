/** `methods: '*'`. */
import { hasMethodOrExport, isProbe, someTarget } from '../discovery.js';
import { collectionOf, type Origin } from '../dispatch/snapshot.js';
import { isObject, type Method, type Name } from '../values.js';

/**
 * Puts a proxy between `prototype` and its parent, where it sees the names that the class lacks and leaves
 * the base class alone. `add` defines a name on the class, so the proxy is not asked for it again.
 */
export function catchAll(prototype: object, origin: Origin, add: (name: Name) => Method): void {
  const finder = new Proxy(Object.create(Object.getPrototypeOf(prototype) as object | null) as object, {
    get(inherited, name, owner: unknown) {
      // A class that has the name itself is asking through `super`.
      const isUnseen = !(name in inherited) && !Object.hasOwn(prototype, name) && !isProbe(name);
      const isInstance = isObject(owner) && !Object.hasOwn(owner, 'constructor');
      if (isUnseen && isInstance && someTarget(origin, owner, name, hasMethodOrExport, collectionIfReady))
        return add(name);
      return Reflect.get(inherited, name, owner) as unknown;
    },
  });
  Object.setPrototypeOf(prototype, finder);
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
