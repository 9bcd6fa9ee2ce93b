import { type SourceFile, getLeadingCommentRanges, getTrailingCommentRanges } from "typescript/ast";
import type { Position } from "../base/locations.ts";
import { offsetIn, positionIn } from "./locations.ts";

/**
 * The first end of a line, from the position on, where declarations can go: outside every statement and comment, and
 * not between a comment and the code right below it.
 */
export function insertionPoint(file: SourceFile, position: Position): Position {
  const { text } = file;
  const commentsAfter = (offset: number): { pos: number; end: number }[] => [
    ...(getTrailingCommentRanges(text, offset) ?? []),
    // A comment on a line of its own reaches to the start of the next.
    ...(getLeadingCommentRanges(text, offset) ?? []).map(({ pos, end }) => ({
      pos,
      end: end + (/^[ \t]*\r?\n/.exec(text.slice(end))?.[0].length ?? 0),
    })),
  ];
  const spans = [
    ...commentsAfter(0),
    ...file.statements.flatMap((each) => [{ pos: each.getStart(), end: each.end }, ...commentsAfter(each.end)]),
  ];
  let at = lineEnd(text, offsetIn(file, { line: position.line, character: 0 }));
  for (const { pos, end } of spans) if (pos < at && at < end) at = lineEnd(text, end);
  return positionIn(file, at);
}

function lineEnd(text: string, from: number): number {
  const length = text.slice(from).search(/[\r\n]/);
  return length < 0 ? text.length : from + length;
}
