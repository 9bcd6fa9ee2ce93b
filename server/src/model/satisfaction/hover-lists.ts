/**
 * Satisfaction as a hover lists it. Telling `used` from `matches` follows values through the project, and a hover must
 * not wait for that where they reach most of it.
 */
import { uniqueBy } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { maxFollowedShapes, maxHoverMentions, smallProjectCharacters } from "../../base/limits.ts";
import { keyOf } from "../../syntax/nodes.ts";
import { memberSetOf } from "../index/member-sets.ts";
import { type Model, shapeFact } from "../model.ts";
import type { Shape } from "../shapes/shapes.ts";
import { viewsOf } from "../views.ts";
import type { Pair } from "./pairings.ts";
import { byDirectness, candidatesFor, candidatesOf, isDeclared, relationOf, satisfied } from "./satisfaction.ts";
import { reachOf } from "./value-flow.ts";

/** In the order in which they are listed. `fits` is `used` or `matches`. */
export const listedRelations = ["declared", "used", "matches", "fits"] as const;

export interface ListedPair {
  readonly model: Model;
  readonly pair: Pair;
  readonly relation: (typeof listedRelations)[number];
}

function isQuickToFollow(model: Model, sources: readonly Shape[]): boolean {
  const size = model.project.ownFiles().reduce((sum, { text }) => sum + text.length, 0);
  if (sources.length === 0 || size <= smallProjectCharacters) return true;
  return sources.length <= maxFollowedShapes && reachOf(model, sources, maxHoverMentions).isComplete;
}

function listedAmong(model: Model, candidates: readonly Pair[]): ListedPair[] {
  // An interface that requires nothing is only satisfied by use, so that has to be followed even to know who fits.
  const needsUse = (pair: Pair): boolean => memberSetOf(pair.target).required.size === 0 && !isDeclared(pair);
  const fitting = satisfied(candidates.filter((pair) => !needsUse(pair)));
  const concrete = [...fitting, ...candidates.filter(needsUse)].filter(({ source }) => source.kind !== "interface");
  const undeclared = concrete.filter((pair) => !isDeclared(pair));
  const isFollowed = isQuickToFollow(model, [...new Set(undeclared.map(({ source }) => source))]);
  const followed = new Set(isFollowed ? satisfied(undeclared) : []);
  relationOf.all([...followed]);
  return [...new Set([...fitting, ...followed])].map((pair) => ({
    model,
    pair,
    relation: followed.has(pair) || isDeclared(pair) ? relationOf(pair) : "fits",
  }));
}

function byRelation(a: ListedPair, b: ListedPair): number {
  return listedRelations.indexOf(a.relation) - listedRelations.indexOf(b.relation);
}

/** What satisfies an interface in every project that sees it: classes first, and named objects before the others. */
export const listedImplementersOf = fact((target: Shape): readonly ListedPair[] => {
  const rank = ({ pair: { source } }: ListedPair): number =>
    source.kind === "class" ? 0 : source.name.startsWith("(") ? 2 : 1;
  const all = viewsOf(target).flatMap(([view, counterpart]) => listedAmong(view, candidatesFor(view, [counterpart])));
  return uniqueBy(
    all.sort((a, b) => byRelation(a, b) || rank(a) - rank(b) || byDirectness(a.pair, b.pair)),
    ({ pair }) => keyOf(pair.source.node),
  );
});

/** What a class or object satisfies: the nearest declarations first, and of the rest the most demanding. */
export const listedInterfacesOf = shapeFact((model, source: Shape): readonly ListedPair[] => {
  const demands = ({ pair, relation }: ListedPair): number =>
    relation === "declared" ? 0 : memberSetOf(pair.target).required.size;
  return listedAmong(model, candidatesOf(model, source)).sort((a, b) => byRelation(a, b) || demands(b) - demands(a));
});
