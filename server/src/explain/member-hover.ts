/** The hover of a method: who implements and who uses an interface's, and which interfaces ask for an implementer's. */
import * as ts from "typescript/ast";
import { keyOf } from "../compiler/nodes.ts";
import { viewsOf } from "../model/catalog.ts";
import { groupBy, uniqueBy, zip } from "../model/collections.ts";
import { isTestFile } from "../model/file-roles.ts";
import { ancestorsOf } from "../model/heritage.ts";
import { declarationsOf, methodsOf } from "../model/methods.ts";
import type { Model } from "../model/model.ts";
import { outlineOf } from "../model/outlines.ts";
import { implementersEverywhere } from "../model/rankings.ts";
import { candidatesOf, isDeclared, satisfied } from "../model/satisfaction.ts";
import { shapeAround } from "../model/shape-lookup.ts";
import { type Shape, writtenMembersOf } from "../model/shapes.ts";
import { meaningOf, occurrencesOf } from "../model/symbols.ts";
import { isOptionalMember, nameNodeOf } from "../model/syntax.ts";
import { codeSpan } from "./markdown.ts";
import { placeLabel, shapeLabel } from "./place-text.ts";
import type { Entry, Lists, Remark } from "./remark.ts";
import { counted } from "./words.ts";

/** Each read of the name has to be resolved, which checks the code around it. Past this many, one file must do. */
const mostReads = 300;

export function memberHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const { parent } = node;
  if (nameNodeOf(parent) !== node) return undefined;
  const isDeclaring = ts.isClassOrTypeElement(parent) || ts.isObjectLiteralElement(parent);
  if (!isDeclaring && !ts.isPropertyAccessExpression(parent)) return undefined;
  const [member] = isDeclaring ? [parent] : model.project.ownDeclarations(meaningOf(model, node));
  const owner = member && shapeAround(model, member);
  if (!owner?.declarations.flatMap(writtenMembersOf).some((each) => each === member) || !member) return undefined;
  if (owner.kind !== "interface") return isDeclaring ? implementationHover(model, owner, node.text, lists) : undefined;
  if (!methodsOf(model, owner).has(node.text)) return undefined;
  const facts = [...implementationLines(model, owner, node.text, lists), usesLine(model, owner, node, lists)];
  const principle = isOptionalMember(member)
    ? "An optional member breaks no implementer, but every consumer has to allow for its absence."
    : undefined;
  return { facts, lesson: { concept: "evolving-interfaces", principle } };
}

function implementationLines(model: Model, owner: Shape, name: string, lists: Lists): string[] {
  const rank = ([view, source]: [Model, Shape]): number =>
    2 * Number(isTestFile(view, source.node.getSourceFile())) +
    Number(![...ancestorsOf(view, source).keys()].some((base) => base.name === owner.name));
  const sources = implementersEverywhere(model, owner).sort((a, b) => rank(a) - rank(b));
  const entries = sources.flatMap(([view, source]): Entry[] => {
    if (!outlineOf(view, source).names.has(name)) return [];
    // What a class has from a base is listed once, under that base.
    const declaration = declarationsOf(view, source, name).findLast((each) => !ts.isTypeElement(each));
    const writer = (declaration && shapeAround(view, declaration)) ?? source;
    return [{ label: shapeLabel(writer), node: (declaration && nameNodeOf(declaration)) ?? source.anchor }];
  });
  const distinct = uniqueBy(entries, ({ node }) => keyOf(node));
  if (distinct.length === 0) return [];
  const heading = `**${counted(distinct.length, "implementation")}** of ${codeSpan(`${owner.name}.${name}`)}`;
  return [`${heading}: ${lists.inline("implementations", distinct)}`];
}

function isRead(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === name;
  return (
    ts.isBindingElement(parent) &&
    (parent.propertyName ?? parent.name) === name &&
    ts.isObjectBindingPattern(parent.parent)
  );
}

/** Those of the reads that mean one of these declarations. */
function readsMeaning(model: Model, reads: readonly ts.Node[], name: string, keys: ReadonlySet<string>): ts.Node[] {
  const { project } = model;
  const { checker } = project;
  const symbols = project.each(reads, function* (read) {
    if (!ts.isBindingElement(read.parent)) return yield* checker.getSymbolAtLocation.gen(read);
    return yield* checker.getPropertyOfType.gen(yield* checker.getTypeAtLocation.gen(read.parent.parent), name);
  });
  return zip(reads, symbols).flatMap(([read, symbol]) =>
    project.ownDeclarations(symbol).some((each) => keys.has(keyOf(each))) ? [read] : [],
  );
}

function usesLine(model: Model, owner: Shape, at: ts.Identifier, lists: Lists): string {
  const name = at.text;
  const keys = new Set(declarationsOf(model, owner, name).map(keyOf));
  const everywhere = viewsOf(model, owner).map(([view]) => ({ view, reads: occurrencesOf(view, name).filter(isRead) }));
  const isCommon = everywhere.some(({ reads }) => reads.length > mostReads);
  const searched = isCommon
    ? [{ view: model, reads: occurrencesOf(model, name, [at.getSourceFile()]).filter(isRead) }]
    : everywhere;
  const uses = uniqueBy(
    searched.flatMap(({ view, reads }) => readsMeaning(view, reads, name, keys)),
    keyOf,
  );
  const scope = `through ${codeSpan(owner.name)}${isCommon ? " in this file" : ""}`;
  if (uses.length === 0) return `**No use** of ${codeSpan(name)} found ${scope}`;
  const isInTest = (use: ts.Node | undefined): number =>
    Number(use !== undefined && isTestFile(model, use.getSourceFile()));
  const users = [...groupBy(uses, (use) => `${use.getSourceFile().fileName}:${placeLabel(use)}`).values()].sort(
    (a, b) => isInTest(a[0]) - isInTest(b[0]) || b.length - a.length,
  );
  const entries = users.flatMap(([node, ...others]): Entry[] =>
    node ? [{ label: placeLabel(node), node, others, note: others.length > 0 ? ` (${others.length + 1})` : "" }] : [],
  );
  return `**${counted(uses.length, "use")}** ${scope}: ${lists.inline("uses", entries)}`;
}

function implementationHover(model: Model, source: Shape, name: string, lists: Lists): Remark | undefined {
  // Only the interfaces with this method are compared, and one that requires nothing must have been declared.
  const candidates = candidatesOf(model, source).filter((pair) => {
    const { names, required } = outlineOf(model, pair.target);
    return !pair.target.library && names.has(name) && (required.size > 0 || isDeclared(model, pair));
  });
  const asking = satisfied(model, candidates).flatMap((pair): Entry[] => {
    const [declaration] = methodsOf(model, pair.target).has(name) ? declarationsOf(model, pair.target, name) : [];
    const owner = declaration && shapeAround(model, declaration);
    const node = declaration && nameNodeOf(declaration);
    return owner?.kind === "interface" && node
      ? [{ label: `${owner.name}.${name}`, node, note: isDeclared(model, pair) ? "" : " (implicitly)" }]
      : [];
  });
  const entries = uniqueBy(asking, ({ node }) => node);
  if (entries.length === 0) return undefined;
  const isDouble = isTestFile(model, source.node.getSourceFile());
  return {
    facts: [`**Implements** ${lists.inline("implemented", entries)}`],
    lesson: { concept: isDouble ? "test-doubles" : "implicit-satisfaction" },
  };
}
