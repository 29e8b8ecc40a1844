import type { Method } from '../values.js';
import { adaptive, isSimple } from './adaptive.js';
import { codegen } from './configure.js';
import { dispatch } from './engine.js';
import type { Plan } from './plan.js';

/**
 * Makes the function that a member is. It never changes; what is in its slot does. The plan is asked for at
 * the first call, because `@composite` runs after the decorators of the members that it gives defaults to.
 */
export function createMethod(planFor: (owner: unknown) => Plan): Method {
  const mayGenerate = codegen.wanted;

  // V8 treats a property that was never overwritten as a constant and calls it directly. Hence each new
  // function comes on a new prototype.
  const slot = {} as { readonly run: Method };
  const install = (run: Method): void => void Object.setPrototypeOf(slot, { run });

  install(function (...args) {
    const plan = planFor(this);
    const plain = interpreted(plan);
    install(
      mayGenerate && isSimple(plan) ? adaptive(plan, (generated) => install(generated ?? plain)) : plain,
    );
    return slot.run.apply(this, args);
  });

  // Method syntax gives a function that, like any method, cannot be constructed. It is small enough to inline.
  return {
    method(this: unknown, ...args: unknown[]): unknown {
      return slot.run.apply(this, args);
    },
  }.method;
}

function interpreted(plan: Plan): Method {
  return function (...args) {
    return dispatch(plan, this, args);
  };
}
