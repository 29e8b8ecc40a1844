/** What `multicast` and `Collection` have in common. */
import { signalIn } from '../dispatch/signal-place.js';
import type { Origin } from '../dispatch/snapshot.js';
import { optionsWhere, optionTable, type Row } from '../options/option-table.js';
import type { Options, SignalPlace, Untyped } from '../options/options.js';
import { createPlan, type Operation, type Plan, type Turns } from '../options/plan.js';
import type { Refusal } from '../options/refusal.js';
import type { Result } from '../options/results.js';
import { checkOptions, checkOwnLimits, checkPairs } from '../options/validation.js';
import type { Name } from '../values.js';

type Table = typeof optionTable;
type NotTaken = { [N in keyof Table]: Table[N] extends { objects: 'none' } ? N : never }[keyof Table];

/** The options of `multicast` and `Collection.using`. */
export type ObjectOptions<Target = Untyped, Key = Untyped> = Omit<Options<Target, Untyped[], Key>, NotTaken>;

/** The table without the options that are not taken here. */
const rows = Object.fromEntries(
  Object.entries(optionTable).filter(([, entry]) => !('objects' in entry && entry.objects === 'none')),
);

const appliesToReads = ({ objects }: Row): boolean => objects === 'all';
const appliesToWrites = ({ objects }: Row): boolean => objects === 'all' || objects === 'writes';

/** Gives the new options over the present ones. */
export function checkObjectOptions(label: string, given: unknown, present?: ObjectOptions): ObjectOptions {
  const own = checkOptions(label, given, rows);
  const options = { ...present, ...own };
  checkPairs(label, own);
  checkOwnLimits(label, own, options);
  return options;
}

/** The places of `cancel` that a chain's later step has inherited. They were chosen for other methods. */
const inheritedPlaces = new WeakSet<object>();

/** On the options that follow a read: the one that was meant for a call, and chooses among the targets that were read. */
const LOST = Symbol('lost');
const ENDING_EARLY = ['hedge', 'quorum', 'until'] as const;

type StepOptions = ObjectOptions & { [LOST]?: (typeof ENDING_EARLY)[number] };

/** The options for the next step of a chain. */
export function optionsForResults(options: StepOptions, operation: Operation): ObjectOptions {
  const next: StepOptions = optionsWhere(options, ({ chains }) => chains);
  if (operation === 'read')
    next[LOST] = options[LOST] ?? ENDING_EARLY.find((name) => options[name] !== undefined);
  if (typeof next.cancel === 'object') {
    next.cancel = { ...next.cancel };
    inheritedPlaces.add(next.cancel);
  }
  return next;
}

export const hasInheritedPlace = ({ cancel }: ObjectOptions): boolean =>
  inheritedPlaces.has(cancel as object);

/** An inherited place applies only to a call that has a signal there. `slice(6)` must not get one. */
export function optionsForCall(options: ObjectOptions, args: unknown[]): ObjectOptions {
  const isUnwanted = hasInheritedPlace(options) && !signalIn(options.cancel as SignalPlace, args);
  return isUnwanted ? { ...options, cancel: undefined } : options;
}

export const labelIn = ({ label }: Origin, member: Name): string => `${label}.${String(member)}`;

/** Only a call waits. A read gives the targets' promises as they are, so that its result is there at once. */
export function planFor(
  origin: Origin,
  options: StepOptions,
  operation: Operation,
  member: Name,
  result: Result,
  turns?: Turns,
): Plan {
  const label = labelIn(origin, member);
  const waits = operation === 'call';
  const refusal = waits ? lostOptionIn(options) : undefined;
  const subject = {
    label,
    member,
    source: origin.source,
    operation,
    waits,
    result,
    inherited: [],
    turns,
    refusal,
  };
  if (operation === 'call') return createPlan(subject, options);
  return createPlan(subject, optionsWhere(options, operation === 'read' ? appliesToReads : appliesToWrites));
}

function lostOptionIn(options: StepOptions): Refusal | undefined {
  const lost = options[LOST];
  if (!lost || options[lost] !== undefined) return undefined;
  return {
    atFault: [],
    cause: `"${lost}" would not apply to this call, which comes after a read`,
    fix: 'Make the objects that were read the collection, and give them that option',
  };
}
