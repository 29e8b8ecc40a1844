/** The options that a decorator takes, and what the compiler says of a slip in them. */
import type { ArgList, Options, OptionsFor } from '../options/options.js';
import type { AnyClass, Suggested } from '../values.js';
import type { InferredTypes, InferredValue, OwnerIn } from './callbacks.js';
import type { SourceOrDefault } from './check-member.js';
import type { Mistake } from './verdict.js';

/** The options of a decorator that was given none. Not for use by hand. */
export type NoOptions = Record<never, never>;

export interface AddedMembers<Names = never> {
  /** Members to add: these names, the methods of this class, or `'*'` for any method that a target has. */
  methods?: readonly Suggested<Names>[] | AnyClass | '*';
  /** Properties to add: these names, or the accessors of this class. They write to all, and read the first. */
  properties?: readonly Suggested<Names>[] | AnyClass;
}

/** The options of `@composite`. `result` applies only to the members that `methods` adds, and `'mirror'` to properties too. */
export interface CompositeOptions extends Options, AddedMembers {}

/** A member's options. The callbacks' types depend on the parameters from `To` on, so those are inferred apart. */
export type MemberOptions<
  O,
  DecoratorArgs,
  GivenSource,
  To,
  OptionName extends string,
  Invoked,
  Async,
  WithSignal extends ArgList,
  Arg extends number,
  Source = SourceOrDefault<OwnerIn<DecoratorArgs>, GivenSource>,
> = O &
  NoInfer<NoOthers<O, keyof Options>> &
  NoInfer<KnownChoices<O>> & { async?: Async } & { [_ in OptionName]?: unknown } & WithHints<
    OptionsFor<
      NoInfer<InferredTypes<DecoratorArgs, Source, To, OptionName>>,
      InferredValue<DecoratorArgs, Source, To, OptionName, Invoked, Async>,
      Invoked,
      To,
      WithSignal,
      Arg
    >
  >;

/**
 * If options with a callback are rejected, the compiler knows their names, but leaves `O` at its default. The member
 * would then be blamed for lacking `to` or `result`. With a source of `string` it is not checked at all.
 */
export type CheckedSource<Source, O, OptionName> = [keyof O] extends [never]
  ? [OptionName] extends [never]
    ? Source
    : string
  : Source;

export type ClassOptions<O, DecoratorArgs, Source> = Exactly<
  O,
  OptionsFor<InferredTypes<DecoratorArgs, Source, string>> &
    AddedMembers<InferredTypes<DecoratorArgs, Source, string>['name']>
>;

/** Options that fit `Allowed`, inferred as `O`. Inference alone would let a misspelt name through. */
export type Exactly<O, Allowed> = O &
  NoInfer<NoOthers<O, keyof Allowed>> &
  NoInfer<KnownChoices<O>> &
  NoInfer<WithHints<Allowed>>;

/** Rejects `{ timeOut: 5 }`, and lists the options that there are. */
type NoOthers<O, Names> = keyof O extends Names
  ? unknown
  : Record<Exclude<keyof O, Names>, Mistake<`unknown option: use ${Listed<Names>}`>>;

/** Joins a union of names with commas. It makes overloads of them, from the last of which the compiler infers. */
type Listed<Names> = (Names extends unknown ? (_: () => Names) => 0 : never) extends (_: infer Each) => 0
  ? Each extends (() => infer Last extends string)
    ? `${[Names] extends [Last] ? '' : `${Listed<Exclude<Names, Last>>}, `}${Last}`
    : never
  : never;

/**
 * Gives a short error for options that were kept in a variable without `as const`:
 *
 *     const shared = { errors: 'collect' }; // `errors` is any string here
 *     @forAll('sinks', shared)
 *
 * The full type of the options rejects that too, but its error runs to many lines. The compiler prints only the first
 * type that does not fit, so `Choices` comes first. Options that fit it skip it, which makes checking them faster.
 */
type KnownChoices<O> = O extends Choices ? unknown : Choices;

type Choices = { [K in keyof Hints]?: Exclude<Options[K], object> | object | Mistake<Hints[K]> };

type WithHints<Allowed> = {
  [K in keyof Allowed]: Allowed[K] | (K extends keyof Hints ? Mistake<Hints[K]> : never);
};

/** Left to itself, the compiler says of `errors: 'colect'` only that it is not a function. These are printed too. */
interface Hints {
  result: "use 'none', 'all', 'keyed', 'first', 'primary', 'every', 'some', 'pipe', 'settled', 'this', 'mirror' or a function. In a variable, add as const";
  errors: "use 'stop', 'fail-fast', 'collect' or a function. In a variable, add as const";
  missing: "use 'throw', 'skip' or { value }, or 'optional' for a checked name. In a variable, add as const";
  async: "use true, false or 'never'. In a variable, add as const";
  concurrency: 'use a number';
  quorum: "use a number, 'majority' or (size) => number. In a variable, add as const";
  hedge: 'use milliseconds, or a function of one args list: ([a, b]) => ms';
  timeout: 'use milliseconds, or a function of one args list: ([a, b]) => ms. For a limit per target, use { each }';
  signal: 'use a function of one args list: ([a, deadline]) => deadline. To cancel, use cancel: { arg }';
  cancel: "say where the signal is, as in { arg: 1 } or { arg: 1, property: 'signal' }, or use a function that returns the args list";
  reverse: 'use true or false';
  to: "use the member's name on the targets";
}
