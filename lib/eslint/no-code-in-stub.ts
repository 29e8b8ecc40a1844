/**
 * `@forAll` replaces a member, so nothing that is written in it ever runs. The run time refuses what the compiled text
 * shows for certain. This also sees a statement that uses no parameter, and a stub that destructures one.
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { forwardedIn, hasForAll, hasLegacyDecorators, otherHalfOf } from './members.js';
import { optionIn, optionsOn, showsAllOptions } from './options.js';
import { definitionOf, withoutTypes } from './origins.js';
import { isPlaceholder } from './placeholders.js';

type Node = TSESTree.Node;
type Member = TSESTree.MethodDefinition;
type MessageId = 'statement' | 'defaultValue' | 'argument' | 'order' | 'otherHalf';
type Settings = [{ experimentalDecorators?: boolean }?];

export const noCodeInStub: TSESLint.RuleModule<MessageId, Settings> = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow code in a @forAll stub, where it would never run' },
    schema: [
      {
        type: 'object',
        properties: { experimentalDecorators: { type: 'boolean' } },
        additionalProperties: false,
      },
    ],
    messages: {
      statement:
        "This never runs, because @forAll replaces {{name}}. Move it to a method of your own, and have that call the fan-out under another name, with the option 'to'.",
      otherHalf:
        "This never runs, because under experimentalDecorators @forAll replaces both the getter and the setter of {{name}}. Write both yourself, and have one use a fan-out under another name, with the option 'to'.",
      defaultValue:
        "This default is never used, because @forAll replaces {{name}}. Give it with the option 'args', which returns every argument, as in args: ([text, size = 12]) => [text, size].",
      argument:
        "The targets get the caller's arguments, not this, because @forAll replaces {{name}}. Change them with the option 'args'.",
      order:
        "The targets get the arguments in the caller's order, not this one, because @forAll replaces {{name}}. Reorder them with the option 'args'.",
    },
  },

  create(context) {
    const code = context.sourceCode;

    const isLegacy = context.options[0]?.experimentalDecorators ?? hasLegacyDecorators(context);

    function isStub(node: Node): node is Member {
      if (node.type !== 'MethodDefinition') return false;
      return hasForAll(code, node) || (isLegacy && hasForAll(code, otherHalfOf(code, node) ?? {}));
    }

    function report(node: Node, messageId: MessageId, stub: Member): void {
      context.report({
        node,
        messageId: hasForAll(code, stub) ? messageId : 'otherHalf',
        data: { name: code.getText(stub.key) },
      });
    }

    /** Where the stub declares the parameter that this names. */
    function parameterFor(argument: Node, stub: Member): Node | undefined {
      const node = withoutTypes(argument.type === 'SpreadElement' ? argument.argument : argument);
      const definition = definitionOf(code, node);
      return definition?.node === stub.value ? definition.name : undefined;
    }

    function checkArguments(call: TSESTree.CallExpression, stub: Member): void {
      const passed: Node[] = [];
      for (const argument of call.arguments) {
        const parameter = parameterFor(argument, stub);
        if (!parameter) report(argument, 'argument', stub);
        else if (!mayHaveArgs(stub) && passed.some((earlier) => isOutOfOrder(earlier, parameter, stub)))
          report(argument, 'order', stub);
        else passed.push(parameter);
      }
    }

    /** With `args`, a default or another order says what that option does. */
    function mayHaveArgs(stub: Member): boolean {
      return optionsOn(code, 'forAll', stub).some(
        (options) => !showsAllOptions(code, options) || optionIn(code, options, 'args'),
      );
    }

    return {
      MethodDefinition(stub) {
        if (!isStub(stub)) return;
        const statements = stub.value.body?.body ?? [];
        for (const call of statements.flatMap((node) => forwardedIn(code, node) ?? []))
          checkArguments(call, stub);
        const isParameter = (node: Node): boolean => parameterFor(node, stub) !== undefined;
        const others = statements.filter(
          (node) => node.type !== 'EmptyStatement' && !forwardedIn(code, node),
        );
        const written = others.filter((node) => node !== others.at(-1) || !isPlaceholder(node, isParameter));
        for (const statement of written) report(statement, 'statement', stub);
      },

      AssignmentPattern(pattern) {
        let node: Node = pattern.parent;
        while (/^(Property|RestElement|\w+Pattern)$/.test(node.type)) node = node.parent!;
        if (node.parent && isStub(node.parent) && !mayHaveArgs(node.parent))
          report(pattern.right, 'defaultValue', node.parent);
      },
    };
  },
};

/** The names within one destructured parameter may come in any order. */
function isOutOfOrder(earlier: Node, later: Node, stub: Member): boolean {
  const position = (name: Node): number =>
    stub.value.params.findIndex(({ range }) => name.range[0] < range[1]);
  return earlier === later || position(earlier) > position(later);
}
