/** Holds the manual to the product. CONTRIBUTING.md says how an example is marked up. */
import fs from "node:fs";
import path from "node:path";
import { format } from "node:util";
import vm from "node:vm";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { concepts } from "../server/src/explain/concepts.ts";
import { patternGroups } from "../server/src/analysis/patterns/catalog.ts";
import { rules } from "../server/src/rules/registry.ts";
import { separateModules } from "./support/modules.ts";
import { type Example, type Page, parsePage, readPages } from "./support/pages.ts";
import { defaultOptions, parseFiles, sandbox } from "./support/sandbox.ts";

const pages = readPages();
const examples = pages.flatMap((page) => page.examples);
const errorMarker = / \/\/ error(?::.*)?$/;
const findingMarker = / \/\/ reported$/;
const printMarker = / \/\/ prints: (.*)$/gm;

function pageAt(file: string): Page {
  const page = pages.find((each) => each.file === file);
  if (!page) throw new Error(`${file} is missing.`);
  return page;
}

/** An example is a folder, with a file for each `-- name --` line, or else just one. */
function filesOf({ id, extension, code }: Example): [string, string][] {
  return Object.entries(parseFiles(code)).map(([name, text]) => [
    `${id}/${name === "a.ts" ? `a.${extension}` : name}`,
    text,
  ]);
}

function markedLines(example: Example, marker: RegExp): string[] {
  return filesOf(example).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (marker.test(line) ? [`${name}:${index + 1}`] : [])),
  );
}

/** Where the compiler and the examples disagree. One run of it serves them all. */
function compilerDisputes(all: readonly Example[]): string[] {
  const output = separateModules(all.flatMap(filesOf)).compilerErrors();
  const errors = output
    .split("\n")
    .filter((line) => /^\S/.test(line))
    .map((line) => ({ line, place: line.replace(/\((\d+),\d+\): .*/, ":$1") }));
  const marked = all.flatMap((example) => markedLines(example, errorMarker));
  const failing = all.filter(({ words }) => words.includes("errors")).map(({ id }) => `${id}/`);
  return [
    ...errors
      .filter(({ place }) => !marked.includes(place) && !failing.some((folder) => place.startsWith(folder)))
      .map(({ line }) => line),
    ...[
      ...marked.filter((line) => !errors.some(({ place }) => place === line)),
      ...failing.filter((folder) => !errors.some(({ place }) => place.startsWith(folder))),
    ].map((place) => `${place} has no error`),
  ];
}

function brokenLinks({ file, links }: Page): string[] {
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [name = "", anchor] = decodeURI(link).split("#");
    const target = name === "" ? file : path.posix.join(path.posix.dirname(file), name);
    const page = pages.find((each) => each.file === target);
    return !fs.existsSync(target) || (page !== undefined && anchor !== undefined && !page.anchors.includes(anchor));
  });
}

describe("the manual", () => {
  it("has examples that compile, but for the errors that they mark", () => {
    expect(compilerDisputes(examples)).toEqual([]);
  });

  it.each(examples.filter(({ code }) => code.match(printMarker)))("prints what $id says", ({ code }) => {
    const printed: string[] = [];
    const script = transformSync(code, { loader: "ts", format: "cjs", target: "node20" }).code;
    vm.runInNewContext(script, { module: {}, console: { log: (...values: []) => printed.push(format(...values)) } });
    expect(printed).toEqual(Array.from(code.matchAll(printMarker), ([, text]) => text));
  });

  it("shows what the command line prints about satisfaction", () => {
    const sessions = pageAt("docs/satisfaction.md").text.matchAll(
      /^```ts\n([^]*?)^```\n\n```console\n\$ tacit (.*)\n([^]*?)^```/gm,
    );
    const shown = Array.from(sessions, ([, code = "", command = "", output = ""]) => ({ code, command, output }));
    expect(shown).toHaveLength(2);
    for (const { code, command, output } of shown)
      expect(
        sandbox({ "a.ts": code })
          .tacit(...command.split(" "))
          .stdout.trim(),
      ).toBe(output.trim());
  });

  it("has links that lead somewhere", () => {
    expect(pages.flatMap((page) => brokenLinks(page).map((link) => `${page.file}: ${link}`))).toEqual([]);
  });

  it("would notice a false example or a broken link", () => {
    const blocks = ["\nconst a: 1 = 2;", "\nconst b = 1; // error", " errors\nconst c = 1;", "\nnull.d; // error"];
    const links = "[a](gone.md) [b](patterns.md#gone) [c](patterns.md#stack) ![d](gone.png) `[e](quoted.md)`";
    const page = parsePage("docs/x.md", [...blocks.map((block) => `\`\`\`ts${block}\n\`\`\``), links].join("\n"));
    expect(compilerDisputes(page.examples)).toEqual([
      expect.stringMatching(/^docs_x.md-1.*TS2322/),
      "docs_x.md-4/a.ts:1 has no error",
      "docs_x.md-7/ has no error",
    ]);
    expect(brokenLinks(page)).toEqual(["gone.md", "patterns.md#gone", "gone.png"]);
  });
});

describe("the concept pages", () => {
  const own = pages.filter(({ file }) => file.startsWith("docs/concepts/") && !file.endsWith("README.md"));

  it("are those that hovers link to, under the same titles", () => {
    expect(own.map(({ file, text }) => `${file} ${text.split("\n")[0]}`).sort()).toEqual(
      concepts.map(({ id, title }) => `docs/concepts/${id}.md # ${title}`).sort(),
    );
  });

  it("name only snippets that exist", () => {
    const named = own.flatMap(({ text }) => text.match(/(?<=`)tacit-[a-z-]+(?=`)/g) ?? []);
    const prefixes = patternGroups.flatMap(({ patterns }) => patterns.map(({ prefix }) => prefix));
    expect(prefixes).toEqual(expect.arrayContaining(named));
  });

  it("prove each row of Coming from Go with an example that fails to compile or prints its result", () => {
    const { text, examples: shown } = pageAt("docs/concepts/coming-from-go.md");
    const rows = text.match(/^\|.*/gm)!.slice(2);
    const proofs = shown.filter(({ code }) => / \/\/ (?:error|prints)/.test(code));
    expect(rows.map((row) => /\]\(#(.*?)\)/.exec(row)?.[1])).toEqual([
      ...new Set(proofs.map(({ section }) => section)),
    ]);
  });
});

describe.each(rules)("the page of $id", ({ id }) => {
  const page = () => pageAt(`docs/rules/${id}.md`);

  it("shows a finding, says when not to use the rule, and links a concept that links back", () => {
    const { text, links, examples: shown } = page();
    expect(text).toMatch(new RegExp(`^# ${id}\n`));
    expect(text).toContain("## When not to use it");
    expect(shown.flatMap((example) => markedLines(example, findingMarker))).not.toEqual([]);
    const linked = links.filter((link) => link.startsWith("../concepts/")).map((link) => link.replace(/#.*/, ""));
    expect(linked.flatMap((link) => pageAt(link.replace("..", "docs")).links)).toContain(`../rules/${id}.md`);
  });

  // Rules look across files, so each example is a project. One compiler serves the page.
  it("has true examples", () => {
    const shown = page().examples;
    const unmarked = (example: Example): [string, string][] =>
      filesOf(example).map(([name, text]) => [name, text.replace(new RegExp(findingMarker, "gm"), "")]);
    const config = JSON.stringify({ compilerOptions: defaultOptions });
    const box = sandbox({
      "tsconfig.json": '{ "files": [] }',
      ...Object.fromEntries(shown.flatMap((each) => [[`${each.id}/tsconfig.json`, config], ...unmarked(each)])),
    });
    for (const [index, example] of shown.entries()) {
      const preset = example.words.includes("strict") ? "strict" : "recommended";
      const { findings, problems } = box.analysis.check(
        box.analysis.select({ paths: [box.file(example.id)], rules: [id], preset }),
      );
      const lines = findings.map(({ file, range }) => `${box.relative(file)}:${range.start.line + 1}`);
      expect([...new Set(lines)].sort()).toEqual(markedLines(example, findingMarker).sort());
      expect(problems).toEqual([]);
      const fixed = shown[index + 1];
      if (!fixed?.words.includes("fixed")) continue;
      expect(box.apply(findings[0]!.fixes[0]!, findings[0])).toBeUndefined();
      for (const [name, text] of unmarked(fixed)) expect(box.read(name.replace(fixed.id, example.id))).toBe(text);
    }
  });
});
