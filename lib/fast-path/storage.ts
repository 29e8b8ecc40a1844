/** The two places where generated code keeps its snapshot of the targets. All strings here are source text. */
import type { Plan } from '../options/plan.js';
import type { ShortCollections } from './shape.js';

/** Where one target and what belongs to it are kept. */
export interface Slot {
  readonly index: string;
  readonly target: string;
  readonly key: string;
  readonly ownArgs: string;
}

export interface Storage {
  /** Tests whether the collection can be kept in this way. */
  readonly fits: string;
  /** Takes the targets out of the collection, and sets `count`. */
  readonly take: string;
  /** Repeats a step for every target, in calling order. */
  readonly forEach: (step: (slot: Slot) => string) => string;
  /** The slots as lists, for the engine. */
  readonly lists: string;
}

/** A variable for each target. Every step is written out for each, so each call has a call site of its own. */
export function inVariables(plan: Plan, { kind, min, max }: ShortCollections): Storage {
  const slots = Array.from({ length: max }, (_, i): Slot => ({
    index: `${i}`,
    target: `target${i}`,
    key: kind === 'Map' ? `key${i}` : `${i}`,
    ownArgs: `args${i}`,
  }));
  const repeat = (order: Slot[], step: (slot: Slot) => string): string =>
    order
      .map((slot) => (Number(slot.index) < min ? step(slot) : `if (count > ${slot.index}) { ${step(slot)} }`))
      .join('\n');
  const listOf = (part: keyof Slot): string =>
    `[${slots.map((slot) => slot[part]).join()}]${min < max ? '.slice(0, count)' : ''}`;

  const byIndex = repeat(slots, ({ target, index }) => `var ${target} = collection[${index}];`);
  const byIterator = (name: string, part: keyof Slot): string =>
    `var ${name} = collection.${name}(); ${repeat(slots, (slot) => `var ${slot[part]} = ${name}.next().value;`)}`;
  const values = byIterator('values', 'target');
  const declareOwnArgs = plan.args ? repeat(slots, ({ ownArgs }) => `var ${ownArgs};`) : '';

  const size = kind === 'Array' ? 'length' : 'size';
  const keys = kind === 'Map' ? listOf('key') : 'undefined';
  const argLists = plan.args ? listOf('ownArgs') : 'undefined';
  return {
    fits: `collection.constructor === ${kind} && (count = collection.${size}) >= ${min} && count <= ${max}`,
    take: { Array: byIndex, Set: values, Map: values + byIterator('keys', 'key') }[kind] + declareOwnArgs,
    forEach: (step) => repeat(plan.reverse ? [...slots].reverse() : slots, step),
    lists: `targets: ${listOf('target')}, keys: ${keys}, argLists: ${argLists}`,
  };
}

/** A copy of the collection, and a loop over it. */
export function inArrays(plan: Plan): Storage {
  const slot = { index: 'i', target: 'targets[i]', key: 'keyAt(keys, i)', ownArgs: 'argLists[i]' };
  const loop = plan.reverse ? 'var i = count - 1; i >= 0; i--' : 'var i = 0; i < count; i++';
  return {
    fits: '!widenShort(short, collection)',
    take: `
      var { targets, keys } = snapshot(plan, collection), count = targets.length;
      var argLists = ${plan.args ? 'new Array(count)' : 'undefined'};`,
    forEach: (step) => `for (${loop}) { ${step(slot)} }`,
    lists: 'targets, keys, argLists',
  };
}
