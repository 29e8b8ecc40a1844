/**
 * What the compiler checks at a decorator.
 *
 * `Kind` is as in a standard context. To legacy decorators a method and an `accessor` that holds a function
 * look alike, and are a `'function'`. So do a getter and a setter, which are a `'pair'`.
 * `Type` is the decorated member's type, and `Member` that of the targets' member.
 */
import type { ResultName, Settled } from '../dispatch/results.js';
import type { AnyFunction, IsPlain, Known, Returned } from './functions.js';
import type {
  CollectionOf,
  Has,
  IsCollection,
  IsOpaque,
  IsReadonly,
  IsWide,
  KeyIn,
  TargetMember,
  TargetOf,
} from './targets.js';
import type { Fine, Quoted } from './verdict.js';
import type { Or, Written } from './written.js';

/** The type of each named result. */
interface ResultTypes<Value, Key, Owner, Type> {
  none: undefined;
  all: Value[];
  keyed: Map<Key, Value>;
  first: NonNullable<Value> | undefined;
  primary: Value;
  every: boolean;
  some: boolean;
  pipe:
    | Exclude<Value, void>
    | (Type extends (first: infer First, ...rest: never) => unknown ? Known<First> : never);
  settled: Settled<Value, Key>[];
  this: Owner;
}

export type CheckForAll<Kind, Owner, Name, Type, Source, W extends Written> = Kind extends
  'field' | 'accessor'
  ? ['@forAll cannot decorate a field: use @multimethod']
  : CheckMember<Kind extends 'function' ? 'method' : Kind, Owner, Name, Type, Source, W>;

export type CheckMultimethod<Kind, Owner, Name, Type, Source, W extends Written> = Kind extends
  'method' | 'getter' | 'setter'
  ? ['@multimethod decorates only fields: use @forAll']
  : CheckMember<'field', Owner, Name, NonNullable<Type>, SourceOrDefault<Owner, Source>, W>;

/** Without `backends` the source must come from `@composite`, which cannot be seen from a member. */
export type SourceOrDefault<Owner, Source> = Or<
  Source,
  Has<Owner, 'backends'> extends true ? 'backends' : string
>;

export type CheckComposite<Class extends { prototype: unknown }, Source, Methods, W extends Written> = [
  Has<Class, Source> extends true ? Fine : CheckSource<Class['prototype'], Source>,
  Methods extends readonly (infer Name)[]
    ? CheckHas<TargetOf<Class['prototype'], Source>, Or<W['to'], Name>, W['lenient']>
    : Fine,
];

type CheckMember<
  Kind,
  Owner,
  Name,
  Type,
  Source,
  W extends Written,
  Target = TargetOf<Owner, Source>,
  To = Or<W['to'], Name>,
> =
  IsWide<Source> extends true
    ? []
    : [
        CheckSource<Owner, Source>,
        CheckHas<Target, To, W['lenient']>,
        ...CheckUse<
          Kind,
          Owner,
          Name,
          Type,
          TargetMember<Target, To>,
          Known<KeyIn<CollectionOf<Owner, Source>>>,
          W
        >,
      ];

type CheckUse<Kind, Owner, Name, Type, Member, Key, W extends Written> = Kind extends 'method' | 'field'
  ? [CheckCall<Type, Member, W>, CheckResult<Kind, Owner, Type, Returned<Type>, Returned<Member>, Key, W>]
  : Kind extends 'setter'
    ? [CheckWrite<Type, Member, W>]
    : true extends (Kind extends 'getter' ? true : MustBeGetter<Owner, Name, CheckWrite<Type, Member, W>, W>)
      ? [CheckResult<Kind, Owner, Type, Known<Type>, Known<Member>, Key, W>]
      : [];

/** A `'pair'` that passes as a setter is let through, unless it is surely a getter. */
type MustBeGetter<Owner, Name, AsSetter, W extends Written> =
  | (AsSetter extends string ? true : false)
  | (W['result'] extends undefined ? false : true)
  | (Name extends keyof Owner ? IsReadonly<Owner, Name> : false);

// The source

type CheckSource<Owner, Source, Collection = CollectionOf<Owner, Source>> = unknown extends Collection
  ? true extends IsWide<Source> | Has<Owner, Source> | (Source extends AnyFunction ? true : false)
    ? Fine
    : `the source ${Quoted<Source>} is not a property of the class`
  : false extends IsCollection<Collection>
    ? 'the source is not a collection: use an array, Set, Map, record or other iterable'
    : Fine;

// The targets' member

type CheckHas<Target, Name, Lenient, Lacking = Lacked<Target, Name>> = [Lacking] extends [never]
  ? Fine
  : true extends IsOpaque<Target> | IsWide<Name> | Lenient
    ? Fine
    : `the targets have no member ${Quoted<Lacking>}: correct the name, or use the option 'to' or 'missing'`;

type Lacked<Target, Name> = Target extends unknown
  ? Name extends unknown
    ? Has<Target, Name> extends true
      ? never
      : Name
    : never
  : never;

// The arguments

type CheckCall<Type, Member, W extends Written> = unknown extends Type
  ? Fine
  : [Type] extends [(...args: infer Args) => unknown]
    ? [Known<NonNullable<Member>>] extends [(...args: Args) => unknown]
      ? Fine
      : unknown extends Member
        ? Fine
        : true extends W['lenient'] | (NonNullable<Member> extends CallableFunction ? true : false)
          ? CheckArguments<Type, Args, Extract<Member, AnyFunction>, W>
          : `the targets' member is not a method: forward it with a getter`
    : 'a @multimethod field must have a function type';

/** Two generic or overloaded methods are not compared, and the option `args` may change the arguments at will. */
type CheckArguments<Type, Args extends unknown[], Method, W extends Written> = [Method] extends [
  (...args: Args) => unknown,
]
  ? Fine
  : [W['ownArgs'], IsPlain<Type> | IsPlain<Method> | IsUnion<Method>] extends
        [true, boolean] | [boolean, false]
    ? Fine
    : `the parameters do not fit those of the targets' method`;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type CheckWrite<Type, Member, W extends Written> = true extends
  W['ownArgs'] | ([Member] extends [never] ? true : false)
  ? Fine
  : [Type] extends [Member]
    ? Fine
    : `the setter's value does not fit the targets' property`;

// The result

/** The common case, in which nothing is a promise and all is well, is settled first: it is much the cheapest. */
type CheckResult<
  Kind,
  Owner,
  Type,
  Declared,
  Raw,
  Key,
  W extends Written,
  Result = Or<W['result'], Kind extends 'method' ? 'none' : 'all'>,
> = [W['async'], Extract<Raw, Thenable>, ResultType<Result, Raw | W['standIn'], Key, Owner, Type>] extends [
  false,
  never,
  Declared,
]
  ? Fine
  : true extends IsUnion<Result> | ([Declared] extends [never] ? true : false)
    ? Fine
    : CheckTiming<Kind, W['async'], Declared, Extract<Declared, Thenable>> extends infer Message extends
          string
      ? Message
      : void extends Awaited<Declared>
        ? Fine
        : [ResultType<Result, Awaited<Raw | W['standIn']>, Key, Owner, Type>] extends [Awaited<Declared>]
          ? CheckWaiting<Extract<Raw, Thenable>, Extract<Declared, Thenable>>
          : `the declared type is not what ${Result extends string ? `result '${Result}'` : 'the result function'} gives`;

type Thenable = { then: unknown };

type ResultType<Result, Value, Key, Owner, Type> = Result extends ResultName
  ? ResultTypes<Value, Key, Owner, Type>[Result]
  : Awaited<Returned<Result>>;

/** A method that is declared to return a promise may be an `async` stub. A field cannot be. */
type CheckTiming<Kind, Async, Declared, DeclaredPromise> = [DeclaredPromise] extends [never]
  ? [Async] extends [true]
    ? 'with async: true the declared type must be a promise'
    : Fine
  : [Kind, Async, Declared] extends ['field', false, DeclaredPromise]
    ? 'a field that always returns a promise needs the option async: true'
    : Fine;

type CheckWaiting<TargetPromise, DeclaredPromise> = [TargetPromise] extends [never]
  ? Fine
  : [DeclaredPromise] extends [never]
    ? 'the targets return promises, so the declared type must allow a promise'
    : Fine;
