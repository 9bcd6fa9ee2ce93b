import type { Advice, Batch, Finding, Location, Report, Severity } from "../analysis/analysis.ts";
import { type Preset, severities } from "../config/settings.ts";
import { printReport } from "./pretty.ts";
import { Exit, print, problemsAsJson, shownPath } from "./terminal.ts";

export interface SelectOptions {
  readonly project?: string;
  readonly preset?: Preset;
  readonly rule?: readonly string[];
}

export interface CheckOptions extends SelectOptions {
  readonly format: "pretty" | "json";
  readonly failOn: Severity;
}

export function selectFiles(
  analysis: Pick<Batch, "select">,
  paths: readonly string[],
  options: SelectOptions,
): string[] {
  return analysis.select({ paths, project: options.project, preset: options.preset, rules: options.rule });
}

export function check(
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
