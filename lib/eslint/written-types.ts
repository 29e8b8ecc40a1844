/** Reading a type as it is written, without the compiler. */
import type { TSESTree } from '@typescript-eslint/utils';
import { definitionOf, type Code } from './origins.js';

type Type = TSESTree.TypeNode;

/** The members of a union, through the aliases in this file, and without `null` and `undefined`. */
export function alternativesOf(code: Code, type: Type, seen: Type[] = []): Type[] {
  if (type.type === 'TSUnionType') return type.types.flatMap((member) => alternativesOf(code, member, seen));
  if (type.type === 'TSNullKeyword' || type.type === 'TSUndefinedKeyword') return [];
  const alias = type.type === 'TSTypeReference' ? definitionOf(code, type.typeName, 'type')?.node : undefined;
  if (alias?.type !== 'TSTypeAliasDeclaration' || seen.includes(type)) return [type];
  return alternativesOf(code, alias.typeAnnotation, [...seen, type]);
}
