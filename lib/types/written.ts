/** The options as written, cut down to what the checks need. */
import type { idleLimits, refusedPairs, Setting } from '../options/option-pairs.js';
import type { AnyFunction, Known, Returned } from './functions.js';

/** What a kept decorator remembers of its options, to check each member that it is put on. Not for use by hand. */
export interface Written<
  Result = unknown,
  Async = unknown,
  To = unknown,
  Lenient = unknown,
  Filler = unknown,
  OwnArgs = unknown,
  InvokeResult = unknown,
  Clash = unknown,
  Place = unknown,
> {
  /** `undefined` if not given, as is `to`. */
  result: Result;
  async: Async;
  to: To;
  /** Whether a target may lack the member, or `'optional'` if so but their type must declare it. */
  lenient: Lenient;
  /** The value from `missing: { value }`. */
  filler: Filler;
  /** What the targets are given: `[list, 'cancel']` from that function, else `[list]` from `args`, else `false`. */
  ownArgs: OwnArgs;
  /** What the option `invoke` returns, in a tuple, or `false` without that option. */
  invokeResult: InvokeResult;
  /** A message, if the options cannot go together. */
  clash: Clash;
  /** `[arg, property]` from `cancel: { arg, property }`, else `false`. */
  place: Place;
}

/** Options that say the same give the very same type, so the compiler's work on one member serves the next. */
export type WrittenIn<O> = O extends unknown
  ? CachedWritten<
      Option<O, 'result', undefined>,
      Option<O, 'async', false>,
      Option<O, 'to', undefined>,
      'missing' extends keyof O ? Leniency<OrDefault<O['missing'], 'throw'>> : false,
      O extends { quorum: number | string | AnyFunction } ? never : Filler<O>,
      OwnArgsIn<O>,
      'invoke' extends keyof O ? [Returned<O['invoke']>] : false,
      [RefusedIn<O> | IdleIn<O>] extends [never] ? HedgeClash<O> : RefusedIn<O> | IdleIn<O>,
      PlaceIn<Option<O, 'cancel', false>>
    >
  : never;

/** The compiler caches an alias by its arguments. `Written` itself would be made anew for each `O` here. */
type CachedWritten<A, B, C, D, E, F, G, H, I> = Written<A, B, C, D, E, F, G, H, I>;

type OwnArgsIn<O, Cancel = Option<O, 'cancel', false>> = [Cancel] extends [false | { arg: number }]
  ? 'args' extends keyof O
    ? [Returned<O['args']>]
    : false
  : [Returned<Cancel>, 'cancel'];

type PlaceIn<Cancel> = [Cancel] extends [{ arg: infer Arg }]
  ? [Arg, Option<Cancel, 'property', undefined>]
  : false;

/** Rejects `{ quorum: 1, result: 'first' }`, and every other pair that the run time refuses. */
type RefusedIn<O, Pair = (typeof refusedPairs)[number]> = Pair extends {
  option: infer Name extends string & keyof O;
  beside: infer Other extends Setting;
  fix: infer Fix extends string;
}
  ? IsSet<O, Name, undefined> | Holds<O, Other> extends true
    ? `${Name} cannot go with ${Shown<Other>}: ${Uncapitalize<Fix>}`
    : never
  : never;

/** Rejects `{ timeout: 500, async: 'never' }`. A `number` may be `Infinity`, which is no limit. */
type IdleIn<O, Pair = (typeof idleLimits)[number]> = Pair extends {
  limit: infer Limit extends Setting & { name: keyof O };
  beside: infer Other extends Setting;
  fix: infer Fix extends string;
}
  ? number extends O[Limit['name']]
    ? never
    : Holds<O, Limit> | Holds<O, Other> extends true
      ? `${Shown<Limit>} would not hold beside ${Shown<Other>}: ${Uncapitalize<Fix>}`
      : never
  : never;

type Holds<O, S extends Setting> = IsSet<O, S['name'], Option<S, 'value', undefined>>;

/** Whether the option surely has this value, or surely has some value. */
type IsSet<O, Name extends string, Value> = [O, Option<O, Name, false>] extends [
  Record<Name, unknown>,
  OrDefault<Value, number | string | object>,
]
  ? true
  : false;

type Shown<S extends Setting> = S extends { value: infer Value extends string }
  ? `${S['name'] extends 'result' ? 'result' : `${S['name']}:`} '${Value}'`
  : S['name'];

/** Rejects `{ hedge: 200 }` alone. */
type HedgeClash<O> = 'quorum' extends keyof O
  ? false
  : [Option<O, 'hedge', false>] extends [number | AnyFunction]
    ? 'hedge needs the option quorum, such as quorum: 1. If it is on @composite, repeat it on this member'
    : false;

type Leniency<Missing> = [Missing] extends ['throw']
  ? false
  : [Missing] extends ['optional']
    ? 'optional'
    : true;

type Option<O, Name, Default> = Name extends keyof O ? OrDefault<O[Name], Default> : Default;

export type OrDefault<T, Default> = [T] extends [undefined] ? Default : T;

export type Filler<O> = O extends { missing: { value: infer Value } } ? Known<Writable<Value>> : never;

/** A literal such as `{ value: [] }` is inferred as read-only, which is not what its writer meant. */
type Writable<T> = T extends readonly unknown[] ? { -readonly [I in keyof T]: Writable<T[I]> } : T;

/** What one target gives: what `invoke` returns if there is that option, else `FromMember`. */
export type RawResult<FromMember, W extends Written> = W['invokeResult'] extends [infer Invoked]
  ? Invoked
  : FromMember;

export type WithoutFiller<W extends Written> = Written<W['result'], W['async'], unknown, unknown, never>;
