/** The types of the options' callbacks, inferred from the arguments that the decorator is about to get. */
import type { Untyped } from '../options/options.js';
import type { Suggested } from '../values.js';
import type { AnyFunction, Received, Returned } from './functions.js';
import type { CollectionOf, KeyIn, NameOn, Property, TargetIn, TargetMember, TargetOf } from './targets.js';
import type { OrDefault } from './written.js';

export type InferredSource<DecoratorArgs> = SourceFor<OwnerIn<DecoratorArgs>>;

// The compiler caches a conditional type, so it lists a class's names once and not for each member.
type SourceFor<Owner> = [Owner] extends [unknown]
  ? Suggested<keyof Owner> | ((owner: OrUntyped<Owner>) => unknown)
  : never;

/**
 * @typeParam To The option `to`, or `string` where the member is not known.
 * @typeParam OptionName The names of the options that were written.
 */
export interface InferredTypes<DecoratorArgs, Source, To, OptionName = never> {
  target: OrUntyped<TargetIn<CollectionOf<OwnerIn<DecoratorArgs>, Source>>>;
  args: [TypeIn<DecoratorArgs>] extends [(...args: infer Args) => unknown] ? Args : Untyped;
  targetArgs: 'args' extends OptionName ? Untyped : this['args'];
  finalArgs: 'cancel' extends OptionName ? Untyped : this['targetArgs'];
  key: OrUntyped<KeyIn<CollectionOf<OwnerIn<DecoratorArgs>, Source>>>;
  owner: OrUntyped<OwnerIn<DecoratorArgs>>;
  name: NameOn<TargetOf<OwnerIn<DecoratorArgs>, Source>>;
  method: string extends NameOnTargets<DecoratorArgs, To> ? Untyped : NameOnTargets<DecoratorArgs, To>;
}

/** One target's result. As a property, it is worked out only for a callback that uses it. */
export interface InferredValue<DecoratorArgs, Source, To, OptionName, Invoked, Async> {
  value: OrUntyped<
    Received<
      'invoke' extends OptionName ? Invoked : ValueOfMember<DecoratorArgs, Source, To>,
      { async: Async }
    >
  >;
}

export type OwnerIn<DecoratorArgs> = DecoratorArgs extends [
  unknown,
  { access: { has(owner: infer Owner): boolean } },
]
  ? Owner
  : DecoratorArgs extends [infer Owner, PropertyKey, unknown?]
    ? Owner
    : DecoratorArgs extends [{ prototype: infer Owner }, unknown?]
      ? Owner
      : unknown;

type NameIn<DecoratorArgs> = DecoratorArgs extends [unknown, { access: unknown; name: infer Name }]
  ? Name
  : DecoratorArgs extends [unknown, infer Name extends PropertyKey, unknown?]
    ? Name
    : string;

type TypeIn<DecoratorArgs> = DecoratorArgs extends [unknown, { access: { get(owner: never): infer Type } }]
  ? Type
  : Property<OwnerIn<DecoratorArgs>, NameIn<DecoratorArgs>>;

type NameOnTargets<DecoratorArgs, To> = OrDefault<To, NameIn<DecoratorArgs>>;

/** What one target's method returns, or what its property holds. */
type ValueOfMember<
  DecoratorArgs,
  Source,
  To,
  Member = TargetMember<TargetOf<OwnerIn<DecoratorArgs>, Source>, NameOnTargets<DecoratorArgs, To>>,
> = [TypeIn<DecoratorArgs>] extends [AnyFunction] ? Returned<Member> : Member;

type OrUntyped<T> = unknown extends T ? Untyped : [T] extends [never] ? Untyped : T;
