import { type Command, Option } from "commander";
import type { Advice, Batch, Finding, Location, Report, Severity } from "../analysis/analysis.ts";
import { severities } from "../config/settings.ts";
import { type Analysed, type SelectOptions, formatOption, selectFiles, selecting } from "./options.ts";
import { printReport } from "./pretty.ts";
import { Exit, print, problemsAsJson, shownPath } from "./terminal.ts";

interface CheckOptions extends SelectOptions {
  readonly format: "pretty" | "json";
  readonly failOn: Severity;
}

export function addCheck(tacit: Command, analysed: Analysed): void {
  selecting(tacit.command("check"))
    .description("report findings")
    .addOption(formatOption("pretty", "json"))
    .addOption(
      new Option("--fail-on <level>", "exit with 1 on findings of this level or above")
        .choices(severities)
        .default("warning"),
    )
    .action((paths: string[], options: CheckOptions) => analysed((analysis) => check(analysis, paths, options)));
}

function check(
  analysis: Pick<Advice, "check"> & Pick<Batch, "select">,
  paths: readonly string[],
  options: CheckOptions,
): Exit {
  const files = selectFiles(analysis, paths, options);
  const report = analysis.check(files);
  if (options.format === "json") print(JSON.stringify(asJson(report), null, 2));
  else printReport(report, files.length);
  return exitFor(report.findings, options.failOn);
}

export function exitFor(findings: readonly Finding[], failOn: Severity): Exit {
  const fails = findings.some(({ severity }) => severities.indexOf(severity) >= severities.indexOf(failOn));
  return fails ? Exit.findings : Exit.fine;
}

function asJson({ findings, problems }: Report): object {
  const place = ({ file, range: { start, end } }: Location): object => ({
    file: shownPath(file),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  });
  return {
    findings: findings.map((finding) => ({
      rule: finding.rule,
      severity: finding.severity,
      ...place(finding),
      message: finding.message,
      evidence: finding.evidence.map((each) => ({ ...place(each), message: each.message })),
      fixes: finding.fixes,
    })),
    problems: problemsAsJson(problems),
  };
}
