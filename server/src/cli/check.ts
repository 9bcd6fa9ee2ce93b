import { type Command, Option } from "commander";
import type { Advice, Batch, Finding, Location, Report, Severity } from "../analysis/analysis.ts";
import { rules } from "../analysis/catalog.ts";
import { severities } from "../base/settings.ts";
import { type BaselineOptions, type Comparison, applyBaseline, baselineSummary, openBaseline } from "./baseline.ts";
import { type Commands, commandsFor } from "./fix-command.ts";
import { workflowCommands } from "./github.ts";
import { type Analysed, type SelectOptions, formatOption, selectFiles, selecting } from "./options.ts";
import { printReport, totalOf } from "./pretty.ts";
import { repositoryRoot } from "./repository.ts";
import { sarifLog } from "./sarif.ts";
import { Exit, print, problemsAsJson, shownPath } from "./terminal.ts";

interface CheckOptions extends SelectOptions, BaselineOptions {
  readonly format: "pretty" | "json" | "sarif" | "github";
  readonly failOn: Severity;
}

export function addCheck(tacit: Command, analysed: Analysed): void {
  selecting(tacit.command("check"))
    .description("report findings")
    .addOption(formatOption("pretty", "json", "sarif", "github"))
    .addOption(
      new Option("--fail-on <level>", "exit with 1 on findings of this level or above")
        .choices(severities)
        .default("warning"),
    )
    .option("--baseline <file>", "leave out the findings that this file holds")
    .option("--update-baseline", "write the current findings to the --baseline file")
    .action((paths: string[], options: CheckOptions) => analysed((analysis) => check(analysis, paths, options)));
}

function check(
  analysis: Pick<Advice, "check"> & Pick<Batch, "select" | "fixCalls">,
  paths: readonly string[],
  options: CheckOptions,
): Exit {
  const baseline = openBaseline(options);
  const files = selectFiles(analysis, paths, options);
  const all = analysis.check(files);
  const comparison = baseline && applyBaseline(baseline, all.findings, { files, rules: options.rule });
  const report = { ...all, findings: comparison?.fresh ?? all.findings };
  const { format } = options;
  const commands = (): Commands => commandsFor(analysis, report.findings, options);
  if (format === "json" || format === "sarif") {
    const data = format === "json" ? asJson(report, commands(), comparison) : sarifLog(report, rules, repositoryRoot());
    print(JSON.stringify(data, null, 2));
  } else {
    if (format === "pretty") printReport(report, commands());
    else for (const command of workflowCommands(report, repositoryRoot())) print(command);
    if (!baseline?.isUpdated) print(totalOf(report.findings, files.length, baseline ? "new finding" : "finding"));
    if (comparison) print(baselineSummary(comparison));
  }
  return exitFor(report.findings, options.failOn);
}

export function exitFor(findings: readonly Finding[], failOn: Severity): Exit {
  const fails = findings.some(({ severity }) => severities.indexOf(severity) >= severities.indexOf(failOn));
  return fails ? Exit.findings : Exit.fine;
}

function asJson({ findings, problems }: Report, commands: Commands, comparison: Comparison | undefined): object {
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
      command: commands.get(finding),
    })),
    problems: problemsAsJson(problems),
    ...(comparison && { baseline: { known: comparison.known, stale: comparison.stale } }),
  };
}
