/**
 * Finds nodes without walking the tree. The compiler sends each file as a flat table, and makes an object for a node
 * only when it is visited, so reading the table directly is many times cheaper. The table's layout is not public API:
 * the compiler's version is pinned, and a test compares these results with a plain walk.
 */
import { type Node, NodeFlags, type SourceFile, SyntaxKind, isIdentifierPart } from "typescript/ast";

interface NodeTable {
  readonly view: DataView;
  readonly nodes: readonly unknown[];
  readonly _offsetNodes: number;
  getOrCreateNodeAtIndex(index: number): Node;
}

const rowBytes = 28;
const Field = { kind: 0, pos: 4, end: 8, flags: 24 };

function isNodeTable(file: SourceFile): file is SourceFile & NodeTable {
  return "view" in file && "_offsetNodes" in file && "getOrCreateNodeAtIndex" in file;
}

function tableOf(file: SourceFile): NodeTable {
  if (!isNodeTable(file)) throw new Error(`${file.fileName} did not come from the compiler`);
  return file;
}

function eachRow(
  table: NodeTable,
  wanted: (kind: number) => boolean,
  visit: (index: number, at: number) => void,
): void {
  const { view, _offsetNodes: offset } = table;
  for (let index = 1, count = table.nodes.length; index < count; index++) {
    const at = offset + index * rowBytes;
    if (!wanted(view.getUint32(at + Field.kind, true))) continue;
    if (!(view.getUint32(at + Field.flags, true) & NodeFlags.JSDoc)) visit(index, at);
  }
}

/** Nodes of these kinds in source order, documentation comments aside. `is` narrows them, and may drop some. */
export function nodesOfKind<T extends Node>(
  file: SourceFile,
  kinds: readonly SyntaxKind[],
  is: (node: Node) => node is T,
): T[] {
  const table = tableOf(file);
  const wanted = new Uint8Array(SyntaxKind.Count);
  for (const kind of kinds) wanted[kind] = 1;
  const found: T[] = [];
  eachRow(
    table,
    (kind) => wanted[kind] === 1,
    (index) => {
      const node = table.getOrCreateNodeAtIndex(index);
      if (is(node)) found.push(node);
    },
  );
  return found;
}

const nameIndexes = new WeakMap<SourceFile, Map<string, number[]>>();

function nameIndexOf(file: SourceFile): Map<string, number[]> {
  const table = tableOf(file);
  const { text } = file;
  const names = new Map<string, number[]>();
  eachRow(
    table,
    (kind) => kind === SyntaxKind.Identifier || kind === SyntaxKind.PrivateIdentifier,
    (index, at) => {
      const pos = table.view.getInt32(at + Field.pos, true);
      const end = table.view.getInt32(at + Field.end, true);
      let start = end;
      while (start > pos && isNamePart(text.charCodeAt(start - 1))) start--;
      const name = text.slice(start, end);
      const rows = names.get(name);
      if (rows) rows.push(index);
      else names.set(name, [index]);
    },
  );
  return names;
}

function isNamePart(code: number): boolean {
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code === 0x23 || isSurrogate || isIdentifierPart(code);
}

/** Every identifier with this text, whatever it means there. `#private` names count. */
export function identifiersNamed(file: SourceFile, name: string): Node[] {
  let names = nameIndexes.get(file);
  if (!names) {
    if (!file.text.includes(name)) return [];
    nameIndexes.set(file, (names = nameIndexOf(file)));
  }
  const table = tableOf(file);
  return (names.get(name) ?? []).map((index) => table.getOrCreateNodeAtIndex(index));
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
