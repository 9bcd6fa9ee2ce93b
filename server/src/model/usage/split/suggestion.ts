/** Chooses how a large interface or class splits. The strongest evidence decides, and without any there is no split. */
import * as ts from "typescript/ast";
import { groupBy } from "../../../base/collections.ts";
import { eventMapName, optionsName } from "../../../base/conventions.ts";
import { fact } from "../../../base/facts.ts";
import { maxMethodsSplitByRole, maxShareOfTopic, maxUnnamedPart, minDeclaredShare } from "../../../base/limits.ts";
import { declaredName } from "../../../syntax/declarations.ts";
import { contains } from "../../../syntax/nodes.ts";
import { sectionsOf } from "../../../syntax/sections.ts";
import { displayName, ownMethodsOf } from "../../shapes/methods.ts";
import { type Shape, literalsOf } from "../../shapes/shapes.ts";
import { isTestFile } from "../../surface/file-roles.ts";
import { memberReadsOf } from "../member-reads.ts";
import { usageOf } from "../usage.ts";
import { consumerGroups, groupsByUsage } from "./consumer-groups.ts";
import { descriptiveNames, sectionNames } from "./part-names.ts";
import {
  type Part,
  type SplitPlan,
  consumersByReach,
  isFirstHand,
  movableMembersOf,
  namedMembers,
  needsOf,
  partPrefixOf,
  planFor,
} from "./plan.ts";
import { topicGroupsOf } from "./topics.ts";
import { traitsOf, writersOf } from "./traits.ts";
import { phraseOf } from "./vocabulary.ts";

export interface Suggestion extends SplitPlan {
  readonly basis: "sections" | "consumers" | "topics" | "roles";
}

export const suggestedSplit = fact((shape: Shape): Suggestion | undefined => {
  const methods = movableMethodsOf(shape);
  const from = (basis: Suggestion["basis"], parts: readonly Part[]): Suggestion | undefined => {
    const moved = parts.flatMap(({ members }) => members).filter((member) => methods.includes(member));
    const plan =
      parts.length > 1 || (parts.length === 1 && moved.length < methods.length) ? planFor(shape, parts) : undefined;
    return plan && { ...plan, basis };
  };
  if (methods.length < 2) return undefined;
  const drawn = from("sections", bySections(shape, methods)) ?? splitByConsumers(shape);
  if (drawn || optionsName.test(shape.name) || eventMapName.test(shape.name)) return drawn;
  return (
    from("topics", byTopics(shape, methods)) ?? from("roles", shape.kind === "interface" ? byRoles(shape, methods) : [])
  );
});

function movableMethodsOf(shape: Shape): string[] {
  return [...ownMethodsOf(shape)].map(displayName).filter((name) => movableMembersOf(shape).members.has(name));
}

/** The groups that the authors drew, in the type itself or else in an implementer. */
function bySections(shape: Shape, methods: readonly string[]): Part[] {
  const partsIn = ({ declarations }: Shape): Part[] => {
    const sections = declarations
      .flatMap((node): ts.Node[] => (ts.isTypeAliasDeclaration(node) ? literalsOf(node) : [node]))
      .flatMap(sectionsOf);
    const parts = [...groupBy(sections, ({ title }) => title.toLowerCase()).values()].flatMap((same) => {
      const written = same.flatMap(({ members }) => members).map(declaredName);
      const members = [...movableMembersOf(shape).members.keys()].filter((name) => written.includes(name));
      const names = sectionNames(shape.name, same[0]?.title ?? "", partPrefixOf(shape));
      return names.length > 0 && members.some((name) => methods.includes(name)) ? [{ members, names }] : [];
    });
    // A heading whose section seems to take in most of a large type has only lost its end.
    const mostMembers = Math.max(maxMethodsSplitByRole, maxShareOfTopic * methods.length);
    const large = parts.filter(({ members }) => members.length > 1 && members.length <= mostMembers);
    return parts.length > 1 && 4 * large.flatMap(({ members }) => members).length >= methods.length ? large : [];
  };
  const own = partsIn(shape);
  return own.length > 0
    ? own
    : (writersOf(shape, methods)
        .map(partsIn)
        .find(({ length }) => length > 0) ?? []);
}

/** Where declared consumers do nearly all of the calling, and fall into groups, those groups are the roles. */
export const splitByConsumers = fact((shape: Shape): Suggestion | undefined => {
  const methods = movableMethodsOf(shape);
  const profiles = consumersByReach(shape.model, shape, methods)
    .partial.filter(isFirstHand)
    .map((each) => needsOf(usageOf(each)));
  const members = [...movableMembersOf(shape).members.keys()];
  const groups = groupsByUsage({ members, methods: new Set(methods), profiles }).filter((group) =>
    group.some((member) => methods.includes(member)),
  );
  // A large part that has no honest name is only what happened to be used together.
  // A class has no implementers to spare, so there even a small part must stand for something.
  const isNamed = (group: readonly string[]): boolean =>
    descriptiveNames(shape.name, namedMembers(shape, group)).length > 0;
  const isCoherent = (group: readonly string[]): boolean =>
    shape.kind === "class" ? group.length > 1 && isNamed(group) : group.length <= maxUnnamedPart || isNamed(group);
  const plan =
    groups.length > 1 && groups.every(isCoherent)
      ? planFor(
          shape,
          groups.map((group) => ({ members: group })),
        )
      : undefined;
  if (!plan || !consumerGroups(plan)) return undefined;
  const reads = memberReadsOf(shape).filter(
    ({ node }) => !contains(shape.node, node) && !isTestFile(shape.model, node.getSourceFile()),
  );
  const holders = plan.demands.map(({ consumer: { node } }) =>
    ts.isConstructorDeclaration(node.parent) ? node.parent.parent : node.parent,
  );
  const declared = reads.filter(({ node }) => holders.some((holder) => contains(holder, node)));
  return declared.length >= minDeclaredShare * reads.length ? { ...plan, basis: "consumers" } : undefined;
});

/** What an implementer refuses is an optional capability, and comes off first. The rest is clustered. */
function byTopics(shape: Shape, methods: readonly string[]): Part[] {
  const traits = traitsOf(shape, methods);
  const namesOf = (members: readonly string[]): string[] =>
    descriptiveNames(shape.name, namedMembers(shape, members), partPrefixOf(shape));
  const refused = [
    ...groupBy(
      traits.filter(({ refusers }) => shape.kind === "interface" && refusers.length > 0),
      ({ refusers }) => refusers.join(),
    ).values(),
  ];
  const capabilities = refused
    .map((group) => group.map(({ name }) => name))
    .filter((group) => 2 * group.length <= methods.length && namesOf(group).length > 0);
  const rest = traits.filter(({ name }) => !capabilities.flat().includes(name));
  const groups = [...capabilities, ...topicGroupsOf(shape.name, rest)];
  // Clusters that would have the same name are one topic.
  const parts = [...groupBy(groups, (group) => namesOf(group)[0])].flatMap(([name, same]) =>
    name === undefined
      ? []
      : [{ members: methods.filter((method) => same.flat().includes(method)), names: namesOf(same[0] ?? []) }],
  );
  return parts.sort((a, b) => methods.indexOf(a.members[0] ?? "") - methods.indexOf(b.members[0] ?? ""));
}

/** A small type about one thing can still part into reading and writing, or its life cycle and its events. */
function byRoles(shape: Shape, methods: readonly string[]): Part[] {
  const groups = [...groupBy(methods, (name) => phraseOf(name).role ?? phraseOf(name).verb).values()].filter(
    ({ length }) => length > 1,
  );
  const parts = groups.map((members) => ({
    members,
    names: descriptiveNames(shape.name, namedMembers(shape, members), partPrefixOf(shape)),
  }));
  const named = parts.filter(({ names }) => names.length > 0);
  const isComplete = named.flatMap(({ members }) => members).length === methods.length;
  return named.length > 1 && isComplete && methods.length <= maxMethodsSplitByRole ? named : [];
}
