/** Edits that would compile, and still be wrong. */
import { describe, expect, it, onTestFinished } from "vitest";
import { Session } from "../server/src/analysis/session.ts";
import { Draft } from "../server/src/edits/draft.ts";
import { verifiedChanges } from "../server/src/edits/verifier.ts";
import { expectFindings, expectRefactoring } from "./support/expectations.ts";
import { sandbox } from "./support/sandbox.ts";

const app = '\n-- package.json --\n{ "private": true }\n';

describe("a type parameter that is bounded by a sibling", () => {
  it.each(["A", "A[]", "{ value: A }", "A | undefined"])("stays if the bound is %s", (bound) => {
    expectFindings(
      "needless-type-parameter",
      `export function f<A extends string, B extends ${bound}>(all: A[], pick: B): void {}`,
      { strict: true },
    );
  });

  it("goes if the sibling is not inferred from it", () => {
    expectFindings(
      "needless-type-parameter",
      "export function f<O, K extends keyof O>(all: O, key: K) { return String(all[key]); } // finding",
      { strict: true },
    );
  });
});

describe("an assignment pattern", () => {
  it.each([
    "({ gate: { lower } } = { gate });",
    "[{ lower }] = gates;",
    "for ({ lower } of gates);",
    "({ all: [{ lower: lower = () => {} }] } = { all: gates });",
  ])("reads a member in %s", (use) => {
    expectFindings(
      "unused-member",
      `interface Gate { raise(): void; lower(): void }\ndeclare const gates: Gate[];\nconst [gate] = gates;\nlet lower: () => void;\ngate.raise();\n${use}\nexport {};${app}`,
    );
  });

  it.each([
    "({ oven } = this);",
    "[{ oven }] = [this];",
    "for ({ oven } of [this]);",
    '({ "oven": oven } = this);',
    '{ const { "oven": other } = this; oven = other; }',
  ])("reads a private field in %s", (use) => {
    expectFindings(
      "wide-parameter",
      `export interface Oven { heat(): void; vent(): void; clean(): void; lock(): void }
      export class Bakery {
        constructor(private oven: Oven) {}
        open() { this.oven.heat(); }
        close() { let oven!: Oven; ${use} oven.vent(); oven.clean(); oven.lock(); }
      }`,
      { strict: true },
    );
  });
});

describe("copies are not merged", () => {
  const stack = (name: string, type: string, field = "items", more = "") =>
    `export class ${name} { private ${field}: ${type}[] = []; push(item: ${type}) { if (this.${field}.length < 10) this.${field}.push(item); return this.${field}.length; } ${more} }`;
  const expectRefused = (source: string, reason: string) =>
    expectFindings("duplicate-by-type", `${source} // finding`, { fix: "Merge", refused: reason });

  it("if they make instances of themselves", () => {
    expectRefused(
      `${stack("First", "string", "items", "clone() { return new First(); }")}\n${stack("Second", "number", "items", "clone() { return new Second(); }")}`,
      "instanceof",
    );
  });
  it("if their private fields have other names", () => {
    expectRefused(`${stack("First", "string")}\n${stack("Second", "number", "values")}`, "JSON.stringify");
  });
  it("if they test for a private name", () => {
    const check = "same(other: object) { return #items in other; }";
    const [first, second] = [stack("First", "string", "#items", check), stack("Second", "number", "#items", check)];
    expectRefused(`${first}\n${second}`.replaceAll("private ", ""), "`#private`");
  });
  it.each([
    ["", "import.meta", "depends on the file"],
    ["", 'import("./b")', "depends on the file"],
    ["Object.freeze(Object.prototype);", "Math", "would run that file's statements"],
  ])("across files if that changes %s%s", (statement, value, reason) => {
    const copy = (name: string, type: string) =>
      `export function ${name}(all: ${type}[]) { const out: ${type}[] = []; for (const each of all) { if (String(${value}).length > 3) out.push(each); } return out; }`;
    expectRefused(`${statement}${copy("keepStrings", "string")}\n-- b.ts --\n${copy("keepNumbers", "number")}`, reason);
  });
  it("if one has a comment of its own", () => {
    expectRefused(
      `${stack("First", "string")}\n${stack("Second", "number", "items", "/* at most ten */")}`,
      "has a comment",
    );
  });
});

it.each([": number | undefined", "", ": unknown"])("new cases leave a function%s giving undefined", (type) => {
  const box = expectFindings(
    "incomplete-type-switch",
    `
    export type Shape = { kind: "a" } | { kind: "b" } | { kind: "c" };
    export function size(shape: Shape)${type} {
      switch (shape.kind) { // finding
        case "a": return 1;
        case "b": return 2;
      }
    }`,
    { fix: "Add the missing cases", contains: ["shape satisfies never;"] },
  );
  expect(
    box.run('import { size } from "./a"; export const all = [size({ kind: "c" }), size({ kind: "new" } as never)];')
      .all,
  ).toEqual([undefined, undefined]);
});

it.each([
  'if (shape.kind === "a") return 1;\n if (shape.kind === "b") return 2;',
  'switch (shape.kind) {\n case "a": return 1;\n case "b": return 2;\n }',
])("new cases let a loop go on in %j", (dispatch) => {
  const box = expectFindings(
    "incomplete-type-switch",
    `export type Shape = { kind: "a" } | { kind: "b" } | { kind: "c" };
    export function first(shapes: Shape[]): number {
      for (let index = 0; ; index++) {
        const shape = shapes[index];
        ${dispatch.replace("\n", " // finding\n")}
      }
    }`,
    { strict: true, fix: "Add the missing cases" },
  );
  expect(box.run('import { first } from "./a"; export const n = first([{ kind: "c" }, { kind: "b" }]);').n).toBe(2);
});

describe("a generated guard", () => {
  it.each([
    ["shifts", "enum Mode { Read = 1 << 0, Write = 1 << 1 }", "Mode"],
    ["powers of two", "enum Mode { Read = 1, Write = 2, Run = 4 }", "Mode"],
    [
      "members that the code combines",
      "enum Mode { Read = 1, Write = 2 }\nexport const both = Mode.Read | Mode.Write;",
      "Mode | undefined",
    ],
    ["flags in a union", "enum Mode { Read = 1, Write = 2, Run = 4 }", "Mode | string"],
  ])("accepts combined flags of %s", (_kind, mode, type) => {
    const box = expectRefactoring(
      "Generate a type guard",
      `export ${mode}\nexport interface ¦Entry { mode: ${type} }\n`,
      {},
    );
    expect(
      box.run('import { isEntry } from "./a"; export const all = [3, 0, 8, 1.5].map((mode) => isEntry({ mode }));').all,
    ).toEqual([true, true, false, false]);
  });

  it("rejects a sum of members that only count", () => {
    const box = expectRefactoring(
      "Generate a type guard",
      "export enum Level { Low, Mid, High }\nexport interface ¦Entry { level: Level }\n",
      {},
    );
    expect(
      box.run('import { isEntry } from "./a"; export const all = [2, 3].map((level) => isEntry({ level }));').all,
    ).toEqual([true, false]);
  });

  const loading = (body: string) =>
    `interface Config { port: number; debug: boolean; host?: string }\ndeclare const defaults: Config;\nexport function load(s: string) { ${body} } // finding`;
  it.each([
    "return (JSON.parse(s) as Config) ?? defaults;",
    "return (JSON.parse(s) as Config) || defaults;",
    "return (JSON.parse(s) as Config)?.port;",
    'return JSON.parse(s || "{}") as Config;',
    "const c = JSON.parse(s) as Config; return c ? c : defaults;",
    "const c = JSON.parse(s) as Config; return c.port ?? 80;",
    "const { port = 80 } = JSON.parse(s) as Config; return port;",
    "return { ...defaults, ...(JSON.parse(s) as Config) };",
    "const c = JSON.parse(s) as Config; return c.port ? c.port : 80;",
    "const c = JSON.parse(s) as Config; c.port = 80; return c;",
    "const merge = (c: Config) => ({ ...defaults, ...c }); return merge(JSON.parse(s) as Config);",
    "function read() { return JSON.parse(s) as Config; } return read() ?? defaults;",
  ])("does not come before the fallback in %s", (body) => {
    const box = sandbox(loading(body));
    const { applied } = box.analysis.fixAll(
      box.analysis.select({ paths: [box.root], rules: ["unchecked-assertion"] }),
      true,
    );
    expect(applied).toEqual([]);
  });

  it.each([
    ["Date", "", "JSON cannot hold a `Date`"],
    ["{ all: Map<string, number>[] } | null", "", "JSON cannot hold a `Map<string, number>`"],
    ["Date | string", "", undefined],
    ["Date", ", (_, value) => value", undefined],
  ])("on JSON with a %s%s is refused only if it could never pass", (type, reviver, refused) => {
    expectFindings(
      "unchecked-assertion",
      `interface Entry { at: ${type} }\nexport const load = (s: string) => JSON.parse(s${reviver}) as Entry; // finding`,
      { fix: "Check the value", ...(refused && { refused }) },
    );
  });

  it("is added where only optional members have fallbacks", () => {
    expectFindings(
      "unchecked-assertion",
      loading('const c = JSON.parse(s) as Config; return c.debug ? (c.host ?? "") : c.port;'),
      { fix: "Check the value", contains: ["asConfig(JSON.parse(s))"] },
    );
  });
});

describe("comments", () => {
  it("stop the verifier from passing an edit that drops one", () => {
    const box = sandbox("export interface A {\n  // why\n  a: 1;\n}\n");
    const session = new Session({ checkpoint() {}, log() {} });
    onTestFinished(() => session.close());
    const { model, file } = session.open(box.file("a.ts"))!;
    const draft = new Draft(model);
    draft.replace(file.statements[0]!, "export type A = { a: 1 };");
    expect(() => verifiedChanges([draft], "types")).toThrow("It would drop the comment at a.ts:2.");
  });

  it.each([
    ["", "/** @deprecated Stream it. */", "The comments on `read` differ"],
    ["/** @deprecated */", "", "The comments on `read` differ"],
    ["/** All of it. */", "/** All of it. */", undefined],
  ])("on the members of duplicates decide: %j and %j", (first, second, refused) => {
    const declared = (name: string, comment: string) =>
      `\n  openFile(path: string): void;\n  ${comment}\n  read(): string;\n}\nexport declare const the${name}: ${name};\n`;
    expectFindings(
      "duplicate-interface",
      `export interface Source {${declared("Source", first)}export interface Input { // finding${declared("Input", second)}`,
      { fix: "Make", ...(refused && { refused }) },
    );
  });

  it.each([
    ["<\n  // unused\n  A, // still\n  // the value\n  B, // kept\n>", "<\n  // the value\n  B, // kept\n>"],
    ["<\n  B, // kept\n  A // unused\n>", "<\n  B // kept\n>"],
    ["</* unused */ A, /* kept */ B>", "</* kept */ B>"],
    ["<B /* kept */, A /* unused */>", "<B /* kept */>"],
  ])("stay with the neighbour of a removed type parameter in %j", (before, after) => {
    const box = sandbox(`export function same${before}(value: B): B { return value; }\n`);
    expect(
      box.apply("Remove `A`", box.check({ preset: "strict", rules: ["needless-type-parameter"] }).findings[0]),
    ).toBeUndefined();
    expect(box.read()).toBe(`export function same${after}(value: B): B { return value; }\n`);
  });

  it("move above a function type", () => {
    expectRefactoring(
      "Turn",
      "export interface ¦Task {\n  /** Runs it. */\n  run(/* first */ n: number): void; // once\n  // no more\n}\n",
      {
        becomes: "/** Runs it. */\n// once\n// no more\nexport type Task = (/* first */ n: number) => void;\n",
      },
    );
  });

  it("outlive a removed cast", () => {
    expectFindings(
      "unchecked-assertion",
      "interface A { a: number }\nexport const f = (s: string) => JSON.parse(s) /* from disk */ as A; // finding",
      { fix: "Check the value", contains: ["asA(JSON.parse(s) /* from disk */);"] },
    );
  });

  it.each([
    "/* eslint-disable no-undef */",
    "// eslint-enable",
    "// prettier-ignore-start",
    "/* c8 ignore stop */",
    "// ---- Reading ----",
  ])("that open or close a stretch stay: %s", (mark) => {
    expectFindings(
      "unused-member",
      `interface Store {\n  ${mark}\n  // eslint-disable-next-line\n  get(): string; // finding\n  put(): void;\n}\ndeclare const store: Store;\nstore.put();\nexport {};${app}`,
      { fix: "Remove", contains: [`Store {\n  ${mark}\n  put(): void;`] },
    );
  });

  it.each([
    ["// Copyright 2020 Acme\n// All rights reserved.\n", "/** Shows it. */\n"],
    ["/** @file Views. */\n", "// Shows it.\n"],
    ["// @ts-check\n", "// eslint-disable-next-line max-len\n"],
    ["", "/** Ignore all errors. */\n"],
  ])("that head a file stay at its top: %j", (header, own) => {
    const store = "\nexport interface Store { get(): string; put(): void; drop(): void }";
    const box = sandbox(`${header}${own}export function show(store: Store) { return store.get(); }${store}`);
    expect(
      box.apply("Extract", box.check({ preset: "strict", rules: ["wide-parameter"] }).findings[0]),
    ).toBeUndefined();
    expect(box.read().startsWith(`${header}export interface `)).toBe(true);
    expect(box.read()).toContain(`}\n\n${own}export function show`);
  });

  it.each([
    ['import type { Store } from "./b"; // wide\nimport { a } from "./c";\n', 'import { a } from "./c";\n'],
    ['import {\n  type Store, // wide\n  a, // stays\n} from "./b";\n', 'import {\n  a, // stays\n} from "./b";\n'],
    ['import {\n  a, // stays\n  type Store, // wide\n} from "./b";\n', 'import {\n  a, // stays\n} from "./b";\n'],
  ])("go with the import that they describe in %j", (before, after) => {
    const box = sandbox({
      "a.ts": `${before}\nexport const show = (store: Store) => store.get() + a;\n`,
      "b.ts": 'export interface Store { get(): string; put(): void; drop(): void }\nexport * from "./c";',
      "c.ts": "export const a = 1;",
    });
    expect(
      box.apply("Extract", box.check({ preset: "strict", rules: ["wide-parameter"] }).findings[0]),
    ).toBeUndefined();
    expect(box.read().split("\nexport")[0]).toBe(after);
  });

  it("go with a fallback that is removed", () => {
    expectFindings(
      "needless-type-switch",
      `class A { go() {} a = 1 }\nclass B { go() {} b = 1 }\nexport function run(x: A | B) {\n  if (x instanceof A) return x.go(); // finding\n  // slow\n  if (x instanceof B) return x.go();\n  // cannot happen\n  throw new Error();\n}`,
      { fix: "Call", contains: ["  // slow\n  return x.go();\n}"] },
    );
  });

  it("that mark regions stay in pairs", () => {
    const store = (read: string) =>
      `interface Store {\n  //#region Reading\n${read}  //#endregion\n  //#region Writing\n  put(): void;\n  //#endregion\n}\ndeclare const store: Store;\nstore.put();\nexport {};\n`;
    expectFindings("unused-member", store("  get(): string; // finding\n") + app, {
      fix: "Remove",
      contains: ["Store {\n  //#region Writing\n  put(): void;\n  //#endregion\n}"],
    });
    const box = sandbox(store("  get(): string;\n  has(): boolean;\n"));
    box.tacit("refactor", "split-interface", "Store", "--part", "Getter=get");
    expect(box.read()).toContain("interface Getter {\n  get(): string;\n}");
    expect(box.read()).toContain("  //#region Reading\n  has(): boolean;\n  //#endregion\n");
  });
});

describe("tacit fix", () => {
  it("applies nothing that a check did not show", () => {
    // Without `B`, `A` is used only once, and becomes a finding.
    const chain = sandbox("export function g<A, B extends keyof A>(a: A): void { String(a); }\n");
    const all = chain.analysis.select({ paths: [chain.root], preset: "strict", rules: ["needless-type-parameter"] });
    const { applied, remaining } = chain.analysis.fixAll(all, false);
    expect([applied.map(({ title }) => title), remaining.findings.length]).toEqual([["Remove `B`"], 1]);
  });

  it.each([
    ["a word in a string", "", 'export const verb = "get";'],
    ["an untyped read", "", "export const read = (value: any) => value.get();"],
    ["an implementer's own call", "this.get();", ""],
  ])("does not take %s for a first user", (_kind, body, more) => {
    expectFindings(
      "unused-member",
      `export interface Cache { get(): string; put(): void }\nexport class Memory implements Cache { get() { return ""; } put() { ${body} } }\n${more}${app}`,
    );
  });

  it("leaves an interface whole while nothing uses it", () => {
    expectFindings(
      "unused-member",
      `export interface Cache { get(): string; put(): void }\nexport class Memory implements Cache { get() { return ""; } put() {} }\nexport class User { constructor(readonly cache: Cache) {} }${app}`,
    );
  });
});

it("suggests no smaller interface that requires the same methods", () => {
  expectFindings(
    "wide-parameter",
    "export interface Offer { size(): number; build(): void }\nexport interface Fix extends Offer { id: string }\nexport const sizeOf = (fix: Fix) => fix.size();",
  );
});
