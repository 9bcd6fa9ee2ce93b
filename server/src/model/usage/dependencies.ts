/** The project's interfaces and classes that a class depends on, and the members that it uses of each. */
import * as ts from "typescript/ast";
import { groupBy, isDefined, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { bodyOf, hasModifier, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { contains, nodesOfKind } from "../../syntax/nodes.ts";
import { type Model, batchedShapeFact } from "../model.ts";
import { shapeAround } from "../shapes/lookup.ts";
import { methodsOf } from "../shapes/methods.ts";
import type { Shape } from "../shapes/shapes.ts";
import { consumerAt, writtenSymbolOf } from "./consumers.ts";
import {
  type MemberRead,
  declarationsReadBy,
  isMemberRead,
  publicMembersOf,
  receiverShapesOf,
} from "./member-reads.ts";

export interface Dependency {
  readonly shape: Shape;
  /** The reads in the class, by member. There are none if it only holds the value, or hands it on. */
  readonly reads: ReadonlyMap<string, readonly MemberRead[]>;
  /** All that it could use: the methods, and the other members that it does use. */
  readonly members: readonly string[];
}

/** The names that a file reads off anything but `this` and `super`. */
const outwardReadsIn = fact((file: ts.SourceFile): readonly ts.Node[] => {
  const kinds = [
    ts.SyntaxKind.PropertyAccessExpression,
    ts.SyntaxKind.ElementAccessExpression,
    ts.SyntaxKind.BindingElement,
  ];
  const isSelf = ({ kind }: ts.Node): boolean =>
    kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
  const isRead = (node: ts.Node): node is ts.AccessExpression | ts.BindingElement =>
    ts.isBindingElement(node) || (ts.isAccessExpression(node) && !isSelf(node.expression));
  return nodesOfKind(file, kinds, isRead)
    .flatMap((node): ts.Node[] => {
      if (ts.isElementAccessExpression(node)) return [node.argumentExpression];
      return [(ts.isBindingElement(node) && node.propertyName) || nameNodeOf(node)].filter(isDefined);
    })
    .filter(isMemberRead);
});

function holdersIn({ node }: Shape): ts.Node[] {
  if (!ts.isClassLikeDeclaration(node)) return [];
  return node.members.flatMap((member): readonly ts.Node[] => {
    if (ts.isConstructorDeclaration(member)) return bodyOf(member) ? member.parameters : [];
    return ts.isPropertyDeclaration(member) ? [member] : [];
  });
}

/** The type through which a member is read, or where that is no shape, as with `Pick`, the one that declares it. */
function ownerOf(model: Model, { node, key }: MemberRead): Shape | undefined {
  const receiver = receiverShapesOf(model, node).find((shape) => publicMembersOf(shape).has(key));
  const [declaration] = declarationsReadBy(model, node);
  return receiver ?? (declaration && shapeAround(model, declaration));
}

/** The most used first. Plain data and libraries' types are left out. */
export const dependenciesOf = batchedShapeFact((model, classes: readonly Shape[]): Dependency[][] => {
  const names = classes.map(({ node }) => outwardReadsIn(node.getSourceFile()).filter((name) => contains(node, name)));
  const ofInstances = zip(names.flat(), declarationsReadBy.all(model, names.flat())).flatMap(([name, declarations]) =>
    declarations.some((each) => !hasModifier(each, ts.ModifierFlags.Static)) ? [name] : [],
  );
  receiverShapesOf.all(model, ofInstances);
  writtenSymbolOf.all(model, classes.flatMap(holdersIn));
  const wanted = new Set(ofInstances);
  return zip(classes, names).map(([dependent, own]) => {
    const reads = own.flatMap((node) => (wanted.has(node) ? [{ node, key: plainName(node) ?? "" }] : []));
    const byOwner = groupBy(reads, (read) => ownerOf(model, read));
    const held = holdersIn(dependent).map((node) => consumerAt(model, node)?.shape);
    return [...new Set([...held, ...byOwner.keys()])]
      .filter(isDefined)
      .filter((shape) => shape !== dependent && !shape.library && shape.kind !== "object" && methodsOf(shape).size > 0)
      .map((shape): Dependency => {
        const used = (byOwner.get(shape) ?? []).filter(({ key }) => publicMembersOf(shape).has(key));
        const byKey = groupBy(used, ({ key }) => key);
        return { shape, reads: byKey, members: [...new Set([...methodsOf(shape), ...byKey.keys()])] };
      })
      .filter(({ shape, reads: used }) => used.size > 0 || held.includes(shape))
      .sort((a, b) => b.reads.size - a.reads.size);
  });
});
