import type { Command } from "commander";
import type { Batch, Finding, FixCall, FixOutcome } from "../analysis/analysis.ts";
import { writeAll } from "../analysis/files.ts";
import { zip } from "../base/collections.ts";
import { counted } from "../base/words.ts";
import { exitFor } from "./check.ts";
import { diffOf, printDiff } from "./diff.ts";
import { commandFor } from "./fix-command.ts";
import { type Analysed, type SelectOptions, selectFiles, selecting } from "./options.ts";
import { runLine } from "./pretty.ts";
import { type Exit, colours, print, printable, shownPath, shownPlace, withRelativePaths } from "./terminal.ts";

interface FixOptions extends SelectOptions {
  readonly dryRun?: boolean;
  readonly unsafe?: boolean;
}

export function addFix(tacit: Command, analysed: Analysed): void {
  selecting(tacit.command("fix"))
    .description("apply each finding's preferred fix, once the compiler has verified it")
    .option("--dry-run", "print the changes as a diff, and write nothing")
    .option("--unsafe", "also apply fixes that change run-time code or public API")
    .action((paths: string[], options: FixOptions) => analysed((analysis) => fix(analysis, paths, options)));
}

function fix(
  analysis: Pick<Batch, "select" | "fixAll" | "fixCalls">,
  paths: readonly string[],
  options: FixOptions,
): Exit {
  const outcome = analysis.fixAll(selectFiles(analysis, paths, options), options.unsafe ?? false);
  const { findings } = outcome.remaining;
  const unsafe = outcome.unfixed.flatMap(({ finding, why }) => (why === "unsafe" ? [finding] : []));
  const calls = new Map(zip(findings, analysis.fixCalls(findings, unsafe)));
  if (options.dryRun) {
    for (const rewrite of outcome.rewrites) printDiff(diffOf(rewrite));
    console.error(summaryOf(outcome, calls, options));
  } else {
    writeAll(outcome.rewrites);
    print(summaryOf(outcome, calls, options));
  }
  return exitFor(outcome.remaining.findings, "warning");
}

function summaryOf(
  { applied, unfixed, rewrites, remaining }: FixOutcome,
  calls: ReadonlyMap<Finding, FixCall | undefined>,
  options: FixOptions,
): string {
  const verb = options.dryRun ? "Would apply" : "Applied";
  const onRequest = [...calls].flatMap(([finding, call]) => (call?.onRequest ? [{ finding, call }] : []));
  // In a dry run, a place is one in text that was not written.
  const isUnwritten = ({ file }: Finding): boolean =>
    options.dryRun === true && rewrites.some((each) => each.file === file);
  const howTo = (finding: Finding, call: FixCall | undefined): string =>
    call
      ? `\n${runLine(commandFor(finding, call, options))}${isUnwritten(finding) ? `\n  ${colours.dim("(once the diff is applied)")}` : ""}`
      : "";
  const refused = unfixed.filter(({ why }) => why === "refused");
  const unsafe = unfixed.filter(({ why }) => why === "unsafe");
  const totals = [
    `${verb} ${applied.length} ${applied.length === 1 ? "fix" : "fixes"} in ${counted(rewrites.length, "file")}`,
    ...(refused.length > 0 ? [`${refused.length} refused`] : []),
    ...(unsafe.length > 0 ? [`${unsafe.length} left for --unsafe`] : []),
    ...(onRequest.length > 0 ? [`${onRequest.length} left to ask for`] : []),
  ];
  const left = remaining.findings.length;
  return [
    ...applied.map(
      ({ finding, title }) => `${shownPlace(finding)} ${colours.green("fixed")} ${finding.rule}: ${printable(title)}`,
    ),
    ...refused.map(
      ({ finding, reason }) =>
        `${shownPlace(finding)} ${colours.yellow("refused")} ${finding.rule}: ${withRelativePaths(reason)}`,
    ),
    ...unsafe.map(
      ({ finding, reason }) =>
        `${shownPlace(finding)} ${colours.dim("needs --unsafe")} ${finding.rule}: ${withRelativePaths(reason)}${howTo(finding, calls.get(finding))}`,
    ),
    ...onRequest.map(
      ({ finding, call }) =>
        `${shownPlace(finding)} ${colours.dim("on request")} ${finding.rule}: ${printable(call.title)}${howTo(finding, call)}`,
    ),
    ...remaining.problems
      .slice(0, 10)
      .map(
        ({ file, message }) =>
          `${printable(shownPath(file))} ${colours.yellow("problem")} ${withRelativePaths(message)}`,
      ),
    `${totals.join("; ")}. ${left === 0 ? "No findings remain" : `${counted(left, "finding")} ${left === 1 ? "remains" : "remain"}`}.`,
  ].join("\n");
}
