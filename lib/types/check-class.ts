/** What the compiler checks at `@composite`. */
import type { CheckResult, Returning } from './check-result.js';
import type { CheckHas, CheckSource } from './check-targets.js';
import type { FannedMethod } from './fanned.js';
import type { AddedMethodFixes, AddedPropertyFixes } from './fixes.js';
import type { IsSame, Known, Returned } from './functions.js';
import type { CollectionOf, Has, KeyIn, Property, TargetMember, TargetOf } from './targets.js';
import type { NoMistake, Quoted } from './verdict.js';
import type { OrDefault, RawResult, WithoutFiller, Written, WrittenIn } from './written.js';

/** Rejects `@composite('part')` in a class that has `parts`, and `methods: ['paint']` if the targets lack it. */
export type CheckComposite<
  Class extends { prototype: unknown },
  Source,
  O,
  // A default `hedge` may be meant for members that have a quorum of their own.
  W extends Written = WrittenIn<'hedge' extends keyof O ? Omit<O, 'hedge'> : O>,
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
  Property<O, 'properties'> extends readonly (infer Name)[]
    ? CheckHas<Target, Name, W['lenient'], AddedPropertyFixes>
    : NoMistake,
  Property<O, 'methods'> extends readonly (infer Name)[]
    ? true extends IsTakenFrom<Owner, Target>
      ? NoMistake
      : AnyMessage<CheckAdded<Name, Owner, Target, Known<KeyIn<CollectionOf<Owner, Source>>>, W>>
    : NoMistake,
];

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
