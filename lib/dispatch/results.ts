/** What a finished dispatch returns. A new kind of result is one entry in `results`. */

/** Takes the place of a target's result when it fails. */
export class Failed {
  constructor(readonly error: unknown) {}
}

export interface Tally {
  readonly owner: unknown;
  readonly args: readonly unknown[];
  /** For each target in calling order: its result, a `Failed`, or a hole if it was left out. */
  readonly outcomes: readonly unknown[];
  /** Absent when the keys are the positions. */
  readonly keys: readonly unknown[] | undefined;
}

export interface Result {
  finish(tally: Tally): unknown;
  /** A result that passes this test ends the dispatch. Makes it serial. */
  readonly endsAt?: (value: unknown) => boolean;
  /** Each result but `undefined` becomes the next target's first argument. Makes the dispatch serial. */
  readonly pipes?: true;
  /** Failures are part of the result, so they neither stop the dispatch nor are thrown. */
  readonly holdsFailures?: true;
}

export type Settled<Value, Key> =
  { key: Key; status: 'fulfilled'; value: Value } | { key: Key; status: 'rejected'; reason: unknown };

export const keyAt = (keys: Tally['keys'], index: number): unknown => (keys ? keys[index] : index);

const succeeded = (outcome: unknown): boolean => !(outcome instanceof Failed);
const isTrue = (outcome: unknown): boolean => Boolean(outcome) && succeeded(outcome);
const isAnswer = (value: unknown): boolean => value !== undefined && value !== null;

export const valuesOf = ({ outcomes }: Tally): unknown[] => outcomes.filter(succeeded);

/** The keys that go with `valuesOf`. */
const keysOf = ({ outcomes, keys }: Tally): unknown[] =>
  outcomes.map((_, index) => keyAt(keys, index)).filter((_, index) => succeeded(outcomes[index]));

export const zip = (keys: Tally['keys'], values: readonly unknown[]): Map<unknown, unknown> =>
  new Map(Array.from(values, (value, index) => [keyAt(keys, index), value]));

export const entriesOf = (tally: Tally): Map<unknown, unknown> => zip(keysOf(tally), valuesOf(tally));

export const results = {
  none: { finish: () => undefined },
  all: { finish: valuesOf },
  keyed: { finish: entriesOf },
  first: { endsAt: isAnswer, finish: (tally) => valuesOf(tally).find(isAnswer) },
  every: { finish: ({ outcomes }) => outcomes.every(isTrue) },
  some: { finish: ({ outcomes }) => outcomes.some(isTrue) },
  pipe: {
    pipes: true,
    finish: (tally) =>
      valuesOf(tally).reduce((last, value) => (value === undefined ? last : value), tally.args[0]),
  },
  settled: {
    holdsFailures: true,
    finish: ({ outcomes, keys }) =>
      outcomes.flatMap((outcome, index): Settled<unknown, unknown> => {
        const key = keyAt(keys, index);
        return outcome instanceof Failed
          ? { key, status: 'rejected', reason: outcome.error }
          : { key, status: 'fulfilled', value: outcome };
      }),
  },
  this: { finish: ({ owner }) => owner },
} satisfies Record<string, Result>;

export type ResultName = keyof typeof results;

export function resultFor(option: ResultName | ((values: unknown[]) => unknown)): Result {
  if (typeof option === 'string') return results[option];
  return { finish: (tally) => option.call(tally.owner, valuesOf(tally)) };
}
