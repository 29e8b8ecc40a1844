/**
 * One row for each option, or for each form of its value where those go to different places.
 * It says which values are allowed, and which members, objects and fast paths take the option.
 *
 * To add an option:
 * 1. Add it to `OptionsFor` in options.ts. The compiler then asks for its row here, and for its line in `createPlan`.
 *    Answer `fastPath: 'none'` unless you teach the fast path.
 * 2. Use it in the engine. If it clashes with another option, list that in option-pairs.ts. If it has no effect beside
 *    one, list that in spec/support/idle-pairs.ts.
 * 3. pairs.spec.ts and arrival.spec.ts now ask for it. Add it to the model and to docs/options.md.
 */
import { isRecord } from '../values.js';
import type { Options } from './options.js';
import { resultNames } from './results.js';
import {
  callback,
  countOrInfinity,
  delay,
  duration,
  flag,
  memberName,
  oneOf,
  orFunction,
  ownLimits,
  placeOrFunction,
  quorumSize,
  filler,
  type Rule,
} from './rules.js';

export type OptionName = keyof Options;

export interface Row {
  /** Who inherits it from `@composite`. Each answer adds to the one before, and `'all'` adds its `properties`. */
  readonly members: 'none' | 'methods' | 'accessors' | 'all';
  /** What it applies to on a multicast or a `Collection`. Each answer adds to the one before, and `'all'` adds reads. */
  readonly objects: 'none' | 'calls' | 'writes' | 'all';
  /** Whether a chain's next step inherits it. The targets there are results, which are chosen and ordered already. */
  readonly chains: boolean;
  /** Which fast paths can call the targets under it: none, only generated code for a member that is not `async`, or all. */
  readonly fastPath: 'none' | 'codegen' | 'all';
  /** Whether it runs code of the user's that can end a recursion. */
  readonly userCode: boolean;
  readonly rule: Rule;
}

/** An option's row, or its rows by the type of the value. What is neither function nor record goes by `number`. */
export type Entry<R> = R | { readonly number: R; readonly function: R; readonly record: R };

// prettier-ignore
export const optionTable = {
  result:      { members: 'none',      objects: 'none',   chains: false, fastPath: 'all',     userCode: false, rule: oneOf(resultNames, callback) },
  errors:      { members: 'all',       objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: oneOf(['stop', 'fail-fast', 'collect'], callback) },
  missing:     { members: 'all',       objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: oneOf(['throw', 'optional', 'skip'], filler) },
  async:       { members: 'accessors', objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: oneOf(['never'], flag) },
  concurrency: { members: 'accessors', objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: countOrInfinity },
  quorum:      { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'none',    userCode: false, rule: quorumSize },
  timeout: {
    number:    { members: 'accessors', objects: 'all',    chains: true,  fastPath: 'all',     userCode: false, rule: orFunction(duration) },
    function:  { members: 'methods',   objects: 'calls',  chains: true,  fastPath: 'codegen', userCode: false, rule: callback },
    record:    { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'none',    userCode: false, rule: ownLimits },
  },
  hedge:       { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'none',    userCode: false, rule: orFunction(delay) },
  signal:      { members: 'methods',   objects: 'calls',  chains: true,  fastPath: 'codegen', userCode: false, rule: callback },
  cancel:      { members: 'methods',   objects: 'calls',  chains: true,  fastPath: 'none',    userCode: false, rule: placeOrFunction },
  where:       { members: 'accessors', objects: 'all',    chains: false, fastPath: 'codegen', userCode: true,  rule: callback },
  args:        { members: 'accessors', objects: 'writes', chains: true,  fastPath: 'codegen', userCode: true,  rule: callback },
  invoke:      { members: 'methods',   objects: 'none',   chains: false, fastPath: 'codegen', userCode: true,  rule: callback },
  until:       { members: 'methods',   objects: 'calls',  chains: false, fastPath: 'codegen', userCode: true,  rule: callback },
  reverse:     { members: 'accessors', objects: 'all',    chains: false, fastPath: 'codegen', userCode: false, rule: flag },
  to:          { members: 'accessors', objects: 'none',   chains: false, fastPath: 'all',     userCode: false, rule: memberName },
} as const satisfies Record<OptionName, Entry<Row>>;

export function rowFor<R extends { readonly rule: Rule }>(entry: Entry<R>, value: unknown): R {
  if ('rule' in entry) return entry;
  if (typeof value === 'function') return entry.function;
  return isRecord(value) ? entry.record : entry.number;
}

/** The options whose row passes the test. */
export function optionsWhere(options: Options, test: (row: Row) => boolean): Options {
  // A `Collection` does this at every call, and `Object.fromEntries` would nearly double its time.
  const kept: Record<string, unknown> = {};
  for (const name of Object.keys(options) as OptionName[]) {
    const value = options[name];
    if (test(rowFor<Row>(optionTable[name], value))) kept[name] = value;
  }
  return kept;
}

/** The rows of the options that are given, and are not `false`. */
export function rowsInUse(options: Options): Row[] {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => rowFor<Row>(optionTable[name as OptionName], value));
}
