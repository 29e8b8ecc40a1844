/** `@forAll` replaces a member, so nothing that is written in it ever runs. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { callTo, definitionOf, isExport, withoutTypes } from './origins.js';

type Node = TSESTree.Node;

export const noCodeInStub: TSESLint.RuleModule<'statement' | 'defaultValue' | 'argument'> = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow code in a @forAll stub, where it would never run' },
    schema: [],
    messages: {
      statement:
        "This never runs, because @forAll replaces {{name}}. Move it to a method of your own, and have that call the fan-out under another name, with the option 'to'.",
      defaultValue:
        "This default is never used, because @forAll replaces {{name}}. Give it with the option 'args', as in args: ([size = 12]) => [size].",
      argument:
        "The targets get the caller's arguments, not this, because @forAll replaces {{name}}. Change them with the option 'args'.",
    },
  },

  create(context) {
    const code = context.sourceCode;

    function isStub(node: Node): node is TSESTree.MethodDefinition {
      return (
        node.type === 'MethodDefinition' &&
        // Parsers without decorators leave this out.
        (node.decorators ?? []).some(({ expression }) => callTo(code, 'forAll', expression))
      );
    }

    function report(
      node: Node,
      messageId: 'statement' | 'defaultValue' | 'argument',
      stub: TSESTree.MethodDefinition,
    ): void {
      context.report({ node, messageId, data: { name: code.getText(stub.key) } });
    }

    function forwardedIn(statement: Node): TSESTree.CallExpression | undefined {
      const node = expressionIn(statement);
      return node?.type === 'CallExpression' && isExport(code, 'forwarded', node.callee) ? node : undefined;
    }

    function isParameter(argument: Node, stub: TSESTree.MethodDefinition): boolean {
      const node = withoutTypes(argument.type === 'SpreadElement' ? argument.argument : argument);
      return definitionOf(code, node)?.node === stub.value;
    }

    return {
      MethodDefinition(stub) {
        if (!isStub(stub)) return;
        const statements = stub.value.body?.body ?? [];
        for (const argument of statements.flatMap((statement) => forwardedIn(statement)?.arguments ?? [])) {
          if (!isParameter(argument, stub)) report(argument, 'argument', stub);
        }
        const others = statements.filter((node) => node.type !== 'EmptyStatement' && !forwardedIn(node));
        const written = others.filter((node) => node !== others.at(-1) || !isPlaceholder(node));
        for (const statement of written) report(statement, 'statement', stub);
      },

      AssignmentPattern(pattern) {
        let node: Node = pattern.parent;
        while (/^(Property|RestElement|\w+Pattern)$/.test(node.type)) node = node.parent!;
        if (node.parent && isStub(node.parent)) report(pattern.right, 'defaultValue', node.parent);
      },
    };
  },
};

/** `x` from `x;`, `return x;`, `await x;` or `void x;`. */
function expressionIn(wrapped: Node): Node | undefined {
  const node = withoutTypes(wrapped);
  if (node.type === 'ExpressionStatement') return expressionIn(node.expression);
  const isVoid = node.type === 'UnaryExpression' && node.operator === 'void';
  if (node.type !== 'ReturnStatement' && node.type !== 'AwaitExpression' && !isVoid) return node;
  return node.argument ? expressionIn(node.argument) : undefined;
}

/** A statement that is there only to satisfy the compiler. */
function isPlaceholder(statement: Node): boolean {
  if (statement.type !== 'ReturnStatement') return statement.type === 'ThrowStatement';
  const value = expressionIn(statement);
  return !value || isPlainValue(value);
}

/** Such as `0`, `this`, `[]`, `new Map()` or `Promise.resolve([])`. */
function isPlainValue(wrapped: Node): boolean {
  const node = withoutTypes(wrapped);
  switch (node.type) {
    case 'Literal':
    case 'Identifier':
    case 'ThisExpression':
      return true;
    case 'TemplateLiteral':
      return node.expressions.length === 0;
    case 'UnaryExpression':
      return node.argument.type === 'Literal';
    case 'ArrayExpression':
      return node.elements.every((element) => !element || isPlainValue(element));
    case 'ObjectExpression':
      return node.properties.every(
        (property) => property.type === 'Property' && isPlainValue(property.value),
      );
    case 'NewExpression':
      return node.arguments.length === 0;
    case 'CallExpression':
      return isPromiseResolve(node.callee) && node.arguments.every(isPlainValue);
    default:
      return false;
  }
}

function isPromiseResolve(node: Node): boolean {
  const is = (part: Node, name: string): boolean => part.type === 'Identifier' && part.name === name;
  return node.type === 'MemberExpression' && is(node.object, 'Promise') && is(node.property, 'resolve');
}
