/** Satisfaction as it is listed: over every project that sees the shape, each entry once, the closest ties first. */
import { addTo, groupBy, uniqueBy, zip } from "../../base/collections.ts";
import { keyOf } from "../../syntax/nodes.ts";
import { memberSetOf } from "../index/member-sets.ts";
import type { Model } from "../model.ts";
import type { Shape } from "../shapes/shapes.ts";
import { viewsOf } from "../views.ts";
import type { Pair } from "./pairings.ts";
import {
  type Relation,
  byDirectness,
  candidatesFor,
  candidatesOf,
  fitOf,
  isDeclared,
  relationOf,
  relations,
  satisfied,
  typeArgumentTextsOf,
} from "./satisfaction.ts";

export interface Satisfaction extends Pair {
  readonly relation: Relation;
  readonly typeArguments: readonly string[];
}

function describe(pairs: readonly Pair[]): Satisfaction[] {
  typeArgumentTextsOf.all(pairs);
  return zip(pairs, relationOf.all(pairs)).map(([pair, relation]) => ({
    ...pair,
    relation,
    typeArguments: typeArgumentTextsOf(pair),
  }));
}

const kindOrder = ["class", "object", "interface"];

function byRelation(a: Satisfaction, b: Satisfaction): number {
  return relations.indexOf(a.relation) - relations.indexOf(b.relation);
}

/** The classes, objects and interfaces that satisfy each of these interfaces. */
export function satisfactionsFor(targets: readonly Shape[]): Map<Shape, Satisfaction[]> {
  const views = targets.flatMap((target) =>
    viewsOf(target).map(([view, counterpart]) => ({ view, counterpart, target })),
  );
  const found = new Map<Shape, Satisfaction[]>();
  for (const [view, group] of groupBy(views, (each) => each.view)) {
    const original = new Map(group.map(({ counterpart, target }) => [counterpart, target]));
    for (const each of describe(satisfied(candidatesFor(view, [...original.keys()])))) {
      addTo(found, original.get(each.target) ?? each.target, each);
    }
  }
  const ranked = (all: Satisfaction[]): Satisfaction[] =>
    uniqueBy(
      all.sort(
        (a, b) =>
          byRelation(a, b) || kindOrder.indexOf(a.source.kind) - kindOrder.indexOf(b.source.kind) || byDirectness(a, b),
      ),
      ({ source }) => keyOf(source.node),
    );
  return new Map(targets.map((target) => [target, ranked(found.get(target) ?? [])]));
}

/** What a class or object satisfies: what it declares, then the most demanding. */
export function interfacesOf(model: Model, source: Shape): Pair[] {
  const demands = ({ target }: Pair): number => memberSetOf(target).required.size;
  const pairs = satisfied(candidatesOf(model, source));
  return [
    ...pairs.filter((pair) => isDeclared(pair)),
    ...pairs.filter((pair) => !isDeclared(pair)).sort((a, b) => demands(b) - demands(a)),
  ];
}

export function satisfactionsOf(model: Model, source: Shape): Satisfaction[] {
  return describe(interfacesOf(model, source)).sort(byRelation);
}

/** The types that fit an interface only as far as a failed import lets the compiler tell. */
export function unprovenFor(model: Model, target: Shape): Shape[] {
  if (memberSetOf(target).required.size === 0) return [];
  const candidates = candidatesFor(model, [target]);
  return zip(candidates, fitOf.all(candidates)).flatMap(([{ source }, fit]) => (fit === "unproven" ? [source] : []));
}
