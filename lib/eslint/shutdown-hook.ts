/**
 * Nest calls its shutdown hooks with the name of a signal, such as `'SIGTERM'`. A member without parameters reads as if
 * it dropped that, but passes it on. A client's `shutdown(timeoutMs)` then takes it for a time-out.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Field } from './members.js';
import { optionIn, optionsOn, showsAllOptions } from './options.js';
import { isExport, nameOf, textOf, valueOf, type Code } from './origins.js';
import { alternativesOf } from './written-types.js';

type Node = TSESTree.Node;

const HOOKS = ['onApplicationShutdown', 'beforeApplicationShutdown'];

/** Whether this stub or `@multimethod` is such a hook, and goes to another name with the arguments unchanged. */
export function passesSignalName(code: Code, member: TSESTree.MethodDefinition | Field): boolean {
  if (!HOOKS.includes(nameOf(code, member.key, member.computed) ?? '')) return false;
  const isStub = member.type === 'MethodDefinition';
  const expectsName = isStub
    ? member.value.params.length > 0
    : mayExpectName(code, member.typeAnnotation?.typeAnnotation);
  if (expectsName) return false;

  // A member's own options win over those of `@composite`.
  const given = [
    ...optionsOn(code, isStub ? 'forAll' : 'multimethod', member),
    ...optionsOn(code, 'composite', member.parent.parent),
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
