/** Tells from a class's compiled text that it gives each instance a field. Where the text leaves doubt, it says no. */
import type { Name } from '../values.js';
import { sourceOf } from './code-text.js';
import { isGroup, textOf, treeOf, type Item } from './code-tree.js';

const fieldsByClass = new WeakMap<object, string[]>();

export function definesField(constructor: object, name: Name): boolean {
  const source = sourceOf(constructor);
  // Reading a large class takes milliseconds, and the name of a declared field is seldom in it.
  if (typeof name !== 'string' || !source.includes(name)) return false;
  if (!fieldsByClass.has(constructor)) fieldsByClass.set(constructor, fieldsIn(treeOf(source) ?? []));
  return fieldsByClass.get(constructor)!.includes(name);
}

function fieldsIn(tree: Item[]): string[] {
  const body = tree.at(-1);
  if (!isGroup(body, '{')) return [];
  // Compiled for ES5, a class is its constructor.
  if (tree[0] !== 'class') return definedBy(body.items);
  const members = body.items;
  const at = members.findIndex((item, i) => item === 'constructor' && isGroup(members[i + 2], '{'));
  return [...writtenAsFields(members), ...(at < 0 ? [] : definedBy([members[at + 2]]))];
}

/** `flush;` and `size = 10;` */
function writtenAsFields(members: Item[]): string[] {
  return members.flatMap((item, at) => {
    const [before = ';', after = ';'] = [members[at - 1], members[at + 1]];
    const isField = (before === ';' || isGroup(before, '{')) && (after === ';' || after === '=');
    return isField && typeof item === 'string' ? item.replaceAll('"', '') : [];
  });
}

/** For a target without fields, a compiler calls `Object.defineProperty` or a helper, which a minifier may rename. */
function definedBy(constructor: Item[]): string[] {
  const text = textOf(constructor);
  const patterns = [
    /(?:__publicField|_define_?[pP]roperty)[$\d]* \( \w*this\w* , "(\S+)"/g,
    /defineProperty \( \w*this\w* , "(\S+)" , \{ enumerable : (?:true|! 0) , configurable : (?:true|! 0) , writable/g,
    /\( \w*this\w* , "(\S+)" , void 0 \)/g,
  ];
  return patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(([, name]) => name));
}
