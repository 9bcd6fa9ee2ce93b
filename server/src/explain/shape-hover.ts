/** The hover of an interface, class or object. The editor's own hover already shows its declaration and comment. */
import type { Node } from "typescript/ast";
import { isTestFile } from "../model/file-roles.ts";
import { heritageOfShape } from "../model/heritage.ts";
import { ownMethodsOf } from "../model/methods.ts";
import type { Model } from "../model/model.ts";
import { type NearMiss, nearMissesFor, nearMissesOf } from "../model/near-misses.ts";
import { type Satisfaction, satisfactionsFor, satisfactionsOf, unprovenFor } from "../model/rankings.ts";
import { implementersOf, relations } from "../model/satisfaction.ts";
import { shapeNamedBy } from "../model/shape-lookup.ts";
import type { Shape } from "../model/shapes.ts";
import { codeSpan, fromMessage } from "./markdown.ts";
import { nearMissReason } from "./near-miss-text.ts";
import { type Entry, type Lesson, type Lists, type Remark, linked } from "./remark.ts";
import { counted, labelOf } from "./words.ts";

const longestArguments = 40;
const mostNearMisses = 3;
const manyMethods = 6;

export function shapeHover(model: Model, node: Node, lists: Lists): Remark | undefined {
  const shape = shapeNamedBy(model, node);
  if (!shape) return undefined;
  if (shape.kind !== "interface") return shape.library ? undefined : implementerHover(model, shape, lists);
  // A library's interface is only worth a word where the project has implementers of it.
  return shape.library && implementersOf(model, shape).length === 0 ? undefined : interfaceHover(model, shape, lists);
}

function entryOf(shape: Shape): Entry {
  return { label: labelOf(shape), node: shape.anchor };
}

function argumentsText({ typeArguments }: Satisfaction): string {
  const text = typeArguments.join(", ");
  return text === "" ? "" : `<${text.length > longestArguments ? "…" : text}>`;
}

function byRelation(all: readonly Satisfaction[], lists: Lists, entry: (each: Satisfaction) => Entry): string[] {
  return relations.flatMap((relation) => {
    const some = all.filter((each) => each.relation === relation);
    return some.length > 0 ? [`- ${relation}: ${lists.inline(relation, some.map(entry))}`] : [];
  });
}

function nearMissLines(model: Model, misses: readonly NearMiss[], side: "source" | "target", lists: Lists): string[] {
  if (misses.length === 0) return [];
  const lines = lists.bullets(
    "near-misses",
    misses.map((miss) => ({ ...entryOf(miss.pair[side]), miss })),
    mostNearMisses,
    (entry) => `${linked(entry)}: ${fromMessage(nearMissReason(model, entry.miss))}`,
  );
  const heading = side === "source" ? `**${counted(misses.length, "near miss")}**` : "**Nearly satisfies**";
  return [[heading, ...lines].join("\n")];
}

function interfaceHover(model: Model, target: Shape, lists: Lists): Remark {
  const all = satisfactionsFor(model, [target]).get(target) ?? [];
  const concrete = all.filter(({ source }) => source.kind !== "interface");
  const others = all.flatMap(({ source }) => (source.kind === "interface" ? [entryOf(source)] : []));
  const withArguments = (each: Satisfaction): Entry => {
    const text = argumentsText(each);
    return { ...entryOf(each.source), note: text === "" || text === "<…>" ? "" : ` as ${codeSpan(text)}` };
  };
  const heading = `**${concrete.length === 0 ? "No implementers" : counted(concrete.length, "implementer")}** of ${codeSpan(target.name)}`;
  const unproven = unprovenFor(model, target).map(entryOf);
  const facts = [
    [heading, ...byRelation(concrete, lists, withArguments)].join("\n"),
    ...(others.length > 0 ? [`Interfaces that satisfy it: ${lists.inline("interfaces", others)}`] : []),
    ...nearMissLines(model, nearMissesFor(model, target), "source", lists),
    ...(unproven.length > 0 ? [`Unproven, because an import failed: ${lists.inline("unproven", unproven)}`] : []),
  ];
  return { facts, lesson: interfaceLesson(model, target) };
}

function interfaceLesson(model: Model, target: Shape): Lesson {
  if (target.library) return { concept: "implicit-satisfaction" };
  if (ownMethodsOf(model, target).size >= manyMethods) return { concept: "small-interfaces" };
  return { concept: heritageOfShape(model, target).links.length > 1 ? "composition" : "implicit-satisfaction" };
}

/** `undefined` when there is nothing to say. */
function implementerHover(model: Model, source: Shape, lists: Lists): Remark | undefined {
  const all = satisfactionsOf(model, source);
  const heading = `${codeSpan(labelOf(source))} **satisfies ${counted(all.length, "interface")}**`;
  const entry = (each: Satisfaction): Entry => ({
    label: each.target.name + argumentsText(each),
    node: each.target.anchor,
  });
  const facts = [
    ...(all.length > 0 ? [[heading, ...byRelation(all, lists, entry)].join("\n")] : []),
    ...nearMissLines(model, nearMissesOf(model, [source]), "target", lists),
  ];
  const isDouble = isTestFile(model, source.node.getSourceFile());
  return facts.length > 0
    ? { facts, lesson: { concept: isDouble ? "test-doubles" : "implicit-satisfaction" } }
    : undefined;
}
