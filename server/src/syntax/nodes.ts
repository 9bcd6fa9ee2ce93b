/** Finds nodes: in a whole file by its table, and near a node by walking. */
import {
  type FunctionLikeDeclaration,
  type Node,
  type SourceFile,
  type SyntaxKind,
  isFunctionLikeDeclaration,
  isMemberName,
} from "typescript/ast";
import { nodeIndexOf } from "../compiler/node-index.ts";

/** Nodes of these kinds in source order, documentation comments aside. `is` narrows them, and may drop some. */
export function nodesOfKind<T extends Node>(
  file: SourceFile,
  kinds: readonly SyntaxKind[],
  is: (node: Node) => node is T,
): T[] {
  return nodeIndexOf(file)
    .ofKinds(kinds)
    .filter((node) => is(node));
}

/** Every identifier with this text, whatever it means there. `#private` names count. */
export function identifiersNamed(file: SourceFile, name: string): Node[] {
  return nodeIndexOf(file).named(name);
}

/** The same, within one node. */
export function identifiersIn(scope: Node, name: string): Node[] {
  return nodeIndexOf(scope.getSourceFile()).named(name, scope.pos, scope.end);
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The nodes below `root` that `is` accepts, in source order. Nodes that `enter` rejects are not looked into. */
export function descendants<T extends Node>(
  root: Node,
  is: (node: Node) => node is T,
  enter: (node: Node) => boolean = () => true,
): T[] {
  const found: T[] = [];
  const visit = (node: Node): void => {
    if (is(node)) found.push(node);
    if (enter(node)) node.forEachChild(visit);
  };
  root.forEachChild(visit);
  return found;
}

/** The innermost node whose text holds the offset, or failing that ends at it. */
export function nodeAt(file: SourceFile, offset: number): Node {
  for (let node: Node = file; ;) {
    const child: Node | undefined =
      node.forEachChild((next) => (offset < next.end && next.getStart() <= offset ? next : undefined)) ??
      node.forEachChild((next) => (next.end === offset && next.pos < next.end ? next : undefined));
    if (!child) return node;
    node = child;
  }
}

/** The node itself, then each one around it. */
export function* ancestry(node: Node): Generator<Node> {
  for (let at: Node | undefined = node; at; at = at.parent) yield at;
}

/** Names a node across projects, which may each hold their own copy of its file. */
export function keyOf(node: Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.end}:${node.kind}`;
}

/** Sorts by path, then by place. */
export function inSourceOrder(a: Node, b: Node): number {
  const [first, second] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  return Number(first > second) - Number(first < second) || a.pos - b.pos;
}

export function enclosing<T extends Node>(node: Node, is: (node: Node) => node is T): T | undefined {
  for (const at of ancestry(node.parent)) if (is(at)) return at;
  return undefined;
}

export function enclosingFunction(node: Node): FunctionLikeDeclaration | undefined {
  return enclosing(node, isFunctionLikeDeclaration);
}

/** Whether any identifier in the node has one of these texts. */
export function mentions(node: Node, names: ReadonlySet<string>): boolean {
  if (isMemberName(node)) return names.has(node.text);
  return node.forEachChild((child) => mentions(child, names)) ?? false;
}
