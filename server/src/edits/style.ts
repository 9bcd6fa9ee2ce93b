/** The habits of a file, which new code in it follows. */
import * as ts from "typescript/ast";
import { fact } from "../base/facts.ts";
import { nodesOfKind } from "../syntax/nodes.ts";

export interface Style {
  readonly newline: "\n" | "\r\n" | "\r";
  /** One level. */
  readonly indent: string;
  readonly quote: '"' | "'";
  readonly semicolons: boolean;
}

const terminated = [
  ts.SyntaxKind.ImportDeclaration,
  ts.SyntaxKind.VariableStatement,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.MethodSignature,
  ts.SyntaxKind.PropertyDeclaration,
];

export const styleOf = fact((file: ts.SourceFile): Style => {
  const { text } = file;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const atLineEnd = (node: ts.Node): node is ts.Node => /[\r\n]/.test(text.charAt(node.end));
  const endings = nodesOfKind(file, terminated, atLineEnd).map((node) => text[node.end - 1]);
  const quotes = nodesOfKind(file, [ts.SyntaxKind.StringLiteral], ts.isStringLiteral)
    .filter(({ parent }) => !ts.isJsxAttribute(parent))
    .map((literal) => text[literal.end - 1]);
  const most = (all: readonly (string | undefined)[], one: string): number =>
    2 * all.filter((each) => each === one).length - all.length;
  return {
    newline: 2 * count(/\r\n/g) > count(/\n/g) ? "\r\n" : text.includes("\n") || !text.includes("\r") ? "\n" : "\r",
    indent: /^\S.*[{([][\r\n]+(\t| {2,8})(?=\S)/m.exec(text)?.[1] ?? "  ",
    quote: most(quotes, "'") > 0 ? "'" : '"',
    semicolons: most(endings, ";") >= 0,
  };
});

export function lineStartOf(text: string, offset: number): number {
  let start = offset;
  // Between the two halves of a CRLF, the line is still the one that it ends.
  while (start > 0 && text[start - 1] !== "\n" && (text[start - 1] !== "\r" || text[start] === "\n")) start--;
  return start;
}

/** The end of the line's text, before its line break. */
export function lineEndOf(text: string, offset: number): number {
  const lineBreak = /[\r\n]|$/g;
  lineBreak.lastIndex = offset;
  return lineBreak.exec(text)?.index ?? text.length;
}

/** The white space that the node's line starts with. */
export function indentationOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(lineStartOf(text, start), start))?.[0] ?? "";
}

export function isOnOneLine(node: ts.Node): boolean {
  return !/[\r\n]/.test(node.getText());
}

/** Indents each line that is not empty. */
export function indented(code: string, indentation: string): string {
  return code.replace(/^(?=[^\r\n])/gm, indentation);
}
