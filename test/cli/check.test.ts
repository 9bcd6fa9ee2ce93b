import { describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { type Sandbox, defaultOptions, sandbox } from "../support/sandbox.ts";
import { clean, misspelt, unconstrained, unsound } from "./projects.ts";

function placesIn(box: Sandbox, ...args: string[]): string[] {
  const { findings } = JSON.parse(box.tacit("check", "--format", "json", ...args).stdout);
  return findings.map(({ file, rule }: Record<string, string>) => `${file} ${rule}`);
}

describe("tacit check", () => {
  it("prints a finding with its code, evidence and fix", () => {
    const { status, stdout, stderr } = sandbox({ "src/a.ts": misspelt }).tacit("check");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^src\/a\.ts:2:14 info near-miss\n`Smtp` nearly satisfies `Mailer`/);
    expect(stdout).toContain("> 2 | export class Smtp");
    expect(stdout).toContain("  src/a.ts:2:21 Here it is spelt `sned`");
    expect(stdout).toMatch(
      /fix: Rename `sned` to `send`\n {2}run: tacit refactor .*\n\n1 finding \(1 info\) in 1 file\.\n$/,
    );
  });

  it("says so when there is nothing", () => {
    expect(sandbox({ "a.ts": clean }).tacit("check")).toEqual({
      status: 0,
      stdout: "No findings in 1 file.\n",
      stderr: "",
    });
  });

  it("gives JSON with relative paths, and lines and columns from 1", () => {
    const box = sandbox({ "src/a.ts": misspelt, "b.ts": 'export { gone } from "./gone";\n' });
    const report = JSON.parse(box.tacit("check", "--format", "json").stdout);
    const message = expect.any(String);
    expect(report).toEqual({
      findings: [
        {
          rule: "near-miss",
          severity: "info",
          file: "src/a.ts",
          line: 2,
          column: 14,
          endLine: 2,
          endColumn: 18,
          message,
          evidence: expect.arrayContaining([
            { file: "src/a.ts", line: 2, column: 21, endLine: 2, endColumn: 25, message },
          ]),
          fixes: expect.arrayContaining(["Rename `sned` to `send`"]),
          command: "tacit refactor correct-member-name src/a.ts:2:14",
        },
      ],
      problems: [{ file: "b.ts", message: expect.stringContaining('"./gone"') }],
    });
  });

  it("exits with 1 at or above --fail-on, which is `warning` unless given", () => {
    const box = sandbox({ "info.ts": misspelt, "warning.ts": unsound });
    const status = (...args: string[]) => box.tacit("check", ...args).status;
    expect([status("info.ts"), status("warning.ts")]).toEqual([0, 1]);
    expect(["hint", "info", "warning"].map((level) => status("info.ts", "--fail-on", level))).toEqual([1, 1, 0]);
    expect(status("--fail-on", "error")).toBe(0);
  });

  it("runs only the rules that --rule names, even ones that are off", () => {
    const box = sandbox({
      "a.ts": misspelt,
      "b.ts": unconstrained,
      "c.ts": unsound,
      "tacit.json": '{ "rules": { "near-miss": "off" } }',
    });
    expect(placesIn(box)).toEqual(["b.ts missing-constraint", "c.ts unsound-implementation"]);
    expect(placesIn(box, "--rule", "near-miss", "--rule", "missing-constraint")).toEqual([
      "a.ts near-miss",
      "b.ts missing-constraint",
    ]);
  });

  it("lets --preset win over tacit.json", () => {
    const deep =
      "export interface A { a: 1 }\nexport interface B extends A { b: 1 }\nexport interface C extends B { c: 1 }\n";
    const box = sandbox({ "a.ts": deep, "tacit.json": '{ "preset": "strict", "maxDepth": 1 }' });
    expect(placesIn(box)).toContain("a.ts deep-hierarchy");
    expect(placesIn(box, "--preset", "recommended")).toEqual([]);
  });

  it("takes files, folders and projects, and reports a file once", () => {
    const config = JSON.stringify({ compilerOptions: defaultOptions });
    const box = sandbox({ "one/a.ts": misspelt, "two #é/b.ts": unconstrained, "two #é/tsconfig.json": config });
    expect(placesIn(box, "one", "./one/a.ts")).toEqual(["one/a.ts near-miss"]);
    expect(placesIn(box, "--project", "two #é")).toEqual(["two #é/b.ts missing-constraint"]);
    expect(placesIn(box, "-p", "tsconfig.json", "one")).toEqual(["one/a.ts near-miss"]);
  });

  it("lets no source text steer the terminal", () => {
    const { stdout } = sandbox({ "a.ts": misspelt.replace(/\n$/, " // \x1b[2J\n") }).tacit("check");
    expect(stdout).toContain("[2J");
    expect(stdout).not.toContain("\x1b");
  });
});

describe("tacit itself", () => {
  it("gives its version and its help", () => {
    const box = sandbox({ "a.ts": clean });
    expect(box.tacit("--version")).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
    const { status, stdout } = box.tacit("--help");
    expect(status).toBe(0);
    for (const command of ["check", "fix", "implementers", "explain", "lsp"])
      expect(stdout).toContain(`\n  ${command} `);
    expect(box.tacit()).toEqual({ status: 2, stdout: "", stderr: stdout });
  });
});
