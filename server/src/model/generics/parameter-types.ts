/** Which values are of a type parameter. */
import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { meaningOf } from "../index/symbols.ts";
import { type Model, batchedFact } from "../model.ts";
import { type TypeParameter, isSupplied } from "./type-parameters.ts";

/** These have the members of their argument. */
const memberPreserving = new Set(["Readonly", "Required", "Partial", "NonNullable"]);

/** The type parameter whose values a type stands for: `T` for `T`, `T | undefined`, `T & {}` and `Readonly<T>`. */
export const parameterBehind = batchedFact(({ project }, types: readonly Type[]) =>
  project.each(types, (type) => behind(project, type)),
);

function* behind(project: Project, type: Type): Query<TypeParameter | undefined> {
  if (type.isTypeParameter()) return project.ownDeclarations(yield* type.getSymbol.gen()).find(isSupplied);
  if (type.isUnionType()) {
    const present = yield* type.getNonNullableType.gen();
    return present.isUnionType() ? undefined : yield* behind(project, present);
  }
  if (type.isIntersectionType()) {
    const [only, ...others] = (yield* type.getTypes.gen()).filter((part) => part.isTypeParameter());
    return only && others.length === 0 ? yield* behind(project, only) : undefined;
  }
  if (!type.isMappedType() || !memberPreserving.has((yield* type.getAliasSymbol.gen())?.name ?? "")) return undefined;
  const [argument] = yield* type.getAliasTypeArguments.gen();
  return argument && (yield* behind(project, argument));
}

export const typeOfParameter = batchedFact(({ project }, parameters: readonly TypeParameter[]) =>
  project.each(parameters, (parameter) => project.checker.getTypeAtLocation.gen(parameter)),
);

export function mayBeValue(node: ts.Node): node is ts.Node {
  if (ts.isIdentifier(node)) {
    const { parent } = node;
    const isName = "name" in parent && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
    return !isName && !ts.isPartOfTypeNode(node);
  }
  const isResult = ts.isAccessExpression(node) || ts.isCallOrNewExpression(node) || ts.isAwaitExpression(node);
  return isResult || ts.isBindingPattern(node) || ts.isAssertionExpression(node) || ts.isThisExpression(node);
}

/** Those of the nodes whose type is a type parameter, each with it. */
export function valuesAmong(model: Model, nodes: readonly ts.Node[]): [ts.Node, TypeParameter][] {
  const types = model.project.typesAt(nodes);
  // Where a constraint is a union, the checker gives that for the type of a value whose member is read.
  const names = [...types].flatMap(([node, type]) => (type.isUnionType() && ts.isIdentifier(node) ? [node] : []));
  const declared = model.project.each(meaningOf.all(model, names), function* (variable) {
    return variable && (yield* model.project.checker.getTypeOfSymbol.gen(variable));
  });
  for (const [name, type] of zip(names, declared)) if (type) types.set(name, type);
  return zip([...types.keys()], parameterBehind.all(model, [...types.values()])).flatMap(([node, parameter]) =>
    parameter ? [[node, parameter]] : [],
  );
}
