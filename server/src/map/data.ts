/** What the map and the tree show, as JSON. The page imports this file, so it may import only types. */
import type { Implementer, Location, Named, Neighbourhood, Part, Relation, ShapeKind } from "../analysis/analysis.ts";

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

export interface MapEntry {
  readonly subject: MapType;
  readonly implementers: readonly Tie[];
  readonly interfaces: readonly Tie[];
  readonly consumers: readonly MapConsumer[];
  readonly members: readonly string[];
  readonly parts: readonly Part[];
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

/** How a front end spells a file. */
export type FileNaming = (file: string) => Pick<Place, "path" | "uri">;

export function keyOfPlace({ uri, path, line, character }: Place): string {
  return `${uri ?? path}:${line}:${character}`;
}

export function shownPlace({ path, line }: Place): string {
  return `${path}:${line + 1}`;
}

function placeOf({ file, range }: Location, naming: FileNaming): Place {
  return { ...naming(file), ...range.start };
}

export function mapTypeOf(type: Named, naming: FileNaming): MapType {
  return { name: type.name, kind: type.kind, ...placeOf(type, naming) };
}

export function mapEntryOf(neighbourhood: Neighbourhood, naming: FileNaming): MapEntry {
  const { subject, implementers, interfaces, nearMisses, consumers, members, parts } = neighbourhood;
  const tieOf = (other: Implementer): Tie => ({
    ...mapTypeOf(other, naming),
    relation: other.relation,
    ...(other.typeArguments.length > 0 && { note: `as <${other.typeArguments.join(", ")}>` }),
  });
  const misses = nearMisses.map((miss): Tie => ({
    ...mapTypeOf(miss, naming),
    relation: "near miss",
    note: miss.reason,
  }));
  const isInterface = subject.kind === "interface";
  return {
    subject: mapTypeOf(subject, naming),
    implementers: [...implementers.map(tieOf), ...(isInterface ? misses : [])],
    interfaces: [...interfaces.map(tieOf), ...(isInterface ? [] : misses)],
    consumers: consumers.map((consumer) => ({
      name: consumer.name,
      ...placeOf(consumer, naming),
      members: consumer.members,
      ...(consumer.escape !== undefined && { escape: consumer.escape }),
    })),
    members,
    parts,
  };
}
