/** `cancel: { arg, property }`: finding a signal in a list of arguments, and putting another in its place. */
import { misuse } from '../errors.js';
import { describe, isRecord } from '../values.js';
import type { SignalPlace } from './options.js';
import type { Plan } from './plan.js';
import { isSignal, type Signal } from './signals.js';

/** `null` counts as none, as it does for `fetch`. A function for `cancel` names no place, so then there is none. */
export function signalIn({ cancel, label }: Plan, args: readonly unknown[]): Signal | undefined {
  if (typeof cancel !== 'object') return undefined;
  const { arg, property } = cancel;
  let found = args[arg] ?? undefined;
  const misplaced = (expected: string): Error =>
    misuse(
      label,
      `"cancel" found ${describe(found)} in argument ${arg}`,
      `Pass ${expected} there, or correct "cancel"`,
    );

  if (found !== undefined && property !== undefined) {
    // A copy of an instance, such as a `Request`, would be empty.
    if (!isRecord(found)) throw misplaced('a plain object');
    found = found[property] ?? undefined;
  }
  if (found === undefined || isSignal(found)) return found;
  throw misplaced('an AbortSignal');
}

/** Changes neither the list nor the object in it, which are the caller's. */
export function withSignal(
  args: readonly unknown[],
  { arg, property }: SignalPlace,
  signal: Signal,
): unknown[] {
  const list = [...args];
  list[arg] = property === undefined ? signal : { ...(list[arg] as object), [property]: signal };
  return list;
}
