/** Mirrors of arrays and other lists. Going through one runs the caller's code once, over mirrors of the items. */
import { holderOf, isObject, type Indexable, type Method, type Name } from '../values.js';
import { onEach, stepOf } from './each.js';
import type { Mirror } from './family.js';
import { isMap, isSet, tagOf } from './kinds.js';

/** These change an array, or search it for what is each target's own. */
const ON_EACH_ARRAY: readonly Name[] = [
  ...['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin'],
  ...['find', 'findLast', 'filter', 'includes', 'indexOf', 'lastIndexOf'],
];

type Pair = [key: unknown, item: unknown];

const walks = new Map<Name, (pairs: Pair[], list: Mirror, args: unknown[]) => unknown>([
  ['entries', (pairs) => pairs.values()],
  ['keys', (pairs) => pairs.map(([key]) => key).values()],
  ['values', (pairs) => pairs.map(([, item]) => item).values()],
  [
    'forEach',
    (pairs, { self }, [callback, receiver]) => {
      for (const [key, item] of pairs) Reflect.apply(callback as Method, receiver, [item, key, self]);
    },
  ],
]);

/** The method of this name, if it is one that runs once. */
export function methodThatRunsOnce(list: Mirror, name: Name): unknown {
  const first = list.targets[0] as Indexable;
  if (Array.isArray(first)) {
    // `Array.prototype` is an array in every realm, and the prototype of a subclass is not.
    const holder = holderOf(first, name);
    return Array.isArray(holder) && holder !== first && !ON_EACH_ARRAY.includes(name)
      ? first[name]
      : undefined;
  }
  const walk = walks.get(name === Symbol.iterator ? (isMap(first) ? 'entries' : 'values') : name);
  if (!walk || !(isMap(first) || isSet(first) || /^(NodeList|HTMLCollection)$/.test(tagOf(first))))
    return undefined;
  const step = stepOf(name, (object) => pairsIn(object, first));
  return (...args: unknown[]) => walk(onEach(list, step, []) as Pair[], list, args);
}

/** A Map's items are put in the order of the first target's, so that they are paired by key. */
function pairsIn(list: unknown, first: unknown): Pair[] {
  if (!isMap(list) || !isMap(first)) {
    return Array.from(list as Iterable<unknown>, (item, index) => [isSet(list) ? item : index, item]);
  }
  const order = [...first.keys()];
  return [...list.keys()].map((ownKey, index) => {
    // A key that is an object may be the first target's own.
    const key =
      index < order.length && (list.has(order[index]) || !isObject(order[index])) ? order[index] : ownKey;
    return [key, list.get(key)];
  });
}

/** Whether this reads an item by position from lists of different lengths. */
export function mispairs({ targets }: Mirror, name: Name): boolean {
  if (typeof name !== 'string' || !/^\d+$/.test(name)) return false;
  const lengths = targets.filter(isObject).map(({ length }) => length);
  return typeof lengths[0] === 'number' && lengths.some((length) => length !== lengths[0]);
}
