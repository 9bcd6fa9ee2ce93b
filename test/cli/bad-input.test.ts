/** Each mistake gets one message that names its cause, exit status 2, and no stack trace. */
import { describe, expect, it } from "vitest";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { misspelt } from "./projects.ts";

function expectError(box: Sandbox, command: string, message: string) {
  const { status, stdout, stderr } = box.tacit(...command.split(" "));
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^tacit: (?!internal error).+\n(?:\(Did you mean .+\n)?$/);
  expect(stderr).not.toContain(box.root);
  expect([status, stdout]).toEqual([2, ""]);
}

describe("on the command line", () => {
  it.each([
    ["chekc", "unknown command 'chekc'"],
    ["check --formt json", "unknown option '--formt'"],
    ["check --format xml", "Allowed choices are pretty, json, sarif, github"],
    ["check --fail-on never", "Allowed choices are hint, info, warning, error"],
    ["check --preset loose", "Allowed choices are recommended, strict"],
    ["check --rule near-mis", 'Did you mean "near-miss"?'],
    ["check --rule", "argument missing"],
    ["check missing", "missing does not exist"],
    ["check notes/read.md", "notes/read.md is not a TypeScript file"],
    ["check notes", "There are no TypeScript files in notes"],
    ["check --project missing.json", "missing.json does not exist"],
    ["check --project notes", "There is no tsconfig.json in notes"],
    ["check --update-baseline", "--update-baseline needs --baseline"],
    ["check --baseline known.json", "Create it with --update-baseline"],
    ["check --baseline notes", "notes: cannot read this file"],
    ["check --baseline missing/known.json --update-baseline", "The folder of missing/known.json does not exist"],
    ["check --baseline a.ts/known.json --update-baseline", "The folder of a.ts/known.json does not exist"],
    ["fix missing", "missing does not exist"],
    ["fix --rule nothing", "There is no such rule"],
    ["implementers Mailre", "There is no interface named Mailre. Did you mean Mailer?"],
    ["implementers Smtp", "Smtp is a class, not an interface"],
    ["implementers Mailer Smtp", "too many arguments"],
    ["explain", "missing required argument"],
    ["explain near-mis", "Did you mean near-miss?"],
    ["explain Smpt Mailer", "Did you mean Smtp?"],
    ["explain Smtp Nothing", "There is no interface named Nothing"],
  ])("tacit %s", (command, message) => {
    expectError(sandbox({ "a.ts": misspelt, "notes/read.md": "" }), command, message);
  });
});

describe("in a configuration file", () => {
  it.each([
    ["tacit.json", '{\n  "preset" "strict"\n}', "tacit.json:2:12: invalid JSON"],
    ["tacit.json", '{ "rules": { "near-mis": "off" } }', 'tacit.json: unknown rule "near-mis"'],
    ["tsconfig.json", '{ "compilerOptions": ', "tsconfig.json:1:"],
    ["tsconfig.json", "[]", "tsconfig.json"],
    ["tsconfig.json", '{ "extends": "./missing.json" }', "missing.json"],
  ])("%s: %s", (name, text, message) => {
    const box = sandbox({ "a.ts": misspelt, [name]: text });
    for (const command of ["check --format json", "fix --unsafe", "implementers"]) expectError(box, command, message);
    expect(box.read()).toBe(misspelt);
  });
});
