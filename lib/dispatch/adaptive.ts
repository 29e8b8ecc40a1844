/** When code is generated for a member, and for which calls. */
import type { Method } from '../values.js';
import { collectionOf, isAbsent, snapshot } from './collection.js';
import { codegen } from './configure.js';
import { Dispatch } from './engine.js';
import { generate, type Fallbacks, type Generated, type Shape } from './generate.js';
import { takesAllAsGiven } from './lineup.js';
import { call, MISSING, type Plan } from './plan.js';
import { Failed } from './results.js';

const MAX_UNROLLED = 8;

/** Whether, until something goes wrong, a dispatch is nothing but a loop of calls. */
export function isSimple(plan: Plan): boolean {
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

/**
 * Generates code for the calls seen so far, and again for each new kind. The shape only grows, so this ends.
 * `install` is given each version, or `undefined` if there can be none.
 */
export function adaptive(plan: Plan, install: (generated: Method | undefined) => void): Method {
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
    install(generated?.method);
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
