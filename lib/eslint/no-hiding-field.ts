/** A field gives each instance a property of its own, which hides a member that `@composite` adds. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { decoratorCalls, hasMultimethod, lineageOf, type Class, type Field } from './members.js';
import { optionIn } from './options.js';
import { nameOf, textOf, valueOf, type Code } from './origins.js';

type Node = TSESTree.Node;
type List = 'properties' | 'methods';
type MessageId = 'hides' | 'value' | 'parameter';

/** The compiler's `ScriptTarget.ES2022`, from which it defines fields by default. */
const ES2022 = 9;

export const noHidingField: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a field that hides a member which @composite adds' },
    schema: [],
    messages: {
      hides:
        "This field hides the '{{name}}' that '{{option}}' adds, so the targets are never reached. Write 'declare {{name}}: …', or take the name out of the list if the targets should not get it.",
      value:
        "This field hides the '{{name}}' that 'properties' adds, so the targets are never reached. Write 'declare {{name}}: …', and assign its value in the constructor, once the collection has its targets.",
      parameter:
        "This parameter makes a field, which hides the '{{name}}' that 'properties' adds, so the targets are never reached. Write 'declare {{name}}: …' and a plain parameter, and assign it in the constructor, once the collection has its targets.",
    },
  },

  create(context) {
    const code = context.sourceCode;

    const adds = (owner: Class, list: List, name: string): boolean =>
      lineageOf(code, owner).some((ancestor) => namesAddedTo(code, ancestor, list).includes(name));

    function checkField(field: Field): void {
      const name = nameOf(code, field.key, field.computed);
      if (name === undefined || field.declare || field.static || hasMultimethod(code, field)) return;
      const owner = field.parent.parent;
      // With a value, a field that has the name of a method is an override.
      const lists: List[] = field.value ? ['properties'] : ['properties', 'methods'];
      const option = lists.find((list) => adds(owner, list, name));
      if (!option) return;
      // `declare` can replace a field without a value beside the list at no cost, so that one is always reported.
      const isBareBesideList = !field.value && namesAddedTo(code, owner, option).includes(name);
      if (field.type === 'PropertyDefinition' && assignsFields(code) && !isBareBesideList) return;
      context.report({ node: field.key, messageId: field.value ? 'value' : 'hides', data: { name, option } });
    }

    function checkParameter({ parameter, parent }: TSESTree.TSParameterProperty): void {
      const node = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
      const { name } = node;
      const owner = (parent.parent as TSESTree.MethodDefinition).parent.parent;
      if (adds(owner, 'properties', name) && !assignsFields(code)) {
        context.report({ node, messageId: 'parameter', data: { name } });
      }
    }

    return {
      PropertyDefinition: checkField,
      AccessorProperty: checkField,
      TSParameterProperty: checkParameter,
    };
  },
};

/** Whether ESLint has a tsconfig under which a field's value is assigned, and so goes through the added setter. */
function assignsFields(code: Code): boolean {
  const { useDefineForClassFields, target = ES2022 } =
    code.parserServices?.program?.getCompilerOptions() ?? {};
  return !(useDefineForClassFields ?? Number(target) >= ES2022);
}

/** A class in place of the list gives none: no name can be taken out of it, so a field there is an override. */
function namesAddedTo(code: Code, owner: Class, list: List): (string | undefined)[] {
  return decoratorCalls(code, 'composite', owner).flatMap(({ arguments: [source, options] }) => {
    const given = options && optionIn(code, options, list);
    // The collection's own name is never forwarded.
    return given ? namesIn(code, given).filter((name) => name !== textOf(code, source)) : [];
  });
}

function namesIn(code: Code, list: Node): (string | undefined)[] {
  const node = valueOf(code, list);
  if (node.type !== 'ArrayExpression') return [];
  return node.elements.flatMap((element) =>
    element?.type === 'SpreadElement' ? namesIn(code, element.argument) : [textOf(code, element ?? node)],
  );
}
