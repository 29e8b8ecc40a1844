/** Where an expression comes from, as far as one file shows it. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

type Node = TSESTree.Node;
export type Code = Readonly<TSESLint.SourceCode>;

const PACKAGE = 'forall-decorators';

/** `x` from `x as T`, `x satisfies T`, `<T>x` or `x!`. */
export function withoutTypes(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
      return withoutTypes(node.expression);
    default:
      return node;
  }
}

/** A type and a value may share a name, so `meaning` says which is wanted. An import may be either. */
export function definitionOf(
  code: Code,
  node: Node,
  meaning: 'value' | 'type' = 'value',
): TSESLint.Scope.Definition | undefined {
  if (node.type !== 'Identifier') return undefined;
  for (let scope: TSESLint.Scope.Scope | null = code.getScope(node); scope; scope = scope.upper) {
    const definitions = scope.set.get(node.name)?.defs ?? [];
    // Overloads come before a function's body.
    const found = definitions.findLast(
      ({ type }) => type === 'ImportBinding' || (type === 'Type') === (meaning === 'type'),
    );
    if (found) return found;
  }
  return undefined;
}

/** The expression itself, or what it was set to if it names a `const`. */
export function valueOf(code: Code, expression: Node, seen: Node[] = []): Node {
  const node = withoutTypes(expression);
  const declarator = definitionOf(code, node)?.node;
  if (declarator?.type !== 'VariableDeclarator' || declarator.parent.kind !== 'const') return node;
  if (declarator.id.type !== 'Identifier' || !declarator.init || seen.includes(declarator)) return node;
  return valueOf(code, declarator.init, [...seen, declarator]);
}

export function textOf(code: Code, expression: Node): string | undefined {
  const node = valueOf(code, expression);
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0].value.raw;
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The name in `a.name`, `a['name']`, `{ name: … }` or a class's `name: …`. */
export function nameOf(code: Code, key: Node, isComputed: boolean): string | undefined {
  return key.type === 'Identifier' && !isComputed ? key.name : textOf(code, key);
}

/** The call to our export of this name that the expression stands for, through any `const` or function in the file. */
export function callTo(
  code: Code,
  name: string,
  expression: Node,
  seen: Node[] = [],
): TSESTree.CallExpression | undefined {
  const node = valueOf(code, expression);
  if (node.type !== 'CallExpression' || seen.includes(node)) return undefined;
  if (isExport(code, name, node.callee)) return node;
  const returned = returnedBy(code, node.callee);
  return returned && callTo(code, name, returned, [...seen, node]);
}

/** What a function in the same file returns at its end. */
function returnedBy(code: Code, callee: Node): Node | undefined {
  const value = valueOf(code, callee);
  const definition = definitionOf(code, value);
  const node = definition?.type === 'FunctionName' ? definition.node : value;
  if (!/^(ArrowFunctionExpression|FunctionExpression|FunctionDeclaration)$/.test(node.type)) return undefined;
  const { body } = node as TSESTree.ArrowFunctionExpression;
  if (body.type !== 'BlockStatement') return body;
  const last = body.body.at(-1);
  return (last?.type === 'ReturnStatement' && last.argument) || undefined;
}

export function isExport(code: Code, name: string, expression: Node): boolean {
  const node = valueOf(code, expression);
  if (node.type === 'MemberExpression') {
    const isNamespace = ourImportOf(code, valueOf(code, node.object))?.type === 'ImportNamespaceSpecifier';
    return isNamespace && nameOf(code, node.property, node.computed) === name;
  }
  const specifier = ourImportOf(code, node);
  return specifier?.type === 'ImportSpecifier' && nameOf(code, specifier.imported, false) === name;
}

function ourImportOf(code: Code, node: Node): Node | undefined {
  const specifier = definitionOf(code, node)?.node;
  const declaration = specifier?.parent;
  return declaration?.type === 'ImportDeclaration' && declaration.source.value === PACKAGE
    ? specifier
    : undefined;
}
