import { type Node, isPropertyAccessExpression, isThisExpression } from "typescript/ast";
import { sum } from "../base/collections.ts";
import { minForcedFakes } from "../base/limits.ts";
import { code, counted, listed, listedCode } from "../base/words.ts";
import { consumerLabel } from "../explain/labels.ts";
import { occurrencesOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { mostOwnMethods, ownMethodsOf } from "../model/shapes/methods.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { consumersInProject } from "../model/usage/consumers.ts";
import { type ForcedValue, forcedFakesOf } from "../model/usage/forced-values.ts";
import { type ConsumerGroup, consumerGroups } from "../model/usage/split/consumer-groups.ts";
import { type Demand, type SplitPlan, isFirstHand, movableDemands, planFor } from "../model/usage/split/plan.ts";
import { splitByConsumers, suggestedSplit } from "../model/usage/split/suggestion.ts";
import { withUsage } from "../model/usage/usage.ts";
import { splitFixes } from "../refactors/split-interface.ts";
import type { Clue, Observation, Rule } from "./rule.ts";

export const largeInterface: Rule = {
  id: "large-interface",
  level: "info",
  redesigns: true,
  summary: "An interface has many methods, and its consumers or its fakes need only separate parts of it.",
  check({ model, files, strict, maxMethods }) {
    const declared = catalogOf(model).inFiles(files);
    const suspects = declared.filter((shape) => shape.kind === "interface" && mostOwnMethods(shape) > maxMethods);
    ownMethodsOf.all(suspects);
    const large = suspects.filter((shape) => ownMethodsOf(shape).size > maxMethods);
    withUsage(consumersInProject.all(large).flat());
    return large.flatMap((shape) => {
      const byConsumers = splitByConsumers(shape);
      const groups = byConsumers && consumerGroups(byConsumers);
      const isTelling = byConsumers && groups && (strict || isEveryone(model, byConsumers, groups));
      const found = isTelling ? grouped(model, byConsumers, groups) : faked(model, shape);
      if (found) return [found];
      const plan = strict ? planFor(shape, []) : undefined;
      const isUsedWhole = plan && plan.wholeCount > 0 && plan.demands.length === 0;
      return plan && !isUsedWhole ? [ungrouped(model, plan, maxMethods)] : [];
    });
  },
};

function clueFor({ consumer, needs }: Demand): Clue {
  return { node: consumer.node.name, message: `${code(consumerLabel(consumer.node))} uses ${listedCode(needs)}` };
}

/** Code that holds a value under an inferred type is in no group, but may call what no group does. */
function isCalledElsewhere(model: Model, method: string, groups: readonly ConsumerGroup[]): boolean {
  const isCalledOnOther = ({ parent }: Node): boolean =>
    isPropertyAccessExpression(parent) && !isThisExpression(parent.expression);
  return !groups.some(({ methods }) => methods.includes(method)) && occurrencesOf(model, method).some(isCalledOnOther);
}

/** The groups account for every use, so each method is forced on someone who has no use for it. */
function isEveryone(model: Model, plan: SplitPlan, groups: readonly ConsumerGroup[]): boolean {
  const count = sum(groups.map(({ demands }) => demands.length));
  return (
    plan.wholeCount === 0 &&
    count === plan.demands.filter(({ consumer }) => isFirstHand(consumer)).length &&
    !plan.methods.some((method) => isCalledElsewhere(model, method, groups))
  );
}

/** Tests cast partial fakes to it, and each of those would be all that some part asks for. */
function faked(model: Model, shape: Shape): Observation | undefined {
  const fakes = forcedFakesOf(shape);
  const plan = fakes.length >= minForcedFakes ? suggestedSplit(shape) : undefined;
  const isOnePart = ({ members }: ForcedValue): boolean =>
    plan?.parts.some((part) => members.every((member) => part.members.includes(member))) ?? false;
  const spared = fakes.filter(isOnePart);
  if (!plan || spared.length < minForcedFakes || movableDemands(plan).length === 0) return undefined;
  return {
    node: shape.anchor,
    message: `${code(shape.name)} has ${plan.methods.length} methods, so tests cast ${spared.length} partial fakes to it, and the compiler no longer checks them. Each uses only one of its ${counted(plan.parts.length, "part")}.`,
    evidence: spared.map(({ node, members }) => ({ node, message: `A fake with only ${listedCode(members, 3)}` })),
    fixes: splitFixes(model, plan),
  };
}

function grouped(model: Model, plan: SplitPlan, groups: readonly ConsumerGroup[]): Observation {
  const count = groups.reduce((sum, group) => sum + group.demands.length, 0);
  const described = groups.map(
    ({ methods, demands }) =>
      `${methods.slice(0, 4).map(code).join(", ")}${methods.length > 4 ? ", …" : ""} (${demands.length})`,
  );
  const number = ["two", "three", "four", "five"][groups.length - 2] ?? String(groups.length);
  const isDisjoint =
    new Set(groups.flatMap(({ methods }) => methods)).size === groups.flatMap(({ methods }) => methods).length;
  const who = isEveryone(model, plan, groups) ? `its ${count} consumers` : `${count} of its consumers`;
  // One from each group comes first, so that a list that is cut still shows them all.
  const demands = groups
    .flatMap((group) => group.demands.map((demand, rank) => ({ demand, rank })))
    .sort((a, b) => a.rank - b.rank);
  return {
    node: plan.shape.anchor,
    message: `${code(plan.shape.name)} has ${plan.methods.length} methods, but ${who} use ${number} ${isDisjoint ? "separate" : "different"} groups: ${listed(described, 4)}.`,
    evidence: demands.map(({ demand }) => clueFor(demand)),
    fixes: splitFixes(model, suggestedSplit(plan.shape) ?? plan),
  };
}

function ungrouped(model: Model, plan: SplitPlan, maxMethods: number): Observation {
  return {
    node: plan.shape.anchor,
    message: `${code(plan.shape.name)} has ${counted(plan.methods.length, "method")}, more than ${maxMethods}, and every implementer and test double must provide them all.`,
    evidence: plan.demands.map(clueFor),
    fixes: [suggestedSplit(plan.shape) ?? []]
      .flat()
      .flatMap((each) => splitFixes(model, each))
      .map((fix) => ({ ...fix, onRequest: true })),
  };
}
