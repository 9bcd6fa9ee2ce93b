import { describe, expect, it } from "vitest";
import { expectFindings, expectRefactoring } from "../support/expectations.ts";

const rule = "missing-constraint";
const fix = "Constrain";

describe("needs that the compiler reports", () => {
  it("takes member types from their uses", () => {
    expectFindings(
      rule,
      `
      export function tallest<T>(towers: T[], say: (text: string) => void): T { // finding
        let best = towers[0];
        for (const tower of towers) {
          const height: number = tower.height;
          if (height > 10) best = tower;
          say(tower.title());
        }
        return best;
      }`,
      {
        errors: true,
        message: "`tallest` needs `T` to be `{ height: number; title(): string }`, but `T` has no constraint.",
        fix,
        contains: ["<T extends { height: number; title(): string }>"],
        proof: `
          import { tallest } from "./a";
          export const city: string = tallest([{ height: 1, title: () => "", city: "" }], () => {}).city;
          // @ts-expect-error a height is a number
          tallest([{ height: "1", title: () => "" }], () => {});`,
      },
    );
  });

  it.each([
    ["a write", "function f<T>(x: T) { x.count = 1; }", "T extends { count: number }"],
    ["an increment", "function f<T>(x: T) { x.hits++; }", "T extends { hits: number }"],
    ["arguments", "function f<T>(x: T, to: string) { x.send(to, 1); }", "{ send(to: string, value2: number): void }"],
    ["calls of two lengths", "function f<T>(x: T, n: number) { x.go(); x.go(n); }", "{ go(n?: number): void }"],
    ["nested members", "function f<T>(x: T): string { return x.home.city; }", "{ home: { city: string } }"],
    ["a variable", "function f<T>(x: T) { const h = x.home; return h.zip * 2; }", "{ home: { zip: number } }"],
    ["a quoted member", "function f<T>(x: T): string { return x['data-id']; }", "{ 'data-id': string }"],
    ["a string's method", "function f<T>(x: T) { return x.name.toUpperCase(); }", "{ name: string }"],
    ["a length", "function f<T>(x: T) { return x.length; }", "{ length: number }"],
    ["an optional value", "function f<T>(x?: T): number | undefined { return x?.age; }", "{ age: number | undefined }"],
    ["destructuring", "function f<T>(x: T) { const { a, b: { c } } = x; a * c; }", "{ a: number; b: { c: number } }"],
    ["a destructured parameter", "function f<T>({ id }: T): string { return id; }", "{ id: string }"],
    ["iteration", "function f<T>(xs: T) { for (const x of xs) Math.abs(x); }", "T extends Iterable<number>"],
    ["a spread", "function f<T>(xs: T): string[] { return [...xs]; }", "T extends Iterable<string>"],
    ["for await", "async function f<T>(xs: T) { for await (const x of xs) Math.abs(x); }", "AsyncIterable<number>"],
    ["a typed callback", "function f<T>(x: T) { x.rows.map((r: Date) => r); }", "{ rows: readonly Date[] }"],
    ["a callback", "function f<T>(x: T) { x.rows.forEach((r) => r.n * 2); }", "{ rows: readonly { n: number }[] }"],
    ["the result of map", "function f<T>(xs: T[]): string[] { return xs.map((x) => x.id); }", "{ id: string }"],
    ["await", "async function f<T>(x: T) { return (await x).size * 2; }", "PromiseLike<{ size: number }>"],
    ["a promise", "async function f<T>(x: T) { const s: string = await x.get(); }", "{ get(): PromiseLike<string> }"],
    ["new", "function f<T>(C: T, n: number): Date { return new C(n); }", "T extends new (n: number) => Date"],
    ["a call", "function f<T>(run: T): string { return run(1); }", "T extends (value: number) => string"],
    ["a mixin", "function f<T>(Base: T) { return class extends Base {}; }", "new (...args: any[]) => object"],
    ["a key of another", "function f<T, K>(x: T, key: K) { return x[key]; }", "K extends keyof T"],
    ["an indexed type", "type At<T, K> = T[K];", "K extends keyof T"],
    ["a member in a type", "type Id<T> = T['id'];", "T extends { id: unknown }"],
    ["a record key", "type Table<K> = Record<K, number>;", "K extends PropertyKey"],
    ["a mapped key", "type Flags<K> = { [P in K]: boolean };", "K extends PropertyKey"],
    ["a computed key", "function f<K>(key: K) { return { [key]: 1 }; }", "K extends PropertyKey"],
    ["arithmetic", "function f<T>(a: T, b: T) { return a * b; }", "T extends number"],
    ["a sum and its callers", "function f<T>(a: T, b: T) { return a + b; }\nf('a', 'b');", "T extends string"],
    ["in", "function f<T>(x: T) { return 'id' in x; }", "T extends object"],
    ["a rest parameter", "function f<A>(...args: A) { return args; }", "A extends readonly unknown[]"],
    ["a returned value", "function f<T>(x: T): Date { return x; }", "T extends Date"],
    ["an argument", "function f<T>(x: T) { return Object.keys(x); }", "T extends object"],
    ["another type parameter", "function f<A, B>(a: A): B { return a; }", "<A extends B, B>"],
    ["a predicate", "type Test<A, B> = (a: A) => a is B;", "<A, B extends A>"],
    ["itself", "function f<T>(a: T, b: T) { return a.compare(b) > 0; }", "T extends { compare(b: T): number }"],
    ["a linked list", "function f<T>(n: T): number { return n.next ? f(n.next) + 1 : 0; }", "T extends { next?: T }"],
    ["a tree", "function f<T>(n: T): T[] { return [n, ...n.kids.flatMap(f)]; }", "{ kids: readonly T[] }"],
    ["a walk", "function f<T>(n: T) { for (const kid of n.kids) f(kid); }", "{ kids: Iterable<T> }"],
    ["a named callback", "function f<T>(x: T) { return x.all.map(Math.abs); }", "{ all: readonly number[] }"],
    ["a keyed operand", "function f<T, K extends keyof T>(x: T, k: K) { return x[k] * 2; }", "Record<K, number>"],
    ["a keyed member", "function f<T, K extends keyof T>(x: T, k: K) { x[k].trim(); }", "Record<K, string>"],
    [
      "a keyed key",
      "function f<T, K extends keyof T>(x: T, k: K, r: Record<string, T>) { r[x[k]] = x; }",
      "T extends Record<K, string>",
    ],
    [
      "a sum by key",
      "function f<T, K>(x: T, k: K) { return 1 + x[k]; }",
      "<T extends Record<K, number>, K extends keyof T>",
    ],
    ["a write by key", "function f<T, K, V>(x: T, k: K, v: V) { x[k] = v; }", "<T, K extends keyof T, V extends T[K]>"],
    ["optional chains", "function f<T>(x: T) { return x.a?.b ?? 0; }", "{ a?: { b?: number } }"],
    ["a default in a pattern", "function f<T>({ n = 1 }: T) { return n; }", "{ n?: number }"],
    ["a member that is filled in", "function f<T>(x: T) { x.hits ??= 0; }", "{ hits?: number }"],
    ["a missing argument", "function f<T>(x: T) { x.send(x.id); }", "send(id: unknown): void"],
    ["a member beside {}", "function f<T>(x: T) { Object.entries(x); x.n++; }", "T extends { n: number }>"],
    ["a date", "function f<T>(x: T) { return x.at < new Date(); }", "{ at: Date }"],
    ["data with a method's name", "function f<T>(x: T) { return x.bold ? 1 : 0; }", "T extends { bold: unknown }"],
    ["a search", "function f<T>(x: T) { return x.tags.includes('a'); }", "{ tags: string | readonly unknown[] }"],
    ["a method of all objects", "function f<T>(x: T) { return x.toString(); }", "{ toString(): string }"],
    ["using", "function f<T>(x: T) { using held = x; }", "T extends Disposable"],
    ["another's any", "type All<T> = Of<T>;\ntype Of<L extends any[]> = L;", "All<T extends unknown[]>"],
    ["a library's any", "type Result<F> = ReturnType<F>;", "F extends (...args: never[]) => unknown"],
    ["a class", "class Bag<T> { all: T[] = []; n() { this.all[0].id * 2; } }", "Bag<T extends { id: number }>"],
    ["a method", "class A { m<T>(x: T): string { return x.id; } }", "m<T extends { id: string }>"],
    ["an interface", "interface Pool<T> { held: WeakSet<T> }", "Pool<T extends WeakKey>"],
    ["const and a default", "const f = <const T = 'a',>(x: T): string => x;", "<const T extends string = 'a',>"],
    ["this", "function f<T>(this: T): string { return this.id; }", "<T extends { id: string }>(this: T)"],
  ])("infers from %s", (_, source, constraint) => {
    const marked = `export ${source.replace(/$/m, " // finding")}`;
    expectFindings(rule, marked, { errors: true, fix, contains: [constraint] });
  });

  it("imports another generic's constraint, once for two errors", () => {
    expectFindings(
      rule,
      `
      import { save } from "./disk";
      export function saveBoth<T>(one: T, two: T): T[] { // finding
        return [save(one), save(two)];
      }
      -- disk.ts --
      export interface Filed { path: string }
      export function save<F extends Filed>(file: F): F { return file; }`,
      { errors: true, fix, contains: ["saveBoth<T extends Filed>"] },
    );
  });

  it("names a constraint from a namespace, with this generic's own arguments", () => {
    expectFindings(
      rule,
      `
      import type { Sorted } from "./order";
      export type Ranking<R> = Sorted<R>; // finding
      -- order.ts --
      export namespace Order { export interface Comparable<T> { compare(other: T): number } }
      export interface Sorted<T extends Order.Comparable<T>> { items: T[] }`,
      { errors: true, fix, contains: ["<R extends Order.Comparable<R>>"] },
    );
  });
});

describe("the constraint that is written", () => {
  it.each([
    ["a literal", "{ id: number }", "{ id: number; label: string }"],
    ["a name", "Date", "Date & { label: string }"],
    ["a function type", "() => void", "(() => void) & { label: string }"],
    ["a union", "Date | RegExp", "(Date | RegExp) & { label: string }"],
  ])("extends %s", (_, present, extended) => {
    expectFindings(rule, `export function f<T extends ${present}>(x: T): string { return x.label; } // finding`, {
      errors: true,
      fix,
      contains: [`<T extends ${extended}>`],
    });
  });

  it("prefers an interface with just those members", () => {
    expectFindings(
      rule,
      `
      export interface Person { name: string; age: number }
      export interface Named { name: string }
      export function greet<T>(x: T): string { return x.name; } // finding`,
      { errors: true, fix, contains: ["<T extends Named>"] },
    );
  });

  it("passes over an interface whose member has another type", () => {
    expectFindings(
      rule,
      `
      export interface Numbered { id: number }
      export function key<T>(x: T): string { return x.id; } // finding`,
      { errors: true, fix, contains: ["<T extends { id: string }>"] },
    );
  });

  it("finds a self-referring interface", () => {
    expectFindings(
      rule,
      `
      export interface Comparable<Other> { compareTo(other: Other): number }
      export function max<T>(a: T, b: T): T { return a.compareTo(b) > 0 ? a : b; } // finding`,
      { errors: true, fix, contains: ["<T extends Comparable<T>>"] },
    );
  });

  it("replaces a constraint with the interface that adds what is missing", () => {
    expectFindings(
      rule,
      `
      export interface Named { name: string }
      export interface Pet extends Named { legs: number }
      export function legs<T extends Named>(x: T): number { return x.legs; } // finding`,
      { errors: true, fix, contains: ["<T extends Pet>"] },
    );
  });

  it("goes on the overloads too", () => {
    const box = expectFindings(
      rule,
      `
      export function id<T>(x: T): number;
      export function id<T>(x: T, base: number): number;
      export function id<T>(x: T, base = 0): number { return base + x.id; } // finding`,
      { errors: true, fix },
    );
    expect(box.read().match(/<T extends \{ id: number \}>/g)).toHaveLength(3);
  });

  it("goes on the generics that pass their own type parameter in", () => {
    const box = expectFindings(
      rule,
      `
      export function idOf<T>(x: T): number { return (x as any).id; } // finding
      -- b.ts --
      import { idOf as read } from "./a";
      export function ids<Row>(rows: Row[]): number[] { return rows.map((row) => read(row)); }`,
      { fix },
    );
    expect(box.read("b.ts")).toContain("<Row extends { id: number }>");
  });

  it("keeps the comma of an arrow in a .tsx file", () => {
    const source = "-- a.tsx --\nexport const id = <T,>(x: T): number => x.id; // finding";
    expectFindings(rule, source, { errors: true, fix, contains: ["<T extends { id: number },>"] });
  });
});

describe("needs that a cast hides", () => {
  it("removes the cast, and takes the member's type from callers", () => {
    expectFindings(
      rule,
      `
      export function codes<T>(rows: T[]) { // finding
        return rows.map((row) => (row as any).code);
      }
      codes([{ code: "a", size: 1 }]);`,
      { message: "`as any` hides that", fix, contains: ["<T extends { code: string }>", "(row) => row.code)"] },
    );
  });

  it.each([
    ["a comparison", "function f<T>(x: T) { (x as any).id === 1; }", "{ id: number }>(x: T) { x.id === 1; }"],
    ["an angle-bracket cast", "function f<T>(x: T): string { return(<any>x).id; }", "return x.id;"],
    ["a key", "function f<T, K>(x: T, k: K) { (x as any)[k]; }", "<T, K extends keyof T>(x: T, k: K) { x[k]; }"],
    [
      "an argument",
      "function f<T>(x: T) { return g(x as any); }\nfunction g<D extends Date>(d: D) { return d.getTime(); }",
      "<T extends Date>(x: T) { return g(x); }",
    ],
    [
      "a test that all callers pass",
      "function f<T>(x: T) { if ((x as any).on) return; }\nf({ on: true });",
      "{ on: boolean }",
    ],
    [
      "a member that a caller has as optional",
      "function f<T>(x: T) { return (x as any).tag; }\ndeclare const t: { tag?: string };\nf(t);",
      "{ tag?: string }",
    ],
  ])("infers from %s", (_, source, result) => {
    expectFindings(rule, `export ${source.replace(/$/m, " // finding")}`, { fix, contains: [result] });
  });
});

describe("callers that conflict with the body", () => {
  it.each([
    ["lacks the member", "f({ name: 'a' });", "the caller at a.ts:2 passes `{ name: string; }`, which has no `id`"],
    ["has another type", "f({ id: 'a' });", "whose `id` is `string`, not `number`"],
    ["gives a type argument", "f<Date>(new Date());", "passes `Date`, which has no `id`"],
  ])("names one that %s, and offers no fix", (_, call, message) => {
    const source = `export function f<T>(x: T): number { return (x as any).id; } // finding\n${call}`;
    const { findings } = expectFindings(rule, source, { message });
    expect(findings[0]!.fixes).toEqual([]);
    expect(findings[0]!.evidence[0]!.range.start.line).toBe(1);
  });

  it("counts the default", () => {
    expectFindings(rule, "export class A<T = string> { m(x: T): number { return x.id; } } // finding", {
      errors: true,
      message: "its default is `string`, which has no `id`",
    });
  });
});

describe("stays quiet", () => {
  it.each([
    ["an opaque value", "function f<T>(x: T): T[] { return [x]; }"],
    ["a constraint that is enough", "function f<T extends { id: number }>(x: T) { return x.id; }"],
    ["a narrowed value", "function f<T>(x: T) { return typeof x === 'string' ? x.length : 0; }"],
    ["a conditional type", "type Keys<K> = K extends string ? Record<K, 1> : never;"],
    ["a test of a method", "function f<T>(x: T) { if (typeof (x as any).end === 'function') (x as any).end(); }"],
    ["a test for truth", "function f<T>(x: T) { return (x as any).id ? 1 : 0; }"],
    ["a test that a caller fails", "function f<T>(x: T) { return (x as any).id ? 1 : 0; }\nf({ id: 1 });\nf(2);"],
    ["an optional chain", "function f<T>(x: T) { return (x as any)?.id; }"],
    ["an optional call", "function f<T>(x: T) { (x as any).close?.(); }"],
    ["a fallback", "function f<T>(x: T) { return (x as any).id ?? 0; }"],
    ["a comparison with undefined", "function f<T>(x: T) { return (x as any).id !== undefined; }"],
    ["a destructuring default", "function f<T>(x: T) { const { id = 0 } = x as any; return id; }"],
    ["a cast after a guard", "function f<T>(x: T, has: (x: T) => boolean) { if (has(x)) return (x as any).id; }"],
    ["a cast after in", "function f<T extends object>(x: T) { return 'id' in x ? (x as any).name : 0; }"],
    ["a variable that is tested", "function f<T>(x: T) { const y = x as any; return y.ok ? y.id : 0; }"],
    ["a variable that is passed on", "function f<T>(x: T): Date { const y = x as any; y.id++; return y; }"],
    ["a cast in a try", "function f<T>(x: T) { try { return (x as any).id(); } catch { return 0; } }"],
    ["a member that is added", "function f<T>(x: T) { (x as any).seen = true; return x; }"],
    ["a member that is deleted", "function f<T>(x: T) { delete (x as any).id; }"],
    ["a cast round readonly", "function f<T extends { readonly id: number }>(x: T) { (x as any).id++; }"],
    ["a cast round private", "class A { private n = 1; m<T extends A>(x: T) { return this.n + (x as any).n; } }"],
    ["a member of every object", "function f<T extends {}>(x: T) { return (x as any).toString(); }"],
    ["a dynamic key", "function f<T>(x: T, key: string) { return (x as any)[key]; }"],
    ["a cast that converts", "function f<T, U>(x: T): U { return x as any; }"],
    ["a cast to what takes anything", "function f<T>(x: T) { return JSON.stringify(x as any); }"],
    ["a cast of another value", "function f<T>(x: T, y: object) { return [x, (y as any).id]; }"],
    ["a cast of a list", "function f<T>(xs: T[]) { return (xs as any).id; }"],
    ["a suppressed error", "function f<T>(x: T) {\n  // @ts-expect-error\n  return x.id;\n}"],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export ${source}`);
  });

  it.each([
    ["a value that is made up", "function f<T>(): T { return 5; }"],
    ["a misspelt member", "function f<T extends { title: string }>(x: T) { return x.titel; }"],
    ["a member of a string", "function f<T extends string>(x: T) { return x.weight; }"],
    ["a string used as a number", "function f<T extends string>(x: T): number { return x; }"],
    ["two needs that exclude each other", "function f<T>(x: T): string { Math.abs(x); return x; }"],
    ["a circle", "function f<A, B extends A>(a: A): B { return a; }"],
    ["a type parameter that is out of reach", "class A<T> { m<U>(x: T): U { return x; } }"],
    ["a value that may be undefined", "function f<T extends { id: 1 }>(x?: T) { return x.id; }"],
    ["something else", "function f<T>(x: T, n: number) { return [x, n.id]; }"],
    ["a list that is not its element", "function f<T>(xs: T[]) { return xs.id; }"],
    ["a caller's mistake", "function f<T extends Date>(x: T) { return x; }\nf(1);"],
    ["half-typed code", "function f<T>(x: T) { return x. }"],
  ])("on the error of %s", (_, source) => {
    expectFindings(rule, `export ${source}`, { errors: true });
  });
});

it("finds each kind of need in a project so large that only a shortlist is compiled", () => {
  const sources = [
    "function f<T>(x: T) { return x.id; }",
    "function f<T>(xs: T[]) { return xs.map((x) => x.id); }",
    "function f<T>(x: T): Date { return x; }",
    "function f<T, K extends keyof T>(x: T, k: K) { return x[k] * 2; }",
    "type At<T, K> = T[K];",
    "type Table<K> = Record<K, 1>;",
    "type Loud<S> = Uppercase<S>;",
    "type Some<T, K> = Pick<T, K>;",
    "interface Pool<T> { held: WeakSet<T> }",
    "interface Shelf<T> { top: Box<T> }\ninterface Box<T extends Date> { value: T }",
    "namespace B { export type Of<T> = Box<T>; type Box<T extends 1> = T; }\ntype Box<T> = T;\nexport type Of<T> = Box<T>;",
  ];
  const files = sources.map((source, index) => `-- f${index}.ts --\nexport ${source.replace(/$/m, " // finding")}\n`);
  expectFindings(rule, `export type Large<T> = T; // ${"x".repeat(100_000)}\n${files.join("")}`, { errors: true });
});

it("follows a cast through a variable", () => {
  expectFindings(rule, "export function f<T>(x: T) { const y = x as any; return y.id * 2; } // finding", {
    fix,
    contains: ["f<T extends { id: number }>(x: T) { const y = x;"],
  });
});

it("asks nothing more of a record of any", () => {
  const source = `declare function save(row: Readonly<Record<string, any>>): void;
export function copy<T>(row: T, key: string, to: Record<string, string>) { // finding
  save(row);
  to[key] = row[key];
}`;
  expectFindings(rule, source, { errors: true, message: "to be `Readonly<Record<string, any>>`, but" });
});

describe("the fix", () => {
  it.each([
    ["a member", "return value.¦size;"],
    ["a result", "¦return value;"],
    ["a variable", "const ¦size: number = value; return size;"],
    ["a cast", "return (value as ¦any).size;"],
  ])("is offered at the fault in %s", (_, body) => {
    expectRefactoring(fix, `export function sizeOf<T>(value: T): number {\n  ${body}\n}`, {
      contains: ["<T extends "],
    });
  });

  it.each([
    ["<T extends { id: string }>", "<T extends { id: string; name: string }>"],
    ["<T>", "<T extends { id: string; name: string }>"],
  ])("imports no record that only happens to fit %s", (before, after) => {
    expectFindings(
      rule,
      `export function label${before}(row: T) { return row.id.trim() + row.name.trim(); } // finding\n-- b.ts --\nexport interface User { id: string; name: string }`,
      { errors: true, fix, contains: [after] },
    );
  });

  it.each([
    ["boot({ engine: new (class { rpm = 0; })() });"],
    ["const Motor = class { rpm = 0; }; boot({ engine: new Motor() });"],
    ["export function start() { class Motor { rpm = 0; } boot({ engine: [new Motor()] }); }"],
  ])("does without a class that has no name in scope: %s", (caller) => {
    expectFindings(rule, `export function boot<T>(kit: T) { return kit.engine; } // finding\n${caller}`, {
      errors: true,
      message: "`{ engine: unknown }`",
      fix,
      contains: ["<T extends { engine: unknown }>"],
    });
  });
});
