/**
 * Quicker objects for the rows of a file. The compiler's own decode a kind or a name anew at each read, and their lists
 * are arrays of getters, which take the slow path of every array method. These inherit all the rest from them.
 */
import { type SourceFile, SyntaxKind } from "typescript/ast";
import { Field, type RemoteFile, hasRows, rowBytes } from "./rows.ts";

interface QuickFile extends RemoteFile {
  readonly lists: Map<number, readonly unknown[]>;
}

type Visitor = (child: unknown) => unknown;

/** Above them, a row's data says what it holds: 0 for a mask of children, or else a string. */
const dataBits = 30;
const stringIndexMask = 0xff_ff_ff;
const { Identifier, JSDoc, JSDocParameterTag, JSDocPropertyTag } = SyntaxKind;

/** The prototype of the compiler's own nodes, which it does not export. */
let inherited: object | undefined;

/** Its fields have the names that the inherited methods read. */
class QuickNode {
  declare readonly kind: number;
  declare readonly parent: unknown;
  declare readonly view: DataView;
  declare readonly index: number;
  declare readonly _byteIndex: number;
  declare readonly _sourceFile: QuickFile;

  constructor(file: QuickFile, row: number, parent: unknown) {
    const at = file._offsetNodes + row * rowBytes;
    this.kind = file.view.getInt32(at + Field.kind, true);
    this.parent = parent;
    this.view = file.view;
    this.index = row;
    this._byteIndex = at;
    this._sourceFile = file;
  }

  getSourceFile(): SourceFile {
    return this._sourceFile;
  }

  get text(): unknown {
    return (this.kind === Identifier && asciiName(this)) || Reflect.get(inherited ?? {}, "text", this);
  }

  /** Each named child has a bit in the row's data, set if the child is there. A row with other data lacks no child. */
  getChildAtOrder(order: number): unknown {
    const file = this._sourceFile;
    const data = field(file, this.index, Field.data);
    const present = data >>> dataBits === 0 ? data : ~0;
    if (!(present & (1 << order)) || !hasChildren(this)) return undefined;
    let row = this.index + 1;
    for (let before = present & ((1 << order) - 1); before; before &= before - 1) row = field(file, row, Field.next);
    return field(file, row, Field.kind) < 0 ? listAt(file, row, this) : childAt(file, row, this);
  }

  forEachChild(visit: Visitor, visitList?: Visitor): unknown {
    // These order their children by how they were written.
    if (this.kind === JSDocParameterTag || this.kind === JSDocPropertyTag)
      return Reflect.apply(Reflect.get(inherited ?? {}, "forEachChild"), this, [visit, visitList]);
    const file = this._sourceFile;
    for (let row = hasChildren(this) ? this.index + 1 : 0; row; row = field(file, row, Field.next)) {
      const kind = field(file, row, Field.kind);
      let result: unknown;
      if (kind >= 0) result = kind !== JSDoc && visit(childAt(file, row, this));
      else if (visitList) result = visitList(listAt(file, row, this));
      else
        for (let item = firstItem(file, row); item && !result; item = field(file, item, Field.next))
          result = visit(childAt(file, item, this));
      if (result) return result;
    }
    return undefined;
  }
}

function field(file: RemoteFile, row: number, offset: number): number {
  return file.view.getInt32(file._offsetNodes + row * rowBytes + offset, true);
}

function hasChildren({ _sourceFile: file, index }: QuickNode): boolean {
  return index + 1 < file.nodes.length && field(file, index + 1, Field.parent) === index;
}

function firstItem(file: RemoteFile, list: number): number {
  return field(file, list, Field.data) > 0 ? list + 1 : 0;
}

function childAt(file: QuickFile, row: number, parent: unknown): unknown {
  return (file.nodes[row] ??= new QuickNode(file, row, parent));
}

function listAt(file: QuickFile, row: number, parent: QuickNode): readonly unknown[] {
  const known = file.lists.get(row);
  if (known) return known;
  const list: unknown[] & { pos?: number; end?: number; hasTrailingComma?: boolean } = [];
  list.length = field(file, row, Field.data);
  for (let index = 0, item = firstItem(file, row); item; item = field(file, item, Field.next))
    list[index++] = childAt(file, item, parent);
  list.pos = field(file, row, Field.pos);
  list.end = field(file, row, Field.end);
  list.hasTrailingComma = (field(file, row, Field.flags) & 1) !== 0;
  file.lists.set(row, list);
  return list;
}

function nodeAt(this: QuickFile, row: number): unknown {
  const known = this.nodes[row];
  if (known) return known;
  let parent = field(this, row, Field.parent);
  if (field(this, parent, Field.kind) < 0) parent = field(this, parent, Field.parent);
  return childAt(this, row, parent === row ? this : this.getOrCreateNodeAtIndex(parent));
}

/** An identifier's text, if it is ASCII and stands just so in the file's. */
function asciiName({ _sourceFile: file, view, index }: QuickNode): string | undefined {
  const bounds = file._offsetStringTableOffsets + (field(file, index, Field.data) & stringIndexMask) * 4;
  const first = file._offsetStringTable + view.getUint32(bounds, true);
  const length = view.getUint32(bounds + 4, true) - view.getUint32(bounds, true);
  const start = field(file, index, Field.end) - length;
  const { text } = file;
  for (let at = 0; at < length; at++) {
    const byte = view.getUint8(first + at);
    if (byte > 0x7f || byte !== text.charCodeAt(start + at)) return undefined;
  }
  return text.slice(start, start + length);
}

/** Makes the file hand out quick nodes from now on. Those that it has handed out stay as they are. */
export function quicken(file: SourceFile): void {
  if (!hasRows(file) || "lists" in file) return;
  if (!inherited) {
    inherited = Reflect.getPrototypeOf(Reflect.getPrototypeOf(file) ?? {}) ?? {};
    Object.setPrototypeOf(QuickNode.prototype, inherited);
    Object.defineProperty(QuickNode.prototype, "kind", { writable: true });
  }
  const own = (name: string): PropertyDescriptor => ({ value: Reflect.get(file, name) });
  const shared = (name: string): PropertyDescriptor => ({ value: Reflect.get(QuickNode.prototype, name) });
  Object.defineProperties(file, {
    ...Object.fromEntries(["kind", "fileName", "path", "nodeId"].map((name) => [name, own(name)])),
    ...Object.fromEntries(["getChildAtOrder", "forEachChild"].map((name) => [name, shared(name)])),

    getOrCreateNodeAtIndex: { value: nodeAt },
    lists: { value: new Map() },
  });
}
