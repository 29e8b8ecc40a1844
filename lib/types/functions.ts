/** Comparing types, and taking function types apart. */

export type AnyFunction = (...args: never) => unknown;

export type IsAny<T> = 0 extends 1 & T ? true : false;

/** Stricter than assignability: it tells `readonly` from writable, and `A & B` from `A`. */
export type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** Whether this is `void`, or a promise of that. */
export type IsVoid<T> = IsSame<Awaited<T>, void>;

/** Keeps a target's `any` out of what users get back. */
export type NoAny<T> = IsAny<T> extends true ? unknown : T;

/** Whether one parameter list and one return type say all there is: not generic and not overloaded. */
export type IsPlain<F> = [F] extends [(...args: infer Args) => infer R]
  ? ((...args: Args) => R) extends F
    ? true
    : false
  : false;

/** The last six overloads as `[parameters, return type]`. With fewer, the compiler repeats the first. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6]]
  : never;

/** The overloaded function with these signatures. */
export type Joined<Signatures> = Signatures extends [infer First, ...infer Rest]
  ? First & Joined<Rest>
  : unknown;

/** `Result`, or a promise of it too if `Returned` can be one: with no targets, nothing makes it a promise. */
export type Eventually<Returned, Result> = [Extract<NoAny<Returned>, PromiseLike<unknown>>] extends [never]
  ? Result
  : Result | Promise<Result>;

/** `Result` as a call gives it under the options `O`. */
export type Timed<Returned, Result, O> = O extends { async: true }
  ? Promise<Result>
  : O extends { async: 'never' }
    ? Result
    : Eventually<Returned, Result>;

/** One target's result under the options `O`, if it returns `Returned`. */
export type Received<Returned, O> = NoAny<O extends { async: 'never' } ? Returned : Awaited<Returned>>;

/** `never`, which fits everything, stands for a type that cannot be known. */
export type Known<T> = unknown extends T ? never : T;

/**
 * What a method returns, if one type says it. `IsPlain` is not enough here: the compiler ignores the type parameters
 * of overloads, so the last of `send<T>(value: T, done): void` and `send<T>(value: T): Promise<T>` passes for both.
 */
export type Returned<F> = F extends {
  (...args: infer Earlier): infer EarlierR;
  (...args: infer Args): infer R;
}
  ? [IsSame<[Earlier, EarlierR], [Args, R]>, (...args: Args) => R] extends [true, F]
    ? Known<R>
    : never
  : never;
