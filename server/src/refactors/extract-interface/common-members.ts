/** Classes that have members in common which no interface names yet. */
import type { Type } from "typescript/sync";
import { groupBy } from "../../base/collections.ts";
import { maxComparedClasses } from "../../base/limits.ts";
import { isApparentName, memberSetOf } from "../../model/index/member-sets.ts";
import { shapesWithMember } from "../../model/index/shortlists.ts";
import type { Model } from "../../model/model.ts";
import { visibilityOf } from "../../model/satisfaction/verdicts.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { type Member, membersOf } from "../../model/shapes/members.ts";
import { type Shape, typeParametersOf } from "../../model/shapes/shapes.ts";
import { isHandWritten } from "../../model/surface/file-roles.ts";

export interface CommonMembers {
  /** The members are written as the first has them, and all the others fit those. */
  readonly classes: readonly Shape[];
  readonly members: readonly Member[];
}

/** Its public instance members, but for those that it inherits from a library's class. */
export function publicMembersOf(model: Model, shape: Shape): Member[] {
  const { project } = model;
  return membersOf(shape).filter(
    ({ symbol }) => project.ownDeclarations(symbol).length > 0 && visibilityOf(project, symbol) === "public",
  );
}

/** The groups that the class is in, those that share most first. Each shares a method. */
export function commonMembersOf(model: Model, shape: Shape): CommonMembers[] {
  const own = publicMembersOf(model, shape).filter(({ symbol }) => !isApparentName(symbol.name));
  const others = namesakesOf(model, shape, own);
  membersOf.all(others);
  const shares = others.map((other) => ({ other, members: sharedWith(model, shape, own, other) }));
  const groups = groupBy(shares, ({ members }) => members.map(({ symbol }) => symbol.name).join());
  const sets = [...groups.values()].map((group): CommonMembers => {
    const members = group[0]?.members ?? [];
    const having = shares.filter((share) => members.every((member) => share.members.includes(member)));
    return { members, classes: [shape, ...having.map(({ other }) => other)] };
  });
  const weight = ({ members, classes }: CommonMembers): number => members.length ** 2 * (classes.length - 1);
  return sets
    .filter((shared) => shared.members.some(({ isMethod }) => isMethod) && !isNamed(shared))
    .sort((a, b) => weight(b) - weight(a));
}

function namesakesOf(model: Model, shape: Shape, members: readonly Member[]): Shape[] {
  const having = members.flatMap(({ symbol, isMethod }) => (isMethod ? shapesWithMember(model, symbol.name) : []));
  const isStranger = (other: Shape): boolean =>
    other !== shape &&
    other.kind === "class" &&
    isHandWritten(model, other.node.getSourceFile()) &&
    !ancestorsOf(other).has(shape) &&
    !ancestorsOf(shape).has(other);
  const ranked = [...groupBy(having, (other) => other)].sort((a, b) => b[1].length - a[1].length);
  return ranked
    .map(([other]) => other)
    .filter(isStranger)
    .slice(0, maxComparedClasses);
}

function sharedWith(model: Model, shape: Shape, own: readonly Member[], other: Shape): Member[] {
  const { checker } = model.project;
  const theirs = new Map(publicMembersOf(model, other).map((member) => [member.symbol.name, member]));
  const parameterNames = (each: Shape): string =>
    typeParametersOf(each)
      .map(({ name }) => name.text)
      .join();
  // Two classes' type parameters are never the same type. Where they are named alike, their members can be read alike.
  const areAlike = parameterNames(shape) !== "" && parameterNames(shape) === parameterNames(other);
  const fits = (found: Type, wanted: Type): boolean =>
    checker.isTypeAssignableTo(found, wanted) ||
    (areAlike && checker.typeToString(found) === checker.typeToString(wanted));
  return own.filter((wanted) => {
    const found = theirs.get(wanted.symbol.name);
    return found !== undefined && (wanted.optional || !found.optional) && fits(found.type, wanted.type);
  });
}

/** All of the classes already declare something that has those members. */
function isNamed({ classes, members }: CommonMembers): boolean {
  const [first, ...others] = classes.map((each) => ancestorsOf(each));
  const common = [...(first?.keys() ?? [])].filter((base) => others.every((ancestors) => ancestors.has(base)));
  return members.every(({ symbol }) => common.some((base) => memberSetOf(base).names.has(symbol.name)));
}
