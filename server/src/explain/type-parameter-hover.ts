/** The hover of a type parameter: what the body needs of it, what callers pass, and what could be passed. */
import * as ts from "typescript/ast";
import { groupBy, uniqueBy, zip } from "../base/collections.ts";
import { counted } from "../base/words.ts";
import { outsideCallersOf } from "../model/generics/callers.ts";
import { castsAwayFrom, constraintUsageOf, promisedBy } from "../model/generics/constraint-usage.ts";
import { gapsOfFile } from "../model/generics/gaps.ts";
import { shapesMeeting } from "../model/generics/meeting-types.ts";
import { type TypeParameter, isSupplied, parameterWrittenAs } from "../model/generics/type-parameters.ts";
import type { Model } from "../model/model.ts";
import { displayName } from "../model/shapes/methods.ts";
import { conflictText, demandText } from "./constraint-text.ts";
import { labelOf } from "./labels.ts";
import { codeSpan, escaped, fromMessage, shortTypeTexts, shortened } from "./markdown.ts";
import { lineLabel } from "./place-text.ts";
import { type Lists, type Remark, commonestFirst, linked } from "./remark.ts";
import { escapeText } from "./usage-text.ts";

const longestList = 5;

export function typeParameterHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const parameter = isSupplied(node.parent) ? node.parent : parameterWrittenAs(node.parent);
  if (!parameter) return undefined;
  const lacking = lackingSection(model, parameter, lists);
  const sections = [
    ...(lacking.length > 0 && !parameter.constraint ? [] : usedSection(model, parameter, lists)),
    ...lacking,
    ...callersSection(model, parameter, lists),
    ...meetingSection(model, parameter, lists),
  ];
  const principle = parameter.constraint
    ? undefined
    : "With no constraint, callers may pass any type and the body may assume nothing of it. The type parameter only ties together the places where it appears.";
  return sections.length > 0 ? { facts: sections, lesson: { concept: "constraints", principle } } : undefined;
}

function usedSection(model: Model, parameter: TypeParameter, lists: Lists): string[] {
  const { parent, constraint } = parameter;
  const name = codeSpan(parameter.name.text);
  if (!ts.isClassLikeDeclaration(parent) && !(ts.isFunctionLikeDeclaration(parent) && parent.body)) return [];
  if (!constraint) {
    const casts = castsAwayFrom(model, parameter).map((node) => ({ label: shortened(node.type.getText()), node }));
    return casts.length > 0
      ? [`The body **casts** ${name} to ${lists.inline("casts", casts)}, which no constraint promises.`]
      : [`The body **needs nothing** of ${name}.`];
  }
  const { members, escape } = constraintUsageOf(model, parameter);
  const total = promisedBy(model, parameter).size;
  const links = (): string =>
    lists.inline(
      "constraint-members",
      [...members].map(([key, { node }]) => ({ label: displayName(key), node })),
    );
  // A value that is handed on as the constraint needs each member, and a list of them would say no more.
  const [handoff] = [...groupBy(members.values(), ({ node }) => node)].find(([, needs]) => needs.length > 1) ?? [];
  if (handoff && members.size >= total)
    return [
      `The body **needs all** of the constraint of ${name} (${linked({ label: lineLabel(handoff), node: handoff })}).`,
    ];
  const uses = members.size > 0 ? ` It uses ${links()}.` : "";
  if (escape) return [`The body **may need all** of the constraint of ${name}: ${escaped(escapeText(escape))}.${uses}`];
  if (members.size === 0) return [`The body **uses no member** of ${name}.`];
  return [`The body **uses ${members.size} of ${counted(total, "member")}** of ${name}: ${links()}`];
}

function lackingSection(model: Model, parameter: TypeParameter, lists: Lists): string[] {
  const gap = gapsOfFile(model, parameter.getSourceFile()).find((each) => each.parameter === parameter);
  if (!gap) return [];
  const line = (node: ts.Node): string => linked({ label: lineLabel(node), node });
  const texts = gap.demands.map((demand) => ({ text: demandText(demand), node: demand.site }));
  const needs = uniqueBy(texts, ({ text }) => text).filter(
    ({ text }) => !texts.some((other) => other.text !== text && other.text.startsWith(text.replace(/`$/, ""))),
  );
  return [
    [
      `The body **needs what ${codeSpan(parameter.name.text)} does not promise**:`,
      ...lists.bullets("needs", needs, longestList, ({ text, node }) => `${fromMessage(text)} (${line(node)})`),
      ...gap.conflicts
        .slice(0, 3)
        .map((each) => `- but ${line(each.caller.site)} passes ${fromMessage(conflictText(model.project, each))}`),
    ].join("\n"),
  ];
}

function callersSection(model: Model, parameter: TypeParameter, lists: Lists): string[] {
  const { project } = model;
  // A caller that only hands on a type parameter of its own says nothing about what arrives.
  const callers = outsideCallersOf(model, parameter).filter(
    ({ site, type }) => site !== parameter.defaultType && !type.isTypeParameter(),
  );
  const types = [...new Set(callers.map(({ type }) => type))];
  const texts = new Map(zip(types, shortTypeTexts(project, types)));
  const entries = commonestFirst(callers.map(({ type, site }) => ({ label: texts.get(type) ?? "", node: site })));
  return entries.length > 0 ? [`**Callers pass** ${lists.inline("callers", entries)}`] : [];
}

function meetingSection(model: Model, parameter: TypeParameter, lists: Lists): string[] {
  const shapes = shapesMeeting(model, parameter);
  if (!shapes) return [];
  if (shapes.length === 0) return ["**No other type** of the project meets the constraint."];
  const named = shapes.toSorted((a, b) => Number(a.kind === "object") - Number(b.kind === "object"));
  const typeNames = new Set(shapes.flatMap(({ kind, name }) => (kind === "object" ? [] : [name])));
  const entries = named.map((shape) => ({
    label: shape.kind === "object" && typeNames.has(shape.name) ? `typeof ${shape.name}` : labelOf(shape),
    node: shape.anchor,
  }));
  return [
    `**${counted(shapes.length, "type")}** of the project ${shapes.length === 1 ? "meets" : "meet"} the constraint: ${lists.inline("meeting", entries)}`,
  ];
}
