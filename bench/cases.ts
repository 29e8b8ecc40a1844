import * as byHand from './by-hand.js';

export interface Case {
  readonly name: string;
  readonly count: number;
  readonly classes: number;
  /** The hand-written member. */
  readonly byHand: (member: string) => string;
  readonly form?: 'multimethod' | 'methods' | 'properties' | 'multicast';
  /** The options as source text, so that each member has callbacks of its own, as in a real class. */
  readonly options?: (member: string) => string;
  readonly collection?: 'Set' | 'Map';
  /** How the member is used, if it is not called. */
  readonly access?: 'get' | 'set';
  readonly isAsync?: true;
  /** Whether only the last target returns a value, so that a dispatch which can stop early calls them all. */
  readonly lastAnswers?: true;
  /** Whether tapable, tseep and EventEmitter run too. */
  readonly rivals?: true;
}

const plain = (count: number, classes: number): Case => ({
  name: 'default',
  count,
  classes,
  byHand: byHand.loop,
});

/** One class is the hardest case: it is where the hand-written loop is fastest. */
const short = (name: string, hand: Case['byHand'], rest: Partial<Case>): Case[] =>
  [3, 8].map((count) => ({ name, count, classes: 1, byHand: hand, ...rest }));

export const cases: Case[] = [
  ...[plain(3, 1), plain(8, 1), plain(3, 3), plain(8, 8), plain(64, 4), plain(1000, 1)].map((row): Case => ({
    ...row,
    rivals: true,
  })),
  ...short("result: 'all'", byHand.gathering, { options: () => `{ result: 'all' }` }),
  ...short("missing: 'skip'", byHand.skipping, { options: () => `{ missing: 'skip' }` }),
  ...short("errors: 'collect'", byHand.collecting, { options: () => `{ errors: 'collect' }` }),
  ...short('errors: handler', byHand.reporting, { options: () => `{ errors: console.error }` }),
  ...short('@multimethod', byHand.gathering, { form: 'multimethod' }),
  ...short('methods', byHand.gathering, { form: 'methods' }),
  ...short('Set', byHand.loop, { collection: 'Set' }),
  ...short('Map', byHand.mapLoop, { collection: 'Map' }),
  ...short('async parallel', byHand.parallel, {
    isAsync: true,
    options: () => `{ async: true, result: 'all' }`,
  }),
  ...short("async parallel, 'collect'", byHand.parallel, {
    isAsync: true,
    options: () => `{ async: true, result: 'all', errors: 'collect' }`,
  }),
  ...short('parallel, member not async', byHand.parallel, {
    isAsync: true,
    options: () => `{ result: 'all' }`,
  }),
  ...short('async serial', byHand.serial, {
    isAsync: true,
    options: () => `{ async: true, concurrency: 1 }`,
  }),
  ...short('timeout', byHand.timed, {
    isAsync: true,
    options: () => `{ async: true, errors: 'collect', timeout: 2000 }`,
  }),
  ...short('signal', byHand.abortable, {
    isAsync: true,
    options: () =>
      `{ async: true, result: 'settled', signal() { return (this.controller ??= new AbortController()).signal; } }`,
  }),
  ...short('multicast', byHand.loop, { form: 'multicast' }),
  ...short('getter', byHand.getter, { access: 'get' }),
  ...short('setter', byHand.setter, { access: 'set' }),
  ...short('properties, read', byHand.firstProperty, { access: 'get', form: 'properties' }),
  ...short('properties, write', byHand.setter, { access: 'set', form: 'properties' }),
  ...short("result: 'first'", byHand.first, { lastAnswers: true, options: () => `{ result: 'first' }` }),
  ...short("result: 'pipe'", byHand.pipe, { options: () => `{ result: 'pipe' }` }),
  ...short("result: 'some'", byHand.some, { options: () => `{ result: 'some' }` }),
  ...short("result: 'every'", byHand.every, { options: () => `{ result: 'every' }` }),
  ...short("result: 'primary'", byHand.primary, { options: () => `{ result: 'primary' }` }),
  ...short("result: 'keyed'", byHand.keyed, { options: () => `{ result: 'keyed' }` }),
  ...short("result: 'settled'", byHand.settled, { options: () => `{ result: 'settled' }` }),
  ...short('args', byHand.ownArgs, { options: () => `{ args: (args) => [args[0] + 1, args[1]] }` }),
  ...short('args, destructured', byHand.ownArgs, { options: () => `{ args: ([x, y]) => [x + 1, y] }` }),
  ...short('reverse', byHand.reversed, { options: () => `{ reverse: true }` }),
  ...short('until', byHand.untilAnswer, {
    lastAnswers: true,
    options: () => `{ result: 'some', until: (result) => result != null }`,
  }),
  ...short('until: Boolean', byHand.until, {
    lastAnswers: true,
    options: () => `{ result: 'some', until: Boolean }`,
  }),
  ...short('where', byHand.choosing, { options: () => `{ where: (t) => t.enabled }` }),
  ...short('where and args', byHand.logging, {
    options: () => `{ where: (t) => t.enabled, args: (args) => [{ x: args[0] }, args[1]] }`,
  }),
  ...short('where and args, destructured', byHand.logging, {
    options: () => `{ where: (t) => t.enabled, args: ([x, y]) => [{ x }, y] }`,
  }),
  ...short('invoke', byHand.loop, { options: (m) => `{ invoke: (t, args) => t.${m}(...args) }` }),
  ...short('invoke, one for all members', byHand.byName, { options: () => 'shared' }),
  ...[10_000, 100_000, 1_000_000].map((count) => plain(count, 1)),
];
