/** Who satisfies what. Member names shortlist; every "satisfies" comes from the checker. */
import type { Type } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { descendantsInProject } from "../index/descendants.ts";
import { hasRequiredNames, memberSetOf } from "../index/member-sets.ts";
import { interfacesNamedBy, shapesWithMember, shortlistFor, weakInterfacesOf } from "../index/shortlists.ts";
import { hasUnresolvedBase, mayBeUnresolved, unresolvedPartsOf } from "../index/unresolved.ts";
import { type Model, batchedShapeFact } from "../model.ts";
import { ancestorsOf, heritageOfShape } from "../shapes/heritage.ts";
import { libraryInterfacesOf } from "../shapes/libraries.ts";
import { type Shape, inShapeOrder, typeParametersOf } from "../shapes/shapes.ts";
import { acrossProjects } from "../views.ts";
import { conversionTo, conversionsOf, nearConversionsOf } from "./conversions.ts";
import { type Pair, type Pairing, pairOf, pairingOf } from "./pairings.ts";
import { probedClassName } from "./probes.ts";
import { fitsWithOwnThis } from "./this-types.ts";

/** In the order in which they are tried, and ranked. */
export const relations = ["declared", "used", "matches"] as const;
export type Relation = (typeof relations)[number];

export function isDeclared({ source, target }: Pair): boolean {
  return ancestorsOf(source).has(target);
}

/** Sorts a source that names the interface itself ahead of those that have it from a base. */
export function byDirectness(a: Pair, b: Pair): number {
  const isDirect = ({ source, target }: Pair): number => Number(ancestorsOf(source).get(target)?.from === source);
  return isDirect(b) - isDirect(a);
}

/** `unproven` fits only as far as the compiler can tell with a failed import. */
export type Fit = "fits" | "fails" | "unproven";

/** Whether the compiler accepts the pair. To call it satisfied, ask `fitOf`. */
export const isAccepted = batchedShapeFact((model, pairs: readonly Pair[]): boolean[] => {
  heritageOfShape.all(pairs.map(({ source }) => source));
  return zip(pairs, pairingOf.all(pairs)).map(
    ([pair, pairing]) => pairing?.fits === true || (isDeclared(pair) && fitsThroughBase(model, pair)),
  );
});

export const fitOf = batchedShapeFact((model, pairs: readonly Pair[]): Fit[] => {
  const accepted = zip(pairs, isAccepted.all(pairs)).map(
    ([pair, holds]) => holds || (isDeclared(pair) && fitsWithOwnThis(model, pair)),
  );
  const doubtful = pairs.flatMap((pair, index) => {
    const files = [pair.source, pair.target].flatMap((shape) => (shape.library ? [] : [shape.node.getSourceFile()]));
    const isDoubtful = accepted[index] && !isDeclared(pair) && mayBeUnresolved(model, files);
    return (isDoubtful && pairingOf(pair)) || [];
  });
  const unproven = new Set<Pairing | undefined>(
    [...groupBy(doubtful, ({ view }) => view)].flatMap(([view, group]) => restingOnUnresolved(view, group)),
  );
  const isUnproven = (pair: Pair): boolean =>
    unproven.has(pairingOf(pair)) || (!isDeclared(pair) && hasUnresolvedBase(pair.target));
  return pairs.map((pair, index) => (!accepted[index] ? "fails" : isUnproven(pair) ? "unproven" : "fits"));
});

/** Inference can miss type arguments that a chain of declarations spells out. Then each link of it must hold. */
function fitsThroughBase(model: Model, { source, target }: Pair): boolean {
  const base = ancestorsOf(source).get(target)?.from;
  const pairing = pairingOf(pairOf(source, target));
  if (!base || base === source || pairing?.view === model.project) return false;
  const holds = (from: Shape, to: Shape): boolean =>
    from.library || to.kind === "class" || fitOf(pairOf(from, to)) === "fits";
  return holds(base, target) && holds(source, base);
}

function restingOnUnresolved(view: Project, pairings: readonly Pairing[]): Pairing[] {
  const compared = view.each(pairings, function* ({ sourceType, targetType }): Query<readonly Type[]> {
    const wanted = yield* targetType.getProperties.gen();
    const names = new Set(wanted.map(({ name }) => name));
    const found = (yield* sourceType.getProperties.gen()).filter(({ name }) => names.has(name));
    return wanted.length > 0 ? yield* view.checker.getTypeOfSymbol.gen([...wanted, ...found]) : [];
  });
  const types = [...new Set(compared.flat())];
  const unresolved = new Map(zip(types, unresolvedPartsOf(view, types)));
  return pairings.filter((_, index) => compared[index]?.some((type) => unresolved.get(type) !== undefined));
}

/** The pairs that might hold for these interfaces. */
export function candidatesFor(model: Model, targets: readonly Shape[]): Pair[] {
  memberSetOf.all(targets);
  const having = (target: Shape): Shape[] => {
    const { names, required } = memberSetOf(target);
    return required.size > 0
      ? shortlistFor(model, target)
      : [...names].flatMap((name) => shapesWithMember(model, name));
  };
  return targets.flatMap((target) =>
    [...new Set([...descendantsInProject(target), ...having(target)])].flatMap((source) =>
      source === target ? [] : [pairOf(source, target)],
    ),
  );
}

/** The pairs that might hold for this class, object or interface, with libraries' interfaces too. */
export function candidatesOf(model: Model, source: Shape): Pair[] {
  const own = inShapeOrder([...interfacesNamedBy(source), ...weakInterfacesOf(model)]);
  const known = [...own, ...libraryInterfacesOf(model).keys()];
  memberSetOf.all(known);
  const { names } = memberSetOf(source);
  const mayFit = (target: Shape): boolean => {
    const memberSet = memberSetOf(target);
    return memberSet.required.size > 0
      ? hasRequiredNames(source, target)
      : [...memberSet.names].some((name) => names.has(name));
  };
  const targets = new Set([...ancestorsOf(source).keys(), ...known.filter(mayFit)]);
  return [...targets]
    .filter((target) => target.kind === "interface" && target !== source)
    .map((target) => pairOf(source, target));
}

/** The candidates that hold. An interface that requires nothing is only satisfied where the code says or does so. */
export function satisfied(candidates: readonly Pair[]): Pair[] {
  const needsUse = (pair: Pair): boolean => memberSetOf(pair.target).required.size === 0 && !isDeclared(pair);
  heritageOfShape.all(candidates.map(({ source }) => source));
  conversionsOf.all(candidates.filter(needsUse).map(({ source }) => source));
  const eligible = candidates.filter((pair) => !needsUse(pair) || conversionTo(pair.source, pair.target));
  const failing = zip(eligible, fitOf.all(eligible)).flatMap(([pair, fit]) => (fit === "fails" ? [pair] : []));
  const byInstance = new Set(satisfiedByInstance(failing));
  return eligible.filter((pair) => fitOf(pair) === "fits" || byInstance.has(pair));
}

/** `Stack<T>` does not fit what only `Stack<string>` does, yet it implements it once such a value is used as it. */
export function satisfiedByInstance(failing: readonly Pair[]): Pair[] {
  const generic = failing.filter(
    (pair) =>
      pair.source.kind === "class" &&
      typeParametersOf(pair.source).length > 0 &&
      !isDeclared(pair) &&
      hasRequiredNames(pair.source, pair.target),
  );
  return zip(generic, nearConversionsOf.all(generic)).flatMap(([pair, uses]) => (uses.length > 0 ? [pair] : []));
}

/** For pairs that hold. Telling `used` from `matches` follows values through the project, so ask only when needed. */
export const relationOf = batchedShapeFact((_model, pairs: readonly Pair[]): Relation[] => {
  conversionsOf.all(pairs.flatMap((pair) => (isDeclared(pair) ? [] : [pair.source])));
  return pairs.map((pair) => {
    if (isDeclared(pair)) return "declared";
    return conversionTo(pair.source, pair.target) ? "used" : "matches";
  });
});

export const typeArgumentTextsOf = batchedShapeFact((_model, pairs: readonly Pair[]): string[][] => {
  const pairings = pairingOf.all(pairs).map((pairing) => (pairing?.fits ? pairing : undefined));
  const texts = new Map<Type, string>();
  for (const view of new Set(pairings.flatMap((pairing) => pairing?.view ?? []))) {
    const types = [...new Set(pairings.flatMap((pairing) => (pairing?.view === view ? pairing.typeArguments : [])))];
    for (const [type, text] of view.zip(types, (type) => view.checker.typeToString.gen(type))) texts.set(type, text);
  }
  return zip(pairs, pairings).map(([{ source }, pairing]) =>
    (pairing?.typeArguments ?? []).flatMap(
      (type) => texts.get(type)?.replaceAll(probedClassName, () => source.name) ?? [],
    ),
  );
});

/** The classes and objects of the project that satisfy an interface. */
export function implementersInProject(target: Shape): Shape[] {
  const candidates = candidatesFor(target.model, [target]).filter(({ source }) => source.kind !== "interface");
  return satisfied(candidates).map(({ source }) => source);
}

/** The same in the whole workspace. */
export const implementersOf = acrossProjects(implementersInProject);
