/** Noticing a composite that contains itself. Until calls are deeply nested, it costs only a counter. */
import { FanOutError, misuse, setCause, type Failure } from '../errors.js';
import { rowsInUse } from '../options/option-table.js';
import type { Plan } from '../options/plan.js';
import { descriptorOf, type Indexable, type Name } from '../values.js';

/** A call to a target that is on the call stack now. */
interface Call {
  readonly plan: Plan;
  readonly owner: unknown;
  readonly target: unknown;
}

/** Calls nested less deeply than this are only counted. */
export const WATCHED_DEPTH = 16;

/** How often a recursion may pass through the user's own code, which may yet end it. */
export const MAX_RECURSION = 200;
/** However few of the levels are the user's, a recursion has to stop before the call stack is full. */
const MAX_DEPTH = 1000;
/**
 * An `async` method of the user's hides a cycle from the dispatches around it, which go on to their next targets
 * and meet it again. After this many times in one synchronous run, no more recursion is allowed, and an owner that was
 * found in a cycle calls no further target.
 */
const MAX_ALARMS = 100;

/** The functions that are dispatching members. */
export const dispatchers = new WeakSet<object>();

export const nesting = { depth: 0 };

/** The calls from `WATCHED_DEPTH` inwards. */
const watched: Call[] = [];

let alarms = 0;

/** Once there have been `MAX_ALARMS`: each owner that was found in a cycle, with the member and its error. */
let trapped: Map<unknown, { readonly member: Name; readonly error: Error }> | undefined;

/** Errors that report a cycle, and promises that will reject with one. Either stops every dispatch it meets. */
let cyclic: WeakSet<object> | undefined;

export const isCyclic = (value: unknown): boolean => cyclic !== undefined && cyclic.has(value as object);

export function markCyclic<T extends object>(value: T): T {
  (cyclic ??= new WeakSet()).add(value);
  return value;
}

/** Counts a call to a target, and throws if it closes a cycle. */
export function enter(plan: Plan, owner: unknown, target: unknown): void {
  const depth = nesting.depth++;
  if (trapped && depth > 0 && trapped.get(owner)?.member === plan.member) throw trapped.get(owner)!.error;
  if (depth < WATCHED_DEPTH) return;
  rejectCycle(plan, owner);
  watched.push({ plan, owner, target });
}

/** @param depth What `nesting.depth` was before `enter`. */
export function leave(depth: number): void {
  nesting.depth = depth;
  if (depth >= WATCHED_DEPTH) watched.length = depth - WATCHED_DEPTH;
}

/** A cycle's error is thrown as it is under every policy. What else failed on the way round becomes its cause. */
export function cycleAmong(failures: readonly Failure[], label: string): Error | undefined {
  const cycle = failures.find(({ error }) => isCyclic(error))?.error as Error | undefined;
  if (!cycle) return undefined;
  const others = failures.filter(({ error }) => !isCyclic(error));
  const inner = (cycle.cause as FanOutError | undefined)?.failures ?? [];
  if (others.length > 0) setCause(cycle, new FanOutError([...others, ...inner], label));
  return cycle;
}

function rejectCycle(plan: Plan, owner: unknown): void {
  const lap = lapClosedBy(plan, owner);
  if (!lap || (lap.some(runsUserCode) && mayRecurse())) return;
  if (alarms++ === 0) void Promise.resolve().then(() => ([alarms, trapped] = [0, undefined]));
  const error = markCyclic(
    misuse(plan.label, 'the composite contains itself', 'Remove it from its own or a nested collection'),
  );
  if (alarms > MAX_ALARMS) {
    trapped ??= new Map();
    for (const call of lap) trapped.set(call.owner, { member: call.plan.member, error });
  }
  throw error;
}

/**
 * The calls since this member of this owner last dispatched, if each one's owner is the target of the one before.
 * An ordinary target that calls back into its owner breaks that chain, so it raises no alarm.
 */
function lapClosedBy(plan: Plan, owner: unknown): Call[] | undefined {
  let contained = owner;
  for (let index = watched.length - 1; index >= 0 && watched[index].target === contained; index--) {
    contained = watched[index].owner;
    if (contained === owner && watched[index].plan.member === plan.member) return watched.slice(index);
  }
  return undefined;
}

function mayRecurse(): boolean {
  return (
    alarms < MAX_ALARMS && nesting.depth < MAX_DEPTH && watched.filter(runsUserCode).length <= MAX_RECURSION
  );
}

/** Whether a callback or a member that the user wrote stands between this call and the next dispatch. */
function runsUserCode({ plan, target }: Call): boolean {
  const { options, operation, to } = plan;
  if (rowsInUse(options).some(({ userCode }) => userCode)) return true;
  if (operation === 'call') return !dispatchers.has((target as Indexable)[to] as object);
  const accessor = descriptorOf(Object(target) as object, to);
  return !dispatchers.has(accessor?.[operation === 'read' ? 'get' : 'set'] as object);
}
