import * as byHand from './by-hand.js';
import type { TargetKind } from './fixtures.js';
import type { RivalName } from './rivals.js';

/** One kind of work. */
export interface Case extends TargetKind {
  readonly name: string;
  /** The hand-written member. */
  readonly byHand: (member: string) => string;
  readonly form?: 'multimethod' | 'stand-in' | 'properties' | 'multicast';
  /** The options as source text, so that each member has callbacks of its own, as in a real class. */
  readonly options?: (member: string) => string;
  readonly collection?: 'Set' | 'Map';
  readonly rivals?: readonly RivalName[];
  /** Whether each call gets a new signal as its last argument. */
  readonly hasSignal?: true;
}

const emitters = ['tapable SyncHook', 'tseep', 'EventEmitter'] as const;

const withOptions = (name: string, hand: Case['byHand'], text = name, rest: Partial<Case> = {}): Case => ({
  name,
  byHand: hand,
  options: () => `{ ${text} }`,
  ...rest,
});

const waiting = (name: string, hand: Case['byHand'], text: string, rivals?: RivalName[]): Case =>
  withOptions(name, hand, text, { isAsync: true, rivals });

export const cases: Case[] = [
  { name: 'No options', byHand: byHand.loop, rivals: emitters },
  { name: 'No options, mixed classes', byHand: byHand.loop, mixed: true },
  { name: '@multimethod', byHand: byHand.gathering, form: 'multimethod' },
  { name: 'Getter', byHand: byHand.getter, access: 'get' },
  { name: 'Setter', byHand: byHand.setter, access: 'set' },
  { name: 'properties, read', byHand: byHand.firstProperty, access: 'get', form: 'properties' },
  { name: "A stand-in, result: 'primary'", byHand: byHand.chaining, form: 'stand-in' },
  { name: 'Set', byHand: byHand.loop, collection: 'Set' },
  { name: 'Map', byHand: byHand.mapLoop, collection: 'Map' },
  { name: 'multicast', byHand: byHand.loop, form: 'multicast' },
  withOptions("result: 'first'", byHand.first, undefined, { lastAnswers: true }),
  withOptions("result: 'pipe'", byHand.pipe),
  withOptions("result: 'settled'", byHand.settled),
  withOptions("missing: 'skip'", byHand.skipping),
  withOptions('errors: handler', byHand.reporting, 'errors: console.error'),
  withOptions("async: 'never'", byHand.loop),
  withOptions("async: 'never', handler", byHand.reportingLate, "async: 'never', errors: console.error"),
  withOptions('where', byHand.choosing, 'where: (t) => t.enabled'),
  withOptions('args', byHand.ownArgs, 'args: (args) => [args[0] + 1, args[1]]'),
  withOptions('args, destructured', byHand.ownArgs, 'args: ([x, y]) => [x + 1, y]'),
  withOptions('until', byHand.until, "result: 'some', until: Boolean", { lastAnswers: true }),
  { name: 'invoke', byHand: byHand.loop, options: (m) => `{ invoke: (t, args) => t.${m}(...args) }` },
  waiting('Parallel promises', byHand.parallel, "async: true, result: 'all'", [
    'tapable AsyncParallelHook',
    'p-map',
    'hookable',
  ]),
  waiting('Parallel, member not async', byHand.parallel, "result: 'all'"),
  waiting('Serial promises', byHand.serial, 'async: true, concurrency: 1'),
  waiting('timeout', byHand.timed, "async: true, errors: 'collect', timeout: 2000"),
  waiting(
    'signal',
    byHand.abortable,
    "async: true, result: 'settled', signal() { return (this.controller ??= new AbortController()).signal; }",
  ),
  waiting('quorum: 1', byHand.any, "async: true, quorum: 1, result: 'primary'", ['p-some']),
  waiting(
    'A race with cancel',
    byHand.cancelling,
    "async: true, quorum: 1, result: 'primary', cancel: ([x, y], signal) => [x, y, signal]",
  ),
  withOptions(
    "A race with the caller's signal",
    byHand.cancellable,
    "async: true, quorum: 1, result: 'primary', cancel: { arg: 2 }",
    { isAsync: true, hasSignal: true },
  ),
];
