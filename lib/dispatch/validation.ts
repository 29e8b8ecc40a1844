/** Checks on the source and the options, as they were written. */
import { misuse } from '../errors.js';
import { describe, isName, isObject, isRecord } from '../values.js';
import type { Options, Source } from './options.js';
import { results } from './results.js';

/** A test for an option's value, and the words for what passes it. */
export type Rule = readonly [accepts: (value: unknown) => boolean, expected: string];
export type Rules = Readonly<Record<string, Rule>>;

// Beyond this, `setTimeout` overflows and fires at once.
const MAX_DELAY = 2 ** 31 - 1;

const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;
const callback: Rule = [isFunction, 'a function'];
export const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];

const duration: Rule = [
  (ms) => ms === Infinity || (typeof ms === 'number' && ms > 0 && ms <= MAX_DELAY),
  `milliseconds above 0 and up to ${MAX_DELAY}, or Infinity`,
];

export const durations: Readonly<Record<'timeout' | 'hedge', Rule>> = {
  timeout: duration,
  hedge: [(ms) => ms === 0 || duration[0](ms), `0, ${duration[1]}`],
};

function orFunction([accepts, expected]: Rule): Rule {
  return [(value) => accepts(value) || isFunction(value), `${expected}, or a function`];
}

function oneOf(names: string[], [accepts, expected]: Rule): Rule {
  return [
    (value) => names.includes(value as string) || accepts(value),
    `'${names.join("', '")}' or ${expected}`,
  ];
}

function isPlace(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { arg, property = '', ...others } = value;
  return (arg === 0 || isCount(arg)) && isName(property) && Object.keys(others).length === 0;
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
  timeout: orFunction(durations.timeout),
  hedge: orFunction(durations.hedge),
  signal: callback,
  cancel: [
    (value) => isFunction(value) || isPlace(value),
    'a function, or { arg, property? } with arg from 0',
  ],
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
