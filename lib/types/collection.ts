import type { Collection } from '../objects/collection.js';
import type { StandIn } from './written.js';
import type { AnyFunction, NoAny, Overloads } from './functions.js';
import type { Timed } from './multicast.js';
import type { MemberOf, Present } from './targets.js';

export type Got<T, K, O> = NoAny<MemberOf<Present<T>, K>> | StandIn<O>;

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

export type Called<T, K, O, R = Overloads<MethodOf<T, K>>[number][1]> = Timed<
  R,
  Collection<NoAny<Awaited<R>> | StandIn<O>, O>,
  O
>;

export type Using<O, More> = Omit<O, keyof More> & More;
