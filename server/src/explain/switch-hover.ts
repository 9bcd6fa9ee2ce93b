/** The hover of a `switch`, or of a chain of `if`s, that branches on which kind of object a value is. */
import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { zip } from "../base/collections.ts";
import { counted } from "../base/words.ts";
import type { Model } from "../model/model.ts";
import { type Coverage, type Variant, cover, coverageOf, subjectTypeOf } from "../model/narrowing/coverage.ts";
import { type Dispatch, dispatchesIn } from "../model/narrowing/dispatches.ts";
import { implementersInProject } from "../model/satisfaction/satisfaction.ts";
import { shapesOfType, typeOfShape } from "../model/shapes/catalog.ts";
import { nameNodeOf } from "../syntax/declarations.ts";
import { contains } from "../syntax/nodes.ts";
import { labelOf } from "./labels.ts";
import { codeSpan, shortTypeText, typeSpan } from "./markdown.ts";
import type { Entry, Lists, Remark } from "./remark.ts";

export function switchHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  if (!ts.isSwitchStatement(node) && !ts.isIfStatement(node)) return undefined;
  const dispatch = dispatchesIn(node.getSourceFile()).find(
    (each) =>
      each.node === node ||
      (ts.isIfStatement(node) &&
        each.branches.some(({ tests }) => tests.some(({ subject }) => contains(node.expression, subject)))),
  );
  if (!dispatch) return undefined;
  const coverage = coverageOf(model, dispatch);
  return coverage ? unionHover(model, dispatch, coverage, lists) : interfaceHover(model, dispatch, lists);
}

function missedLine({ fallback }: Dispatch, entries: readonly Entry[], lists: Lists): string[] {
  return entries.length > 0
    ? [`- ${fallback ? "left to the fallback" : "no branch for"}: ${lists.inline("missed", entries)}`]
    : [];
}

function unionHover(model: Model, dispatch: Dispatch, { handled, missed }: Coverage, lists: Lists): Remark {
  const { project } = model;
  const entryOf = ({ type, tags }: Variant): Entry => {
    const [declaration] = project.ownDeclarations(type.getAliasSymbol() ?? type.getSymbol());
    const name = declaration && nameNodeOf(declaration);
    const shown: readonly Type[] = tags.length > 0 && (!name || tags.length > 1) ? tags.slice(0, 3) : [type];
    const label = shown.map((each) => shortTypeText(project, each)).join(" | ") + (tags.length > 3 ? " | …" : "");
    return { label, node: name ?? declaration ?? dispatch.subject };
  };
  const total = counted(handled.length + missed.length, "kind");
  const whole = handled.length === 2 ? "both kinds" : `all ${total}`;
  const heading = `**Handles ${missed.length === 0 ? whole : `${handled.length} of ${total}`}** of ${codeSpan(dispatch.subject.getText())}`;
  return {
    facts: [[heading, ...missedLine(dispatch, missed.map(entryOf), lists)].join("\n")],
    lesson: { concept: "type-switches" },
  };
}

function interfaceHover(model: Model, dispatch: Dispatch, lists: Lists): Remark | undefined {
  const { project } = model;
  const isByClass = dispatch.branches.every(({ tests }) => tests.every(({ kind }) => kind === "instance"));
  const subject = isByClass ? project.ask(subjectTypeOf(project, dispatch.subject)).getNonNullableType() : undefined;
  const target = subject && shapesOfType(model, subject).find(({ kind, library }) => kind === "interface" && !library);
  if (!subject || !target) return undefined;
  const sources = implementersInProject(target);
  const types = typeOfShape.all(sources);
  const sorted = project.ask(cover(project, types, dispatch.branches));
  if (!sorted || sources.length === 0) return undefined;
  const missed = zip(sources, types).flatMap(([shape, type]) =>
    sorted.handled.includes(type) ? [] : [{ label: labelOf(shape), node: shape.anchor }],
  );
  const heading = `**Handles ${sorted.handled.length} of ${counted(sources.length, "implementer")}** of ${typeSpan(project, subject)}`;
  return {
    facts: [[heading, ...missedLine(dispatch, missed, lists)].join("\n")],
    lesson: {
      concept: "type-switches",
      principle:
        "An interface is open, so the compiler cannot tell when these branches miss an implementer. A method of the interface reaches them all.",
    },
  };
}
