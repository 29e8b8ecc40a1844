/** What the compiler checks at a decorator. `O` is the type of the options as written. */
import type { ResultName, Settled } from '../dispatch/results.js';
import type { AnyFunction, IsPlain } from './functions.js';
import type { Callable, Site } from './site.js';
import type {
  CollectionOf,
  Has,
  IsCollection,
  IsOpaque,
  IsReadonly,
  IsWide,
  KeyIn,
  MemberOf,
  Present,
  TargetIn,
} from './targets.js';
import type { Fine, Quoted } from './verdict.js';

/** The type of each named result. */
interface ResultTypes<Value, Key, Owner, FirstArgument> {
  none: undefined;
  all: Value[];
  keyed: Map<Key, Value>;
  first: NonNullable<Value> | undefined;
  every: boolean;
  some: boolean;
  pipe: Exclude<Value, void> | FirstArgument;
  settled: Settled<Value, Key>[];
  this: Owner;
}

export type CheckForAll<S extends Site, Source, O> = [
  S['kind'] extends 'field' | 'accessor' ? '@forAll cannot decorate a field: use @multimethod' : Fine,
  ...MemberChecks<S, Source, O>,
];

export type CheckMultimethod<S extends Site, Source, O> = [
  S['kind'] extends 'method' | 'getter' | 'setter' ? '@multimethod decorates only fields: use @forAll' : Fine,
  ...MemberChecks<
    Site<'field', S['owner'], S['name'], NonNullable<S['type']>>,
    SourceOrDefault<S['owner'], Source>,
    O
  >,
];

/** Without `backends` the source must come from `@composite`, which cannot be seen from a member. */
export type SourceOrDefault<Owner, Source> = [Source] extends [undefined]
  ? Has<Owner, 'backends'> extends true
    ? 'backends'
    : string
  : Source;

export type CheckComposite<S extends Site, Source, O> = [
  Has<S['type'], Source> extends true ? Fine : CheckSource<S['owner'], Source>,
  O extends { methods: readonly (infer Name)[] }
    ? CheckHas<TargetOf<S, Source>, Option<O, 'to', Name>, O>
    : Fine,
];

type MemberChecks<S extends Site, Source, O> =
  IsWide<Source> extends true
    ? []
    : [
        CheckSource<S['owner'], Source>,
        CheckHas<TargetOf<S, Source>, Option<O, 'to', S['name']>, O>,
        S['kind'] extends Callable ? CheckCall<S, TargetMember<S, Source, O>, O> : Fine,
        S['kind'] extends 'setter'
          ? CheckWrite<S, TargetMember<S, Source, O>, O>
          : S['kind'] extends 'pair'
            ? CheckPair<S, Source, O>
            : CheckResult<S, Source, O>,
      ];

type Option<O, Name, Default> = Name extends keyof O
  ? [O[Name]] extends [undefined]
    ? Default
    : O[Name]
  : Default;
type TargetOf<S extends Site, Source> = Present<TargetIn<NonNullable<CollectionOf<S['owner'], Source>>>>;

/** The member as the targets have it, or `unknown`. */
export type TargetMember<S extends Site, Source, O, Name = Option<O, 'to', S['name']>> = true extends
  IsOpaque<TargetOf<S, Source>> | IsWide<Name>
  ? unknown
  : MemberOf<TargetOf<S, Source>, Name>;

// The source

type CheckSource<Owner, Source, Collection = CollectionOf<Owner, Source>> = unknown extends Collection
  ? true extends IsWide<Source> | Has<Owner, Source> | (Source extends AnyFunction ? true : false)
    ? Fine
    : `the source ${Quoted<Source>} is not a property of the class`
  : false extends IsCollection<NonNullable<Collection>>
    ? 'the source is not a collection: use an array, Set, Map, record or other iterable'
    : Fine;

// The targets' member

type AllowsMissing<O> = Option<O, 'missing', 'throw'> extends 'throw' ? false : true;

type CheckHas<Target, Name, O> = true extends IsOpaque<Target> | IsWide<Name> | AllowsMissing<O>
  ? Fine
  : [Lacked<Target, Name>] extends [never]
    ? Fine
    : `the targets have no member ${Quoted<Lacked<Target, Name>>}: correct the name, or use the option 'to' or 'missing'`;

type Lacked<Target, Name> = Target extends unknown
  ? Name extends unknown
    ? Has<Target, Name> extends true
      ? never
      : Name
    : never
  : never;

// The arguments

type CheckCall<S extends Site, Member, O> = unknown extends S['type']
  ? Fine
  : [S['type']] extends [(...args: infer Args) => unknown]
    ? unknown extends Member
      ? Fine
      : true extends AllowsMissing<O> | (NonNullable<Member> extends CallableFunction ? true : false)
        ? CheckArguments<S['type'], Args, Extract<Member, AnyFunction>, O>
        : `the targets' member is not a method: forward it with a getter`
    : 'a @multimethod field must have a function type';

/** Two generic or overloaded methods are not compared, and `args` may change the arguments at will. */
type CheckArguments<Declared, Args extends unknown[], Method, O> = [Method] extends [
  (...args: Args) => unknown,
]
  ? Fine
  : 'args' extends keyof O
    ? Fine
    : true extends IsPlain<Declared> | IsPlain<Method> | IsUnion<Method>
      ? `the parameters do not fit those of the targets' method`
      : Fine;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type CheckWrite<S extends Site, Member, O> = [Member] extends [never]
  ? Fine
  : [S['type']] extends [Member]
    ? Fine
    : 'args' extends keyof O
      ? Fine
      : `the setter's value does not fit the targets' property`;

/** Unless it is surely a getter, it passes as either. */
type CheckPair<S extends Site, Source, O> = true extends
  | ('result' extends keyof O ? true : false)
  | (S['name'] extends keyof S['owner'] ? IsReadonly<S['owner'], S['name']> : false)
  | (CheckWrite<S, TargetMember<S, Source, O>, O> extends string ? true : false)
  ? CheckResult<S, Source, O>
  : Fine;

// The result

/** What the targets give, before any waiting. `never`, which fits everything, stands for "cannot be known". */
export type Returned<S extends Site, Member> = Known<
  S['kind'] extends 'getter' | 'pair'
    ? Member
    : Member extends AnyFunction
      ? IsPlain<Member> extends true
        ? ReturnType<Member>
        : never
      : never
>;

type Known<T> = unknown extends T ? never : T;

/** A literal such as `{ value: [] }` is inferred as read-only, which is not what its writer meant. */
export type StandIn<O> = O extends { missing: { value: infer Value } } ? Known<Writable<Value>> : never;
type Writable<T> = T extends readonly unknown[] ? { -readonly [I in keyof T]: Writable<T[I]> } : T;

type ResultOf<S extends Site, O> = Option<
  O,
  'result',
  S['kind'] extends 'method' | 'function' ? 'none' : 'all'
>;

type CheckResult<
  S extends Site,
  Source,
  O,
  Result = ResultOf<S, O>,
  Raw = Returned<S, TargetMember<S, Source, O>> | StandIn<O>,
> =
  true extends IsUnion<Result>
    ? Fine
    : CheckReturnType<
        S['kind'] extends 'getter' | 'pair' ? S['type'] : DeclaredReturn<S['type']>,
        Result extends ResultName
          ? ResultTypes<
              Awaited<Raw>,
              Known<KeyIn<NonNullable<CollectionOf<S['owner'], Source>>>>,
              S['owner'],
              S['type'] extends (first: infer First, ...rest: never) => unknown ? Known<First> : never
            >[Result]
          : Result extends AnyFunction
            ? Known<Awaited<ReturnType<Result>>>
            : never,
        Option<O, 'async', false>,
        S['kind'],
        Extract<Raw, PromiseLike<unknown>>,
        `the declared type is not what ${Result extends string ? `result '${Result}'` : 'the result function'} gives`
      >;

type DeclaredReturn<F> =
  IsPlain<F> extends true ? (F extends (...args: never) => infer R ? R : never) : unknown;

/** A method that is declared to return a promise may be an `async` stub. A field cannot be. */
type CheckReturnType<Declared, Given, Async, Kind, Promises, Mismatch> = unknown extends Declared
  ? Fine
  : [Async, Kind, Declared] extends [false, 'field', PromiseLike<unknown>]
    ? 'a field that always returns a promise needs the option async: true'
    : [Async, Extract<Declared, PromiseLike<unknown>>] extends [true, never]
      ? 'with async: true the declared type must be a promise'
      : void extends Awaited<Declared>
        ? Fine
        : [Given] extends [Awaited<Declared>]
          ? [Promises] extends [never]
            ? Fine
            : [Extract<Declared, PromiseLike<unknown>>] extends [never]
              ? 'the targets return promises, so the declared type must allow a promise'
              : Fine
          : Mismatch;
