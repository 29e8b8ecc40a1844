/** Questions about a class and its members that several rules ask. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { callTo, definitionOf, isExport, nameOf, type Code } from './origins.js';
import { expressionIn } from './placeholders.js';

type Node = TSESTree.Node;
type Method = TSESTree.MethodDefinition;
export type Field = TSESTree.PropertyDefinition | TSESTree.AccessorProperty;
type Class = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** Parsers without decorators leave the list out. */
export interface Decorated {
  readonly decorators?: TSESTree.Decorator[];
}

/** The calls of our decorator of this name on a class or a member. */
export function decoratorCalls(
  code: Code,
  name: string,
  { decorators = [] }: Decorated,
): TSESTree.CallExpression[] {
  return decorators.flatMap(({ expression }) => callTo(code, name, expression) ?? []);
}

export function hasForAll(code: Code, member: Decorated): boolean {
  return decoratorCalls(code, 'forAll', member).length > 0;
}

export function hasMultimethod(code: Code, field: Decorated): boolean {
  const isBare = field.decorators?.some(({ expression }) => isExport(code, 'multimethod', expression));
  return isBare || decoratorCalls(code, 'multimethod', field).length > 0;
}

/** A getter's setter, or a setter's getter. */
export function otherHalfOf(code: Code, half: Method): Method | undefined {
  const name = ({ key, computed }: Method): string => nameOf(code, key, computed) ?? `[${code.getText(key)}]`;
  return half.parent.body.find(
    (other): other is Method =>
      other.type === 'MethodDefinition' &&
      other.static === half.static &&
      [half.kind, other.kind].sort().join() === 'get,set' &&
      name(other) === name(half),
  );
}

export function forwardedIn(code: Code, statement: Node): TSESTree.CallExpression | undefined {
  const node = expressionIn(statement);
  return node?.type === 'CallExpression' && isExport(code, 'forwarded', node.callee) ? node : undefined;
}

/** The class and its base classes, nearest first. Gives `undefined` if one of them is not in this file. */
export function classAndBases(code: Code, start: Class, below: Class[] = []): Class[] | undefined {
  const classes = [...below, start];
  if (!start.superClass) return classes;
  const base = definitionOf(code, start.superClass)?.node;
  return base?.type === 'ClassDeclaration' && !classes.includes(base)
    ? classAndBases(code, base, classes)
    : undefined;
}

/** Whether the parser knows of `experimentalDecorators`, from a tsconfig or from its own options. */
export function hasLegacyDecorators({
  sourceCode,
  languageOptions,
}: Pick<TSESLint.RuleContext<string, []>, 'sourceCode' | 'languageOptions'>): boolean {
  return Boolean(
    sourceCode.parserServices?.experimentalDecorators ||
    languageOptions.parserOptions?.experimentalDecorators,
  );
}
