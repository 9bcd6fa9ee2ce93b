/** Orders an interface's members and consumers so that groups of use show as blocks. */
import type { MapConsumer, MapEntry } from "./data.ts";

export interface Band {
  /** The proposed part that these members would move to, if any. */
  readonly part: string | undefined;
  readonly members: readonly string[];
}

export interface Row {
  readonly consumer: MapConsumer;
  /** How many more consumers, with just the same needs, the row stands for. */
  readonly others: number;
  /** The parts that together serve it, or none if it needs more than parts give. */
  readonly parts: readonly string[];
}

export interface Matrix {
  readonly bands: readonly Band[];
  readonly rows: readonly Row[];
  /** The consumers without a row: no member is known to be used by them. */
  readonly silent: readonly MapConsumer[];
}

/** Past `mostRows` rows, consumers with the same needs share one. */
export function matrixOf({ consumers, members, parts }: MapEntry, mostRows: number): Matrix {
  const telling = consumers.filter((consumer) => consumer.members.length > 0);
  const narrowestFirst = telling.toSorted((a, b) => a.members.length - b.members.length);
  const inParts = new Set(parts.flatMap((part) => part.members));
  const rest = [...new Set([...narrowestFirst.flatMap((consumer) => consumer.members), ...members])];
  const bands = [
    ...parts.map((part) => ({ part: part.name, members: part.members })),
    { part: undefined, members: rest.filter((member) => !inParts.has(member)) },
  ].filter((band) => band.members.length > 0);

  const columns = bands.flatMap((band) => band.members);
  const rows = new Map<unknown, Row & { readonly order: string }>();
  for (const consumer of telling) {
    const isServed = consumer.escape === undefined && consumer.members.every((member) => inParts.has(member));
    const own = isServed
      ? parts.filter((part) => part.members.some((member) => consumer.members.includes(member)))
      : [];
    const group = consumer.escape === undefined ? Math.min(own.length || 3, 3) : 4;
    const order = group + columns.map((member) => (consumer.members.includes(member) ? "a" : "b")).join("");
    const key = telling.length > mostRows ? order : consumer;
    const same = rows.get(key);
    rows.set(
      key,
      same ? { ...same, others: same.others + 1 } : { consumer, others: 0, parts: own.map(({ name }) => name), order },
    );
  }
  return {
    bands,
    rows: [...rows.values()].sort((a, b) => Number(a.order > b.order) - Number(a.order < b.order)),
    silent: consumers.filter((consumer) => consumer.members.length === 0),
  };
}
