/** Matching objects to the targets that they came from, never by position. Mirrors and multicasts both do it this way. */
import { describeKey } from '../describe.js';
import { misuse } from '../errors.js';
import { isObject, isRecord, type Indexable } from '../values.js';

/** Stands for a target without keeping it alive. A target that is a primitive stands for itself. */
export type Token = unknown;

const tokens = new WeakMap<object, WeakRef<object>>();

export function tokenOf(target: unknown): Token {
  if (!isObject(target)) return target;
  if (!tokens.has(target)) tokens.set(target, new WeakRef(target));
  return tokens.get(target);
}

export const targetOf = (token: Token): unknown =>
  isObject(token) ? (token as unknown as WeakRef<object>).deref() : token;

export const isTokenOf = (value: object, token: Token): boolean =>
  isObject(token) && tokens.get(value) === (token as unknown);

/** @param hint Where the token is if no target has joined or left, which saves a search for each of many targets. */
export function indexOfToken(list: readonly Token[], token: Token, hint: number): number {
  return list[hint] === token ? hint : list.indexOf(token);
}

export function noObjectFor(label: string, key: unknown): Error {
  return misuse(
    label,
    `target ${describeKey(key)} has no object of its own in it, because it joined later or had failed`,
    'Make the object anew, now that the target is there',
  );
}

/**
 * The arguments, with each object replaced by what `ownPart` gives for it. That reaches one level into an array or a plain
 * record, which is then copied. Gives the very same list if nothing is replaced.
 */
export function split(args: readonly unknown[], ownPart: (value: object) => unknown): readonly unknown[] {
  return replaceItems(args, (value) => {
    const own = ownPart(value);
    if (own !== value) return own;
    if (Array.isArray(value)) return replaceItems(value, ownPart);
    return isRecord(value) ? replaceValues(value, ownPart) : value;
  });
}

function replaceItems(list: readonly unknown[], replace: (item: object) => unknown): readonly unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    const own = isObject(item) ? replace(item) : item;
    if (!Object.is(own, item)) (copy ??= list.slice())[index] = own;
  }
  return copy ?? list;
}

/** Runs no getter. */
function replaceValues(record: Indexable, replace: (value: object) => unknown): object {
  let descriptors: PropertyDescriptorMap | undefined;
  for (const key of Object.keys(record)) {
    const value: unknown = Object.getOwnPropertyDescriptor(record, key)?.value;
    const own = isObject(value) ? replace(value) : value;
    if (!Object.is(own, value)) (descriptors ??= Object.getOwnPropertyDescriptors(record))[key].value = own;
  }
  return descriptors
    ? (Object.create(Object.getPrototypeOf(record) as object | null, descriptors) as object)
    : record;
}
