/** An object is made for a node only when it is visited, so indexing a file's rows is many times cheaper than a walk. */
import { type Node, NodeFlags, type SourceFile, SyntaxKind, isIdentifierPart, isIdentifierText } from "typescript/ast";
import { Field, type RemoteFile, asRemote, rowBytes } from "./rows.ts";

/** Identifiers by the hash of their text. Entries count from 1, so that 0 ends a chain. */
interface NameChains {
  readonly firstInBucket: Uint32Array;
  readonly next: Uint32Array;
  readonly rows: Uint32Array;
  readonly hashes: Uint32Array;
}

/** One file's rows by kind and by name, in source order, documentation comments aside. Row 0 is no node. */
export class NodeTable {
  private static readonly tables = new WeakMap<SourceFile, NodeTable>();
  private readonly firstOfKind = new Uint32Array(SyntaxKind.Count);
  private readonly nextOfKind: Uint32Array;
  private names: NameChains | undefined;
  private searches = 0;

  private constructor(private readonly file: RemoteFile) {
    const { view, _offsetNodes: offset, nodes } = file;
    const { firstOfKind } = this;
    const nextOfKind = (this.nextOfKind = new Uint32Array(nodes.length));
    const [kindCount, inComment] = [SyntaxKind.Count, NodeFlags.JSDoc];
    for (let row = nodes.length - 1, at = offset + row * rowBytes; row > 0; row--, at -= rowBytes) {
      const kind = view.getInt32(at + Field.kind, true);
      if (kind < 0 || kind >= kindCount || view.getInt32(at + Field.flags, true) & inComment) continue;
      nextOfKind[row] = firstOfKind[kind] ?? 0;
      firstOfKind[kind] = row;
    }
  }

  static of(file: SourceFile): NodeTable {
    let table = NodeTable.tables.get(file);
    if (table) return table;
    NodeTable.tables.set(file, (table = new NodeTable(asRemote(file))));
    return table;
  }

  /** How many levels the syntax tree has. A parent's row comes before its children's; lists have rows too. */
  depth(): number {
    const { view, _offsetNodes: offset, nodes } = this.file;
    const depths = new Uint32Array(nodes.length);
    let deepest = 0;
    for (let row = 2, at = offset + 2 * rowBytes; row < depths.length; row++, at += rowBytes) {
      const isList = view.getInt32(at + Field.kind, true) < 0;
      const depth = (depths[view.getInt32(at + Field.parent, true)] ?? 0) + (isList ? 0 : 1);
      depths[row] = depth;
      if (depth > deepest) deepest = depth;
    }
    return deepest;
  }

  /** The names that nodes of these kinds hold directly, each with its first row. Of `a.b`, only `a` counts. */
  namesHeldBy(kinds: readonly SyntaxKind[]): Map<string, number> {
    const { view, _offsetNodes: offset, text } = this.file;
    const field = (row: number, at: number): number => view.getInt32(offset + row * rowBytes + at, true);
    const isHolder = new Uint8Array(SyntaxKind.Count);
    for (const kind of kinds) isHolder[kind] = 1;
    const qualified: number = SyntaxKind.QualifiedName;
    const names = new Map<string, number>();
    for (let row = this.firstOfKind[SyntaxKind.Identifier]; row; row = this.nextOfKind[row]) {
      let holder = field(row, Field.parent);
      if (holder === row - 1) while (field(holder, Field.kind) === qualified) holder = field(holder, Field.parent);
      if (!isHolder[field(holder, Field.kind)]) continue;
      const [pos, end] = [field(row, Field.pos), field(row, Field.end)];
      let start = end;
      while (start > pos && isNamePart(text.charCodeAt(start - 1))) start--;
      const name = text.slice(start, end);
      if (!names.has(name)) names.set(name, row);
    }
    return names;
  }

  nodeInRow(row: number): Node {
    return this.file.getOrCreateNodeAtIndex(row);
  }

  ofKinds(kinds: readonly SyntaxKind[]): Node[] {
    return this.rowsOf(kinds).map((row) => this.file.getOrCreateNodeAtIndex(row));
  }

  /** Those that end after `pos`, and no later than `end`. */
  named(name: string, pos = 0, end = Infinity): Node[] {
    // A search of the text is cheaper than the index, but not many times over.
    if (!this.names && this.searches++ < 3 && !this.file.text.includes(name)) return [];
    const { firstInBucket, next, rows, hashes } = this.nameChains();
    const { view, _offsetNodes: offset, text } = this.file;
    const hash = hashOfName(name);
    const found: Node[] = [];
    for (let entry = firstInBucket[hash % firstInBucket.length]; entry; entry = next[entry]) {
      if (hashes[entry] !== hash) continue;
      const row = rows[entry] ?? 0;
      const nameEnd = view.getInt32(offset + row * rowBytes + Field.end, true);
      if (pos < nameEnd && nameEnd <= end && text.endsWith(name, nameEnd)) found.push(this.nodeInRow(row));
    }
    return found.length > 0 && isIdentifierText(name.replace(/^#/, "")) ? found : [];
  }

  /** The hash of each identifier's text. */
  nameHashes(): Uint32Array {
    return this.nameChains().hashes.subarray(1);
  }

  private rowsOf(kinds: readonly SyntaxKind[]): number[] {
    const rows: number[] = [];
    let present = 0;
    for (const kind of kinds) {
      if (this.firstOfKind[kind]) present++;
      for (let row = this.firstOfKind[kind]; row; row = this.nextOfKind[row]) rows.push(row);
    }
    return present > 1 ? Array.from(Uint32Array.from(rows).sort()) : rows;
  }

  private nameChains(): NameChains {
    if (this.names) return this.names;
    const { view, _offsetNodes: offset, text } = this.file;
    const rows = Uint32Array.from([0].concat(this.rowsOf([SyntaxKind.Identifier, SyntaxKind.PrivateIdentifier])));
    const firstInBucket = new Uint32Array((rows.length >> 2) + 1);
    const [next, hashes] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
    for (let entry = rows.length - 1; entry > 0; entry--) {
      const at = offset + (rows[entry] ?? 0) * rowBytes;
      const hash = hashOfName(text, view.getInt32(at + Field.pos, true), view.getInt32(at + Field.end, true));
      const bucket = hash % firstInBucket.length;
      hashes[entry] = hash;
      next[entry] = firstInBucket[bucket] ?? 0;
      firstInBucket[bucket] = entry;
    }
    return (this.names = { firstInBucket, next, rows, hashes });
  }
}

/** Hashes the name that a range ends in, since a node's range starts with the space and comments before it. */
export function hashOfName(text: string, pos = 0, end = text.length): number {
  let hash = 0;
  for (let at = end - 1; at >= pos; at--) {
    const code = text.charCodeAt(at);
    if (!isNamePart(code)) break;
    hash = (Math.imul(hash, 8191) + code) & 0x3fffffff;
  }
  return hash;
}

function isNamePart(code: number): boolean {
  const isLowerCase = code >= 0x61 && code <= 0x7a;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return isLowerCase || code === 0x23 || isSurrogate || isIdentifierPart(code);
}
