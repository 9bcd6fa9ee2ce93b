/** Classes and objects that fail an interface which they were plainly meant to fit. */
import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { groupBy, isDefined, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { maxDeclarersOfRareName, maxMissingMembers, minClassesOfOtherProtocol } from "../../base/limits.ts";
import { slipBetween } from "../../base/spelling.ts";
import { annotationOf, hasModifier, isPublic, writtenSignatureOf } from "../../syntax/declarations.ts";
import { mentions } from "../../syntax/nodes.ts";
import { descendantsInProject } from "../index/descendants.ts";
import { hasRequiredNames, isApparentName, memberKeyOf, memberSetOf } from "../index/member-sets.ts";
import { declarersByName, interfacesCloseTo, interfacesNamedBy, isInterfaceMemberName } from "../index/shortlists.ts";
import { importGraphOf, occurrencesOf } from "../index/symbols.ts";
import { failedImportsIn, mayBeUnresolved, unresolvedPartsOf } from "../index/unresolved.ts";
import { type Model, factAbout, shapeFact } from "../model.ts";
import { catalogOf } from "../shapes/catalog.ts";
import { ancestorsOf, annotationsOf, heritageOfShape } from "../shapes/heritage.ts";
import { type Member, isSymbolKey, isVarianceMarker } from "../shapes/members.ts";
import { looksLikeMethod, ownMethodsOf } from "../shapes/methods.ts";
import { type Shape, writtenMember, writtenMembersOf } from "../shapes/shapes.ts";
import { isTestFile } from "../surface/file-roles.ts";
import { type Pair, isGeneric, pairOf, pairingOf } from "./pairings.ts";
import { fitOf, isAccepted, isDeclared, satisfiedByInstance } from "./satisfaction.ts";
import { type Verdict, differsInMore, isFault, verdictsOf } from "./verdicts.ts";

export type NearMiss = { readonly pair: Pair; readonly fitting: readonly Member[] } & (
  | { readonly kind: "misspelt"; readonly wanted: Member; readonly found: string }
  | { readonly kind: "signature"; readonly verdict: Verdict & { readonly found: Member } }
  | { readonly kind: "incomplete"; readonly missing: readonly Member[] }
);

/** So many unrelated types have these that sharing one says nothing. */
const commonNames = new Set(
  `add apply build call clear clone constructor create delete destroy disable dispose enable entries equals execute forEach
   get has id init isEnabled keys kind length map name next render reset run set size then toJSON type update value
   values`.split(/\s+/),
);

const writtenNamesOf = shapeFact((model, shape: Shape): ReadonlySet<string> => {
  const members = shape.declarations.flatMap(writtenMembersOf).filter(isPublic);
  return new Set(members.flatMap((member) => memberKeyOf(model, member) ?? []));
});

const isDistinctive = factAbout((model, name: string): boolean => {
  if (commonNames.has(name) || isApparentName(name) || isSymbolKey(name) || isVarianceMarker(name)) return false;
  return (declarersByName(model).get(name)?.length ?? 0) <= maxDeclarersOfRareName;
});

/** The names that interfaces require, by first letter, as slips keep it. */
const requiredNames = fact((model: Model) => {
  const names = [...declarersByName(model).keys()];
  return groupBy(names, (name) => name.charAt(0).toLowerCase());
});

/** A name that some interface has is meant as it stands. */
const namesMistakenFor = factAbout((model, found: string): readonly string[] => {
  if (isInterfaceMemberName(model, found) || isSymbolKey(found)) return [];
  return (requiredNames(model).get(found.charAt(0).toLowerCase()) ?? []).filter((wanted) => slipBetween(wanted, found));
});

interface Suspect {
  readonly pair: Pair;
  /** The source's own public members that nothing else accounts for. */
  readonly free: ReadonlySet<string>;
  readonly slip: { readonly wanted: string; readonly found: string } | undefined;
}

/** At most one for each source: the interface of which most fits. */
export function nearMissesOf(model: Model, sources: readonly Shape[], only?: Shape): NearMiss[] {
  const concrete = sources.filter(({ kind }) => kind !== "interface");
  memberSetOf.all(concrete.filter(hasMethod));
  const suspects = concrete.flatMap((source) => suspectsOf(model, source));
  const asked = new Set(suspects.flatMap(({ pair }) => (!only || pair.target === only ? [pair.source] : [])));
  const relevant = suspects.filter(({ pair }) => asked.has(pair.source));
  const failing = zip(relevant, isAccepted.all(relevant.map(({ pair }) => pair))).flatMap(([suspect, holds]) =>
    holds ? [] : [suspect],
  );
  const close = failing.filter((suspect) => !isFarOff(suspect.pair));
  verdictsOf.all(close.map(({ pair }) => pair));
  const misses = close
    .flatMap((suspect) => classify(model, suspect) ?? [])
    .filter((miss) => isProven(model, miss) && !isMeantForAnother(miss) && !isAnotherProtocol(model, miss))
    .filter(({ pair }) => fitOf(pair) === "fails" && satisfiedByInstance([pair]).length === 0);
  const rank = ({ kind, fitting }: NearMiss): number => fitting.length + (kind === "incomplete" ? 0 : 1.5);
  const best = [...groupBy(misses, ({ pair }) => pair.source).values()].flatMap((own) =>
    own.sort((a, b) => rank(b) - rank(a)).slice(0, 1),
  );
  return best.filter(({ pair }) => !only || pair.target === only);
}

export function nearMissesFor(model: Model, target: Shape): NearMiss[] {
  const { required } = memberSetOf(target);
  const isClose = (name: string): boolean =>
    required.has(name) || namesMistakenFor(model, name).some((wanted) => required.has(wanted));
  const sources = catalogOf(model).shapes.filter(
    (shape) => shape.kind !== "interface" && [...writtenNamesOf(shape)].some(isClose),
  );
  return nearMissesOf(model, sources, target);
}

/** Judges by names alone, so that the checker is asked about few pairs. */
function suspectsOf(model: Model, source: Shape): Suspect[] {
  if (!hasMethod(source)) return [];
  const own = writtenNamesOf(source);
  const { links } = heritageOfShape(source);
  const isAnnotated = ts.isObjectLiteralExpression(source.node) && annotationsOf(source.node).length > 0;
  const { names } = memberSetOf(source);
  const freeBeside = (target?: Shape): Set<string> => {
    const others = links.filter(({ to }) => to !== target).map(({ to }) => memberSetOf(to).names);
    return new Set([...own].filter((name) => !others.some((accounted) => accounted.has(name))));
  };
  const unaccounted = freeBeside();
  const declared = links.flatMap(({ to }) => (to.kind === "interface" ? [to] : []));
  const undeclared = isAnnotated ? [] : undeclaredTargets(model, source, unaccounted);
  return [...new Set([...declared, ...undeclared])].flatMap((target) => {
    const { required, names: theirs } = memberSetOf(target);
    const missing = [...required].filter((name) => !names.has(name) && !isApparentName(name));
    if (missing.length > maxMissingMembers) return [];
    const isClaimed = declared.includes(target);
    const free = isClaimed ? freeBeside(target) : unaccounted;
    const [wanted = ""] = missing;
    const isSlip = (name: string): boolean =>
      !theirs.has(name) &&
      (isClaimed ? slipBetween(wanted, name) !== undefined : namesMistakenFor(model, name).includes(wanted));
    const found = missing.length === 1 ? [...free].find(isSlip) : undefined;
    const slip = found === undefined ? undefined : { wanted, found };
    const shared = [...required].filter((name) => free.has(name) && isDistinctive(model, name));
    const isSuspect =
      slip !== undefined ||
      (missing.length === 0
        ? isClaimed || (required.size >= 2 && shared.length > (isAssembled(source) ? 1 : 0))
        : !isClaimed &&
          isMost(shared.length, shared.filter((name) => mayBeMethod(source, name)).length, missing.length));
    return isSuspect && !isGenericData(target) ? [{ pair: pairOf(source, target), free, slip }] : [];
  });
}

/** Matching a generic interface costs a copy of the project, which one without a method cannot repay. */
function isGenericData(target: Shape): boolean {
  const { links, opaque } = heritageOfShape(target);
  return !opaque && links.length === 0 && isGeneric(target) && ownMethodsOf(target).size === 0;
}

/** The interfaces that one of these names may point to, as it stands or as a slip. */
function undeclaredTargets(model: Model, source: Shape, free: ReadonlySet<string>): Shape[] {
  const { names } = memberSetOf(source);
  const distinctive = [...free].filter((name) => isDistinctive(model, name));
  const known = distinctive.filter((name) => declarersByName(model).has(name));
  const methods = known.filter((name) => mayBeMethod(source, name));
  const mayLack = [3, 2, 1].find((missing) => isMost(known.length, methods.length, missing)) ?? 0;
  const mistaken = distinctive.flatMap((name) => namesMistakenFor(model, name));
  const searches = mistaken.map((wanted) => ({ names: new Set([...names, wanted]), mayLack: 0 }));
  const targets = interfacesCloseTo(model, known.length > 0 ? [{ names, mayLack }, ...searches] : searches).flat();
  return targets.filter((target) => !ancestorsOf(source).has(target));
}

function hasMethod({ declarations }: Shape): boolean {
  return declarations.flatMap(writtenMembersOf).some((member) => writtenSignatureOf(member) || namesItsValue(member));
}

function namesItsValue(member: ts.Node): boolean {
  return (
    ts.isShorthandPropertyAssignment(member) || (ts.isPropertyAssignment(member) && ts.isIdentifier(member.initializer))
  );
}

/** An object that spreads another has most of its names by accident, so one more of its own says little. */
function isAssembled({ node }: Shape): boolean {
  return ts.isObjectLiteralExpression(node) && node.properties.some(ts.isSpreadAssignment);
}

function mayBeMethod(shape: Shape, name: string): boolean {
  return writtenMember(shape, name).some((member) => !annotationOf(member) || looksLikeMethod(member) !== false);
}

/** Data counts beside two methods, where just one member is missing. */
function isMost(fitting: number, methods: number, missing: number): boolean {
  return (methods >= 3 && methods >= 2 * missing) || (fitting >= 3 && methods >= 2 && missing === 1);
}

/** Comparing every member of two large types that have little in common can cost more than a whole build. */
function isFarOff(pair: Pair): boolean {
  const pairing = pairingOf(pair);
  const { names } = memberSetOf(pair.source);
  const shared = [...memberSetOf(pair.target).names].filter((name) => names.has(name) && !isSymbolKey(name));
  const mayDiffer = hasRequiredNames(pair.source, pair.target) || isDeclared(pair) ? 1 : 0;
  return shared.length > 8 && pairing !== undefined && pairing.view.ask(differsInMore(pairing, shared, mayDiffer));
}

function classify(model: Model, { pair, free, slip }: Suspect): NearMiss | undefined {
  const verdicts = verdictsOf(pair);
  const faults = verdicts.filter(isFault);
  const fitting = verdicts.flatMap(({ kind, wanted }) => (kind === "fits" && !wanted.optional ? [wanted] : []));
  const isEvidence = ({ symbol }: Member): boolean => free.has(symbol.name) && isDistinctive(model, symbol.name);
  const [fault] = faults;
  if (!fault || !verdicts.some(({ wanted }) => wanted.isMethod && !wanted.optional)) return undefined;
  const { wanted } = fault;
  const isClaimed = isDeclared(pair);

  if (slip && faults.length === 1 && fault.kind === "missing") {
    const isSure =
      slipBetween(slip.wanted, slip.found) === "sure" && wanted.isMethod && isDistinctive(model, slip.wanted);
    if (
      !isClaimed &&
      !isSure &&
      !fitting.some(isEvidence) &&
      !(fitting.length > 0 && isDistinctive(model, slip.wanted))
    )
      return undefined;
    if (!isClaimed && slipBetween(slip.wanted, slip.found) === "doubtful" && fitting.length < 2) return undefined;
    return fitsUnderName(pair, slip.found, wanted)
      ? { kind: "misspelt", pair, fitting, wanted, found: slip.found }
      : undefined;
  }
  if (faults.length === 1 && fault.kind === "differs") {
    const isMeant =
      isClaimed ||
      (fitting.length > 0 &&
        !isTestFile(model, pair.source.node.getSourceFile()) &&
        [wanted, ...fitting].some(isEvidence) &&
        (fitting.some(isEvidence) || fitting.some(({ isMethod }) => isMethod)));
    return isMeant && wanted.isMethod && fault.found.isMethod && free.has(wanted.symbol.name)
      ? { kind: "signature", pair, fitting, verdict: fault }
      : undefined;
  }
  const evidence = fitting.filter(isEvidence);
  const methods = evidence.filter(({ isMethod }) => isMethod);
  if (
    isClaimed ||
    !faults.every(({ kind }) => kind === "missing") ||
    !isMost(evidence.length, methods.length, faults.length)
  )
    return undefined;
  if (faults.every((each) => isSymbolKey(each.wanted.symbol.name) && !each.wanted.isMethod)) return undefined;
  const missing = faults.map((each) => each.wanted);
  return isPartialOnPurpose(model, pair) || isSibling(pair) || isBuilder(pair, missing, methods)
    ? undefined
    : { kind: "incomplete", pair, fitting, missing };
}

function fitsUnderName(pair: Pair, name: string, wanted: Member): boolean {
  const pairing = pairingOf(pair);
  const type = pairing?.view.checker.getTypeOfPropertyOfType(pairing.sourceType, name);
  return pairing !== undefined && type !== undefined && pairing.view.checker.isTypeAssignableTo(type, wanted.type);
}

/** An abstract class, a test's stub, a wrapper around the interface, or what a facade of that interface stands on. */
function isPartialOnPurpose(model: Model, { source, target }: Pair): boolean {
  const { node } = source;
  if (hasModifier(node, ts.ModifierFlags.Abstract) || isTestFile(model, node.getSourceFile())) return true;
  if (importGraphOf(model).isImportedBy(node.getSourceFile(), target.node.getSourceFile())) return true;
  const fields = ts.isClassLikeDeclaration(node)
    ? node.members.flatMap((member): ts.Node[] =>
        ts.isConstructorDeclaration(member) ? [...member.parameters] : ts.isPropertyDeclaration(member) ? [member] : [],
      )
    : [];
  if (fields.some((field) => mentions(annotationOf(field) ?? field, new Set([target.name])))) return true;
  // A base class whose subclasses complete it.
  return descendantsInProject(source).some((heir) => hasRequiredNames(heir, target));
}

/** Members that only fit because an import failed are no evidence, and a base that did not resolve may have the rest. */
function isProven(model: Model, { pair, kind }: NearMiss): boolean {
  const files = [pair.source, pair.target].flatMap((shape) => (shape.library ? [] : [shape.node.getSourceFile()]));
  if (!mayBeUnresolved(model, files)) return true;
  const view = pairingOf(pair)?.view ?? model.project;
  if (
    kind !== "signature" &&
    heritageOfShape(pair.source).opaque &&
    failedImportsIn(model, pair.source.node.getSourceFile()).length > 0
  )
    return false;
  const types = verdictsOf(pair).flatMap(({ wanted, found }) => [wanted.type, ...(found ? [found.type] : [])]);
  return !unresolvedPartsOf(view, types).some(isDefined);
}

/**
 * Many classes have a pair of hooks under the interface's names, which give nothing where it wants a value. The names then
 * mean something else here. Any other crowd is what a changed interface leaves behind.
 */
function isAnotherProtocol(model: Model, miss: NearMiss): boolean {
  if (miss.kind !== "signature" || isDeclared(miss.pair) || miss.fitting.length > 1) return false;
  const { target } = miss.pair;
  const view = pairingOf(miss.pair)?.view ?? model.project;
  const givesNothing = (member: Member): boolean =>
    resultsOf(member).every((result) => (view.checker.getAwaitedType(result) ?? result).flags & TypeFlags.Void);
  if (!givesNothing(miss.verdict.found) || givesNothing(miss.verdict.wanted)) return false;
  const [name = ""] = memberSetOf(target).required;
  const files = new Set(occurrencesOf(model, name).map((use) => use.getSourceFile()));
  const alike = catalogOf(model)
    .inFiles([...files])
    .filter((shape) => shape.kind === "class" && writtenMember(shape, name).length > 0)
    .filter((shape) => !ancestorsOf(shape).has(target) && hasRequiredNames(shape, target));
  const accepted = isAccepted.all(alike.map((shape) => pairOf(shape, target)));
  return accepted.filter((fits) => !fits).length >= minClassesOfOtherProtocol;
}

/** Another interface has the members that make it look like this one. It fits that, or has every name of one as large. */
function isMeantForAnother(miss: NearMiss): boolean {
  const { source, target } = miss.pair;
  if (miss.kind === "misspelt" || isDeclared(miss.pair)) return false;
  const shared = [...miss.fitting, ...(miss.kind === "signature" ? [miss.verdict.wanted] : [])]
    .filter(({ isMethod }) => isMethod)
    .map(({ symbol }) => symbol.name)
    .filter((name) => writtenMember(source, name).length > 0);
  const rivals = interfacesNamedBy(source).filter(
    (other) => other !== target && shared.length > 0 && shared.every((name) => memberSetOf(other).names.has(name)),
  );
  const sizeOf = (shape: Shape): number => memberSetOf(shape).required.size;
  return (
    isAccepted.all(rivals.map((other) => pairOf(source, other))).includes(true) ||
    (miss.kind === "incomplete" && rivals.some((other) => sizeOf(other) >= sizeOf(target)))
  );
}

function resultsOf({ type }: Member): Type[] {
  return type.getCallSignatures().map((signature) => signature.getReturnType());
}

/** It declares just what an implementer of the interface declares beside it, so it has left the interface out by choice. */
function isSibling({ source, target }: Pair): boolean {
  const claimsOf = (shape: Shape): Shape[] => heritageOfShape(shape).links.map(({ to }) => to);
  const own = claimsOf(source);
  const declaresThemToo = (other: Shape): boolean =>
    other.kind === "class" && [target, ...own].every((claim) => claimsOf(other).includes(claim));
  return own.length > 0 && descendantsInProject(target).some(declaresThemToo);
}

/** Builders share the names of their options, and each has just the options that apply to it. */
function isBuilder(pair: Pair, missing: readonly Member[], fitting: readonly Member[]): boolean {
  const owner = pairingOf(pair)?.sourceType.getSymbol();
  const isChained = (member: Member): boolean =>
    member.isMethod && resultsOf(member).every((result) => result.getSymbol() === owner);
  return [...missing, ...fitting].every(isChained);
}
