/**
 * Satisfaction as a hover lists it. Telling `used` from `matches` follows values through the project, and a hover must
 * not wait for that where they reach most of it.
 */
import { uniqueBy } from "../../base/collections.ts";
import { keyOf } from "../../syntax/nodes.ts";
import { outlineOf } from "../index/member-sets.ts";
import { type Model, factAbout } from "../model.ts";
import { viewsOf } from "../shapes/catalog.ts";
import type { Shape } from "../shapes/shapes.ts";
import type { Pair } from "./pairings.ts";
import { candidatesFor, candidatesOf, isDeclared, relationOf, satisfied } from "./satisfaction.ts";
import { reachOf } from "./value-flow.ts";

/** In the order in which they are listed. `fits` is `used` or `matches`. */
export const standings = ["declared", "used", "matches", "fits"] as const;

export interface Standing {
  readonly model: Model;
  readonly pair: Pair;
  readonly standing: (typeof standings)[number];
}

/** In characters of source, and in nodes that may hold a value. */
const smallProject = 500_000;
const mostMentions = 3000;
const mostSources = 60;

function isQuickToFollow(model: Model, sources: readonly Shape[]): boolean {
  const size = model.project.ownFiles().reduce((sum, { text }) => sum + text.length, 0);
  if (sources.length === 0 || size <= smallProject) return true;
  return sources.length <= mostSources && reachOf(model, sources, mostMentions).isComplete;
}

function standingsAmong(model: Model, candidates: readonly Pair[]): Standing[] {
  // An interface that requires nothing is only satisfied by use, so that has to be followed even to know who fits.
  const needsUse = (pair: Pair): boolean =>
    outlineOf(model, pair.target).required.size === 0 && !isDeclared(model, pair);
  const fitting = satisfied(
    model,
    candidates.filter((pair) => !needsUse(pair)),
  );
  const concrete = [...fitting, ...candidates.filter(needsUse)].filter(({ source }) => source.kind !== "interface");
  const undeclared = concrete.filter((pair) => !isDeclared(model, pair));
  const isFollowed = isQuickToFollow(model, [...new Set(undeclared.map(({ source }) => source))]);
  const followed = new Set(isFollowed ? satisfied(model, undeclared) : []);
  relationOf.all(model, [...followed]);
  return [...new Set([...fitting, ...followed])].map((pair) => ({
    model,
    pair,
    standing: followed.has(pair) || isDeclared(model, pair) ? relationOf(model, pair) : "fits",
  }));
}

function byStanding(a: Standing, b: Standing): number {
  return standings.indexOf(a.standing) - standings.indexOf(b.standing);
}

/** What satisfies an interface in every project that sees it: classes first, and named objects before the others. */
export const standingsFor = factAbout((model, target: Shape): readonly Standing[] => {
  const rank = ({ pair: { source } }: Standing): number =>
    source.kind === "class" ? 0 : source.name.startsWith("(") ? 2 : 1;
  const all = viewsOf(model, target).flatMap(([view, twin]) => standingsAmong(view, candidatesFor(view, [twin])));
  return uniqueBy(
    all.sort((a, b) => byStanding(a, b) || rank(a) - rank(b)),
    ({ pair }) => keyOf(pair.source.node),
  );
});

/** What a class or object satisfies: the nearest declarations first, and of the rest the most demanding. */
export const standingsOf = factAbout((model, source: Shape): readonly Standing[] => {
  const demands = ({ pair, standing }: Standing): number =>
    standing === "declared" ? 0 : outlineOf(model, pair.target).required.size;
  return standingsAmong(model, candidatesOf(model, source)).sort((a, b) => byStanding(a, b) || demands(b) - demands(a));
});
