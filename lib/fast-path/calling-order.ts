/** Generated code keeps its lists in the collection's order. The engine expects only the chosen, in calling order. */
import { keyAt } from '../dispatch/snapshot.js';
import type { Plan } from '../options/plan.js';
import type { State } from './hand-over.js';

/** Takes the place of a target that `where` did not choose. */
export const LEFT_OUT = Symbol('left out');

export function inCallingOrder({ reverse, where }: Plan, state: State): State {
  if (!reverse && !where) return state;
  const { targets, keys, argLists, index } = state;
  const order = [...targets.keys()].filter((at) => targets[at] !== LEFT_OUT);
  if (reverse) order.reverse();
  return {
    ...state,
    targets: order.map((at) => targets[at]),
    keys: order.map((at) => keyAt(keys, at)),
    argLists: argLists && order.map((at) => argLists[at]),
    index: order.indexOf(index),
  };
}
