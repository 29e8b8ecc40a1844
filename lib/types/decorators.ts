/** The types of the decorators, and of the options that they take. */
import type { Options, OptionsFor } from '../dispatch/options.js';
import type { Class, Name } from '../values.js';
import type { InferredTypes, InferredValue } from './callbacks.js';
import type { CheckComposite } from './check-class.js';
import type { CheckForAll, CheckMultimethod } from './check-member.js';
import type { AnyFunction } from './functions.js';
import type { Has, Property } from './targets.js';
import type { Mistake, Verdict } from './verdict.js';
import type { Written } from './written.js';

type Checked<Which, Kind, Owner, Key, Type, Source, W extends Written> = Verdict<
  Key,
  Which extends 'forAll'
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
export type Placed<D, DecoratorArgs extends unknown[]> = NoInfer<D> &
  ((
    ...args: DecoratorArgs
  ) => Mistake<'use @forAll on a method, @multimethod on a field and @composite on a class'>);

/** Options that fit `Allowed`, inferred as `O`. Inference alone would let a misspelt name through. */
export type Exactly<O, Allowed> = O & NoInfer<WithChoices<Allowed>> & NoInfer<NoOthers<O, Allowed>>;

type NoOthers<O, Allowed> = Record<Exclude<keyof O, keyof Allowed>, Mistake<'unknown option'>>;

type WithChoices<Allowed> = {
  [K in keyof Allowed]: Allowed[K] | (K extends keyof Choices ? Mistake<Choices[K]> : never);
};

/** Left to itself, the compiler says of a misspelt choice only that it is not a function. These are printed too. */
interface Choices {
  result: "use 'none', 'all', 'keyed', 'first', 'primary', 'every', 'some', 'pipe', 'settled', 'this' or a function";
  errors: "use 'stop', 'fail-fast', 'collect' or a function";
  missing: "use 'throw', 'skip' or { value }";
}

/** Options without callbacks. They need nothing inferred from the class, which saves the compiler time. */
export type PlainOptions = { [K in keyof Options]: Exclude<Options[K], AnyFunction> };

/** A member's options. The callbacks' types depend on the last four parameters, so those are inferred apart. */
export type MemberOptions<O, DecoratorArgs, Source, To, OptionName extends string, Invoked, Async> = O &
  NoInfer<NoOthers<O, Options>> & { to?: To; async?: Async } & { [_ in OptionName]?: unknown } & WithChoices<
    OptionsFor<
      NoInfer<InferredTypes<DecoratorArgs, Source, To, OptionName>>,
      InferredValue<DecoratorArgs, Source, To, OptionName, Invoked, Async>,
      Invoked
    >
  >;

export type ClassOptions<O, DecoratorArgs, Source> = Exactly<
  O,
  OptionsFor<InferredTypes<DecoratorArgs, Source, string>> & AddedMembers
>;

export type NoOptions = Record<never, never>;

export interface AddedMembers {
  /** Members to add: these names, the methods of this class, or `'*'` for any method that a target has. */
  methods?: readonly Name[] | Class | '*';
  /** Properties to add: these names, or the accessors of this class. They write to all, and read the first. */
  properties?: readonly Name[] | Class;
}

/** The options of `@composite`. `result` applies only to the members that `methods` adds. */
export interface CompositeOptions extends Options, AddedMembers {}
