/** Applies `--baseline` and `--update-baseline` to the findings of a check. */
import fs from "node:fs";
import path from "node:path";
import type { Finding } from "../analysis/analysis.ts";
import {
  type Entry,
  type Identity,
  baselineKeyOf,
  entriesFor,
  readBaseline,
  writeBaseline,
} from "../analysis/baseline.ts";
import { readText } from "../analysis/files.ts";
import { subjectsIn } from "../analysis/subjects.ts";
import { groupBy, zip } from "../base/collections.ts";
import { InputError } from "../base/errors.ts";
import { normalizePath } from "../base/paths.ts";
import { counted } from "../base/words.ts";
import { printable, shownPath } from "./terminal.ts";

export interface BaselineOptions {
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

export interface Baseline {
  readonly file: string;
  readonly entries: readonly Entry[];
  readonly isUpdated: boolean;
}

/** What a run looked at. Entries beyond it are neither stale nor dropped. */
export interface Scope {
  readonly files: readonly string[];
  readonly rules: readonly string[] | undefined;
}

export interface Comparison {
  readonly baseline: Baseline;
  /** The findings that the baseline does not cover. */
  readonly fresh: readonly Finding[];
  /** How many it covers. */
  readonly known: number;
  /** How many it holds that no longer occur. */
  readonly stale: number;
}

/** Called before the analysis, so that nobody waits to hear of a bad file. */
export function openBaseline({ baseline, updateBaseline = false }: BaselineOptions): Baseline | undefined {
  if (baseline === undefined) {
    if (updateBaseline) throw new InputError("--update-baseline needs --baseline <file>.");
    return undefined;
  }
  const folder = path.dirname(baseline);
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory())
    throw new InputError(`The folder of ${baseline} does not exist.`);
  // Findings have real paths.
  const file = normalizePath(path.join(fs.realpathSync(folder), path.basename(baseline)));
  const entries = readBaseline(file);
  if (!entries && !updateBaseline)
    throw new InputError(`There is no baseline in ${baseline}. Create it with --update-baseline.`);
  return { file, entries: entries ?? [], isUpdated: updateBaseline };
}

export function identify(findings: readonly Finding[]): [Finding, Identity][] {
  return [...groupBy(findings, ({ file }) => file)].flatMap(([file, own]) => {
    const starts = own.map(({ range }) => range.start);
    return zip(own, subjectsIn(file, readText(file) ?? "", starts)).map(([finding, subject]): [Finding, Identity] => [
      finding,
      { file, rule: finding.rule, subject },
    ]);
  });
}

export function applyBaseline(baseline: Baseline, findings: readonly Finding[], scope: Scope): Comparison {
  const identified = identify(findings);
  const current = entriesFor(identified.map(([, identity]) => identity));
  const checked = new Set(scope.files);
  const isSettled = ({ file, rule }: Entry): boolean =>
    checked.has(file) ? (scope.rules?.includes(rule) ?? true) : !fs.existsSync(file);
  if (baseline.isUpdated) {
    writeBaseline([...current, ...baseline.entries.filter((entry) => !isSettled(entry))], baseline.file);
    return { baseline, fresh: [], known: findings.length, stale: 0 };
  }
  const [accepted, found] = [countsOf(baseline.entries), countsOf(current)];
  // Among findings of one identity there is no telling which is the new one, so all are reported.
  const fresh = identified.flatMap(([finding, identity]) => (found(identity) > accepted(identity) ? [finding] : []));
  const stale = baseline.entries
    .filter(isSettled)
    .reduce((sum, entry) => sum + Math.max(0, entry.count - found(entry)), 0);
  return { baseline, fresh, known: findings.length - fresh.length, stale };
}

function countsOf(entries: readonly Entry[]): (identity: Identity) => number {
  const counts = new Map(entries.map((entry) => [baselineKeyOf(entry), entry.count]));
  return (identity) => counts.get(baselineKeyOf(identity)) ?? 0;
}

export function baselineSummary({ baseline, known, stale }: Comparison): string {
  const name = printable(shownPath(baseline.file));
  if (baseline.isUpdated) return `Recorded ${counted(known, "finding")} in ${name}.`;
  const gone = ` It holds ${stale} more that ${stale === 1 ? "is" : "are"} gone; run with --update-baseline.`;
  return `${name} covers ${counted(known, "known finding")}.${stale > 0 ? gone : ""}`;
}
