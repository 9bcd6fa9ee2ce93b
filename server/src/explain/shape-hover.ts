/** The hover of an interface, class or object. The editor's own hover already shows its declaration and comment. */
import {
  type Node,
  isFunctionLikeDeclaration,
  isObjectLiteralExpression,
  isParameterDeclaration,
  isPropertyDeclaration,
} from "typescript/ast";
import { counted, listed } from "../base/words.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import type { Model } from "../model/model.ts";
import {
  type ListedPair,
  listedImplementersOf,
  listedInterfacesOf,
  listedRelations,
} from "../model/satisfaction/hover-lists.ts";
import { isOutgrown, shortfallsOf } from "../model/satisfaction/missing-members.ts";
import { type NearMiss, nearMissesFor, nearMissesOf } from "../model/satisfaction/near-misses.ts";
import { pairingOf } from "../model/satisfaction/pairings.ts";
import { unprovenFor } from "../model/satisfaction/rankings.ts";
import { typeArgumentTextsOf } from "../model/satisfaction/satisfaction.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { heritageOfShape } from "../model/shapes/heritage.ts";
import { shapeNamedBy } from "../model/shapes/lookup.ts";
import { displayName, methodsOf, ownMethodsOf } from "../model/shapes/methods.ts";
import { type Shape, holderOf, typeParametersOf } from "../model/shapes/shapes.ts";
import { isTestFile } from "../model/surface/file-roles.ts";
import { mayHaveUnseenUsers } from "../model/surface/public-api.ts";
import { consumersOf } from "../model/usage/consumers.ts";
import { dependenciesOf } from "../model/usage/dependencies.ts";
import { isParameterProperty } from "../syntax/declarations.ts";
import type { ConceptId } from "./concepts.ts";
import { consumerLabel, labelOf } from "./labels.ts";
import { codeSpan, fromMessage } from "./markdown.ts";
import { nearMissReason } from "./near-miss-text.ts";
import { placeLabel, shapeLabel } from "./place-text.ts";
import { type Entry, type Lists, type Remark, linked, toldApart } from "./remark.ts";

const longestArguments = 40;
const mostNearMisses = 3;
const mostDependencies = 5;
const manyMethods = 6;

export function shapeHover(model: Model, node: Node, lists: Lists): Remark | undefined {
  const shape = shapeNamedBy(model, node);
  if (!shape) return undefined;
  if (shape.kind !== "interface") return shape.library ? undefined : implementerHover(model, shape, lists);
  return interfaceHover(model, shape, lists);
}

function entryOf(shape: Shape): Entry {
  return { label: shapeLabel(shape), node: shape.anchor };
}

function argumentsText({ model, pair, relation }: ListedPair): string {
  // What is declared through a generic base is only inferred again here, and may differ from what the base says.
  if (relation === "declared" && pairingOf(pair)?.view !== model.project) return "";
  const all = typeArgumentTextsOf(pair).join(", ");
  // The standard iterators end in parameters that nobody writes.
  const text = pair.target.library ? all.replace(/(?:, any)+$/, "") : all;
  return text === "" ? "" : `<${text.length > longestArguments ? "…" : text}>`;
}

function byRelation(all: readonly ListedPair[], lists: Lists, entry: (each: ListedPair) => Entry): string[] {
  const entries = toldApart(all.map((each) => ({ ...entry(each), relation: each.relation })));
  return listedRelations.flatMap((relation) => {
    const some = entries.filter((each) => each.relation === relation);
    const label = relation === "fits" ? "used or matches" : relation;
    return some.length > 0 ? [`- ${label}: ${lists.inline(relation, some)}`] : [];
  });
}

function nearMissLines(misses: readonly NearMiss[], side: "source" | "target", lists: Lists): string[] {
  if (misses.length === 0) return [];
  const lines = lists.bullets(
    "near-misses",
    misses.map((miss) => ({ ...entryOf(miss.pair[side]), miss })),
    mostNearMisses,
    (entry) => `${linked(entry)}: ${fromMessage(nearMissReason(entry.miss))}`,
  );
  const heading = side === "source" ? `**${counted(misses.length, "near miss")}**` : "**Nearly satisfies**";
  return [[heading, ...lines].join("\n")];
}

function interfaceHover(model: Model, target: Shape, lists: Lists): Remark | undefined {
  const all = listedImplementersOf(target);
  const concrete = all.filter(({ pair }) => pair.source.kind !== "interface");
  const others = all.flatMap(({ pair: { source } }) => (source.kind === "interface" ? [entryOf(source)] : []));
  const withArguments = (each: ListedPair): Entry => {
    const text = argumentsText(each);
    const saysNothing = [
      "",
      "<…>",
      `<${typeParametersOf(target)
        .map(({ name }) => name.text)
        .join(", ")}>`,
    ].includes(text);
    return { ...entryOf(each.pair.source), note: saysNothing ? "" : ` as ${codeSpan(text)}` };
  };
  const heading =
    concrete.length === 0
      ? `**No implementers** of ${codeSpan(target.name)} among the project's classes and named objects`
      : `**${counted(concrete.length, "implementer")}** of ${codeSpan(target.name)}`;
  // A record's values are mostly inline literals, which are not counted, and a library's implementers are elsewhere.
  const hasHeading =
    concrete.length > 0 || (!target.library && methodsOf(target).size > 0 && memberSetOf(target).required.size > 0);
  if (target.library && !hasHeading) return undefined;
  const broken = brokenLines(model, target, lists);
  const unproven = unprovenFor(model, target).map(entryOf);
  const facts = [
    ...(hasHeading ? [[heading, ...byRelation(concrete, lists, withArguments)].join("\n")] : []),
    ...broken,
    ...(others.length > 0
      ? [`Interfaces that satisfy ${hasHeading ? "it" : codeSpan(target.name)}: ${lists.inline("interfaces", others)}`]
      : []),
    ...nearMissLines(nearMissesFor(model, target), "source", lists),
    ...(unproven.length > 0 ? [`Unproven, because an import failed: ${lists.inline("unproven", unproven)}`] : []),
    ...consumerLines(model, target, lists),
  ];
  if (facts.length === 0) return undefined;
  return {
    facts,
    lesson: { concept: broken.length > 0 ? "evolving-interfaces" : conceptFor(model, target, concrete.length) },
  };
}

/** What is declared or used as the interface, and lacks a member of it. */
function brokenLines(model: Model, target: Shape, lists: Lists): string[] {
  const shortfalls = !target.library && isOutgrown(model, target) ? shortfallsOf(target) : [];
  const lines = lists.bullets("broken", shortfalls, mostNearMisses, ({ node, missing }) => {
    const shape = catalogOf(model).of(node);
    const entry = shape ? entryOf(shape) : { label: `{…} in ${placeLabel(node)}`, node };
    return `${linked(entry)} lacks ${listed(missing.map(({ name }) => codeSpan(name)))}`;
  });
  return lines.length > 0 ? [[`**${counted(shortfalls.length, "broken implementer")}**`, ...lines].join("\n")] : [];
}

/** Parameters and fields in running code, the tests' last. A record's many holders are not worth a line. */
function consumerLines(model: Model, target: Shape, lists: Lists): string[] {
  if (target.library || methodsOf(target).size === 0) return [];
  const nodes = consumersOf(target)
    .map(({ node }) => node)
    .filter(
      (node) =>
        isPropertyDeclaration(node) ||
        (isParameterDeclaration(node) && isFunctionLikeDeclaration(node.parent) && node.parent.body),
    );
  const isInTest = (node: Node): number => Number(isTestFile(model, node.getSourceFile()));
  const entries = nodes
    .sort((a, b) => isInTest(a) - isInTest(b))
    .map((node) => ({
      label: isParameterDeclaration(node) && !isParameterProperty(node) ? placeLabel(node) : consumerLabel(node),
      node: node.name,
    }));
  return entries.length > 0
    ? [`**${counted(entries.length, "consumer")}**: ${lists.inline("consumers", entries)}`]
    : [];
}

function conceptFor(model: Model, target: Shape, implementers: number): ConceptId {
  if (target.library) return "implicit-satisfaction";
  const methods = ownMethodsOf(target).size;
  if (methods >= manyMethods) return "small-interfaces";
  if (heritageOfShape(target).links.length > 1 && methodsOf(target).size > 0) return "composition";
  // A package's users may bring implementers of their own.
  const standsAlone = methods > 0 && implementers === 1 && !mayHaveUnseenUsers(model, target.node);
  return standsAlone ? "second-implementer" : "implicit-satisfaction";
}

function dependencyLines(source: Shape, lists: Lists): string[] {
  const entries = toldApart(dependenciesOf(source).map((each) => ({ ...entryOf(each.shape), ...each })));
  const lines = lists.bullets("dependencies", entries, mostDependencies, (entry) => {
    const used = [...entry.reads.keys()].map((key) => codeSpan(displayName(key)));
    const share = `${used.length} of ${counted(entry.members.length, "member")}`;
    return `${linked(entry)}: ${share}${used.length > 0 ? ` (${listed(used, 4)})` : ""}`;
  });
  return lines.length > 0 ? [[`**Depends on ${counted(entries.length, "type")}**`, ...lines].join("\n")] : [];
}

/** `undefined` when there is nothing to say. */
function implementerHover(model: Model, source: Shape, lists: Lists): Remark | undefined {
  const all = listedInterfacesOf(source);
  const holder = isObjectLiteralExpression(source.node) ? holderOf(source.node) : undefined;
  const isReturned = holder !== undefined && isFunctionLikeDeclaration(holder);
  // The pointer is on a function. That its result is some record is not worth a remark.
  const isRecord = isReturned && all.every(({ pair }) => methodsOf(pair.target).size === 0);
  const heading = `${isReturned ? "The object from " : ""}${codeSpan(labelOf(source))} **satisfies ${counted(all.length, "interface")}**`;
  const entry = (each: ListedPair): Entry => ({
    label: each.pair.target.name + argumentsText(each),
    node: each.pair.target.anchor,
  });
  const facts = [
    ...(all.length > 0 && !isRecord ? [[heading, ...byRelation(all, lists, entry)].join("\n")] : []),
    ...nearMissLines(nearMissesOf(model, [source]), "target", lists),
    ...(source.kind === "class" ? dependencyLines(source, lists) : []),
  ];
  const isDouble = isTestFile(model, source.node.getSourceFile());
  return facts.length > 0
    ? { facts, lesson: { concept: isDouble ? "test-doubles" : "implicit-satisfaction" } }
    : undefined;
}
