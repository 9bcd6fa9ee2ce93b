/** Turns the compiler's offsets into lines and characters, and back. */
import type { SourceFile, Node } from "typescript/ast";
import { type Range, type Location, lineStartsOf, type Position, positionAt } from "../base/locations.ts";

export function rangeIn(file: SourceFile, start: number, end: number): Range {
  return { start: positionIn(file, start), end: positionIn(file, end) };
}

export function locationOf(node: Node): Location {
  const file = node.getSourceFile();
  return { file: file.fileName, range: rangeIn(file, node.getStart(), node.end) };
}

const lineStarts = new WeakMap<SourceFile, readonly number[]>();

export function linesOf(file: SourceFile): readonly number[] {
  let starts = lineStarts.get(file);
  if (!starts) lineStarts.set(file, (starts = lineStartsOf(file.text)));
  return starts;
}

export function positionIn(file: SourceFile, offset: number): Position {
  return positionAt(linesOf(file), offset);
}

/** Positions past the end of a line or of the file are clamped, as the protocol asks. */
export function offsetIn(file: SourceFile, { line, character }: Position): number {
  const starts = linesOf(file);
  const next = starts[line + 1];
  return Math.min((starts[line] ?? file.text.length) + character, next === undefined ? file.text.length : next - 1);
}
