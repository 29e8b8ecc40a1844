/** The types of `Collection`'s methods. */
import type { Filler } from './written.js';
import type { AnyFunction, NoAny, Overloads, Received } from './functions.js';
import type { MemberOf, Present } from './targets.js';

export type PropertyOf<T, K, O> = NoAny<MemberOf<Present<T>, K>> | Filler<O>;

/** The names under which any of the items has a method. */
export type MethodName<T> = T extends unknown
  ? { [K in keyof T & PropertyKey]: [Extract<T[K], AnyFunction>] extends [never] ? never : K }[keyof T &
      PropertyKey]
  : never;

type MethodOf<T, K> = Extract<MemberOf<Present<T>, K>, AnyFunction>;

/** Arguments that fit some overload, on every kind of item that has the method. */
export type ParametersOf<T, K> =
  Accepting<MethodOf<T, K>> extends (args: infer Args extends unknown[]) => void ? Args : never;

type Accepting<F> = F extends unknown ? (args: Overloads<F>[number][0]) => void : never;

export type ReturnOf<T, K> = Overloads<MethodOf<T, K>>[number][1];

export type ValueOf<T, K, O> = Received<ReturnOf<T, K>, O> | Filler<O>;

export type Merged<O, More> = Omit<O, keyof More> & More;
