import type { Method } from '../values.js';
import { dispatch } from './engine.js';
import type { Plan } from './plan.js';

/**
 * Makes the function that a member is for good. Its plan is asked for at the first call,
 * because `@composite` runs after the decorators of the members that it gives defaults to.
 */
export function createMethod(planFor: (owner: unknown) => Plan): Method {
  let plan: Plan | undefined;
  // Method syntax gives a function that, like any method, has no `prototype` and cannot be constructed.
  return {
    method(this: unknown, ...args: unknown[]): unknown {
      return dispatch((plan ??= planFor(this)), this, args);
    },
  }.method;
}
