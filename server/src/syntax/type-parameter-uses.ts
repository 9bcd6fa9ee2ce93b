import * as ts from "typescript/ast";
import { ancestry, contains, identifiersIn } from "./nodes.ts";

/** The references to a type parameter in its declaration, leaving out those to an inner one of the same name. */
export function usesOfTypeParameter(parameter: ts.TypeParameterDeclaration): ts.TypeReferenceNode[] {
  const owner = parameter.parent;
  const named = identifiersIn(owner, parameter.name.text);
  const rivals = named.flatMap(({ parent }) =>
    ts.isTypeParameterDeclaration(parent) && parent !== parameter && parent.name.text === parameter.name.text
      ? [scopeOf(parent)]
      : [],
  );
  return named
    .map(({ parent }) => parent)
    .filter(ts.isTypeReferenceNode)
    .filter((use) => !rivals.some((scope) => contains(scope, use)));
}

function scopeOf({ parent }: ts.TypeParameterDeclaration): ts.Node {
  return (ts.isInferTypeNode(parent) && [...ancestry(parent)].find(ts.isConditionalTypeNode)) || parent;
}
