/** Checks that a member's declared type is true of what the dispatch returns. */
import type { ResultName, Settled } from '../options/results.js';
import type { IsSame, IsUnion, Known, Returned } from './functions.js';
import type { NoMistake } from './verdict.js';
import type { OrDefault, Written } from './written.js';

/** What the check needs to know of a member. `never` stands for a type that cannot be known. */
export interface Returning<
  Declared = unknown,
  Raw = unknown,
  Key = unknown,
  Owner = unknown,
  Type = unknown,
> {
  /** The return type that the user wrote. */
  declared: Declared;
  /** What one target gives, which may be a promise. */
  raw: Raw;
  key: Key;
  owner: Owner;
  /** The member's whole type. */
  type: Type;
}

/** The type of each named result. */
interface ResultTypes<Value, R extends Returning> extends WithKeys<Value, R['key']> {
  none: undefined extends string ? LooseNothing<R['declared']> : undefined;
  all: Value[];
  first: NonNullable<Value> | undefined;
  primary: Value;
  mirror: Value;
  every: boolean;
  some: boolean;
  pipe:
    | Exclude<Value, void>
    | (R['type'] extends (first: infer First, ...rest: never) => unknown ? Known<First> : never);
  this: R['owner'];
}

/** Without `strictNullChecks`, `undefined` fits every type, so it counts only where it is declared. */
type LooseNothing<Declared> = [Awaited<Declared>] extends [undefined] ? undefined : void;

type Thenable = { then: unknown };

type ResultType<Result, Value, R extends Returning> = Result extends ResultName
  ? ResultTypes<Value, R>[Result]
  : Awaited<Returned<Result>>;

/**
 * The common case, in which nothing is a promise and all is well, comes first because it is much the cheapest.
 *
 * @typeParam MayBeAsync Whether the member may always return a promise for a reason that its type does not
 * show, such as an `async` stub.
 */
export type CheckResult<
  R extends Returning,
  W extends Written,
  DefaultResult,
  MayBeAsync,
  Result = OrDefault<W['result'], DefaultResult>,
  Declared = R['declared'],
> = [W['async'], Extract<R['raw'], Thenable>, ResultType<Result, R['raw'] | W['filler'], R>] extends [
  false,
  never,
  Declared,
]
  ? NoMistake
  : true extends IsUnion<Result> | MirrorsBuilder<Result, R, W> | ([Declared] extends [never] ? true : false)
    ? NoMistake
    : [W['async']] extends ['never']
      ? TestsPromises<R, Result, MayBeAsync> extends true
        ? "with async: 'never' a target's promise would always count as true: use async: true, and declare Promise<boolean>"
        : CheckNotWaiting<R, W, Result, MayBeAsync>
      : CheckAwaited<R, W, Result, MayBeAsync>;

/** Under `'mirror'`, a thenable that is more than a promise is not waited for, and keeps its type. */
type MirrorsBuilder<Result, R extends Returning, W extends Written> = [Result, W['async'], R['raw']] extends [
  'mirror',
  false,
  R['declared'],
]
  ? Promise<Awaited<R['raw']>> extends R['raw']
    ? false
    : true
  : false;

/** For targets that return nothing. */
export type CheckTested<Result> = [OrDefault<Result, 'all'>] extends ['every' | 'some']
  ? `result '${Result & string}' would always be false, since the targets return nothing: use result: 'settled' to see which succeeded`
  : NoMistake;

/** Rejects `save(): string[]` over targets that return promises, and `save(): Promise<number[]>` over strings. */
type CheckAwaited<R extends Returning, W extends Written, Result, MayBeAsync, Declared = R['declared']> =
  CheckTiming<W['async'], MayBeAsync, Declared, Extract<Declared, Thenable>> extends infer Message extends
    string
    ? Message
    : void extends Awaited<Declared>
      ? NoMistake
      : [ResultType<Result, Awaited<R['raw'] | W['filler']>, R>] extends [Awaited<Declared>]
        ? CheckWaiting<Extract<R['raw'], Thenable>, Extract<Declared, Thenable>>
        : WrongResult<W['result'], Result, Awaited<Declared>, Awaited<R['raw'] | W['filler']>, R>;

/** Rejects `{ async: 'never', result: 'every' }` over `allows(): Promise<boolean>`, unless the stub may be `async`. */
type TestsPromises<R extends Returning, Result, MayBeAsync> = [R['raw']] extends [never]
  ? false
  : [MayBeAsync, R['declared']] extends [true, Thenable]
    ? false
    : [Result, R['raw']] extends ['every' | 'some', Thenable]
      ? true
      : false;

/**
 * Under `async: 'never'`, rejects `save(): string[]` where `Promise<string>[]` comes back.
 * A method that declares a promise may be an `async` stub, which waits whatever the option says.
 */
type CheckNotWaiting<
  R extends Returning,
  W extends Written,
  Result,
  MayBeAsync,
  Declared = R['declared'],
> = void extends Declared
  ? NoMistake
  : [Result extends ResultName ? ResultTypes<R['raw'] | W['filler'], R>[Result] : Returned<Result>] extends [
        Declared,
      ]
    ? NoMistake
    : [MayBeAsync, Declared] extends [true, Thenable]
      ? CheckAwaited<R, W, Result, true>
      : [Extract<R['raw'] | Declared, Thenable>] extends [never]
        ? WrongResult<W['result'], Result, Declared, R['raw'] | W['filler'], R>
        : "with async: 'never' a target's promise is its result, and the call makes none of its own: declare that, or void";

type CheckTiming<Async, MayBeAsync, Declared, DeclaredPromise> = [DeclaredPromise] extends [never]
  ? [Async] extends [true]
    ? 'with async: true the declared type must be a promise: write Promise<...>, or Fanned<..., { async: true }>'
    : NoMistake
  : [MayBeAsync, Async, Declared] extends [false, false, DeclaredPromise]
    ? 'a member that always returns a promise needs the option async: true (a field cannot see the options of @composite)'
    : NoMistake;

type CheckWaiting<TargetPromise, DeclaredPromise> = [TargetPromise] extends [never]
  ? NoMistake
  : [DeclaredPromise] extends [never]
    ? 'the targets return promises, so the declared type must allow a promise: write Promise<...> and add the option async: true, or use Fanned<...>'
    : NoMistake;

type WrongResult<Given, Result, Declared, Value, R extends Returning> = [Given, Result] extends [
  undefined,
  'none',
]
  ? IsSame<Declared, R['owner']> extends true
    ? `a @forAll method returns nothing by default: add the option ${ResultForOwner}`
    : `a @forAll method returns nothing by default: add the option ${IfAnswers<Value, "result, such as 'all', 'first' or 'every'">}, or declare void`
  : Result extends ResultName
    ? [IsSame<Declared, R['owner']>, Result] extends [true, Exclude<ResultName, 'first'>]
      ? `the declared type is not what result '${Result}' gives: use ${ResultForOwner}`
      : `the declared type is not what result '${Result}' gives: ${FixFor<Given, Result, Declared, Value, R['key']>}`
    : 'the declared type is not what the result function gives: declare what that function returns';

/** A member that declares its own class may be `moveTo`, a tree's `find` or a logger's `child`. The types look alike. */
type ResultForOwner =
  "result: 'this' if it chains, 'first' with | undefined if it searches, or 'mirror' with the targets' type if each gives an object of its own";

/** Over targets that return nothing, `'every'` would compile and always be false. */
type IfAnswers<Value, Advice extends string> =
  IsSame<Value, void> extends true ? "result: 'settled' to see which targets succeeded" : Advice;

type FixFor<Given, Result extends ResultName, Declared, Value, Key> = [Given] extends [undefined]
  ? `by default it returns an array of the targets' results, so declare that, or add the option ${IfAnswers<Value, "result, such as 'mirror' for a stand-in, or 'every'">}`
  : [Result, undefined extends Declared ? true : false] extends ['first', false]
    ? 'add | undefined, for when no target answers'
    : Result extends keyof WithKeys<Value, Key>
      ? FixForKeyed<Result, Declared, Value, Key>
      : `declare ${TypeToDeclare[Result]}`;

/** The results that have both a value and a key. */
interface WithKeys<Value, Key> {
  keyed: Map<Key, Value>;
  settled: Settled<Value, Key>[];
}

/** `never` fits any type, so putting it in the place of one part shows whether the other is right. */
type FixForKeyed<Result extends 'keyed' | 'settled', Declared, Value, Key> = WithKeys<
  never,
  never
>[Result] extends Declared
  ? WithKeys<Value, never>[Result] extends Declared
    ? `the key type is wrong: declare ${KeyToDeclare<Key>}`
    : WithKeys<never, Key>[Result] extends Declared
      ? "the value type is wrong: declare the type of one target's result"
      : `the value type and the key type are wrong: declare the type of one target's result, and ${KeyToDeclare<Key>}`
  : `declare ${TypeToDeclare[Result]}`;

type KeyToDeclare<Key> = [Key] extends [string]
  ? "string, as the collection's keys are strings"
  : [Key] extends [number]
    ? "number, as the collection's keys are numbers"
    : "the type of the collection's keys";

interface TypeToDeclare {
  none: 'void';
  all: "an array of the targets' results";
  keyed: "a Map from the collection's keys to the targets' results";
  first: "one target's result | undefined";
  primary: "one target's result";
  mirror: "one target's result";
  every: 'boolean';
  some: 'boolean';
  pipe: "a type that fits both the first parameter and the targets' results";
  settled: 'Settled<Value, Key>[]';
  this: 'this';
}
