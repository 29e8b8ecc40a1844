/** The function that a member is. */
import { dispatchers } from '../dispatch/cycles.js';
import type { Plan } from '../options/plan.js';
import type { Method } from '../values.js';
import { codegen } from './configure.js';
import { withoutCodegen } from './plain-loop.js';
import { withCodegen } from './with-codegen.js';

/**
 * Makes the function that a member is. It never changes, but what it calls does. The plan is asked for at the
 * first call, because `@composite` runs after the decorators of the members that it gives defaults to.
 *
 * @param planFor Gives the plan, or a function for a member that has a way of its own to run.
 */
export function createMethod(planFor: (owner: unknown) => Plan | Method): {
  method: Method;
  replan: () => void;
} {
  const mayGenerate = codegen.wanted;

  // V8 treats a property that was never overwritten as a constant and calls it directly. Hence each new
  // function comes on a new prototype.
  const slot = {} as { readonly run: Method };
  const install = (run: Method): void => void Object.setPrototypeOf(slot, { run });

  const firstCall: Method = function (...args) {
    const plan = planFor(this);
    if (typeof plan === 'function') install(plan);
    else install(mayGenerate ? withCodegen(plan, install) : withoutCodegen(plan));
    return slot.run.apply(this, args);
  };
  install(firstCall);

  // Method syntax gives a function that, like any method, cannot be constructed. It is small enough to inline.
  const { method } = {
    method(this: unknown, ...args: unknown[]): unknown {
      return slot.run.apply(this, args);
    },
  };
  dispatchers.add(method);
  return { method, replan: () => install(firstCall) };
}
