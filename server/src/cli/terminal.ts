/** What the commands' output has in common. */
import picocolors from "picocolors";
import type { Location, Problem } from "../analysis/analysis.ts";
import { normalizePath, relativePath } from "../base/paths.ts";

export const Exit = { fine: 0, findings: 1, failed: 2 } as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
export const isColoured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY && TERM !== "dumb");
export const colours = picocolors.createColors(Boolean(isColoured));

/** Source text must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}/gu, "\uFFFD");
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function shownPath(file: string): string {
  return relativePath(normalizePath("."), file) || ".";
}

export function shownPlace({ file, range }: Location): string {
  return printable(`${shownPath(file)}:${range.start.line + 1}:${range.start.character + 1}`);
}

export function withRelativePaths(message: string): string {
  const here = normalizePath(".");
  return printable(here.length > 3 ? message.replaceAll(`${here}/`, "") : message);
}

export function problemsAsJson(problems: readonly Problem[]): Problem[] {
  return problems.map(({ file, message }) => ({ file: shownPath(file), message: withRelativePaths(message) }));
}

const maxProblems = 10;

export function printProblems(problems: readonly Problem[]): void {
  for (const { file, message } of problems.slice(0, maxProblems)) {
    print(`${printable(shownPath(file))} ${colours.yellow("problem")} ${withRelativePaths(message)}`);
  }
  if (problems.length > maxProblems)
    print(`…and ${problems.length - maxProblems} more problems, which --format json lists.`);
  if (problems.length > 0) print("");
}
