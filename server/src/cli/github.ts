/** Findings as the workflow commands that GitHub Actions turns into annotations. */
import type { Finding, Problem, Report, Severity } from "../analysis/analysis.ts";
import { relativePath } from "../base/paths.ts";
import { printable, withRelativePaths } from "./terminal.ts";

const commands: Readonly<Record<Severity, string>> = {
  hint: "notice",
  info: "notice",
  warning: "warning",
  error: "error",
};

export function workflowCommands({ findings, problems }: Report, root: string): string[] {
  return [...findings.map((each) => annotation(each, root)), ...problems.map((each) => complaint(each, root))];
}

function annotation({ rule, severity, message, file, range: { start, end } }: Finding, root: string): string {
  const name = relativePath(root, file);
  const properties = {
    title: `tacit ${rule}`,
    file: name,
    line: start.line + 1,
    endLine: end.line + 1,
    // GitHub takes columns only within one line.
    ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
  };
  // The log shows the message alone, so it names the place too.
  return command(commands[severity], properties, `${message} (${name}:${start.line + 1})`);
}

function complaint({ file, message }: Problem, root: string): string {
  const name = relativePath(root, file);
  return command("warning", { title: "tacit problem", file: name }, `${withRelativePaths(message)} (${name})`);
}

function command(name: string, properties: Readonly<Record<string, string | number>>, message: string): string {
  const listed = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return printable(`::${name} ${listed.join(",")}::${escaped(message, /[%\r\n]/g)}`);
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
