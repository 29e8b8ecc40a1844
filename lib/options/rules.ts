/** Tests for the options' values. */
import { isName, isObject, isRecord } from '../values.js';

export interface Rule {
  readonly accepts: (value: unknown) => boolean;
  /** What passes, in words that follow "Use". */
  readonly expected: string;
  /** If the value may be a record, the rules of its fields. With them a message can name the field that is wrong. */
  readonly fields?: Readonly<Record<string, Rule>>;
}

// Beyond this, `setTimeout` overflows and fires at once.
const MAX_DELAY = 2 ** 31 - 1;

export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;
const isFunction = (value: unknown): boolean => typeof value === 'function';

export const callback: Rule = { accepts: isFunction, expected: 'a function' };
export const flag: Rule = { accepts: (value) => typeof value === 'boolean', expected: 'true or false' };
export const memberName: Rule = { accepts: isName, expected: 'a string or symbol' };

export const filler: Rule = {
  accepts: (value) => isObject(value) && 'value' in value,
  expected: '{ value }',
};

export const countOrInfinity: Rule = {
  accepts: (value) => isCount(value) || value === Infinity,
  expected: 'an integer from 1, or Infinity',
};

export const quorumSize: Rule = {
  accepts: (value) => isCount(value) || value === 'majority' || isFunction(value),
  expected: "an integer from 1, 'majority' or a function",
};

const position: Rule = { accepts: (value) => value === 0 || isCount(value), expected: 'an integer from 0' };

export const placeOrFunction: Rule = {
  accepts: (value) => isPlace(value) || isFunction(value),
  expected: 'a function, or { arg, property? } with arg from 0',
  fields: { arg: position, property: memberName },
};

export const duration: Rule = {
  accepts: (ms) => ms === Infinity || (typeof ms === 'number' && ms > 0 && ms <= MAX_DELAY),
  expected: `milliseconds above 0 and up to ${MAX_DELAY}, or Infinity`,
};

export const delay: Rule = {
  accepts: (ms) => ms === 0 || duration.accepts(ms),
  expected: `0, ${duration.expected}`,
};

export const ownLimits: Rule = {
  accepts: (value) => isRecord(value) && isFunction(value.each) && Object.keys(value).length === 1,
  expected: '{ each: (target) => ms }',
  fields: { each: callback },
};

export function orFunction({ accepts, expected }: Rule): Rule {
  return { accepts: (value) => accepts(value) || isFunction(value), expected: `${expected}, or a function` };
}

export function oneOf(names: unknown[], { accepts, expected }: Rule): Rule {
  return {
    accepts: (value) => names.includes(value) || accepts(value),
    expected: `'${names.join("', '")}' or ${expected}`,
  };
}

function isPlace(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { arg, property = '', ...others } = value;
  return position.accepts(arg) && isName(property) && Object.keys(others).length === 0;
}
