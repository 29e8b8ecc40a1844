/** A function's text as nested lists, in which each pair of brackets is one item. */
import { scan } from './code-text.js';

export interface Group {
  /** The opening bracket. */
  readonly bracket: string;
  readonly items: Item[];
}

export type Item = string | Group;

/** Gives `undefined` if the text cannot be read with certainty. */
export function treeOf(source: string): Item[] | undefined {
  const tokens = scan(source);
  if (!tokens) return undefined;
  const lists: Item[][] = [[]];
  for (const { text, depth } of tokens) {
    if (text === '(' || text === '[' || text === '{' || text === '${') {
      lists[depth + 1] = [];
      lists[depth].push({ bracket: text, items: lists[depth + 1] });
    } else if (!')]}\n'.includes(text)) {
      lists[depth].push(text);
    }
  }
  return lists[0];
}

export const isGroup = (item: Item | undefined, bracket: string): item is Group =>
  typeof item === 'object' && item.bracket === bracket;

/** The tokens with one space between each two, for a pattern to match. Every closing bracket is written `)`. */
export function textOf(items: Item[]): string {
  return items
    .map((item) => (typeof item === 'string' ? item : `${item.bracket} ${textOf(item.items)} )`))
    .join(' ');
}

export function splitAtCommas(items: Item[]): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item === ',') parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts.filter((part) => part.length > 0);
}

/** A function that is written inside another. */
export interface InnerFunction {
  readonly parameters: Item[];
  readonly body: Item[];
  readonly isGenerator: boolean;
}

/**
 * Parts some code from the functions in it, in which a name may mean something else.
 * An arrow function without parameters hides no name, so it stays in the code.
 */
export function takeFunctions(items: Item[], functions: InnerFunction[]): Item[] {
  const code: Item[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (item === 'function' && items[at - 1] !== '.' && items[at + 1] !== ':') {
      const isGenerator = items[at + 1] === '*';
      while (at < items.length && !isGroup(items[at], '{')) at++;
      functions.push({ parameters: itemsIn(items[at - 1]), body: itemsIn(items[at]), isGenerator });
    } else if (items[at + 1] === '=' && items[at + 2] === '>' && itemsIn(item).length > 0) {
      while (at + 1 < items.length && items[at + 1] !== ',' && items[at + 1] !== ';') at++;
    } else {
      code.push(typeof item === 'string' ? item : { ...item, items: takeFunctions(item.items, functions) });
    }
  }
  return code;
}

const itemsIn = (item: Item = ''): Item[] => (typeof item === 'string' ? [item] : item.items);
