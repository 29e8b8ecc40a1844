/** One row for each option. Every list of options, at run time and in the types, is worked out from here. */
import { isName } from '../values.js';
import type { Options } from './options.js';
import { results } from './results.js';
import { callback, delay, flag, limit, placeOrFunction, share, standIn, timeLimit } from './rules.js';
import { oneOf, orFunction, type Rule } from './rules.js';

export type OptionName = keyof Options;

interface Row {
  /** Who inherits it from `@composite`. Each answer adds to the one before, and `'all'` adds its `properties`. */
  readonly members: 'none' | 'methods' | 'accessors' | 'all';
  /** What it applies to on a multicast or a `Collection`. Each answer adds to the one before, and `'all'` adds reads. */
  readonly objects: 'none' | 'calls' | 'writes' | 'all';
  /** Whether a chain's next step inherits it. The targets there are results, which are chosen and ordered already. */
  readonly chains: boolean;
  /** Which fast paths obey it: none, only generated code for a member that is not `async`, or all of them. */
  readonly fastPath: 'none' | 'codegen' | 'all';
  /** Whether it runs code of the user's that can end a recursion. */
  readonly userCode: boolean;
  readonly rule: Rule;
}

// prettier-ignore
export const optionTable = {
  result:      { members: 'none',      objects: 'none',   chains: false, fastPath: 'all',     userCode: false, rule: oneOf(Object.keys(results), callback) },
  errors:      { members: 'all',       objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: oneOf(['stop', 'fail-fast', 'collect'], callback) },
  missing:     { members: 'all',       objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: oneOf(['throw', 'optional', 'skip'], standIn) },
  async:       { members: 'accessors', objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: oneOf(['never'], [flag[0], 'a boolean']) },
  concurrency: { members: 'accessors', objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: limit },
  quorum:      { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'none',    userCode: false, rule: orFunction(share, ' or') },
  timeout:     { members: 'accessors', objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: timeLimit },
  hedge:       { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'none',    userCode: false, rule: orFunction(delay) },
  signal:      { members: 'methods',   objects: 'calls',  chains: true,  fastPath: 'codegen', userCode: false, rule: callback },
  cancel:      { members: 'methods',   objects: 'calls',  chains: true,  fastPath: 'none',    userCode: false, rule: placeOrFunction },
  where:       { members: 'accessors', objects: 'all',    chains: false, fastPath: 'codegen', userCode: true,  rule: callback },
  args:        { members: 'accessors', objects: 'writes', chains: true,  fastPath: 'codegen', userCode: true,  rule: callback },
  invoke:      { members: 'methods',   objects: 'none',   chains: false, fastPath: 'codegen', userCode: true,  rule: callback },
  until:       { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'codegen', userCode: true,  rule: callback },
  reverse:     { members: 'accessors', objects: 'all',    chains: false, fastPath: 'codegen', userCode: false, rule: flag },
  to:          { members: 'accessors', objects: 'none',   chains: false, fastPath: 'all',     userCode: false, rule: [isName, 'a string or symbol'] },
} as const satisfies Record<OptionName, Row>;

const rows: Record<string, Row> = optionTable;

/** The options whose row has one of these answers. Ask once, and keep the list. */
export const namesWith = <Column extends keyof Row>(column: Column, ...answers: Row[Column][]): string[] =>
  Object.keys(optionTable).filter((name) => answers.includes(rows[name][column]));

/** What is left of the options, or of the table, when only these names are kept. */
export function pick<T extends object>(all: T, names: string[]): T {
  // A `Collection` does this at every call, and `Object.fromEntries` would nearly double its time.
  const picked = {} as T;
  for (const name of Object.keys(all) as (keyof T & string)[])
    if (names.includes(name)) picked[name] = all[name];
  return picked;
}

/** As `pick`, for a read or a write. A `timeout` that is no number expects a call's arguments, so it is left out. */
export function pickForAccess(options: Options, names: string[]): Options {
  const picked = pick(options, names);
  if (typeof picked.timeout !== 'number') delete picked.timeout;
  return picked;
}

/** Whether an option whose row passes the test is given, and is not `false`. */
export const usesAny = (options: Options, test: (row: Row) => boolean): boolean =>
  Object.entries(options).some(([name, value]) => (value ?? false) !== false && test(rows[name]));
