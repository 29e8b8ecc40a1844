import { describe } from '../describe.js';
import { dispatch } from '../dispatch/engine.js';
import { describeTarget, misuse } from '../errors.js';
import type { Operation } from '../options/plan.js';
import { fromList, results } from '../options/results.js';
import type { Merged, MethodName, ParametersOf, PropertyOf, ReturnOf, ValueOf } from '../types/collection.js';
import type { Exactly, NoOptions } from '../types/decorator-options.js';
import type { Timed } from '../types/functions.js';
import type { MemberOf, NameOn, Present } from '../types/targets.js';
import { isName, type Name } from '../values.js';
import {
  checkObjectOptions,
  labelIn,
  optionsForCall,
  optionsForResults,
  planFor,
  type ObjectOptions,
} from './forwarding.js';

const origin = { label: 'Collection', source: (collection: unknown): unknown => collection };

const NO_OPTIONS: ObjectOptions = {};

// Not a #private field, which cannot be read through a reactive proxy such as Vue's.
const OPTIONS = Symbol('options');

/**
 * An array that can read, call and write a member of all its items. A read or a call skips items without the member.
 *
 * @typeParam O The options given to `using`, as far as they affect the results' types.
 * @example
 * ```ts
 * Collection.of('north', 'east').call('toUpperCase').get('length'); // => [5, 4]
 * ```
 */
export class Collection<T, O = NoOptions> extends Array<T> {
  declare static of: <T>(...items: T[]) => Collection<T>;
  declare static from: {
    <T>(items: Iterable<T> | ArrayLike<T>): Collection<T>;
    <T, U>(
      items: Iterable<T> | ArrayLike<T>,
      map: (item: T, index: number) => U,
      thisArg?: unknown,
    ): Collection<U>;
  };

  /** Each item's value of a property. */
  get<K extends NameOn<Present<T>>>(name: K): Collection<PropertyOf<T, K, O>, O>;
  get(name: Name): unknown {
    return dispatchTo(this, 'read', name, []);
  }

  /** Calls each item's method. Gives the results, or a promise of them if any item returned a thenable. */
  call<K extends MethodName<Present<T>>>(
    name: K,
    ...args: ParametersOf<T, K>
  ): Timed<ReturnOf<T, K>, Collection<ValueOf<T, K, O>, O>, O>;
  call(name: Name, ...args: unknown[]): unknown {
    return dispatchTo(this, 'call', name, args);
  }

  /** Writes a property of each item. Unless the option `missing` was given, each has to have it. */
  set<K extends NameOn<Present<T>>>(name: K, value: MemberOf<Present<T>, K>): void;
  set(name: Name, value: unknown): void {
    dispatchTo(this, 'write', name, [value]);
  }

  /** The same items, with these options over the present ones. */
  using<const More>(options: Exactly<More, ObjectOptions<T, number>>): Collection<T, Merged<O, More>>;
  using(options: ObjectOptions): unknown {
    return withOptions(
      Collection.from(this),
      checkObjectOptions('Collection.using', options, optionsOf(this)),
    );
  }

  /** As on any array, and keeps the options. */
  override filter<S extends T>(
    test: (item: T, index: number, all: T[]) => item is S,
    thisArg?: unknown,
  ): Collection<S, O>;
  override filter(test: (item: T, index: number, all: T[]) => unknown, thisArg?: unknown): Collection<T, O>;
  override filter(test: (item: T, index: number, all: T[]) => unknown, thisArg?: unknown): unknown {
    return withOptions(super.filter(test, thisArg), optionsOf(this));
  }

  /** As on any array, and keeps the options. */
  override slice(start?: number, end?: number): Collection<T, O> {
    return withOptions(super.slice(start, end), optionsOf(this)) as Collection<T, O>;
  }

  /** As on any array, and the removed items keep the options. */
  override splice(...args: [start: number, deleteCount?: number, ...items: T[]]): Collection<T, O> {
    return withOptions(super.splice(...(args as [number])), optionsOf(this)) as Collection<T, O>;
  }

  /** As on any array, and keeps the options. */
  override concat(...items: (T | ConcatArray<T>)[]): Collection<T, O> {
    return withOptions(super.concat(...items), optionsOf(this)) as Collection<T, O>;
  }
}

function optionsOf(collection: object): ObjectOptions {
  return (collection as { [OPTIONS]?: () => ObjectOptions })[OPTIONS]?.() ?? NO_OPTIONS;
}

/**
 * The property is not enumerable, so the collection still equals an array of its items. It holds a function
 * because a reactive proxy would wrap an object, and with it the user's value for `missing`.
 */
function withOptions(collection: object, options: ObjectOptions): object {
  return Object.defineProperty(collection, OPTIONS, { value: () => options });
}

function dispatchTo(items: object, operation: Operation, name: Name, args: unknown[]): unknown {
  // A number is a name too, for items that are arrays or strings.
  if (!isName(name) && typeof name !== 'number') {
    throw misuse('Collection', `the member's name is ${describe(name)}`, 'Pass a string or a symbol');
  }
  const options = optionsOf(items);
  const toCollection = (values: unknown[]): object =>
    withOptions(Collection.from(values), optionsForResults(options, operation));
  const result = operation === 'write' ? results.none : fromList(results.all, toCollection);
  const inForce = options.missing ? options : { ...options, missing: 'skip' as const };
  if (!options.missing && operation === 'write') inForce.args = requiring(name, options.args);
  return dispatch(planFor(origin, optionsForCall(inForce, args), operation, name, result), items, args);
}

/** The option `args` is asked for every chosen item before any is written to, so the refusal comes in time. */
function requiring(name: Name, own: ObjectOptions['args']): ObjectOptions['args'] {
  return function (args, item, key) {
    if (name in Object(item)) return own ? own.call(this, args, item, key) : args;
    const fix =
      "Correct the name. Or call using() with missing: 'optional' to create the property, or 'skip' to leave such an item";
    throw misuse(
      labelIn(origin, name),
      `${describeTarget(item, key)} lacks it, so it would miss the write`,
      fix,
    );
  };
}
