/** Writes the `tacit refactor` command that applies a finding's fix. */
import fs from "node:fs";
import path from "node:path";
import type { Batch, Finding, FixCall } from "../analysis/analysis.ts";
import { zip } from "../base/collections.ts";
import type { SelectOptions } from "./options.ts";
import { shownPath } from "./terminal.ts";

export type Commands = ReadonlyMap<Finding, string>;

/** The commands for those of the findings whose fix `tacit fix` does not apply by itself. */
export function commandsFor(
  analysis: Pick<Batch, "fixCalls">,
  findings: readonly Finding[],
  options: SelectOptions,
): Commands {
  const calls = zip(findings, analysis.fixCalls(findings));
  return new Map(calls.flatMap(([finding, call]) => (call ? [[finding, commandFor(finding, call, options)]] : [])));
}

/** `options` are those of the run that made the finding, which the command needs in order to make it again. */
export function commandFor({ file, range: { start } }: Finding, call: FixCall, options: SelectOptions): string {
  const shown = shownPath(file);
  const isOutside = shown.startsWith("../") || path.isAbsolute(shown);
  const project = options.project ?? (isOutside && fs.existsSync(call.project) ? shownPath(call.project) : undefined);
  const option = (name: string, value: string | undefined): string[] => (value === undefined ? [] : [name, value]);
  return [
    "tacit",
    "refactor",
    call.id,
    `${shown.startsWith("-") ? "./" : ""}${shown}:${start.line + 1}:${start.character + 1}`,
    ...option("--choice", call.choice),
    ...option("--project", project),
    ...option("--preset", options.preset),
    ...(options.rule ?? []).flatMap((rule) => ["--rule", rule]),
    ...(call.unsafe ? ["--unsafe"] : []),
  ]
    .map((word) => shellWord(word, process.platform))
    .join(" ");
}

/** For a POSIX shell, or on Windows for PowerShell, which takes typographic quotes as quotes too. */
export function shellWord(word: string, platform: NodeJS.Platform): string {
  if (/^[\w./:-]+$/.test(word)) return word;
  return `'${platform === "win32" ? word.replace(/['\u2018-\u201b]/g, "$&$&") : word.replaceAll("'", "'\\''")}'`;
}
