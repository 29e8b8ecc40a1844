/** What a stub may hold only to satisfy the compiler. */
import type { TSESTree } from '@typescript-eslint/utils';
import { withoutTypes } from './origins.js';

type Node = TSESTree.Node;
type IsParameter = (node: Node) => boolean;

/** `x` from `x;`, `return x;`, `await x;` or `void x;`. */
export function expressionIn(wrapped: Node): Node | undefined {
  const node = withoutTypes(wrapped);
  if (node.type === 'ExpressionStatement') return expressionIn(node.expression);
  const isVoid = node.type === 'UnaryExpression' && node.operator === 'void';
  if (node.type !== 'ReturnStatement' && node.type !== 'AwaitExpression' && !isVoid) return node;
  return node.argument ? expressionIn(node.argument) : undefined;
}

export function isPlaceholder(statement: Node, isParameter: IsParameter): boolean {
  /** Such as `0`, `Status.Ok` or `-Infinity`. It depends on neither the owner nor the arguments. */
  function isConstant(wrapped: Node): boolean {
    const node = withoutTypes(wrapped);
    if (node.type === 'UnaryExpression') return node.operator !== 'delete' && isConstant(node.argument);
    if (node.type === 'MemberExpression')
      return isConstant(node.object) && (!node.computed || isConstant(node.property));
    if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
    return node.type === 'Literal' || (node.type === 'Identifier' && !isParameter(node));
  }

  /** Such as a constant, `this`, `[]`, `new Map()`, `() => {}` or `Promise.resolve([])`. */
  function isPlainValue(wrapped: Node): boolean {
    const node = withoutTypes(wrapped);
    switch (node.type) {
      case 'Identifier':
      case 'ThisExpression':
        return true;
      case 'ArrayExpression':
        return node.elements.every((element) => !element || isPlainValue(element));
      case 'ObjectExpression':
        return node.properties.every(
          (property) => property.type === 'Property' && isPlainValue(property.value),
        );
      case 'ArrowFunctionExpression':
        return node.body.type === 'BlockStatement' ? node.body.body.length === 0 : isConstant(node.body);
      case 'NewExpression':
        return node.arguments.every(isConstant);
      case 'CallExpression':
        // A rejection is an async `throw`, which is a placeholder whatever it throws.
        if (isPromiseMethod(node.callee, 'reject')) return true;
        return isPromiseMethod(node.callee, 'resolve') && node.arguments.every(isPlainValue);
      default:
        return isConstant(node);
    }
  }

  if (statement.type !== 'ReturnStatement') return statement.type === 'ThrowStatement';
  const value = expressionIn(statement);
  return !value || isPlainValue(value);
}

function isPromiseMethod(node: Node, method: string): boolean {
  const is = (part: Node, name: string): boolean => part.type === 'Identifier' && part.name === name;
  return node.type === 'MemberExpression' && is(node.object, 'Promise') && is(node.property, method);
}
