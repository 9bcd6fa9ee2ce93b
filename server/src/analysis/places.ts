/** What a position in a file points at. */
import * as ts from "typescript/ast";
import type { Location, Position } from "../base/locations.ts";
import type { Model } from "../model/model.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { libraryInterfacesOf } from "../model/shapes/libraries.ts";
import { shapeNamedBy } from "../model/shapes/lookup.ts";
import { type Shape, holderOf } from "../model/shapes/shapes.ts";
import { locationOf, offsetIn } from "../syntax/locations.ts";
import { nodeAt } from "../syntax/nodes.ts";
import type { Named } from "./analysis.ts";
import type { OpenFile } from "./session.ts";

export function named(shape: Shape): Named {
  return { name: shape.name, kind: shape.kind, ...locationOf(shape.anchor) };
}

export function nodeAtPosition({ file }: OpenFile, position: Position): ts.Node {
  return nodeAt(file, offsetIn(file, position));
}

export function shapeAt(open: OpenFile, position: Position): Shape | undefined {
  const offset = offsetIn(open.file, position);
  const anchored = catalogOf(open.model)
    .inFile(open.file)
    .find(({ anchor }) => anchor.getStart() <= offset && offset < anchor.end);
  return anchored ?? shapeNamedBy(open.model, nodeAtPosition(open, position));
}

/** The shape in whose heading an offset stands: from its start, or its variable's, to its opening brace. */
export function shapeHeadedAt({ model, file }: OpenFile, offset: number): Shape | undefined {
  const isInHeading = ({ node, anchor }: Shape): boolean => {
    if (anchor.getStart() <= offset && offset <= anchor.end) return true;
    if (ts.isTypeAliasDeclaration(node)) return node.getStart() <= offset && offset <= node.type.getStart();
    if (!ts.isObjectLiteralExpression(node)) return node.getStart() <= offset && offset <= node.members.pos;
    const holder = holderOf(node);
    const start = holder && ts.isVariableDeclaration(holder) ? holder.parent.parent : node;
    return start.getStart() <= offset && offset <= node.properties.pos;
  };
  return catalogOf(model).inFile(file).findLast(isInHeading);
}

/** The shape that was given out as `location`, as this model knows it. */
export function shapeLocatedAt(model: Model, { file: name, range }: Location): Shape | undefined {
  const file = model.project.file(name);
  if (!file) return undefined;
  if (model.project.owns(file)) return shapeAt({ model, file }, range.start);
  const node = nodeAt(file, offsetIn(file, range.start));
  return (
    [...libraryInterfacesOf(model).keys()].find((shape) => shape.name === node.getText() && shape.anchor === node) ??
    shapeNamedBy(model, node)
  );
}

/** The shape that was given out as `type`. Edits may have moved it since, so the nearest of its name will do. */
export function shapeKnownAs(model: Model, type: Named): Shape | undefined {
  const file = model.project.file(type.file);
  if (!file || !model.project.owns(file)) return shapeLocatedAt(model, type);
  const offset = offsetIn(file, type.range.start);
  const distance = ({ anchor }: Shape): number => Math.abs(anchor.getStart() - offset);
  const namesakes = catalogOf(model)
    .inFile(file)
    .filter(({ name, kind }) => name === type.name && kind === type.kind);
  return namesakes.sort((a, b) => distance(a) - distance(b))[0];
}
