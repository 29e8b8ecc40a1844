/** `cancel: { arg, property }`: finding a signal in a list of arguments, and putting another in its place. */
import { describeKind } from '../describe.js';
import type { SignalPlace } from '../options/options.js';
import type { Plan } from '../options/plan.js';
import { refuse, type Refusal } from '../options/refusal.js';
import { isSignal, type Signal } from '../signals/signals.js';
import { tokenOf } from '../signals/tokens.js';
import { isObject, isRecord, type Indexable } from '../values.js';
import type { Lineup } from './lineup.js';

type Args = readonly unknown[];

/**
 * The caller's signal that the targets would obey without `cancel`.
 *
 * @param deadline What the option `signal` has returned.
 */
export function callerSignalIn(
  plan: Plan,
  args: Args,
  { argLists }: Lineup,
  deadline?: Signal,
): Signal | undefined {
  const place = plan.cancel;
  if (typeof place !== 'object') return onlySignalAmong(plan, args, deadline);
  const { arg } = place;
  // What the option `args` replaces need not leave room for a signal. An absent target has the caller's own list.
  const isPassedOn = !argLists || argLists.some((list) => list !== args && list[arg] === args[arg]);
  if (isPassedOn) checkPlace(plan, place, args);

  if (!argLists || isSignal(valueAt(place, args))) return signalIn(place, args);
  return movedSignal(place, args, argLists) ?? signalIn(place, args);
}

/** A function for `cancel` names no place, so the signal may be any argument, or be in a plain one. */
function onlySignalAmong(plan: Plan, args: Args, deadline?: Signal): Signal | undefined {
  let found: Signal | undefined;
  for (const arg of args) {
    if (!isObject(arg)) continue;
    for (const signal of isSignal(arg) || !isRecord(arg) ? [arg] : [arg.signal, arg.abortSignal]) {
      if (!isSignal(signal) || signal === deadline || signal === found) continue;
      if (found) throw refuse(plan, TWO_SIGNALS);
      found = signal;
    }
  }
  return found;
}

const TWO_SIGNALS: Refusal = {
  atFault: ['cancel'],
  cause: 'the call has two different signals, and a function for "cancel" does not say which one cancels it',
  fix: 'Pass one, made with AbortSignal.any. Or have the option "signal" return the one that is a deadline',
};

/** The caller's signal that the option `args` has moved to that place. Two different ones are their targets' own. */
function movedSignal(place: SignalPlace, args: Args, argLists: readonly Args[]): Signal | undefined {
  const { property = 'signal' } = place;
  const isCallers = (signal: Signal): boolean =>
    (args as Indexable[]).some((given) => [given, given?.signal, given?.[property]].includes(signal));
  const signals = argLists.map((list) => signalIn(place, list));
  const moved = new Set(signals.filter((signal) => signal !== undefined && isCallers(signal)));
  return moved.size === 1 ? [...moved][0] : undefined;
}

/** The signal in that place. Without one, `fetch(request, init)` obeys that of the `Request`. */
export function signalIn(place: SignalPlace, args: Args): Signal | undefined {
  const found = valueAt(place, args);
  return isSignal(found) ? found : requestIn(place, args)?.signal;
}

/** If the signal is that of a `Request` in one of the lists, keeps that `Request` alive along with it. */
export function holdRequestOf(signal: Signal, { cancel }: Plan, lists: readonly Args[]): void {
  for (const list of lists) {
    const request = requestIn(cancel as SignalPlace, list);
    if (request?.signal === signal) tokenOf(signal).request = request;
  }
}

function requestIn(place: SignalPlace, args: Args): { signal: Signal } | undefined {
  if (place.arg !== 1 || place.property !== 'signal' || valueAt(place, args) !== undefined) return undefined;
  const request = args[0] as Indexable | undefined;
  // `instanceof` would miss another realm's `Request`, and a package's.
  return request?.clone && isSignal(request.signal) ? (request as { signal: Signal }) : undefined;
}

/** Throws unless a signal can be put in that place. `null` counts as none, as it does for `fetch`. */
export function checkPlace(plan: Plan, place: SignalPlace, args: Args): void {
  const { arg, property } = place;
  const check = (found: unknown, fits: (value: unknown) => boolean, expected: string): void => {
    if (found === undefined || found === null || fits(found)) return;
    throw refuse(plan, {
      atFault: ['cancel'],
      cause: `"cancel" found ${describeKind(found)} in argument ${arg}`,
      fix: `Pass ${expected} there`,
      fixIfOwn: `Pass ${expected} there, or correct "cancel"`,
    });
  };
  // A copy of an instance, such as a `Request`, would be empty.
  if (property !== undefined) check(args[arg], isRecord, 'a plain object');
  check(valueAt(place, args), isSignal, 'an AbortSignal');
}

/** Changes neither the list nor the object in it, which are the caller's. */
export function withSignal({ arg, property }: SignalPlace, args: Args, signal: Signal): unknown[] {
  const list = [...args];
  list[arg] = property === undefined ? signal : { ...(list[arg] as object), [property]: signal };
  return list;
}

function valueAt({ arg, property }: SignalPlace, args: Args): unknown {
  return property === undefined ? args[arg] : (args[arg] as Indexable | undefined)?.[property];
}
