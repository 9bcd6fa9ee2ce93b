/** The type hierarchy: what the code declares, and what the compiler finds to be satisfied all the same. */
import { descendantsInProject } from "../model/index/descendants.ts";
import type { Model } from "../model/model.ts";
import { type Satisfaction, satisfactionsFor, satisfactionsOf } from "../model/satisfaction/rankings.ts";
import { heritageOfShape } from "../model/shapes/heritage.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { acrossProjects } from "../model/views.ts";
import type { Implementer, Named } from "./analysis.ts";
import { named, shapeKnownAs } from "./places.ts";

export function related(shape: Shape, tie: Pick<Satisfaction, "relation" | "typeArguments">): Implementer {
  return { ...named(shape), relation: tie.relation, typeArguments: tie.typeArguments };
}

function declared(shape: Shape): Implementer {
  return related(shape, { relation: "declared", typeArguments: [] });
}

function baseClassesOf(shape: Shape): Shape[] {
  return heritageOfShape(shape).links.flatMap(({ to }) => (to.kind === "class" ? [to] : []));
}

export function supertypes(model: Model, type: Named): Implementer[] {
  const shape = shapeKnownAs(model, type);
  if (!shape) return [];
  if (shape.library) return heritageOfShape(shape).links.map(({ to }) => declared(to));
  return [
    ...baseClassesOf(shape).map(declared),
    ...satisfactionsOf(model, shape).map((each) => related(each.target, each)),
  ];
}

export function subtypes(model: Model, type: Named): Implementer[] {
  const shape = shapeKnownAs(model, type);
  if (!shape) return [];
  if (shape.kind === "interface") {
    return (satisfactionsFor([shape]).get(shape) ?? []).map((each) => related(each.source, each));
  }
  const directHeirsOf = acrossProjects((base) =>
    descendantsInProject(base).filter((heir) => baseClassesOf(heir).includes(base)),
  );
  return directHeirsOf(shape).map(declared);
}
