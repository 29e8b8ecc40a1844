/** Reading a type as it is written, without the compiler. */
import type { TSESTree } from '@typescript-eslint/utils';
import { definitionOf, type Code } from './origins.js';

type Type = TSESTree.TypeNode;

/** The types that take any array. */
const WIDE = ['any', 'unknown', 'object', 'Object', '{}'];
const LISTS = ['Array', 'ReadonlyArray', 'ArrayLike', 'Iterable'];

/** The members of a union, through the aliases in this file, and without `null` and `undefined`. */
export function alternativesOf(code: Code, type: Type, seen: Type[] = []): Type[] {
  if (type.type === 'TSUnionType') return type.types.flatMap((member) => alternativesOf(code, member, seen));
  if (type.type === 'TSNullKeyword' || type.type === 'TSUndefinedKeyword') return [];
  const alias = type.type === 'TSTypeReference' ? definitionOf(code, type.typeName)?.node : undefined;
  if (alias?.type !== 'TSTypeAliasDeclaration' || seen.includes(type)) return [type];
  return alternativesOf(code, alias.typeAnnotation, [...seen, type]);
}

export function isSameType(code: Code, one: Type, other: Type): boolean {
  const spelling = (type: Type): string =>
    alternativesOf(code, type)
      .map((member) => code.getText(member).replace(/\s/g, ''))
      .sort()
      .join();
  return spelling(one) === spelling(other);
}

/** Whether the type may allow both a value and an array of such values, as `number | number[]` and `unknown` do. */
export function mayAllowBothForms(code: Code, type: Type): boolean {
  const alternatives = alternativesOf(code, type);
  return alternatives.some((member) => {
    const item = itemOf(code, member);
    if (item) return alternatives.length > 1 || WIDE.includes(code.getText(item));
    return WIDE.includes(code.getText(member)) || isImportedGeneric(code, member);
  });
}

/** `T` from `T[]`, `readonly T[]`, `Array<T>` and the like. */
function itemOf(code: Code, type: Type): Type | undefined {
  if (type.type === 'TSArrayType') return type.elementType;
  if (type.type === 'TSTypeOperator' && type.operator === 'readonly')
    return itemOf(code, type.typeAnnotation!);
  const isList = type.type === 'TSTypeReference' && LISTS.includes(code.getText(type.typeName));
  return isList ? type.typeArguments?.params[0] : undefined;
}

/** Such as `Arrayable<number>`, whose meaning is in another file. */
function isImportedGeneric(code: Code, type: Type): boolean {
  if (type.type !== 'TSTypeReference' || !type.typeArguments) return false;
  return definitionOf(code, type.typeName)?.type === 'ImportBinding';
}
