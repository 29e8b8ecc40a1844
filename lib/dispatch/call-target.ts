/** What is done to one target. */
import type { Plan } from '../options/plan.js';
import { disposal, type Indexable, type Method, type Name } from '../values.js';
import type { CallContext } from './call-context.js';
import { enter, leave, nesting } from './cycles.js';
import { Failed, MISSING } from './outcome.js';
import { isAbsent, keyAt } from './snapshot.js';

/** Returns the target's outcome, and never throws. */
export function callTarget(context: CallContext, index: number): unknown {
  const { plan, owner, lineup } = context;
  const { to, turns } = plan;
  const target = lineup.targets[index] as Indexable;
  if (isAbsent(target)) return MISSING;

  const { depth } = nesting;
  try {
    enter(plan, owner, target);
    turns?.begin?.(owner, lineup, index);
    switch (plan.operation) {
      case 'call': {
        const method = target[to] as Method;
        if (typeof method !== 'function') return isAsyncDispose(to) ? disposeInstead(target) : MISSING;
        const args = context.argsFor(index);
        // Not `method.apply`, which a proxy such as a multicast or a Comlink remote would forward.
        // V8 makes a direct call when it sees the list written out. A helper would add a stack frame.
        if (args.length === 1) return Reflect.apply(method, target, [args[0]]);
        if (args.length === 2) return Reflect.apply(method, target, [args[0], args[1]]);
        return Reflect.apply(method, target, args);
      }
      case 'read': {
        const value = target[to];
        return value !== undefined || to in Object(target) ? value : MISSING;
      }
      case 'write':
        if (plan.skipsWrite && !(to in Object(target))) return MISSING;
        target[to] = context.argsFor(index)[0];
        return undefined;
      case 'invoke':
        return plan.invoke!.call(owner, target, [...context.argsFor(index)], keyAt(lineup.keys, index), to);
    }
  } catch (error) {
    return new Failed(error);
  } finally {
    turns?.end?.(owner);
    leave(depth);
  }
}

/** Whether `missing: 'skip'` would leave the target out, found without giving it its turn. */
export function isSkipped({ missing, skipsWrite, operation, to }: Plan, target: unknown): boolean {
  if (missing !== 'skip') return false;
  if (isAbsent(target)) return true;
  if (operation === 'invoke' || (operation === 'write' && !skipsWrite)) return false;
  const hasMethod = (name: Name): boolean => typeof (target as Indexable)[name] === 'function';
  try {
    if (operation !== 'call') return !(to in Object(target));
    return !hasMethod(to) && !(isAsyncDispose(to) && hasMethod(disposal.dispose!));
  } catch {
    // A getter that throws makes the target fail at its turn. It is not skipped.
    return false;
  }
}

export const isAsyncDispose = (name: unknown): boolean => name === disposal.asyncDispose;

/** As `await using` does: it falls back on `Symbol.dispose`, drops its result and makes a throw a rejection. */
function disposeInstead(target: Indexable): unknown {
  const dispose = target[disposal.dispose!];
  if (typeof dispose !== 'function') return MISSING;
  return new Promise((resolve) => resolve(void Reflect.apply(dispose, target, [])));
}
