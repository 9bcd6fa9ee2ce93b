/** Rewrites as a unified diff that `git apply` and `patch -p1` accept in the current folder. */
import fs from "node:fs";
import { FILE_HEADERS_ONLY, createTwoFilesPatch } from "diff";
import { type Rewrite, decode } from "../analysis/files.ts";
import { normalizePath } from "../base/paths.ts";
import { colours, printable, shownPath } from "./terminal.ts";

export interface Diff {
  readonly text: string;
  /** Why those tools will not take it. */
  readonly caveat?: string;
}

/** It has no `diff --git` line: with one, git would read the paths from the top of the repository. */
export function diffOf({ file, before, after }: Rewrite): Diff {
  // A link is not patched, but what it leads to.
  const name = shownPath(normalizePath(fs.realpathSync(file)));
  const empty = decode(fs.readFileSync(file)).encode("");
  const isUtf16 = empty.length === 2;
  const mark = isUtf16 ? "" : empty.toString();
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, mark + before, mark + after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  // A tab ends a name that has spaces in it.
  const text = name.includes(" ") ? patch.replace(/^(.*)\n(.*)\n/, "$1\t\n$2\t\n") : patch;
  if (isUtf16) return { text, caveat: `${name} is in UTF-16, so its diff can be read but not applied.` };
  if (!name.startsWith("../")) return { text };
  return { text, caveat: `${name} is outside the current folder, so its diff cannot be applied from here.` };
}

/** The diff has standard output to itself, so that it can be piped to `git apply`. */
export function printDiff({ text, caveat }: Diff): void {
  process.stdout.write(process.stdout.isTTY ? painted(text) : text);
  if (caveat !== undefined) console.error(printable(caveat));
}

function painted(diff: string): string {
  return printable(diff.replaceAll("\r\n", "\n"))
    .replace(/^\+.*/gm, (line) => colours.green(line))
    .replace(/^-.*/gm, (line) => colours.red(line));
}
