/**
 * A `@forAll` getter gives an array by default. Under `experimentalDecorators` the compiler cannot tell a getter with a
 * setter from a lone setter, so it lets `get size(): number` through, and `size += 2` writes `'10,102'`.
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { forwardedIn, hasForAll, hasLegacyDecorators, otherHalfOf, type Decorated } from './members.js';
import { optionIn, optionsOn, showsAllOptions } from './options.js';
import { isSameType, mayAllowBothForms } from './written-types.js';

type Method = TSESTree.MethodDefinition;

export const noUndeclaredArray: TSESLint.RuleModule<'getter' | 'accessor'> = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a @forAll getter that gives an array, but declares one value' },
    schema: [],
    messages: {
      getter:
        "Reading {{name}} gives an array of every target's value, not the type that its setter takes. Add the option result: 'primary' for the first target's value, or declare an array on the getter alone.",
      accessor:
        "Reading {{name}} gives an array of every target's value, not the declared type. Add the option result: 'primary' for the first target's value.",
    },
  },

  create(context) {
    const code = context.sourceCode;

    /** Whether a read surely gives an array of values, each of which is what a write passes on. */
    function hasPlainOptions(halves: Decorated[], owner: Decorated): boolean {
      const own = halves.flatMap((half) => optionsOn(code, 'forAll', half));
      const defaults = optionsOn(code, 'composite', owner);
      if (![...own, ...defaults].every((options) => showsAllOptions(code, options))) return false;
      // Of these three, a getter or a setter inherits only `args`.
      return (
        !own.some((options) => ['result', 'args', 'invoke'].some((name) => optionIn(code, options, name))) &&
        !defaults.some((options) => optionIn(code, options, 'args'))
      );
    }

    /** Under standard decorators, a half without `@forAll` is the user's own, unless its body shows it to be a stub. */
    function areStubs(halves: Method[]): boolean {
      const isStub = (half: Method): boolean =>
        hasForAll(code, half) ||
        hasLegacyDecorators(context) ||
        (half.value.body?.body ?? []).every((statement) => forwardedIn(code, statement));
      return halves.some((half) => hasForAll(code, half)) && halves.every(isStub);
    }

    function declaresOneValue(getter: Method, setter: Method): boolean {
      const given = getter.value.returnType?.typeAnnotation;
      const taken = (setter.value.params[0] as TSESTree.Identifier | undefined)?.typeAnnotation
        ?.typeAnnotation;
      if (given && taken && !isSameType(code, given, taken)) return false;
      // A half without a type has that of the other.
      const type = given ?? taken;
      return type !== undefined && !mayAllowBothForms(code, type);
    }

    function report({ key }: Method | TSESTree.AccessorProperty, messageId: 'getter' | 'accessor'): void {
      context.report({ node: key, messageId, data: { name: code.getText(key) } });
    }

    return {
      MethodDefinition(getter) {
        const setter = getter.kind === 'get' && otherHalfOf(code, getter);
        if (!setter || !areStubs([getter, setter]) || !declaresOneValue(getter, setter)) return;
        if (hasPlainOptions([getter, setter], getter.parent.parent)) report(getter, 'getter');
      },

      // To legacy decorators, an `accessor` is a getter with a setter.
      AccessorProperty(field) {
        if (!hasForAll(code, field)) return;
        const type = field.typeAnnotation?.typeAnnotation;
        const isOneValue = type ? !mayAllowBothForms(code, type) : field.value?.type === 'Literal';
        if (isOneValue && hasPlainOptions([field], field.parent.parent)) report(field, 'accessor');
      },
    };
  },
};
