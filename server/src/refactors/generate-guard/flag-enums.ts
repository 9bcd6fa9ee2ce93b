import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { referencesOf } from "../../model/index/references.ts";
import type { Model } from "../../model/model.ts";
import { outermost } from "../../syntax/expressions.ts";
import { descendants } from "../../syntax/nodes.ts";

const bitOperator = /^(?:<<|[|&^]=?)$/;

/** All the bits of an enum whose members are combined, so that its values include numbers that no member has. */
export function flagsMaskOf(model: Model, type: Type): number | undefined {
  const declarations = type.isUnionType()
    ? model.project.ownDeclarations(type.getSymbol()).filter(ts.isEnumDeclaration)
    : [];
  const values = type.isUnionType()
    ? type.getTypes().map((member) => (member.isNumberLiteralType() ? member.value : NaN))
    : [];
  if (!(type.flags & TypeFlags.EnumLike) || !values.every(Number.isInteger)) return undefined;
  const usesBits = (node: ts.Node): node is ts.Node =>
    ts.isBinaryExpression(node) && bitOperator.test(node.operatorToken.getText());
  const isCombined = (name: ts.Node): boolean =>
    ts.isPropertyAccessExpression(name.parent) && usesBits(outermost(name.parent).parent);
  // 1 and 2 alone are also how counting starts.
  const areBits = values.every((value) => (value & (value - 1)) === 0) && values.filter(Boolean).length > 2;
  const isFlags =
    areBits ||
    declarations.some(
      (each) => descendants(each, usesBits).length > 0 || referencesOf(model, each, isCombined).length > 0,
    );
  return isFlags ? values.reduce((mask, value) => mask | value, 0) : undefined;
}
