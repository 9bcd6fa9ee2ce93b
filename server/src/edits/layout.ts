/** Puts declarations and members in their place, and takes them out, as a person would lay them out. */
import * as ts from "typescript/ast";
import { ancestry, descendants } from "../syntax/nodes.ts";
import { sectionsOf } from "../syntax/sections.ts";
import { commentsBetween, endWithComment, startWithComments } from "./comments.ts";
import type { Draft } from "./draft.ts";
import { indentationOf, indented, isOnOneLine, lineEndOf, lineStartOf, styleOf } from "./style.ts";

/** The statement of a file, namespace or block that holds the node. */
export function statementOf(node: ts.Node): ts.Node {
  for (const at of ancestry(node)) {
    const { parent } = at;
    if (!parent || ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isBlock(parent)) return at;
  }
  return node;
}

/** `code` is written from the left margin, with `\n`. */
export function insertBefore(draft: Draft, statement: ts.Node, code: string): void {
  const indentation = indentationOf(statement);
  const text = `${indented(code, indentation).trimStart()}\n\n${indentation}`;
  draft.insert(statement.getSourceFile(), startWithComments(overloadsOf(statement)[0] ?? statement), text);
}

/** Nothing may come between a function's overloads and its body. */
function overloadsOf(statement: ts.Node): ts.Node[] {
  if (!ts.isFunctionDeclaration(statement)) return [];
  const siblings = descendants(statement.parent, ts.isFunctionDeclaration, () => false);
  return siblings.filter(({ name }) => name?.text === statement.name?.text);
}

export function insertAfter(draft: Draft, statement: ts.Node, code: string): void {
  const file = statement.getSourceFile();
  const end = endWithComment(overloadsOf(statement).at(-1) ?? statement);
  const sharesLine = file.text.slice(end, lineEndOf(file.text, end)).trim() !== "";
  draft.insert(file, end, `\n\n${indented(code, indentationOf(statement))}${sharesLine ? "\n" : ""}`);
}

/** Removes members or statements, given in source order, with their comments and the lines that they have to themselves. */
export function removeWithComments(draft: Draft, ...nodes: readonly ts.Node[]): void {
  const runs: { file: ts.SourceFile; start: number; end: number }[] = [];
  for (const node of nodes) {
    const [file, end] = [node.getSourceFile(), endWithComment(node)];
    // A heading goes with the last of its members.
    const emptied = sectionsOf(node.parent).find(
      ({ members }) => members[0] === node && members.every((member) => nodes.includes(member)),
    );
    const isRegion = emptied && /region\b/.test(file.text.slice(emptied.pos, emptied.end));
    const start = emptied && !isRegion ? emptied.pos : startWithComments(node);
    draft.discard(file, commentsBetween(file, start, end));
    const last = runs.at(-1);
    if (last?.file === file && last.end <= start && file.text.slice(last.end, start).trim() === "") last.end = end;
    else runs.push({ file, start, end });
  }
  for (const run of runs) removeWithRegions(draft, run);
}

/** A region that the removal leaves empty goes too, with both of its marks. */
function removeWithRegions(
  draft: Draft,
  { file, start, end }: { file: ts.SourceFile; start: number; end: number },
): void {
  const above = file.text.slice(0, start).trimEnd();
  const opening = /\/\/\s*#region\b.*$/.exec(above.slice(above.lastIndexOf("\n") + 1))?.[0];
  const closing = /^\s*\/\/\s*#endregion\b.*/.exec(file.text.slice(end))?.[0];
  if (opening === undefined || closing === undefined) return removeLines(draft, file, start, end);
  const region = { file, start: above.length - opening.length, end: end + closing.length };
  draft.discard(file, commentsBetween(file, region.start, region.end));
  removeWithRegions(draft, region);
}

/** Removes a range, and its lines if it has them to itself. */
export function removeLines(draft: Draft, file: ts.SourceFile, start: number, end: number): void {
  const { text } = file;
  const ownsLines = (text.slice(lineStartOf(text, start), start) + text.slice(end, lineEndOf(text, end))).trim() === "";
  if (!ownsLines)
    return draft.replaceRange(
      file,
      start,
      end + (/^[ \t]*/.exec(text.slice(end, lineEndOf(text, end)))?.[0].length ?? 0),
      "",
    );
  const nextLine = (offset: number): number => {
    const lineEnd = lineEndOf(text, offset);
    return Math.min(lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1), text.length);
  };
  const from = lineStartOf(text, start);
  const to = nextLine(end);
  const isEmptyLine = (at: number): boolean => at < text.length && text.slice(at, lineEndOf(text, at)).trim() === "";
  const before = lineStartOf(text, Math.max(from - 1, 0));
  const opensBlock = from === 0 || text.slice(before, from).trimEnd().endsWith("{");
  // Take one empty line along, so that none is left doubled or first in a block.
  const takesNext = isEmptyLine(to) && (opensBlock || isEmptyLine(before));
  draft.replaceRange(file, from, takesNext ? nextLine(to) : to, "");
}

type Container = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode | ts.ObjectLiteralExpression;

/** Adds members at the end of a class, interface or literal. Each is written from the left margin. */
export function appendMembers(draft: Draft, container: Container, members: readonly string[]): void {
  const file = container.getSourceFile();
  const isObject = ts.isObjectLiteralExpression(container);
  const list: ts.NodeArray<ts.Node> = isObject ? container.properties : container.members;
  const last = list.at(-1);
  const outer = indentationOf(container);
  const inner =
    last && !isOnOneLine(container) && indentationOf(last) !== outer
      ? indentationOf(last)
      : outer + styleOf(file).indent;
  const gap = ts.isClassLikeDeclaration(container) ? "\n\n" : "\n";
  const code = members.map((member) => indented(member, inner) + (isObject ? "," : "")).join(gap);
  if (isObject && last && !list.hasTrailingComma) draft.insert(file, last.end, ",");
  const close = container.end - 1;
  const end = file.text.slice(0, close).trimEnd().length;
  draft.replaceRange(file, end, close, `${last && !isOnOneLine(container) ? gap : "\n"}${code}\n${outer}`);
}

/** Removes one type from an `implements` or `extends` clause, and the clause with its last. */
export function removeFromClause(draft: Draft, clause: ts.HeritageClause, type: ts.Node): void {
  const types: readonly ts.Node[] = clause.types;
  const [previous, next] = [types[types.indexOf(type) - 1], types[types.indexOf(type) + 1]];
  const [start, end] = next ? [type.getStart(), next.getStart()] : [previous?.end ?? clause.pos, type.end];
  draft.replaceRange(clause.getSourceFile(), start, end, "");
}
