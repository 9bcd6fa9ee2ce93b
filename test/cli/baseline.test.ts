import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { clean, misspelt, unconstrained, unsound } from "./projects.ts";

const check = (box: Sandbox, ...args: string[]) =>
  box.tacit("check", "--fail-on", "hint", "--baseline", "known.json", ...args);
const update = (box: Sandbox, ...args: string[]) => check(box, "--update-baseline", ...args);
const held = (box: Sandbox) => JSON.parse(box.read("known.json")).findings;

describe("a baseline", () => {
  it("is written in a stable form, after which only new findings fail", () => {
    const box = sandbox({ "src/b.ts": unsound, "src/a.ts": unconstrained + misspelt });
    expect(update(box)).toEqual({ status: 0, stdout: "Recorded 3 findings in known.json.\n", stderr: "" });
    const findings = {
      "src/a.ts": { "missing-constraint": { "sizeOf.T": 1 }, "near-miss": { Smtp: 1 } },
      "src/b.ts": { "unsound-implementation": { "Texts.put": 1 } },
    };
    expect(box.read("known.json")).toBe(`${JSON.stringify({ version: 1, findings }, null, 2)}\n`);
    expect(check(box)).toMatchObject({
      status: 0,
      stdout: "No new findings in 2 files.\nknown.json covers 3 known findings.\n",
    });

    box.write("src/a.ts", unconstrained.replace("sizeOf", "countOf") + unconstrained + misspelt);
    const { status, stdout } = check(box, "--format", "json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      findings: [{ file: "src/a.ts", line: 1 }],
      baseline: { known: 3, stale: 0 },
    });
    expect(JSON.parse(check(box, "--format", "sarif").stdout).runs[0].results).toHaveLength(1);
  });

  it("survives moved lines, reformatting and changed counts in a message", () => {
    const large = (...names: string[]) =>
      `export interface Big { ${names.map((name) => `${name}(): void;`).join(" ")} }\n`;
    const box = sandbox({ "a.ts": large("a", "b", "c", "d") + unconstrained, "tacit.json": '{ "preset": "strict" }' });
    update(box);
    const before = box.read("known.json");
    expect(held(box)["a.ts"]).toHaveProperty("large-interface");
    box.write(
      "a.ts",
      `\uFEFF// 😀\r\n${unconstrained.replace("<T>", "<\r\n\tT\r\n>")}\n${large("a", "b", "c", "d", "e")}`,
    );
    expect(check(box).status).toBe(0);
    update(box);
    expect(box.read("known.json")).toBe(before);
  });

  it("counts findings in one declaration, and shows them all when there is one more", () => {
    const casts = (count: number) =>
      `export interface User { name: string }\nexport function load(text: string) {\n${"  console.log(JSON.parse(text) as User);\n".repeat(count)}}\n`;
    const box = sandbox({ "a.ts": casts(2) }, { lib: ["esnext", "dom"] });
    update(box);
    expect(held(box)).toEqual({ "a.ts": { "unchecked-assertion": { load: 2 } } });
    box.write("a.ts", casts(3));
    expect(check(box).stdout).toContain("3 new findings");
    box.write("a.ts", casts(1));
    expect(check(box)).toMatchObject({ status: 0, stdout: expect.stringContaining("It holds 1 more that is gone") });
  });

  it("keeps what a partial run did not look at, and drops what is mended or deleted", () => {
    const box = sandbox({ "a.ts": unconstrained + misspelt, "b.ts": unsound, "c.ts": unconstrained });
    update(box);
    box.write("a.ts", clean);
    fs.rmSync(box.file("c.ts"));
    const partial = ["a.ts", "--rule", "missing-constraint"];
    expect(JSON.parse(check(box, ...partial, "--format", "json").stdout).baseline).toEqual({ known: 0, stale: 2 });
    update(box, ...partial);
    expect(held(box)).toEqual({
      "a.ts": { "near-miss": { Smtp: 1 } },
      "b.ts": { "unsound-implementation": { "Texts.put": 1 } },
    });
  });

  it("has paths from its own folder", () => {
    const box = sandbox({ "src/a.ts": misspelt, "ci/keep": "" });
    box.tacit("check", "--baseline", "ci/known.json", "--update-baseline");
    expect(box.read("ci/known.json")).toContain('"../src/a.ts"');
    expect(box.tacit("check", "--baseline", box.file("ci/known.json"), "--fail-on", "hint").status).toBe(0);
  });

  it.skipIf(process.platform === "win32")("is swapped in whole, and keeps its line ends, mode and links", () => {
    const box = sandbox({ "a.ts": misspelt, "ci/real.json": '{\r\n"version": 1, "findings": {}\r\n}' });
    fs.symlinkSync("ci/real.json", box.file("known.json"));
    fs.chmodSync(box.file("ci/real.json"), 0o640);
    const before = fs.statSync(box.file("ci/real.json"));
    update(box);
    const after = fs.statSync(box.file("ci/real.json"));
    expect(box.read("ci/real.json")).toContain('"Smtp": 1\r\n');
    expect([after.mode, after.ino === before.ino, fs.readdirSync(box.file("ci"))]).toEqual([
      before.mode,
      false,
      ["real.json"],
    ]);
    update(box);
    expect(fs.statSync(box.file("ci/real.json")).ino).toBe(after.ino);
  });

  it("is not written while it is read-only", () => {
    const box = sandbox({ "a.ts": misspelt, "known.json": "" });
    fs.chmodSync(box.file("known.json"), 0o444);
    expect(update(box)).toEqual({ status: 2, stdout: "", stderr: "tacit: known.json is read-only.\n" });
  });

  it.each([
    ['{ "version": 2, "entries": [] }', "has version 2, and this Tacit reads only version 1. Upgrade Tacit."],
    ['{ "name": "shop", "version": "1.0.0" }', "this is not a Tacit baseline"],
    ['{\n  "version": 1,\n  "findings": {', "known.json:3:16: invalid JSON"],
    ["{\n<<<<<<< HEAD\n=======\n>>>>>>> main\n}", "it has a merge conflict"],
    ['{ "version": 1, "findings": [] }', '"findings" must be an object'],
    ['{ "version": 1, "findings": { "a.ts": { "near-miss": { "Smtp": 0 } } } }', "the count of Smtp in a.ts"],
  ])("is neither used nor overwritten when it is %j", (text, message) => {
    const box = sandbox({ "a.ts": misspelt, "known.json": text });
    for (const run of [check, update])
      expect(run(box)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(box.read("known.json")).toBe(text);
  });
});
