import { uniqueBy } from "../../base/collections.ts";
import { code } from "../../base/words.ts";
import { conflictText, demandText, genericLabel, shortCode } from "../../explain/constraint-text.ts";
import { fileLabel } from "../../explain/place-text.ts";
import { type Gap, gapsIn, symptomsOf } from "../../model/generics/gaps.ts";
import { intersectionOf } from "../../model/generics/type-text.ts";
import type { Model } from "../../model/model.ts";
import type { Clue, Observation, Rule } from "../rule.ts";
import { addConstraintFix } from "./add-constraint.ts";
import { writtenOut } from "./proposals.ts";

export const missingConstraint: Rule = {
  id: "missing-constraint",
  level: "info",
  summary: "A generic needs something of a type parameter that its constraint does not promise.",
  check: ({ model, files }) => gapsIn(model, files).flatMap((gap) => observe(model, gap) ?? []),
};

function observe(model: Model, gap: Gap): Observation | undefined {
  const { parameter, demands, conflicts } = gap;
  const { parts } = writtenOut(model, gap);
  // With no fix to add, a finding on an error would only repeat it, unless it can name the caller in the way.
  if (parts.length === 0) return undefined;
  const name = code(parameter.name.text);
  const need = `${genericLabel(parameter)} needs ${name} to be ${shortCode(intersectionOf(parts))}`;
  const isHidden = demands.every(({ cast }) => cast);
  const lack = parameter.constraint ? "its constraint does not promise that" : `${name} has no constraint`;
  const cost = isHidden ? `${code("as any")} hides that from the compiler, so callers are not checked` : lack;
  return {
    node: parameter.name,
    message: `${need}, but ${obstacleIn(model, gap) ?? cost}.`,
    evidence: evidenceFor(model, gap),
    symptoms: () => symptomsOf(model, gap),
    fixes: conflicts.length > 0 ? [] : [addConstraintFix(gap)],
  };
}

function obstacleIn({ project }: Model, { conflicts: [first, ...others], parameter }: Gap): string | undefined {
  if (!first) return undefined;
  const isDefault = first.caller.site === parameter.defaultType;
  const who = isDefault ? "its default is" : `the caller at ${fileLabel(first.caller.site)} passes`;
  return `${who} ${conflictText(project, first)}${others.length > 0 ? ` (and ${others.length} more)` : ""}`;
}

function evidenceFor({ project }: Model, { conflicts, demands, relays }: Gap): Clue[] {
  const needs = demands
    .filter(({ expects }) => !expects || expects.kind === "fits")
    .map((demand) => ({ node: demand.site, message: `This needs ${demandText(demand)}` }));
  return [
    ...conflicts.map((each) => ({ node: each.caller.site, message: `This passes ${conflictText(project, each)}` })),
    ...uniqueBy(needs.toReversed(), ({ node }) => node).reverse(),
    ...relays.map(({ name }) => ({ node: name, message: `${code(name.text)} is passed on, and needs the same` })),
  ];
}
