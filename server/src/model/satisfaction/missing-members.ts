/**
 * The classes and object literals that the code declares or uses as an interface, and that lack members which it
 * requires. This is what an interface leaves behind when it grows. Names shortlist the files, the compiler's errors
 * shortlist the statements, and the checker says which value falls short of which interface.
 */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { uniqueBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { maxContainerDepth, maxMissingMembers, speculativeCheckCharacters } from "../../base/limits.ts";
import type { Project } from "../../compiler/project.ts";
import { declaredName } from "../../syntax/declarations.ts";
import { isFunctionLiteral } from "../../syntax/expressions.ts";
import { ancestry, descendants, identifiersNamed, keyOf, nodeAt, nodesOfKind } from "../../syntax/nodes.ts";
import { complaintsIn } from "../generics/complaints.ts";
import { descendantsInProject } from "../index/descendants.ts";
import { type MemberSet, isApparentName, memberSetOf } from "../index/member-sets.ts";
import { type Model, factAbout } from "../model.ts";
import { catalogOf, shapesOfType } from "../shapes/catalog.ts";
import { ancestorsOf, heritageOfShape } from "../shapes/heritage.ts";
import { type Member, membersOfTypes } from "../shapes/members.ts";
import type { Shape } from "../shapes/shapes.ts";
import { isHandWritten } from "../surface/file-roles.ts";
import { viewsOf } from "../views.ts";
import { pairOf, pairingOf } from "./pairings.ts";
import { reachOf } from "./value-flow.ts";
import { verdictsOf } from "./verdicts.ts";

export type ImplementerNode = ts.ClassLikeDeclaration | ts.ObjectLiteralExpression;

export interface Shortfall {
  readonly node: ImplementerNode;
  /** The interface that it is declared or used as. */
  readonly target: Shape;
  /** The project that the types belong to, and a node of it that sees the names that `node` sees. */
  readonly view: Project;
  readonly scope: ts.Node;
  /** With the type arguments that the declaration or the use gives it. */
  readonly targetType: Type;
  readonly missing: readonly Member[];
}

/** What falls short of an interface, or of one that extends it, in every project that sees it. */
export const shortfallsOf = fact((target: Shape): readonly Shortfall[] => {
  const all = viewsOf(target).flatMap(([view, counterpart]) => {
    const found = [
      ...declaredShortfallsOf(view, counterpart),
      ...usedShortfallsOf(view, counterpart, suspectFiles(view, counterpart)),
    ];
    return withoutInherited(view, found);
  });
  return uniqueBy(all, ({ node }) => keyOf(node));
});

/** Whether something that declares the interface lacks a required name. Unless one does, it checks no file. */
export function isOutgrown(model: Model, target: Shape): boolean {
  const heirs = descendantsInProject(target).filter(({ kind }) => kind !== "interface");
  memberSetOf.all(heirs);
  return heirs.some(
    (heir) =>
      lackedNames(memberSetOf(heir).names, memberSetOf(target)).length > 0 &&
      complaintsIn(model, heir.node.getSourceFile()).length > 0,
  );
}

/** Whether anything falls short of the interface where it is likeliest to. Only then is the whole search worth its time. */
export function showsShortfalls(target: Shape): boolean {
  return viewsOf(target).some(
    ([view, counterpart]) =>
      isOutgrown(view, counterpart) ||
      usedShortfallsOf(view, counterpart, likeliest(suspectFiles(view, counterpart), counterpart)).length > 0,
  );
}

/** As many of the files as the budget allows, starting with those that name the shape. */
function likeliest(files: readonly ts.SourceFile[], { name }: Shape): ts.SourceFile[] {
  const names = (file: ts.SourceFile): number => Number(identifiersNamed(file, name).length > 0);
  let spent = 0;
  return files
    .toSorted((a, b) => names(b) - names(a) || a.text.length - b.text.length)
    .filter(({ text }, index) => (spent += text.length) <= speculativeCheckCharacters || index === 0);
}

/** The interfaces that a class or object is declared as, and lacks a name of. */
export function outgrownBases(source: Shape): Shape[] {
  const { names } = memberSetOf(source);
  return [...ancestorsOf(source).keys()].filter(
    (base) => base.kind === "interface" && !base.library && lackedNames(names, memberSetOf(base)).length > 0,
  );
}

/** The shortfalls of a class or object at the places where it is used. */
export function shortfallsInUsesOf(model: Model, source: Shape): Shortfall[] {
  const { names } = memberSetOf(source);
  const { interfaces } = catalogOf(model);
  if (!memberSetOf.all(interfaces).some((memberSet) => mayHaveFitted(names, memberSet))) return [];
  const files = likeliest(reachOf(model, [source]).files, source);
  return files.flatMap((file) => shortfallsIn(model, file)).filter(({ node }) => node === source.node);
}

/** The shortfalls behind a compiler error in the statement around a node. */
export function shortfallsAround(model: Model, node: ts.Node): readonly Shortfall[] {
  const statement = statementAround(node);
  return failingStatementsIn(model, node.getSourceFile()).includes(statement) ? shortfallsAt(model, statement) : [];
}

function lackedNames(names: ReadonlySet<string>, { required }: MemberSet): string[] {
  return [...required].filter((name) => !names.has(name) && !isApparentName(name));
}

function mayHaveFitted(names: ReadonlySet<string>, memberSet: MemberSet): boolean {
  const lacked = lackedNames(names, memberSet).length;
  return lacked > 0 && lacked <= maxMissingMembers && [...names].some((name) => memberSet.names.has(name));
}

function isEditable(model: Model, node: ts.Node): node is ImplementerNode {
  const isImplementer = ts.isClassLikeDeclaration(node) || ts.isObjectLiteralExpression(node);
  return isImplementer && !(node.flags & ts.NodeFlags.Ambient) && isHandWritten(model, node.getSourceFile());
}

function declaredShortfallsOf(model: Model, target: Shape): Shortfall[] {
  const classes = descendantsInProject(target).filter(({ kind }) => kind === "class");
  memberSetOf.all(classes);
  const pairs = classes
    .filter((source) => lackedNames(memberSetOf(source).names, memberSetOf(target)).length > 0)
    .map((source) => pairOf(source, target));
  return zip(pairs, verdictsOf.all(pairs)).flatMap(([pair, verdicts]) => {
    const missing = verdicts.flatMap(({ kind, wanted }) => (kind === "missing" || kind === "static" ? [wanted] : []));
    const pairing = pairingOf(pair);
    const { node } = pair.source;
    if (!pairing || missing.length === 0 || !isEditable(model, node)) return [];
    return [{ node, target, view: pairing.view, scope: pairing.scope, targetType: pairing.targetType, missing }];
  });
}

function usedShortfallsOf(model: Model, target: Shape, files: readonly ts.SourceFile[]): Shortfall[] {
  const { required } = memberSetOf(target);
  return files
    .flatMap((file) => shortfallsIn(model, file))
    .filter((each) => each.target === target || ancestorsOf(each.target).has(target))
    .map((each) => ({ ...each, missing: each.missing.filter(({ symbol }) => required.has(symbol.name)) }))
    .filter(({ missing }) => missing.length > 0);
}

/** The member names of each object literal in a file; `undefined` where a spread hides them. */
const literalNamesIn = fact((file: ts.SourceFile) =>
  nodesOfKind(file, [ts.SyntaxKind.ObjectLiteralExpression], ts.isObjectLiteralExpression).map(({ properties }) =>
    properties.some(ts.isSpreadAssignment)
      ? undefined
      : new Set(properties.flatMap((each) => declaredName(each) ?? [])),
  ),
);

/** The files where the interface can meet something that nearly fits it. Checking any other would be wasted. */
function suspectFiles(model: Model, target: Shape): ts.SourceFile[] {
  const memberSet = memberSetOf(target);
  if (memberSet.required.size === 0) return [];
  const concrete = catalogOf(model).shapes.filter(({ kind }) => kind !== "interface");
  const near = zip(concrete, memberSetOf.all(concrete)).flatMap(([shape, { names }]) =>
    mayHaveFitted(names, memberSet) ? [shape] : [],
  );
  const holdingNear = new Set(near.length > 0 ? reachOf(model, near).files : []);
  const mayBeBroken = (names: ReadonlySet<string> | undefined): boolean =>
    !names || mayHaveFitted(names, memberSet) || (names.size === 0 && memberSet.required.size <= maxMissingMembers);
  return reachOf(model, [target]).files.filter(
    (file) => holdingNear.has(file) || literalNamesIn(file).some(mayBeBroken),
  );
}

function statementAround(node: ts.Node): ts.Node {
  return (
    [...ancestry(node)].find(
      (at) =>
        !ts.isBlock(at) && (ts.isStatement(at) || (ts.isClassElement(at) && !ts.isObjectLiteralExpression(at.parent))),
    ) ?? node
  );
}

const failingStatementsIn = factAbout((model, file: ts.SourceFile): readonly ts.Node[] => [
  ...new Set(complaintsIn(model, file).map(({ diagnostic }) => statementAround(nodeAt(file, diagnostic.pos)))),
]);

function shortfallsIn(model: Model, file: ts.SourceFile): Shortfall[] {
  return failingStatementsIn(model, file).flatMap((statement) => shortfallsAt(model, statement));
}

const shortfallsAt = factAbout((model, statement: ts.Node): readonly Shortfall[] => {
  const { project } = model;
  const sites = descendants(statement, isCheckedValue, (node) => !ts.isTypeNode(node));
  const expected = project.each(sites, (site) => project.checker.getContextualType.gen(site));
  const given = project.typesAt(zip(sites, expected).flatMap(([site, type]) => (type ? [site] : [])));
  return zip(sites, expected).flatMap(([site, to]) => {
    const from = given.get(site);
    return from && to ? shortfallsBetween(model, from, to, 0) : [];
  });
});

/** A value that must be the whole of what its context expects, which a part of a spread or an assertion need not. */
function isCheckedValue(node: ts.Node): node is ts.Expression {
  if (!ts.isExpression(node) || ts.isLiteralExpression(node)) return false;
  for (const { parent } of ancestry(node)) {
    if (ts.isSpreadAssignment(parent)) return false;
    if (ts.isAssertionExpression(parent) && !ts.isConstTypeReference(parent.type)) return false;
    const passesContextOn =
      ts.isPropertyAssignment(parent) ||
      (ts.isExpression(parent) && !ts.isCallOrNewExpression(parent) && !isFunctionLiteral(parent));
    if (!passesContextOn) break;
  }
  return true;
}

function objectTypesIn(type: Type): readonly Type[] {
  const known = type.isTypeParameter() ? (type.getConstraint() ?? type) : type;
  const parts = known.isUnionType() ? known.getTypes() : [known];
  return parts.filter((part) => part.isObjectType() || part.isIntersectionType());
}

function shortfallsBetween(model: Model, actual: Type, expected: Type, depth: number): Shortfall[] {
  const { project } = model;
  const choices = objectTypesIn(expected);
  return (choices.length === 0 ? [] : objectTypesIn(actual)).flatMap((from) => {
    if (project.checker.isTypeAssignableTo(project.checker.getWidenedType(from), expected)) return [];
    const found = choices.map((to) => [
      ...(to.isIntersectionType() ? [to, ...to.getTypes()] : [to]).flatMap(
        (part) => shortfallOf(model, from, part) ?? [],
      ),
      ...(depth < maxContainerDepth ? contentsOf(project, from, to) : []).flatMap(([held, wanted]) =>
        shortfallsBetween(model, held, wanted, depth + 1),
      ),
    ]);
    // Of a union's members, the value was meant to be the one that it is closest to.
    const lacking = (some: readonly Shortfall[]): number => some.flatMap(({ missing }) => missing).length;
    const [closest = [], next] = found.filter((some) => some.length > 0).sort((a, b) => lacking(a) - lacking(b));
    return next && lacking(next) === lacking(closest) ? [] : closest;
  });
}

/** What two containers, functions or records hold in the same place. */
function contentsOf({ checker }: Project, from: Type, to: Type): [Type, Type][] {
  const resultOf = (type: Type): Type[] =>
    [...type.getCallSignatures(), ...type.getConstructSignatures()].slice(0, 1).map((each) => each.getReturnType());
  const results = zip(resultOf(from), resultOf(to));
  if (results.length > 0) return results;
  const symbol = from.getSymbol();
  if (symbol && symbol.flags & SymbolFlags.ObjectLiteral)
    return from.getProperties().flatMap((member): [Type, Type][] => {
      const wanted = checker.getTypeOfPropertyOfType(to, member.name) ?? to.getIndexInfos()[0]?.valueType;
      return wanted ? [[checker.getTypeOfSymbol(member), wanted]] : [];
    });
  const areContainers = from.isTypeReference() && to.isTypeReference() && !from.isClassOrInterface();
  return areContainers ? zip(checker.getTypeArguments(from), checker.getTypeArguments(to)) : [];
}

function shortfallOf(model: Model, from: Type, targetType: Type): Shortfall | undefined {
  const { project } = model;
  const target = shapesOfType(model, targetType).find(({ kind, library }) => kind === "interface" && !library);
  const node = target && project.ownDeclarations(from.getSymbol()).find((each) => isEditable(model, each));
  // A class as a value has its declaration's symbol too, but new members would go to its instances.
  if (!target || !node || from.getConstructSignatures().length > 0) return undefined;
  const names = new Set(from.getProperties().map(({ name }) => name));
  const memberSet = memberSetOf(target);
  const source = catalogOf(model).of(node);
  const isMeant =
    mayHaveFitted(names, memberSet) ||
    (ts.isObjectLiteralExpression(node) && names.size === 0 && memberSet.required.size <= maxMissingMembers) ||
    (source !== undefined && ancestorsOf(source).has(target));
  const lacked = isMeant ? lackedNames(names, memberSet) : [];
  const [members = []] = lacked.length > 0 ? membersOfTypes(project, [targetType]) : [];
  const missing = members.filter(({ symbol, optional }) => !optional && lacked.includes(symbol.name));
  return missing.length > 0 ? { node, target, view: project, scope: node, targetType, missing } : undefined;
}

/** A subclass gets what its base class is given. */
function withoutInherited(model: Model, all: readonly Shortfall[]): Shortfall[] {
  const own = uniqueBy(all, ({ node }) => node);
  const inheritedBy = (shape: Shape | undefined, seen: Set<Shape>): string[] => {
    const base = shape && heritageOfShape(shape).links.find(({ to, inherits }) => inherits && to.kind === "class")?.to;
    if (!base || base.library || seen.has(base)) return [];
    const given = own.find(({ node }) => node === base.node)?.missing ?? [];
    return [...given.map(({ symbol }) => symbol.name), ...inheritedBy(base, seen.add(base))];
  };
  return own.flatMap((each) => {
    const inherited = inheritedBy(catalogOf(model).of(each.node), new Set());
    const missing = each.missing.filter(({ symbol }) => !inherited.includes(symbol.name));
    return missing.length > 0 ? [{ ...each, missing }] : [];
  });
}
