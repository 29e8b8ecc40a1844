import { describeKind } from '../describe.js';
import { peek } from '../dispatch/snapshot.js';
import { misuse } from '../errors.js';
import type { Exactly, NoOptions } from '../types/decorator-options.js';
import type { KeyOfMany, Multicast, NotPromise, ValueOfMany } from '../types/multicast.js';
import type { KeyIn, Present, TargetIn } from '../types/targets.js';
import { isThenable } from '../values.js';
import { checkObjectOptions, type ObjectOptions } from './forwarding.js';
import { Handler, handlerOf } from './multicast-handler.js';

/**
 * One object that stands for many: reads, writes and calls go to every target. The collection stays live.
 *
 * @example
 * ```ts
 * const caches = multicast([new Map<string, number>(), new Map<string, number>()]);
 * caches.set('hits', 1);
 * [...caches.size]; // => [1, 1]
 * ```
 */
export function multicast<C extends object, const O = NoOptions>(
  collection: C,
  options?: Exactly<O, ObjectOptions<TargetIn<C>, KeyIn<C>>>,
): Multicast<Present<TargetIn<C>>, KeyIn<C>, O>;
export function multicast(collection: unknown, options?: unknown): unknown {
  const handler = new Handler('multicast', () => collection, checkObjectOptions('multicast', options));
  // Rejects what is no collection here, not at some later use.
  peek(handler, collection);
  return handler.proxy;
}

/** A multicast's values by key. */
export function toMap<M>(many: M & NotPromise<M>): Map<KeyOfMany<M>, ValueOfMany<M>>;
export function toMap(many: unknown): unknown {
  return requireHandler('toMap', many).entries();
}

/** Whether all of a multicast's values are truthy. A target that failed counts as false. */
export function every<M>(many: M & NotPromise<M>): boolean {
  const handler = requireHandler('every', many);
  return answersIn(handler).every(Boolean) && !handler.hasFailure();
}

/** Whether any of a multicast's values is truthy. */
export function some<M>(many: M & NotPromise<M>): boolean {
  return answersIn(requireHandler('some', many)).some(Boolean);
}

function answersIn(handler: Handler): unknown[] {
  const values = [...handler.entries().values()];
  if (!handler.isUnawaitedCall() || !values.some(isThenable)) return values;
  const cause = "a target returned a promise, which always counts as true under async: 'never'";
  throw misuse(handler.label, cause, 'Remove that option, and await the call');
}

function requireHandler(label: string, many: unknown): Handler {
  const handler = handlerOf(many);
  if (handler) return handler;
  const fix = isThenable(many) ? 'Await it first' : 'Pass a multicast, or a member that its targets have';
  throw misuse(label, `it was given ${describeKind(many)}, not a multicast`, fix);
}
