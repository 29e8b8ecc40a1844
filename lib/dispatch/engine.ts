/** One dispatch, from top to bottom: line the targets up, call them, wait, give the result. */
import { readHedge } from '../options/callback-checks.js';
import { dropExtra, type Plan } from '../options/plan.js';
import { refuse } from '../options/refusal.js';
import { CallContext } from './call-context.js';
import { callTarget } from './call-target.js';
import { markCyclic } from './cycles.js';
import { Hedge } from './hedge.js';
import { readLimits, type Limits } from './limits.js';
import { lineUp } from './lineup.js';
import { Failed, toFailed } from './outcome.js';
import { Progress, type PendingCall } from './progress.js';
import { Vote } from './quorum.js';
import { RollCall } from './roll-call.js';
import { collectionOf, snapshot, type Snapshot } from './snapshot.js';

/**
 * Returns the result, or a promise of it once a target has returned a thenable.
 *
 * @param begun A dispatch that the fast path began and could not finish.
 */
export function dispatch(plan: Plan, owner: unknown, args: unknown[], begun?: Progress): unknown {
  let progress: Progress;
  try {
    progress = begun ?? begin(plan, owner, args, collectionOf(plan, owner));
  } catch (error) {
    return failToBegin(plan, error);
  }

  // This loop is not a function of its own, which would add a frame to every target's stack trace.
  while (progress.hasNext() && progress.pending.length < plan.concurrency) {
    progress.receiveStarted(callTarget(progress.context, progress.next));
  }
  if (progress.pending.length === 0 && !plan.async) return progress.conclude();

  const promise = waitAndConclude(progress);
  return progress.metCycle ? markCyclic(promise) : promise;
}

export function begin(
  plan: Plan,
  owner: unknown,
  args: unknown[],
  collection: unknown,
  limits?: Limits,
): Progress {
  dropExtra(plan, args);
  limits ??= readLimits(plan, owner, args);
  const all = snapshot(plan, collection);
  // Options from several places may clash. Thrown here, that makes an `async` member reject and not throw.
  if (plan.refusal) throw refuse(plan, plan.refusal);
  const progress = createProgress(plan, owner, args, all, limits);
  // Listening before the targets do keeps what they answer to an abort from counting as their result.
  progress.listenForAborts();
  return progress;
}

function createProgress(
  plan: Plan,
  owner: unknown,
  args: unknown[],
  all: Snapshot,
  limits: Limits,
): Progress {
  if (plan.quorum === undefined) {
    return new Progress(
      new CallContext(plan, owner, args, lineUp(plan, owner, args, all), limits.signal),
      limits,
    );
  }
  if (plan.result.holdsFailures) return new RollCall(plan, owner, args, all, limits);
  const delay = readHedge(plan, owner, args);
  if (delay > 0) return new Hedge(delay, plan, owner, args, all, limits);
  return new Vote(plan, owner, args, all, limits);
}

/** An `async` member never throws, even if its collection or a callback is at fault. */
export function failToBegin(plan: Plan, error: unknown): Promise<never> {
  if (plan.async) return Promise.reject(error);
  throw error;
}

// An error's stack trace shows the caller who awaits it only if V8 can get from the target's promise to that
// caller. It follows `await`, `then`, `Promise.all` and `Promise.race`, as long as each promise has one reader.
// It cannot follow a callback that calls a stored `resolve`, so no target is waited for in that way.

function waitAndConclude(progress: Progress): Promise<unknown> {
  const { pending, plan } = progress;
  if (pending.length === 0) return new Promise((resolve) => resolve(progress.conclude()));
  return plan.concurrency === 1 ? runLane(progress, pending[0], true) : waitSideBySide(progress);
}

function waitSideBySide(progress: Progress): Promise<unknown> {
  const { pending, plan, context } = progress;
  const earlyEnd = progress.earlyEnd();
  // A handler has to hear of each outcome as it comes, and the caller's abort has to find the answers so far.
  const isWatched = typeof plan.errors === 'function' || context.cancellation?.callerSignal !== undefined;
  if (!progress.hasNext() && !earlyEnd && !isWatched) return waitForAll(progress);

  const lanes = pending.map((call) => runLane(progress, call));
  if (progress instanceof Hedge) lanes.push(addLanes(progress));
  const ended = earlyEnd ? Promise.race([Promise.all(lanes), earlyEnd]) : Promise.all(lanes);
  return ended.then(() => progress.conclude());
}

/** When no outcome can change what happens next, they are all taken at the end, which is cheaper than lanes. */
function waitForAll(progress: Progress): Promise<unknown> {
  const calls = progress.pending;
  return Promise.all(calls.map(({ promise }) => promise.then(undefined, toFailed))).then((outcomes) => {
    for (let i = 0; i < calls.length; i++) progress.settle(calls[i].index, outcomes[i]);
    return progress.conclude();
  });
}

/** A lane waits for one call at a time and then starts the next target. There are `concurrency` lanes at most. */
async function runLane(progress: Progress, call?: PendingCall, isOnlyLane = false): Promise<unknown> {
  for (;;) {
    while (!call && progress.hasNext()) call = progress.receive(callTarget(progress.context, progress.next));
    if (!call) return isOnlyLane ? progress.conclude() : undefined;
    try {
      progress.settle(call.index, await call.promise);
    } catch (error) {
      progress.settle(call.index, new Failed(error));
    }
    call = undefined;
  }
}

/** A hedge gets one more lane each time that its targets are slow. */
async function addLanes(hedge: Hedge): Promise<void> {
  if (!hedge.hasReserves()) return;
  await new Promise<void>((resolve) => (hedge.onDue = resolve));
  await Promise.all([runLane(hedge), addLanes(hedge)]);
}
