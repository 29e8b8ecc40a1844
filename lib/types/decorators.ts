/** The types of the decorators. */
import type { CheckComposite } from './check-class.js';
import type { CheckForAll, CheckMultimethod } from './check-member.js';
import type { AnyFunction } from './functions.js';
import type { Has, Property } from './targets.js';
import type { Mistake, Verdict } from './verdict.js';
import type { Written } from './written.js';

type Checked<Which, Kind, Owner, Key, Type, Source, W extends Written> = Verdict<
  Key,
  W['clash'] extends string
    ? [W['clash']]
    : Which extends 'forAll'
      ? CheckForAll<Kind, Owner, Key, Type, Source, W>
      : CheckMultimethod<Kind, Owner, Key, Type, Source, W>
>;

/** The context of an overloaded method shows its implementation's signature, not the ones that callers see. */
type Accessed<Kind, Owner, Key, Access> = true extends (Kind extends 'method' ? Has<Owner, Key> : false)
  ? Property<Owner, Key>
  : Access extends { get(owner: never): infer Type } | { set(owner: never, value: infer Type): void }
    ? Type
    : unknown;

/**
 * A member decorator for both protocols. Its return type is `void`, or a message that says what is wrong.
 * It is generic in the member, so one value can be kept and used on many.
 */
export interface Decorator<Which extends 'forAll' | 'multimethod', Source, W extends Written> {
  <Kind extends string, Owner, Key extends PropertyKey, Access>(
    value: unknown,
    context: { kind: Kind; name: Key; access: Access & { has(owner: Owner): boolean } },
  ): Checked<Which, Kind, Owner, Key, Accessed<Kind, Owner, Key, Access>, Source, W>;
  <Owner extends object, Key extends PropertyKey, Type>(
    target: Owner,
    key: Key,
    descriptor: TypedPropertyDescriptor<Type>,
  ): Checked<Which, [Type] extends [AnyFunction] ? 'function' : 'pair', Owner, Key, Type, Source, W>;
  <Owner extends object, Key extends PropertyKey>(
    target: Owner,
    key: Key,
  ): Checked<Which, 'field', Owner, Key, Property<Owner, Key>, Source, W>;
}

/** What `composite(…)` gives: a class decorator for both protocols. */
export interface CompositeDecorator<Source, O> {
  <C extends { prototype: unknown }>(
    target: C,
    context?: { kind: 'class' },
  ): Verdict<C, CheckComposite<C, Source, O>>;
}

/**
 * A last overload, reached only by a decorator in the wrong place. From it the compiler infers `DecoratorArgs`, the
 * arguments that the decorator is about to get, which is how the options' callbacks learn their types.
 */
export type InferringArgs<D, DecoratorArgs extends unknown[]> = NoInfer<D> &
  ((
    ...args: DecoratorArgs
  ) => Mistake<'use @forAll on a method, @multimethod on a field and @composite on a class'>);

/**
 * Overloads that nothing matches. When a call fits none, the compiler explains up to three overloads at length, but
 * of more only the last. These make it more, and give the failed call a type that raises no second error.
 */
export interface ShortErrors {
  (unused: never, alsoUnused?: never): (...args: unknown[]) => void;
  (...unused: [never, ...never[]]): (...args: unknown[]) => void;
}
