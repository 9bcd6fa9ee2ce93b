import { describe, expect, it } from "vitest";
import { actionCatalog } from "../../server/src/analysis/catalog.ts";
import { sandbox } from "../support/sandbox.ts";
import { misspelt, unconstrained, constrained } from "./projects.ts";

const point = "export interface Point { x: number; y: number }\n";
const printer = `export interface Printer {
  print(text: string): void;
  scan(): string;
  preview(): string;
  fax(to: string): void;
}
export function copy(printer: Printer) { return printer.preview() + printer.scan(); }
`;

describe("tacit refactor", () => {
  it.each(["Point", "a.ts:Point", "./a.ts:1:18"])("runs a generator at %s", (target) => {
    const box = sandbox(point);
    const { status, stdout } = box.tacit("refactor", "generate-guard", target);
    expect([status, stdout]).toEqual([0, "Generate a type guard for `Point`: changed a.ts.\n"]);
    expect(box.read()).toContain("function isPoint");
    expect(box.compilerErrors()).toBe("");
  });

  it("runs a rule's fix, with no --unsafe for a run-time change", () => {
    const box = sandbox({ "a.ts": misspelt });
    expect(box.tacit("refactor", "correct-member-name", "a.ts:2:14").status).toBe(0);
    expect(box.read()).toBe(misspelt.replace("sned", "send"));
  });

  it("changes public API only with --unsafe", () => {
    const box = sandbox({ "a.ts": unconstrained, "package.json": '{ "name": "sizes", "exports": "./a.ts" }' });
    const { status, stderr } = box.tacit("refactor", "add-constraint", "T");
    expect([status, box.read()]).toEqual([2, unconstrained]);
    expect(stderr).toMatch(/^tacit: a\.ts:1: .*public API. Add --unsafe/);
    expect(box.tacit("refactor", "add-constraint", "T", "--unsafe").status).toBe(0);
    expect(box.read()).toBe(constrained);
  });

  it("prints a diff or JSON in a dry run, and writes nothing", () => {
    const box = sandbox(point);
    const { stdout: diff } = box.tacit("refactor", "generate-assertion", "Point", "--dry-run");
    expect(diff).toMatch(/^--- a\/a.ts\n[^]*\n\+export function assertPoint/);
    const { stdout } = box.tacit("refactor", "generate-assertion", "Point", "--dry-run", "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject({
      id: "generate-assertion",
      written: false,
      changes: [{ file: "a.ts", diff }],
    });
    expect(box.read()).toBe(point);
  });

  it("splits into the parts that the user names, and moves the consumers", () => {
    const box = sandbox(printer);
    box.tacit("refactor", "split-interface", "Printer", "--part", "Scanning=scan,preview", "--part", "Faxing=fax");
    expect(box.read()).toContain("Printer extends Scanning, Faxing {\n  print(text: string): void;\n}");
    expect(box.read()).toContain("copy(printer: Scanning)");
  });

  it("lists every action, and what the editor offers at a target", () => {
    const box = sandbox(printer);
    const listed = (...target: string[]) =>
      JSON.parse(box.tacit("refactor", "--list", ...target, "--format", "json").stdout).actions;
    expect(listed().map(({ id }: { id: string }) => id)).toEqual(Object.keys(actionCatalog));
    const titles = box.actions(box.at("Printer {")).map(({ title }) => title.replace(/ \(changes .*/, ""));
    expect(listed("Printer").map(({ title }: { title: string }) => title)).toEqual(titles);
    expect(box.tacit("refactor", "--list", "copy.printer").stdout).toMatch(
      /^narrow-consumer +Extract .*\nnarrow-consumer --choice pick +Use/,
    );
    box.tacit("refactor", "narrow-consumer", "copy.printer", "--choice", "pick");
    expect(box.read()).toContain('printer: Pick<Printer, "scan" | "preview">');
  });

  it("asks for a choice where no offer is the default", () => {
    const box = sandbox(
      "export interface A { a(): void }\nexport interface B { b(): void }\nexport class C { a() {} b() {} }\n",
    );
    expect(box.tacit("refactor", "declare-satisfaction", "C").stderr).toMatch(/--choice A: .*\n.*--choice B: /);
    box.tacit("refactor", "declare-satisfaction", "C", "--choice", "B");
    expect(box.read()).toContain("class C implements B {");
  });

  it.each([
    ["generate-gaurd Point", 'Did you mean "generate-guard"?'],
    ["generate-guard", "Write tacit refactor <id> <target>"],
    ["generate-guard Point", "Point is ambiguous. Name one of: b.ts:Point, c.ts:Point."],
    ["generate-guard Priner", "Nothing named Priner is declared. Did you mean Printer?"],
    ["generate-guard none.ts:Point", "none.ts does not exist"],
    ["generate-guard a.ts:90:1", "a.ts has no line 90"],
    ["generate-guard copy", "generate-guard does not apply to copy"],
    ["generate-guard Printer --part A=fax", "generate-guard takes no parts"],
    ["split-interface Printer --part fax", "Write a name and its members"],
    ["split-interface Printer --part A=fax --part B=fax", "`fax` is named twice"],
    ["split-interface Printer --part A=scn", 'no member `scn` of its own that can move. Did you mean "scan"?'],
    ["split-interface Printer --part Printer=fax", "`Printer` is not a free name"],
  ])("refuses %s, and changes nothing", (args, message) => {
    const box = sandbox({ "a.ts": printer, "b.ts": point, "c.ts": point });
    const { status, stderr } = box.tacit("refactor", ...args.split(" "));
    expect(stderr).toContain(message);
    expect([status, box.read()]).toEqual([2, printer]);
  });
});
