/** Every place that reads a shape's member, whether the receiver's type is written or inferred. */
import * as ts from "typescript/ast";
import { groupBy } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { bindingNameOf, isPublic, plainName } from "../../syntax/declarations.ts";
import { ancestry } from "../../syntax/nodes.ts";
import { memberKeyOf } from "../index/member-sets.ts";
import { occurrencesOf, ownFilesOf } from "../index/symbols.ts";
import { Model, batchedFact, shapeFact } from "../model.ts";
import { type Shape, writtenMembersOf } from "../shapes/shapes.ts";
import { acrossProjects } from "../views.ts";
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
  if (ts.isPropertyAccessExpression(parent)) return parent.name === name;
  if (ts.isElementAccessExpression(parent))
    return parent.argumentExpression === name && ts.isStringLiteralLikeNode(name);
  return (
    ts.isBindingElement(parent) &&
    (parent.propertyName ?? parent.name) === name &&
    ts.isObjectBindingPattern(parent.parent)
  );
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

const memberReadsInProject = shapeFact((model, shape: Shape): readonly MemberRead[] => {
  const own = new Set(shape.declarations.flatMap(writtenMembersOf).filter(isPublic));
  const keys = new Set([...own].flatMap((member) => memberKeyOf(model, member) ?? []));
  const reads = [...keys].flatMap((key) => readsNamed(model, key).map((node) => ({ node, key })));
  declarationsReadBy.all(
    model,
    reads.map(({ node }) => node),
  );
  return reads.filter(({ node }) => declarationsReadBy(model, node).some((each) => own.has(each)));
});

/** The reads, in the whole workspace, of the public members that a shape declares itself. */
export const memberReadsOf = acrossProjects(memberReadsInProject);

/** The outermost function or class member around a place, or else its file. Callbacks count as their function. */
export function userOf(node: ts.Node): ts.Node {
  const isUser = (at: ts.Node): boolean =>
    ts.isClassElement(at) || (ts.isFunctionLikeDeclaration(at) && bindingNameOf(at) !== undefined);
  return [...ancestry(node)].findLast(isUser) ?? node.getSourceFile();
}
