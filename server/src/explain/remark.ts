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
  /** Markdown after the link. */
  readonly note?: string;
}

export function linked({ label, node, note = "" }: Entry): string {
  return link(label, locationOf(node)) + note;
}

/** Cuts a hover's lists, and remembers each in full under its kind. */
export class Lists {
  private readonly nodes = new Map<string, readonly Node[]>();

  /** A link to the whole of a list. */
  showAll(kind: string, nodes: readonly Node[]): string {
    this.nodes.set(kind, nodes);
    return `[show all](tacit:all/${kind})`;
  }

  /** The first entries as links, on one line. */
  inline(kind: string, entries: readonly Entry[], most = 5): string {
    const showAll = this.showAll(
      kind,
      entries.map(({ node }) => node),
    );
    const shown = entries.slice(0, most).map(linked).join(", ");
    return entries.length > most ? `${shown} and ${entries.length - most} more (${showAll})` : shown;
  }

  /** The first items as a bulleted list. Only those are written. */
  bullets<Item extends { readonly node: Node }>(
    kind: string,
    items: readonly Item[],
    most: number,
    write: (item: Item) => string,
  ): string[] {
    const showAll = this.showAll(
      kind,
      items.map(({ node }) => node),
    );
    const rest = items.length > most ? [`and ${items.length - most} more (${showAll})`] : [];
    return [...items.slice(0, most).map(write), ...rest].map((line) => `- ${line}`);
  }

  full(kind: string): Node[] {
    return [...(this.nodes.get(kind) ?? [])];
  }
}
