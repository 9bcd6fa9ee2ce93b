import type { Node, SourceFile } from "typescript/ast";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly file: string;
  readonly range: Range;
}

export function rangeIn(file: SourceFile, start: number, end: number): Range {
  return { start: positionIn(file, start), end: positionIn(file, end) };
}

export function locationOf(node: Node): Location {
  const file = node.getSourceFile();
  return { file: file.fileName, range: rangeIn(file, node.getStart(), node.end) };
}

const lineStarts = new WeakMap<SourceFile, readonly number[]>();

/** Editors end lines at CR and LF alone, where the compiler also counts U+2028 and U+2029. */
export function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
}

export function linesOf(file: SourceFile): readonly number[] {
  let starts = lineStarts.get(file);
  if (!starts) lineStarts.set(file, (starts = lineStartsOf(file.text)));
  return starts;
}

export function positionAt(starts: readonly number[], offset: number): Position {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low, character: offset - (starts[low] ?? 0) };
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
