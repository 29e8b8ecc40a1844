/**
 * An abort makes a Node stream emit `'error'`, which ends the process if nobody listens.
 * Nobody can listen to a stream in an answer that the caller never gets, so we do.
 */
import { isObject } from '../values.js';
import { onAbort, type Signal } from './signals.js';

type Stream = Record<'on' | 'off', (event: 'error', listener: () => void) => Stream>;

export const ignore = (): void => {};

/**
 * Listens to the answer and to its own data properties, as far as they are streams. No getter is run.
 *
 * @param signal Leaves the streams alone until this is aborted.
 */
export function silence(answer: unknown, signal?: Signal): void {
  // A Buffer has a property for each byte.
  if (!isObject(answer) || ArrayBuffer.isView(answer)) return;
  try {
    listenIfStream(answer, signal);
    for (const key of Reflect.ownKeys(answer))
      listenIfStream(Object.getOwnPropertyDescriptor(answer, key)?.value, signal);
  } catch {
    // A proxy that refuses to be looked at must not keep the abort from its target.
  }
}

function listenIfStream(value: unknown, signal?: Signal): void {
  if (!isObject(value) || !('pipe' in value && 'off' in value)) return;
  // A target may give the same stream each time, and Node warns of more than ten listeners.
  const listen = (): unknown => (value as Stream).off('error', ignore).on('error', ignore);
  if (signal && !signal.aborted) onAbort(signal, listen);
  else listen();
}
