/**
 * The link from the caller's signal to a target's own. It outlasts the call, so that it can stop the winner's stream.
 * It has to survive garbage collection, and a signal that lives for ever must hold only a bounded amount.
 *
 * Node's `AbortSignal.any` leaks, so there the link is made of weak references. Those are not enough in a browser,
 * whose `fetch` does not hold on to its signal, so other runtimes get `AbortSignal.any` as well.
 */
import { isObject } from '../values.js';
import { onAbort, reasonOf, type Controller, type Signal } from './signals.js';

// The ECMAScript library does not declare this.
declare const AbortSignal: { any(signals: Signal[]): Signal };

const isNodes = (signal: Signal): boolean => Symbol.for('nodejs.util.inspect.custom') in signal;

/** What keeps a weak link alive: a result holds its target's signal, which holds the link's two ends. */
const held = new WeakMap<object, unknown>();

const RECENT_CALLS = 64;

/** A client may hold neither its signal nor its result, so the caller's signal holds its last calls' controllers. */
const recentCalls = new WeakMap<Signal, Controller[][]>();

/** Unsubscribes a link that was collected. It must not hold the source, whose listeners may hold the result. */
let registry: FinalizationRegistry<WeakRef<() => void>> | undefined;

/** Outside Node, a signal that follows both of these. Otherwise `signal` itself. */
export function linkNatively(signal: Signal, source: Signal | undefined): Signal {
  try {
    return !source || isNodes(signal) ? signal : AbortSignal.any([signal, source]);
  } catch {
    // The runtime lacks `any`, or the source is a polyfill's.
    return signal;
  }
}

/** Has `controller` follow `source` for as long as it, its signal or `result` can be reached. */
export function linkWeakly(controller: Controller, source: Signal, result?: unknown): void {
  const { signal } = controller;
  if (source.aborted) controller.abort(reasonOf(source));
  if (signal.aborted || typeof FinalizationRegistry !== 'function') return;

  const reference = new WeakRef(controller);
  const unsubscribe = onAbort(source, () => {
    reference.deref()?.abort(reasonOf(source));
    unsubscribe();
  });
  registry ??= new FinalizationRegistry((weak) => weak.deref()?.());
  registry.register(controller, new WeakRef(unsubscribe));

  held.set(signal, [controller, source]);
  // A browser keeps a target's listeners while the controller lives. If one held the result, none would ever go.
  // A nested composite gives the same result. Its link has to stay, and holds this one as its source.
  if (isNodes(signal) && isObject(result) && !held.has(result)) held.set(result, signal);
}

/** Keeps one call's links for as long as `source` lives, or until that has had `RECENT_CALLS` more. */
export function holdLinks(source: Signal, controllers: Controller[]): void {
  const links = controllers.filter(({ signal }) => !signal.aborted);
  for (const holder of holdersFor(source)) {
    const calls = recentCalls.get(holder) ?? [];
    recentCalls.set(holder, calls);
    if (calls.push(links) > RECENT_CALLS) calls.shift();
  }
}

/**
 * Node never frees a signal from `AbortSignal.any` while it has a listener, and a link that it held would keep ours on.
 * So the signals that it was made from hold the links. Node shows them only under this private symbol.
 */
function holdersFor(signal: Signal): Signal[] {
  const key = Reflect.ownKeys(signal).find((key) => String(key) === 'Symbol(kSourceSignals)');
  const sources = key && (Reflect.get(signal, key) as Set<WeakRef<Signal>>);
  return sources ? [...sources].flatMap((source) => source.deref?.() ?? []) : [signal];
}
