/** What the compiler checks at `@composite`. */
import type { idleLimits } from '../options/option-pairs.js';
import type { CheckResult, CheckTested, Returning } from './check-result.js';
import type { CheckHas, CheckSource } from './check-targets.js';
import type { FannedMethod } from './fanned.js';
import type { AddedMethodFixes, AddedPropertyFixes } from './fixes.js';
import type { IsSame, IsVoid, Known, Returned } from './functions.js';
import type { CollectionOf, Has, KeyIn, Property, TargetMember, TargetOf } from './targets.js';
import type { NoMistake, Quoted } from './verdict.js';
import type { OrDefault, RawResult, WithoutFiller, Written, WrittenIn } from './written.js';

/** As a default, each of these may be meant for members that have other options of their own, so it clashes with nothing. */
type ForOthers = 'hedge' | (typeof idleLimits)[number]['limit']['name'];

/** Rejects `@composite('part')` in a class that has `parts`, and `methods: ['paint']` if the targets lack it. */
export type CheckComposite<
  Class extends { prototype: unknown },
  Source,
  O,
  W extends Written = WrittenIn<[keyof O & ForOthers] extends [never] ? O : Omit<O, ForOthers>>,
  Owner = Class['prototype'],
  Target = TargetOf<Owner, Source>,
> = [
  W['clash'] extends string
    ? W['clash']
    : Has<Class, Source> extends true
      ? NoMistake
      : CheckSource<Owner, Source>,
  [Property<O, 'methods'>, W['invokeResult']] extends [readonly (infer Name)[], false]
    ? CheckHas<Target, OrDefault<W['to'], Name>, W['lenient'], AddedMethodFixes>
    : NoMistake,
  [Property<O, 'methods'>, W['invokeResult']] extends [readonly (infer Name)[], false]
    ? CheckListed<Target, OrDefault<W['to'], Name>, W>
    : NoMistake,
  Property<O, 'properties'> extends readonly (infer Name)[]
    ? CheckHas<Target, Name, W['lenient'], AddedPropertyFixes>
    : NoMistake,
  true extends IsTakenFrom<Owner, Target>
    ? NoMistake
    : Property<O, 'methods'> extends readonly (infer Name)[]
      ? AnyMessage<CheckAdded<Name, Owner, Target, Known<KeyIn<CollectionOf<Owner, Source>>>, W>>
      : [W['result'], W['to'], W['invokeResult']] extends [undefined, undefined, false]
        ? AnyMessage<CheckBooleans<Owner, Target, ModelOf<Property<O, 'methods'>, Target>>>
        : NoMistake,
];

/** Rejects `methods: ['color']` where that is a property, and `result: 'every'` if no listed method returns anything. */
type CheckListed<Target, Name, W extends Written> = AnyMessage<
  | (Name extends unknown ? CheckIsMethod<Name, Known<TargetMember<Target, Name>>> : never)
  | (IsSame<ReturnsNothing<Target, Name>, true> extends true ? CheckTested<W['result']> : never)
>;

type CheckIsMethod<Name, Member> = [NonNullable<Member>] extends [never]
  ? NoMistake
  : true extends (Member extends unknown ? MayBeCalled<NonNullable<Member>> : never)
    ? NoMistake
    : `the targets' member ${Quoted<Name>} is not a method: list it in the option properties`;

type MayBeCalled<T> = [T] extends [never]
  ? false
  : T extends CallableFunction
    ? true
    : CallableFunction extends T
      ? true
      : false;

type ReturnsNothing<Target, Name> = Name extends unknown
  ? IsVoid<Returned<TargetMember<Target, Name>>>
  : never;

/** What has the methods that are added, where no list names them. */
type ModelOf<Methods, Target> = Methods extends '*'
  ? Target
  : Methods extends { prototype: infer Model }
    ? Model
    : never;

/**
 * Rejects `interface Guards extends Guard` beside `methods: Rule` and no result, since `[false, false]` is true.
 * Other types fail loudly, and are left alone, because the class may as well have the member from a base class.
 */
type CheckBooleans<Owner, Target, Model, Name = keyof Owner & keyof Known<Model>> = [Known<Model>] extends [
  never,
]
  ? never
  : Name extends keyof Owner & keyof Model
    ? IsSame<Awaited<Returned<Owner[Name]>>, boolean> extends true
      ? IsMerged<Owner, Target, Model, Name> extends true
        ? `method ${Quoted<Name>} returns an array, which is always true: add the option result, such as 'every' or 'some', or declare it with FannedAll`
        : never
      : never
    : never;

/** A type from the targets' interface was merged in. One from the model's may be inherited, unless the class has them all. */
type IsMerged<Owner, Target, Model, Name extends keyof Owner & keyof Model> =
  true extends IsTakenFrom<Owner[Name], Model[Name]>
    ? [keyof Model, Name] extends [keyof Owner, Exclude<Name, 'emit' | 'dispatchEvent'>]
      ? true
      : false
    : true extends IsTakenFrom<Owner[Name], TargetMember<Target, Name>>
      ? true
      : false;

type AnyMessage<Checks> = [Extract<Checks, string>] extends [never] ? NoMistake : Extract<Checks, string>;

/** Checks the type that the class declares for each method that is added. */
type CheckAdded<Name, Owner, Target, Key, W extends Written> = Name extends keyof Owner
  ? CheckDeclared<
      NonNullable<Owner[Name]>,
      TargetMember<Target, OrDefault<W['to'], Name>>,
      Owner,
      Key,
      W
    > extends infer Message extends string
    ? `method ${Quoted<Name>}: ${Message}`
    : NoMistake
  : NoMistake;

/**
 * A method that the class writes itself wins over the added one, and may have any type. The compiler cannot see
 * whether a method has a body, so only a type that is taken from the targets' own is checked, and not
 * in a class that is its own targets' type.
 */
type CheckDeclared<Type, Member, Owner, Key, W extends Written, Method = NonNullable<Member>> = [
  Returned<Type>,
] extends [void]
  ? NoMistake
  : true extends IsTakenFrom<
        Type,
        Method | FannedMethod<Method, false> | FannedMethod<Method, true> | FannedMethod<Method, 'never'>
      >
    ? CheckResult<
        Returning<Returned<Type>, RawResult<Returned<Method>, W>, Key, Owner, Type>,
        // A class-wide `missing: { value }` is meant for the optional methods.
        [Member] extends [Method] ? WithoutFiller<W> : W,
        'all',
        [W['async'], true] extends [false, IsTakenFrom<Type, Method | FannedMethod<Method, false>>]
          ? true
          : false
      >
    : NoMistake;

/** `A & B` collapses to `A` only if they come from one declaration, not if they merely look alike. */
type IsTakenFrom<Type, Origin> = unknown extends Origin
  ? false
  : Origin extends unknown
    ? IsSame<Type & Origin, Type>
    : never;
