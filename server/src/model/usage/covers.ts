/** Existing interfaces that could stand in for a larger type, given what is used of it. */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { maxCoverCandidates } from "../../base/limits.ts";
import { isPrivate } from "../../syntax/declarations.ts";
import { isAnyType } from "../../syntax/type-nodes.ts";
import { memberSetOf } from "../index/member-sets.ts";
import { interfacesNamedBy } from "../index/shortlists.ts";
import type { Model } from "../model.ts";
import { type Pair, pairOf, pairingOf } from "../satisfaction/pairings.ts";
import { fitOf, isDeclared } from "../satisfaction/satisfaction.ts";
import { verdictsOf } from "../satisfaction/verdicts.ts";
import { typeOfShape } from "../shapes/catalog.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import type { Shape } from "../shapes/shapes.ts";
import { typeHas } from "../shapes/type-contents.ts";
import { isTestFile } from "../surface/file-roles.ts";
import { isStripped } from "../surface/public-api.ts";
import { packageOf } from "../surface/published.ts";

export interface Wish {
  readonly whole: Shape;
  /** The checker's names of the members that are used. */
  readonly needs: ReadonlySet<string>;
  /** Where the interface would be named. */
  readonly at: ts.Node;
}

/**
 * For each wish, the smallest of the project's interfaces that the whole satisfies and that has the needed members with
 * their types intact. Of an interface, only a smaller one counts.
 */
export function coversFor(model: Model, wishes: readonly Wish[]): (Shape | undefined)[] {
  interfacesNamedBy.all(wishes.map(({ whole }) => whole));
  const candidates = wishes.map((wish) => candidatesFor(model, wish));
  const fitting = new Set(
    zip(candidates.flat(), fitOf.all(candidates.flat())).flatMap(([pair, fit]) =>
      fit === "fits" && !standsForClass(pair.target) ? [pair] : [],
    ),
  );
  verdictsOf.all([...fitting]);
  return zip(wishes, candidates).map(
    ([{ needs }, pairs]) => pairs.find((pair) => fitting.has(pair) && keepsTypes(pair, needs))?.target,
  );
}

function candidatesFor(model: Model, { whole, needs, at }: Wish): Pair[] {
  const { names } = memberSetOf(whole);
  const isCandidate = (other: Shape): boolean => {
    const theirs = memberSetOf(other).names;
    const shared = [...theirs].filter((name) => names.has(name)).length;
    const isSmaller = whole.kind !== "interface" || shared < names.size;
    // One that is mostly optional members which the whole lacks fits it by accident.
    const isAkin = 2 * shared >= theirs.size || ancestorsOf(whole).has(other);
    return isSmaller && [...needs].every((name) => theirs.has(name)) && isAkin && isInReach(model, whole, other, at);
  };
  const cost = (other: Shape): number =>
    memberSetOf(other).names.size +
    (ancestorsOf(whole).has(other) ? 0 : 0.5) +
    (other.node.getSourceFile() === at.getSourceFile() ? 0 : 0.25);
  const found = interfacesNamedBy(whole)
    .filter(isCandidate)
    .sort((a, b) => cost(a) - cost(b));
  return found.slice(0, needs.size > 0 ? maxCoverCandidates : 0).map((other) => pairOf(whole, other));
}

/** An alias of a class, or an interface that extends one, asks for no less than the class does. */
export function standsForClass(shape: Shape): boolean {
  const isClass = ({ kind }: Shape): boolean => kind === "class";
  if (!ts.isTypeAliasDeclaration(shape.node)) return [...ancestorsOf(shape).keys()].some(isClass);
  const type = typeOfShape(shape);
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  return parts.some((part) => ((part.getSymbol()?.flags ?? 0) & SymbolFlags.Class) !== 0);
}

/** Advice to depend on a test's type, a function's local type or an unrelated package's would be no good. */
function isInReach(model: Model, whole: Shape, other: Shape, at: ts.Node): boolean {
  const [home, here] = [other.node.getSourceFile(), at.getSourceFile()];
  const { parent } = other.node;
  if (isStripped(model, other.node) && !isStripped(model, at) && !isPrivate(at)) return false;
  if (home === here) return ts.isModuleBlock(parent) || (parent.pos <= at.pos && at.end <= parent.end);
  const packages = [here, whole.node.getSourceFile()].map((file) => packageOf(model, file.fileName));
  const isNeighbour = packages.includes(packageOf(model, home.fileName)) || ancestorsOf(whole).has(other);
  return (
    (ts.isSourceFile(parent) || ts.isModuleBlock(parent)) &&
    isNeighbour &&
    (!isTestFile(model, home) || isTestFile(model, here))
  );
}

/** The code was written against the whole's members, so the smaller one's must promise as much. */
function keepsTypes(pair: Pair, needs: ReadonlySet<string>): boolean {
  const view = pairingOf(pair)?.view;
  const used = verdictsOf(pair).filter(
    ({ wanted }) => needs.has(wanted.symbol.name) || wanted.name !== wanted.symbol.name,
  );
  return used.every(({ wanted, found }) => {
    if (!view || !found || wanted.optional !== found.optional) return false;
    if (wanted.type === found.type) return true;
    const signatures = [wanted, found].map(({ type }) => type.getCallSignatures());
    const [theirs, ours] = signatures.map(([first]) => first?.parameters.length ?? 0);
    const [isLoose, wasLoose] = [wanted, found].map(({ type }) => typeHas(view, type, isAnyType));
    // The compiler compares overloads with their type parameters erased, so a generic one fits nearly anything.
    const isErased =
      signatures.some(({ length }) => length > 1) &&
      signatures.flat().some(({ typeParameters }) => (typeParameters?.length ?? 0) > 0);
    if (isErased && !isDeclared(pair)) return false;
    return (
      (theirs ?? 0) >= (ours ?? 0) && (wasLoose || !isLoose) && view.checker.isTypeAssignableTo(wanted.type, found.type)
    );
  });
}

/** The project has already named just this role. */
export function isExactCover(cover: Shape, needs: ReadonlySet<string>): boolean {
  return [...memberSetOf(cover).required].every((name) => needs.has(name));
}
