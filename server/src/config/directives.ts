/** `// tacit-ignore rule -- reason` and `// tacit-ignore-file rule`. */
import * as ts from "typescript/ast";
import { linesOf, positionIn } from "../compiler/location.ts";
import { nodeAt } from "../compiler/nodes.ts";

export interface Directive {
  readonly line: number;
  /** The line that it silences, or the whole file. */
  readonly scope: number | "file";
  /** With none, it silences all. */
  readonly rules: readonly string[];
}

const directive = /\/\/[ \t]*tacit-ignore(-file)?(?![\w-])(.*)|\/\*+[ \t]*tacit-ignore(-file)?(?![\w-])(.*?)\*\//g;

export function directivesIn(file: ts.SourceFile): Directive[] {
  if (!file.text.includes("tacit-ignore")) return [];
  return [...file.text.matchAll(directive)].flatMap((match) => {
    if (!startsComment(file, match.index)) return [];
    const [list = ""] = (match[2] ?? match[4] ?? "").split("--");
    const { line } = positionIn(file, match.index);
    const isWhole = (match[1] ?? match[3]) !== undefined;
    return [{ line, scope: isWhole ? "file" : nextCodeLine(file, line), rules: list.split(/[\s,]+/).filter(Boolean) }];
  });
}

/** Not text in a string, a template or JSX, and not an example inside another comment. */
function startsComment(file: ts.SourceFile, offset: number): boolean {
  const node = nodeAt(file, offset);
  if (ts.isLiteralLikeNode(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node)) return offset >= node.end;
  const from = ts.findPrecedingToken(file, offset)?.end ?? 0;
  const comments = [ts.getTrailingCommentRanges(file.text, from), ts.getLeadingCommentRanges(file.text, from)];
  return comments.some((ranges) => ranges?.some(({ pos }) => pos === offset));
}

/** Other comments may stand between a directive and its line. */
function nextCodeLine(file: ts.SourceFile, line: number): number {
  const start = linesOf(file)[line + 1] ?? file.text.length;
  return positionIn(file, ts.skipTrivia(file.text, start)).line;
}

export function silences({ scope, rules }: Directive, rule: string, line: number): boolean {
  return (scope === "file" || scope === line) && (rules.length === 0 || rules.includes(rule));
}
