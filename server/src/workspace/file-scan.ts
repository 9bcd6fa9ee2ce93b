/** What can be told of a file's code without parsing it. It errs towards too much. */
import fs from "node:fs";
import { importScanBytes } from "../base/limits.ts";
import { decode } from "./encoding.ts";

export interface FileScan {
  /** `*` stands for a part that is computed, or matched by a glob. */
  readonly specifiers: readonly string[];
  /** Whether the name stands anywhere in it, in markup, comments and strings too. */
  has(name: string): boolean;
  /** Whether the name stands after a dot, as a member does. */
  reads(name: string): boolean;
}

const scans = new Map<string, { readonly stamp: string; readonly scan: FileScan }>();

/** Editors do not report changes to such files, so each call looks at the disk. */
export function scanFile(file: string): FileScan {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const stamp = `${stats?.size} ${stats?.mtimeMs}`;
  let known = scans.get(file);
  if (known?.stamp !== stamp) {
    const scan = { specifiers: specifiersIn(headOf(file)), ...namesIn(() => headOf(file)) };
    scans.set(file, (known = { stamp, scan }));
  }
  return known.scan;
}

/** The text is fetched only if a name is asked for, and is not kept. */
export function namesIn(text: () => string): Pick<FileScan, "has" | "reads"> {
  let words: ReadonlySet<string> | undefined;
  let members: ReadonlySet<string> | undefined;
  return {
    has: (name) => (words ??= wordsIn(text())).has(name),
    reads: (name) => (members ??= new Set(text().match(/(?<=\.)[\p{ID_Continue}$]+/gu))).has(name),
  };
}

const staticImport = /\b(?:from|import|src=)\s{0,40}["']([^"'\n]{1,300})["']/g;
const importCall =
  /\b(?:(?:import|require)(?:Actual)?|import\.meta\.glob(?:<[^(]{1,200})?|require\.context)\s?\([\s[]{0,80}(?:\/\*[^*]{0,200}\*\/\s{0,80}){0,5}["'`]([^"'`\n]{1,300})["'`](\s?\+)?/g;

function specifiersIn(text: string): string[] {
  // An example in a comment imports nothing. JSDoc's `@import` and `import("…")` do.
  const isExample = (index: number): boolean =>
    /\n[ \t]*(?:\*|\/\/)[^@\n]*$/.test(text.slice(Math.max(index - 200, 0), index));
  const found = [
    ...[...text.matchAll(staticImport)].flatMap(({ index, 1: name = "" }) => (isExample(index) ? [] : [name])),
    ...Array.from(text.matchAll(importCall), ([call, name = "", plus]) =>
      plus !== undefined || call.startsWith("require.context") ? `${name}*` : name,
    ),
  ];
  // Copied, since a part of a string keeps all of it in memory.
  return found.map((name) => Buffer.from(name.replace(/\$?\{[^}]*\}|\*\*\//g, "*").replace(/\?.*/, "")).toString());
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\p{ID_Continue}$]+/gu));
}

/** Empty for a file that cannot be read. */
export function headOf(file: string): string {
  try {
    const descriptor = fs.openSync(file, "r");
    try {
      const bytes = Buffer.alloc(Math.min(importScanBytes, fs.fstatSync(descriptor).size));
      return decode(bytes.subarray(0, fs.readSync(descriptor, bytes))).text;
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return "";
  }
}
