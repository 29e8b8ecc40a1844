/** What a dispatch returns: one entry for each kind of result. */

/**
 * Builds a dispatch's result as `reduce` does, from the targets' outcomes in calling order.
 * The engine and generated code both use these functions. `added` counts the outcomes taken so far.
 */
export interface Result<SoFar = unknown> {
  start(targetCount: number, owner: unknown, firstArg: unknown): SoFar;
  add?(soFar: SoFar, value: unknown, key: unknown, added: number, target: unknown): SoFar;
  addFailure?(soFar: SoFar, error: unknown, key: unknown, added: number): SoFar;
  end?(soFar: SoFar, added: number, owner: unknown): unknown;
  /** A value that passes this test ends the dispatch. Makes it serial. */
  endsAt?(value: unknown): boolean;
  /**
   * For a thenable that is not to be waited for, gives what to take as the answer.
   *
   * @param isWaiting Whether the call already waits for an earlier target.
   */
  holdBack?(thenable: object, target: unknown, soFar: SoFar, isWaiting: boolean): object | undefined;
  /** Each value but `undefined` becomes the next target's first argument. Makes the dispatch serial. */
  readonly pipes?: true;
  /** The caller surely gets every value. */
  readonly holdsValues?: boolean;
  /** Failures are part of the result, so they neither stop the dispatch nor are thrown. */
  readonly holdsFailures?: true;
  /** Each value is read as true or false, so a promise that is not waited for is a mistake. */
  readonly testsValues?: true;
}

/** How one target fared under `result: 'settled'`: an entry of `Promise.allSettled`, with the target's key. */
export type Settled<Value, Key = unknown> =
  { key: Key; status: 'fulfilled'; value: Value } | { key: Key; status: 'rejected'; reason: unknown };

const isAnswer = (value: unknown): boolean => value !== undefined && value !== null;

// A list is made at its greatest length and cut down at the end, which is faster than letting it grow.
const emptyList = (length: number): unknown[] => new Array<unknown>(length);
const usedPart = (list: unknown[], used: number): unknown[] =>
  used === list.length ? list : list.slice(0, used);

function put(list: unknown[], index: number, item: unknown): unknown[] {
  list[index] = item;
  return list;
}

// A new result also goes into `ResultTypes` and `TypeToDeclare` in check-result.ts, into `Hints` in
// decorator-options.ts, and into option-pairs.ts if it clashes with a quorum. In the specs, add it to scenarios.ts,
// model.ts and the list in codegen.spec.ts. Then describe it in docs/options.md.
export const results = {
  none: { start: () => undefined },
  all: {
    start: emptyList,
    add: (values: unknown[], value, _key, added) => put(values, added, value),
    end: usedPart,
    holdsValues: true,
  },
  keyed: {
    start: () => new Map(),
    add: (values: Map<unknown, unknown>, value, key) => values.set(key, value),
    holdsValues: true,
  },
  first: {
    start: () => undefined,
    add: (_, value) => value,
    end: (last) => last ?? undefined,
    endsAt: isAnswer,
  },
  primary: { start: () => undefined, add: (primary, value, _key, added) => (added === 0 ? value : primary) },
  every: {
    start: () => true,
    add: (all, value) => all && !!value,
    addFailure: () => false,
    testsValues: true,
  },
  // With `!!value`, V8 calls a built-in function for each target. As a condition, the test is compiled in place.
  some: { start: () => false, add: (any, value) => any || (value ? true : false), testsValues: true },
  pipe: {
    start: (_count, _owner, firstArg) => firstArg,
    add: (last, value) => (value === undefined ? last : value),
    pipes: true,
  },
  settled: {
    start: emptyList,
    add: (list: unknown[], value, key, added) => put(list, added, { key, status: 'fulfilled', value }),
    addFailure: (list: unknown[], reason, key, added) =>
      put(list, added, { key, status: 'rejected', reason }),
    end: usedPart,
    holdsValues: true,
    holdsFailures: true,
  },
  this: { start: (_count, owner) => owner },
} satisfies Record<string, Result>;

/** `'mirror'` has no entry, because it changes how a whole class runs. See mirrors/members.ts. */
export const resultNames = [...Object.keys(results), 'mirror'];
export type ResultName = keyof typeof results | 'mirror';

/** A property's value is that of the first target, and no other is read. */
export const firstTarget: Result = { start: () => undefined, add: (_, value) => value, endsAt: () => true };

export function resultFor(
  option: keyof typeof results | ((this: unknown, values: unknown[]) => unknown),
): Result {
  if (typeof option === 'string') return results[option];
  // We cannot see which of the values the user's function keeps.
  return { ...fromList(results.all, option), holdsValues: false };
}

/** A result that gathers a list as `list` does, and returns what `finish` makes of it. */
export function fromList<Item>(
  list: Result<unknown[]>,
  finish: (this: unknown, items: Item[]) => unknown,
): Result {
  return {
    start: list.start,
    add: list.add,
    addFailure: list.addFailure,
    end: (items: unknown[], added, owner) => finish.call(owner, usedPart(items, added) as Item[]),
    holdsValues: true,
  };
}
