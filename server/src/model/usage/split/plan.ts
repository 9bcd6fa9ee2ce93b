/** Decides how an interface splits, and which consumer takes which parts. It edits nothing. */
import * as ts from "typescript/ast";
import { groupBy, isDefined } from "../../../base/collections.ts";
import { maxPartsInIntersection } from "../../../base/limits.ts";
import { annotationOf, declaredName, isParameterProperty, writtenSignatureOf } from "../../../syntax/declarations.ts";
import { keyOf } from "../../../syntax/nodes.ts";
import { typeArgumentsOf } from "../../../syntax/type-nodes.ts";
import { descendantsOf } from "../../index/descendants.ts";
import { memberKeyOf, memberSetOf } from "../../index/member-sets.ts";
import { type Model, shapeFact } from "../../model.ts";
import { heritageOfShape } from "../../shapes/heritage.ts";
import { displayName, ownMethodsOf } from "../../shapes/methods.ts";
import { type InterfaceNode, type Shape, isInterfaceNode, writtenMembersOf } from "../../shapes/shapes.ts";
import { stubbedMembersOf } from "../../shapes/stubs.ts";
import { type Consumer, consumersOf, mentionsAsBound } from "../consumers.ts";
import { fixedBy } from "../flow/signatures.ts";
import { usesOf } from "../flow/uses.ts";
import { valuesGivenTo } from "../given-values.ts";
import { type Usage, usageOf, withUsage } from "../usage.ts";
import { type Profile, groupsByName, groupsByUsage } from "./grouping.ts";
import { partNames } from "./part-names.ts";

export interface Part {
  /** As people read them, in the order of their declaration. */
  readonly members: readonly string[];
  /** Candidates, best first. No two parts of a plan share their first. */
  readonly names: readonly string[];
}

export interface Demand {
  readonly consumer: Consumer;
  /** The members that it needs, inherited ones too, as people read them. */
  readonly needs: ReadonlySet<string>;
  readonly parts: readonly Part[];
  /** The interface's bases that it also needs. */
  readonly bases: readonly Shape[];
}

export interface SplitPlan {
  readonly shape: Shape;
  /** The declaration that extends the parts. Those that merge with it from another file or scope keep their members. */
  readonly node: InterfaceNode;
  readonly methods: readonly string[];
  readonly parts: readonly Part[];
  /** The consumers whose needs are known, and less than the whole. */
  readonly demands: readonly Demand[];
  /** How many consumers need all of it, or may. */
  readonly wholeCount: number;
}

/** The members that can move to a part, with their declarations. */
export const movableMembersOf = shapeFact(
  (model, shape: Shape): { node: InterfaceNode | undefined; members: ReadonlyMap<string, readonly ts.Node[]> } => {
    const [node, ...others] = shape.declarations
      .filter(isInterfaceNode)
      .sort((a, b) => writtenMembersOf(b).length - writtenMembersOf(a).length);
    const near = shape.declarations.filter(({ parent }) => parent === node?.parent);
    const byKey = groupBy([node, ...others].filter(isDefined).flatMap(writtenMembersOf), (member) =>
      memberKeyOf(model, member),
    );
    const isShared = ([first, ...rest]: readonly ts.Node[]): boolean =>
      rest.some(({ parent }) => ts.isInterfaceDeclaration(parent) && parent !== first?.parent);
    // A member that a merged declaration adds to, or that narrows an inherited one, only means what it does where it is.
    const bound = new Set([
      ...[...byKey].flatMap(([key, members]) => (isShared(members) ? [key] : [])),
      ...heritageOfShape(shape).links.flatMap(({ to }) => [...memberSetOf(to).names]),
    ]);
    const free = near
      .flatMap(writtenMembersOf)
      .filter((member) => memberKeyOf(model, member) !== undefined && !bound.has(memberKeyOf(model, member)));
    return { node, members: groupBy(free, (member) => displayName(memberKeyOf(model, member) ?? "")) };
  },
);

function needsOf({ members }: Usage): Set<string> {
  return new Set([...members.keys()].map(displayName));
}

/** Split by usage. It has fewer than two parts where usage suggests none. */
export const splitByUsage = shapeFact((model, shape: Shape): SplitPlan | undefined => {
  const { members } = movableMembersOf(shape);
  const methods = [...ownMethodsOf(shape)].map(displayName);
  const { partial, escaping } = consumersByReach(model, shape, methods);
  const profiles = [
    ...partial.filter(isFirstHand).map((consumer) => needsOf(usageOf(consumer))),
    ...implementerProfiles(shape, methods),
  ];
  const hints = escaping.map((consumer) => needsOf(usageOf(consumer)));
  const groups = groupsByUsage({ members: [...members.keys()], methods: new Set(methods), profiles, hints });
  return planFor(
    model,
    shape,
    groups.filter((group) => group.some((member) => methods.includes(member))),
  );
});

export function splitByName(model: Model, shape: Shape): SplitPlan | undefined {
  const { members } = movableMembersOf(shape);
  const methods = [...ownMethodsOf(shape)].map(displayName).filter((name) => members.has(name));
  return planFor(
    model,
    shape,
    groupsByName(methods, (name) => isQuery(members.get(name)?.[0])),
  );
}

function consumersByReach(
  model: Model,
  shape: Shape,
  methods: readonly string[],
): { partial: Consumer[]; escaping: Consumer[]; wholeCount: number } {
  const all = withUsage(consumersOf(shape));
  const countOf = (usage: Usage): number => methods.filter((method) => needsOf(usage).has(method)).length;
  const whole = all.filter(([, usage]) => usage.escape || countOf(usage) === methods.length);
  const partial = all.filter((each) => !whole.includes(each) && each[1].members.size > 0).map(([consumer]) => consumer);
  return {
    partial,
    escaping: whole.flatMap(([consumer, usage]) => (usage.escape ? [consumer] : [])),
    wholeCount: whole.length + mentionsAsBound(model, shape).length,
  };
}

/** A constructor parameter that only fills a field is that field, and counts once. */
export function isFirstHand({ model, node }: Consumer): boolean {
  const uses = usesOf(model, node);
  const onlyFills =
    uses.length === 1 && uses.every((use) => use.kind === "handoff" && ts.isPropertyDeclaration(use.to));
  return !onlyFills || isParameterProperty(node);
}

/** An implementer that refuses some methods shows where the interface divides. */
function implementerProfiles(shape: Shape, methods: readonly string[]): Profile[] {
  return descendantsOf(shape).flatMap((implementer) => {
    const refused = stubbedMembersOf(implementer).map(declaredName);
    return methods.some((method) => refused.includes(method))
      ? [new Set(methods.filter((method) => !refused.includes(method)))]
      : [];
  });
}

export function isQuery(member: ts.Node | undefined): boolean {
  const result = member && annotationOf(writtenSignatureOf(member) ?? member);
  return result !== undefined && !/^(?:void|this|Promise<void>)$/.test(result.getText());
}

/** The plan that makes a part of each group of members. */
export function planFor(
  model: Model,
  shape: Shape,
  groups: readonly (readonly string[])[],
  chosenNames?: readonly string[],
): SplitPlan | undefined {
  const { node, members } = movableMembersOf(shape);
  if (!node) return undefined;
  const methods = [...ownMethodsOf(shape)].map(displayName);
  const { partial, wholeCount } = consumersByReach(model, shape, methods);
  const needs = new Map(partial.map((consumer) => [consumer, needsOf(usageOf(consumer))]));
  const popularity = (member: string): number => [...needs.values()].filter((each) => each.has(member)).length;
  const candidates =
    chosenNames?.map((name) => [name]) ??
    groups.map((group) => {
      const ranked = group.toSorted((a, b) => popularity(b) - popularity(a));
      return partNames(
        shape.name,
        ranked.map((name) => ({ name, isMethod: methods.includes(name), isQuery: isQuery(members.get(name)?.[0]) })),
      );
    });
  // The larger part gets the plainer name.
  const taken = new Set<string | undefined>();
  const named = new Map<readonly string[], Part>();
  for (const group of groups.toSorted((a, b) => b.length - a.length)) {
    const names = (candidates[groups.indexOf(group)] ?? []).filter((name) => !taken.has(name));
    taken.add(names[0]);
    named.set(group, { members: group, names });
  }
  const parts = groups.flatMap((group) => named.get(group) ?? []);
  const bases = heritageOfShape(shape).links.flatMap(({ to, written }) =>
    written && typeArgumentsOf(written).length === 0 && to.kind === "interface" ? [to] : [],
  );
  const demands = [...needs].map(([consumer, own]) => ({
    consumer,
    needs: own,
    parts: parts.filter((part) => part.members.some((member) => own.has(member))),
    bases: bases.filter((base) => [...memberSetOf(base).names].some((key) => own.has(displayName(key)))),
  }));
  return { shape, node, methods, parts, demands, wholeCount };
}

/** The consumers that can take their parts in place of the whole. A value that is handed along moves with its chain. */
export function movableDemands(plan: SplitPlan, isLeftAlone: (consumer: Consumer) => boolean = () => false): Demand[] {
  const canMove = ({ consumer, needs, parts, bases }: Demand): boolean => {
    const offered = new Set([
      ...parts.flatMap((part) => part.members),
      ...bases.flatMap((base) => [...memberSetOf(base).names].map(displayName)),
    ]);
    const isSmaller =
      parts.length > 0 &&
      parts.length + bases.length <= maxPartsInIntersection + Number(bases.length > 0) &&
      plan.methods.some((method) => !offered.has(method));
    const overridesBase = writtenMembersOf(plan.node).some(
      (member) =>
        needs.has(declaredName(member) ?? "") &&
        !parts.some((part) => part.members.includes(declaredName(member) ?? "")),
    );
    if (!isSmaller || overridesBase || ![...needs].every((member) => offered.has(member))) return false;
    if (fixedBy(consumer.model, consumer.node) !== undefined || isLeftAlone(consumer)) return false;
    // A literal that is written out in full would have members too many.
    const literals = valuesGivenTo(consumer).filter(ts.isObjectLiteralExpression);
    return literals.every(({ properties }) =>
      properties.every((property) => offered.has(declaredName(property) ?? "")),
    );
  };
  const able = new Map(plan.demands.filter(canMove).map((demand) => [keyOf(demand.consumer.node), demand]));
  const whole = [...able.values()].filter(({ consumer }) =>
    usageOf(consumer).chain.every(({ node }) => able.has(keyOf(node))),
  );
  // A variable or a bag's property is no one's requirement, and only moves to let a parameter do so.
  const leaders = whole.filter(
    ({ consumer: { node } }) => ts.isParameterDeclaration(node) || ts.isPropertyDeclaration(node),
  );
  const moved = new Set(
    leaders.flatMap(({ consumer }) => [consumer, ...usageOf(consumer).chain]).map(({ node }) => keyOf(node)),
  );
  return whole.filter(({ consumer }) => moved.has(keyOf(consumer.node)));
}
