/** An object is made for a node only when it is visited, so indexing a file's rows is many times cheaper than a walk. */
import { type Node, NodeFlags, SyntaxKind, isIdentifierText } from "typescript/ast";
import { hashOfName, isNamePart } from "../name-hash.ts";
import { Field, type RemoteFile, rowBytes } from "./rows.ts";

/** Identifiers by the hash of their text. Entries count from 1, so that 0 ends a chain. */
interface NameChains {
  readonly firstInBucket: Uint32Array;
  readonly next: Uint32Array;
  readonly rows: Uint32Array;
  readonly hashes: Uint32Array;
}

/** One file's rows by kind and by name, in source order, documentation comments aside. Row 0 is no node. */
export class NodeTable {
  private readonly firstOfKind = new Uint32Array(SyntaxKind.Count);
  private readonly nextOfKind: Uint32Array;
  private names: NameChains | undefined;
  private searches = 0;

  constructor(private readonly file: RemoteFile) {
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

  /**  A parent's row comes before its children's; lists have rows too. */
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

  namesHeldBy(kinds: readonly SyntaxKind[]): Map<string, () => Node> {
    const { view, _offsetNodes: offset, text } = this.file;
    const field = (row: number, at: number): number => view.getInt32(offset + row * rowBytes + at, true);
    const isHolder = new Uint8Array(SyntaxKind.Count);
    for (const kind of kinds) isHolder[kind] = 1;
    const qualified: number = SyntaxKind.QualifiedName;
    const names = new Map<string, () => Node>();
    for (let row = this.firstOfKind[SyntaxKind.Identifier]; row; row = this.nextOfKind[row]) {
      let holder = field(row, Field.parent);
      if (holder === row - 1) while (field(holder, Field.kind) === qualified) holder = field(holder, Field.parent);
      if (!isHolder[field(holder, Field.kind)]) continue;
      const [pos, end] = [field(row, Field.pos), field(row, Field.end)];
      let start = end;
      while (start > pos && isNamePart(text.charCodeAt(start - 1))) start--;
      const name = text.slice(start, end);
      const first = row;
      if (!names.has(name)) names.set(name, () => this.file.getOrCreateNodeAtIndex(first));
    }
    return names;
  }

  ofKinds(kinds: readonly SyntaxKind[]): Node[] {
    return this.rowsOf(kinds).map((row) => this.file.getOrCreateNodeAtIndex(row));
  }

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
      if (pos < nameEnd && nameEnd <= end && text.endsWith(name, nameEnd))
        found.push(this.file.getOrCreateNodeAtIndex(row));
    }
    return found.length > 0 && isIdentifierText(name.replace(/^#/, "")) ? found : [];
  }

  nameHashes(): Iterable<number> {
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
