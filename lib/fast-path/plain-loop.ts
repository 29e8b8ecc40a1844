/**
 * A fast path that needs no generated code, for members that simply call every target. Like generated code it
 * knows no policy, and hands over to the engine at the first throw, thenable or missing member.
 */
import { Failed, isAsyncDispose, MISSING } from '../dispatch/call-target.js';
import { collectionOf, isAbsent, keyAt, snapshot } from '../dispatch/collection.js';
import { nesting, WATCHED_DEPTH } from '../dispatch/cycles.js';
import { dispatch } from '../dispatch/engine.js';
import { hasLimitCallback } from '../dispatch/limits.js';
import type { Plan } from '../dispatch/plan.js';
import { isThenable, type Indexable, type Method, type Name } from '../values.js';
import { handOver } from './hand-over.js';

/** The quickest way to run a plan without generating code. */
export function withoutCodegen(plan: Plan): Method {
  if (callsAllPlainly(plan) && !plan.async) return plainLoop(plan);
  return function (...args) {
    return dispatch(plan, this, args);
  };
}

export function callsAllPlainly(plan: Plan): boolean {
  const { operation, result, reverse, where, args, until, to } = plan;
  const hasCallback = where || args || until || hasLimitCallback(plan);
  return (
    operation === 'call' && !hasCallback && !reverse && !result.endsAt && !result.pipes && !isAsyncDispose(to)
  );
}

function plainLoop(plan: Plan): Method {
  const { to } = plan;
  const { start, add, end } = plan.result;
  return function (...args) {
    const { depth } = nesting;
    if (depth >= WATCHED_DEPTH) return dispatch(plan, this, args);
    const { targets, keys } = snapshot(plan, collectionOf(plan, this));

    let soFar = start(targets.length, this, args[0]);
    let index = 0;
    let outcome: unknown;
    nesting.depth = depth + 1;
    try {
      for (; index < targets.length; index++) {
        outcome = callMethod(targets[index], to, args);
        if (isThenable(outcome) || outcome === MISSING) break;
        if (add) soFar = add(soFar, outcome, keyAt(keys, index), index);
      }
    } catch (error) {
      outcome = new Failed(error);
    }
    nesting.depth = depth;

    if (index === targets.length) return end ? end(soFar, index, this) : soFar;
    const state = { owner: this, args, targets, keys, soFar, added: index, index, outcome };
    return dispatch(plan, this, args, handOver(plan, state));
  };
}

function callMethod(target: unknown, name: Name, args: unknown[]): unknown {
  const method = isAbsent(target) ? undefined : ((target as Indexable)[name] as Method);
  if (typeof method !== 'function') return MISSING;
  // V8 makes a direct call when it sees the list written out.
  if (args.length === 1) return Reflect.apply(method, target, [args[0]]);
  if (args.length === 2) return Reflect.apply(method, target, [args[0], args[1]]);
  return Reflect.apply(method, target, args);
}
