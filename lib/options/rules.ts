/** Tests for the options' values. */
import { isName, isObject, isRecord } from '../values.js';

/** A test for an option's value, the words for what passes it, and those for someone who tried an object. */
export type Rule = readonly [accepts: (value: unknown) => boolean, expected: string, asObject?: string];

// Beyond this, `setTimeout` overflows and fires at once.
const MAX_DELAY = 2 ** 31 - 1;

export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;

export const callback: Rule = [(value) => typeof value === 'function', 'a function'];
export const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];
export const standIn: Rule = [(value) => isObject(value) && 'value' in value, '{ value }'];
export const limit: Rule = [(n) => n === Infinity || isCount(n), 'an integer from 1, or Infinity'];
export const share: Rule = [(n) => isCount(n) || n === 'majority', "an integer from 1, 'majority'"];
export const placeOrFunction: Rule = [isPlaceOrFunction, 'a function, or { arg, property? } with arg from 0'];

export const duration: Rule = [
  (ms) => ms === Infinity || (typeof ms === 'number' && ms > 0 && ms <= MAX_DELAY),
  `milliseconds above 0 and up to ${MAX_DELAY}, or Infinity`,
];
export const delay: Rule = [(ms) => ms === 0 || duration[0](ms), `0, ${duration[1]}`];

const [isLimit, limits] = orFunction(duration);
export const timeLimit: Rule = [
  (value) => isLimit(value) || isEach(value),
  limits,
  '{ each: (target) => ms }',
];

export function orFunction([accepts, expected]: Rule, or = ', or'): Rule {
  return [(value) => accepts(value) || typeof value === 'function', `${expected}${or} a function`];
}

export function oneOf(names: unknown[], [accepts, expected]: Rule): Rule {
  return [(value) => names.includes(value) || accepts(value), `'${names.join("', '")}' or ${expected}`];
}

function isPlaceOrFunction(value: unknown): boolean {
  if (!isRecord(value)) return typeof value === 'function';
  const { arg, property = '', ...others } = value;
  return (arg === 0 || isCount(arg)) && isName(property) && Object.keys(others).length === 0;
}

function isEach(value: unknown): boolean {
  return isRecord(value) && typeof value.each === 'function' && Object.keys(value).length === 1;
}
