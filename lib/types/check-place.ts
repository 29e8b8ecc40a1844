/** Checks `cancel: { arg, property }` against the targets' method. `Place` is `[arg, property]`. */
import type { UserSignal } from '../signals/signals.js';
import type { AnyFunction, IsSame, Overloads } from './functions.js';
import type { IsOpaque, IsWide } from './targets.js';
import type { NoMistake } from './verdict.js';

/** Rejects `{ arg: 1 }` over `send(text: string)`, and `property: 'signal'` where the name is `abortSignal`. */
export type CheckPlace<Method, Place> = Place extends [infer Arg extends number, infer Name]
  ? [Method] extends [never]
    ? NoMistake
    : true extends IsUnknown<Place> | MayTakeSignal<Method, Arg, Name>
      ? NoMistake
      : `the targets' method takes no signal at the place that the option cancel names: count arg from 0, and give property only for an object that has the signal under that name`
  : NoMistake;

/** The list that a target gets, if the member is called with `Args`. It is `never` where that cannot be known. */
export type WithOwnSignal<Args, Place> = Place extends [infer Arg, infer Name]
  ? IsUnknown<Place> extends true
    ? never
    : PutSignal<Args, Arg, Name>
  : Args;

/** Options in a variable without `as const` do not say which place it is. */
type IsUnknown<Place> = Place extends [infer Arg, infer Name]
  ? true extends (number extends Arg ? true : false) | IsWide<Name>
    ? true
    : false
  : false;

type MayTakeSignal<Method, Arg extends number, Name> = Method extends unknown
  ? MayHideOverloads<Overloads<Method>> | HasPlace<Overloads<Method>[number][0], Arg, Name>
  : never;

/** Only the last six can be seen. */
type MayHideOverloads<Seen extends unknown[]> = IsSame<Seen[0], Seen[1]> extends true ? false : true;

type HasPlace<Params, Arg extends number, Name> = Params extends unknown[]
  ? true extends (`${Arg}` extends keyof Params ? true : number extends Params['length'] ? true : false)
    ? TakesSignal<Params[Arg], Name>
    : false
  : never;

type TakesSignal<Param, Name> = [Name] extends [undefined]
  ? UserSignal extends Param
    ? true
    : false
  : Param extends null | undefined | AnyFunction
    ? false
    : Name extends keyof Param
      ? TakesSignal<Param[Name], undefined>
      : IsOpaque<Param>;

/** `Before` holds the arguments that come before the place, and counts them. */
type PutSignal<Args, Arg, Name, Before extends unknown[] = []> = Args extends readonly unknown[]
  ? Before['length'] extends Arg
    ? [...Before, InPlaceOf<First<Args>, Name>, ...Rest<Args>]
    : PutSignal<Rest<Args>, Arg, Name, [...Before, First<Args>]>
  : never;

type First<Args extends readonly unknown[]> = Args extends readonly [] ? undefined : Args[0];
type Rest<Args> = Args extends readonly [] ? [] : Args extends readonly [unknown?, ...infer More] ? More : [];

/** What the member declares there stays in the type, so that it is compared too. */
type InPlaceOf<Given, Name> = [Name] extends [PropertyKey]
  ? Given extends null | undefined
    ? Record<Name, UserSignal>
    : Given extends object
      ? Given & Record<Name, UserSignal>
      : Given
  : NonNullable<Given> | UserSignal;
