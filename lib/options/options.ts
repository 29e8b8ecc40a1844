/** The types of the options, as users see them. */
import type { Failure } from '../errors.js';
import type { Signal, UserSignal } from '../signals/signals.js';
import type { Name, Suggested } from '../values.js';
import type { ResultName } from './results.js';

/** A property of the owner, or a function from the owner to the collection. */
export type Source = Name | ((owner: never) => unknown);

/**
 * What a callback is given where the compiler cannot see the collection.
 * `unknown` would reject both `(t) => t.enabled` and `(t: Backend) => t.enabled`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** What the callbacks are given. As one object type, the compiler works out only the parts that are used. */
export interface CallbackTypes<Target = unknown, Args = unknown, Key = unknown, Owner = unknown> {
  target: Target;
  args: Args;
  key: Key;
  owner: Owner;
  /** The names of the targets' members. */
  name: unknown;
  /** The member's name on the targets. */
  method: Untyped;
  /** One target's arguments, which the option `args` may have changed. */
  targetArgs: Args;
  /** The same after the option `cancel`, which may have changed them again. */
  finalArgs: Args;
}

/** The empty tuple has the compiler infer `[x, y]` as a tuple, which can be checked, and not as an array. */
export type ArgList = readonly unknown[] | readonly [];

/** Any position. The literals make `satisfies Options` keep the one that was written, so that it can be checked. */
type Position = 0 | 1 | 2 | 3 | (number & {});

/** Where the signal is in a list of arguments. */
export interface SignalPlace<Arg extends number = Position> {
  /** The argument's position, from 0. */
  readonly arg: Arg;
  /** The signal's name in that argument, if the argument is an object of options. */
  readonly property?: Suggested<'signal' | 'abortSignal'>;
}

/** A target that is called. A collection may also have these in place of one. */
type Called<Target> = Exclude<Target, null | undefined | false>;

/** `timeout: { each }`. The name is short, because the compiler cuts a long message off before our hint. */
export interface Each<Target = Untyped, Args = Untyped, Key = Untyped, Owner = Untyped> {
  /** This target's own limit. */
  readonly each: (this: Owner, target: Target, args: Args, key: Key) => number | undefined;
}

/** As `NoInfer`, whose tuples TypeScript 5.4 cannot spread. */
type NotInferred<T> = T extends infer Same ? Same : never;

/** How a member dispatches. Callbacks get the owner as `this`. */
export type Options<Target = Untyped, Args = Untyped, Key = Untyped, Owner = Untyped> = OptionsFor<
  CallbackTypes<Target, Args, Key, Owner>
>;

/**
 * @typeParam One Holds one target's result.
 * @typeParam Invoked What the option `invoke` returns.
 * @typeParam To The option `to`.
 * @typeParam WithSignal What the option `cancel` returns, if that is known.
 * @typeParam Arg The position in `cancel: { arg }`, or `never` if that form is not used.
 */
export interface OptionsFor<
  T extends CallbackTypes,
  One extends { value: unknown } = { value: Untyped },
  Invoked = unknown,
  To = never,
  WithSignal extends ArgList = ArgList,
  Arg extends number = Position,
> {
  /** What the call returns: a named result, or your own reduction of the `'all'` array. */
  result?: ResultName | ((this: T['owner'], results: One['value'][]) => unknown);
  /**
   * After a failure: `'stop'` (the default), `'fail-fast'` as `Promise.all` does, go on and `'collect'`, or go
   * on and tell a handler.
   */
  errors?:
    'stop' | 'fail-fast' | 'collect' | ((this: T['owner'], failure: Failure<T['target'], T['key']>) => void);
  /**
   * For a target without the member: `'throw'` (the default), `'skip'` it, or use `value` as its result.
   * `'optional'` skips a call or a read but makes a write, and the compiler checks that the targets' type declares the member.
   */
  missing?: 'throw' | 'optional' | 'skip' | { readonly value: unknown };
  /**
   * `true` always returns a promise, and never throws synchronously. An `async` stub implies it.
   * `'never'` waits for no target's promise, as a plain loop does.
   */
  async?: boolean | 'never';
  /** How many promises may be pending at once. 1 is serial; the default is `Infinity`. */
  concurrency?: number;
  /**
   * The call ends once this many targets have succeeded. `size` counts the collection before `where`.
   * With `result: 'settled'` it waits for them all, and fails only if too few have succeeded.
   */
  quorum?: number | 'majority' | ((this: T['owner'], size: number) => number);
  /**
   * With `quorum`: asks only as many targets as are needed, one more for each that fails, and one more when this many
   * milliseconds have passed since the last start. A function is asked once for each call.
   */
  hedge?: number | ((this: T['owner'], args: T['args']) => number | undefined);
  /**
   * Milliseconds for each target's promise, from when it is returned. A function is asked once for each call, and
   * `each` once for each chosen target. Either may return `undefined` for no limit.
   */
  timeout?:
    | number
    | ((this: T['owner'], args: T['args']) => number | undefined)
    | Each<Called<T['target']>, T['args'], T['key'], T['owner']>;
  /**
   * A deadline for the whole dispatch. Once that signal is aborted, each unfinished target fails under `errors`, so
   * the call may still resolve. To let the caller cancel, use `cancel`.
   */
  signal?: (this: T['owner'], args: T['args']) => Signal | null | undefined;
  /**
   * Says where the signal is in the arguments: `{ arg: 1 }`, or `{ arg: 1, property: 'signal' }` as for `fetch`.
   * The caller's signal there cancels the call. Each target gets its own in that place, which is also aborted when
   * the call stops waiting for that target.
   *
   * For targets with other parameters, a function makes their whole list. The caller's signal is then any argument, or
   * the `signal` or `abortSignal` of a plain one.
   */
  cancel?: SignalPlace<Arg> | ((this: T['owner'], args: T['targetArgs'], signal: UserSignal) => WithSignal);
  /** Chooses the targets of this dispatch. */
  where?: (this: T['owner'], target: T['target'], args: T['args'], key: T['key']) => unknown;
  /** Makes each target's own arguments. All are made before the first target is called. */
  args?: (this: T['owner'], args: T['args'], target: T['target'], key: T['key']) => ArgList;
  /** Makes each target's call, in place of looking up the member. What it returns is that target's result. */
  invoke?: (
    this: T['owner'],
    target: Called<T['target']>,
    args: ArgList extends WithSignal
      ? T[[Arg] extends [never] ? 'finalArgs' : 'targetArgs']
      : NotInferred<WithSignal>,
    key: T['key'],
    method: T['method'],
  ) => Invoked;
  /** No further target starts once a result passes this test. Makes the dispatch serial. */
  until?: (this: T['owner'], result: One['value']) => unknown;
  /** Call the last target first. */
  reverse?: boolean;
  /** The member's name on the targets, where it differs. */
  to?: To | NoInfer<Suggested<T['name']>>;
}
