/** A split into given parts, and which consumer takes which of them. It edits nothing. */
import * as ts from "typescript/ast";
import { groupBy, isDefined } from "../../../base/collections.ts";
import { internalMemberName } from "../../../base/conventions.ts";
import { maxPartsInIntersection } from "../../../base/limits.ts";
import {
  annotationOf,
  bindingNameOf,
  declaredName,
  isParameterProperty,
  plainName,
  writtenSignatureOf,
} from "../../../syntax/declarations.ts";
import { returnedExpressions } from "../../../syntax/expressions.ts";
import { enclosing, enclosingFunction, keyOf } from "../../../syntax/nodes.ts";
import { typeArgumentsOf } from "../../../syntax/type-nodes.ts";
import { isApparentName, memberKeyOf, memberSetOf } from "../../index/member-sets.ts";
import { type Model, shapeFact } from "../../model.ts";
import { ancestorsOf, heritageOfShape } from "../../shapes/heritage.ts";
import { isSymbolKey } from "../../shapes/members.ts";
import { displayName, ownMethodsOf } from "../../shapes/methods.ts";
import {
  type InterfaceNode,
  type Shape,
  isInterfaceNode,
  writtenMember,
  writtenMembersOf,
} from "../../shapes/shapes.ts";
import { type Consumer, consumersOf, mentionsAsBound } from "../consumers.ts";
import { fixedBy } from "../flow/signatures.ts";
import { usesOf } from "../flow/uses.ts";
import { valuesGivenTo } from "../given-values.ts";
import { type Usage, usageOf, withUsage } from "../usage.ts";
import { interfacePrefixOf } from "./free-names.ts";
import { type NamedMember, partNames, prefixOf } from "./part-names.ts";

export interface Part {
  /** As people read them, in the order of their declaration. */
  readonly members: readonly string[];
  /** Candidates, best first.  */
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
  /** The declaration that extends or implements the parts. Those that merge with it from another file or scope keep their members. */
  readonly node: InterfaceNode | ts.ClassDeclaration;
  readonly methods: readonly string[];
  readonly parts: readonly Part[];
  /** The consumers whose needs are known, and less than the whole. */
  readonly demands: readonly Demand[];
  /** How many consumers need all of it, or may. */
  readonly wholeCount: number;
}

/** The members that can move to a part, with their declarations. */
export const movableMembersOf = shapeFact(
  (model, shape: Shape): { node: SplitPlan["node"] | undefined; members: ReadonlyMap<string, readonly ts.Node[]> } => {
    if (ts.isClassDeclaration(shape.node)) {
      // What a base or an interface declares has its role already.
      const isInherited = (key: string): boolean =>
        [...ancestorsOf(shape).keys()].some((base) => memberSetOf(base).names.has(key));
      const keys = [...ownMethodsOf(shape)].filter(
        (key) =>
          writtenMember(shape, key).some(({ parent }) => parent === shape.node) &&
          !isInherited(key) &&
          !isSymbolKey(key) &&
          !isApparentName(key) &&
          !internalMemberName.test(key),
      );
      return { node: shape.node, members: new Map(keys.map((key) => [key, writtenMember(shape, key)])) };
    }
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

export function needsOf({ members }: Usage): Set<string> {
  return new Set([...members.keys()].map(displayName));
}

export function consumersByReach(
  model: Model,
  shape: Shape,
  methods: readonly string[],
): { partial: Consumer[]; wholeCount: number } {
  const all = withUsage(consumersOf(shape));
  const countOf = (usage: Usage): number => methods.filter((method) => needsOf(usage).has(method)).length;
  const whole = all.filter(([, usage]) => usage.escape || countOf(usage) === methods.length);
  const partial = all.filter((each) => !whole.includes(each) && each[1].members.size > 0).map(([consumer]) => consumer);
  return {
    partial,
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

export function isQuery(member: ts.Node | undefined): boolean {
  const result = member && annotationOf(writtenSignatureOf(member) ?? member);
  return result !== undefined && !/^(?:void|this|Promise<void>)$/.test(result.getText());
}

export function namedMembers(shape: Shape, names: readonly string[]): NamedMember[] {
  const methods = [...ownMethodsOf(shape)].map(displayName);
  // A class may leave its result to be inferred.
  const givesResult = (member: ts.Node | undefined): boolean => {
    const fn = member && writtenSignatureOf(member);
    return fn && !fn.type && ts.isFunctionLikeDeclaration(fn) ? returnedExpressions(fn).length > 0 : isQuery(member);
  };
  return names.map((name) => ({
    name,
    isMethod: methods.includes(name),
    isQuery: givesResult(movableMembersOf(shape).members.get(name)?.[0]),
  }));
}

/** The `I` that the names of a shape's parts start with, if that is the habit. */
export function partPrefixOf(shape: Shape): string {
  return shape.kind === "class" ? interfacePrefixOf(shape.model) : prefixOf(shape.name);
}

/** The plan that makes a part of each group. A group without names is named after its members. */
export function planFor(
  shape: Shape,
  groups: readonly { readonly members: readonly string[]; readonly names?: readonly string[] }[],
): SplitPlan | undefined {
  const { node } = movableMembersOf(shape);
  if (!node) return undefined;
  const methods = [...ownMethodsOf(shape)].map(displayName);
  const { partial, wholeCount } = consumersByReach(shape.model, shape, methods);
  const needs = new Map(partial.map((consumer) => [consumer, needsOf(usageOf(consumer))]));
  const namesFor = (members: readonly string[]): string[] => {
    const user = partial.find((consumer) => members.some((member) => needs.get(consumer)?.has(member)));
    return partNames(shape.name, namedMembers(shape, members), partPrefixOf(shape), user && purposeOf(user));
  };
  // The larger part gets the plainer name.
  const taken = new Set<string | undefined>();
  const named = new Map<object, Part>();
  for (const group of groups.toSorted((a, b) => b.members.length - a.members.length)) {
    const all = group.names ?? namesFor(group.members);
    const names = [...all.filter((name) => !taken.has(name)), ...all.filter((name) => taken.has(name))];
    taken.add(names[0]);
    named.set(group, { members: group.members, names });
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

/** The name of the function or class that a consumer belongs to. */
export function purposeOf({ node }: Consumer): string {
  const owner = enclosing(node, ts.isClassLikeDeclaration) ?? enclosingFunction(node);
  const isField = ts.isPropertyDeclaration(node) || ts.isConstructorDeclaration(node.parent);
  return plainName(bindingNameOf(isField && owner ? owner : (enclosingFunction(node) ?? node))) ?? "";
}
