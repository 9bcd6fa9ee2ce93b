import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type * as Sarif from "sarif";
import { describe, expect, it } from "vitest";
import type { Finding } from "../../server/src/analysis/analysis.ts";
import { workflowCommands } from "../../server/src/cli/github.ts";
import { lineHashesOf } from "../../server/src/cli/line-hashes.ts";
import { sarifLog } from "../../server/src/cli/sarif.ts";
import { normalizePath } from "../../server/src/base/paths.ts";
import { rules } from "../../server/src/rules/registry.ts";
import { sandbox } from "../support/sandbox.ts";
import { clean, misspelt, unconstrained, unsound } from "./projects.ts";

/** The schema is a draft-04 one, which the validator that ships beside it can read. */
function schemaErrors(log: unknown): unknown {
  const require = createRequire(createRequire(import.meta.url).resolve("@microsoft/jest-sarif"));
  const Ajv = require("ajv");
  const ajv = new Ajv({ schemaId: "auto", validateSchema: false, format: "full", allErrors: true });
  ajv.validate(require("./schemas/sarif-2.1.0-rtm.5.json"), log);
  return ajv.errors;
}

const root = normalizePath("/repository");

function finding(changes: Partial<Finding>): Finding {
  const range = { start: { line: 0, character: 2 }, end: { line: 0, character: 5 } };
  const rest = { evidence: [], faded: false, fixes: [] };
  return { rule: "near-miss", severity: "info", file: `${root}/a.ts`, range, message: "Seen.", ...rest, ...changes };
}

describe("--format sarif", () => {
  const odd = "src/é #1 [x]^/100%.ts";

  it("is valid, and leads back to each file, place and rule", () => {
    const box = sandbox({ [odd]: unconstrained, "b.ts": unsound, "c.ts": 'export { gone } from "./gone";\n' });
    const { status, stdout } = box.tacit("check", "--format", "sarif");
    const log: Sarif.Log = JSON.parse(stdout);
    expect([status, schemaErrors(log)]).toEqual([1, null]);
    expect(schemaErrors({ ...log, version: "2.0" })).not.toBeNull();
    const { results = [], tool, originalUriBaseIds, invocations } = log.runs[0]!;
    const seen = results.map(({ ruleIndex, level, locations }) => {
      const { uri, uriBaseId } = locations![0]!.physicalLocation!.artifactLocation!;
      const file = fileURLToPath(new URL(uri!, originalUriBaseIds![uriBaseId!]!.uri));
      return [tool.driver.rules![ruleIndex!]!.id, level, box.relative(normalizePath(file))];
    });
    expect(seen).toEqual([
      ["unsound-implementation", "warning", "b.ts"],
      ["missing-constraint", "note", odd],
    ]);
    expect(results[1]!.locations![0]!.physicalLocation!.region).toEqual({
      startLine: 1,
      startColumn: 24,
      endLine: 1,
      endColumn: 25,
    });
    expect(results[1]!.relatedLocations).toHaveLength(1);
    expect(tool.driver.rules![results[1]!.ruleIndex!]!.help?.markdown).toContain("# missing-constraint");
    expect(invocations![0]!.toolExecutionNotifications![0]!.message.text).toContain('"./gone"');
  });

  it("is valid with no findings", () => {
    const log: Sarif.Log = JSON.parse(sandbox({ "a.ts": clean }).tacit("check", "--format", "sarif").stdout);
    expect([schemaErrors(log), log.runs[0]!.results]).toEqual([null, []]);
  });

  it("keeps a fingerprint when lines move and in another checkout", () => {
    const [before, after] = [misspelt, `// More.\n\n${misspelt}`].map(
      (text) => JSON.parse(sandbox({ "a.ts": text }).tacit("check", "--format", "sarif").stdout).runs[0].results[0],
    );
    expect(after.partialFingerprints).toEqual(before.partialFingerprints);
    expect(after.locations).not.toEqual(before.locations);
  });

  it("gives each result the line hash that GitHub's upload action works out", () => {
    expect(lineHashesOf("")).toEqual(["c129715d7a2bc9a3:1"]);
    const hashes = ["271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"];
    for (const end of ["\n", "\r\n", "\r"])
      expect(lineHashesOf(" a\nb\n  \t\tc\n d".replaceAll("\n", end))).toEqual(hashes);
    const [first = "", second] = lineHashesOf("same\n".repeat(30));
    expect(second).toBe(first.replace(":1", ":2"));

    const box = sandbox({ "a.ts": misspelt });
    const [result] = JSON.parse(box.tacit("check", "--format", "sarif").stdout).runs[0].results;
    expect(result.partialFingerprints.primaryLocationLineHash).toBe(lineHashesOf(box.read())[1]);
  });

  it("describes each rule as code scanning requires, with no link into the manual", () => {
    const described = (findings: Finding[]) =>
      sarifLog({ findings, problems: [] }, rules, root).runs[0]?.tool.driver.rules ?? [];
    expect(described([])).toHaveLength(rules.length);
    for (const { id, fullDescription, help } of described([])) {
      expect(fullDescription?.text).toMatch(/^[A-Z].{40,1022}\.$/);
      expect(help?.text).toContain(`tacit explain ${id}`);
    }
    for (const { id, help } of described(rules.map(({ id }) => finding({ rule: id })))) {
      expect(help?.markdown).toContain(`# ${id}`);
      expect(help?.markdown).not.toMatch(/\]\([^)]*(?:\.md|#)/);
    }
  });

  it("links to each related location from the message", () => {
    const { range } = finding({});
    const evidence = [
      { file: `${root}/[id]/{b}.ts`, range, message: "Calls `[run](1)`." },
      { file: `${root}/c.ts`, range, message: "Declared here." },
    ];
    const [result] = sarifLog({ findings: [finding({ evidence })], problems: [] }, rules, root).runs[0]?.results ?? [];
    expect(result?.message.text?.split("\n")).toEqual([
      "Seen.",
      "[\\[id\\]/{{b}}.ts:1](0): Calls `\\[run\\](1)`.",
      "[c.ts:1](1): Declared here.",
    ]);
    expect(result?.relatedLocations?.map(({ id }) => id)).toEqual([0, 1]);
  });

  it("keeps text from being read as placeholders or links, and names outside files in full", () => {
    const findings = [
      finding({ message: "Needs `{ a: 1 }` and `[Symbol.iterator](1)`, in `T[]`.", file: `${root}/a:b.ts` }),
      finding({ file: normalizePath("/repository-other/a.ts") }),
    ];
    const log = sarifLog({ findings, problems: [] }, rules, root);
    const { results = [] } = log.runs[0]!;
    expect(schemaErrors(log)).toBeNull();
    expect(results[0]!.message.text).toBe("Needs `{{ a: 1 }}` and `\\[Symbol.iterator\\](1)`, in `T[]`.");
    expect(results.map(({ locations }) => locations![0]!.physicalLocation!.artifactLocation)).toEqual([
      { uri: "a%3Ab.ts", uriBaseId: "SRCROOT" },
      { uri: expect.stringMatching(/^file:\/\/\/.*repository-other\/a\.ts$/) },
    ]);
  });
});

describe("--format github", () => {
  it("prints a command for each finding and problem, and the total", () => {
    const box = sandbox({ "a.ts": misspelt, "b.ts": unsound, "c.ts": 'export { gone } from "./gone";\n' });
    const { status, stdout } = box.tacit("check", "--format", "github");
    expect(status).toBe(1);
    expect(stdout.trimEnd().split("\n")).toEqual([
      expect.stringMatching(
        /^::notice title=tacit near-miss,file=a\.ts,line=2,endLine=2,col=14,endColumn=18::`Smtp` .* \(a\.ts:2\)$/,
      ),
      expect.stringMatching(/^::warning title=tacit unsound-implementation,file=b\.ts,line=2,/),
      expect.stringMatching(/^::warning title=tacit problem,file=c\.ts::/),
      "2 findings (1 warning, 1 info) in 3 files.",
    ]);
  });

  it("escapes what would end a property or start another command", () => {
    const findings = [finding({ file: `${root}/a,b::c%.ts`, message: "100%\r\n::error::no", severity: "error" })];
    expect(workflowCommands({ findings, problems: [] }, root)).toEqual([
      "::error title=tacit near-miss,file=a%2Cb%3A%3Ac%25.ts,line=1,endLine=1,col=3,endColumn=6::100%25%0D%0A::error::no (a,b::c%25.ts:1)",
    ]);
  });

  it("says in the tenth annotation of a kind what GitHub leaves out, and still logs it all", () => {
    const many = (length: number, severity: Finding["severity"]) =>
      Array.from({ length }, () => finding({ severity, message: severity }));
    const findings = [...many(11, "hint"), ...many(1, "info"), ...many(10, "error"), ...many(10, "warning")];
    const lines = workflowCommands({ findings, problems: [{ file: `${root}/a.ts`, message: "Skipped." }] }, root);
    const ofKind = (kind: string) => lines.filter((line) => line.startsWith(`::${kind} `));
    expect(["notice", "error", "warning"].map((kind) => ofKind(kind).length)).toEqual([13, 10, 12]);
    expect(ofKind("notice")[0]).toContain("::info");
    expect(ofKind("notice")[9]).toMatch(/lists 3 more findings\.$/);
    expect(ofKind("warning")[9]).toMatch(/lists 1 more finding and 1 more problem\.$/);
  });

  it("gives no columns for several lines", () => {
    const range = { start: { line: 0, character: 9 }, end: { line: 2, character: 1 } };
    expect(workflowCommands({ findings: [finding({ range })], problems: [] }, root)[0]).toContain("line=1,endLine=3::");
  });
});

it.each([
  ["github", "file=packages/one/a.ts,"],
  ["sarif", '"uri": "packages/one/a.ts"'],
])("--format %s names files from the top of the repository", (format, expected) => {
  const box = sandbox({ ".git/HEAD": "", "packages/one/a.ts": misspelt });
  const args = [path.resolve(process.env.TACIT_OUT ?? "dist", "tacit.js"), "check", "--format", format];
  expect(spawnSync(process.execPath, args, { cwd: box.file("packages/one"), encoding: "utf8" }).stdout).toContain(
    expected,
  );
});
