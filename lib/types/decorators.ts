/** The types of the decorators, and of the options that they take. */
import type { Options, Unseen } from '../dispatch/options.js';
import type { Class, Name } from '../values.js';
import type { CheckComposite, CheckForAll, CheckMultimethod, Returned, TargetMember } from './checks.js';
import type { Callable, Site, SiteOf } from './site.js';
import type { CollectionOf, KeyIn, TargetIn } from './targets.js';
import type { Mistake, Verdict } from './verdict.js';

interface Checks<At, Source, O> {
  forAll: CheckForAll<SiteOf<At>, Source, O>;
  multimethod: CheckMultimethod<SiteOf<At>, Source, O>;
}

/**
 * A member decorator for both protocols. Its return type is `void`, or a message that says what is wrong.
 * It is generic in the member, so one value can be kept and used on many.
 */
export interface Decorator<Which extends 'forAll' | 'multimethod', Source, O> {
  <Context extends { kind: string; access: object }>(
    value: unknown,
    context: Context,
  ): Verdict<Context, Checks<[unknown, Context], Source, O>[Which]>;
  <Owner extends object, Key extends PropertyKey, Type>(
    target: Owner,
    key: Key,
    descriptor: TypedPropertyDescriptor<Type>,
  ): Verdict<Key, Checks<[Owner, Key, TypedPropertyDescriptor<Type>], Source, O>[Which]>;
  <Owner extends object, Key extends PropertyKey>(
    target: Owner,
    key: Key,
  ): Verdict<Key, Checks<[Owner, Key], Source, O>[Which]>;
}

export interface CompositeDecorator<Source, O> {
  <C extends { prototype: unknown }>(
    target: C,
    context?: { kind: 'class' },
  ): Verdict<C, CheckComposite<SiteOf<[C]>, Source, O>>;
}

/**
 * A last overload, reached only by a decorator in the wrong place. From it the compiler infers `At`, the
 * arguments that the decorator is about to get, which is how the options' callbacks learn their types.
 */
export type Placed<D, At extends unknown[]> = D &
  ((...at: At) => Mistake<'use @forAll on a method, @multimethod on a field and @composite on a class'>);

export type SourceAt<At> = Name | ((owner: OrUnseen<SiteOf<At>['owner']>) => unknown);

export type OptionsAt<
  At,
  Source,
  To,
  S extends Site = SiteOf<At>,
  C = NonNullable<CollectionOf<S['owner'], Source>>,
> = Options<
  OrUnseen<TargetIn<C>>,
  [S['kind'], S['type']] extends [Callable, (...args: infer Args) => unknown] ? Args : Unseen,
  OrUnseen<KeyIn<C>>,
  OrUnseen<S['owner']>,
  OrUnseen<Awaited<Returned<S, TargetMember<S, Source, { to: To }>>>>
>;

/** Options that fit `Allowed`, inferred as `O`. Inference alone would let a misspelt name through. */
export type Exactly<O, Allowed> = O &
  NoInfer<Allowed> & { [K in keyof O as K extends keyof Allowed ? never : K]: Mistake<'unknown option'> };

/** A member's options. `To` is inferred apart, since the callbacks' types depend on it. */
export type MemberOptions<O, At, Source, To> = Exactly<O, OptionsAt<At, Source, To>> & { to?: To };

export type NoOptions = Record<never, never>;

export interface Methods {
  /** Members to add: these names, the methods of this class, or `'*'` for any method that a target has. */
  methods?: readonly Name[] | Class | '*';
}

/** The options of `@composite`. `result` applies only to the members that `methods` adds. */
export interface CompositeOptions extends Options, Methods {}

type OrUnseen<T> = unknown extends T ? Unseen : [T] extends [never] ? Unseen : T;
