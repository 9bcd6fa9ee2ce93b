import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";

const guard = "Generate a type guard";
const assertion = "Generate an assertion function";

/** Generates `isIt`, and runs it on values that are written as code. */
function expectGuard(source: string, accepted: string, rejected: string, options: object = {}) {
  const box = expectRefactoring(guard, source, { options: { noUnusedLocals: true, ...options } });
  const { yes, no } = box.run(`
    import * as a from "./a";
    export const yes = [${accepted}].map((value: unknown) => a.isIt(value));
    export const no = [${rejected}].map((value: unknown) => a.isIt(value));`);
  expect(yes).not.toContain(false);
  expect(no).not.toContain(true);
  expect(box.read()).not.toMatch(/ as |\bany\b/);
  return box;
}

describe("a guard checks", () => {
  it.each([
    [
      "inherited members",
      "interface Base { id: 1 }\nexport interface ¦It extends Base { n: 2 }",
      "{ id: 1, n: 2, more: 3 }",
      "{ n: 2 }, null, 1",
    ],
    [
      "merged declarations",
      "export interface ¦It { a: 1 }\nexport interface It { b: 2 }",
      "{ a: 1, b: 2 }",
      "{ a: 1 }",
    ],
    [
      "odd keys",
      `export interface ¦It { "a-b": 1; 0: 2; "it's": 3 }`,
      `{ "a-b": 1, 0: 2, "it's": 3 }`,
      `{ "a-b": 1, 0: 2 }`,
    ],
    ["optional members alone", "export interface ¦It { n?: number }", "{}, { n: undefined }", "[], { n: null }, 'a'"],
    ["a required unknown", "export interface ¦It { v: unknown }", "{ v: undefined }", "{}"],
    ["an enum", "export enum ¦It { A, B = 'b' }", "0, 'b'", "1, 'A'"],
    ["an enum of one", "enum One { A = 4 }\nexport interface ¦It { e: One }", "{ e: 4 }", "{ e: 0 }"],
    ["a const enum", "const enum E { A = 1, B }\nexport type ¦It = E[];", "[1, 2]", "[3]"],
    ["a class", "export class ¦It { n = 1; }", "new a.It()", "{ n: 1 }"],
    [
      "an abstract class",
      "export abstract class B {}\nexport class C extends B {}\nexport type ¦It = [B];",
      "[new a.C()]",
      "[{}]",
    ],
    [
      "built-ins",
      "export type ¦It = [Date, RegExp, Uint8Array];",
      "[new Date(), /a/, new Uint8Array()]",
      "['', /a/, new Uint8Array()]",
    ],
    [
      "maps and sets",
      "export type ¦It = ReadonlyMap<string, Set<number>>;",
      "new Map([['a', new Set([1])]])",
      "new Map([[1, new Set()]]), new Map([['a', new Set([''])]]), {}",
    ],
    ["a template", "export type ¦It = `v${number}.x`;", "'v1.x', 'v-2.5.x'", "'v.x', 'v1ax', 1"],
    ["a record of known keys", "export type ¦It = Record<'a' | 'b', number>;", "{ a: 1, b: 2 }", "{ a: 1 }"],
    ["a patterned index", "export type ¦It = { [key: `on${string}`]: number };", "{ onA: 1, off: '' }", "{ onA: '' }"],
    [
      "mapped types",
      "interface P { a: 1; b: 2; c: 3 }\nexport type ¦It = Partial<Pick<P, 'a'>> & Omit<P, 'a' | 'c'>;",
      "{ b: 2 }",
      "{ a: 2, b: 2 }, { a: 1 }",
    ],
    [
      "a tuple with a rest in the middle",
      "export type ¦It = [string, ...number[], boolean];",
      "['', true], ['', 1, 2, true]",
      "[''], ['', '', true], ['', 1]",
    ],
    [
      "JSON",
      "export type ¦It = null | string | It[] | { [key: string]: It };",
      "{ a: [null, { b: '' }] }",
      "{ a: [{ b: 1 }] }, [1], new Date().getTime()",
    ],
    [
      "types that hold each other",
      "export interface ¦It { b?: B }\ninterface B { all: It[] }",
      "{ b: { all: [{}] } }",
      "{ b: { all: [{ b: 1 }] } }",
    ],
    [
      "an applied generic",
      "interface Box<T> { v: T }\nexport type ¦It = [Box<1>, Box<2>];",
      "[{ v: 1 }, { v: 2 }]",
      "[{ v: 2 }, { v: 2 }]",
    ],
    ["a symbol key", "export const k = Symbol();\nexport interface ¦It { [k]: number }", "{ [a.k]: 1 }", "{ k: 1 }"],
    [
      "a constant's members",
      "export const all = ['a', 'b'] satisfies ('a' | 'b')[];\nexport type ¦It = (typeof all)[number];",
      "'a'",
      "'c'",
    ],
    [
      "a forbidden member",
      "export type ¦It = { a: 1; b?: never } | { b: 2; a?: never };",
      "{ a: 1 }, { b: 2 }",
      "{ a: 1, b: 2 }",
    ],
    [
      "a member that every object has",
      "export interface ¦It { valueOf?: number; n: 1 }",
      "{ valueOf: 1, n: 1 }",
      "{ valueOf: '', n: 1 }",
    ],
    ["a type that arrays and strings have", "export interface ¦It { length: number }", "[], { length: 1 }", "{}, null"],
  ])("%s", (_, source, accepted, rejected) => {
    expectGuard(source, accepted, rejected);
  });

  it("an exact optional member", () => {
    expectGuard("export interface ¦It { n?: number }", "{}", "{ n: undefined }", { exactOptionalPropertyTypes: true });
  });

  it("without strict null checks", () => {
    expectGuard(
      "type Maybe<T> = T | null;\nexport interface ¦It { n?: number; s: Maybe<string>[] }",
      "{ s: [''] }, { n: undefined, s: [null] }",
      "{ n: '', s: [] }, { n: null, s: [] }, null",
      { strict: false },
    );
  });

  it("a class and an enum of another file, which it imports as values", () => {
    const box = expectGuard(
      `
      import type { Mode, Port } from "./b";
      export interface ¦It { port?: Port; mode: Mode }
      -- b.ts --
      export class Port { n = 1; }
      export enum Mode { On, Off }`,
      "{ mode: 1 }",
      "{ mode: 2 }, { mode: 1, port: { n: 1 } }",
      { verbatimModuleSyntax: true },
    );
    expect(box.read()).toContain("instanceof Port");
  });
});

describe("what cannot be checked", () => {
  it("is an argument, for a type parameter", () => {
    const box = expectRefactoring(guard, "export interface ¦Page<T extends {}> { items: T[]; next?: Page<T> }", {
      contains: ["isPage<T extends {}>(value: unknown, isT: (value: unknown) => value is T): value is Page<T>"],
    });
    const { all } = box.run(`
      import { isPage } from "./a";
      const isNumber = (value: unknown) => typeof value === "number";
      export const all = [{ items: [1] }, { items: [], next: { items: [""] } }].map((page) => isPage(page, isNumber));`);
    expect(all).toEqual([true, false]);
  });

  it.each([
    ["a signature", "interface ¦It { save(n: number): void }", "the signature of `save`"],
    ["a promise's result", "interface ¦It { later: Promise<string> }", "the type arguments of `later`"],
    ["a brand", "type ¦It = string & { brand: 'it' };", "the brand"],
    ["a conditional type", "type ¦It<T> = { v: T extends 1 ? 2 : 3 };", "the type `T extends 1 ? 2 : 3` of `v`"],
    ["mapped keys", "type ¦It<T> = { [K in keyof T]: 1 };", "the mapped keys"],
  ])("is said, for %s", (_, source, gap) => {
    for (const title of [guard, assertion])
      expectRefactoring(title, `export ${source}`, { contains: [`/** Does not check ${gap}. */`] });
  });

  it.each([
    ["a failed import", "import type { X } from 'gone';\nexport interface ¦It { x: X }", "does not resolve"],
    [
      "a key that is only declared",
      "declare const k: unique symbol;\nexport interface ¦It { [k]: 1 }",
      "only declared",
    ],
    ["a type that grows without end", "export interface ¦It<T> { v: T; next?: It<T[]> }", "more than 60 types"],
  ])("is refused, for %s", (_, source, refused) => {
    expectRefactoring(guard, source, { refused });
  });
});

describe("the code", () => {
  it("follows the file's style, and takes a free name", () => {
    expectRefactoring(guard, "export const isIt = 'taken'\nexport interface ¦It {\n\tkind: 'a'\n}\n", {
      contains: [
        "export function isValidIt(value: unknown): value is It {\n\treturn typeof value === 'object' &&",
        "'a'\n}",
      ],
    });
  });

  it("calls the guard that the project has", () => {
    const box = expectRefactoring(
      guard,
      `
      import type { Id } from "./id";
      export interface ¦It { id: Id }
      -- id.ts --
      export interface Id { text: string }
      export function isId(value: unknown): value is Id { return value instanceof Object; }`,
      { contains: ["isId(value.id)"] },
    );
    expect(box.read()).not.toContain("function isId");
  });

  it("of an assertion names the member that is wrong, and narrows", () => {
    const box = expectRefactoring(assertion, "export interface ¦It { id: string; tags: string[] }", {});
    const { check } = box.run(`
      import { assertIt } from "./a";
      export function check(value: unknown): string { assertIt(value); return value.id; }`);
    if (typeof check !== "function") throw new Error("No function was exported");
    expect(check({ id: "a", tags: [] })).toBe("a");
    expect(() => check({ id: "a", tags: [1] })).toThrow("Expected It.tags to be string[]");
    expect(() => check(null)).toThrow(TypeError);
  });
});

describe("beside other code", () => {
  it.each([
    [guard, "It", "isIt"],
    [guard, "It<T>", "isIt"],
    [assertion, "It", "assertIt"],
  ])("%s is not done twice for %s", (title, head, name) => {
    const box = expectRefactoring(title, `export interface ¦${head} { id: ${head === "It" ? "string" : "T"} }\n`, {});
    const again = box.actions().find((action) => action.title.startsWith(title));
    expect(again?.obstacle).toMatch(new RegExp(`^\`${name}\` \\(a.ts:\\d+\\) already checks`));
  });

  it("imports a key that the type names through a namespace", () => {
    const source =
      'import type * as Keys from "./keys";\nexport interface ¦It { [Keys.id]: string }\n-- keys.ts --\nexport const id = Symbol();\n';
    expectRefactoring(guard, source, { contains: ["id in value"] });
  });

  it("reaches the globals that the file hides", () => {
    const source = "export const [Array, TypeError] = [1, 2];\nexport interface ¦It { tags: string[] }\n";
    expectRefactoring(assertion, source, { contains: ["globalThis.Array.isArray(", "new globalThis.TypeError("] });
  });

  it("imports as a value a library's class that was imported as a type", () => {
    expectRefactoring(
      guard,
      `import type { Id } from "ids";\nexport interface ¦It { id: Id }\n-- node_modules/ids/index.d.ts --\nexport declare class Id { private bytes; }\n`,
      { contains: ["instanceof Id"] },
    );
  });
});
