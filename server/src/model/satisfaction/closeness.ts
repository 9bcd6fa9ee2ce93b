/** Ranks the types that a user may want to compare one with, by member names alone. */
import { memberSetOf } from "../index/member-sets.ts";
import type { Model } from "../model.ts";
import { catalogOf } from "../shapes/catalog.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import { libraryInterfacesOf } from "../shapes/libraries.ts";
import type { Shape } from "../shapes/shapes.ts";

export interface Closeness {
  readonly other: Shape;
  /** How many of the names that the interface requires the implementer has. */
  readonly shared: number;
  readonly required: number;
}

function rank(others: Iterable<Shape>, pairWith: (other: Shape) => [source: Shape, target: Shape]): Closeness[] {
  const scored = [...others].map((other) => {
    const [source, target] = pairWith(other);
    const { required } = memberSetOf(target);
    const shared = [...required].filter((name) => memberSetOf(source).names.has(name)).length;
    const score = Number(ancestorsOf(source).has(target)) + shared / (required.size + 1);
    return { other, shared, required: required.size, score };
  });
  return scored.sort((a, b) => b.score - a.score);
}

export function closestInterfaces(model: Model, source: Shape): Closeness[] {
  const declared = [...ancestorsOf(source).keys()].filter(({ kind }) => kind === "interface");
  const targets = new Set([...declared, ...catalogOf(model).interfaces, ...libraryInterfacesOf(model).keys()]);
  targets.delete(source);
  memberSetOf.all([...targets]);
  return rank(targets, (target) => [source, target]);
}

export function closestImplementers(model: Model, target: Shape): Closeness[] {
  const sources = catalogOf(model).shapes.filter(({ kind }) => kind !== "interface");
  memberSetOf.all(sources);
  return rank(sources, (source) => [source, target]);
}
