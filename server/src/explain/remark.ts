/** What one section of a hover has to say, and the lists that it cuts short. */
import type { Node } from "typescript/ast";
import { locationOf } from "../compiler/location.ts";
import type { Model } from "../model/model.ts";
import type { ConceptId } from "./concepts.ts";
import { link } from "./markdown.ts";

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

export function linked({ label, node, note = "" }: Entry): string {
  return link(label, locationOf(node)) + note;
}

/** Cuts a hover's lists, and remembers each in full under its kind. */
export class Lists {
  private readonly nodes = new Map<string, readonly Node[]>();

  /** The words for what follows the entries that are shown, if anything does. */
  rest(kind: string, entries: readonly Pick<Entry, "node" | "others">[], shown: number): string[] {
    this.nodes.set(
      kind,
      entries.flatMap(({ node, others = [] }) => [node, ...others]),
    );
    return entries.length > shown ? [`and ${entries.length - shown} more ([show all](tacit:all/${kind}))`] : [];
  }

  /** The first entries as links, on one line. */
  inline(kind: string, entries: readonly Entry[], most = 5): string {
    return [entries.slice(0, most).map(linked).join(", "), ...this.rest(kind, entries, most)].join(" ");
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
