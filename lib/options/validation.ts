/** Checks on the source and the options, as they were written. */
import { describe } from '../describe.js';
import { misuse } from '../errors.js';
import { isName, isRecord } from '../values.js';
import { idleLimitIn, refusedPairIn } from './option-pairs.js';
import { optionTable, rowFor, type Entry } from './option-table.js';
import type { Options, Source } from './options.js';
import type { Rule } from './rules.js';

type Rows = Readonly<Record<string, Entry<{ readonly rule: Rule }>>>;

/** Returns a checked copy without `undefined` values, so that it can be spread over defaults. */
export function checkOptions<T = Options>(label: string, given: unknown = {}, rows: Rows = optionTable): T {
  if (!isRecord(given)) throw misuse(label, `the options are ${describe(given)}`, 'Pass a plain object');
  const entries = Object.entries(given).filter(([name, value]) => {
    if (!Object.hasOwn(rows, name)) {
      throw misuse(label, `unknown option ${describe(name)}`, `Use ${Object.keys(rows).join(', ')}`);
    }
    if (value === undefined) return false;
    const { rule } = rowFor(rows[name], value);
    if (rule.accepts(value)) return true;
    throw misuse(label, `option "${name}" is ${describeRefused(value, rule)}`, `Use ${rule.expected}`);
  });
  return Object.fromEntries(entries) as T;
}

function describeRefused(value: unknown, { fields = {} }: Rule): string {
  for (const [name, { accepts, expected }] of Object.entries(fields)) {
    const field = isRecord(value) ? value[name] : undefined;
    if (field !== undefined && !accepts(field))
      return `{ ${name}: ${describe(field)} }, but "${name}" must be ${expected}`;
  }
  return describe(value);
}

export function checkPairs(label: string, options: Options): void {
  const refusal = refusedPairIn(options);
  if (refusal) throw misuse(label, refusal.cause, refusal.fix);
}

export function checkOwnLimits(label: string, own: Options, options = own): void {
  const refusal = idleLimitIn(own, options);
  if (refusal) throw misuse(label, refusal.cause, refusal.fix);
}

export function checkSource(label: string, source: unknown): Source {
  if (isName(source) || typeof source === 'function') return source as Source;
  const fix = "Pass the collection's name, or a function of the owner";
  throw misuse(label, `the source is ${describe(source)}`, fix);
}
