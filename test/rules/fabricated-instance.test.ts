import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "fabricated-instance";
const types = "\nexport class Cat { lives = 9; purr() {} }\nexport interface Toy { name: string }\n";

describe("reports", () => {
  it("an empty object that is returned as a type parameter", () => {
    expectFindings(
      rule,
      `
      export function blank<T extends { reset(): void }>(): T {
        return {} as T; // finding
      }`,
      { message: "An empty object is returned as `T`, but it has no `reset`." },
    );
  });

  it.each([
    ["no constraint", "function f<T>(): T { return {} as T; }"],
    ["an object constraint", "function f<T extends object>(): T { return {} as T; }"],
    ["an interface", "function f(): Toy { return {} as Toy; }"],
    ["an arrow", "const f = <T>() => ({}) as T;"],
    ["angle brackets", "function f<T>() { return <T>{}; }"],
    ["a double assertion", "function f<T>() { return {} as unknown as T; }"],
    ["one of two results", "function f<T>(x?: T): T { return x ?? ({} as T); }"],
    ["an async function", "async function f<T>(): Promise<T> { return {} as T; }"],
    ["a variable", "function f<T>(): T { const made = {} as T; return made; }"],
    ["a method that cannot be there", "function f<T extends Cat>(): T { const c = {} as T; c.purr(); return c; }"],
    ["a null prototype", "function f<T>(): T { return Object.create(null) as T; }"],
    ["some prototype", "function f<T>(base: object): T { return Object.create(base) as T; }"],
    ["a class's prototype", "function f(): Cat { return Object.create(Cat.prototype) as Cat; }"],
    ["a constructor that is not run", "function f<T>(C: new () => T): T { return Object.create(C.prototype) as T; }"],
    ["a method", "class Maker<T> { make(): T { return {} as T; } }"],
  ])("with %s", (_, source) => {
    expectFindings(rule, marked(`export ${source}`) + types);
  });

  it("a test double under strict", () => {
    expectFindings(rule, `-- a.test.ts --\n${marked("export const f = () => ({}) as Toy;")}${types}`, { strict: true });
  });
});

describe("the fixes", () => {
  const source = `
    export function make<T extends Cat>(lives: number, name = ""): T {
      const cat = {} as T; // finding
      cat.purr();
      return lives > name.length ? cat : make<T>(9);
    }
    export class Cat { purr() {} }
    export class Lion extends Cat { roar() { return "roar"; } }
    export const lion = make<Lion>(1);`;

  it.each([
    ["factory", "make<Lion>(1, () => new Lion())"],
    ["constructor", "make<Lion>(1, Lion)"],
  ])("take a %s, and callers pass one", (maker, call) => {
    const box = expectFindings(rule, source, { fix: `Take a ${maker}`, contains: [call, "() => T, name"] });
    expect(box.run(`import { lion } from "./a";\nexport const said = lion.roar();`).said).toBe("roar");
  });

  it("are refused where a caller asks for an interface", () => {
    expectFindings(rule, `export function f<T>(): T { return {} as T; } // finding\nf<Toy>();${types}`, {
      fix: "Take a factory",
      refused: "`Toy`, which is not a class",
    });
  });
});

describe("stays quiet", () => {
  it.each([
    [
      "a loop that fills it",
      "function f<T extends object>(x: T): T { const y = {} as T; for (const k in x) y[k] = x[k]; return y; }",
    ],
    ["a member that is set", "function f(): Toy { const toy = {} as Toy; toy.name = ''; return toy; }"],
    ["Object.assign", "function f<T extends object>(x: T): T { return Object.assign({} as T, x); }"],
    ["a function that fills it", "function f<T>(fill: (x: T) => void): T { const x = {} as T; fill(x); return x; }"],
    [
      "a closure that fills it",
      "function f(ks: 'name'[]): Toy { const t = {} as Toy; ks.forEach((k) => { t[k] = k; }); return t; }",
    ],
    ["a reassignment", "function f<T>(xs: T[]): T { let last = {} as T; for (last of xs); return last; }"],
    ["an accumulator", "function f<T>(xs: T[]): T { return xs.reduce((a, b) => ({ ...a, ...b }), {} as T); }"],
    ["optional members", "function f<T>(): Partial<T> { return {} as Partial<T>; }"],
    ["a constraint of optional members", "function f<T extends { a?: 1 }>(): T { return {} as T; }"],
    ["a dictionary", "function f(): Record<string, number> { return Object.create(null) as Record<string, number>; }"],
    ["a prototype that is a T", "function f<T extends object>(base: T): T { return Object.create(base) as T; }"],
    ["descriptors", "function f(d: PropertyDescriptorMap): Toy { return Object.create(null, d) as Toy; }"],
    ["a class of methods alone", "class M { run() {} }\nexport const f = () => Object.create(M.prototype) as M;"],
    ["a proxy's target", "function f<T extends object>(): T { return new Proxy({} as T, {}); }"],
    ["a value that is not returned", "const toy = {} as Toy;"],
    ["an object with members", "function f(): Toy { return { name: '' } as Toy; }"],
    ["any", "function f() { return {} as any; }"],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export ${source}${types}`);
  });

  it("on a test double", () => {
    expectFindings(rule, `-- a.test.ts --\nexport const f = () => ({}) as Toy;${types}`);
  });
});
