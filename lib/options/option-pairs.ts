/** What two options do together. A pair that is not listed here works. */
import type { OptionName } from './option-table.js';
import type { Options } from './options.js';
import type { Refusal } from './refusal.js';

/** An option with any value, or with this one. */
export type Setting = readonly [name: OptionName, value?: string];

/** These say in two ways when the call ends, so together they are a `UsageError` and do not compile. */
// prettier-ignore
export const refusedPairs = [
  ['quorum', ['result', 'first'], "For the first to succeed, use result: 'primary'"],
  ['quorum', ['result', 'pipe'], 'Remove one of them: a pipe needs every target in turn'],
  ['quorum', ['until'], 'Remove "until", and throw from "invoke" if an answer does not count'],
  ['quorum', ['async', 'never'], 'Use async: true, since a quorum has to be waited for'],
  ['hedge', ['result', 'settled'], 'Remove the hedge, since every target is tried'],
] as const satisfies [option: OptionName, beside: Setting, fix: string][];

/** The first has no effect beside any of the others. That is accepted, as it may be a default of `@composite`. */
// prettier-ignore
export const idlePairs: [idle: Setting, ...beside: Setting[]][] = [
  [['errors', 'collect'], ['quorum'], ['result', 'settled']],
  [['errors', 'fail-fast'], ['quorum'], ['result', 'settled'], ['result', 'first'], ['result', 'pipe'], ['until'], ['async', 'never']],
  [['concurrency'], ['result', 'first'], ['result', 'pipe'], ['until'], ['async', 'never']],
  [['timeout'], ['async', 'never']],
];

export function refusedPairIn(options: Options): Refusal | undefined {
  const pair = refusedPairs.find((each) => options[each[0]] !== undefined && isSet(options, each[1]));
  if (!pair) return undefined;
  const [option, [other, value], fix] = pair;
  const cause = `"${option}" cannot be combined with ${value ? `${other}: '${value}'` : `"${other}"`}`;
  return { atFault: [option, other], cause, fix };
}

const isSet = (options: Options, [name, value]: Setting): unknown =>
  value ? options[name] === value : options[name];

/** For a member's options with its defaults. Until those are known, a `hedge` may yet get its quorum. */
export function refusalOf(options: Options): Refusal | undefined {
  if (options.hedge !== undefined && options.quorum === undefined) {
    return { atFault: ['hedge'], cause: '"hedge" has no quorum', fix: 'Add the option "quorum"' };
  }
  return refusedPairIn(options);
}
