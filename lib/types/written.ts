/** The options as written, cut down to what the checks need. */
import type { Known } from './functions.js';

export interface Written<
  Result = unknown,
  Async = unknown,
  To = unknown,
  Lenient = unknown,
  StandIn = unknown,
  OwnArgs = unknown,
> {
  /** `undefined` if not given, as is `to`. */
  result: Result;
  async: Async;
  to: To;
  /** Whether a target may lack the member. */
  lenient: Lenient;
  standIn: StandIn;
  ownArgs: OwnArgs;
}

/** Options that say the same give the very same type, so the compiler's work on one member serves the next. */
export type WrittenIn<O> = O extends unknown
  ? Shared<
      Option<O, 'result', undefined>,
      Option<O, 'async', false>,
      Option<O, 'to', undefined>,
      Option<O, 'missing', 'throw'> extends 'throw' ? false : true,
      StandIn<O>,
      'args' extends keyof O ? true : false
    >
  : never;

type Shared<A, B, C, D, E, F> = Written<A, B, C, D, E, F>;

type Option<O, Name, Default> = Name extends keyof O ? Or<O[Name], Default> : Default;

export type Or<T, Default> = [T] extends [undefined] ? Default : T;

export type StandIn<O> = O extends { missing: { value: infer Value } } ? Known<Writable<Value>> : never;

/** A literal such as `{ value: [] }` is inferred as read-only, which is not what its writer meant. */
type Writable<T> = T extends readonly unknown[] ? { -readonly [I in keyof T]: Writable<T[I]> } : T;
