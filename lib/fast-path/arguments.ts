/** How generated code takes the caller's arguments and passes them on. All strings here are source text. */
import { hasLimitCallback } from '../dispatch/limits.js';
import type { Plan } from '../options/plan.js';
import type { Slot } from './storage.js';

/** An array of arguments. */
interface List {
  readonly array: string;
  /**
   * Gives `use` an array with the same items. It is written out item by item wherever it can be, because V8
   * then passes the items directly and makes no array at all.
   */
  readonly withItems: (use: (items: string) => string) => string;
  /** The same, and always a new array, which a user's callback may keep or change. */
  readonly withCopy: (use: (copy: string) => string) => string;
}

export interface Arguments {
  readonly parameters: string;
  /** A statement that has to run before the lists are used. */
  readonly prepare: string;
  /** What the caller passed. */
  readonly given: List;
  /** What one target gets, after the options `args` and `'pipe'`. */
  readonly forTarget: (slot: Slot) => List;
}

/** @param count The number of arguments, unless it varies. */
export function argumentsOf(plan: Plan, count: number | undefined): Arguments {
  const names = times(count ?? 0, (i) => `arg${i}`);
  // These callbacks get the one array that the targets are then called with, and may change it.
  const isShared = plan.where !== undefined || hasLimitCallback(plan);
  const isWrittenOut = count !== undefined && !isShared;
  const given = isWrittenOut ? writtenOut(names) : inArray('args', count);

  function forTarget({ ownArgs }: Slot): List {
    const list = plan.args ? inArray(ownArgs) : given;
    if (!plan.result.pipes) return list;
    if (list === given && isWrittenOut && count > 0) {
      return writtenOut(['piped === undefined ? arg0 : piped', ...names.slice(1)]);
    }
    return inArray(`withPiped(${list.array}, piped)`);
  }

  const dropExtra =
    plan.arity < Infinity ? `if (args.length > ${plan.arity}) args.length = ${plan.arity};` : '';
  return {
    parameters: count === undefined ? '...args' : names.join(),
    prepare: count === undefined ? dropExtra : isShared ? `var args = [${names.join()}];` : '',
    given,
    forTarget,
  };
}

function writtenOut(items: string[]): List {
  const array = `[${items.join()}]`;
  return { array, withItems: (use) => use(array), withCopy: (use) => use(array) };
}

/** An array whose length is known only when the code runs. Each likely length gets a case of its own. */
function inArray(array: string, likelyLength?: number): List {
  const lengths = likelyLength === undefined ? [1, 2, 3] : [likelyLength];
  const items = (length: number): string => `[${times(length, (i) => `list[${i}]`).join()}]`;
  const byLength = (use: (items: string) => string, otherwise: string): string => {
    const cases = lengths.map((length) => `list.length === ${length} ? ${use(items(length))} :`);
    return `(list = ${array}, ${cases.join(' ')} ${use(otherwise)})`;
  };
  return {
    array,
    withItems: (use) => byLength(use, 'list'),
    withCopy: (use) => byLength(use, 'Array.from(list)'),
  };
}

function times(count: number, make: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
