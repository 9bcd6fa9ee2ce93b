import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { constrained, misspelt, unconstrained, unsound } from "./projects.ts";

describe("tacit fix", () => {
  it("applies type-only fixes, leaves the others for --unsafe, and has nothing to do the second time", () => {
    const box = sandbox({ "a.ts": unconstrained, "b.ts": misspelt });
    const { status, stdout } = box.tacit("fix");
    expect(status).toBe(0);
    expect(stdout).toContain("a.ts:1:24 fixed missing-constraint");
    expect(stdout).toContain("b.ts:2:14 needs --unsafe near-miss: It changes run-time code.");
    expect(stdout).toContain("Applied 1 fix in 1 file; 1 left for --unsafe. 1 finding remains.");
    expect([box.read(), box.read("b.ts")]).toEqual([constrained, misspelt]);
    expect(box.tacit("fix").stdout).toContain("Applied 0 fixes");
    expect(box.tacit("fix", "--unsafe").stdout).toContain("No findings remain.");
    expect(box.read("b.ts")).toBe(misspelt.replace("sned", "send"));
  });

  it("changes public API only with --unsafe", () => {
    const box = sandbox({ "a.ts": unconstrained, "package.json": '{ "name": "sizes", "exports": "./a.ts" }' });
    expect(box.tacit("fix").stdout).toMatch(/needs --unsafe missing-constraint: .*public API/);
    expect(box.read()).toBe(unconstrained);
    box.tacit("fix", "--unsafe");
    expect(box.read()).toBe(constrained);
  });

  it("sees no public API in a private package", () => {
    const box = sandbox({ "a.ts": unconstrained, "package.json": '{ "private": true, "exports": "./a.ts" }' });
    box.tacit("fix");
    expect(box.read()).toBe(constrained);
  });

  it("keeps to --rule and to its paths", () => {
    const box = sandbox({ "a.ts": unconstrained, "b.ts": misspelt, "c.ts": unconstrained });
    box.tacit("fix", "a.ts", "b.ts", "--unsafe", "--rule", "missing-constraint");
    expect(["a.ts", "b.ts", "c.ts"].map((name) => box.read(name))).toEqual([constrained, misspelt, unconstrained]);
  });

  it("says why a fix is refused, and exits with 1 while a warning remains", () => {
    const box = sandbox({ "a.ts": unsound });
    const { status, stdout } = box.tacit("fix", "--unsafe");
    expect(stdout).toMatch(/refused unsound-implementation: It would cause a compiler error at a\.ts:2/);
    expect([status, box.read()]).toEqual([1, unsound]);
  });
});

const hasGit = spawnSync("git", ["--version"]).status === 0;

function git(box: Sandbox, input: string, ...args: string[]) {
  return spawnSync("git", ["-c", "core.autocrlf=false", ...args], { cwd: box.root, input, encoding: "utf8" });
}

describe("tacit fix --dry-run", () => {
  it("prints a diff, with the summary on standard error, and writes nothing", () => {
    const box = sandbox({ "a.ts": unconstrained });
    const { status, stdout, stderr } = box.tacit("fix", "--dry-run");
    expect(stdout).toMatch(/^--- a\/a\.ts\n\+\+\+ b\/a\.ts\n@@ -1,3 \+1,3 @@\n-export/);
    expect(stderr).toContain("Would apply 1 fix in 1 file.");
    expect([status, box.read()]).toEqual([0, unconstrained]);
  });

  it.skipIf(!hasGit)("gives with `git apply` the bytes that a real run writes", () => {
    const forms: Record<string, (text: string) => string> = {
      "crlf.ts": (text) => text.replaceAll("\n", "\r\n"),
      "mixed.ts": (text) => text.replace("\n", "\r\n"),
      "unended.ts": (text) => text.trimEnd(),
      "one-line.ts": (text) => text.replaceAll("\n", ""),
      "marked.ts": (text) => `\uFEFF${text}`,
      "marked-above.ts": (text) => `\uFEFF// 😀\r\n${text}`,
      "with space/a b.ts": (text) => text,
      "é #1/日本 [x].ts": (text) => text,
      ...(process.platform !== "win32" && { 'a"quote\tand tab.ts': (text: string) => text }),
    };
    const filesOf = (text: string) =>
      Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, form(text)]));
    const [patched, fixed] = [sandbox(filesOf(unconstrained)), sandbox(filesOf(unconstrained))];
    const { stdout } = patched.tacit("fix", "--dry-run");
    expect(git(patched, stdout, "apply", "--whitespace=nowarn")).toMatchObject({ status: 0, stderr: "" });
    fixed.tacit("fix");
    for (const [name, text] of Object.entries(filesOf(constrained)))
      expect([patched.read(name), fixed.read(name)]).toEqual([text, text]);
  });

  it.skipIf(!hasGit || process.platform === "win32")("patches what a link leads to", () => {
    const box = sandbox({ "store/real.txt": unconstrained });
    fs.symlinkSync("store/real.txt", box.file("a.ts"));
    expect(git(box, box.tacit("fix", "a.ts", "--dry-run").stdout, "apply").stderr).toBe("");
    expect(box.read()).toBe(constrained);
  });

  it("says that the diff of a UTF-16 file cannot be applied", () => {
    const box = sandbox({ "a.ts": Buffer.from(`\uFEFF${unconstrained}`, "utf16le") });
    const { stdout, stderr } = box.tacit("fix", "--dry-run");
    expect(stdout).toContain("+  const size: number = value.size;");
    expect(stderr).toContain("a.ts is in UTF-16");
  });
});
