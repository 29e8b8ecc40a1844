/** Reading a decorator's options, as far as one file shows them. */
import type { TSESTree } from '@typescript-eslint/utils';
import { decoratorCalls, type Decorated } from './members.js';
import { nameOf, textOf, valueOf, type Code } from './origins.js';

type Node = TSESTree.Node;

/** The options that our decorator of this name is given on a class or a member. */
export function optionsOn(code: Code, decorator: string, decorated: Decorated): Node[] {
  return decoratorCalls(code, decorator, decorated).flatMap(({ arguments: [first, second] }) => {
    // `@multimethod` may be given its options alone, and a spread may hold them.
    const mayComeFirst = first?.type === 'SpreadElement' || decorator === 'multimethod';
    return second ?? (first && mayComeFirst && !isSource(code, first) ? first : []);
  });
}

function isSource(code: Code, argument: Node): boolean {
  return textOf(code, argument) !== undefined || valueOf(code, argument).type.endsWith('FunctionExpression');
}

export function optionIn(code: Code, options: Node, name: string, seen: Node[] = []): Node | undefined {
  const node = valueOf(code, options);
  if (node.type !== 'ObjectExpression' || seen.includes(node)) return undefined;
  const values = node.properties.map((property) => {
    if (property.type === 'SpreadElement') return optionIn(code, property.argument, name, [...seen, node]);
    return nameOf(code, property.key, property.computed) === name ? property.value : undefined;
  });
  return values.findLast(Boolean);
}

/** Whether the file shows the name of every option. It does not if some are imported, or come from a call. */
export function showsAllOptions(code: Code, options: Node, seen: Node[] = []): boolean {
  const node = valueOf(code, options);
  if (node.type !== 'ObjectExpression' || seen.includes(node)) return false;
  return node.properties.every((property) =>
    property.type === 'SpreadElement'
      ? showsAllOptions(code, property.argument, [...seen, node])
      : nameOf(code, property.key, property.computed) !== undefined,
  );
}
