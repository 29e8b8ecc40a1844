/** The values that a multicast holds after a read or a call, and giving each target its own when they are passed back. */
import { indexOfToken } from '../mirrors/matching.js';
import { fromList, results, type Result } from '../options/results.js';
import type { ObjectOptions } from './forwarding.js';

interface Success {
  readonly status: 'fulfilled';
  readonly key: unknown;
  readonly value: unknown;
  /** The target at the start of the chain. Its key is no sure sign of it, since that may be a position. */
  origin: unknown;
}

export type Outcomes = (Success | { readonly status: 'rejected' })[];

export const successesIn = (outcomes: Outcomes): Success[] =>
  outcomes.filter((outcome) => outcome.status === 'fulfilled');

/** Gathers outcomes as `'settled'` does. Each one's `origin` starts as the target that gave it. */
export function gatheringOutcomes(finish: (outcomes: Outcomes) => unknown): Result<Outcomes> {
  return {
    ...(fromList(results.settled, finish) as Result<Outcomes>),
    add(outcomes, value, key, added, origin) {
      outcomes[added] = { status: 'fulfilled', key, value, origin };
      return outcomes;
    },
  };
}

export const valuesByKey = (outcomes: Outcomes): Map<unknown, unknown> =>
  new Map(successesIn(outcomes).map(({ key, value }) => [key, value]));

/** Gives what belongs to a target, if anything does. */
export type FindOwn = (target: unknown, key: unknown) => { readonly value: unknown } | undefined;

/** @param originOf For a target that is itself a result, gives the one at the start of its chain. */
export function finderIn(outcomes: Outcomes, originOf: (target: unknown, key: unknown) => unknown): FindOwn {
  const successes = successesIn(outcomes);
  const origins = successes.map(({ origin }) => origin);
  const indexes = new Map(successes.map(({ key }, index) => [key, index]));
  return (target, key) => successes[indexOfToken(origins, originOf(target, key), indexes.get(key) ?? 0)];
}

/** Options under which a write gives each target its own value, and leaves one without any alone. */
export function writingOwn(options: ObjectOptions, findOwn: FindOwn): ObjectOptions {
  const { where, args } = options;
  return {
    ...options,
    where(target, _args, key) {
      const own = findOwn(target, key);
      return own && (!where || where.call(this, target, [own.value], key));
    },
    args(_args, target, key) {
      const list = [findOwn(target, key)!.value];
      return args ? args.call(this, list, target, key) : list;
    },
  };
}
