/** The hover of an interface, class or object. The editor's own hover already shows its declaration and comment. */
import type { Node } from "typescript/ast";
import { locationOf } from "../compiler/location.ts";
import type { Model } from "../model/model.ts";
import { type NearMiss, nearMissesFor, nearMissesOf } from "../model/near-misses.ts";
import { type Satisfaction, satisfactionsFor, satisfactionsOf, unprovenFor } from "../model/rankings.ts";
import { implementersOf, relations } from "../model/satisfaction.ts";
import { shapeNamedBy } from "../model/shape-lookup.ts";
import type { Shape } from "../model/shapes.ts";
import { codeSpan, fromMessage, link } from "./markdown.ts";
import { nearMissReason } from "./near-miss-text.ts";
import { counted, labelOf } from "./words.ts";

const longestList = 8;

export function shapeHover(model: Model, node: Node): string | undefined {
  const shape = shapeNamedBy(model, node);
  if (!shape) return undefined;
  if (shape.kind !== "interface") return shape.library ? undefined : implementerHover(model, shape);
  // A library's interface is only worth a word where the project has implementers of it.
  return shape.library && implementersOf(model, shape).length === 0 ? undefined : interfaceHover(model, shape);
}

function cut(items: readonly string[], most = longestList): string {
  return items.length > most ? `${items.slice(0, most).join(", ")} and ${items.length - most} more` : items.join(", ");
}

function linkTo(shape: Shape, typeArguments: readonly string[] = []): string {
  const applied = typeArguments.length > 0 ? `<${typeArguments.join(", ")}>` : "";
  return link(labelOf(shape) + (applied.length > 40 ? "<…>" : applied), locationOf(shape.anchor));
}

function byRelation(all: readonly Satisfaction[], write: (each: Satisfaction) => string): string[] {
  return relations.flatMap((relation) => {
    const some = all.filter((each) => each.relation === relation);
    return some.length > 0 ? [`- ${relation}: ${cut(some.map(write))}`] : [];
  });
}

function nearMissLines(model: Model, misses: readonly NearMiss[], side: "source" | "target"): string[] {
  if (misses.length === 0) return [];
  const lines = misses
    .slice(0, 3)
    .map((miss) => `- ${linkTo(miss.pair[side])}: ${fromMessage(nearMissReason(model, miss))}`);
  const heading = side === "source" ? `**${counted(misses.length, "near miss")}**` : "**Nearly satisfies**";
  return [[heading, ...lines].join("\n")];
}

function interfaceHover(model: Model, target: Shape): string {
  const all = satisfactionsFor(model, [target]).get(target) ?? [];
  const concrete = all.filter(({ source }) => source.kind !== "interface");
  const others = all.filter(({ source }) => source.kind === "interface");
  const withArguments = ({ source, typeArguments }: Satisfaction): string =>
    linkTo(source) +
    (typeArguments.length > 0 && typeArguments.join().length <= 40
      ? ` as ${codeSpan(`<${typeArguments.join(", ")}>`)}`
      : "");
  const heading = `**${concrete.length === 0 ? "No implementers" : counted(concrete.length, "implementer")}** of ${codeSpan(target.name)}`;
  const unproven = unprovenFor(model, target).map((shape) => linkTo(shape));
  return [
    [heading, ...byRelation(concrete, withArguments)].join("\n"),
    ...(others.length > 0
      ? [
          `Interfaces that satisfy it: ${cut(
            others.map(({ source }) => linkTo(source)),
            5,
          )}`,
        ]
      : []),
    ...nearMissLines(model, nearMissesFor(model, target), "source"),
    ...(unproven.length > 0 ? [`Unproven, because an import failed: ${cut(unproven, 5)}`] : []),
  ].join("\n\n");
}

/** `undefined` when there is nothing to say. */
function implementerHover(model: Model, source: Shape): string | undefined {
  const all = satisfactionsOf(model, source);
  const heading = `${codeSpan(labelOf(source))} **satisfies ${counted(all.length, "interface")}**`;
  const sections = [
    ...(all.length > 0
      ? [[heading, ...byRelation(all, ({ target, typeArguments }) => linkTo(target, typeArguments))].join("\n")]
      : []),
    ...nearMissLines(model, nearMissesOf(model, [source]), "target"),
  ];
  return sections.length > 0 ? sections.join("\n\n") : undefined;
}
