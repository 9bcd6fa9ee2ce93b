/** What one section of a hover has to say, and the lists that it cuts short. */
import type { Node } from "typescript/ast";
import { groupBy } from "../base/collections.ts";
import type { Model } from "../model/model.ts";
import { locationOf } from "../syntax/locations.ts";
import type { ConceptId } from "./concepts.ts";
import { escaped, link } from "./markdown.ts";

export interface Lesson {
  readonly concept: ConceptId;
  /** Markdown that suits this place better than the concept's own principle. */
  readonly principle?: string;
}

export interface Remark {
  /** Paragraphs of Markdown about the user's code. */
  readonly facts: readonly string[];
  readonly lesson?: Lesson;
}

/** It must leave early where it does not apply. */
export type Section = (model: Model, node: Node, lists: Lists) => Remark | undefined;

export interface Entry {
  readonly label: string;
  readonly node: Node;
  /** More places that the entry stands for, which the full list has too. */
  readonly others?: readonly Node[];
  /** Markdown after the link. */
  readonly note?: string;
}

export function linked({ label, node, others = [], note = "" }: Entry): string {
  return `${link(label, locationOf(node))}${note}${others.length > 0 ? ` (${others.length + 1})` : ""}`;
}

/** Its file, or for a dependency just the package's name. */
function originOf({ node }: Entry): string {
  return node.getSourceFile().fileName.replace(/.*\/node_modules(\/(?:@[^/]+\/)?[^/]+)\/.*/, "$1");
}

function wordingOf({ label, note = "" }: Entry): string {
  return `${label}\n${note}`;
}

/** Entries that would read the same, from different files, get as much of their paths as tells them apart. */
export function toldApart<Each extends Entry>(entries: readonly Each[]): Each[] {
  const namesakes = groupBy(entries, wordingOf);
  return entries.map((entry) => {
    const origin = originOf(entry);
    const others = (namesakes.get(wordingOf(entry)) ?? []).map(originOf).filter((other) => other !== origin);
    if (others.length === 0) return entry;
    const endings = origin.split(/(?<!@[^/]*)\//).map((_, index, parts) => parts.slice(-1 - index).join("/"));
    const ending = endings.find((each) => !others.some((other) => other.endsWith(`/${each}`))) ?? origin;
    return { ...entry, note: `${entry.note ?? ""} in ${escaped(ending)}` };
  });
}

/** Entries that read the same become one, with a count. */
export function merged(entries: readonly Entry[]): Entry[] {
  return [...groupBy(entries, wordingOf).values()].flatMap(([first, ...rest]) =>
    first ? [{ ...first, others: [...(first.others ?? []), ...rest.flatMap(placesOf)] }] : [],
  );
}

/** Merged, with those that stand for the most places first. */
export function commonestFirst(entries: readonly Entry[]): Entry[] {
  return merged(entries).sort((a, b) => placesOf(b).length - placesOf(a).length);
}

function placesOf({ node, others = [] }: Pick<Entry, "node" | "others">): Node[] {
  return [node, ...others];
}

/** Cuts a hover's lists, and remembers each in full under its kind. */
export class Lists {
  private readonly nodes = new Map<string, readonly Node[]>();

  /** The words for what follows the entries that are shown, if anything does. */
  rest(kind: string, entries: readonly Pick<Entry, "node" | "others">[], shown: number): string[] {
    this.nodes.set(kind, entries.flatMap(placesOf));
    return entries.length > shown ? [`and ${entries.length - shown} more ([show all](tacit:all/${kind}))`] : [];
  }

  /** The first entries as links, on one line. */
  inline(kind: string, entries: readonly Entry[], most = 5): string {
    const distinct = merged(toldApart(entries));
    return [distinct.slice(0, most).map(linked).join(", "), ...this.rest(kind, distinct, most)].join(" ");
  }

  /** The first items as a bulleted list. Only those are written. */
  bullets<Item extends Pick<Entry, "node">>(
    kind: string,
    items: readonly Item[],
    most: number,
    write: (item: Item) => string,
  ): string[] {
    return [...items.slice(0, most).map(write), ...this.rest(kind, items, most)].map((line) => `- ${line}`);
  }

  full(kind: string): Node[] {
    return [...(this.nodes.get(kind) ?? [])];
  }
}
