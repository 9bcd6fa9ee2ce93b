/** What the map and the tree show, as JSON. The page imports this file, so it may import only types. */
import type { Relation } from "../model/satisfaction/satisfaction.ts";
import type { ShapeKind } from "../model/shapes/shapes.ts";

/** Lines and characters count from 0. */
export interface Place {
  /** As it is shown. */
  readonly path: string;
  readonly line: number;
  readonly character: number;
  /** Only in an editor, which can open it. */
  readonly uri?: string;
}

export interface MapType extends Place {
  readonly name: string;
  readonly kind: ShapeKind;
}

export interface Tie extends MapType {
  readonly relation: Relation | "near miss";
  /** The type arguments with which it fits, or why it just fails to. */
  readonly note?: string;
}

export interface MapConsumer extends Place {
  readonly name: string;
  readonly members: readonly string[];
  /** Why it may need more than `members`. */
  readonly escape?: string;
}

export interface MapDependency extends MapType {
  readonly used: readonly string[];
  readonly memberCount: number;
}

export interface MapEntry {
  readonly subject: MapType;
  readonly implementers: readonly Tie[];
  readonly interfaces: readonly Tie[];
  readonly consumers: readonly MapConsumer[];
  /** Only a class has any. */
  readonly dependencies: readonly MapDependency[];
  readonly members: readonly string[];
  readonly parts: readonly { readonly name: string; readonly members: readonly string[] }[];
}

export interface MapIndex {
  /** The most connected first. */
  readonly types: readonly MapType[];
  readonly problems: readonly string[];
}

/** A whole map, for a page that has no editor to ask. */
export interface MapData extends MapIndex {
  readonly entries: readonly MapEntry[];
}

export function keyOfPlace({ uri, path, line, character }: Place): string {
  return `${uri ?? path}:${line}:${character}`;
}

export function shownPlace({ path, line }: Place): string {
  return `${path}:${line + 1}`;
}
