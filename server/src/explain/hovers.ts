/**
 * A hover is facts about the user's code, then a principle, then a link. Its links name no editor: `file:` URIs,
 * `tacit:page/concepts/<id>` and `tacit:page/rules/<id>` for a page, and `tacit:all/<kind>` for a list that was cut.
 */
import type { Node } from "typescript/ast";
import type { Model } from "../model/model.ts";
import { assertionHover } from "./assertion-hover.ts";
import { concepts } from "./concepts.ts";
import { consumerHover } from "./consumer-hover.ts";
import { escaped } from "./markdown.ts";
import { memberHover } from "./member-hover.ts";
import { type Lesson, Lists, type Remark, type Section } from "./remark.ts";
import { shapeHover } from "./shape-hover.ts";
import { switchHover } from "./switch-hover.ts";
import { topTypeHover } from "./top-type-hover.ts";
import { typeParameterHover } from "./type-parameter-hover.ts";
import { violationHover } from "./violation-hover.ts";

/** Every section that has something to say is shown, in this order. The first lesson is the one that is taught. */
const sections: readonly Section[] = [
  violationHover,
  shapeHover,
  memberHover,
  consumerHover,
  typeParameterHover,
  assertionHover,
  switchHover,
  topTypeHover,
];

function remarksAt(model: Model, node: Node, lists: Lists): Remark[] {
  return sections.flatMap((section) => section(model, node, lists) ?? []);
}

/** Markdown about the innermost node under the pointer. */
export function hoverAt(model: Model, node: Node, { teach }: { readonly teach: boolean }): string | undefined {
  const remarks = remarksAt(model, node, new Lists());
  const lesson = teach ? remarks.find((remark) => remark.lesson)?.lesson : undefined;
  const paragraphs = [...remarks.flatMap(({ facts }) => facts), ...(lesson ? lessonText(lesson) : [])];
  return paragraphs.length > 0 ? paragraphs.join("\n\n") : undefined;
}

/** Everything in the list that the hover of this node links to as `tacit:all/<kind>`, in the hover's order. */
export function fullListAt(model: Model, node: Node, kind: string): Node[] {
  const lists = new Lists();
  remarksAt(model, node, lists);
  return lists.full(kind);
}

function lessonText(lesson: Lesson): string[] {
  return concepts
    .filter(({ id }) => id === lesson.concept)
    .map(
      ({ id, title, principle }) => `${lesson.principle ?? principle} [${escaped(title)}](tacit:page/concepts/${id})`,
    );
}
