/**
 * The fast path for an `async` member that starts all its targets at once. Generated code gathers their
 * promises, and they are waited for here. At the first rejection the engine takes over.
 */
import { keyAt } from '../dispatch/collection.js';
import { isCyclic } from '../dispatch/cycles.js';
import { dispatch } from '../dispatch/engine.js';
import type { Plan } from '../dispatch/plan.js';
import { handOverCalls, type State } from './hand-over.js';
import { callsAllPlainly } from './plain-loop.js';

/** Whether the dispatch does what `Promise.all` does, for as long as no target fails. */
export function runsInParallel(plan: Plan): boolean {
  const { concurrency, timeout, errors, missing, result } = plan;
  const endsAtFailure = (errors === 'stop' || errors === 'fail-fast') && !result.holdsFailures;
  const isUnlimited = concurrency === Infinity && timeout === Infinity;
  return plan.async && callsAllPlainly(plan) && isUnlimited && endsAtFailure && missing === 'throw';
}

export const isPlainPromise = (outcome: unknown): boolean => outcome instanceof Promise && !isCyclic(outcome);

/** @param state Its `soFar` is the list of promises. */
export function waitForAll(plan: Plan, state: State): Promise<unknown> {
  const { owner, args, keys } = state;
  const { start, add, end } = plan.result;
  const toResult = (values: unknown[]): unknown => {
    let soFar = start(values.length, owner, args[0]);
    if (add) for (let i = 0; i < values.length; i++) soFar = add(soFar, values[i], keyAt(keys, i), i);
    return end ? end(soFar, values.length, owner) : soFar;
  };
  const toEngine = (): unknown => dispatch(plan, owner, args, handOverCalls(plan, state));
  return Promise.all(state.soFar as unknown[]).then(toResult, plan.errors === 'stop' ? toEngine : undefined);
}
