/** When a member gets generated code. The `no-eval` build has with-codegen.no-eval.ts in place of this file. */
import { begin, dispatch, failToBegin } from '../dispatch/engine.js';
import { Failed, MISSING } from '../dispatch/outcome.js';
import type { Progress } from '../dispatch/progress.js';
import { collectionOf, isAbsent } from '../dispatch/snapshot.js';
import type { Plan } from '../options/plan.js';
import type { Method } from '../values.js';
import { inCallingOrder } from './calling-order.js';
import { generate, type Fallbacks } from './generate.js';
import { handOver } from './hand-over.js';
import { withoutCodegen } from './plain-loop.js';
import { canGenerate } from './routes.js';
import { widen, type Shape } from './shape.js';

/** The engine serves a call of a kind not seen before, and code is generated for the next one like it. */
export function withCodegen(plan: Plan, install: (run: Method) => void): Method {
  if (!canGenerate(plan)) return withoutCodegen(plan);
  let shape: Shape | undefined;

  const fallbacks: Fallbacks = {
    adapt(owner, args, collection, limits) {
      const wider = widen(shape, Math.min(args.length, plan.arity), collection);
      if (wider !== shape) regenerate(wider);
      return begin(plan, owner, args, collection, limits);
    },
    handOver(state) {
      if (state.outcome instanceof Failed && isAbsent(state.targets[state.index])) {
        // It was not a target that threw, but the attempt to use a member of `null`.
        state = { ...state, outcome: MISSING };
        regenerate({ ...shape!, hasAbsent: true });
      }
      return handOver(plan, inCallingOrder(plan, state));
    },
  };

  function regenerate(wider: Shape): void {
    shape = wider;
    install(generate(plan, shape, fallbacks) ?? withoutCodegen(plan));
  }

  return function (...args) {
    let progress: Progress;
    try {
      progress = fallbacks.adapt(this, args, collectionOf(plan, this));
    } catch (error) {
      return failToBegin(plan, error);
    }
    return dispatch(plan, this, args, progress);
  };
}
