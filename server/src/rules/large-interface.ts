import { type Node, isPropertyAccessExpression, isThisExpression } from "typescript/ast";
import { groupBy } from "../base/collections.ts";
import { wordsOf } from "../base/spelling.ts";
import { code, counted, listed, listedCode } from "../base/words.ts";
import { consumerLabel } from "../explain/labels.ts";
import { occurrencesOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { mostOwnMethods, ownMethodsOf } from "../model/shapes/methods.ts";
import { consumersInProject } from "../model/usage/consumers.ts";
import { type Demand, type SplitPlan, isFirstHand, splitByUsage } from "../model/usage/split/plan.ts";
import { withUsage } from "../model/usage/usage.ts";
import { splitFixes, splitOnRequest } from "../refactors/split-interface.ts";
import type { Clue, Observation, Rule } from "./rule.ts";

export const largeInterface: Rule = {
  id: "large-interface",
  level: "info",
  redesigns: true,
  summary: "An interface has many methods, and its consumers use separate groups of them.",
  check({ model, files, strict, maxMethods }) {
    const declared = catalogOf(model).inFiles(files);
    const suspects = declared.filter((shape) => shape.kind === "interface" && mostOwnMethods(shape) > maxMethods);
    ownMethodsOf.all(suspects);
    const large = suspects.filter((shape) => ownMethodsOf(shape).size > maxMethods);
    withUsage(consumersInProject.all(large).flat());
    return large.flatMap((shape) => {
      const plan = splitByUsage(shape);
      if (!plan) return [];
      const groups = consumerGroups(plan);
      if (groups) return [grouped(model, plan, groups)];
      const isUsedWhole = plan.wholeCount > 0 && plan.demands.length === 0;
      return strict && !isUsedWhole ? [ungrouped(model, plan, maxMethods)] : [];
    });
  },
};

interface Group {
  readonly methods: readonly string[];
  readonly demands: readonly Demand[];
}

/**
 * Consumers fall into groups when two sets of them have little in common, between them use a good share of the
 * interface, and are not outnumbered by consumers that would still need most of it.
 */
function consumerGroups({ methods, parts, demands, wholeCount }: SplitPlan): Group[] | undefined {
  const usesMethod = ({ needs }: Demand): boolean => methods.some((method) => needs.has(method));
  const counting = demands.filter((each) => each.parts.length > 0 && usesMethod(each) && isFirstHand(each.consumer));
  const byParts = groupBy(counting, (demand) => demand.parts.map((part) => parts.indexOf(part)).join());
  const usedBy = (own: readonly Demand[]): string[] =>
    methods.filter((method) => own.some(({ needs }) => needs.has(method)));
  // Those that differ only in the data that they read are one group.
  const byMethods = groupBy([...byParts.values()], (own) => JSON.stringify(usedBy(own)));
  const all = [...byMethods.values()].map((sets) => ({ methods: usedBy(sets.flat()), demands: sets.flat() }));
  const isNarrow = (group: Group): boolean =>
    group.methods.length > 0 && 3 * group.methods.length <= 2 * methods.length + 1;
  const groups = all
    .filter(isNarrow)
    .sort((a, b) => b.demands.length - a.demands.length || b.methods.length - a.methods.length);
  const areSeparate = (a: Group, b: Group): boolean => {
    const common = a.methods.filter((method) => b.methods.includes(method)).length;
    const [mine, theirs] = [a.methods.length - common, b.methods.length - common];
    // One method is only a group of its own when several consumers want it, and the other group is large and unlike it.
    const verbs = b.methods.filter((method) => !a.methods.includes(method)).map(verbOf);
    const isUnlike = 2 * a.methods.filter((method) => verbs.includes(verbOf(method))).length < a.methods.length;
    return (
      common <= Math.min(mine, theirs) &&
      mine >= 2 &&
      (theirs >= 2 || (theirs === 1 && mine >= 3 && b.demands.length >= 2 && isUnlike))
    );
  };
  const used = new Set(groups.flatMap((group) => group.methods));
  const served = groups.reduce((sum, group) => sum + group.demands.length, 0);
  const isSplit = groups.some((a) => groups.some((b) => a !== b && areSeparate(a, b)));
  // Where every consumer is in sight and in a group, the methods that none of them uses are no argument against it.
  const isTelling = 2 * used.size >= methods.length || (wholeCount === 0 && served === counting.length);
  return isSplit && isTelling && 2 * served >= counting.length ? groups : undefined;
}

function verbOf(method: string): string | undefined {
  return wordsOf(method)[0];
}

function clueFor({ consumer, needs }: Demand): Clue {
  return { node: consumer.node.name, message: `${code(consumerLabel(consumer.node))} uses ${listedCode(needs)}` };
}

/** Code that holds a value under an inferred type is in no group, but may call what no group does. */
function isCalledElsewhere(model: Model, method: string, groups: readonly Group[]): boolean {
  const isCalledOnOther = ({ parent }: Node): boolean =>
    isPropertyAccessExpression(parent) && !isThisExpression(parent.expression);
  return !groups.some(({ methods }) => methods.includes(method)) && occurrencesOf(model, method).some(isCalledOnOther);
}

function grouped(model: Model, plan: SplitPlan, groups: readonly Group[]): Observation {
  const count = groups.reduce((sum, group) => sum + group.demands.length, 0);
  const isEveryone =
    plan.wholeCount === 0 &&
    count === plan.demands.filter(({ consumer }) => isFirstHand(consumer)).length &&
    !plan.methods.some((method) => isCalledElsewhere(model, method, groups));
  const described = groups.map(
    ({ methods, demands }) =>
      `${methods.slice(0, 4).map(code).join(", ")}${methods.length > 4 ? ", …" : ""} (${demands.length})`,
  );
  const number = ["two", "three", "four", "five"][groups.length - 2] ?? String(groups.length);
  const isDisjoint =
    new Set(groups.flatMap(({ methods }) => methods)).size === groups.flatMap(({ methods }) => methods).length;
  const who = isEveryone ? `its ${count} consumers` : `${count} of its consumers`;
  // One from each group comes first, so that a list that is cut still shows them all.
  const demands = groups
    .flatMap((group) => group.demands.map((demand, rank) => ({ demand, rank })))
    .sort((a, b) => a.rank - b.rank);
  return {
    node: plan.shape.anchor,
    message: `${code(plan.shape.name)} has ${plan.methods.length} methods, but ${who} use ${number} ${isDisjoint ? "separate" : "different"} groups: ${listed(described, 4)}.`,
    evidence: demands.map(({ demand }) => clueFor(demand)),
    fixes: splitFixes(model, plan),
  };
}

function ungrouped(model: Model, plan: SplitPlan, maxMethods: number): Observation {
  return {
    node: plan.shape.anchor,
    message: `${code(plan.shape.name)} has ${counted(plan.methods.length, "method")}, more than ${maxMethods}, and every implementer and test double must provide them all.`,
    evidence: plan.demands.map(clueFor),
    fixes: splitOnRequest(model, plan),
  };
}
