import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { loadTokenizer } from "./tokenizer.ts";

/** Scopes comments and strings the way that VS Code's TypeScript grammar does. The editor suite tries the real one. */
const hostGrammar = {
  scopeName: "source.ts",
  patterns: [
    { name: "comment.block.ts", begin: "/\\*", end: "\\*/" },
    {
      begin: "(//)",
      beginCaptures: { 1: { name: "comment.line.double-slash.ts" } },
      end: "(?=$)",
      contentName: "comment.line.double-slash.ts",
    },
    { name: "string.quoted.double.ts", begin: '"', end: '"' },
    { name: "storage.type.ts", match: "\\bclass\\b" },
  ],
};

const onigWasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
const tokenize = await loadTokenizer(path.join(import.meta.dirname, "../.."), onigWasm, JSON.stringify(hostGrammar));

describe("the directives' grammar", () => {
  it.each([
    ["// tacit-ignore", "tacit-ignore", [], []],
    ["//tacit-ignore near-miss", "tacit-ignore", ["near-miss"], []],
    ["  // tacit-ignore near-miss, lost-type -- old API", "tacit-ignore", ["near-miss", "lost-type"], ["old API"]],
    ["// tacit-ignore-file large-interface -- a, b -- c", "tacit-ignore-file", ["large-interface"], ["a, b -- c"]],
    ["// tacit-ignore -- all of them", "tacit-ignore", [], ["all of them"]],
    ["/* tacit-ignore near-miss -- why */", "tacit-ignore", ["near-miss"], ["why"]],
    ["run(); /* tacit-ignore-file a,b*/", "tacit-ignore-file", ["a", "b"], []],
  ])("colours %s", async (line, keyword, rules, reason) => {
    const scoped = await tokenize("source.ts", line);
    expect(scoped("keyword.control.directive")).toEqual([keyword]);
    expect(scoped("entity.name.type.rule")).toEqual(rules);
    expect(scoped("string.unquoted.reason")).toEqual(reason);
  });

  it.each([
    "// write tacit-ignore near-miss to silence it",
    "// tacit-ignored near-miss",
    "// tacit-ignore-line near-miss",
    "// the form is /* tacit-ignore near-miss */",
    'const text = "// tacit-ignore near-miss";',
    "tacit-ignore",
  ])("leaves %s alone", async (line) => {
    expect((await tokenize("source.ts", line))("keyword.control.directive")).toEqual([]);
  });

  it("lets the comment end", async () => {
    const scoped = await tokenize("source.ts", "/* tacit-ignore a -- why */ class A {}\n// tacit-ignore\nclass B {}");
    expect(scoped("storage.type")).toEqual(["class", "class"]);
  });
});

describe("the report's grammar", () => {
  const report = [
    "Disc does not satisfy Figure",
    "",
    "  type       Disc    src/my shapes/a.ts:3",
    "  interface  Figure  src/a.ts:1",
    "",
    "  ✓ surface            () => number",
    "  ✗ scale              (by: number) => Scaled<'x'>",
    "      parameter 1 `by`: takes `string`, which does not satisfy it",
    "  ○ label              string",
    "      optional, and absent",
    "  ? [Symbol.iterator]  any",
    "",
    "2 of 4 members fit.",
  ].join("\n");

  it("colours the verdict and the marks by outcome", async () => {
    const scoped = await tokenize("text.tacit-report", report);
    expect(scoped("markup.deleted")).toEqual(["does not satisfy", "✗"]);
    expect(scoped("markup.inserted")).toEqual(["✓"]);
    expect(scoped("comment.mark")).toEqual(["○"]);
    expect(scoped("markup.changed")).toEqual(["?"]);
    expect(scoped("markup.bold")).toEqual(["2 of 4 members fit."]);
  });

  it("colours names, places, types and quoted code", async () => {
    const scoped = await tokenize("text.tacit-report", report);
    expect(scoped("entity.name.type")).toEqual(["Disc", "Figure", "Disc", "Figure", "Scaled"]);
    expect(scoped("string.other.link")).toEqual(["src/my shapes/a.ts:3", "src/a.ts:1"]);
    expect(scoped("variable.other.property")).toEqual(["surface", "scale", "label", "[Symbol.iterator]"]);
    expect(scoped("variable.parameter")).toEqual(["by"]);
    expect(scoped("support.type.primitive")).toEqual(["number", "number", "string", "any"]);
    expect(scoped("markup.inline.raw")).toEqual(["`by`", "`string`"]);
  });

  it.each(["declared", "used", "matches"])("colours a success that is %s", async (relation) => {
    const scoped = await tokenize("text.tacit-report", `Pair satisfies Box<string, number> (${relation})`);
    expect(scoped("markup.inserted")).toEqual(["satisfies"]);
    expect(scoped("entity.name.type")).toEqual(["Pair", "Box<string, number>"]);
    expect(scoped("constant.language.relation")).toEqual([relation]);
  });
});
