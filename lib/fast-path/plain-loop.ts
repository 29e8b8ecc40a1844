/**
 * A fast path that needs no generated code, for members that simply call every target. Like generated code, it
 * hands over to the engine at the first throw, thenable or missing member.
 */
import { nesting, WATCHED_DEPTH } from '../dispatch/cycles.js';
import { dispatch, failToBegin } from '../dispatch/engine.js';
import { Failed, MISSING } from '../dispatch/outcome.js';
import { collectionOf, isAbsent, keyAt, snapshot } from '../dispatch/snapshot.js';
import { dropExtra, type Plan } from '../options/plan.js';
import { isThenable, type Indexable, type Method } from '../values.js';
import { handOver } from './hand-over.js';
import { gathering, isPlainPromise, waitInParallel } from './parallel.js';
import { fitsPlainLoop } from './routes.js';

/** The quickest way to run a plan without generating code. */
export function withoutCodegen(plan: Plan): Method {
  if (fitsPlainLoop(plan)) return plainLoop(plan);
  return function (...args) {
    return dispatch(plan, this, args);
  };
}

function plainLoop(plan: Plan): Method {
  const { to, async, mindsThenables } = plan;
  const { start, add, end } = gathering(plan);
  return function (...args) {
    const { depth } = nesting;
    if (depth >= WATCHED_DEPTH) return dispatch(plan, this, args);
    let targets, keys;
    try {
      ({ targets, keys } = snapshot(plan, collectionOf(plan, this)));
    } catch (error) {
      return failToBegin(plan, error);
    }

    dropExtra(plan, args);
    let soFar = start(targets.length, this, args[0]);
    let index = 0;
    let outcome: unknown;
    nesting.depth = depth + 1;
    try {
      for (; index < targets.length; index++) {
        const target = targets[index] as Indexable;
        const method = isAbsent(target) ? undefined : target[to];
        if (typeof method !== 'function') {
          outcome = MISSING;
          break;
        }
        outcome = applyMethod(method as Method, target, args);
        if (async ? !isPlainPromise(outcome) : mindsThenables && isThenable(outcome)) break;
        if (add) soFar = add(soFar, outcome, keyAt(keys, index), index, target);
      }
    } catch (error) {
      outcome = new Failed(error);
    }
    nesting.depth = depth;

    const calledAll = index === targets.length;
    if (calledAll && !async) return end ? end(soFar, index, this) : soFar;
    const state = { owner: this, args, targets, keys, soFar, added: index, index, outcome };
    return calledAll ? waitInParallel(plan, state) : dispatch(plan, this, args, handOver(plan, state));
  };
}

function applyMethod(method: Method, target: unknown, args: unknown[]): unknown {
  // V8 makes a direct call when it sees the list written out.
  if (args.length === 1) return Reflect.apply(method, target, [args[0]]);
  if (args.length === 2) return Reflect.apply(method, target, [args[0], args[1]]);
  return Reflect.apply(method, target, args);
}
