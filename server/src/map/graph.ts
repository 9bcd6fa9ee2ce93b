/** Chooses what a picture shows. A large project is never drawn whole: it is cut to what can be read. */
import { keyOfPlace, type MapConsumer, type MapEntry, type MapType, type Tie } from "./data.ts";

export type GraphNode = { readonly id: string; readonly label: string; readonly detail?: string } & (
  | { readonly kind: "type"; readonly type: MapType; readonly note?: string | undefined }
  | { readonly kind: "consumer"; readonly consumer: MapConsumer }
  /** Stands for the neighbours of `type` that were cut. */
  | { readonly kind: "more"; readonly type: MapType }
);

/** It runs from an implementer to its interface, and from an interface to its consumer. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: Tie["relation"] | "consumer" | "more";
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

class GraphBuilder {
  readonly #nodes = new Map<string, GraphNode>();
  readonly #edges = new Map<string, GraphEdge>();

  get graph(): Graph {
    return { nodes: [...this.#nodes.values()], edges: [...this.#edges.values()] };
  }

  add(node: GraphNode): string {
    if (!this.#nodes.has(node.id)) this.#nodes.set(node.id, node);
    return node.id;
  }

  join(from: string, to: string, kind: GraphEdge["kind"]): void {
    this.#edges.set(`${from}\n${to}`, { from, to, kind });
  }

  /** Draws the first `most` items, and one node for the rest. Saying "1 more" would save no room. */
  cut<Item>(type: MapType, noun: string, items: readonly Item[], most: number, draw: (item: Item) => void): void {
    const shown = items.length > most + 1 ? items.slice(0, most) : items;
    for (const item of shown) draw(item);
    if (shown === items) return;
    const centre = keyOfPlace(type);
    const label = `${items.length - most} more ${noun}`;
    const more = this.add({ kind: "more", id: `${centre} ${noun}`, label, type });
    if (noun === "implementers" || noun === "dependencies") this.join(more, centre, "more");
    else this.join(centre, more, "more");
  }
}

function typeNode(type: MapType): GraphNode & { readonly kind: "type" } {
  return { kind: "type", id: keyOfPlace(type), label: type.name, type };
}

/** A near miss is the news, so no cut hides it. Classes and objects come before interfaces. */
function ranked(ties: readonly Tie[]): Tie[] {
  const rank = ({ relation, kind }: Tie): number => (relation === "near miss" ? 0 : kind === "interface" ? 2 : 1);
  return ties.toSorted((a, b) => rank(a) - rank(b));
}

/** Several interfaces, each with up to `most` implementers and consumers. A function that takes two is drawn once. */
export function overviewOf(entries: readonly MapEntry[], most: number): Graph {
  const builder = new GraphBuilder();
  const subjects = new Set(entries.map(({ subject }) => builder.add(typeNode(subject))));
  for (const { subject, implementers, consumers } of entries) {
    const centre = keyOfPlace(subject);
    const draw = (tie: Tie): void => builder.join(builder.add(typeNode(tie)), centre, tie.relation);
    for (const tie of implementers) if (subjects.has(keyOfPlace(tie)) && tie.relation !== "matches") draw(tie);
    const concrete = implementers.filter(({ kind }) => kind !== "interface");
    builder.cut(subject, "implementers", ranked(concrete), most, draw);
    const byName = new Map(consumers.map((consumer) => [`${consumer.path} ${consumer.name}`, consumer]));
    builder.cut(subject, "consumers", [...byName], most, ([id, consumer]) =>
      builder.join(centre, builder.add({ kind: "consumer", id, label: consumer.name, consumer }), "consumer"),
    );
  }
  return builder.graph;
}

/** The same interfaces, each in a graph of its own. A neighbour of two is in both, under two ids. */
export function starsOf(entries: readonly MapEntry[], most: number): Graph[] {
  return entries.map((entry, index) => {
    const { nodes, edges } = overviewOf([entry], most);
    const own = (id: string): string => `${index} ${id}`;
    return {
      nodes: nodes.map((node) => ({ ...node, id: own(node.id) })),
      edges: edges.map((edge) => ({ ...edge, from: own(edge.from), to: own(edge.to) })),
    };
  });
}

/** One type, with up to `most` neighbours of each sort. */
export function focusOf(entry: MapEntry, most: number): Graph {
  const { subject, implementers, interfaces, consumers, dependencies, members } = entry;
  const builder = new GraphBuilder();
  const centre = builder.add(typeNode(subject));
  const add = (tie: Tie, side: string): string =>
    builder.add({ ...typeNode(tie), id: `${keyOfPlace(tie)} ${side}`, detail: tie.relation, note: tie.note });
  builder.cut(subject, "implementers", ranked(implementers), most, (tie) =>
    builder.join(add(tie, "below"), centre, tie.relation),
  );
  builder.cut(subject, "dependencies", dependencies, most, (dependency) => {
    const { used, memberCount } = dependency;
    const node = { ...typeNode(dependency), id: `${keyOfPlace(dependency)} needed`, note: used.join(", ") };
    builder.join(builder.add({ ...node, detail: `${used.length} of ${memberCount}` }), centre, "consumer");
  });
  const mostInterfaces = consumers.length > 0 ? Math.ceil(most / 3) : most;
  builder.cut(subject, "interfaces", ranked(interfaces), mostInterfaces, (tie) =>
    builder.join(centre, add(tie, "above"), tie.relation),
  );
  builder.cut(subject, "consumers", consumers, most, (consumer) => {
    const { length } = consumer.members;
    const unsure = length > 0 ? `${length}+ of ${members.length}` : "may use all";
    const detail =
      consumer.escape === undefined || (length > 0 && length >= members.length)
        ? `${length} of ${members.length}`
        : unsure;
    const id = builder.add({ kind: "consumer", id: keyOfPlace(consumer), label: consumer.name, detail, consumer });
    builder.join(centre, id, "consumer");
  });
  return builder.graph;
}
