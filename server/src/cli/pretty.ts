import { codeFrameColumns } from "@babel/code-frame";
import type { Finding, Report } from "../analysis/analysis.ts";
import { readText } from "../analysis/files.ts";
import { groupBy } from "../base/collections.ts";
import { severities } from "../base/settings.ts";
import { counted } from "../base/words.ts";
import type { Commands } from "./fix-command.ts";
import { colours, print, printProblems, printable, shownPlace } from "./terminal.ts";

const paint = { hint: colours.gray, info: colours.cyan, warning: colours.yellow, error: colours.red };
const maxEvidence = 4;
const maxLineLength = 200;

export function printReport({ findings, problems }: Report, commands: Commands): void {
  for (const [file, own] of groupBy(findings, (finding) => finding.file)) {
    const lines = (readText(file) ?? "").split(/\r\n?|\n/);
    for (const finding of own) print(`${describe(finding, lines, commands.get(finding))}\n`);
  }
  printProblems(problems);
}

export function totalOf(findings: readonly Finding[], fileCount: number, noun: string): string {
  const counts = severities.toReversed().flatMap((level) => {
    const count = findings.filter(({ severity }) => severity === level).length;
    return count === 0 ? [] : [level === "info" ? `${count} info` : counted(count, level)];
  });
  const total = findings.length === 0 ? `No ${noun}s` : `${counted(findings.length, noun)} (${counts.join(", ")})`;
  return `${total} in ${counted(fileCount, "file")}.`;
}

function describe(finding: Finding, lines: readonly string[], command: string | undefined): string {
  const { severity, rule, message, evidence, fixes } = finding;
  return [
    `${colours.bold(shownPlace(finding))} ${paint[severity](severity)} ${colours.dim(rule)}`,
    printable(message),
    ...frameOf(finding, lines),
    ...evidence.slice(0, maxEvidence).map((each) => `  ${colours.dim(shownPlace(each))} ${printable(each.message)}`),
    ...(evidence.length > maxEvidence ? [colours.dim(`  and ${evidence.length - maxEvidence} more`)] : []),
    ...fixes.slice(0, 1).map((title) => `  ${colours.green("fix:")} ${printable(title)}`),
    ...(command === undefined ? [] : [runLine(command)]),
  ].join("\n");
}

export function runLine(command: string): string {
  return `  ${colours.green("run:")} ${printable(command)}`;
}

/** The finding's first line and its neighbours. Minified code gets none. */
function frameOf({ range: { start, end } }: Finding, lines: readonly string[]): string[] {
  const first = Math.max(start.line - 1, 0);
  const shown = lines.slice(first, start.line + 2).map((line) => printable(line).replace(/[\u2028\u2029]/g, " "));
  if (shown.some((line) => line.length > maxLineLength)) return [];
  const lastColumn = end.line === start.line ? end.character : (lines[start.line]?.length ?? 0);
  const place = {
    start: { line: start.line + 1, column: start.character + 1 },
    end: { line: start.line + 1, column: lastColumn + 1 },
  };
  return [codeFrameColumns("\n".repeat(first) + shown.join("\n"), place, { linesAbove: 1, linesBelow: 1 })];
}
