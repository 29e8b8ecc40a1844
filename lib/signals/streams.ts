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

export const ignore = (): void => {};

/** The answer, its own data properties or its items, as far as they are streams. No getter is run. */
export function streamsIn(answer: unknown): object[] {
  if (!isObject(answer)) return [];
  return streamsInResult.get(answer) ?? [answer, ...partsOf(answer)].filter(isStream);
}

/** Adds one target's streams to those that `streamsIn` finds in the result of its call. */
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

function partsOf(answer: object): unknown[] {
  const valueAt = (key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(answer, key)?.value;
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
