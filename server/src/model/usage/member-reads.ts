/** Every place that reads a shape's member, whether the receiver's type is written or inferred. */
import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import type { Query } from "../../compiler/project.ts";
import { bindingNameOf, hasModifier, isPublic, plainName } from "../../syntax/declarations.ts";
import { readsMember } from "../../syntax/expressions.ts";
import { ancestry, contains } from "../../syntax/nodes.ts";
import { memberKeyOf, memberSetOf } from "../index/member-sets.ts";
import { occurrencesOf, ownFilesOf } from "../index/symbols.ts";
import { type Model, batchedFact, batchedShapeFact, shapeFact } from "../model.ts";
import { shapesOfType } from "../shapes/catalog.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import { membersOf } from "../shapes/members.ts";
import { declarationsOf } from "../shapes/methods.ts";
import { type Shape, writtenMembersOf } from "../shapes/shapes.ts";
import { acrossProjects, viewsOf } from "../views.ts";
import { quotedAccessesIn } from "./flow/references.ts";

export interface MemberRead {
  /** The member's name at that place. */
  readonly node: ts.Node;
  /** The checker's name for the member. */
  readonly key: string;
}

/** A name that is read off some value: `x.name`, `x["name"]`, or `{ name }` in a pattern. */
export function isMemberRead(name: ts.Node): boolean {
  const { parent } = name;
  return ts.isElementAccessExpression(parent)
    ? parent.argumentExpression === name && ts.isStringLiteralLikeNode(name)
    : readsMember(name);
}

const quotedKeysOf = fact((model: Model) =>
  groupBy(
    ownFilesOf(model)
      .flatMap(quotedAccessesIn)
      .map((access) => access.argumentExpression),
    plainName,
  ),
);

/** The places in one project that read a member of this name, of whatever type. */
export function readsNamed(model: Model, name: string): ts.Node[] {
  return [...occurrencesOf(model, name).filter(isMemberRead), ...(quotedKeysOf(model).get(name) ?? [])];
}

/** The declarations of the member that a read means. */
export const declarationsReadBy = batchedFact(({ project }, reads: readonly ts.Node[]): (readonly ts.Node[])[] => {
  const { checker } = project;
  const symbols = project.each(reads, function* (read) {
    if (!ts.isBindingElement(read.parent)) return yield* checker.getSymbolAtLocation.gen(read);
    return yield* checker.getPropertyOfType.gen(
      yield* checker.getTypeAtLocation.gen(read.parent.parent),
      plainName(read) ?? "",
    );
  });
  return symbols.map((symbol) => project.ownDeclarations(symbol));
});

/** The project's shapes that the value before a read is, or is bounded by. A union or intersection gives several. */
export const receiverShapesOf = batchedFact((model, reads: readonly ts.Node[]): Shape[][] => {
  const receivers = reads.map(({ parent }) => (ts.isAccessExpression(parent) ? parent.expression : parent.parent));
  const types = model.project.typesAt(receivers);
  const parts = new Map(
    model.project.zip([...new Set(types.values())], function* (written): Query<Type[]> {
      const present = yield* written.getNonNullableType.gen();
      const type = yield* present.getApparentType.gen();
      return [present, type, ...(type.isUnionType() || type.isIntersectionType() ? yield* type.getTypes.gen() : [])];
    }),
  );
  shapesOfType.all(model, [...parts.values()].flat());
  return receivers.map((receiver) => {
    const type = types.get(receiver);
    return shapesOfType
      .all(model, (type && parts.get(type)) ?? [])
      .flat()
      .filter(({ library }) => !library);
  });
});

function ownMembersOf(shape: Shape): ts.Node[] {
  return shape.declarations.flatMap(writtenMembersOf).filter(isPublic);
}

/** A shape's public members: its own in order, then those that it inherits from the project's other types. */
export const publicMembersOf = shapeFact((model, shape: Shape): ReadonlySet<string> => {
  const own = ownKeysOf(shape);
  const isInherited = (key: string): boolean => {
    const declarations = declarationsOf(model, shape, key);
    if (declarations.length > 0) return declarations.some(isPublic);
    // A mixin, or a mapped type such as `Pick`, has no link to the type that declares its members.
    const member = membersOf(shape).find(({ symbol }) => symbol.name === key);
    return model.project.ownDeclarations(member?.symbol).some(isPublic);
  };
  return new Set([...own, ...[...memberSetOf(shape).names].filter((key) => !own.has(key) && isInherited(key))]);
});

/** For each list of names, the places that read a member of such a name. The checker is asked about all at once. */
function candidateReads(model: Model, lists: readonly (readonly string[])[]): MemberRead[][] {
  const byKey = new Map(
    Array.from(new Set(lists.flat()), (key) => [key, readsNamed(model, key).map((node) => ({ node, key }))]),
  );
  declarationsReadBy.all(
    model,
    [...byKey.values()].flat().map(({ node }) => node),
  );
  return lists.map((keys) => keys.flatMap((key) => byKey.get(key) ?? []));
}

const ownKeysOf = shapeFact(
  (model, shape: Shape): ReadonlySet<string> =>
    new Set(ownMembersOf(shape).flatMap((member) => memberKeyOf(model, member) ?? [])),
);

const ownReadsInProject = batchedShapeFact((model, shapes: readonly Shape[]): (readonly MemberRead[])[] =>
  zip(
    shapes,
    candidateReads(
      model,
      shapes.map((shape) => [...ownKeysOf(shape)]),
    ),
  ).map(([shape, reads]) => {
    const own = new Set(ownMembersOf(shape));
    return reads.filter(({ node }) => declarationsReadBy(model, node).some((each) => own.has(each)));
  }),
);

/** An inherited member is its base's too, so it counts only where it is read off the shape or one that extends it. */
const inheritedReadsInProject = batchedShapeFact((model, shapes: readonly Shape[]): (readonly MemberRead[])[] => {
  const keys = shapes.map((shape) => [...publicMembersOf(shape)].filter((key) => !ownKeysOf(shape).has(key)));
  const isOfInstance = ({ node }: MemberRead): boolean =>
    declarationsReadBy(model, node).some((each) => !hasModifier(each, ts.ModifierFlags.Static));
  const candidates = candidateReads(model, keys).map((reads) => reads.filter(isOfInstance));
  receiverShapesOf.all(
    model,
    candidates.flat().map(({ node }) => node),
  );
  return zip(shapes, candidates).map(([shape, reads]) =>
    reads.filter(({ node, key }) => {
      const inherits = (receiver: Shape): boolean =>
        ancestorsOf(receiver).get(shape)?.inherits === true && !ownKeysOf(receiver).has(key);
      return receiverShapesOf(model, node).some((receiver) => receiver === shape || inherits(receiver));
    }),
  );
});

/** The reads, in the whole workspace, of the public members that a shape declares itself. */
export const memberReadsOf = acrossProjects(ownReadsInProject);

/** The same with its inherited members, and without what it reads of itself. */
export const outsideReadsOf = acrossProjects((shape) =>
  [...ownReadsInProject(shape), ...inheritedReadsInProject(shape)].filter(({ node }) => !contains(shape.node, node)),
);

/** Works out the reads of many shapes in shared round trips. */
export function prepareReads(shapes: readonly Shape[]): void {
  const views = shapes.flatMap(viewsOf).map(([, view]) => view);
  memberSetOf.all(views);
  ownReadsInProject.all(views);
  inheritedReadsInProject.all(views);
}

/** The outermost function or class member around a place, or else its file. Callbacks count as their function. */
export function userOf(node: ts.Node): ts.Node {
  const isUser = (at: ts.Node): boolean =>
    ts.isClassElement(at) || (ts.isFunctionLikeDeclaration(at) && bindingNameOf(at) !== undefined);
  return [...ancestry(node)].findLast(isUser) ?? node.getSourceFile();
}
