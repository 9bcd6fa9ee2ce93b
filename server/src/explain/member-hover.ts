/** The hover of a member: who implements and who uses an interface's, and which interfaces ask for an implementer's. */
import * as ts from "typescript/ast";
import { uniqueBy, zip } from "../base/collections.ts";
import { maxHoverReads } from "../base/limits.ts";
import { counted } from "../base/words.ts";
import { memberKeyOf, memberSetOf } from "../model/index/member-sets.ts";
import { meaningOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { candidatesOf, implementersOf, isDeclared, satisfied } from "../model/satisfaction/satisfaction.ts";
import { ancestorsOf } from "../model/shapes/heritage.ts";
import { shapeAround } from "../model/shapes/lookup.ts";
import { isSymbolKey } from "../model/shapes/members.ts";
import { declarationsOf, displayName, methodsOf } from "../model/shapes/methods.ts";
import { type Shape, writtenMembersOf } from "../model/shapes/shapes.ts";
import { isTestFile } from "../model/surface/file-roles.ts";
import { declarationsReadBy, readsNamed } from "../model/usage/member-reads.ts";
import { viewsOf } from "../model/views.ts";
import { isOptionalMember, nameNodeOf } from "../syntax/declarations.ts";
import { keyOf } from "../syntax/nodes.ts";
import { codeSpan } from "./markdown.ts";
import { placeLabel, shapeLabel } from "./place-text.ts";
import { type Entry, type Lists, type Remark, commonestFirst, toldApart } from "./remark.ts";

export function memberHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  const site = siteNamedBy(node);
  if (!site) return undefined;
  const isDeclaring = !ts.isPropertyAccessExpression(site);
  const [member] = isDeclaring ? [site] : model.project.ownDeclarations(meaningOf(model, node));
  const owner = member && shapeAround(model, member);
  if (!owner?.declarations.flatMap(writtenMembersOf).some((each) => each === member) || !member) return undefined;
  const key = memberKeyOf(model, member);
  if (key === undefined) return undefined;
  if (owner.kind !== "interface") return isDeclaring ? implementationHover(model, owner, key, lists) : undefined;
  // A record's fields are read everywhere and implemented by inline literals, so a list of either says little.
  const methods = methodsOf(owner);
  if (isDeclaring ? methods.size === 0 : !methods.has(key)) return undefined;
  const implementations = implementationsOf(owner, key);
  const heading = `**${counted(implementations.length, "implementation")}** of ${codeSpan(memberLabel(owner, key))}`;
  const facts = [
    ...(implementations.length > 0 ? [`${heading}: ${lists.inline("implementations", implementations)}`] : []),
    // The language calls a symbol member by itself.
    ...(isSymbolKey(key) ? [] : useLines(model, { owner, key, implementations }, node.getSourceFile(), lists)),
  ];
  const principle = isOptionalMember(member)
    ? "An optional member breaks no implementer, but every consumer has to allow for its absence."
    : undefined;
  return facts.length > 0 ? { facts, lesson: { concept: "evolving-interfaces", principle } } : undefined;
}

/** The member declaration or property access whose name a node is, or is part of as in `[Symbol.iterator]`. */
function siteNamedBy(node: ts.Node): ts.Node | undefined {
  if (!ts.isIdentifier(node) && !ts.isStringLiteral(node)) return undefined;
  const written = ts.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
  const name = ts.isComputedPropertyName(written) ? written : node;
  const { parent } = name;
  const isSite =
    ts.isClassOrTypeElement(parent) || ts.isObjectLiteralElement(parent) || ts.isPropertyAccessExpression(parent);
  return isSite && nameNodeOf(parent) === name ? parent : undefined;
}

function memberLabel(owner: Shape, key: string): string {
  return `${owner.name}${isSymbolKey(key) ? "" : "."}${displayName(key)}`;
}

function implementationsOf(owner: Shape, name: string): Entry[] {
  const rank = (source: Shape): number =>
    2 * Number(isTestFile(source.model, source.node.getSourceFile())) +
    Number(![...ancestorsOf(source).keys()].some((base) => base.name === owner.name));
  const sources = implementersOf(owner).sort((a, b) => rank(a) - rank(b));
  const entries = sources.flatMap((source): Entry[] => {
    const view = source.model;
    if (!memberSetOf(source).names.has(name)) return [];
    // What a class has from a base is listed once, under that base.
    const declaration = declarationsOf(view, source, name).findLast((each) => !ts.isTypeElement(each));
    const writer = (declaration && shapeAround(view, declaration)) ?? source;
    return [{ label: shapeLabel(writer), node: (declaration && nameNodeOf(declaration)) ?? source.anchor }];
  });
  return uniqueBy(entries, ({ node }) => keyOf(node));
}

/** Each read, with the keys of the declarations that it means. */
function resolved(model: Model, reads: readonly ts.Node[]): [ts.Node, string[]][] {
  return zip(reads, declarationsReadBy.all(model, reads)).map(([read, meant]) => [read, meant.map(keyOf)]);
}

interface Subject {
  readonly owner: Shape;
  readonly key: string;
  readonly implementations: readonly Entry[];
}

function useLines(model: Model, { owner, key, implementations }: Subject, here: ts.SourceFile, lists: Lists): string[] {
  const everywhere = viewsOf(owner).map(([view]) => ({ view, reads: readsNamed(view, key) }));
  const isCommon = everywhere.some(({ reads }) => reads.length > maxHoverReads);
  const isHere = (read: ts.Node): boolean => read.getSourceFile() === here;
  const searched = isCommon ? [{ view: model, reads: readsNamed(model, key).filter(isHere) }] : everywhere;
  const reads = uniqueBy(
    searched.flatMap((each) => resolved(each.view, each.reads)),
    ([read]) => keyOf(read),
  );
  const readsMeaning = (declarations: readonly ts.Node[]): ts.Node[] => {
    const keys = new Set(declarations.map(keyOf));
    return reads.flatMap(([read, meant]) => (meant.some((each) => keys.has(each)) ? [read] : []));
  };
  const uses = readsMeaning(declarationsOf(model, owner, key));
  const direct = readsMeaning(implementations.map(({ node }) => node.parent)).filter((read) => !uses.includes(read));
  const isInTest = ({ node }: Entry): number => Number(isTestFile(model, node.getSourceFile()));
  const users = (kind: string, nodes: readonly ts.Node[]): string => {
    const entries = commonestFirst(toldApart(nodes.map((node) => ({ label: placeLabel(node), node }))));
    return lists.inline(
      kind,
      entries.sort((a, b) => isInTest(a) - isInTest(b)),
    );
  };
  const where = isCommon ? " in this file" : "";
  const scope = `through ${codeSpan(owner.name)}${where}`;
  return [
    uses.length > 0
      ? `**${counted(uses.length, "use")}** ${scope}: ${users("uses", uses)}`
      : `**No use** of ${codeSpan(key)} found ${scope}`,
    ...(direct.length > 0
      ? [`**${counted(direct.length, "use")}** on an implementer${where}: ${users("direct-uses", direct)}`]
      : []),
  ];
}

function implementationHover(model: Model, source: Shape, name: string, lists: Lists): Remark | undefined {
  // Only the interfaces with this method are compared, and one that requires nothing must have been declared.
  const candidates = candidatesOf(model, source).filter((pair) => {
    const { names, required } = memberSetOf(pair.target);
    return !pair.target.library && names.has(name) && (required.size > 0 || isDeclared(pair));
  });
  const asking = satisfied(candidates).flatMap((pair): Entry[] => {
    const [declaration] = methodsOf(pair.target).has(name) ? declarationsOf(model, pair.target, name) : [];
    const owner = declaration && shapeAround(model, declaration);
    const node = declaration && nameNodeOf(declaration);
    return owner?.kind === "interface" && node
      ? [{ label: memberLabel(owner, name), node, note: isDeclared(pair) ? "" : " (implicitly)" }]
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
