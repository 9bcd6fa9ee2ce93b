/**
 * The compiler sends each file as a flat table with a row for each node and each list. Its layout is not public API: the
 * compiler's version is pinned, and tests compare all that is read from it with what the compiler's own classes read.
 */
import type { Node, SourceFile } from "typescript/ast";
import { mayUsePrivateApi } from "./private-api.ts";

export interface RemoteFile extends SourceFile {
  readonly view: DataView;
  /** The objects that have been made so far, by row. */
  readonly nodes: unknown[];
  readonly _offsetNodes: number;
  readonly _offsetStringTable: number;
  readonly _offsetStringTableOffsets: number;
  getOrCreateNodeAtIndex(row: number): Node;
}

export const rowBytes = 28;
/** A list has a negative kind, and its length as data. Children follow their parent, and `next` links them. */
export const Field = { kind: 0, pos: 4, end: 8, next: 12, parent: 16, data: 20, flags: 24 } as const;

export function hasRows(file: SourceFile): file is RemoteFile {
  return mayUsePrivateApi() && "view" in file && "_offsetNodes" in file && "getOrCreateNodeAtIndex" in file;
}
