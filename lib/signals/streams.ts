/** Finding the streams in a target's answer, and keeping an abort from ending the process through one of them. */
import { isObject } from '../values.js';
import { onAbort, type Signal } from './signals.js';

type NodeStream = Record<'on' | 'off', (event: 'error', listener: () => void) => NodeStream>;

/** An array that is longer than this is taken for rows of data, unless it begins with a stream. */
const MAX_ITEMS = 64;
/** An object with more properties than this is taken for a table of data. */
const MAX_PROPERTIES = 1000;

/** Listing a table's keys is slow, so it is done only once for one that comes again and again. */
const tables = new WeakSet<object>();

/** The streams in a fan-out's own list of answers, which are too deep to be found if that is an answer in turn. */
const streamsInResult = new WeakMap<object, object[]>();

const ignore = (): void => {};

/** Where a stream may be: the answer, and its own data properties or its items. No getter is run. */
export function partsOf(answer: unknown): unknown[] {
  if (!isObject(answer)) return [];
  return streamsInResult.get(answer) ?? [answer, ...valuesIn(answer)];
}

export const streamsAmong = (parts: unknown[]): object[] => parts.filter(isStream);

/** The bodies of the parts that are a `Response`. Only for Node: in Bun, reading `body` changes how it is served. */
export const bodiesAmong = (parts: unknown[]): object[] => parts.map(bodyOf).filter(isObject);

/** Adds one target's streams to the parts of the result of its call. */
export function noteStreamsIn(result: unknown, streams: object[]): void {
  if (!isObject(result) || streams.length === 0) return;
  if (!streamsInResult.has(result)) streamsInResult.set(result, []);
  for (const stream of streams) streamsInResult.get(result)!.push(stream);
}

/**
 * An abort makes a Node stream emit `'error'`, which ends the process if nobody listens.
 * Nobody can listen to a stream that the caller never gets, so we do.
 */
export function silence(streams: object[]): void {
  for (const stream of streams) {
    try {
      // A target may give the same stream each time, and Node warns of more than ten listeners.
      if (isNodeStream(stream)) stream.off('error', ignore).on('error', ignore);
    } catch {
      // What only looks like a stream must not keep the abort from its target.
    }
  }
}

/** Until the abort, the streams are left alone, so that any other error of theirs is not lost. */
export function silenceAtAbort(signal: Signal, streams: object[]): void {
  if (signal.aborted) silence(streams);
  else onAbort(signal, () => silence(streams));
}

function valuesIn(answer: object): unknown[] {
  // Even a look at an error's `stack` makes Node 20 write it out, which is slow.
  const valueAt = (key: PropertyKey): unknown =>
    key === 'stack' ? undefined : Object.getOwnPropertyDescriptor(answer, key)?.value;
  try {
    // A Buffer has a property for each byte.
    if (ArrayBuffer.isView(answer) || tables.has(answer)) return [];
    if (Array.isArray(answer) && answer.length > MAX_ITEMS && !isStream(valueAt(0))) return [];
    const keys = Reflect.ownKeys(answer);
    if (Array.isArray(answer) || keys.length <= MAX_PROPERTIES) return keys.map(valueAt);
    tables.add(answer);
    return [];
  } catch {
    // A proxy may refuse to be looked at.
    return [];
  }
}

/** Node's streams, the web's, and async generators. */
function isStream(value: unknown): value is object {
  try {
    return isObject(value) && (Symbol.asyncIterator in value || isNodeStream(value));
  } catch {
    return false;
  }
}

function isNodeStream(value: object): value is NodeStream {
  return 'pipe' in value && 'off' in value;
}

/** The value's own class has to declare the tag. A subclass, such as Hono's, may build its body when it is asked. */
function bodyOf(value: unknown): unknown {
  if (!isObject(value)) return undefined;
  try {
    const prototype = Object.getPrototypeOf(value) as object | null;
    const tag: unknown = prototype && Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
    return tag === 'Response' ? value.body : undefined;
  } catch {
    return undefined;
  }
}
