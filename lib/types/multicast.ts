import type { NoOptions } from './decorator-options.js';
import type { AnyFunction, IsAny, IsPlain, Joined, NoAny, Overloads, Received, Timed } from './functions.js';
import type { IsReadonly, MemberOf, NameOn } from './targets.js';
import type { Filler } from './written.js';

/**
 * Stands for many `T`s. It is an object, so it is always truthy: test it with `every` or `some`.
 *
 * @typeParam Key The type of the targets' keys.
 * @typeParam O The options, as far as they affect the results' types.
 */
export type Multicast<T, Key = unknown, O = NoOptions> = Many<T, Key> & Members<T, Key, O>;

declare const key: unique symbol;

/** What `toMap` and spreading see. */
export interface Many<T, Key> extends Iterable<T> {
  readonly [key]?: Key;
}

/** A call signature makes the compiler reject `if (m.closed)`: "this condition will always return true". */
interface AlwaysTruthy {
  (useEveryOrSome: never): never;
}

type Forwarded<T> = Exclude<
  NameOn<T>,
  'then' | 'toJSON' | typeof Symbol.iterator | typeof Symbol.toStringTag
>;

type Members<T, Key, O> = IsAny<T> extends true ? T : KnownMembers<NonNullable<T>, Key, O>;

type KnownMembers<T, Key, O> = {
  readonly [K in Forwarded<T> as IsWritable<T, K> extends true ? never : K]: Read<MemberOf<T, K>, Key, O>;
} & {
  // A mapped property has one type for reading and writing, so it has to admit both.
  [K in Forwarded<T> as IsWritable<T, K> extends true ? K : never]:
    NoAny<MemberOf<T, K>> | Read<MemberOf<T, K>, Key, O>;
};

type IsWritable<T, K> = true extends (
  T extends unknown ? (K extends keyof T ? Not<IsReadonly<T, K>> : never) : never
)
  ? Not<IsMethod<MemberOf<T, K>>>
  : false;

type Not<B> = B extends true ? false : true;
type IsMethod<V> = IsAny<V> extends true ? false : [Extract<V, AnyFunction>] extends [never] ? false : true;

type Read<V, Key, O> =
  IsMethod<V> extends true
    ? Method<Extract<V, AnyFunction>, Key, O>
    : Multicast<NoAny<V> | Filler<O>, Key, O> & AlwaysTruthy;

type Method<F, Key, O> = F extends unknown
  ? IsPlain<F> extends true
    ? Calling<Overloads<F>[5], Key, O>
    : Joined<EachCalling<Overloads<F>, Key, O>>
  : never;

type EachCalling<Signatures, Key, O> = { [I in keyof Signatures]: Calling<Signatures[I], Key, O> };

type Calling<Signature, Key, O> = Signature extends [infer Args extends unknown[], infer R]
  ? (...args: Args) => Timed<R, Results<Received<R, O>, Key, O>, O>
  : never;

/** `& void` lets an `async` multicast pass for an interface whose methods return `Promise<void>`. */
type Results<Value, Key, O> = [Value, O] extends [void, { async: true }]
  ? Multicast<Value | Filler<O>, Key, O> & void
  : Multicast<Value | Filler<O>, Key, O>;

// These also take a plain value, which is what a writable member looks like to the compiler.
export type ValueOfMany<M> = [ManyIn<M>] extends [never]
  ? M
  : ManyIn<M> extends Many<infer T, unknown>
    ? T
    : never;
export type KeyOfMany<M> = [ManyIn<M>] extends [never]
  ? unknown
  : ManyIn<M> extends Many<unknown, infer K>
    ? K
    : never;
type ManyIn<M> = M extends unknown ? (typeof key extends keyof M ? M : never) : never;

export type NotPromise<M> = [Extract<NoAny<M>, PromiseLike<unknown>>] extends [never]
  ? unknown
  : 'await the call first';
