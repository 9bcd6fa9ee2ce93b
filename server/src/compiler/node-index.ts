import {
  type Node,
  type SourceFile,
  type SyntaxKind,
  isIdentifier,
  isMemberName,
  isQualifiedName,
} from "typescript/ast";
import { groupBy, uniqueBy } from "../base/collections.ts";
import { fact } from "../base/facts.ts";
import { hashOfName } from "./name-hash.ts";
import { NodeTable } from "./unstable/node-table.ts";
import { hasRows } from "./unstable/rows.ts";

/** Finds a file's nodes, in source order. Documentation comments are left out. */
export interface NodeIndex {
  ofKinds(kinds: readonly SyntaxKind[]): Node[];
  /** The identifiers with this text that end after `pos`, and no later than `end`. */
  named(name: string, pos?: number, end?: number): Node[];
  /** The `hashOfName` of each identifier. */
  nameHashes(): Iterable<number>;
  /** The names that nodes of these kinds hold directly, each with its first use. Of `a.b`, only `a` counts. */
  namesHeldBy(kinds: readonly SyntaxKind[]): Map<string, () => Node>;
  /** How many levels the syntax tree has. */
  depth(): number;
}

export const nodeIndexOf = fact((file: SourceFile): NodeIndex => (hasRows(file) ? new NodeTable(file) : walk(file)));

/** The same answers from the public API. It keeps its own stack, since a file can nest deeper than calls can. */
function walk(file: SourceFile): NodeIndex {
  const nodes: Node[] = [];
  let deepest = 0;
  const pending: [Node, number][] = [[file, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    const children: Node[] = [];
    nodes.push(node);
    deepest = Math.max(deepest, depth);
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push([child, depth + 1]);
  }
  const byName = groupBy(nodes.filter(isMemberName), ({ text }) => text);
  const holderOf = (name: Node): Node =>
    isQualifiedName(name.parent) && name.parent.left === name ? holderOf(name.parent) : name.parent;
  return {
    ofKinds: (kinds) => nodes.filter(({ kind }) => kinds.includes(kind)),
    named: (name, pos = 0, end = Infinity) =>
      byName.get(name)?.filter((each) => pos < each.end && each.end <= end) ?? [],
    nameHashes: () => Array.from(byName.keys(), (name) => hashOfName(name)),
    namesHeldBy(kinds) {
      const held = nodes.filter(isIdentifier).filter((name) => kinds.includes(holderOf(name).kind));
      return new Map(uniqueBy(held, ({ text }) => text).map((name) => [name.text, () => name]));
    },
    depth: () => deepest,
  };
}
