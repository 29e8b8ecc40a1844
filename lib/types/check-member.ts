/**
 * What the compiler checks at `@forAll` and `@multimethod`.
 *
 * `Kind` is as in a standard context. To legacy decorators a method and an `accessor` that holds a function
 * look alike, and are a `'function'`. So do a getter and a setter, which are a `'pair'`.
 * `Type` is the decorated member's type, and `Member` that of the targets' member.
 */
import type { CheckArgs } from './check-args.js';
import type { CheckPlace, WithOwnSignal } from './check-place.js';
import type { CheckResult, Returning } from './check-result.js';
import type { CheckHas, CheckSource } from './check-targets.js';
import type { AccessorFixes, MethodFixes } from './fixes.js';
import type { AnyFunction, IsPlain, IsUnion, Known, Returned } from './functions.js';
import type {
  CollectionOf,
  Has,
  IsReadonly,
  IsWide,
  KeyIn,
  Property,
  TargetMember,
  TargetOf,
} from './targets.js';
import type { NoMistake } from './verdict.js';
import type { OrDefault, RawResult, WithoutFiller, Written } from './written.js';

export type CheckForAll<Kind, Owner, Name, Type, Source, W extends Written> = Kind extends
  'field' | 'accessor'
  ? ['@forAll cannot decorate a field: use @multimethod, and give the field no value']
  : CheckMember<Kind extends 'function' ? 'method' : Kind, Owner, Name, Type, Source, W>;

export type CheckMultimethod<Kind, Owner, Name, Type, Source, W extends Written> = Kind extends
  'method' | 'getter' | 'setter'
  ? ['@multimethod decorates only fields: use @forAll']
  : [Source, Has<Owner, 'backends'>] extends [undefined, false]
    ? [CheckWithoutTargets<Owner, NonNullable<Type>, W>]
    : CheckMember<'field', Owner, Name, NonNullable<Type>, SourceOrDefault<Owner, Source>, W>;

/** Without `backends` the source must come from `@composite`, which cannot be seen from a member. */
export type SourceOrDefault<Owner, Source> = OrDefault<
  Source,
  Has<Owner, 'backends'> extends true ? 'backends' : string
>;

/**
 * With no targets to compare with, the kind of result is still known: an array is never a boolean.
 * A tuple passes for an array, since the collection may have a fixed length.
 */
type CheckWithoutTargets<Owner, Type, W extends Written, Declared = Returned<Type>> = [Declared] extends [
  void,
]
  ? NoMistake
  : CheckResult<
      Returning<AsArray<Declared>, RawResult<never, W>, never, Owner, Type>,
      WithoutFiller<W>,
      'all',
      true
    >;

type AsArray<T> = T extends readonly unknown[]
  ? T | T[number][]
  : T extends Promise<infer Value extends readonly unknown[]>
    ? Promise<Value | Value[number][]>
    : T;

type CheckMember<
  Kind,
  Owner,
  Name,
  Type,
  Source,
  W extends Written,
  Target = TargetOf<Owner, Source>,
  To = OrDefault<W['to'], Name>,
> =
  IsWide<Source> extends true
    ? []
    : Followed<
        CheckSource<Owner, Source>,
        W['invokeResult'] extends false
          ? CheckHas<Target, To, W['lenient'], Kind extends 'method' | 'field' ? MethodFixes : AccessorFixes>
          : NoMistake,
        CheckUse<
          Kind,
          Owner,
          Name,
          Type,
          W['invokeResult'] extends false ? TargetMember<Target, To> : unknown,
          Known<KeyIn<CollectionOf<Owner, Source>>>,
          W
        >
      >;

/** `[A, B, ...Rest]`, written out so that the compiler can see that it is short enough for `Verdict`. */
type Followed<A, B, Rest extends [unknown?, unknown?]> = [A, B, Rest[0], Rest[1]];

type CheckUse<Kind, Owner, Name, Type, Member, Key, W extends Written> = Kind extends 'method' | 'field'
  ? [
      W['place'] extends false ? CheckCall<Type, Member, W> : CheckCallWithPlace<Type, Member, W>,
      CheckResult<
        Returning<Returned<WithThis<Owner, Name, Type>>, RawResult<Returned<Member>, W>, Key, Owner, Type>,
        W,
        Kind extends 'method' ? 'none' : 'all',
        Kind extends 'method' ? true : false
      >,
    ]
  : Kind extends 'setter'
    ? [CheckWrite<Type, Member, W>]
    : true extends (Kind extends 'getter' ? true : MustBeGetter<Owner, Name, CheckWrite<Type, Member, W>, W>)
      ? [
          CheckResult<
            Returning<Known<Type>, RawResult<Known<Member>, W>, Key, Owner, Type>,
            W,
            'all',
            true
          > extends infer Message extends string
            ? true extends BlamesSetter<Kind, Owner, Name, Type, W>
              ? CheckWrite<Type, Member, W>
              : Message
            : NoMistake,
        ]
      : [];

/** A legacy decorator sees `this` as a type parameter, which no check can judge. Read from the class, it is the class. */
type WithThis<Owner, Name, Type> = Has<Owner, Name> extends true ? NonNullable<Property<Owner, Name>> : Type;

/**
 * Whether a `'pair'` that fits neither as a getter nor as a setter is told of its setter. Told to declare an array,
 * `set size(size: string)` would compile, and write arrays.
 */
type BlamesSetter<Kind, Owner, Name, Type, W extends Written> = [
  Kind,
  W['result'],
  Extract<Type, readonly unknown[]>,
] extends ['pair', undefined, never]
  ? Name extends keyof Owner
    ? IsReadonly<Owner, Name> extends false
      ? true
      : false
    : false
  : false;

/** A `'pair'` that passes as a setter is let through, unless it is surely a getter. */
type MustBeGetter<Owner, Name, AsSetter, W extends Written> =
  | (AsSetter extends string ? true : false)
  | (W['result'] extends undefined ? false : true)
  | (Name extends keyof Owner ? IsReadonly<Owner, Name> : false);

/** Rejects `draw(x: string)` over `draw(x: number)`, and `level()` over `level: number`. */
type CheckCall<Type, Member, W extends Written, Place = false> = unknown extends Type
  ? NoMistake
  : [Type] extends [(...args: infer Args) => unknown]
    ? W['ownArgs'] extends false
      ? [Known<NonNullable<Member>>] extends [(...args: WithOwnSignal<Args, Place>) => unknown]
        ? NoMistake
        : IfMethod<Member, W, CheckArguments<Type, WithOwnSignal<Args, Place>, Extract<Member, AnyFunction>>>
      : IfMethod<Member, W, CheckOwnArgs<W, Extract<Member, AnyFunction>>>
    : 'a @multimethod field must have a function type: use Fanned<...>, or @forAll on a getter';

/** As `CheckCall`, with each target's own signal among the arguments. */
type CheckCallWithPlace<Type, Member, W extends Written> =
  CheckPlace<Extract<Member, AnyFunction>, W['place']> extends infer Message extends string
    ? Message
    : CheckCall<Type, Member, W, W['place']>;

type IfMethod<Member, W extends Written, Check> = unknown extends Member
  ? NoMistake
  : true extends W['lenient'] | (NonNullable<Member> extends CallableFunction ? true : false)
    ? Check
    : `the targets' member is not a method: forward it with a getter`;

/** Two generic or overloaded methods are not compared. */
type CheckArguments<Type, Args extends unknown[], Method> = [Method] extends [(...args: Args) => unknown]
  ? NoMistake
  : IsPlain<Type> | IsPlain<Method> | IsUnion<Method> extends false
    ? NoMistake
    : `the parameters do not fit those of the targets' method: declare the same, or convert them with the option args`;

/** Rejects `set level(value: string)` over `level: number`. */
type CheckWrite<Type, Member, W extends Written> = [Member] extends [never]
  ? NoMistake
  : W['ownArgs'] extends false
    ? [Type] extends [Member]
      ? NoMistake
      : `the setter's value does not fit the targets' property: declare the same type, or convert it with the option args`
    : CheckOwnArgs<W, (value: Member) => void>;

type CheckOwnArgs<W extends Written, Method> = CheckArgs<
  W['ownArgs'] extends [infer List extends readonly unknown[], unknown?]
    ? WithOwnSignal<List, W['place']>
    : never,
  Method,
  W['ownArgs'] extends [unknown, 'cancel'] ? 'cancel' : 'args'
>;
