/** What a shape says that it is: `extends`, `implements`, an annotation or `satisfies`. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { isDefined } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { hasModifier, plainName } from "../../syntax/declarations.ts";
import { isTransparent } from "../../syntax/expressions.ts";
import {
  constituentsOf,
  heritageOf,
  presentTypesOf,
  referenceNameOf,
  typeArgumentsOf,
} from "../../syntax/type-nodes.ts";
import { isCheapToFetch } from "../../workspace/screening.ts";
import { meaningOf } from "../index/symbols.ts";
import { type Model, batchedShapeFact } from "../model.ts";
import { catalogOf, shapeOfSymbol, shapesOfType, typeOfShape } from "./catalog.ts";
import { type Shape, type ShapeNode, holderOf } from "./shapes.ts";

export interface Link {
  readonly to: Shape;
  /** The type as written, when it names `to` itself. */
  readonly written: ts.Node | undefined;
  /** Members come with it, as with `extends` and not `implements`. */
  readonly inherits: boolean;
}

export interface Heritage {
  readonly links: readonly Link[];
  /** It inherits from something that no link stands for in full, such as a mixin or a mapped type. */
  readonly opaque: boolean;
}

export const heritageOfShape = batchedShapeFact((model, shapes: readonly Shape[]): Heritage[] => {
  const claims = shapes.map((shape) => nodesWithClaims(shape).flatMap(claimsOf));
  const symbols = meaningOf.all(model, claims.flat().map(referenceNameOf).filter(isDefined));
  catalogOf(model).ofSymbols(symbols.filter(isDefined));
  return shapes.map((shape, index) => {
    const links: Link[] = [];
    let opaque = shape.library;
    for (const written of claims[index] ?? []) {
      const inherits = shape.kind !== "object" && !isImplemented(written);
      const name = referenceNameOf(written);
      const symbol = name && meaningOf(model, name);
      const to = symbol && shapeOfSymbol(model, symbol);
      if (to) links.push({ to, written, inherits });
      // A class extends a value, whose instances need not be of the type with the same name.
      const isValue =
        ts.isExpressionWithTypeArguments(written) && inherits && !((symbol?.flags ?? 0) & SymbolFlags.Class);
      opaque ||= inherits && (!to || isValue || ts.isTypeAliasDeclaration(to.declarations[0] ?? written));
    }
    const needsBases = shape.library || (opaque && shape.kind === "class");
    for (const to of needsBases ? baseShapesOf(model, shape) : []) {
      if (!links.some((link) => link.to === to)) links.push({ to, written: undefined, inherits: true });
    }
    return { links, opaque };
  });
});

/** The checker tells a library type's bases, which spares fetching its file. It does not tell what a class implements. */
function nodesWithClaims(shape: Shape): readonly ShapeNode[] {
  if (!shape.library || shape.kind !== "class") return shape.declarations;
  return shape.symbol?.declarations.every(({ path }) => isCheapToFetch(path)) ? [shape.node] : [];
}

export function isImplemented({ parent }: ts.Node): boolean {
  return ts.isHeritageClause(parent) && parent.token === ts.SyntaxKind.ImplementsKeyword;
}

/** The types that a declaration extends, implements or is annotated with. */
export function claimsOf(node: ShapeNode): ts.Node[] {
  if (ts.isTypeAliasDeclaration(node)) return constituentsOf(node.type).filter((part) => !ts.isTypeLiteralNode(part));
  if (!ts.isObjectLiteralExpression(node)) return heritageOf(node);
  return annotationsOf(node).flatMap(presentTypesOf).flatMap(constituentsOf).map(withoutWrapper("Readonly"));
}

/** The types that an object literal is written to be. */
export function annotationsOf(literal: ts.ObjectLiteralExpression): ts.Node[] {
  const types: ts.Node[] = [];
  for (let at = literal.parent; isTransparent(at); at = at.parent) {
    if (ts.isSatisfiesExpression(at)) types.push(at.type);
    else if (ts.isAssertionExpression(at) && !ts.isConstTypeReference(at.type)) types.push(at.type);
  }
  const holder = holderOf(literal);
  if (!holder?.type) return types;
  return [...types, hasModifier(holder, ts.ModifierFlags.Async) ? withoutWrapper("Promise")(holder.type) : holder.type];
}

function withoutWrapper(name: string): (type: ts.Node) => ts.Node {
  return (type) => (plainName(referenceNameOf(type)) === name && typeArgumentsOf(type)[0]) || type;
}

function baseShapesOf(model: Model, shape: Shape): Shape[] {
  const parts = (type: Type): readonly Type[] => (type.isIntersectionType() ? type.getTypes() : [type]);
  const bases = (typeOfShape(shape).getBaseTypes() ?? []).flatMap(parts);
  return shapesOfType.all(model, bases).flat();
}

/** Everything that a shape declares, directly or through a base, each with the shape whose link reaches it first. */
export const ancestorsOf = fact((shape: Shape): ReadonlyMap<Shape, Link & { readonly from: Shape }> => {
  const found = new Map<Shape, Link & { from: Shape }>();
  const queue = [shape];
  for (const from of queue) {
    for (const link of heritageOfShape(from).links) {
      if (link.to === shape || found.has(link.to)) continue;
      found.set(link.to, { ...link, from });
      queue.push(link.to);
    }
  }
  return found;
});
