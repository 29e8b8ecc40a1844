/** A field gives each instance an `undefined` of its own, which hides a member that `@composite` adds. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { decoratorCalls, hasMultimethod } from './members.js';
import { optionIn } from './options.js';
import { nameOf, textOf, valueOf } from './origins.js';

type Node = TSESTree.Node;

export const noHidingField: TSESLint.RuleModule<'hides'> = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a field that hides a member which @composite adds' },
    schema: [],
    messages: {
      hides:
        "This field hides the '{{name}}' that '{{option}}' adds, so the targets are never reached. Write 'declare {{name}}: …', or take the name out of the list.",
    },
  },

  create(context) {
    const code = context.sourceCode;

    function namesIn(list: Node | undefined): (string | undefined)[] {
      const node = list && valueOf(code, list);
      if (node?.type !== 'ArrayExpression') return [];
      return node.elements.flatMap((element) =>
        element?.type === 'SpreadElement' ? namesIn(element.argument) : [textOf(code, element ?? node)],
      );
    }

    function checkField(field: TSESTree.PropertyDefinition | TSESTree.AccessorProperty): void {
      const name = nameOf(code, field.key, field.computed);
      if (name === undefined || field.declare || field.static || field.value) return;
      if (hasMultimethod(code, field)) return;

      for (const call of decoratorCalls(code, 'composite', field.parent.parent)) {
        const [source, options] = call.arguments;
        // The collection's own name is never forwarded.
        if (!options || textOf(code, source) === name) continue;
        const option = ['properties', 'methods'].find((list) =>
          namesIn(optionIn(code, options, list)).includes(name),
        );
        if (option) context.report({ node: field.key, messageId: 'hides', data: { name, option } });
      }
    }

    return { PropertyDefinition: checkField, AccessorProperty: checkField };
  },
};
