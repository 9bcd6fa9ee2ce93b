import * as ts from "typescript/ast";
import { minMethodsOfSplitClass } from "../base/limits.ts";
import { suggestion } from "../base/spelling.ts";
import { code, counted, listedCode } from "../base/words.ts";
import type { Arguments } from "../edits/action-catalog.ts";
import {
  commentsBetween,
  endWithComment,
  isSectionMark,
  startWithComments,
  textWithComments,
} from "../edits/comments.ts";
import { type Draft, Refusal } from "../edits/draft.ts";
import { type Fix, type Offer, refusedOffer } from "../edits/fix.ts";
import { interfaceCode } from "../edits/interface-code.ts";
import { insertBefore, removeWithComments } from "../edits/layout.ts";
import { nameBeside, nameOfShape, newName } from "../edits/naming.ts";
import { indented, styleOf } from "../edits/style.ts";
import { angled, argumentsFor, declarationText, neededTypeParameters } from "../edits/type-parameters.ts";
import type { Model } from "../model/model.ts";
import { ownMethodsOf } from "../model/shapes/methods.ts";
import { type InterfaceNode, type Shape, literalsOf, writtenMembersOf } from "../model/shapes/shapes.ts";
import { isPublicApi } from "../model/surface/public-api.ts";
import { freeName } from "../model/usage/split/free-names.ts";
import {
  type Demand,
  type Part,
  type SplitPlan,
  isFirstHand,
  movableDemands,
  movableMembersOf,
  planFor,
} from "../model/usage/split/plan.ts";
import { suggestedSplit } from "../model/usage/split/suggestion.ts";
import { hasModifier } from "../syntax/declarations.ts";
import { mentions } from "../syntax/nodes.ts";
import { heritageOf } from "../syntax/type-nodes.ts";
import { exportedNameOf, isMarkedInternal } from "../syntax/visibility.ts";
import { declare } from "./declare-satisfaction.ts";
import type { Refactoring } from "./refactoring.ts";

export const splitInterface: Refactoring = {
  id: "split-interface",
  kind: "extract",
  takes: ["parts"],
  offer({ model, shape, onRequest, args: { parts } }) {
    if (!shape || !onRequest || !movableMembersOf(shape).node) return [];
    const refused = (reason: string): Offer[] => [refusedOffer(`Split ${code(shape.name)}`, reason)];
    if (parts) {
      const plan = chosenPlan(model, shape, parts);
      return typeof plan === "string" ? refused(plan) : splitFixes(model, plan);
    }
    if (
      movableMembersOf(shape).members.size < (shape.kind === "class" ? minMethodsOfSplitClass : 2) ||
      ownMethodsOf(shape).size < 2
    )
      return [];
    const plan = suggestedSplit(shape);
    return plan
      ? splitFixes(model, plan)
      : refused(`Neither the sections, the names nor the users of ${code(shape.name)} suggest separate parts.`);
  },
};

/** The plan for the parts that the user named, or what is wrong with them. */
function chosenPlan(model: Model, shape: Shape, parts: NonNullable<Arguments["parts"]>): SplitPlan | string {
  const movable = [...movableMembersOf(shape).members.keys()];
  const [names, members] = [parts.map(({ name }) => name), parts.flatMap((part) => part.members)];
  const [repeated] = [names, members].flatMap((all) => all.filter((name, index) => all.indexOf(name) < index));
  if (repeated !== undefined) return `${code(repeated)} is named twice.`;
  const stuck = members.find((member) => !movable.includes(member));
  if (stuck !== undefined)
    return `${code(shape.name)} has no member ${code(stuck)} of its own that can move. ${suggestion(stuck, movable)}`;
  const unfit = names.find((name) => !ts.isIdentifierText(name) || freeName(model, [name], shape.node) !== name);
  if (unfit !== undefined) return `${code(unfit)} is not a free name beside ${code(shape.name)}.`;
  return (
    planFor(
      shape,
      parts.map((part) => ({ members: part.members, names: [part.name] })),
    ) ?? `${code(shape.name)} cannot be split.`
  );
}

/** Split and move the consumers; the same for those that are not public API, where that differs; split only. */
export function splitFixes(model: Model, plan: SplitPlan): Fix[] {
  const names = freeNamesOf(model, plan);
  const [whole, parts] = [code(plan.shape.name), listedCode(names.values(), Infinity)];
  const split =
    plan.shape.kind === "class"
      ? `Have ${whole} implement ${parts}`
      : plan.parts.length === 1
        ? `Split ${parts} off ${whole}`
        : `Split ${whole} into ${parts}`;
  const fix = (title: string, moves: () => readonly Demand[], choice?: string): Fix => ({
    id: "split-interface",
    title,
    ...(choice && { choice }),
    effect: "types",
    preview: true,
    signatures: () => moves().map(({ consumer }) => consumer.node),
    build: (draft) => applySplit(draft, plan, names, moves()),
  });
  const all = movableDemands(plan);
  const count = (moves: readonly Demand[]): number => moves.filter(({ consumer }) => isFirstHand(consumer)).length;
  if (all.length === 0) return [fix(split, () => [])];
  const internal = movableDemands(plan, (consumer) => isPublicApi(consumer.model, consumer.node));
  return [
    fix(`${split}, and move ${counted(count(all), "consumer")}`, () => all),
    ...(internal.length > 0 && internal.length < all.length
      ? [fix(`${split}, and move ${counted(count(internal), "internal consumer")}`, () => internal, "move-internal")]
      : []),
    fix(`${split}, leaving its consumers`, () => [], "leave-consumers"),
  ];
}

export function freeNamesOf(model: Model, { parts, node, shape }: SplitPlan): Map<Part, string> {
  const chosen = new Map<Part, string>();
  for (const part of parts) {
    const spoken = [...chosen.values(), ...parts.flatMap((other) => (other === part ? [] : other.names.slice(0, 1)))];
    const names = [...part.names, `${shape.name}Operations`].filter((name) => !spoken.includes(name));
    chosen.set(part, freeName(model, names, node));
  }
  return chosen;
}

export interface WrittenPart {
  readonly name: string;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
}

export function applySplit(
  draft: Draft,
  plan: SplitPlan,
  names: ReadonlyMap<Part, string>,
  moves: readonly Demand[],
): Map<Part, WrittenPart> {
  const { node } = plan;
  const nameOf = (part: Part): string => newName(draft, [names.get(part) ?? "", ...part.names], node);
  const written = ts.isClassDeclaration(node)
    ? declareRoles(draft, plan, node, nameOf)
    : moveMembers(draft, plan, node, nameOf);
  for (const demand of moves)
    moveConsumer(
      draft,
      plan,
      demand,
      demand.parts.flatMap((part) => written.get(part) ?? []),
    );
  const [first] = written.values();
  draft.cursor = first && { file: node.getSourceFile().fileName, name: first.name };
  return written;
}

/** The parts of an internal type are internal too, or `stripInternal` and API docs would publish them. */
function insertPart(draft: Draft, whole: ts.Statement, declaration: string): void {
  insertBefore(draft, whole, isMarkedInternal(whole) ? `/** @internal */\n${declaration}` : declaration);
}

function referenceTo({ name, typeParameters }: WrittenPart): string {
  return name + angled(typeParameters.map((each) => each.name.text));
}

/** Writes an interface for each part, and has the class implement them all. */
function declareRoles(
  draft: Draft,
  { shape, parts }: SplitPlan,
  node: ts.ClassDeclaration,
  nameOf: (part: Part) => string,
): Map<Part, WrittenPart> {
  const isExported = exportedNameOf(node, shape.name) !== undefined;
  const written = new Map(
    parts.map((part): [Part, WrittenPart] => {
      const name = nameOf(part);
      const role = interfaceCode(draft, shape.model, {
        name,
        from: shape,
        members: new Set(part.members),
        at: node,
        isExported,
      });
      insertPart(draft, node, role.code);
      return [part, { name, typeParameters: role.typeParameters }];
    }),
  );
  declare(draft, node, [...written.values()].map(referenceTo).join(", "));
  return written;
}

interface MovedPart extends WrittenPart {
  readonly members: readonly ts.Node[];
}

/** Moves each part's members to a new declaration, and has the original extend them all. */
function moveMembers(
  draft: Draft,
  plan: SplitPlan,
  node: InterfaceNode,
  nameOf: (part: Part) => string,
): Map<Part, WrittenPart> {
  const movable = movableMembersOf(plan.shape).members;
  const written = new Map(
    plan.parts.map((part): [Part, MovedPart] => {
      const members = part.members.flatMap((member) => movable.get(member) ?? []).sort((a, b) => a.pos - b.pos);
      const typeParameters = neededTypeParameters([...(node.typeParameters ?? [])], (name) =>
        members.some((member) => mentions(member, new Set([name]))),
      );
      return [part, { name: nameOf(part), members, typeParameters }];
    }),
  );
  const parts = [...written.values()];
  for (const part of parts) insertPart(draft, node, partCode(node, part));
  const references = parts.map(referenceTo);
  const moved = parts.flatMap(({ members }) => members);
  if (ts.isInterfaceDeclaration(node)) extendInterface(draft, node, references, moved);
  else intersectAlias(draft, node, references, moved);
  for (const other of plan.shape.declarations.filter(ts.isInterfaceDeclaration)) {
    if (other === node || !other.members.some((member) => moved.includes(member))) continue;
    const isBare = !other.heritageClauses && textWithComments(other) === other.getText();
    if (isBare && isEmptiedBy(other, moved)) removeWithComments(draft, other);
    else removeMembers(draft, other, moved);
  }
  return written;
}

function partCode(node: InterfaceNode, { name, members, typeParameters }: MovedPart): string {
  const style = styleOf(node.getSourceFile());
  const isImplicitlyExported = ts.isModuleBlock(node.parent) && (node.flags & ts.NodeFlags.Ambient) !== 0;
  const isExported =
    hasModifier(node, ts.ModifierFlags.Export) ||
    (!isImplicitlyExported && exportedNameOf(node, node.name.text) !== undefined);
  const isSpaced =
    writtenMembersOf(node)
      .slice(1)
      .filter((member) => /^[^\n]*\n\s*\n/.test(member.getFullText())).length *
      2 >=
    writtenMembersOf(node).length - 1;
  const texts = members.map((member, index) => {
    const own = member.getText();
    const text = textWithComments(member);
    const gap = isSpaced && index > 0 ? "\n" : "";
    return (
      gap +
      (/[;,]$/.test(own) || !style.semicolons || !text.endsWith(own.slice(own.lastIndexOf("\n") + 1).trim())
        ? text
        : `${text};`)
    );
  });
  const body = `{\n${indented(texts.join("\n"), style.indent)}\n}`;
  const head = `${name}${angled(typeParameters.map(declarationText))}`;
  const declaration = ts.isInterfaceDeclaration(node)
    ? `interface ${head} ${body}`
    : `type ${head} = ${body}${style.semicolons ? ";" : ""}`;
  return isExported ? `export ${declaration}` : declaration;
}

/** Whether the braces would hold nothing, not even a comment that is more than a heading, without these members. */
function isEmptiedBy(container: ts.InterfaceDeclaration | ts.TypeLiteralNode, moved: readonly ts.Node[]): boolean {
  if (!container.members.every((member) => moved.includes(member))) return false;
  const others = commentsBetween(container.getSourceFile(), container.members.pos, container.end).filter(
    ({ pos }) => !container.members.some((member) => startWithComments(member) <= pos && pos < endWithComment(member)),
  );
  return others.every((comment) => isSectionMark(container, comment));
}

export function extendInterface(
  draft: Draft,
  node: ts.InterfaceDeclaration,
  references: readonly string[],
  moved: readonly ts.Node[],
): void {
  const file = node.getSourceFile();
  const brace = node.members.pos - 1;
  const lastBase = heritageOf(node).at(-1);
  const at = lastBase?.end ?? ts.findPrecedingToken(file, brace)?.end ?? brace;
  draft.insert(file, at, `${lastBase ? "," : " extends"} ${references.join(", ")}`);
  if (!isEmptiedBy(node, moved)) return removeMembers(draft, node, moved);
  draft.discard(file, commentsBetween(file, node.members.pos, node.end));
  draft.replaceRange(file, node.members.pos, node.end - 1, "");
}

/** Members that go from the end take the empty lines before them along. */
function removeMembers(
  draft: Draft,
  container: ts.InterfaceDeclaration | ts.TypeLiteralNode,
  moved: readonly ts.Node[],
): void {
  const { text } = container.getSourceFile();
  const lastKept = container.members.findLast((member) => !moved.includes(member));
  removeWithComments(draft, ...container.members.filter((each) => moved.includes(each)));
  const next = lastKept && container.members.find(({ pos }) => pos >= lastKept.end);
  const gap = next && /^([^\n]*\n)((?:[ \t]*\r?\n)+)/.exec(text.slice(next.pos, next.getStart()));
  if (next && gap?.[1])
    draft.replaceRange(container.getSourceFile(), next.pos + gap[1].length, next.pos + gap[0].length, "");
}

export function intersectAlias(
  draft: Draft,
  node: ts.TypeAliasDeclaration,
  references: readonly string[],
  moved: readonly ts.Node[],
): void {
  const [first, ...others] = literalsOf(node).filter((literal) =>
    literal.members.some((member) => moved.includes(member)),
  );
  if (!first) throw new Refusal(`${code(node.name.text)} has no members of its own.`);
  const intersection = references.join(" & ");
  if (isEmptiedBy(first, moved)) {
    draft.discard(first.getSourceFile(), commentsBetween(first.getSourceFile(), first.getStart(), first.end));
    draft.replace(first, intersection);
  } else {
    draft.insert(node.getSourceFile(), first.getStart(), `${intersection} & `);
    removeMembers(draft, first, moved);
  }
  for (const literal of others) removeMembers(draft, literal, moved);
}

function moveConsumer(
  draft: Draft,
  { node }: SplitPlan,
  { consumer, bases }: Demand,
  parts: readonly WrittenPart[],
): void {
  const { written } = consumer;
  const all = [...(node.typeParameters ?? [])];
  const types = [
    ...parts.map(
      ({ name, typeParameters }) =>
        nameBeside(draft, node, name, written) + angled(argumentsFor(written, all, typeParameters)),
    ),
    ...bases.map((base) => nameOfShape(draft, base, written)),
  ];
  const needsBrackets = types.length > 1 && ts.isUnionTypeNode(written.parent);
  draft.replace(written, needsBrackets ? `(${types.join(" & ")})` : types.join(" & "));
}
