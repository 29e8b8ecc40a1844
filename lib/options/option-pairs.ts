/** The options that cannot go together. Any other pair is accepted. */
import type { OptionName } from './option-table.js';
import type { Options } from './options.js';
import type { Refusal } from './refusal.js';

/** An option with this value, or with any if there is none here. */
export interface Setting {
  readonly name: OptionName;
  readonly value?: string;
}

interface RefusedPair {
  readonly option: OptionName;
  readonly beside: Setting;
  readonly fix: string;
}

const until = { name: 'until' } as const;
const first = { name: 'result', value: 'first' } as const;
const mirror = { name: 'result', value: 'mirror' } as const;
const pipe = { name: 'result', value: 'pipe' } as const;
const settled = { name: 'result', value: 'settled' } as const;
const never = { name: 'async', value: 'never' } as const;

/** These say in two ways when the call ends, so together they are a `UsageError` and do not compile. */
export const refusedPairs = [
  {
    option: 'quorum',
    beside: first,
    fix: "Use 'primary' to race, or remove the quorum to ask in turn. If you use result: 'primary', even undefined can win",
  },
  {
    option: 'quorum',
    beside: mirror,
    fix: "Remove the quorum, since every target needs its object, or use result: 'primary'",
  },
  { option: 'quorum', beside: pipe, fix: 'Remove one of them: a pipe needs every target in turn' },
  {
    option: 'quorum',
    beside: until,
    fix: 'Remove "until", and throw from "invoke" if an answer does not count',
  },
  { option: 'quorum', beside: never, fix: 'Use async: true, since a quorum has to be waited for' },
  { option: 'hedge', beside: settled, fix: 'Remove the hedge, since every target is tried' },
] as const satisfies RefusedPair[];

export function refusedPairIn(options: Options): Refusal | undefined {
  const pair = refusedPairs.find(
    ({ option, beside }) => options[option] !== undefined && isSet(options, beside),
  );
  if (!pair) return undefined;
  const { option, beside, fix } = pair;
  return {
    atFault: [option, beside.name],
    cause: `"${option}" cannot be combined with ${shown(beside)}`,
    fix,
  };
}

interface IdleLimit {
  readonly limit: Setting;
  readonly beside: Setting;
  readonly fix: string;
}

/** These would not hold. As a default from `@composite`, such a limit is meant for other members, and is accepted. */
export const idleLimits = [
  {
    limit: { name: 'timeout' },
    beside: never,
    fix: 'Use async: true, or have each target limit its own time',
  },
  {
    limit: { name: 'concurrency' },
    beside: never,
    fix: 'Use async: true, or remove the limit to start all at once',
  },
  {
    limit: { name: 'errors', value: 'fail-fast' },
    beside: { name: 'quorum' },
    fix: 'Remove one of them: a quorum fails as soon as too few targets are left',
  },
] as const satisfies IdleLimit[];

/** @param options Those in force, of which the member gave `own` itself. */
export function idleLimitIn(own: Options, options: Options): Refusal | undefined {
  const found = idleLimits.find(
    ({ limit, beside }) => isSet(own, limit) && own[limit.name] !== Infinity && isSet(options, beside),
  );
  if (!found) return undefined;
  const { limit, beside, fix } = found;
  return { atFault: [beside.name], cause: `${shown(limit)} would not hold beside ${shown(beside)}`, fix };
}

function isSet(options: Options, { name, value }: Setting): boolean {
  return value === undefined ? options[name] !== undefined : options[name] === value;
}

function shown({ name, value }: Setting): string {
  return value === undefined ? `"${name}"` : `${name}: '${value}'`;
}

/** For a member's options with its defaults. Until those are known, a `hedge` may yet get its quorum. */
export function refusalOf(options: Options): Refusal | undefined {
  if (options.hedge !== undefined && options.quorum === undefined) {
    return { atFault: ['hedge'], cause: '"hedge" has no quorum', fix: 'Add the option "quorum"' };
  }
  return refusedPairIn(options);
}
