/** The function that a member is, and the choice of what runs behind it. */
import type { Method } from '../values.js';
import { collectionOf, isAbsent, snapshot } from './collection.js';
import { codegen } from './configure.js';
import { dispatch, Dispatch } from './engine.js';
import { generate, type Fallbacks, type Generated, type Shape } from './generate.js';
import { takesAllAsGiven } from './lineup.js';
import { call, MISSING, type Plan } from './plan.js';
import { Failed } from './results.js';

/** Sets what runs behind a member. */
type Install = (run: Method) => void;

const MAX_UNROLLED = 8;

/**
 * The function never changes; what is in its slot does. The plan is asked for at the first call,
 * because `@composite` runs after the decorators of the members that it gives defaults to.
 */
export function createMethod(planFor: (owner: unknown) => Plan): Method {
  const mayGenerate = codegen.wanted;
  // V8 treats a property that was never overwritten as a constant and calls it directly. Hence each new
  // function comes on a new prototype.
  const slot = {} as { readonly run: Method };
  const install: Install = (run) => void Object.setPrototypeOf(slot, { run });
  install(function (...args) {
    const plan = planFor(this);
    install(mayGenerate && isSimple(plan) ? adaptive(plan, install) : interpreted(plan));
    return slot.run.apply(this, args);
  });
  // Method syntax gives a function that, like any method, cannot be constructed. It is small enough to inline.
  return {
    method(this: unknown, ...args: unknown[]): unknown {
      return slot.run.apply(this, args);
    },
  }.method;
}

/** Whether, until something goes wrong, a dispatch is nothing but a loop of calls. */
function isSimple(plan: Plan): boolean {
  const { operation, result, to } = plan;
  // Generated code takes `false` for a target that lacks the method, which is untrue of `toString`.
  return (
    operation === call &&
    !plan.async &&
    !result.endsAt &&
    !result.pipes &&
    takesAllAsGiven(plan) &&
    !(to in Object(false))
  );
}

function interpreted(plan: Plan): Method {
  return function (...args) {
    return dispatch(plan, this, args);
  };
}

/** Generates code for the calls seen so far, and again for each new kind. The shape only grows, so this ends. */
function adaptive(plan: Plan, install: Install): Method {
  const shape: Shape = {};
  let isFirst = true;

  const fallbacks: Fallbacks = {
    isNew: (collection) => widen(shape.short, collection) !== shape.short,

    adapt(owner, collection, args) {
      const isFixed = isFirst ? args.length <= MAX_UNROLLED : args.length === shape.arity;
      isFirst = false;
      shape.arity = isFixed ? args.length : undefined;
      shape.short = widen(shape.short, collection);
      const generated = regenerate();
      return generated
        ? generated.loop(owner, collection, ...args)
        : fallbacks.resume(owner, args, snapshot(plan, collection));
    },

    resume(owner, args, all, outcomes, index, outcome) {
      const rest = new Dispatch(plan, owner, args, all, outcomes);
      if (index === undefined) return rest.run();
      if (outcome instanceof Failed && isAbsent(all.targets[index])) {
        // It was not a target that threw, but reading a method from `null`.
        outcome = MISSING;
        shape.nullable = true;
        regenerate();
      }
      return rest.resume(index, outcome);
    },
  };

  function regenerate(): Generated | undefined {
    const generated = attempt(() => generate(plan, shape, fallbacks));
    install(generated?.method ?? interpreted(plan));
    return generated;
  }

  return function (...args) {
    return fallbacks.adapt(this, collectionOf(plan, this), args);
  };
}

/** Returns `short` itself if it covers the collection or cannot be made to. */
function widen(short: Shape['short'], collection: unknown): Shape['short'] {
  const type = (collection as object | null | undefined)?.constructor;
  const kind = type === Array ? 'Array' : type === Set ? 'Set' : type === Map ? 'Map' : undefined;
  if (!kind || (short && short.kind !== kind)) return short;
  const count = kind === 'Array' ? (collection as unknown[]).length : (collection as Set<unknown>).size;
  if (!(count <= MAX_UNROLLED) || (short && count >= short.min && count <= short.max)) return short;
  return { kind, min: Math.min(count, short?.min ?? count), max: Math.max(count, short?.max ?? count) };
}

function attempt(make: () => Generated): Generated | undefined {
  if (!codegen.wanted || codegen.refused) return undefined;
  try {
    return make();
  } catch (error) {
    // Runtimes refuse with various errors, but not with these, which are a bug or a full stack.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    codegen.refused = true;
    return undefined;
  }
}
