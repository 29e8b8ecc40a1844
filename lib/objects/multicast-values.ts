/** The values that a multicast holds after a read or a call, and writing them back. */
import type { Settled } from '../options/results.js';
import type { ObjectOptions } from './forwarding.js';

export type Outcomes = Settled<unknown, unknown>[];

export function valuesByKey(outcomes: Outcomes): Map<unknown, unknown> {
  const values = new Map<unknown, unknown>();
  for (const outcome of outcomes) if (outcome.status === 'fulfilled') values.set(outcome.key, outcome.value);
  return values;
}

/** Options under which a write gives each target the value with its key, and leaves one without any alone. */
export function writingByKey(options: ObjectOptions, values: ReadonlyMap<unknown, unknown>): ObjectOptions {
  const { where, args } = options;
  return {
    ...options,
    where(target, _args, key) {
      return values.has(key) && (!where || where.call(this, target, [values.get(key)], key));
    },
    args(_args, target, key) {
      return args ? args.call(this, [values.get(key)], target, key) : [values.get(key)];
    },
  };
}
