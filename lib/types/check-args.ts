/**
 * Checks the list that the option `args` or `cancel` returns, and rejects only one that surely does not fit.
 * The list's types are inferred loosely: `['info']` is a `[string]`, which has to pass for `'info' | 'warn'`.
 */
import type { Signal } from '../signals/signals.js';
import type { WithOwnSignal } from './check-place.js';
import type { AnyFunction, IsPlain } from './functions.js';
import type { NoMistake } from './verdict.js';
import type { Written } from './written.js';

export type CheckOwnArgs<W extends Written, Method> = CheckArgs<
  W['ownArgs'] extends [infer List extends readonly unknown[], unknown?]
    ? WithOwnSignal<List, W['place']>
    : never,
  Method,
  W['ownArgs'] extends [unknown, 'cancel'] ? 'cancel' : 'args'
>;

/** Rejects `args: () => [42]` and `args: () => []` for `log(line: string)`. With unions, one pair that fits is enough. */
type CheckArgs<List extends readonly unknown[], Method, Option extends string> = [Method] extends [
  (...args: List) => unknown,
]
  ? NoMistake
  : [ListFits<List, Method>] extends [never]
    ? NoMistake
    : true extends ListFits<List, Method>
      ? NoMistake
      : `the list from the option ${Option} does not fit the targets' parameters: return each that they require, with its type`;

type ListFits<List, Method> = Method extends (...args: infer Params) => unknown
  ? IsPlain<Method> extends true
    ? EachFits<List, Params>
    : true
  : never;

type EachFits<List, Params extends unknown[]> = Params extends []
  ? true
  : List extends readonly []
    ? MayBeLeftOut<Params>
    : List extends readonly [infer Arg, ...infer Rest]
      ? true extends MayFit<Arg, Params[0]>
        ? EachFits<Rest, Params extends [unknown?, ...infer More] ? More : Params>
        : false
      : true;

type MayBeLeftOut<Params> = Params extends [infer Param, ...infer More]
  ? IsOmissible<Param> extends true
    ? MayBeLeftOut<More>
    : false
  : true;

/** Without `strictNullChecks` every type takes `undefined`, so there it has to be `void` or the like. */
type IsOmissible<T> = Extends<undefined extends string ? void : undefined, T>;

/** Includes `true` unless no value of the type `Arg` could be a `Param`. */
type MayFit<Arg, Param, Depth extends 0[] = []> = true extends Extends<Arg, Param> | Extends<Param, Arg>
  ? true
  : Arg extends unknown
    ? Param extends unknown
      ? AlikeMayFit<Arg, Param, Depth>
      : never
    : never;

type Extends<A, B> = [A] extends [B] ? true : false;

type AlikeMayFit<Arg, Param, Depth extends 0[]> = true extends Extends<Arg, Param> | Extends<Param, Arg>
  ? true
  : [KindOf<Arg>, KindOf<Param>, Depth['length']] extends ['object', 'object', 0 | 1]
    ? IsBareSignal<Arg, Param> extends true
      ? false
      : ObjectMayFit<Arg, Param, [...Depth, 0]>
    : Extends<KindOf<Arg>, KindOf<Param>>;

/** Rejects `[url, signal]` where `[url, { signal }]` is wanted. It has every required property, as there are none. */
type IsBareSignal<Arg, Param> = [Arg, 'signal', Extends<'aborted', keyof Param>] extends [
  Signal,
  keyof Param,
  false,
]
  ? true
  : false;

/** Lists are compared by their items, and other objects by the properties that the parameter requires. */
type ObjectMayFit<Arg, Param, Depth extends 0[]> = Param extends readonly (infer Wanted)[]
  ? Arg extends readonly (infer Item)[]
    ? MayFit<Item, Wanted, Depth>
    : false
  : false extends {
        [K in keyof Param]-?: true extends IsOmissible<Param[K]> | Extends<object, Pick<Param, K>>
          ? true
          : K extends keyof Arg
            ? true extends MayFit<Arg[K], Param[K], Depth>
              ? true
              : false
            : false;
      }[keyof Param]
    ? false
    : true;

type KindOf<T> = T extends string
  ? 'string'
  : T extends number
    ? 'number'
    : T extends boolean
      ? 'boolean'
      : T extends AnyFunction
        ? 'function'
        : T extends object
          ? 'object'
          : T;
