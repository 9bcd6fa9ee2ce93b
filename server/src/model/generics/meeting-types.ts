/** The project's types that meet a constraint. */
import { SymbolFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import { isApparentName, memberSetOf } from "../index/member-sets.ts";
import { shapesWithMember } from "../index/shortlists.ts";
import { meaningOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { satisfactionsFor } from "../satisfaction/rankings.ts";
import { catalogOf, typeOfShape } from "../shapes/catalog.ts";
import type { Shape } from "../shapes/shapes.ts";
import { isClosed } from "./bounds.ts";
import type { TypeParameter } from "./type-parameters.ts";

/** `undefined` where the constraint requires no member, so that a list would say nothing. */
export function shapesMeeting(model: Model, parameter: TypeParameter): Shape[] | undefined {
  const { constraint } = parameter;
  if (!constraint) return undefined;
  const { project } = model;
  const wanted = project.checker.getTypeAtLocation(constraint);
  if (!wanted.isObjectType() && !wanted.isIntersectionType()) return undefined;
  if (!isClosed(constraint.getText(), parameter)) return satisfying(model, parameter);
  const required = wanted
    .getProperties()
    .flatMap(({ name, flags }) => (flags & SymbolFlags.Optional || isApparentName(name) ? [] : [name]));
  if (required[0] === undefined) return undefined;
  const shortlist = shapesWithMember(model, required[0]).filter((shape) =>
    required.every((name) => memberSetOf(shape).names.has(name)),
  );
  const types = typeOfShape.all(shortlist);
  const fits = project.each(types, (type) => project.checker.isTypeAssignableTo.gen(type, wanted));
  return zip(shortlist, types).flatMap(([shape, type], index) => (fits[index] && type !== wanted ? [shape] : []));
}

/** `Comparable<T>` is met by what satisfies `Comparable`, each with a type argument of its own. */
function satisfying(model: Model, { constraint }: TypeParameter): Shape[] | undefined {
  const name = constraint && referenceNameOf(constraint);
  const symbol = name && meaningOf(model, name);
  const target = symbol && catalogOf(model).ofSymbol(symbol);
  if (target?.kind !== "interface") return undefined;
  return (satisfactionsFor([target]).get(target) ?? []).map(({ source }) => source);
}
