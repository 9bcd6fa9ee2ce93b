/** Which comments belong to a node, and so move or go with it. */
import * as ts from "typescript/ast";
import { indentationOf, lineEndOf } from "./style.ts";

/** The start of the comments that stand directly above a node, with no empty line between. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    const isHeader = /^\/\/\/\s*<|^\/\*!|@(?:license|jsx|ts-nocheck)|tacit-ignore-file/.test(
      text.slice(comment.pos, comment.end),
    );
    if (isHeader || /\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
  }
  return start;
}

/** The end of a node, or of the comment that ends its line. */
export function endWithComment(node: ts.Node): number {
  const { text } = node.getSourceFile();
  const end = ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end;
  return text.slice(end, lineEndOf(text, end)).trim() === "" ? end : node.end;
}

/** A node's text with its comments, from the left margin, with `\n`. */
export function textWithComments(node: ts.Node): string {
  const text = node.getSourceFile().text.slice(startWithComments(node), endWithComment(node));
  const indentation = indentationOf(node);
  return text
    .split(/\r?\n/)
    .map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line))
    .join("\n");
}
