import { disposal, type Name } from '../values.js';
import { refusalOf } from './option-pairs.js';
import type { OptionName } from './option-table.js';
import type { Options, Source } from './options.js';
import type { Refusal } from './refusal.js';
import { results, type Result } from './results.js';

/** What is done to each target: call its method, read or write its property, or run the option `invoke`. */
export type Operation = 'call' | 'read' | 'write' | 'invoke';

/** What a member is, apart from its options. */
export interface Subject {
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly member: Name;
  readonly source: Source;
  readonly operation: Operation;
  /** Whether a target's thenable is waited for, and so whether the dispatch can return a promise. */
  readonly waits: boolean;
  readonly result: Result;
  /** The options that came from `@composite`. An error that one of them causes says so. */
  readonly inherited: readonly OptionName[];
  /** How many arguments the stub passes on. Any more are dropped. */
  readonly arity?: number;
  readonly ownerCheck?: OwnerCheck;
  readonly turns?: Turns;
  /** Why every call fails, apart from options that cannot go together. */
  readonly refusal?: Refusal;
}

/** What mirrors and multicasts add to each target's call. Only the engine runs a plan that has this. */
export interface Turns {
  begin?(
    owner: unknown,
    chosen: { targets: readonly unknown[]; keys: readonly unknown[] | undefined },
    index: number,
  ): void;
  /** Gives the target its own part of each argument that has one for each. */
  split(args: readonly unknown[], owner: unknown, target: unknown, key: unknown): readonly unknown[];
  end?(owner: unknown): void;
}

/** Refuses an owner by its class. */
export interface OwnerCheck {
  /** The class that passed last. An owner of that class needs no `run`. */
  readonly passed: unknown;
  run(owner: object): void;
}

/** Every option has to be copied. They are written out in `createPlan`, because V8 is slow with a spread object. */
type Copied = { readonly [Option in Exclude<OptionName, 'result'>]: Options[Option] };

/** Everything about a member that is the same from one dispatch to the next. */
export interface Plan extends Subject, Copied {
  /** The options in force, of which the other fields are the worked-out form. */
  readonly options: Options;
  /** Why every call fails, if it does. */
  readonly refusal: Refusal | undefined;
  readonly arity: number;
  readonly to: Name;
  readonly errors: NonNullable<Options['errors']>;
  readonly missing: Exclude<Options['missing'], 'optional' | undefined>;
  /** Whether a write leaves a target that lacks the property alone. Under `'optional'` it creates the property. */
  readonly skipsWrite: boolean;
  readonly async: boolean;
  /** Whether the `errors` handler hears of a failure that the dispatch does not wait for. */
  readonly reportsLate: boolean;
  /** Whether a thenable is more than a plain value: it is waited for, reported on, or refused. */
  readonly mindsThenables: boolean;
  readonly concurrency: number;
  readonly timeout: NonNullable<Options['timeout']>;
}

export function createPlan(subject: Subject, given: Options): Plan {
  const { label, member, source, operation, waits, result, inherited } = subject;
  const neverWaits = given.async === 'never';
  // Nothing can time out where nothing is waited for.
  let options = neverWaits ? { ...given, timeout: undefined } : given;
  const cutsWrites = cutsWritesShort(subject, options);
  if (cutsWrites && inherited.includes('cancel')) options = { ...options, cancel: undefined };
  const isSerial = result.endsAt !== undefined || result.pipes === true || options.until !== undefined;
  const reportsLate = typeof options.errors === 'function' && leavesPromises(subject, options);
  return {
    label,
    member,
    source,
    operation: options.invoke ? 'invoke' : operation,
    waits: waits && !neverWaits,
    result,
    inherited,
    arity: arityOf(subject, given),
    options,
    ownerCheck: subject.ownerCheck,
    turns: subject.turns,
    refusal:
      subject.refusal ?? refusalOf(options) ?? (cutsWrites && options.cancel ? WRITES_CUT_SHORT : undefined),
    to: options.to ?? member,
    errors: options.errors ?? (isDisposal(member) ? 'collect' : 'stop'),
    missing: missingFor(options),
    skipsWrite: options.missing === 'skip',
    async: waits && options.async === true,
    reportsLate,
    mindsThenables: (waits && !neverWaits) || reportsLate || result.testsValues === true,
    concurrency: isSerial ? 1 : (options.concurrency ?? Infinity),
    quorum: options.quorum,
    hedge: options.hedge,
    timeout: options.timeout ?? Infinity,
    signal: options.signal,
    cancel: options.cancel,
    where: options.where,
    args: options.args,
    invoke: options.invoke,
    until: options.until,
    reverse: options.reverse,
  };
}

/** Whether `cancel` would stop the slow targets of a call that is made only for its effect. */
function cutsWritesShort(
  { result, waits }: Subject,
  { cancel, quorum, concurrency, hedge = 0 }: Options,
): boolean {
  return (
    cancel !== undefined &&
    quorum !== undefined &&
    result === results.none &&
    waits &&
    concurrency !== 1 &&
    hedge === 0
  );
}

const WRITES_CUT_SHORT: Refusal = {
  atFault: ['quorum'],
  cause:
    '"cancel" beside a quorum would stop the slow targets of a member that returns nothing, and cut their writes short',
  fix: `For a write, put the option "signal" in place of "cancel". For a race, add result: 'primary'`,
};

/** As under `DisposableStack`, one target that fails to close must not leave the others open. */
const isDisposal = (member: Name): boolean => member === disposal.dispose || member === disposal.asyncDispose;

/** The caller's signal is kept even if the stub does not declare it. */
function arityOf({ arity = Infinity }: Subject, { cancel }: Options): number {
  return typeof cancel === 'object' ? Math.max(arity, cancel.arg + 1) : arity;
}

/** Changes the list, which has to be the dispatch's own. */
export function dropExtra({ arity }: Plan, args: unknown[]): void {
  if (args.length > arity) args.length = arity;
}

/** Whether a target's promise may still reject when the dispatch has ended. */
function leavesPromises({ waits }: Subject, { async, quorum, cancel, invoke }: Options): boolean {
  // A setter cannot wait for what its `invoke` returns.
  if (!waits) return invoke !== undefined;
  // A quorum leaves its slowest targets running, unless it cancels them.
  return async === 'never' || (quorum !== undefined && cancel === undefined);
}

/** No work was done for the value from `missing: { value }`, so under a quorum it must not count as a success. */
function missingFor({ missing = 'throw', quorum }: Options): Plan['missing'] {
  return missing === 'optional' || (quorum && missing !== 'throw') ? 'skip' : missing;
}
