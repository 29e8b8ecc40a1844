/** Compiling a member's source text, with the values that it refers to. */
import { withPiped } from '../dispatch/call-context.js';
import { nesting } from '../dispatch/cycles.js';
import { dispatch } from '../dispatch/engine.js';
import { readLimits, type Limits } from '../dispatch/limits.js';
import { Failed, MISSING } from '../dispatch/outcome.js';
import type { Progress } from '../dispatch/progress.js';
import { collectionOf, keyAt, snapshot } from '../dispatch/snapshot.js';
import { checkAnswer, checkArgs } from '../options/callback-checks.js';
import type { Plan } from '../options/plan.js';
import { isThenable, type Method } from '../values.js';
import { LEFT_OUT } from './calling-order.js';
import { codegen } from './configure.js';
import { sourceText } from './fragments.js';
import type { State } from './hand-over.js';
import { gathering, isPlainPromise, waitInParallel } from './parallel.js';
import { widenShort, type Shape } from './shape.js';

/** How generated code gets the engine to go on with a dispatch. */
export interface Fallbacks {
  /** Begins one that the code is not made for. */
  adapt(owner: unknown, args: unknown[], collection: unknown, limits?: Limits): Progress;
  /** Continues one in which a target did not simply return. */
  handOver(state: State): Progress;
}

/**
 * Constants for branches that seldom run. V8 leaves a branch out of optimized code if it starts with a property
 * read that has never happened, but not if it starts with a plain variable.
 */
const rare = { MISSING, LEFT_OUT, NO_ARGS: [] };

let serial = 0;

/** Gives `undefined` where code generation is turned off or forbidden. */
export function generate(plan: Plan, shape: Shape, fallbacks: Fallbacks): Method | undefined {
  if (!codegen.wanted || codegen.refused) return undefined;

  // The user's names and callbacks reach the code only as these values, never as text.
  const { to, source, missing, where, args: makeArgs, invoke, until, ownerCheck } = plan;
  const { start, add, end, endsAt } = gathering(plan);
  const scope = {
    ...{ plan, to, source, missing, where, makeArgs, invoke, until, start, add, end, endsAt, ownerCheck },
    ...{ collectionOf, snapshot, keyAt, readLimits, checkAnswer, checkArgs, withPiped, isThenable, nesting },
    ...{ short: shape.short, widenShort, isPlainPromise, waitInParallel, dispatch, Failed, LEFT_OUT, rare },
    ...fallbacks,
    apply: Reflect.apply,
  };
  // V8 shares call sites between functions that have the same text, so a serial number makes each differ.
  const text = `'use strict'; return ${sourceText(plan, shape)} // ${serial++}`;

  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing of the user's
    const make = new Function(...Object.keys(scope), text) as (...values: unknown[]) => Method;
    return make(...Object.values(scope));
  } catch (error) {
    // A RangeError means a full stack. A SyntaxError means a bug in our text, unless no text at all is allowed.
    if (error instanceof RangeError || (error instanceof SyntaxError && compilesAnything())) throw error;
    codegen.refused = true;
    return undefined;
  }
}

/** Hermes without `eval` answers every text with a SyntaxError. */
function compilesAnything(): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text is fixed
    new Function('return 1');
    return true;
  } catch {
    return false;
  }
}
