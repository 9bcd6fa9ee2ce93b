import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { shellWord } from "../../server/src/cli/fix-command.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { constrained, misspelt, unconstrained } from "./projects.ts";

const premature = `export interface Mailer { send(to: string): void; close(): void }
export class Smtp implements Mailer { send(to: string) {} close() {} }
export function greet(mailer: Mailer) { mailer.send(""); mailer.close(); }
greet(new Smtp());
`;

function commandsIn(output: string): string[] {
  return Array.from(output.matchAll(/^ {2}run: (.*)$/gm), ([, command = ""]) => command);
}

/** Runs the only command in the output, with the words that a real shell makes of it. */
function runFrom(box: Sandbox, output: string): void {
  const commands = commandsIn(output);
  expect(commands).toHaveLength(1);
  const { stdout } = spawnSync("sh", ["-c", `printf '%s\\n' ${commands[0]}`], { cwd: box.root, encoding: "utf8" });
  expect(box.tacit(...stdout.trimEnd().split("\n").slice(1))).toMatchObject({ status: 0, stderr: "" });
}

describe.skipIf(process.platform === "win32")("the command for a fix that tacit fix leaves", () => {
  it("is printed for a change to run-time code, and not for a fix that is applied", () => {
    const box = sandbox({ "a.ts": unconstrained, "b.ts": misspelt });
    const command = "tacit refactor correct-member-name b.ts:2:14";
    expect(commandsIn(box.tacit("check").stdout)).toEqual([command]);
    const { findings } = JSON.parse(box.tacit("check", "--format", "json").stdout);
    expect(findings.map((finding: { command?: string }) => finding.command)).toEqual([undefined, command]);
    runFrom(box, box.tacit("fix").stdout);
    expect(box.read("b.ts")).toBe(misspelt.replace("sned", "send"));
  });

  it("has --unsafe for a change to public API", () => {
    const box = sandbox({ "a.ts": unconstrained, "package.json": '{ "name": "sizes", "exports": "./a.ts" }' });
    const { stdout } = box.tacit("check");
    expect(stdout).toMatch(/run: tacit refactor add-constraint a\.ts:1:24 .*--unsafe$/m);
    runFrom(box, stdout);
    expect(box.read()).toBe(constrained);
  });

  it.each([
    ["--preset", "strict"],
    ["--rule", "premature-interface"],
  ])("is printed for a fix on request, with the %s that found it", (...options) => {
    const box = sandbox({ "a.ts": premature, "package.json": '{ "name": "app", "private": true }' });
    const { stdout } = box.tacit("fix", ...options);
    expect(stdout).toContain("a.ts:1:18 on request premature-interface: Use `Smtp` in place of `Mailer`");
    expect(stdout).toContain("1 left to ask for");
    expect(commandsIn(box.tacit("check", ...options).stdout)).toEqual(commandsIn(stdout));
    runFrom(box, stdout);
    expect(box.read()).toContain("mailer: Smtp");
  });

  it.each(["it's $(echo) `a` b.ts", "-b.ts"])("keeps the name %s as one word", (name) => {
    const box = sandbox({ [name]: misspelt });
    runFrom(box, box.tacit("check").stdout);
    expect(box.read(name)).not.toContain("sned");
  });

  it("names the project of a file outside the current folder", () => {
    const [box, other] = [sandbox({ "a.ts": "export {};" }), sandbox({ "a.ts": misspelt })];
    runFrom(box, box.tacit("check", other.root).stdout);
    expect(other.read()).not.toContain("sned");
  });

  it("is not printed for a fix that has an obstacle", () => {
    const box = sandbox({ "a.ts": `${misspelt}declare const loose: any;\nloose.sned("");\n` });
    const [checked, fixed] = [box.tacit("check").stdout, box.tacit("fix").stdout];
    expect(checked).toContain("near-miss");
    expect(checked + fixed).not.toMatch(/correct-member-name|fix: Rename|needs --unsafe/);
    expect(fixed).toContain("refused near-miss");
  });
});

it("quotes a word for PowerShell on Windows", () => {
  expect(shellWord("it's $a\u2019.ts", "win32")).toBe("'it''s $a\u2019\u2019.ts'");
});
