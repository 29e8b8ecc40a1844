/** From an owner and a source to the targets and their members. */
import type { AnyFunction, IsAny } from './functions.js';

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

/** `unknown` where the collection's type does not tell. */
export type TargetIn<Collection> = unknown extends Collection
  ? unknown
  : Collection extends ReadonlyMap<unknown, infer Target>
    ? Target
    : Collection extends Iterable<infer Target>
      ? Target
      : Collection[keyof Collection];

export type KeyIn<Collection> = unknown extends Collection
  ? unknown
  : Collection extends ReadonlyMap<infer Key, unknown>
    ? Key
    : Collection extends Iterable<unknown>
      ? number
      : `${keyof Collection & (string | number)}`;

/** An object type that is not iterable is taken for a lone instance if it has methods and is no record type. */
export type IsCollection<Collection> = Collection extends string | AnyFunction | PromiseLike<unknown>
  ? false
  : Collection extends Iterable<unknown> | Record<string, unknown>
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

export type IsReadonly<T, K extends keyof T> =
  (<X>() => X extends Pick<T, K> ? 1 : 2) extends <X>() => X extends Readonly<Pick<T, K>> ? 1 : 2
    ? true
    : false;
