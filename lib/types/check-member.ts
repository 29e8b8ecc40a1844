/**
 * What the compiler checks at `@forAll` and `@multimethod`.
 *
 * `Kind` is as in a standard context. To legacy decorators a method and an `accessor` that holds a function
 * look alike, and are a `'function'`. So do a getter and a setter, which are a `'pair'`.
 * `Type` is the decorated member's type, and `Member` that of the targets' member.
 */
import type { CheckAccessor } from './check-accessor.js';
import type { CheckOwnArgs } from './check-args.js';
import type { CheckPlace, WithOwnSignal } from './check-place.js';
import type { CheckResult, CheckTested, Returning } from './check-result.js';
import type { CheckHas, CheckSource } from './check-targets.js';
import type { AccessorFixes, MethodFixes } from './fixes.js';
import type { AnyFunction, IsPlain, IsUnion, IsVoid, Known, Returned } from './functions.js';
import type { CollectionOf, Has, IsWide, KeyIn, Property, TargetMember, TargetOf } from './targets.js';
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
type Followed<A, B, Rest extends [unknown?, unknown?, unknown?]> = [A, B, Rest[0], Rest[1], Rest[2]];

type CheckUse<Kind, Owner, Name, Type, Member, Key, W extends Written> = Kind extends 'method' | 'field'
  ? [
      W['place'] extends false ? CheckCall<Type, Member, W> : CheckCallWithPlace<Type, Member, W>,
      CheckAnswers<Kind, Returned<Type>, RawResult<Returned<Member>, W>, W['result']>,
      CheckResult<
        Returning<Returned<WithThis<Owner, Name, Type>>, RawResult<Returned<Member>, W>, Key, Owner, Type>,
        W,
        Kind extends 'method' ? 'none' : 'all',
        Kind extends 'method' ? true : false
      >,
    ]
  : [CheckAccessor<Kind, Owner, Name, Type, Member, Key, W>];

/** Rejects `result: 'every'` over `ping(): void`, and `@multimethod declare draw: () => void` over `draw(): string`. */
type CheckAnswers<Kind, Declared, Raw, Result> = [Raw] extends [never]
  ? NoMistake
  : IsVoid<Raw> extends true
    ? CheckTested<Result>
    : [Kind, Result, IsVoid<Declared>] extends ['field', undefined, true]
      ? [Awaited<Raw>] extends [void]
        ? NoMistake
        : "the targets return values, so this @multimethod would return an array of them: add the option result: 'none'"
      : NoMistake;

/** A legacy decorator sees `this` as a type parameter, which no check can judge. Read from the class, it is the class. */
type WithThis<Owner, Name, Type> = Has<Owner, Name> extends true ? NonNullable<Property<Owner, Name>> : Type;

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
