/** From an owner and a source to the targets and their members. */
import type { AnyFunction, IsAny, IsSame } from './functions.js';

// Only an indexed access sees private and protected properties. It gives `unknown` for a name that is not
// there. The directive is written as JSDoc so that it reaches the declaration file.
/** @ts-ignore: K need not be a public key */
export type Property<T, K> = T[K];

// `NameOn` is cached, where `keyof` would list a large class's members again for each of them.
export type Has<T, K> = K extends NameOn<T> ? true : unknown extends Property<T, K> ? false : true;

/** Whether `K` is some string or symbol rather than one known name. */
export type IsWide<K> = string extends K ? true : symbol extends K ? true : false;

export type CollectionOf<Owner, Source> = Exclude<
  Source extends (owner: never) => infer Collection
    ? Collection
    : IsWide<Source> extends true
      ? unknown
      : Property<Owner, Source>,
  null | undefined
>;

/** A collection's key and target. They are `unknown` where its type does not tell. */
type EntryIn<Collection> = unknown extends Collection
  ? [unknown, unknown]
  : Collection extends ReadonlyMap<infer Key, infer Target>
    ? [Key, Target]
    : Collection extends Iterable<infer Item>
      ? EntryInIterable<Collection, Item>
      : [`${keyof Collection & (string | number)}`, Collection[keyof Collection]];

/** An iterable is keyed if its items are pairs of what `keys()` and `values()` give. */
type EntryInIterable<Collection, Item> = Collection extends readonly unknown[] | ReadonlySet<unknown>
  ? [number, Item]
  : Collection extends { keys(): Iterable<infer Key>; values(): Iterable<infer Target> }
    ? [Item] extends [readonly [Key, Target]]
      ? [Key, Target]
      : [number, Item]
    : [number, Item];

export type KeyIn<Collection> = EntryIn<Collection>[0];
export type TargetIn<Collection> = EntryIn<Collection>[1];

/** An object type that is not iterable is taken for a lone instance if it has methods and is no record type. */
export type IsCollection<Collection> = Collection extends string | PromiseLike<unknown>
  ? false
  : Collection extends Iterable<unknown>
    ? true
    : Collection extends AnyFunction
      ? false
      : Collection extends Record<string, unknown>
        ? true
        : Collection extends object
          ? [Extract<Collection[keyof Collection], AnyFunction>] extends [never]
            ? true
            : false
          : false;

export type Present<Target> = Exclude<Target, null | undefined | false>;

export type TargetOf<Owner, Source> = Present<TargetIn<CollectionOf<Owner, Source>>>;

/** The type of member `K` on those of the targets that have it. */
export type MemberOf<Target, K> = Target extends unknown
  ? Has<Target, K> extends true
    ? Property<Target, K>
    : never
  : never;

/** As `MemberOf`, but `unknown` where the targets or the name are not known. */
export type TargetMember<Target, K> = true extends IsOpaque<Target> | IsWide<K>
  ? unknown
  : MemberOf<Target, K>;

/** The names that any of the targets has. */
export type NameOn<Target> = Target extends unknown ? keyof Target : never;

/** Whether nothing is known of these targets' members: `any`, `unknown`, `object`, `never`. */
export type IsOpaque<Target> =
  IsAny<Target> extends true ? true : [NameOn<Target>] extends [never] ? true : false;

export type IsReadonly<T, K extends keyof T> = IsSame<Pick<T, K>, Readonly<Pick<T, K>>>;
