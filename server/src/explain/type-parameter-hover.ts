/** The hover of a type parameter: what the body needs of it, what callers pass, and what could be passed. */
import * as ts from "typescript/ast";
import { locationOf } from "../compiler/location.ts";
import { groupBy, uniqueBy } from "../model/collections.ts";
import { outsideCallersOf } from "../model/constraints/callers.ts";
import { constraintUsageOf, promisedBy } from "../model/constraints/constraint-usage.ts";
import { gapsOfFile } from "../model/constraints/gaps.ts";
import { shapesMeeting } from "../model/constraints/meeting-types.ts";
import { type TypeParameter, isSupplied, parameterWrittenAs } from "../model/constraints/type-parameters.ts";
import { typeText } from "../model/differences.ts";
import { displayName } from "../model/methods.ts";
import type { Model } from "../model/model.ts";
import { conflictText, demandText } from "./constraint-text.ts";
import { codeSpan, escaped, fromMessage, link } from "./markdown.ts";
import { escapeText } from "./usage-text.ts";
import { counted, labelOf, listed } from "./words.ts";

const longestList = 8;
const longestType = 60;

export function typeParameterHover(model: Model, node: ts.Node): string | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const parameter = isSupplied(node.parent) ? node.parent : parameterWrittenAs(node.parent);
  if (!parameter) return undefined;
  const lacking = lackingSection(model, parameter);
  const sections = [
    ...(lacking.length > 0 && !parameter.constraint ? [] : usedSection(model, parameter)),
    ...lacking,
    ...callersSection(model, parameter),
    ...meetingSection(model, parameter),
  ];
  return sections.length > 0 ? sections.join("\n\n") : undefined;
}

function usedSection(model: Model, parameter: TypeParameter): string[] {
  const { parent, constraint } = parameter;
  const name = codeSpan(parameter.name.text);
  if (!ts.isClassLikeDeclaration(parent) && !(ts.isFunctionLikeDeclaration(parent) && parent.body)) return [];
  if (!constraint) return [`The body **needs nothing** of ${name}.`];
  const { members, escape } = constraintUsageOf(model, parameter);
  const links = listed(
    [...members].map(([key, { node }]) => link(displayName(key), locationOf(node))),
    longestList,
  );
  const uses = members.size > 0 ? ` It uses ${links}.` : "";
  if (escape) return [`The body **may need all** of the constraint of ${name}: ${escaped(escapeText(escape))}.${uses}`];
  const total = promisedBy(model, parameter).size;
  if (members.size === 0) return [`The body **uses no member** of ${name}.`];
  return [`The body **uses ${members.size} of ${counted(total, "member")}** of ${name}: ${links}`];
}

function lackingSection(model: Model, parameter: TypeParameter): string[] {
  const gap = gapsOfFile(model, parameter.getSourceFile()).find((each) => each.parameter === parameter);
  if (!gap) return [];
  const line = (node: ts.Node): string => link(`line ${locationOf(node).range.start.line + 1}`, locationOf(node));
  const texts = gap.demands.map((demand) => ({ text: demandText(demand), site: demand.site }));
  const needs = uniqueBy(texts, ({ text }) => text).filter(
    ({ text }) => !texts.some((other) => other.text !== text && other.text.startsWith(text.replace(/`$/, ""))),
  );
  return [
    [
      `The body **needs what ${codeSpan(parameter.name.text)} does not promise**:`,
      ...needs.slice(0, longestList).map(({ text, site }) => `- ${fromMessage(text)} (${line(site)})`),
      ...gap.conflicts
        .slice(0, 3)
        .map((each) => `- but ${line(each.caller.site)} passes ${fromMessage(conflictText(model.project, each))}`),
    ].join("\n"),
  ];
}

function callersSection(model: Model, parameter: TypeParameter): string[] {
  const callers = outsideCallersOf(model, parameter).filter(({ site }) => site !== parameter.defaultType);
  const byType = [...groupBy(callers, ({ type }) => type)].sort(([, a], [, b]) => b.length - a.length);
  const texts = new Map(byType.slice(0, 4 * longestList).map(([type]) => [type, typeText(model.project, type)]));
  const byText = groupBy(
    byType.flatMap(([, group]) => group),
    ({ type }) => texts.get(type) ?? String(type.id),
  );
  const entries = [...byText].flatMap(([text, [first, ...others]]) => {
    const label = text.length > longestType ? `${text.slice(0, longestType)}…` : text;
    return first ? [link(label, locationOf(first.site)) + (others.length > 0 ? ` (${others.length + 1})` : "")] : [];
  });
  return entries.length > 0 ? [`**Callers pass** ${listed(entries, longestList)}`] : [];
}

function meetingSection(model: Model, parameter: TypeParameter): string[] {
  const shapes = shapesMeeting(model, parameter);
  if (!shapes) return [];
  if (shapes.length === 0) return ["**No other type** of the project meets the constraint."];
  const named = shapes.toSorted((a, b) => Number(a.kind === "object") - Number(b.kind === "object"));
  const links = named.map((shape) => link(labelOf(shape), locationOf(shape.anchor)));
  return [
    `**${counted(shapes.length, "type")}** of the project ${shapes.length === 1 ? "meets" : "meet"} the constraint: ${listed(links, longestList)}`,
  ];
}
