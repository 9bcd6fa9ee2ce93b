/** What can be told of a file's code without parsing it. It errs towards too much. */
import fs from "node:fs";
import { importScanBytes } from "../base/limits.ts";
import { decode } from "./encoding.ts";

export interface FileScan {
  readonly specifiers: readonly string[];
  /** Whether the name stands anywhere in it, in markup, comments and strings too. */
  has(name: string): boolean;
}

const scans = new Map<string, { readonly stamp: string; readonly scan: FileScan }>();

/** Editors do not report changes to such files, so each call looks at the disk. */
export function scanFile(file: string): FileScan {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const stamp = `${stats?.size} ${stats?.mtimeMs}`;
  let known = scans.get(file);
  if (known?.stamp !== stamp) {
    const matches = headOf(file).matchAll(/\b(?:from|import|require|src=)[ (]{0,2}["']([^"'\n]{1,300})["']/g);
    // Copied, since a part of a string keeps all of it in memory.
    const specifiers = Array.from(matches, ([, name = ""]) => Buffer.from(name).toString());
    let words: ReadonlySet<string> | undefined;
    scans.set(
      file,
      (known = { stamp, scan: { specifiers, has: (name) => (words ??= wordsIn(headOf(file))).has(name) } }),
    );
  }
  return known.scan;
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\p{ID_Continue}$]+/gu));
}

function headOf(file: string): string {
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
