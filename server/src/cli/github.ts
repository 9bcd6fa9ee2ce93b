/** Findings as the workflow commands that GitHub Actions turns into annotations. */
import type { Finding, Problem, Report, Severity } from "../analysis/analysis.ts";
import { groupBy } from "../base/collections.ts";
import { relativePath } from "../base/paths.ts";
import { counted } from "../base/words.ts";
import { printable, withRelativePaths } from "./terminal.ts";

const commands: Readonly<Record<Severity, string>> = {
  hint: "notice",
  info: "notice",
  warning: "warning",
  error: "error",
};

/** GitHub annotates only the first of each kind in a step. The others stand in its log. */
const annotationsOfKind = 10;

interface Annotation {
  readonly kind: string;
  readonly about: "finding" | "problem";
  readonly line: string;
}

export function workflowCommands({ findings, problems }: Report, root: string): string[] {
  // Hints share their kind with `info`, and must not take its places.
  const ranked = findings.toSorted((a, b) => Number(a.severity === "hint") - Number(b.severity === "hint"));
  const all: Annotation[] = [
    ...ranked.map((each): Annotation => ({
      kind: commands[each.severity],
      about: "finding",
      line: annotation(each, root),
    })),
    ...problems.map((each): Annotation => ({ kind: "warning", about: "problem", line: complaint(each, root) })),
  ];
  const overflows = [...groupBy(all, ({ kind }) => kind).values()]
    .filter(({ length }) => length > annotationsOfKind)
    .map((ofKind) => ofKind.slice(annotationsOfKind - 1));
  return all.flatMap((each) => {
    const unseen = overflows.find(([first]) => first === each);
    return unseen ? [overflowNote(each.kind, unseen), each.line] : [each.line];
  });
}

/** Takes the last place of its kind, so that nobody takes the annotations for all there is. */
function overflowNote(kind: string, unseen: readonly Annotation[]): string {
  const counts = [...groupBy(unseen, ({ about }) => about)].map(([noun, { length }]) =>
    counted(length, `more ${noun}`),
  );
  const message = `GitHub shows only ${annotationsOfKind} annotations of this kind. This step's log lists ${counts.join(" and ")}.`;
  return command(kind, { title: "tacit" }, message);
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
