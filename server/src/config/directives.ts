/** `// tacit-ignore rule -- reason` and `// tacit-ignore-file rule`, and their likes for ESLint. */
import * as ts from "typescript/ast";
import { positionIn } from "../syntax/locations.ts";
import { ancestry, nodeAt } from "../syntax/nodes.ts";

export interface Directive {
  readonly line: number;
  /** The lines that it silences, or the whole file. */
  readonly scope: readonly number[] | "file";
  /** With none, it silences all. */
  readonly rules: readonly string[];
}

const opening = /(?:\/\/|\/\*+)[ \t]*tacit-ignore(?:-file)?(?![\w-])/g;

export function directivesIn(file: ts.SourceFile): Directive[] {
  return file.text.includes("tacit-ignore") ? commentsOpenedBy(opening, /--|\*+\/|[\r\n]/, file) : [];
}

/** Only a block comment switches a rule off for more than a line. */
const eslintOpening = /(?:\/\*+\s*eslint-disable|(?:\/\/[ \t]*|\/\*+\s*)eslint-disable(?:-next)?-line)(?![\w-])/g;

/** Comments that switch named rules of ESLint off, with the names less their plugin's. */
export function waiversIn(file: ts.SourceFile): Directive[] {
  return commentsOpenedBy(eslintOpening, /--|\*+\//, file).flatMap((waiver) =>
    waiver.rules.length > 0 ? { ...waiver, rules: waiver.rules.map((rule) => rule.replace(/^.*\//, "")) } : [],
  );
}

function commentsOpenedBy(pattern: RegExp, listEnd: RegExp, file: ts.SourceFile): Directive[] {
  return [...file.text.matchAll(pattern)].flatMap(({ index, 0: head }) => {
    const comment = commentAt(file, index);
    if (!comment) return [];
    const [list = ""] = file.text.slice(index + head.length, comment.end).split(listEnd, 1);
    const { line } = positionIn(file, index);
    const lines = head.endsWith("disable-line") ? [line] : linesAfter(file, comment.end);
    return {
      line,
      scope: /(?:file|disable)$/.test(head) ? "file" : lines,
      rules: list.split(/[\s,]+/).filter(Boolean),
    };
  });
}

/** The comment that starts there. Text in a string, a template, JSX or another comment is none. */
function commentAt(file: ts.SourceFile, offset: number): ts.CommentRange | undefined {
  const node = nodeAt(file, offset);
  const isText = ts.isLiteralLikeNode(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node);
  if (isText && offset < node.end) return undefined;
  const from = isText ? node.end : (ts.findPrecedingToken(file, offset)?.end ?? 0);
  const comments = [ts.getTrailingCommentRanges(file.text, from), ts.getLeadingCommentRanges(file.text, from)];
  return comments.flatMap((ranges) => ranges ?? []).find(({ pos }) => pos === offset);
}

/** The line of the next code, past any other comments. After decorators, the line of what they decorate too. */
function linesAfter(file: ts.SourceFile, offset: number): number[] {
  const next = ts.skipTrivia(file.text, offset);
  const holder = file.text[next] === "}" ? nodeAt(file, next) : undefined;
  // In JSX, the braces around a comment are no code.
  const isWrapped = holder && ts.isJsxExpression(holder) && !holder.expression;
  const starts = [isWrapped ? ts.skipTrivia(file.text, next + 1) : next];
  for (const start of starts) {
    const decorator = file.text[start] === "@" ? [...ancestry(nodeAt(file, start))].find(ts.isDecorator) : undefined;
    if (decorator && decorator.end > start) starts.push(ts.skipTrivia(file.text, decorator.end));
  }
  return starts.map((start) => positionIn(file, start).line);
}

export function silences({ scope, rules }: Directive, rule: string, line: number): boolean {
  return (scope === "file" || scope.includes(line)) && (rules.length === 0 || rules.includes(rule));
}
