import type { AnyFunction, IsPlain, Joined, Overloads, Received, Timed } from './functions.js';

interface Timing {
  async?: boolean | 'never';
}

/**
 * The type of a `@multimethod` field that collects the results of method `F`.
 *
 * @typeParam O `{ async: true }` or `{ async: 'never' }`, for a member with that option.
 * @example
 * ```ts
 * type Measure = Fanned<(text: string) => number>; // => (text: string) => number[]
 * type Save = Fanned<() => Promise<string>>; // => () => string[] | Promise<string[]>
 * type Always = Fanned<() => Promise<string>, { async: true }>; // => () => Promise<string[]>
 * ```
 */
export type Fanned<F extends AnyFunction | undefined, O extends Timing = Timing> = FannedMethod<
  NonNullable<F>,
  AsyncIn<O>
>;

/** Every method of `T`, fanned: `interface Scene extends FannedAll<Backend> {}`. */
export type FannedAll<T, O extends Timing = Timing> = {
  [K in keyof T as NonNullable<T[K]> extends AnyFunction ? K : never]-?: FannedMethod<
    NonNullable<T[K]>,
    AsyncIn<O>
  >;
};

type AsyncIn<O> = O extends { async: infer Async extends true | 'never' } ? Async : false;

export type FannedMethod<F, Async> =
  IsPlain<F> extends true ? Collecting<Overloads<F>[5], Async> : Joined<EachCollecting<Overloads<F>, Async>>;

type EachCollecting<Signatures, Async> = { [I in keyof Signatures]: Collecting<Signatures[I], Async> };

type Collecting<Signature, Async> = Signature extends [infer Args extends unknown[], infer R]
  ? (...args: Args) => Timed<R, Received<R, { async: Async }>[], { async: Async }>
  : never;
