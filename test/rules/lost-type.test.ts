import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "lost-type";
const fix = "Add a type parameter";

describe("reports a function", () => {
  it("whose elements come back out", () => {
    expectFindings(rule, "export function middle(items: any[]): any { return items[items.length >> 1]; } // finding", {
      message: "What `middle` takes in `items` comes back out as `any`, so callers lose its type.",
      fix,
      contains: ["middle<T>(items: T[]): T {"],
      proof: `
        import { middle } from "./a";
        export const n: number = middle([1, 2]);
        // @ts-expect-error the element type survives
        export const s: string = middle([1, 2]);`,
    });
  });

  it.each([
    ["unknown", "function f(x: unknown): unknown { String(x); return x; }", "f<T>(x: T): T"],
    ["an inferred result", "const f = (x: any) => x;", "f = <T>(x: T) => x"],
    ["a choice", "function f(a: any, b: any): any { return a ?? b; }", "f<T>(a: T, b: T): T"],
    ["an optional value", "function f(a: any | undefined, b: any): any { return a ?? b; }", "b: T): T"],
    ["a missing element", "function f(xs: any[]): any { return xs.pop(); }", "(xs: T[]): T | undefined"],
    ["null", "function f(xs: any[]): any { return xs.length ? xs[0] : null; }", "): T | null"],
    ["a bare return", "function f(xs: any[]): any { if (!xs.length) return; return xs[0]; }", "): T | undefined"],
    ["a loop", "function f(xs: any[]): any { for (const x of xs) if (x) return x; }", "): T | undefined"],
    ["a wrapper", "function f(x: unknown): { value: unknown } { return { value: x }; }", "{ value: T }"],
    ["a list", "function f(x: any, n: number): any[] { return [x, x].slice(n); }", "(x: T, n: number): T[]"],
    ["a filled list", "function f(x: any, n: number): any[] { return new Array(n).fill(x); }", "): T[]"],
    ["an endless loop", "function f(run: () => any): any { for (;;) try { return run(); } catch {} }", "() => T): T {"],
    ["a copy", "function f(x: any): any { return { ...x }; }", "f<T>(x: T): T"],
    ["flat", "function f(xs: any[][]): any[] { return xs.flat(); }", "(xs: T[][]): T[]"],
    ["a generator", "function* f(xs: any[]): Generator<any, void> { yield xs[0]; yield* xs; }", "Generator<T, void>"],
    [
      "a choice by reduce",
      "function f(xs: any[], by: (x: any) => number): any { return xs.reduce((a, b) => (by(a) > by(b) ? a : b)); }",
      "(xs: T[], by: (x: T) => number): T",
    ],
    ["a set", "function f(xs: any[]): any[] { return [...new Set(xs)]; }", "(xs: T[]): T[]"],
    ["a record", "function f(r: Record<string, any>, k: string): any { return r[k]; }", "Record<string, T>"],
    ["a promise", "async function f(p: Promise<any>): Promise<any> { return await p; }", "): Promise<T>"],
    ["a thunk", "function f(run: () => any): any { try { return run(); } finally {} }", "(run: () => T): T"],
    ["a rest parameter", "function f(...xs: any[]): any { return xs[0]; }", "f<T>(...xs: T[]): T"],
    ["another type parameter", "function f<T>(x: any, _: T[], y: T): any { y; return x; }", "f<T, U>(x: U,"],
    ["this", "function f(this: Date, x: any): any { return x; }", "f<T>(this: Date, x: T): T"],
    ["a method", "class A { static id(x: any): any { return x; } }", "id<T>(x: T): T"],
    [
      "an accumulator",
      "function f(xs: any[], n: number): any[][] { const out: any[][] = []; for (let i = 0; i < xs.length; i += n) out.push(xs.slice(i, i + n)); return out; }",
      "const out: T[][]",
    ],
    [
      "a callback that sees the elements",
      "function f(xs: unknown[], keep: (x: unknown) => boolean): unknown[] { return xs.filter(keep); }",
      "keep: (x: T) => boolean",
    ],
    [
      "a callback that is called",
      "function f(x: any, see: (x: any, n: any) => void): any { see(x, 1); return x; }",
      "see: (x: T, n: any) => void",
    ],
    [
      "groups",
      "function f(xs: any[], key: (x: any) => string): Record<string, any[]> { const out: Record<string, any[]> = {}; for (const x of xs) (out[key(x)] ??= []).push(x); return out; }",
      "key: (x: T) => string): Record<string, T[]>",
    ],
  ])("with %s", (_, source, fixed) => {
    expectFindings(rule, marked(`export ${source}`), { fix, contains: [fixed] });
  });

  it.each(["tsx", "mts"])("and writes a comma in .%s", (extension) => {
    const source = `-- a.${extension} --\nexport const same = (x: unknown): unknown => x; // finding`;
    expectFindings(rule, source, { fix, contains: ["<T,>(x: T): T"] });
  });

  it("and drops the casts that callers no longer need", () => {
    const box = expectFindings(
      rule,
      `
      export function head(items: unknown[]): unknown { return items[0]; } // finding
      -- b.ts --
      import { head } from "./a";
      export const a = (head(["a"]) as string).length;
      export const b = head([1, "a"]) as number;`,
      { fix },
    );
    expect(box.read("b.ts")).toContain('a = head(["a"]).length;\nexport const b = head([1, "a"]) as number;');
  });

  it("and keeps explicit type arguments valid", () => {
    expectFindings(
      rule,
      `
      export function tagged<K>(value: any, _tag: K, _all: K[]): any { return value; } // finding
      tagged<string>(1, "", []);`,
      { strict: true, fix, contains: ["tagged<K, T = any>(value: T,"] },
    );
  });

  it("and refuses where a caller counted on any", () => {
    expectFindings(
      rule,
      `
      export function same(value: any): any { return value; } // finding
      export const text: string = same(1);`,
      { fix, refused: "compiler error" },
    );
  });
});

describe("reports a container", () => {
  it("and leaves code that names it bare as it was", () => {
    expectFindings(
      rule,
      `
      export class Pile { // finding
        private items: unknown[] = [];
        put(item: unknown): void { this.items.push(item); }
        take(): unknown { return this.items.pop(); }
        has(item: unknown): boolean { return this.items.includes(item); }
        each(visit: (item: unknown) => void): void { this.items.forEach(visit); }
      }
      export const piles: Pile[] = [new Pile()];
      export class Heap extends Pile {}`,
      {
        message: "What goes into `Pile` through `put` comes out of `take` as `unknown`",
        fix,
        contains: ["class Pile<T = unknown>", "take(): T | undefined", "has(item: T)", "visit: (item: T) => void"],
        proof: `import { Pile } from "./a";\nexport const n: number | undefined = new Pile<number>().take();`,
      },
    );
  });

  it.each([
    ["a parameter property", "class A { constructor(private v: any) {} get(): any { return this.v; } }", "get(): T"],
    ["a private name", "class A { #v: any; set(v: any) { this.#v = v; } get(): any { return this.#v; } }", "#v: T"],
    [
      "accessors",
      "class A { private v: any = null; get x(): any { return this.v; } set x(v: any) { this.v = v; } }",
      "class A<T = any>",
    ],
    [
      "a map",
      "class A { private m = new Map<string, any>(); set(k: string, v: any) { this.m.set(k, v); } get(k: string): any { return this.m.get(k); } }",
      "new Map<string, T>()",
    ],
    [
      "a record",
      "class A { private r: { [k: string]: unknown } = {}; set(k: string, v: unknown) { this.r[k] = v; } get(k: string) { return this.r[k]; } }",
      "{ [k: string]: T }",
    ],
    [
      "a closure",
      "function queue() { const q: any[] = []; return { add(x: any) { q.push(x); }, next: () => q.shift() }; }",
      "queue<T = any>()",
    ],
  ])("with %s", (_, source, fixed) => {
    expectFindings(rule, marked(`export ${source}`), { fix, contains: [fixed] });
  });
});

describe("stays quiet", () => {
  it.each([
    ["a value that only goes in", "function f(x: unknown): string { return String(x); }"],
    ["a value that only comes out", "function f(text: string): unknown { return JSON.parse(text); }"],
    ["a member of the value", "function f(x: any): any { return x.id; }"],
    ["a dynamic member", "function f(x: any, key: string): any { return x[key]; }"],
    ["a changed value", "function f(x: any): any { return JSON.parse(JSON.stringify(x)); }"],
    ["another value on one path", "function f(x: unknown): unknown { return typeof x === 'string' ? x.trim() : x; }"],
    ["a reassigned parameter", "function f(x: any): any { if (!x) x = 0; return x; }"],
    ["a narrowed result", "function f(x: unknown) { if (typeof x !== 'string') throw new Error(); return x; }"],
    ["a typed result", "function f(x: any): string { return x; }"],
    ["a body that needs any", "function f(x: any): any { x.touch(); return x; }"],
    ["a value that is passed as a number", "function f(x: any): any { Math.abs(x); return x; }"],
    ["mapped elements", "function f(xs: any[]): any[] { return xs.map((x) => String(x)); }"],
    ["an empty object on one path", "function f(x: any): any { return x ?? {}; }"],
    ["an empty list as the default", "function f(x: unknown = []): unknown { return x; }"],
    ["a sum by reduce", "function f(xs: any[]): any { return xs.reduce((a, b) => a + b); }"],
    ["a generic", "function f<T>(xs: T[]): T { return xs[0]; }"],
    ["a shadowed name", "function f(x: any): any { { const x = 1; return x; } }"],
    ["a mixed call", "function f(a: any, b: any): any { return a ?? b; }\nf(1, 'a');"],
    ["mixed rest arguments", "function f(...xs: any[]): any { return xs[0]; }\nf(1, 'a');"],
    ["a callback", "const all = [1].map((x: any) => x);"],
    ["a function that is only passed", "const all = [1].map(same);\nfunction same(x: any) { return x; }"],
    ["a typed variable's value", "let on: (x: any, n: 1) => any = same;\nfunction same(x: any) { return x; }"],
    ["a default", "const pick = (f?: () => 1) => { return f ?? same; };\nfunction same(x: any) { return x; }"],
    ["a marker", "const variance = { _A: (_: any) => _ };"],
    ["overloads", "function f(x: string): string;\nexport function f(x: any): any { return x; }"],
    [
      "an interface's method",
      "interface P { run(x: any): any }\nexport class A implements P { run(x: any): any { return x; } }",
    ],
    [
      "a write-only store",
      "class A { private all: any[] = []; add(x: any) { this.all.push(x); } size() { return this.all.length; } }",
    ],
    [
      "a store with other values",
      "class A { private all: any[] = [0]; add(x: any) { this.all.push(x); } top(): any { return this.all[0]; } }",
    ],
    [
      "a store of mixed values",
      "class A { private all: any[] = []; add(x: any) { this.all.push(x); } top(): any { return this.all[0]; } }\nconst a = new A(); a.add(1); a.add('');",
    ],
    [
      "a store that others fill",
      "class A { all: any[] = []; add(x: any) { this.all.push(x); } top(): any { return this.all[0]; } }\nnew A().all.push(1);",
    ],
    [
      "a static store",
      "class A { static all: any[] = []; static add(x: any) { this.all.push(x); } static top(): any { return this.all[0]; } }",
    ],
    [
      "a module's store",
      "const all: any[] = [];\nexport function add(x: any) { all.push(x); }\nexport function top(): any { return all[0]; }",
    ],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export ${source}`);
  });
});

it("leaves test files to strict", () => {
  const source = "-- a.test.ts --\nexport function same(value: any): any { return value; }";
  expectFindings(rule, source);
  expectFindings(rule, `${source} // finding`, { strict: true });
});
