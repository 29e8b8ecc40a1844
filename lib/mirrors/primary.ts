/** `'primary'` on a method that `@composite` adds. It refuses the two mistakes that call for `'mirror'`. */
import { misuse } from '../errors.js';
import type { Result } from '../options/results.js';
import type { Indexable, Name } from '../values.js';
import { isMap, isSet, isValue } from './kinds.js';

/** Takes the place of the answer. It is thrown at the end, so that no `errors` policy takes it for a target's failure. */
class Mistake {
  constructor(readonly cause: string) {}
}

const SENT_EARLY = new Mistake(
  'a target returned itself and is a thenable, so waiting for it would send it half built',
);
const LEFT_BEHIND = new Mistake(
  "each target returned an object of its own, and only the first target's would be used",
);

/** Where the target returns itself, this gives the owner, so that the next call of a chain reaches every target too. */
export function primaryOrOwner(label: string, name: Name, waits: boolean): Result {
  function addObject(soFar: unknown, value: Indexable, added: number, target: unknown): unknown {
    if (value === target || value === soFar) return soFar;
    if (added === 0 || value === (SENT_EARLY as unknown)) return value;
    if (typeof value[name] !== 'function' || name in Object.prototype) return soFar;
    return Array.isArray(value) || isMap(value) || isSet(value) || isValue(value) ? soFar : LEFT_BEHIND;
  }

  return {
    start: (_count, owner) => owner,
    add(soFar, value, _key, added, target) {
      // With a call of `isObject` here, V8 no longer inlines the calls of eight targets.
      const mayBeObject = typeof value === 'object' || typeof value === 'function';
      if (mayBeObject && value) return addObject(soFar, value as Indexable, added, target);
      return added === 0 ? value : soFar;
    },
    end(soFar, added) {
      if (soFar === SENT_EARLY || soFar === LEFT_BEHIND) {
        throw misuse(label, (soFar as Mistake).cause, "Use result: 'mirror'");
      }
      return added === 0 ? undefined : soFar;
    },
    holdBack: (thenable, target) => (thenable !== target ? undefined : waits ? SENT_EARLY : thenable),
  };
}
