import type { AnyFunction, Eventually, IsPlain, Joined, NoAny, Overloads } from './functions.js';

/**
 * The type of a `@multimethod` field that collects the results of method `F`.
 *
 * @example
 * ```ts
 * type Measure = Fanned<(text: string) => number>; // (text: string) => number[]
 * type Save = Fanned<() => Promise<string>>; // () => string[] | Promise<string[]>
 * ```
 */
export type Fanned<F extends AnyFunction | undefined> = FannedMethod<NonNullable<F>>;

/** Every method of `T`, fanned: `interface Scene extends FannedAll<Backend> {}`. */
export type FannedAll<T> = {
  [K in keyof T as NonNullable<T[K]> extends AnyFunction ? K : never]-?: FannedMethod<NonNullable<T[K]>>;
};

type FannedMethod<F> =
  IsPlain<F> extends true ? Collecting<Overloads<F>[5]> : Joined<EachCollecting<Overloads<F>>>;

type EachCollecting<Signatures> = { [I in keyof Signatures]: Collecting<Signatures[I]> };

type Collecting<Signature> = Signature extends [infer Args extends unknown[], infer R]
  ? (...args: Args) => Eventually<R, NoAny<Awaited<R>>[]>
  : never;
