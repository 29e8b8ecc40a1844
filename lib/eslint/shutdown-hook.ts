/**
 * Nest calls its shutdown hooks with the name of a signal, such as `'SIGTERM'`. A stub without parameters reads as if
 * it dropped that, but passes it on. A client's `shutdown(timeoutMs)` then takes it for a time-out.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import { optionIn, optionsOn, showsAllOptions } from './options.js';
import { nameOf, valueOf, type Code } from './origins.js';

type Node = TSESTree.Node;

const HOOKS = ['onApplicationShutdown', 'beforeApplicationShutdown'];

/** Whether this is such a stub, which goes to a method of another name with the arguments unchanged. */
export function passesSignalName(code: Code, stub: TSESTree.MethodDefinition): boolean {
  if (!HOOKS.includes(nameOf(code, stub.key, stub.computed) ?? '') || stub.value.params.length > 0)
    return false;

  // A member's own options win over those of `@composite`.
  const given = [...optionsOn(code, 'forAll', stub), ...optionsOn(code, 'composite', stub.parent.parent)];
  if (!given.every((options) => showsAllOptions(code, options))) return false;
  const option = (name: string): Node | undefined =>
    given.map((options) => optionIn(code, options, name)).find(Boolean);

  const cancel = option('cancel');
  const cancelMayBeFunction = cancel && valueOf(code, cancel).type !== 'ObjectExpression';
  return option('to') !== undefined && !option('args') && !option('invoke') && !cancelMayBeFunction;
}
