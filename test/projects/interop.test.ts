/** Without `esModuleInterop`, an `import * as` name is the very thing that its module assigns to `export`. */
import { expect, it } from "vitest";
import { builtWith, config, repository } from "./repository.ts";

const library = {
  "node_modules/emitter/index.d.ts": `declare class Emitter { on(name: string): void }
declare namespace Emitter { interface Options { loud: boolean } }
export = Emitter;`,
  "node_modules/clock/index.d.ts": "declare function clock(): Date;\ndeclare namespace clock {}\nexport = clock;",
};
const bus = "export interface Bus { on(name: string): void; publish(): void; subscribe(): void; drain(): void }\n";
const heir = `import * as Emitter from "emitter";
export class Mine extends Emitter { options?: Emitter.Options; publish() {} subscribe() {} drain() {} }\n`;

function oldProject(files: Record<string, string>, options: object = {}) {
  const tsconfig = config({ module: "commonjs", target: "es2017", strict: true, ...options });
  return repository(library, builtWith("^4.9.5"), { "tsconfig.json": tsconfig, "bus.ts": bus, ...files });
}

it.for([{}, { esModuleInterop: false }])("extends it under %o", (options) => {
  const box = oldProject({ "a.ts": heir }, options);
  expect(box.implementers("Bus")).toEqual(["Mine:matches"]);
  expect(box.check()).toEqual({ findings: [], problems: [] });
});

it.for([{ esModuleInterop: true }, { module: "node16" }])("does not under %o", (options) => {
  expect(oldProject({ "a.ts": heir }, options).implementers("Bus")).toEqual([]);
});

it("calls it, also for a generic interface", () => {
  const box = oldProject({
    "a.ts": `import*\tas clock from 'clock'
export class Stamp { at = clock(); }
export interface Dated { at: Date }
export interface Counted { at: number }
export interface Listed<T> { at: T[] }`,
  });
  expect(["Dated", "Counted", "Listed"].map((name) => box.implementers(name))).toEqual([["Stamp:matches"], [], []]);
});

it("leaves an ordinary module alone, though something else of its name is called", () => {
  const box = oldProject({
    "limits.ts": "export const most = 1;",
    "a.ts": `import * as limits from "./limits";
export class Quota { most = limits.most; limits() {} }
export interface Counted { most: number }
export interface Named { most: string }`,
  });
  expect([box.implementers("Counted"), box.implementers("Named")]).toEqual([["Quota:matches"], []]);
});

it("keeps the import as it was written when it fixes the file", () => {
  const source = `\uFEFF${heir}export function log<T>(value: T): void { void value; }\n`.replaceAll("\n", "\r\n");
  const box = oldProject({ "a.ts": source });
  expect(box.tacit("fix").status).toBe(0);
  expect(box.read()).toBe(source.replace("log<T>(value: T)", "log(value: unknown)"));
});

it("verifies a fix against the base class", () => {
  const box = oldProject({ "a.ts": heir });
  expect(box.apply("Declare", box.at("Mine"))).toBeUndefined();
  expect(box.read()).toMatch(/^import \* as Emitter from "emitter";\n[^]*extends Emitter implements Bus/);
  expect(box.implementers("Bus")).toEqual(["Mine:declared"]);
});

it("follows unsaved text, and the disk once that is dropped", () => {
  const box = oldProject({ "a.ts": "export {};" });
  expect(box.implementers("Bus")).toEqual([]);
  box.analysis.setText(box.file("a.ts"), heir);
  expect(box.implementers("Bus")).toEqual(["Mine:matches"]);
  box.analysis.setText(box.file("a.ts"), heir.replace("Mine", "Ours"));
  expect(box.implementers("Bus")).toEqual(["Ours:matches"]);
  box.analysis.setText(box.file("a.ts"), undefined);
  expect(box.implementers("Bus")).toEqual([]);
  for (const name of ["Theirs", "Yours"]) {
    box.write("a.ts", heir.replace("Mine", name));
    box.analysis.diskChanged([{ file: box.file("a.ts"), kind: "changed" }]);
    expect(box.implementers("Bus")).toEqual([`${name}:matches`]);
  }
});
