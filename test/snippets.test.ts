import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { parsePatternGroup, readPatternGroups, snippetsOf } from "../scripts/patterns.ts";
import { compilerExecutable } from "../server/src/compiler/install.ts";

const groups = readPatternGroups(path.join(import.meta.dirname, "../snippets"));
const patterns = groups.flatMap((group) => group.patterns);

/** Expands `${1:default}` and its `$1` mirrors as an editor does, with `type` standing in for the user. */
function expand(body: string, type: (placeholder: string) => string = (placeholder) => placeholder): string {
  const values = new Map([["0", ""]]);
  for (const [, stop = "", placeholder = ""] of body.matchAll(/\$\{(\d+):([^}]*)\}/g)) {
    if (values.has(stop)) throw new Error(`Tab stop ${stop} has two defaults.`);
    values.set(stop, type(placeholder));
  }
  return body.replaceAll(/\$\{(\d+):[^}]*\}|\$(\d+)/g, (_, placeholder?: string, mirror?: string) => {
    const value = values.get(placeholder ?? mirror ?? "");
    if (value === undefined) throw new Error(`Tab stop ${mirror} has no default.`);
    return value;
  });
}

/** The compiler's complaints about the sources, each of which is a module of its own. */
function errorsIn(sources: readonly (readonly [name: string, text: string])[]): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-snippets-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedLocals: true,
    moduleDetection: "force",
    target: "esnext",
    lib: ["esnext", "dom"],
    types: [],
    skipLibCheck: true,
  };
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const [name, text] of sources) fs.writeFileSync(path.join(folder, name), text);
  const { stdout, stderr, error } = spawnSync(compilerExecutable(), ["-p", "."], { cwd: folder, encoding: "utf8" });
  if (error) throw error;
  return stdout + stderr;
}

describe("snippets", () => {
  it("has the eight Contracts patterns", () => {
    expect(groups.find(({ title }) => title === "Contracts")?.patterns).toHaveLength(8);
  });

  it("gives each pattern its own name, and its own prefix in the scheme", () => {
    expect(new Set(patterns.map(({ name }) => name)).size).toBe(patterns.length);
    expect(new Set(patterns.map(({ prefix }) => prefix)).size).toBe(patterns.length);
    for (const { prefix } of patterns) expect(prefix).toMatch(/^tacit(-[a-z]+)+$/);
  });

  it.each(patterns)("$name has linked tab stops, a final cursor and no variables", ({ body }) => {
    expect(body).toMatch(/\$[1-9]/);
    expect(body).toContain("$0");
    expect(expand(body)).not.toContain("$");
  });

  it.each(["ts", "tsx"])("compiles each alone under strict, as .%s", (extension) => {
    expect(errorsIn(patterns.map(({ prefix, body }) => [`${prefix}.${extension}`, expand(body)]))).toBe("");
  });

  it("still compiles when the user renames everything, so no use of a name is left unlinked", () => {
    const builtIn = /^(?:string|number|Uint8Array)$/;
    const rename = (name: string): string => (/^\w+$/.test(name) && !builtIn.test(name) ? `${name}2` : name);
    expect(errorsIn(patterns.map(({ prefix, body }) => [`${prefix}.ts`, expand(body, rename)]))).toBe("");
  });

  it("would notice a snippet that does not compile", () => {
    expect(errorsIn([["broken.ts", expand("export const ${1:n}: string = ${2:1};$0")]])).toContain("TS2322");
  });

  it("indents with tabs, so that the editor can apply the user's style", () => {
    const lines = groups.flatMap((group) => Object.values(snippetsOf(group))).flatMap(({ body }) => body);
    expect(lines.filter((line) => /^\t* {2}/.test(line))).toEqual([]);
  });

  it("names the pattern and the part that its page lacks", () => {
    expect(() => parsePatternGroup("x", "# X\n\n## Stack\n\nA stack.\n\n- Use it often.\n")).toThrow(
      '"Stack" in snippets/x.md has no prefix.',
    );
  });
});
