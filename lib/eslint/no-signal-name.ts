/**
 * Nest calls its shutdown hooks with the name of a signal, such as `'SIGTERM'`. A `@multimethod` or an empty stub without
 * parameters reads as if it dropped that, but passes it on. A client's `shutdown(timeoutMs)` then takes it for a time-out.
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { classAndBases, forwardedIn, hasForAll, hasMultimethod, type Field } from './members.js';
import { optionIn, optionsOn, showsAllOptions } from './options.js';
import { isExport, nameOf, textOf, valueOf, type Code } from './origins.js';
import { alternativesOf } from './written-types.js';

type Node = TSESTree.Node;
type Member = TSESTree.MethodDefinition | Field;

const HOOKS = ['onApplicationShutdown', 'beforeApplicationShutdown'];

export const noSignalName: TSESLint.RuleModule<'signalName'> = {
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow a Nest shutdown hook that passes a signal's name on without declaring it",
    },
    schema: [],
    messages: {
      signalName:
        "Nest calls {{name}} with the name of a signal, such as 'SIGTERM', and the targets get that although the member declares no parameter for it. Add the option args: () => [], or declare the parameter if they should get it.",
    },
  },

  create(context) {
    const code = context.sourceCode;

    function check(member: Member): void {
      if (!HOOKS.includes(nameOf(code, member.key, member.computed) ?? '')) return;
      if (!passesUndeclared(code, member) || !goesToOtherName(code, member)) return;
      context.report({ node: member.key, messageId: 'signalName', data: { name: code.getText(member.key) } });
    }

    return { MethodDefinition: check, PropertyDefinition: check, AccessorProperty: check };
  },
};

/** A stub that says `forwarded()` drops what it does not declare. */
function passesUndeclared(code: Code, member: Member): boolean {
  if (member.type !== 'MethodDefinition') {
    return hasMultimethod(code, member) && !mayExpectName(code, member.typeAnnotation?.typeAnnotation);
  }
  const { params, body } = member.value;
  return (
    hasForAll(code, member) && params.length === 0 && !body?.body.some((node) => forwardedIn(code, node))
  );
}

/** Whether the member surely calls a method of another name, with its arguments unchanged. */
function goesToOtherName(code: Code, member: Member): boolean {
  // A base class in another file may have a `@composite` that gives `args`.
  const classes = classAndBases(code, member.parent.parent);
  if (!classes) return false;
  // A member's own options win over those of `@composite`.
  const given = [
    ...optionsOn(code, member.type === 'MethodDefinition' ? 'forAll' : 'multimethod', member),
    ...classes.flatMap((owner) => optionsOn(code, 'composite', owner)),
  ];
  if (!given.every((options) => showsAllOptions(code, options))) return false;
  const option = (name: string): Node | undefined =>
    given.map((options) => optionIn(code, options, name)).find(Boolean);

  const cancel = option('cancel');
  const cancelMayBeFunction = cancel && valueOf(code, cancel).type !== 'ObjectExpression';
  return option('to') !== undefined && !option('args') && !option('invoke') && !cancelMayBeFunction;
}

/** `() => void` does not. Nor does `Fanned<Client['shutdown']>`, whose parameters are not those of a hook. */
function mayExpectName(code: Code, written: TSESTree.TypeNode | undefined): boolean {
  const alternatives = written ? alternativesOf(code, written) : [];
  return alternatives.some((type) => {
    if (type.type === 'TSFunctionType') return type.params.length > 0;
    if (type.type === 'TSTypeReference' && isExport(code, 'Fanned', type.typeName)) {
      return mayExpectName(code, type.typeArguments?.params[0]);
    }
    if (type.type !== 'TSIndexedAccessType' || type.indexType.type !== 'TSLiteralType') return true;
    return HOOKS.includes(textOf(code, type.indexType.literal) ?? '');
  });
}
