import { misuse, type Failure } from '../errors.js';
import { describe, isName, isObject, isRecord, type Name } from '../values.js';
import { results, type ResultName } from './results.js';

/** A property of the owner, or a function from the owner to the collection. */
export type Source = Name | ((owner: never) => unknown);

/**
 * What a callback is given where the compiler cannot see the collection.
 * `unknown` would reject both `(t) => t.enabled` and `(t: Backend) => t.enabled`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unseen = any;

/** What the callbacks are given. As one object type, the compiler works out only the parts that are used. */
export interface Given<Target = unknown, Args = unknown, Key = unknown, Owner = unknown, Value = unknown> {
  target: Target;
  args: Args;
  key: Key;
  owner: Owner;
  value: Value;
}

/** How a member dispatches. Callbacks get the owner as `this`. */
export type Options<Target = Unseen, Args = Unseen, Key = Unseen, Owner = Unseen> = OptionsFor<
  Given<Target, Args, Key, Owner, Unseen>
>;

export interface OptionsFor<G extends Given> {
  /** What the call returns: a named result, or your own reduction of the `'all'` array. */
  result?: ResultName | ((this: G['owner'], results: G['value'][]) => unknown);
  /** After a failure: `'stop'` (the default), go on and `'collect'`, or go on and tell a handler. */
  errors?: 'stop' | 'collect' | ((this: G['owner'], failure: Failure<G['target'], G['key']>) => void);
  /** For a target without the member: `'throw'` (the default), `'skip'` it, or use `value` as its result. */
  missing?: 'throw' | 'skip' | { readonly value: unknown };
  /** Always return a promise, and never throw synchronously. An `async` stub implies it. */
  async?: boolean;
  /** How many promises may be pending at once. 1 is serial; the default is `Infinity`. */
  concurrency?: number;
  /** Milliseconds for each target's promise, from its own start. */
  timeout?: number;
  /** Chooses the targets of this dispatch. */
  where?: (this: G['owner'], target: G['target'], args: G['args'], key: G['key']) => unknown;
  /** Makes each target's own arguments. All are made before the first target is called. */
  args?: (this: G['owner'], args: G['args'], target: G['target'], key: G['key']) => readonly unknown[];
  /** Call the last target first. */
  reverse?: boolean;
  /** The member's name on the targets, where it differs. */
  to?: Name;
}

/** A test for an option's value, and the words for what passes it. */
export type Rule = readonly [accepts: (value: unknown) => boolean, expected: string];
export type Rules = Readonly<Record<string, Rule>>;

// Beyond this, `setTimeout` overflows and fires at once.
const MAX_DELAY = 2 ** 31 - 1;

const isFunction = (value: unknown): boolean => typeof value === 'function';
const callback: Rule = [isFunction, 'a function'];
export const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];

function oneOf(names: string[], [accepts, expected]: Rule): Rule {
  return [
    (value) => names.includes(value as string) || accepts(value),
    `'${names.join("', '")}' or ${expected}`,
  ];
}

export const optionRules: Readonly<Record<keyof Options, Rule>> = {
  result: oneOf(Object.keys(results), callback),
  errors: oneOf(['stop', 'collect'], callback),
  missing: oneOf(['throw', 'skip'], [(value) => isObject(value) && 'value' in value, '{ value }']),
  async: flag,
  concurrency: [
    (n) => n === Infinity || (Number.isInteger(n) && (n as number) > 0),
    'an integer from 1, or Infinity',
  ],
  timeout: [
    (ms) => ms === Infinity || (typeof ms === 'number' && ms > 0 && ms <= MAX_DELAY),
    `milliseconds above 0 and up to ${MAX_DELAY}, or Infinity`,
  ],
  where: callback,
  args: callback,
  reverse: flag,
  to: [isName, 'a string or symbol'],
};

/** Returns a checked copy without `undefined` values, so that it can be spread over defaults. */
export function checkOptions<T = Options>(label: string, given: unknown = {}, rules: Rules = optionRules): T {
  if (!isRecord(given)) throw misuse(label, `the options are ${describe(given)}`, 'Pass a plain object');
  const entries = Object.entries(given).filter(([name, value]) => {
    if (!Object.hasOwn(rules, name)) {
      throw misuse(label, `unknown option ${describe(name)}`, `Use ${Object.keys(rules).join(', ')}`);
    }
    if (value === undefined) return false;
    const [accepts, expected] = rules[name];
    if (accepts(value)) return true;
    throw misuse(label, `option "${name}" is ${describe(value)}`, `Use ${expected}`);
  });
  return Object.fromEntries(entries) as T;
}

export function checkSource(label: string, source: unknown): Source {
  if (isName(source) || isFunction(source)) return source as Source;
  throw misuse(
    label,
    `the source is ${describe(source)}`,
    "Pass the collection's name, or a function of the owner",
  );
}
