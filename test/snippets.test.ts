import path from "node:path";
import { describe, expect, it } from "vitest";
import { parsePatternGroup, readPatternGroups } from "../scripts/patterns.ts";
import { patternGroups } from "../server/src/analysis/patterns/catalog.ts";
import { expand } from "../server/src/analysis/patterns/expand.ts";
import { refactorings } from "../server/src/refactors/registry.ts";
import { separateModules } from "./support/modules.ts";

const patterns = patternGroups.flatMap((group) => group.patterns);

function projectOf(extension: string, options: object = {}, type?: (placeholder: string) => string) {
  return separateModules(
    patterns.map(({ prefix, body }) => [`${prefix}.${extension}`, expand(body, type)]),
    options,
  );
}

describe("snippets", () => {
  it("has every group in full, as its page has it", () => {
    expect(patternGroups).toEqual(readPatternGroups(path.join(import.meta.dirname, "../snippets")));
    expect(patternGroups.map(({ title, patterns }) => `${title} ${patterns.length}`)).toEqual([
      "Contracts 8",
      "Generics 16",
      "Narrowing 8",
      "Design 13",
      "Standard protocols 4",
      "Testing 5",
      "Services 5",
    ]);
  });

  it("gives each pattern its own name, and its own prefix in the scheme", () => {
    expect(new Set(patterns.map(({ name }) => name)).size).toBe(patterns.length);
    expect(new Set(patterns.map(({ prefix }) => prefix)).size).toBe(patterns.length);
    for (const { prefix } of patterns) expect(prefix).toMatch(/^tacit(-[a-z]+)+$/);
  });

  it("names six generators, all of them refactorings", () => {
    const generators = new Set(patterns.flatMap(({ generator }) => generator ?? []));
    expect(refactorings.filter(({ id }) => generators.has(id))).toHaveLength(6);
    expect(generators.size).toBe(6);
  });

  it.each(patterns)("$name has linked tab stops, a final cursor and no variables", ({ body }) => {
    expect(body).toMatch(/\$[1-9]/);
    expect(body).toMatch(/\$0$/);
    expect(body).not.toMatch(/(?<!\\)\$(?!\{?\d)/);
  });

  it("indents with tabs, so that the editor can apply the user's style", () => {
    expect(patterns.flatMap(({ body }) => body.split("\n")).filter((line) => /^\t* {2}/.test(line))).toEqual([]);
  });

  it.each(["ts", "tsx"])("compiles each alone under strict, as .%s", (extension) => {
    expect(projectOf(extension).compilerErrors()).toBe("");
  });

  it("compiles under the checks that go beyond strict", () => {
    const checks = [
      "noUnusedLocals",
      "noUnusedParameters",
      "noUncheckedIndexedAccess",
      "exactOptionalPropertyTypes",
      "noImplicitOverride",
      "noImplicitReturns",
      "noPropertyAccessFromIndexSignature",
      "erasableSyntaxOnly",
      "declaration",
    ];
    expect(projectOf("ts", Object.fromEntries(checks.map((name) => [name, true]))).compilerErrors()).toBe("");
  });

  it("still compiles when the user renames everything, so no use of a name is left unlinked", () => {
    const builtIn = /^(?:string|number|Uint8Array|PropertyKey)$/;
    const rename = (name: string): string => (/^[a-z]\w*$/i.test(name) && !builtIn.test(name) ? `${name}2` : name);
    expect(projectOf("ts", { noUnusedLocals: true }, rename).compilerErrors()).toBe("");
  });

  it("gives the recommended rules nothing to say", () => {
    const box = projectOf("ts");
    const { findings, problems } = box.check({ preset: "recommended" });
    expect(findings.map(({ file, rule, message }) => `${box.relative(file)} ${rule}: ${message}`)).toEqual([]);
    expect(problems).toEqual([]);
  });

  it("would notice a snippet that does not compile", () => {
    const broken = expand("export const ${1:n}: string = ${2:1};$0");
    expect(separateModules([["broken.ts", broken]]).compilerErrors()).toContain("TS2322");
  });

  it("expands mirrors and escapes as an editor does", () => {
    expect(expand("\t$2 `\\${${1:a}}` ${2:b}$1 /\\\\d\\$/$0")).toBe("  b `${a}` ba /\\d$/");
    expect(() => expand("$1")).toThrow("Tab stop 1 has no default.");
    expect(() => expand("${1:a} ${1:b}")).toThrow("Tab stop 1 has two defaults.");
  });

  it("names the pattern and the part that its page lacks", () => {
    expect(() => parsePatternGroup("x", "# X\n\n## Stack\n\nA stack.\n\n- Use it often.\n")).toThrow(
      '"Stack" in snippets/x.md has no prefix.',
    );
  });
});
