/** Which comments belong to a node, and so move or go with it. */
import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import { fileComment, nextLineComment, pragmaComment, stretchComment } from "../base/conventions.ts";
import type { TextEdit } from "../base/text-edits.ts";
import { descendants } from "../syntax/nodes.ts";
import { sectionsOf } from "../syntax/sections.ts";
import { indentationOf, lineEndOf } from "./style.ts";

/** The start of the comments that stand directly above a node, with no empty line between. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  const heading = sectionsOf(node.parent).find(({ members }) => members[0] === node);
  let start = node.getStart();
  let belowHeader = start;
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    const written = text.slice(comment.pos, comment.end);
    // The rest of a header in line comments stands below the line that gives it away.
    if (node.pos === 0 && fileComment.test(written)) return written.startsWith("//") ? belowHeader : start;
    const standsApart =
      pragmaComment.test(written) || stretchComment.test(written) || comment.pos < (heading?.end ?? 0);
    if (standsApart || /\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
    if (!written.startsWith("//") || nextLineComment.test(written)) belowHeader = start;
  }
  return start;
}

/** The end of a node, or of the comment that ends its line. */
export function endWithComment(node: ts.Node): number {
  const { text } = node.getSourceFile();
  const end = ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end;
  const isOwn =
    text.slice(end, lineEndOf(text, end)).trim() === "" && !stretchComment.test(text.slice(node.end, end).trim());
  return isOwn ? end : node.end;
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

export interface Comment {
  readonly pos: number;
  readonly end: number;
  /** What it says, without its marks and layout. */
  readonly words: string;
}

export function commentWords(code: string): string {
  return code
    .replace(/\/\*+|\*+\/|\/\/+|^\s*\*/gm, " ")
    .replace(/\s+/g, " ")
    .trim();
}

/** The comments that lie wholly within a range. */
export function commentsBetween(file: ts.SourceFile, start: number, end: number): Comment[] {
  const { text } = file;
  if (!/\/[/*]/.test(text.slice(start, end))) return [];
  const found = new Map<number, Comment>();
  const visit = (node: ts.Node): void => {
    if (node.end <= start || end <= node.pos || ts.isJsxText(node) || ts.isJSDoc(node)) return;
    for (const each of [
      ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
    ])
      if (start <= each.pos && each.end <= end && each.end <= node.getStart())
        found.set(each.pos, { pos: each.pos, end: each.end, words: commentWords(text.slice(each.pos, each.end)) });
    for (const child of node.getChildren()) visit(child);
  };
  visit(file);
  return [...found.values()].sort((a, b) => a.pos - b.pos);
}

/** The comments above, inside and after a node. */
export function commentsOf(node: ts.Node): Comment[] {
  return commentsBetween(node.getSourceFile(), startWithComments(node), endWithComment(node));
}

/** Whether the node has a comment that none of the others has, so that replacing it with them would lose that. */
export function saysMoreThan(node: ts.Node, others: readonly ts.Node[]): boolean {
  const said = new Set(others.flatMap(commentsOf).map(({ words }) => words));
  return commentsOf(node).some(({ words }) => !said.has(words));
}

/** Comments as code that can stand above a statement, from the left margin, each once. */
export function commentLines(file: ts.SourceFile, comments: readonly Comment[]): string[] {
  return uniqueBy(comments, ({ words }) => words).map(({ pos, end }) =>
    file.text.slice(pos, end).replace(/\r?\n[ \t]*(?=\*)/g, "\n "),
  );
}

/** The edit with the comments that it would drop put back, if it only rewrites a part of one expression or heading. */
export function withInlineComments(
  file: ts.SourceFile,
  edit: TextEdit,
  isLost: (comment: Comment) => boolean,
): TextEdit {
  const lost = commentsBetween(file, edit.start, edit.end).filter(isLost);
  const isWhole = (node: ts.Node): node is ts.Node =>
    (ts.isStatement(node) || ts.isClassOrTypeElement(node)) && edit.start <= node.getStart() && node.end <= edit.end;
  const overlaps = (node: ts.Node): boolean => node.pos < edit.end && edit.start < node.end;
  if (lost.length === 0 || descendants(file, isWhole, overlaps).length > 0) return edit;
  // A line comment would swallow the rest of its new line, and a line break could end the statement.
  const blocks = lost.map(({ pos, end, words }) =>
    /^\/\*.*$/.test(file.text.slice(pos, end)) ? file.text.slice(pos, end) : `/* ${words} */`,
  );
  const before = /[\s([<]/.test(file.text.charAt(edit.start - 1)) ? "" : " ";
  const after = /[\s;,)\]>.]/.test((edit.text || file.text.slice(edit.end)).charAt(0)) ? "" : " ";
  return { ...edit, text: before + blocks.join(" ") + after + edit.text };
}

/** Whether a comment heads a section of the type, or ends a region. */
export function isSectionMark(container: ts.Node, { pos, words }: Comment): boolean {
  return (
    /^#?\s*endregion\b/.test(words) || sectionsOf(container).some((section) => section.pos <= pos && pos < section.end)
  );
}
