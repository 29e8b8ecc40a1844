import { isObject } from '../values.js';
import { SignalMap } from './signal-map.js';

/** What is used of an `AbortSignal`, which the ECMAScript library does not declare. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface Controller {
  readonly signal: Signal;
  abort(reason: unknown): void;
}

/** The `AbortSignal` type of the user's own program, or `Signal` if that declares none. */
export type UserSignal = typeof globalThis extends { AbortSignal: { prototype: infer Own } }
  ? Own
  : // Cloudflare and React Native declare it as a class, which `globalThis` does not show.
    typeof globalThis extends { fetch(url: never, init: { signal?: infer Own }): unknown }
    ? NonNullable<Own>
    : Signal;

interface Subscription {
  readonly callbacks: Set<() => void>;
  readonly listener: () => void;
}

/** Dispatches that share a signal share one listener, because Node logs a warning when a signal has over ten. */
const subscriptions = new SignalMap<Subscription>();

export function isSignal(value: unknown): value is Signal {
  return (
    isObject(value) && typeof value.aborted === 'boolean' && typeof value.addEventListener === 'function'
  );
}

export const abortError = (): Error =>
  Object.assign(new Error('This operation was aborted'), { name: 'AbortError' });

/** Older runtimes and polyfills give no reason. */
export const reasonOf = ({ reason }: Signal): unknown => (reason === undefined ? abortError() : reason);

/** The reason itself, an error that wraps it, or what `fetch`, Node, axios and OpenAI's client throw in its place. */
export function isAnswerToAbort(error: unknown, reason: unknown): boolean {
  if (error === reason) return true;
  return (
    isObject(error) && (error.cause === reason || [error.name, error.constructor?.name].some(isAbortName))
  );
}

const isAbortName = (name: unknown): boolean => typeof name === 'string' && /Abort|Cancel/.test(name);

/** Runs `callback` when the signal is aborted. Returns a function that cancels it. */
export function onAbort(signal: Signal, callback: () => void): () => void {
  const { callbacks, listener } = subscriptions.get(signal) ?? subscriptions.add(signal, subscribe());
  if (callbacks.add(callback).size === 1) signal.addEventListener('abort', listener);
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) signal.removeEventListener('abort', listener);
  };
}

function subscribe(): Subscription {
  const callbacks = new Set<() => void>();
  return { callbacks, listener: () => callbacks.forEach((callback) => callback()) };
}
