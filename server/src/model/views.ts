/** A file can belong to several projects. Each has its own view of the file's declarations, and sees other users of them. */
import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import { keyOf, nodesOfKind } from "../syntax/nodes.ts";
import type { Model } from "./model.ts";
import { catalogOf } from "./shapes/catalog.ts";
import type { Shape } from "./shapes/shapes.ts";

/** The same node in another project's copy of its file. */
function counterpartIn({ project }: Model, node: ts.Node): ts.Node | undefined {
  const file = project.file(node.getSourceFile().fileName);
  if (!file || file === node.getSourceFile()) return file && node;
  const isSame = (other: ts.Node): other is ts.Node => other.pos === node.pos && other.end === node.end;
  return nodesOfKind(file, [node.kind], isSame)[0];
}

/** A node in its own project, then in each other project that holds its file. */
export function nodeViewsOf(model: Model, node: ts.Node): [Model, ts.Node][] {
  const others = model.holding(node.getSourceFile().fileName).filter((other) => other !== model);
  return [model, ...others].flatMap((view): [Model, ts.Node][] => {
    const counterpart = counterpartIn(view, node);
    return counterpart ? [[view, counterpart]] : [];
  });
}

/** The same declaration as another project sees it. */
export function counterpartOf(shape: Shape, other: Model): Shape | undefined {
  const node = counterpartIn(other, shape.node);
  return node && catalogOf(other).of(node);
}

/** A shape in its own project, then in each other project that holds its file. */
export function viewsOf(shape: Shape): [Model, Shape][] {
  const others = shape.library ? [] : nodeViewsOf(shape.model, shape.node).slice(1);
  return [shape, ...others.flatMap(([view, node]) => catalogOf(view).of(node) ?? [])].map((each) => [each.model, each]);
}

/** Makes a search of one project into a search of the workspace. What several projects find counts once. */
export function acrossProjects<Found extends { readonly node: ts.Node }>(
  search: (shape: Shape) => readonly Found[],
): (shape: Shape) => Found[] {
  return (shape) =>
    uniqueBy(
      viewsOf(shape).flatMap(([, view]) => search(view)),
      ({ node }) => keyOf(node),
    );
}
