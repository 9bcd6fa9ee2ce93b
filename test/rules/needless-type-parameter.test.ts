import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "needless-type-parameter";
const fix = "Re";

describe("reports", () => {
  it("a parameter that is used once", () => {
    expectFindings(
      rule,
      `
      export function width<T extends { length: number }>(text: T): number { return text.length; } // finding
      width("abc");`,
      {
        message: "`T` appears once in the signature, so it relates nothing: `{ length: number }` says the same.",
        fix,
        contains: ["function width(text: { length: number }): number"],
      },
    );
  });

  it.each([
    ["no use", "function f<T>(n: number) { return n; }", "function f(n: number)"],
    ["no constraint", "function f<T>(x: T): string { return String(x); }", "f(x: unknown): string"],
    ["extends any", "function f<T extends any>(x: T): string { return String(x); }", "f(x: unknown)"],
    ["a list", "const f = <T>(xs: readonly T[]) => xs.length;", "f = (xs: readonly unknown[])"],
    ["a union in a list", "function f<T extends string | number>(xs: T[]) { xs.join(); }", "(string | number)[]"],
    [
      "a leading bar",
      "function f<T extends\n  | string\n  | number>(xs: T[]) { xs.join(); }",
      "(| string\n  | number)[]",
    ],
    ["a function in a union", "function f<T extends () => void>(x: T | null) { x?.(); }", "(() => void) | null"],
    ["keyof in a list", "function f<K extends keyof Date>(keys: K[]) { keys.join(); }", "(keyof Date)[]"],
    ["an optional value", "function f<T>(x: T | undefined) { String(x); }", "f(x: unknown)"],
    ["a key", "function f<T, K extends keyof T>(x: T, key: K) { String(x[key]); }", "f<T>(x: T, key: keyof T)"],
    [
      "a callback's result",
      "function f<T, R>(x: T, visit: (x: T) => R) { visit(x); }",
      "f<T>(x: T, visit: (x: T) => unknown)",
    ],
    ["a default", "function f<T extends Date = Date>(x: T) { x.getTime(); }", "f(x: Date)"],
    ["const", "function f<const T extends string>(x: T) { x.trim(); }", "f(x: string)"],
    ["this", "function f<T extends Date>(this: T) { this.getTime(); }", "f(this: Date)"],
    ["a rest parameter", "function f<A extends unknown[]>(...all: A) { return all.join(); }", "f(...all: unknown[])"],
    ["a use in the body", "function f<T extends Date>(x: T) { const y: T = x; y.getTime(); }", "const y: Date"],
    ["a method", "class A { m<T extends Date>(x: T) { x.getTime(); } }", "m(x: Date)"],
    ["a method of an interface", "interface A { log<T>(x: T): void }", "log(x: unknown): void"],
    [
      "a literal that fits",
      "function f<T extends { id: string }>(x: T) { x.id; }\nf({ id: '' });",
      "f(x: { id: string })",
    ],
    ["a comment", "function f<T>(/* any */ x: T) { String(x); }", "f(/* any */ x: unknown)"],
  ])("with %s", (_, source, fixed) => {
    expectFindings(rule, marked(`export ${source}`), { fix, contains: [fixed] });
  });

  it.each(["tsx", "mts"])("keeps an arrow parsing in .%s", (extension) => {
    const source = `-- a.${extension} --\nexport const first = <A, B>(a: A, _b: B): A => a; // finding`;
    expectFindings(rule, source, { fix, contains: ["<A,>(a: A, _b: unknown)"] });
  });

  it("mends explicit type arguments, under a renamed import too", () => {
    const box = expectFindings(
      rule,
      `
      export function pick<A, B>(a: A, b: B): A { String(b); return a; } // finding
      pick<string, number>("", 1);
      -- b.ts --
      import { pick as choose } from "./a";
      export const n = choose<number, string>(1, "");
      export const fixed = choose<Date, Date>;`,
      { fix, contains: ['pick<string>("", 1)'] },
    );
    expect(box.read("b.ts")).toContain('choose<number>(1, "");\nexport const fixed = choose<Date>;');
  });

  it("removes the parameter's documentation", () => {
    expectFindings(
      rule,
      `
      /**
       * Logs.
       * @template T what is logged
       */
      export function log<T>(x: T): void { String(x); } // finding`,
      { fix, contains: [" * Logs.\n */"] },
    );
  });

  it("moves the assertion of a result to the callers", () => {
    expectFindings(
      rule,
      `
      export function read<T>(text: string): T { return JSON.parse(text) as T; } // finding
      export const a = read<Date[]>("").length;
      export const b: string = read("");
      read("");`,
      {
        message: "each caller gets whatever type it asks for",
        fix,
        contains: [
          "read(text: string): unknown { return JSON.parse(text); }",
          '(read("") as Date[]).length',
          'b: string = read("") as string;\nread("");',
        ],
      },
    );
  });

  it("a result that has a default, under strict alone", () => {
    const source = "export function read<T = unknown>(text: string): T { return JSON.parse(text); }";
    expectFindings(rule, source);
    expectFindings(rule, marked(source), { strict: true, fix, contains: ["read(text: string): unknown"] });
  });

  it("adds no assertion where the constraint gives the same type", () => {
    expectFindings(
      rule,
      `
      export function make<C extends new () => any, R extends InstanceType<C>>(type: C): R { return new type(); } // finding
      export const date = make(Date);`,
      { fix, contains: ["): InstanceType<C>", "date = make(Date);"] },
    );
  });

  it("moves the assertion of a promised result", () => {
    expectFindings(
      rule,
      `
      export async function get<T>(url: string): Promise<T> { return JSON.parse(url); } // finding
      export const size = async () => (await get<string[]>("")).length;
      export const later = get<Date>("").then((date) => date.getTime());`,
      { fix, contains: ['(await get("") as string[]).length', '(get("") as Promise<Date>).then'] },
    );
  });

  it("drops an import that only a type argument used", () => {
    expectFindings(
      rule,
      `
      export function count<T>(items: T[]): number { return items.length; } // finding
      -- b.ts --
      import { count } from "./a";
      import type { Row } from "./row";
      export const none = count<Row>([]);
      -- row.ts --
      export interface Row { id: number }`,
      { fix, options: { noUnusedLocals: true } },
    );
  });

  it("says that a public signature changes", () => {
    const box = expectFindings(
      rule,
      `
      -- package.json --
      { "name": "lib", "exports": "./a.ts" }
      -- a.ts --
      export function count<T>(items: T[]): number { return items.length; } // finding`,
    );
    expect(box.actions(box.findings[0]).find(({ title }) => title.startsWith("Replace"))?.title).toMatch(/public/i);
  });
});

describe("stays quiet", () => {
  it.each([
    ["a parameter and a result", "function f<T>(x: T): T { return x; }"],
    ["two parameters", "function f<T>(a: T, b: T) { return a === b; }"],
    ["an inferred result", "function f<T>(value: T) { return { value }; }"],
    ["an inferred result of a closure", "const f = <T>(value: T) => () => value;"],
    ["an inferred member type", "function f<T extends { id: unknown }>(x: T) { return x.id as T['id']; }"],
    ["an inferred class", "function f<T>(x: T) { return new (class { x = x; })(); }"],
    ["a mixin", "function f<T extends new (...a: any[]) => object>(B: T) { return class extends B {}; }"],
    ["another constraint", "function f<T, K extends keyof T>(x: T, a: K, b: K) { return [x[a], x[b]]; }"],
    ["its own constraint", "function f<T extends { eq(o: T): boolean }>(x: T) { return x.eq(x); }"],
    ["a predicate", "function f<T>(x: T | null): x is T { return x !== null; }"],
    ["typeof", "function f<T>(x: T): typeof x { return x; }"],
    ["a caller's extra properties", "function f<T extends { id: string }>(x: T) { x.id; }\nf({ id: '', more: 1 });"],
    ["extra properties in a list", "function f<T extends { id: string }>(x: T[]) { x; }\nf([{ id: '', more: 1 }]);"],
    ["nested extra properties", "function f<T extends { a: { b: 1 } }>(x: T) { x; }\nf({ a: { b: 1, c: 2 } });"],
    ["an invariant type", "interface Cell<V> { set: (v: V) => V }\nexport function f<T>(c: Cell<T>) { c; }"],
    ["a mapped type", "function f<K extends string>(x: Record<K, number>) { x; }"],
    ["a made-up result", "function f<T>(): T { const made = {} as T; return made; }"],
    [
      "a promise that only rejects",
      "function f<T>(): Promise<T> { const d = Promise.withResolvers<T>(); d.reject(); return d.promise; }",
    ],
    [
      "keys in the body",
      "function f<T extends object>(x: T) { for (const k of Object.keys(x)) String(x[k as keyof T]); }",
    ],
    ["an empty collection", "function f<T>(): T[] { return []; }"],
    ["a result that never comes", "function f<T>(): T { throw new Error(); }"],
    ["a list that is rearranged", "function f<T>(xs: T[]) { [xs[0], xs[1]] = [xs[1], xs[0]]; }"],
    ["a list that is added to", "function f<T>(xs: T[]) { xs.push(xs[0]); }"],
    ["a test of types", "function same<T>(_: T) {}\nsame<string>('');"],
    ["one that keeps a place", "function f<A, _B, C>(a: A, c: C): [A, C] { return [a, c]; }"],
    ["a class", "class A<T> { take(x: T) { String(x); } }"],
    ["overloads", "function f<T>(x: T): void;\nexport function f<T>(x: T, n?: number) { String([x, n]); }"],
    ["a typed variable", "const f: <T>(x: T, y: T) => void = <T>(x: T) => void x;"],
    ["an override", "class A { m<T>(x: T, y: T) { x === y; } }\nexport class B extends A { m<T>(x: T) { x; } }"],
    [
      "a function that is only stored",
      "const marks = { of: coerce };\nfunction coerce<A, B>(a: A): B { return a as never; }",
    ],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export ${source}`);
  });

  it.each([
    ["a renamed import", "export function", "{ tag as mark }"],
    ["a default export", "export default function", "mark"],
  ])("on extra properties that come through %s", (_, keywords, bindings) => {
    expectFindings(
      rule,
      `
      ${keywords} tag<T extends { id: string }>(value: T): string { return value.id; }
      -- b.ts --
      import ${bindings} from "./a";
      mark({ id: "a", extra: true });`,
    );
  });
});

const helpers = ["a", "b", "c", "d", "e"]
  .map((name) => `export const ${name} = <T,>(items: T[]): T[] => items;`)
  .join("\n");
const emitter = ["on", "off", "once"]
  .map((name) => `${name}<K extends keyof Events>(key: K, value: Events[K]): void;`)
  .join(" ");

it.each([
  ["a key selector", "export function distinct<K>(keyOf: (row: string) => K) { void keyOf; } // finding"],
  [
    "an element among generic helpers",
    `export const size = <T,>(items: T[]): number => items.length; // finding\n${helpers}`,
  ],
  [
    "a member like its siblings",
    `interface Events { a: 1 }\nexport interface Bus { ${emitter}\ncount<K extends keyof Events>(key: K): number } // finding`,
  ],
  ["a place in a tuple", "export const left = <L, R>(pair: [L, R]): L => pair[0]; // finding"],
  ["a test", "-- a.test.ts --\nexport const log = <T,>(value: T): void => void value; // finding"],
  ["a bounded result", "export function stamp<T extends Date>(): T { return new Date() as T; } // finding"],
  [
    "a result that many callers choose",
    `function read<T>(text: string): T { return JSON.parse(text); } // finding
export const all = [read<1>("1"), read<2>("2"), read<3>("3"), read<4>("4")];`,
  ],
])("leaves %s to strict", (_, source) => {
  expectFindings(rule, source.replace(" // finding", ""));
  expectFindings(rule, source, { strict: true });
});

it("reports a bare one among generic helpers", () => {
  expectFindings(rule, `export const log = <T,>(value: T): void => void value; // finding\n${helpers}`);
});

it("stays quiet where a caller has its literal checked", () => {
  const source = "function send<T>(value: T): void { void value; }\nsend<{ id: string }>({ id: 'a' });\nexport {};";
  expectFindings(rule, source, { strict: true });
});

it.each([
  ["read<string[]>().pop()", "\n;(read() as string[]).pop()"],
  ["if (names) read<string[]>().pop()", "if (names) (read() as string[]).pop()"],
  ["read<typeof box>().read<string[]>().pop()", "\n;(read() as typeof box).read<string[]>().pop()"],
])("keeps an opening bracket from joining the line above in %s", (call, after) => {
  const source = `export function read<T>(): T { return JSON.parse("") as T } // finding\nexport const box = { read: <T>(or?: T) => or! }\nexport const names = [""]\n${call}\n`;
  expectFindings(rule, source, { fix, contains: [after] });
});
