/**
 * The fast path: source text for one member, so that each target's call has a call site of its own.
 * It only calls targets that return at once. At a throw, a thenable or a missing member the engine takes over.
 * The text is made of fixed fragments and counts. Names reach it as values, through `scope`.
 */
import { isName, isThenable, type Method } from '../values.js';
import { collectionOf, snapshot, type Snapshot } from './collection.js';
import { nesting, WATCHED_DEPTH } from './nesting.js';
import { MISSING, type Plan } from './plan.js';
import { Failed, results } from './results.js';

/** The calls that the code is made for. */
export interface Shape {
  /** The number of arguments, unless it varies. */
  arity?: number;
  /** The short collections, whose targets are held in locals. All others are copied and looped over. */
  short?: { readonly kind: 'Array' | 'Set' | 'Map'; readonly min: number; readonly max: number };
  /** Whether to test each target for `null`. That can halve the speed, so it waits until one has been seen. */
  nullable?: boolean;
}

export interface Generated {
  readonly method: Method;
  /** Dispatches to a collection that has been read already. */
  readonly loop: (owner: unknown, collection: unknown, ...args: unknown[]) => unknown;
}

/** What the code calls when it meets something outside its shape. */
export interface Fallbacks {
  readonly isNew: (collection: unknown) => boolean;
  readonly adapt: (owner: unknown, collection: unknown, args: unknown[]) => unknown;
  /** Hands over to the engine: after the target at `index` gave `outcome`, or else from the start. */
  readonly resume: (
    owner: unknown,
    args: unknown[],
    all: Snapshot,
    outcomes?: unknown[],
    index?: number,
    outcome?: unknown,
  ) => unknown;
}

let serial = 0;

export function generate(plan: Plan, shape: Shape, fallbacks: Fallbacks): Generated {
  const { to, source, result } = plan;
  const helpers = { apply: Reflect.apply, isThenable, collectionOf, snapshot, nesting, Failed, MISSING };
  const scope = { plan, to, source, result, ...helpers, ...fallbacks };
  // V8 shares call sites between functions that have the same text, so a serial number makes each differ.
  const text = `'use strict'; ${sourceText(plan, shape)} // ${serial++}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see the head of this file
  const make = new Function(...Object.keys(scope), text) as (...values: unknown[]) => Generated;
  return make(...Object.values(scope));
}

function sourceText(plan: Plan, { arity, short, nullable }: Shape): string {
  const params = arity === undefined ? '...rest' : times(arity, (i) => `a${i}`).join();
  const args = arity === undefined ? 'rest' : `[${params}]`;
  const keepsResults = plan.result !== results.none;
  const skips = plan.missing === 'skip';
  const toLoop = `return loop(owner, collection, ${params});`;

  const callOne = (target: string): string => `
    if (${nullable ? `${target} != null &&` : ''} typeof (method = ${target}[to]) === 'function') {
      if (isThenable(outcome = apply(method, ${target}, ${args}))) break calls;
      ${keepsResults ? 'outcomes[index] = outcome;' : ''}
    } ${skips ? '' : 'else { outcome = MISSING; break calls; }'}`;

  const callAll = (calls: string, targets: string, keys: string): string => `
    var outcomes ${keepsResults ? '= new Array(count)' : ''}, index, method, outcome;
    nesting.depth = depth + 1;
    calls: {
      try { ${calls} } catch (error) { nesting.depth = depth; outcome = new Failed(error); break calls; }
      nesting.depth = depth;
      return ${!keepsResults || (plan.result === results.all && !skips) ? 'outcomes' : `result.finish({ owner, args: ${args}, outcomes, keys: ${keys} })`};
    }
    nesting.depth = depth;
    return resume(owner, ${args}, { targets: ${targets}, keys: ${keys} }, outcomes, index, outcome);`;

  const unrolled = ({ kind, min, max }: NonNullable<Shape['short']>): string => {
    const each = (code: (i: number) => string): string =>
      times(max, (i) => (i < min ? code(i) : `if (count > ${i}) { ${code(i)} }`)).join('');
    const list = (prefix: string): string => `[${times(max, (i) => prefix + i).join()}]`;
    const take = (prefix: string, iterator: string): string =>
      `var ${iterator} = collection.${iterator}(); ${each((i) => `var ${prefix}${i} = ${iterator}.next().value;`)}`;
    return `
      var count, depth = nesting.depth;
      if (depth >= ${WATCHED_DEPTH} || collection == null || collection.constructor !== ${kind} ||
        (count = collection.${kind === 'Array' ? 'length' : 'size'}) < ${min} || count > ${max}) ${toLoop}
      ${kind === 'Array' ? each((i) => `var t${i} = collection[${i}];`) : take('t', 'values')}
      ${kind === 'Map' ? take('k', 'keys') : ''}
      ${callAll(
        each((i) => `index = ${i}; ${callOne(`t${i}`)}`),
        `${list('t')}.slice(0, count)`,
        kind === 'Map' ? list('k') : 'undefined',
      )}`;
  };

  return `
    function loop(owner, collection, ${params}) {
      if (isNew(collection)) return adapt(owner, collection, ${args});
      var { targets, keys } = snapshot(plan, collection), count = targets.length, depth = nesting.depth;
      if (depth >= ${WATCHED_DEPTH}) return resume(owner, ${args}, { targets, keys });
      ${callAll(`for (index = 0; index < count; index++) { var t = targets[index]; ${callOne('t')} }`, 'targets', 'keys')}
    }
    return { loop, method(${params}) {
      var owner = this;
      if (owner == null ${arity === undefined ? '' : `|| arguments.length !== ${arity}`}) {
        return adapt(owner, collectionOf(plan, owner), [...arguments]);
      }
      var collection = ${isName(plan.source) ? 'owner[source]' : 'source.call(owner, owner)'};
      ${short ? unrolled(short) : toLoop}
    } };`;
}

function times(count: number, make: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
