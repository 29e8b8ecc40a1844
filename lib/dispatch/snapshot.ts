/** Reading a collection into a list that later changes to it cannot disturb. */
import { describeKey, describeKind } from '../describe.js';
import { misuse } from '../errors.js';
import type { Source } from '../options/options.js';
import type { OwnerCheck } from '../options/plan.js';
import { isName, isRecord, isThenable, type Indexable } from '../values.js';

export interface Snapshot {
  readonly targets: readonly unknown[];
  /** Absent when the keys are the positions. */
  readonly keys: readonly unknown[] | undefined;
}

export const keyAt = (keys: Snapshot['keys'], index: number): unknown => (keys ? keys[index] : index);

/** Where a collection is read from, and the `Class.member` to name in messages about it. */
export interface Origin {
  readonly label: string;
  readonly source: Source;
  readonly ownerCheck?: OwnerCheck;
}

const LAZY_LIMIT = 1_000_000;

/** The iterators that were used up. What `peek` took from one is kept for the dispatch that it was meant for. */
const drained = new WeakMap<object, unknown[] | undefined>();

/** A list such as `[file, verbose && console]` has these in place of a target. */
export const isAbsent = (target: unknown): boolean =>
  target === undefined || target === null || target === false;

export function collectionOf({ label, source, ownerCheck }: Origin, owner: unknown): unknown {
  if (owner === undefined || owner === null) {
    throw misuse(
      label,
      'it was called unbound, without its owner',
      'Bind it with an arrow function, which also chooses its arguments',
    );
  }
  if (ownerCheck && owner.constructor !== ownerCheck.passed) ownerCheck.run(owner);
  return isName(source) ? (owner as Indexable)[source] : source.call(owner, owner as never);
}

/** With `keep`, what is taken from an iterator is kept for the next snapshot. */
export function snapshot(origin: Origin, collection: unknown, keep?: boolean): Snapshot {
  if (Array.isArray(collection)) {
    // `slice` is the faster, but on a subclass it would run that class's constructor.
    const array = collection as unknown[];
    return { targets: array.constructor === Array ? array.slice() : [...array], keys: undefined };
  }
  // A function may be a proxy for a collection, as nestjs-cls makes for each request.
  if ((typeof collection === 'object' && collection !== null) || typeof collection === 'function') {
    // The tag, unlike `instanceof`, holds across realms.
    const tag = (collection as Indexable)[Symbol.toStringTag];
    if (tag === 'Map' || collection instanceof Map) {
      const map = collection as Map<unknown, unknown>;
      return { targets: [...map.values()], keys: [...map.keys()] };
    }
    if (tag === 'Set') return { targets: [...(collection as Set<unknown>)], keys: undefined };
    if (Symbol.iterator in collection) {
      const items = drain(origin, collection as Iterable<unknown>, keep);
      if (!isKeyed(collection, items[0])) return { targets: items, keys: undefined };
      const entries = items as [key: unknown, target: unknown][];
      return { targets: entries.map((entry) => entry[1]), keys: entries.map((entry) => entry[0]) };
    }
    if (isRecord(collection) && !isThenable(collection) && !(Symbol.asyncIterator in collection)) {
      return { targets: Object.values(collection), keys: Object.keys(collection) };
    }
  }
  throw unusable(origin, `is not a collection but ${describeKind(collection)}`, fixFor(collection));
}

/** The targets as they are now, without using up an iterator. */
export function peek(origin: Origin, collection: unknown): readonly unknown[] {
  return Array.isArray(collection) ? collection : snapshot(origin, collection, true).targets;
}

/**
 * Whether an iterable yields `[key, value]` entries as a Map does: an Immutable.js Map, an LRU cache.
 * A list of pairs may have the same methods, but its `values()` gives the pairs themselves.
 */
function isKeyed(collection: object, firstItem: unknown): boolean {
  if (!Array.isArray(firstItem) || firstItem.length !== 2) return false;
  const map = collection as ReadonlyMap<unknown, unknown>;
  if (typeof map.keys !== 'function' || typeof map.values !== 'function') return false;
  if (map[Symbol.iterator] === map.entries) return true;
  const [key] = map.keys();
  const [value] = map.values();
  return Object.is(key, firstItem[0]) && Object.is(value, firstItem[1]);
}

function drain(origin: Origin, iterable: Iterable<unknown>, keep?: boolean): unknown[] {
  const iterator = iterable[Symbol.iterator]();
  const targets: unknown[] = [];
  for (const target of { [Symbol.iterator]: () => iterator }) {
    if (targets.push(target) > LAZY_LIMIT) {
      throw unusable(origin, 'yields more than 1,000,000 targets', 'Make it finite, or put them in an array');
    }
  }
  // Only an iterator that has gone from full to empty is used up: some rewind themselves.
  const found = targets.length > 0 ? targets : drained.get(iterator);
  if (found) {
    drained.set(iterator, keep ? found : undefined);
  } else if (drained.has(iterator)) {
    throw unusable(origin, 'is an iterator that an earlier dispatch used up', 'Keep the targets in an array');
  }
  return found ?? targets;
}

function fixFor(value: unknown): string {
  // A method given to an emitter or a timer is called with that as its owner.
  if (value === undefined)
    return 'Set it first, or bind the method with an arrow function if it is passed around. The name may also be misspelt';
  return isThenable(value) ? 'Await it first' : 'Use an array, Set, Map, plain record or other iterable';
}

function unusable({ label, source }: Origin, cause: string, fix: string): Error {
  return misuse(label, `${isName(source) ? describeKey(source) : 'the source'} ${cause}`, fix);
}
