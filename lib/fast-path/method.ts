/** The function that a member is, and when it gets generated code. */
import { Failed, MISSING } from '../dispatch/call-target.js';
import { collectionOf, isAbsent } from '../dispatch/collection.js';
import { begin, dispatch, failToBegin } from '../dispatch/engine.js';
import type { Plan } from '../dispatch/plan.js';
import type { Progress } from '../dispatch/progress.js';
import type { Method } from '../values.js';
import { codegen } from './configure.js';
import { generate, type Fallbacks } from './generate.js';
import { handOver } from './hand-over.js';
import { withoutCodegen } from './plain-loop.js';
import { canGenerate } from './routes.js';
import { widen, type Shape } from './shape.js';

/**
 * Makes the function that a member is. It never changes, but what it calls does. The plan is asked for at the
 * first call, because `@composite` runs after the decorators of the members that it gives defaults to.
 */
export function createMethod(planFor: (owner: unknown) => Plan): Method {
  const mayGenerate = codegen.wanted;

  // V8 treats a property that was never overwritten as a constant and calls it directly. Hence each new
  // function comes on a new prototype.
  const slot = {} as { readonly run: Method };
  const install = (run: Method): void => void Object.setPrototypeOf(slot, { run });

  install(function (...args) {
    const plan = planFor(this);
    install(mayGenerate && canGenerate(plan) ? generating(plan, install) : withoutCodegen(plan));
    return slot.run.apply(this, args);
  });

  // Method syntax gives a function that, like any method, cannot be constructed. It is small enough to inline.
  return {
    method(this: unknown, ...args: unknown[]): unknown {
      return slot.run.apply(this, args);
    },
  }.method;
}

/** The engine serves a call of a kind not seen before, and code is generated for the next one like it. */
function generating(plan: Plan, install: (run: Method) => void): Method {
  let shape: Shape | undefined;

  const fallbacks: Fallbacks = {
    adapt(owner, args, collection, limits) {
      const wider = widen(shape, args.length, collection);
      if (wider !== shape) regenerate(wider);
      return begin(plan, owner, args, collection, limits);
    },
    handOver(state) {
      if (state.outcome instanceof Failed && isAbsent(state.targets[state.index])) {
        // It was not a target that threw, but the attempt to use a member of `null`.
        state = { ...state, outcome: MISSING };
        regenerate({ ...shape!, hasAbsent: true });
      }
      return handOver(plan, state);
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
