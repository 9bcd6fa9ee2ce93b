import path from "node:path";
import * as ts from "typescript/ast";
import type { WrittenShape } from "../model/shapes/shapes.ts";
import { bindingNameOf, plainName } from "../syntax/declarations.ts";
import { locationOf } from "../syntax/locations.ts";
import { ancestry } from "../syntax/nodes.ts";
import { consumerLabel, labelOf } from "./labels.ts";

/** The named function or class member that a node stands in, or else its file. */
export function placeLabel(node: ts.Node): string {
  const isNamed = (at: ts.Node): boolean =>
    ts.isConstructorDeclaration(at) ||
    ts.isPropertyDeclaration(at) ||
    (ts.isFunctionLikeDeclaration(at) &&
      plainName(bindingNameOf(at)) !== undefined &&
      !ts.isPropertyDeclaration(at.parent));
  const around = [...ancestry(node)];
  const holder =
    around.find(isNamed) ?? around.findLast((at) => ts.isVariableDeclaration(at) && ts.isIdentifier(at.name));
  return holder ? consumerLabel(holder) : path.posix.basename(node.getSourceFile().fileName);
}

/** What `userOf` gives: a function, a member of a class, or a file. */
export function userLabel(user: ts.Node): string {
  return ts.isSourceFile(user) ? path.posix.basename(user.fileName) : consumerLabel(user);
}

/** An object that has no name goes by its place. */
export function shapeLabel(shape: WrittenShape): string {
  return shape.kind === "object" && shape.name.startsWith("(") ? `{…} in ${placeLabel(shape.node)}` : labelOf(shape);
}

export function lineLabel(node: ts.Node): string {
  return `line ${locationOf(node).range.start.line + 1}`;
}

/** As in `store.ts:12`. */
export function fileLabel(node: ts.Node): string {
  const { file, range } = locationOf(node);
  return `${path.posix.basename(file)}:${range.start.line + 1}`;
}
