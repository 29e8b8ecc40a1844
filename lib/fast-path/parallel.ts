/**
 * The fast path for an `async` member that starts all its targets at once. Their promises are gathered as
 * `'all'` gathers results, and waited for here. If one rejects, the engine takes over.
 */
import { isCyclic } from '../dispatch/cycles.js';
import { dispatch } from '../dispatch/engine.js';
import { Failed, toFailed } from '../dispatch/outcome.js';
import { keyAt } from '../dispatch/snapshot.js';
import type { Plan } from '../options/plan.js';
import { results, type Result } from '../options/results.js';
import { handOver, type State } from './hand-over.js';

/** How a fast path keeps what the targets return. */
export const gathering = (plan: Plan): Result => (plan.async ? results.all : plan.result);

/** A subclass's `then` may start work or throw, so the engine must be the only one to call it. */
export const isPlainPromise = (outcome: unknown): boolean =>
  outcome instanceof Promise && outcome.constructor === Promise && !isCyclic(outcome);

/** @param state Its `soFar` is the list of promises. */
export function waitInParallel(plan: Plan, state: State): Promise<unknown> {
  const { owner, args, targets, keys } = state;
  const { start, add, end, holdsFailures } = plan.result;
  const promises = state.soFar as Promise<unknown>[];
  const toResult = (values: unknown[]): unknown => {
    let soFar = start(values.length, owner, args[0]);
    if (add)
      for (let i = 0; i < values.length; i++) soFar = add(soFar, values[i], keyAt(keys, i), i, targets[i]);
    return end ? end(soFar, values.length, owner) : soFar;
  };
  const toEngine = (): unknown => dispatch(plan, owner, args, handOver(plan, state));

  if (plan.errors !== 'collect' && !holdsFailures) {
    return Promise.all(promises).then(toResult, plan.errors === 'stop' ? toEngine : undefined);
  }
  // Several failures are to be expected here. Waiting for them all keeps the caller in each one's stack trace.
  return Promise.all(promises.map((promise) => promise.then(undefined, toFailed))).then((outcomes) =>
    outcomes.some((outcome) => outcome instanceof Failed) ? toEngine() : toResult(outcomes),
  );
}
