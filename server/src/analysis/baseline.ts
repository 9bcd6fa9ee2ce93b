/** The file of findings that a team has accepted for now, so that only new ones fail a check. */
import fs from "node:fs";
import path from "node:path";
import { groupBy } from "../base/collections.ts";
import { InputError, messageOf } from "../base/errors.ts";
import { isJsonObject } from "../base/json.ts";
import { joinPath, relativePath } from "../base/paths.ts";
import { readText } from "../workspace/encoding.ts";
import { parseJsonc } from "../workspace/jsonc.ts";

const version = 1;

/** What makes a finding the same one later. Several may have the same identity. */
export interface Identity {
  readonly file: string;
  readonly rule: string;
  readonly subject: string;
}

export interface Entry extends Identity {
  readonly count: number;
}

export function baselineKeyOf({ file, rule, subject }: Identity): string {
  return JSON.stringify([file, rule, subject]);
}

export function entriesFor(identities: readonly Identity[]): Entry[] {
  return [...groupBy(identities, baselineKeyOf).values()].flatMap((same) =>
    same.slice(0, 1).map(({ file, rule, subject }) => ({ file, rule, subject, count: same.length })),
  );
}

/** `undefined` if there is none yet. Throws `InputError` if the file is anything but a baseline of this version. */
export function readBaseline(file: string): Entry[] | undefined {
  if (!fs.existsSync(file)) return undefined;
  const text = readText(file);
  if (text === undefined) throw new InputError(`${file}: cannot read this file.`);
  return text.trim() === "" ? undefined : parseBaseline(text, file);
}

export function parseBaseline(text: string, file: string): Entry[] {
  const fail = (message: string): never => {
    throw new InputError(`${file}: ${message}`);
  };
  const entriesOf = (value: unknown, what: string): [string, unknown][] =>
    isJsonObject(value) ? Object.entries(value) : fail(`${what} must be an object.`);

  if (/^<{7} /m.test(text)) fail("it has a merge conflict. Take either side, then run with --update-baseline.");
  const { version: given, findings } = parseJsonc(text, file);
  if (typeof given === "number" && given > version)
    fail(`this baseline has version ${given}, and this Tacit reads only version ${version}. Upgrade Tacit.`);
  if (given !== version) fail(`this is not a Tacit baseline, which has "version": ${version}.`);
  return entriesOf(findings, '"findings"').flatMap(([name, rules]) =>
    entriesOf(rules, `the entry of ${name}`).flatMap(([rule, subjects]) =>
      entriesOf(subjects, `the entry of ${rule} in ${name}`).map(([subject, count]) =>
        typeof count === "number" && Number.isInteger(count) && count > 0
          ? { file: joinPath(path.dirname(file), name), rule, subject, count }
          : fail(`the count of ${subject} in ${name} must be a whole number of at least 1.`),
      ),
    ),
  );
}

/** One line an entry, in an order that no locale changes. Paths are relative to the baseline's folder. */
export function baselineText(entries: readonly Entry[], file: string): string {
  const nested = (some: readonly Entry[], [first, ...rest]: readonly ((entry: Entry) => string)[]): unknown => {
    if (!first) return some[0]?.count;
    const groups = [...groupBy(some, first)].sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(groups.map(([key, group]) => [key, nested(group, rest)]));
  };
  const findings = nested(entries, [
    (entry) => relativePath(path.dirname(file), entry.file),
    (entry) => entry.rule,
    (entry) => entry.subject,
  ]);
  return `${JSON.stringify({ version, findings }, null, 2)}\n`;
}

/** Swaps the file in whole, and keeps its mode, its line ends and links to it. One that would not change is left. */
export function writeBaseline(entries: readonly Entry[], file: string): void {
  const before = readText(file);
  const text = baselineText(entries, file).replaceAll("\n", before?.includes("\r\n") ? "\r\n" : "\n");
  if (text === before) return;
  const real = before === undefined ? file : fs.realpathSync(file);
  const mode = fs.statSync(real, { throwIfNoEntry: false })?.mode;
  if (mode !== undefined && !(mode & 0o222)) throw new InputError(`${file} is read-only.`);
  const temporary = path.join(path.dirname(real), `.${path.basename(real)}.tacit-${process.pid}`);
  try {
    fs.writeFileSync(temporary, text, { flush: true });
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, real);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw new InputError(`Cannot write ${file}, which is unchanged: ${messageOf(error)}.`);
  }
}
