import type { Options } from 'forall-decorators';

export interface Case {
  readonly name: string;
  readonly count: number;
  readonly classes: number;
  /** The most that we may take, as a multiple of the hand-written equivalent. */
  readonly goal?: number;
  /** The hand-written member. */
  readonly byHand: (member: string) => string;
  readonly form?: 'multimethod' | 'methods' | 'multicast';
  readonly options?: Options;
  readonly collection?: 'Set' | 'Map';
  readonly isAsync?: true;
  /** Whether tapable, tseep and EventEmitter run too. */
  readonly rivals?: true;
}

const loop = (m: string): string => `${m}(x, y) { for (const t of this.backends) t.${m}(x, y); }`;
const mapLoop = (m: string): string => `${m}(x, y) { for (const t of this.backends.values()) t.${m}(x, y); }`;
const skipping = (m: string): string => `${m}(x, y) { for (const t of this.backends) t.${m}?.(x, y); }`;
const gathering = (m: string): string => `${m}(x, y) {
  const results = [];
  for (const t of this.backends) results.push(t.${m}(x, y));
  return results;
}`;
const collecting = (m: string): string => `${m}(x, y) {
  let errors;
  for (const t of this.backends) try { t.${m}(x, y); } catch (error) { (errors ??= []).push(error); }
  if (errors) throw new AggregateError(errors);
}`;
const reporting = (m: string): string => `${m}(x, y) {
  for (const t of this.backends) try { t.${m}(x, y); } catch (error) { console.error(error); }
}`;
const parallel = (m: string): string =>
  `${m}(x, y) { return Promise.all(this.backends.map((t) => t.${m}(x, y))); }`;
const serial = (m: string): string =>
  `async ${m}(x, y) { for (const t of this.backends) await t.${m}(x, y); }`;

const plain = (count: number, classes: number, goal?: number): Case => ({
  name: 'default',
  count,
  classes,
  goal,
  byHand: loop,
});

/** One class is the hardest case: it is where the hand-written loop is fastest. */
const short = (rest: Omit<Case, 'count' | 'classes'>): Case[] =>
  [3, 8].map((count) => ({ count, classes: 1, ...rest }));

export const cases: Case[] = [
  ...[plain(3, 1, 1.25), plain(3, 3, 1.25), plain(8, 8, 0.6), plain(64, 4, 1.75), plain(1000, 1, 1.75)].map(
    (row): Case => ({ ...row, rivals: true }),
  ),
  ...short({ name: "result: 'all'", goal: 1.5, byHand: gathering, options: { result: 'all' } }),
  ...short({ name: "missing: 'skip'", goal: 1.5, byHand: skipping, options: { missing: 'skip' } }),
  ...short({ name: "errors: 'collect'", goal: 1.5, byHand: collecting, options: { errors: 'collect' } }),
  ...short({ name: 'errors: handler', goal: 1.5, byHand: reporting, options: { errors: console.error } }),
  ...short({ name: '@multimethod', goal: 1.5, byHand: gathering, form: 'multimethod' }),
  ...short({ name: 'methods', goal: 1.5, byHand: gathering, form: 'methods' }),
  ...short({ name: 'Set', goal: 2, byHand: loop, collection: 'Set' }),
  ...short({ name: 'Map', goal: 2, byHand: mapLoop, collection: 'Map' }),
  ...short({
    name: 'async parallel',
    goal: 1.5,
    byHand: parallel,
    isAsync: true,
    options: { async: true, result: 'all' },
  }),
  ...short({
    name: 'async serial',
    goal: 1.5,
    byHand: serial,
    isAsync: true,
    options: { async: true, concurrency: 1 },
  }),
  ...short({ name: 'multicast', goal: 2, byHand: loop, form: 'multicast' }),
  ...[10_000, 100_000, 1_000_000].map((count) => plain(count, 1)),
];
