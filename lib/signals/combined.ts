/**
 * Signals from `AbortSignal.any`. A runtime never frees one that has a listener while a signal that it was made from
 * lives. So a listener that outlasts its call must not be left on one.
 */
import { isSignal, type Signal } from './signals.js';

// The ECMAScript library does not declare this.
declare const AbortSignal: { any(signals: Signal[]): Signal };

export const isNodes = (signal: Signal): boolean => Symbol.for('nodejs.util.inspect.custom') in signal;

/**
 * A signal that follows `own` and `others` by the runtime's own means, where those are sound. In Node they leak.
 * Elsewhere they are needed, because a browser's `fetch` does not hold on to its signal, and so would not keep a link.
 */
export function combineNatively(own: Signal, others: Signal[]): Signal | undefined {
  if (others.length === 0 || isNodes(own)) return undefined;
  try {
    return AbortSignal.any([own, ...others]);
  } catch {
    // The runtime lacks `any`, or one of the others is a polyfill's.
    return undefined;
  }
}

/**
 * The signals that this one was made from and that still exist, or else the signal itself. Node lists them only under
 * a private symbol, where it has already replaced a combined source with that one's sources.
 */
export function sourcesOf(signal: Signal): Signal[] {
  if (signal.aborted) return [signal];
  try {
    const key = Object.getOwnPropertySymbols(signal).find(
      ({ description }) => description === 'kSourceSignals',
    );
    const references = key ? [...(Reflect.get(signal, key) as Iterable<WeakRef<object>>)] : [];
    const sources = references.map((reference) => reference.deref()).filter((source) => source !== undefined);
    return references.length > 0 && sources.every(isSignal) ? sources : [signal];
  } catch {
    // The symbol holds something else in this version of Node.
    return [signal];
  }
}
