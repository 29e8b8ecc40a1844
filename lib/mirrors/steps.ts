/** The steps that an owner and its mirrors both take. */
import { MISSING } from '../dispatch/outcome.js';
import { isThenable, type Indexable, type Name } from '../values.js';
import { onEach, stepOf, type Step } from './each.js';
import type { Group } from './family.js';

export const ignore = (): void => {};

export function writing({ maker }: Pick<Group, 'maker'>, name: Name): Step {
  const act = (object: Indexable, [value]: readonly unknown[]): unknown => {
    if (maker.missing === 'skip' && !(name in Object(object))) return MISSING;
    object[name] = value;
    return undefined;
  };
  return stepOf(name, act, ignore);
}

/** A promise that was only read has no handler, and its failure is not the reader's concern. */
export function quietly(value: unknown): unknown {
  if (value instanceof Promise && value.constructor === Promise) value.catch(ignore);
  return value;
}

/** `then`, `catch` or `finally` on a group of thenables. It waits for them all, and calls back once. */
export function whenAllSettle(
  group: Group,
  name: 'then' | 'catch' | 'finally',
  callbacks: unknown[],
): unknown {
  const start = (object: unknown): unknown =>
    isThenable(object) ? new Promise((resolve, reject) => void object.then(resolve, reject)) : object;
  const all = onEach(group, stepOf('then', start, undefined, true), []) as Promise<unknown>;
  return Reflect.apply(all[name], all, callbacks);
}
