/** Checks that the source is a collection, and that its targets have a member. */
import type { Fixes } from './fixes.js';
import type { AnyFunction, Known } from './functions.js';
import type { CollectionOf, Has, IsCollection, IsOpaque, IsWide, Property } from './targets.js';
import type { NoMistake, Quoted } from './verdict.js';

/** Rejects `@forAll('backend')` in a class that has `backends`, and `@forAll('title')` where that is a string. */
export type CheckSource<Owner, Source, Collection = CollectionOf<Owner, Source>> = unknown extends Collection
  ? true extends IsWide<Source> | Has<Owner, Source> | (Source extends AnyFunction ? true : false)
    ? NoMistake
    : `the source ${Quoted<Source>} is not a property of the class: give the name of its collection`
  : false extends IsCollection<Collection>
    ? 'the source is not a collection: use an array, Set, Map, record or other iterable'
    : NoMistake;

/** Rejects `@forAll('plugins') onClsoe()`. Under `missing: 'optional'`, one kind of target that has it is enough. */
export type CheckHas<
  Target,
  Name,
  MayLack,
  Fix extends Fixes,
  Lacking = MayLack extends 'optional' ? LackedByAll<Target, Name> : Lacked<Target, Name>,
> = [Lacking] extends [never]
  ? NoMistake
  : true extends IsWide<Name> | MayLack
    ? NoMistake
    : [Extract<Known<Target>, AnyFunction>] extends [never]
      ? IsOpaque<Target> extends true
        ? NoMistake
        : `the targets have no member ${Quoted<Lacking>}: ${Lacking extends Path ? Fix['path'] : MayLack extends 'optional' ? Fix['optional'] : Fix['usual']}`
      : `the targets have no member ${Quoted<Lacking>}: ${Lacking extends Path ? Fix['path'] : Fix['functions']}`;

type Path = `${string}.${string}`;

type LackedByAll<Target, Name> = Name extends unknown
  ? true extends (Target extends unknown ? Has<Target, Name> | DisposesInstead<Target, Name> : never)
    ? never
    : Name
  : never;

type Lacked<Target, Name> = Target extends unknown
  ? Name extends unknown
    ? true extends Has<Target, Name> | DisposesInstead<Target, Name>
      ? never
      : Name
    : never
  : never;

/** `Symbol.dispose` serves for `Symbol.asyncDispose`. The user's `lib` may declare neither. */
type DisposesInstead<Target, Name> =
  Name extends Known<Property<SymbolConstructor, 'asyncDispose'>>
    ? Has<Target, Property<SymbolConstructor, 'dispose'>>
    : false;
