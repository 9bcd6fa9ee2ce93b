/** Questions about a type as it is written. */
import * as ts from "typescript/ast";
import { skipParentheses } from "./expressions.ts";

/** The last name of a type reference or heritage element: `B` in `A.B<C>`. */
export function referenceNameOf(type: ts.Node): ts.Node | undefined {
  let name: ts.Node | undefined;
  if (ts.isTypeReferenceNode(type)) name = type.typeName;
  else if (ts.isExpressionWithTypeArguments(type)) name = type.expression;
  else if (ts.isImportTypeNode(type)) name = type.qualifier;
  if (name && ts.isQualifiedName(name)) return name.right;
  if (name && ts.isPropertyAccessExpression(name)) return name.name;
  return name && ts.isIdentifier(name) ? name : undefined;
}

export function typeArgumentsOf(type: ts.Node): readonly ts.TypeNode[] {
  const takes = ts.isTypeReferenceNode(type) || ts.isExpressionWithTypeArguments(type) || ts.isImportTypeNode(type);
  return (takes && type.typeArguments) || [];
}

export function isAnyType({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.AnyKeyword;
}

/** `any` or `unknown`. */
export function isTopType(node: ts.Node): node is ts.KeywordTypeNode {
  return node.kind === ts.SyntaxKind.AnyKeyword || node.kind === ts.SyntaxKind.UnknownKeyword;
}

/** The parts of a union type other than `null` and `undefined`. */
export function presentTypesOf(type: ts.Node): ts.Node[] {
  const node = skipParentheses(type);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(presentTypesOf);
  const isNull = ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
  return isNull || node.kind === ts.SyntaxKind.UndefinedKeyword ? [] : [node];
}

export function heritageOf(
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  token?: ts.SyntaxKind.ExtendsKeyword | ts.SyntaxKind.ImplementsKeyword,
): ts.Node[] {
  const clauses = (node.heritageClauses ?? []).filter((clause) => token === undefined || clause.token === token);
  return clauses.flatMap((clause) => [...clause.types]);
}

export function constituentsOf(type: ts.Node): ts.Node[] {
  const node = skipParentheses(type);
  return ts.isIntersectionTypeNode(node) ? node.types.flatMap(constituentsOf) : [node];
}
