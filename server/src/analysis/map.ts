/** The interface map as front ends see it: its data, its page and its Mermaid form. */
import type { Location } from "../base/locations.ts";
import type { MapEntry, MapType, Place, Tie } from "../map/data.ts";
import type { Implementer, Named, Neighbourhood } from "./analysis.ts";

export { type MapEntry, type MapIndex, type MapType, type Place, type Tie, shownPlace } from "../map/data.ts";
export { focusOf, overviewOf } from "../map/graph.ts";
export { mapHtml, pageBundle } from "../map/html.ts";
export { mermaidOf } from "../map/mermaid.ts";
export type { Answer, EditorMessage, PageMessage } from "../map/messages.ts";

/** How a front end spells a file. */
export type FileNaming = (file: string) => Pick<Place, "path" | "uri">;

function placeOf({ file, range }: Location, naming: FileNaming): Place {
  return { ...naming(file), ...range.start };
}

export function mapTypeOf(type: Named, naming: FileNaming): MapType {
  return { name: type.name, kind: type.kind, ...placeOf(type, naming) };
}

export function mapEntryOf(neighbourhood: Neighbourhood, naming: FileNaming): MapEntry {
  const { subject, implementers, interfaces, nearMisses, consumers, dependencies, members, parts } = neighbourhood;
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
    dependencies: dependencies.map((each) => ({
      ...mapTypeOf(each, naming),
      used: each.used,
      memberCount: each.memberCount,
    })),
    members,
    parts,
  };
}
