/** The types of the options' callbacks, from `At`: the arguments that the decorator is about to get. */
import type { OptionsFor, Untyped } from '../dispatch/options.js';
import type { Name } from '../values.js';
import type { AnyFunction, Returned } from './functions.js';
import type { CollectionOf, KeyIn, Property, TargetIn, TargetMember, TargetOf } from './targets.js';
import type { Or } from './written.js';

export type SourceAt<At> = Name | ((owner: OrUntyped<OwnerAt<At>>) => unknown);

export type OptionsAt<At, Source, To> = OptionsFor<GivenAt<At, Source, To>>;

interface GivenAt<At, Source, To> {
  target: OrUntyped<TargetIn<CollectionOf<OwnerAt<At>, Source>>>;
  args: [TypeAt<At>] extends [(...args: infer Args) => unknown] ? Args : Untyped;
  key: OrUntyped<KeyIn<CollectionOf<OwnerAt<At>, Source>>>;
  owner: OrUntyped<OwnerAt<At>>;
  method: Untyped;
  value: OrUntyped<
    Awaited<Gives<TypeAt<At>, TargetMember<TargetOf<OwnerAt<At>, Source>, Or<To, NameAt<At>>>>>
  >;
}

export type OwnerAt<At> = At extends [unknown, { access: { has(owner: infer Owner): boolean } }]
  ? Owner
  : At extends [infer Owner, PropertyKey, unknown?]
    ? Owner
    : At extends [{ prototype: infer Owner }, unknown?]
      ? Owner
      : unknown;

type NameAt<At> = At extends [unknown, { access: unknown; name: infer Name }]
  ? Name
  : At extends [unknown, infer Name extends PropertyKey, unknown?]
    ? Name
    : string;

type TypeAt<At> = At extends [unknown, { access: { get(owner: never): infer Type } }]
  ? Type
  : Property<OwnerAt<At>, NameAt<At>>;

type Gives<Type, Member> = [Type] extends [AnyFunction] ? Returned<Member> : Member;

type OrUntyped<T> = unknown extends T ? Untyped : [T] extends [never] ? Untyped : T;
