import { misuse, type Failure } from '../errors.js';
import { describe, isName, isObject, isRecord, isThenable, type Name, type Suggested } from '../values.js';
import { results, type ResultName } from './results.js';
import type { Signal } from './signals.js';

/** A property of the owner, or a function from the owner to the collection. */
export type Source = Name | ((owner: never) => unknown);

/**
 * What a callback is given where the compiler cannot see the collection.
 * `unknown` would reject both `(t) => t.enabled` and `(t: Backend) => t.enabled`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** What the callbacks are given. As one object type, the compiler works out only the parts that are used. */
export interface CallbackTypes<Target = unknown, Args = unknown, Key = unknown, Owner = unknown> {
  target: Target;
  args: Args;
  key: Key;
  owner: Owner;
  /** The names of the targets' members. */
  name: unknown;
  /** The member's name on the targets. */
  method: Untyped;
  /** One target's arguments, which the option `args` may have changed. */
  targetArgs: Args;
}

/** The empty tuple has the compiler infer `[x, y]` as a tuple, which can be checked, and not as an array. */
type ArgList = readonly unknown[] | readonly [];

/** How a member dispatches. Callbacks get the owner as `this`. */
export type Options<Target = Untyped, Args = Untyped, Key = Untyped, Owner = Untyped> = OptionsFor<
  CallbackTypes<Target, Args, Key, Owner>
>;

/** `One` holds one target's result, `Invoked` what the option `invoke` returns, and `To` the option `to`. */
export interface OptionsFor<
  T extends CallbackTypes,
  One extends { value: unknown } = { value: Untyped },
  Invoked = unknown,
  To = never,
> {
  /** What the call returns: a named result, or your own reduction of the `'all'` array. */
  result?: ResultName | ((this: T['owner'], results: One['value'][]) => unknown);
  /**
   * After a failure: `'stop'` (the default), `'fail-fast'` as `Promise.all` does, go on and `'collect'`, or go
   * on and tell a handler.
   */
  errors?:
    'stop' | 'fail-fast' | 'collect' | ((this: T['owner'], failure: Failure<T['target'], T['key']>) => void);
  /**
   * For a target without the member: `'throw'` (the default), `'skip'` it, or use `value` as its result.
   * `'optional'` skips it too, and the compiler checks that the targets' type declares the member.
   */
  missing?: 'throw' | 'optional' | 'skip' | { readonly value: unknown };
  /**
   * `true` always returns a promise, and never throws synchronously. An `async` stub implies it.
   * `'never'` waits for no target's promise, as a plain loop does.
   */
  async?: boolean | 'never';
  /** How many promises may be pending at once. 1 is serial; the default is `Infinity`. */
  concurrency?: number;
  /** The call ends once this many targets have succeeded. `size` counts the collection before `where`. */
  quorum?: number | 'majority' | ((this: T['owner'], size: number) => number);
  /** Milliseconds for each target's promise, from when it is returned. A function is asked once for each call. */
  timeout?: number | ((this: T['owner'], args: T['args']) => number | undefined);
  /** Gives an `AbortSignal` that cancels this dispatch. */
  signal?: (this: T['owner'], args: T['args']) => Signal | null | undefined;
  /** Chooses the targets of this dispatch. */
  where?: (this: T['owner'], target: T['target'], args: T['args'], key: T['key']) => unknown;
  /** Makes each target's own arguments. All are made before the first target is called. */
  args?: (this: T['owner'], args: T['args'], target: T['target'], key: T['key']) => ArgList;
  /** Makes each target's call, in place of looking up the member. What it returns is that target's result. */
  invoke?: (
    this: T['owner'],
    target: Exclude<T['target'], null | undefined | false>,
    args: T['targetArgs'],
    key: T['key'],
    method: T['method'],
  ) => Invoked;
  /** No further target starts once a result passes this test. Makes the dispatch serial. */
  until?: (this: T['owner'], result: One['value']) => unknown;
  /** Call the last target first. */
  reverse?: boolean;
  /** The member's name on the targets, where it differs. */
  to?: To | NoInfer<Suggested<T['name']>>;
}

/** A test for an option's value, and the words for what passes it. */
export type Rule = readonly [accepts: (value: unknown) => boolean, expected: string];
export type Rules = Readonly<Record<string, Rule>>;

// Beyond this, `setTimeout` overflows and fires at once.
const MAX_DELAY = 2 ** 31 - 1;

const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;
const callback: Rule = [isFunction, 'a function'];
export const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];

export const duration: Rule = [
  (ms) => ms === Infinity || (typeof ms === 'number' && ms > 0 && ms <= MAX_DELAY),
  `milliseconds above 0 and up to ${MAX_DELAY}, or Infinity`,
];

function oneOf(names: string[], [accepts, expected]: Rule): Rule {
  return [
    (value) => names.includes(value as string) || accepts(value),
    `'${names.join("', '")}' or ${expected}`,
  ];
}

export const optionRules: Readonly<Record<keyof Options, Rule>> = {
  result: oneOf(Object.keys(results), callback),
  errors: oneOf(['stop', 'fail-fast', 'collect'], callback),
  missing: oneOf(
    ['throw', 'optional', 'skip'],
    [(value) => isObject(value) && 'value' in value, '{ value }'],
  ),
  async: oneOf(['never'], [flag[0], 'a boolean']),
  concurrency: [(n) => n === Infinity || isCount(n), 'an integer from 1, or Infinity'],
  quorum: [
    (value) => isCount(value) || value === 'majority' || isFunction(value),
    "an integer from 1, 'majority' or a function",
  ],
  timeout: [(value) => duration[0](value) || isFunction(value), `${duration[1]}, or a function`],
  signal: callback,
  where: callback,
  args: callback,
  invoke: callback,
  until: callback,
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
  const options = Object.fromEntries(entries);
  checkQuorum(label, options);
  return options as T;
}

/** Rejects the options that say in another way when the call ends. */
export function checkQuorum(label: string, { quorum, result, until, async }: Options): void {
  if (!quorum) return;
  const clash = (other: string, fix: string): Error =>
    misuse(label, `"quorum" cannot be combined with ${other}`, fix);
  if (result === 'first') throw clash("result: 'first'", "For the first to succeed, use result: 'primary'");
  if (result === 'pipe')
    throw clash("result: 'pipe'", 'Remove one of them: a pipe needs every target in turn');
  if (result === 'settled')
    throw clash(
      "result: 'settled'",
      "Use result: 'keyed' for the successes, and an errors handler for the rest",
    );
  if (until) throw clash('"until"', 'Remove "until", and throw from "invoke" if an answer does not count');
  if (async === 'never')
    throw clash("async: 'never'", 'Use async: true, since a quorum has to be waited for');
}

export function checkSource(label: string, source: unknown): Source {
  if (isName(source) || isFunction(source)) return source as Source;
  throw misuse(
    label,
    `the source is ${describe(source)}`,
    "Pass the collection's name, or a function of the owner",
  );
}

/** These options expect a call's arguments and result, so a read or a write does not inherit them. */
export function withoutCallOptions(options: Options): Options {
  const { invoke: _invoke, until: _until, quorum: _quorum, signal: _signal, timeout, ...rest } = options;
  return typeof timeout === 'number' ? { ...rest, timeout } : rest;
}

/** Checks what `where` or `until` returned. A promise would always count as true. */
export function checkAnswer(member: { readonly label: string }, option: string, answer: unknown): unknown {
  if (!isThenable(answer)) return answer;
  throw misuse(member.label, `"${option}" returned a promise`, 'Return a boolean');
}

/** Checks what `args` returned. */
export function checkArgs(member: { readonly label: string }, args: unknown): unknown[] {
  if (Array.isArray(args)) return args;
  throw misuse(member.label, `"args" returned ${describe(args)}`, 'Return an array');
}
