/** An error names types by their bare names, and cuts long ones short. This finds the types that it means. */
import * as ts from "typescript/ast";
import { type Signature, type Type, TypeFormatFlags } from "typescript/sync";
import { isDefined } from "../../base/collections.ts";
import { maxNearbyDepth, maxNearbyTypes } from "../../base/limits.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { ancestry } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import { meaningOf } from "../index/symbols.ts";
import { type Model, factAbout } from "../model.ts";
import { type Bound, boundOf, tidy } from "./bounds.ts";
import type { Complaint } from "./complaints.ts";
import { typeOfParameter } from "./parameter-types.ts";
import { type TypeParameter, declaredBy, parameterNamed } from "./type-parameters.ts";
import { namesIn, withNames } from "./type-text.ts";

export function boundNamed(model: Model, { node }: Complaint, text: string, at: TypeParameter): Bound {
  const { project } = model;
  const sibling = parameterNamed(text, node);
  if (sibling) return { code: text, type: typeOfParameter(model, sibling) };
  const unplaced = new Set(
    namesIn(text).filter((name) => ts.stringToToken(name) === undefined && !parameterNamed(name, node)),
  );
  const placed = new Map<string, Bound>();
  for (const layer of layersAround(model, node)) {
    for (const [type, printed] of layer) {
      if (printed === text) return boundOf(project, type, at);
      const head = /^[\p{ID_Continue}$]+(?=<|$)/u.exec(printed)?.[0];
      if (head !== undefined && !type.isTypeParameter() && unplaced.delete(head))
        placed.set(head, boundOf(project, type, at));
    }
  }
  return {
    code: tidy(withNames(text, (name) => placed.get(name)?.code.replace(/<.*/s, ""))),
    origins: [...placed.values()].flatMap(({ origins }) => origins ?? []),
  };
}

/** The types at a node, then those that they are made of, and so on, each as an error would print it. */
function* layersAround(model: Model, node: ts.Node): Generator<[Type, string][]> {
  const { project } = model;
  const seen = new Set<Type>();
  let types = typesAround(model, node);
  for (let depth = 0; depth < maxNearbyDepth && types.length > 0; depth++) {
    const layer = [...new Set(types)].filter((type) => !seen.has(type)).slice(0, maxNearbyTypes);
    for (const type of layer) seen.add(type);
    const flags = TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | TypeFormatFlags.AllowUniqueESSymbolType;
    yield project.zip(layer, (type) => project.checker.typeToString.gen(type, undefined, flags));
    types = project.each(layer, (type) => partsOf(project, type)).flat();
  }
}

const typesAround = factAbout((model, node: ts.Node): Type[] => {
  const { project } = model;
  const near = [...ancestry(node)].slice(0, 3).filter((each) => !ts.isSourceFile(each));
  const returned = ts.isReturnStatement(node.parent) ? node.parent : node;
  const values = [...near, returned].flatMap((each) => {
    if (ts.isReturnStatement(each)) return each.expression ?? [];
    if (ts.isBinaryExpression(each)) return [each.right];
    return (ts.hasInitializer(each) && each.initializer) || each;
  });
  const callees = near.filter(ts.isCallOrNewExpression).map(({ expression }) => expression);
  const constraints = near
    .flatMap((each) => referenceNameOf(each) ?? [])
    .flatMap((name) => project.declarations(meaningOf(model, name)))
    .flatMap((declaration) => declaredBy(declaration).flatMap(({ constraint }) => constraint ?? []));
  const contextual = project.each(values.filter(ts.isExpression), (each) =>
    project.checker.getContextualType.gen(each),
  );
  const written = near.flatMap((each) => (ts.isTypeParameterDeclaration(each) && each.constraint) || []);
  const direct = project.typesAt([...constraints, ...written, ...callees, ...values, ...near]);
  return [...contextual.filter(isDefined), ...direct.values()];
});

function* partsOf(project: Project, type: Type): Query<Type[]> {
  const { checker } = project;
  const parts = [...(yield* type.getAliasTypeArguments.gen())];
  if (type.isUnionType() || type.isIntersectionType()) return [...parts, ...(yield* type.getTypes.gen())];
  if (type.isTypeParameter()) return [yield* type.getConstraint.gen()].filter(isDefined);
  if (type.isIndexType()) return [yield* type.getTarget.gen()];
  if (type.isIndexedAccessType()) return [yield* type.getObjectType.gen(), yield* type.getIndexType.gen()];
  if (type.isTypeReference()) return [...parts, ...(yield* checker.getTypeArguments.gen(type))];
  if (!type.isObjectType()) return parts;
  for (const signature of yield* type.getCallSignatures.gen()) parts.push(...(yield* typesIn(project, signature)));
  const members = (yield* type.getProperties.gen()).slice(0, 12);
  return [...parts, ...(members.length > 0 ? yield* checker.getTypeOfSymbol.gen(members) : [])];
}

function* typesIn({ checker }: Project, signature: Signature): Query<Type[]> {
  const parameters = yield* signature.getParameters.gen();
  return [
    ...(yield* signature.getTypeParameters.gen()),
    ...(parameters.length > 0 ? yield* checker.getTypeOfSymbol.gen(parameters) : []),
    yield* signature.getReturnType.gen(),
  ];
}
