import * as ts from "typescript/ast";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { ancestry } from "../../syntax/nodes.ts";
import { meaningOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { catalogOf, shapeOfSymbol } from "./catalog.ts";
import { type Shape, isShapeNode } from "./shapes.ts";

/** The shape that a name declares or refers to. */
export function shapeNamedBy(model: Model, name: ts.Node): Shape | undefined {
  if (!ts.isMemberName(name)) return undefined;
  const catalog = catalogOf(model);
  const anchoredAt = (node: ts.Node | undefined): Shape | undefined =>
    node && catalog.inFile(node.getSourceFile()).find(({ anchor }) => anchor === node);
  const declared = anchoredAt(name);
  if (declared) return declared;
  const symbol = meaningOf(model, name);
  // A name can be both a type and a value; as a value it means the object.
  const object = model.project
    .ownDeclarations(symbol)
    .filter(ts.isVariableDeclaration)
    .map((each) => anchoredAt(each.name))
    .find(Boolean);
  const type = symbol && shapeOfSymbol(model, symbol);
  const isType = ts.isTypeNode(name.parent) || ts.isQualifiedName(name.parent) || ts.isImportSpecifier(name.parent);
  return (
    (isType ? (type ?? object) : (object ?? type)) ??
    (nameNodeOf(name.parent) === name ? catalog.of(name.parent) : undefined)
  );
}

export function shapeAround(model: Model, node: ts.Node): Shape | undefined {
  return [...ancestry(node)].flatMap((at) => (isShapeNode(at) && catalogOf(model).of(at)) || [])[0];
}
