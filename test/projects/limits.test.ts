/** A file past a limit is skipped with a message, and the rest of its project goes on. */
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { unconstrained } from "../cli/projects.ts";
import { config, repository } from "./repository.ts";

const nested = (open: string, close: string, count: number) => `${open.repeat(count)}1${close.repeat(count)}`;
const options = { strict: true, lib: ["es2020"] };

function outcome(box: ReturnType<typeof repository>) {
  const { findings, problems } = box.check({ rules: ["missing-constraint", "lost-type"] });
  return [
    ...findings.map(({ file }) => box.relative(file)),
    ...problems.map(({ file, message }) => `${box.relative(file)}: ${message}`),
  ];
}

function beside(text: string | Uint8Array, tsconfig: object = { "tsconfig.json": config(options) }) {
  return repository({ ...tsconfig, "a.ts": unconstrained, "b.ts": text });
}

const tooDeep = "b.ts: Skipped: its code is nested more than 1000 levels deep.";

describe("past a limit", () => {
  it.each([
    ["a million parentheses", nested("(", ")", 1_000_000)],
    ["1,100 arrays", nested("[", "]", 1100)],
    ["type arguments", `type Deep = ${nested("Array<", ">", 200_000)};`],
    ["a chain of operators", `export const sum = (a: any) => a${" + a".repeat(20_000)};`],
    ["a chain of branches", `export function pick(a: any) { ${"if (a) return a; else ".repeat(5000)} return a; }`],
  ])("%s", (_, text) => {
    expect(outcome(beside(text))).toEqual(["a.ts", tooDeep]);
  });

  it.each([[{ "tsconfig.json": config(options) }], [{}]])("a gigabyte, with %j", (tsconfig) => {
    const box = beside("", tsconfig);
    fs.truncateSync(box.file("b.ts"), process.platform === "win32" ? 2e7 : 1e9);
    expect(outcome(box)).toEqual(["a.ts", "b.ts: Skipped: it is larger than 10 MB."]);
  });

  it("a video segment", () => {
    const packets = Uint8Array.from({ length: 188 * 200 }, (_, index) =>
      index % 188 === 0 ? 0x47 : index % 7 ? index : 0,
    );
    expect(outcome(beside(packets))).toEqual(["a.ts", expect.stringContaining("b.ts: Skipped: it is binary")]);
  });

  it("a file that is only imported", () => {
    const box = beside(`export const deep = ${nested("[", "]", 9000)};`, {
      "tsconfig.json": config(options, { files: ["c.ts"] }),
    });
    box.write("c.ts", 'import "./a";\nexport { deep } from "./b";');
    expect(outcome(box)).toEqual(["a.ts", tooDeep, expect.stringContaining('c.ts: The import of "./b" failed')]);
  });

  it("no word is said of one that is ignored", () => {
    const box = beside(nested("[", "]", 9000));
    box.write("tacit.json", '{ "ignore": ["b.ts"] }');
    expect(outcome(box)).toEqual(["a.ts"]);
  });

  it("an edit takes a file over it, and back", () => {
    const box = beside(unconstrained);
    const check = () => box.analysis.check([box.file("b.ts")]);
    expect(check().findings).toHaveLength(1);
    box.analysis.setText(box.file("b.ts"), nested("(", ")", 1_000_000));
    expect(check()).toEqual({ findings: [], problems: [{ file: box.file("b.ts"), message: tooDeep.slice(6) }] });
    box.analysis.setText(box.file("b.ts"), undefined);
    expect(check().findings).toHaveLength(1);
  });
});

describe("within the limits", () => {
  it.each([
    ["900 levels", `export const deep = ${nested("[", "]", 900)};`],
    ["brackets in strings and comments", `export const text = "${"(".repeat(9000)}"; // ${"[".repeat(9000)}`],
    ["brackets in a template's later part", `export const text = \`\${1}${"(".repeat(17_000)}\`;`],
    ["brackets in patterns", "export const all = [\n" + "/\\(/, /[{]/,\n".repeat(3000) + "];"],
    ["many comparisons", `declare const a: number;\nexport const all = [${"a < 1, ".repeat(3000)}];`],
    ["a NUL in a string", 'export const nul = "\0";'],
  ])("%s", (_, text) => {
    expect(outcome(beside(`${unconstrained}${text}\n`))).toEqual(["a.ts", "b.ts"]);
  });
});
