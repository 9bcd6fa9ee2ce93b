import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "unchecked-assertion";
const fix = "Check the value";
const types = `
export interface Bill { id: string; total: number }
export interface Reply { json(): Promise<any> }
export interface Pet { name(): string }
export class Dog implements Pet { name() { return "dog"; } bark() {} }
export class Cat implements Pet { name() { return "cat"; } purr() {} }
export declare function validate(value: unknown): void;
`;

describe("reports", () => {
  it("outside data, and checks it", () => {
    const box = expectFindings(
      rule,
      `export const load = (text: string) => JSON.parse(text) as Bill; // finding${types}`,
      {
        message: "Outside data from `JSON.parse` is asserted to be `Bill` with no check",
        fix,
        contains: ["=> asBill(JSON.parse(text));", "function isBill(value: unknown): value is Bill"],
      },
    );
    const { load } = box.run(`export { load } from "./a";`);
    if (typeof load !== "function") throw new Error("No function was exported");
    expect(load('{"id":"a","total":1}')).toEqual({ id: "a", total: 1 });
    expect(() => load('{"id":"a","total":"1"}')).toThrow("Expected Bill");
  });

  it.each([
    ["a response", "const f = async (r: Reply) => (await r.json()) as Bill;", "asBill(await r.json())"],
    ["a promise", "const f = (r: Reply) => r.json() as Promise<Bill>;", "r.json().then(asBill)"],
    ["a chain", "const f = async (p: Promise<Reply>) => (await p.then((r) => r.json())) as Bill;", "asBill(await p"],
    ["a callback", "const f = (r: Reply) => r.json().then((data) => data as Bill);", "=> asBill(data)"],
    ["a variable", "function f(t: string) { const v: unknown = JSON.parse(t); return v as Bill; }", "asBill(v)"],
    [
      "a later assignment",
      "function f(t: string) { let v: unknown; v = JSON.parse(t); return v as Bill; }",
      "asBill(v)",
    ],
    [
      "a part of the data",
      "const f = (t: string) => JSON.parse(t).bills as Bill[];",
      "asBillArray(JSON.parse(t).bills)",
    ],
    ["a double assertion", "const f = (t: string) => JSON.parse(t) as unknown as Bill;", "asBill(JSON.parse(t))"],
    ["angle brackets", "function f(t: string) { return<Bill>JSON.parse(t); }", "return asBill(JSON.parse(t))"],
    ["a member that is read", "const f = (t: string) => (JSON.parse(t) as Bill).total;", "asBill(JSON.parse(t)).total"],
    ["a literal type", "const f = (t: string) => JSON.parse(t) as { n: number };", "asExpected(JSON.parse(t))"],
    ["a nullable type", "const f = (t: string) => JSON.parse(t) as Bill | null;", "asBillOrNull("],
    ["a local type", "function f(t: string) { type L = { n: number }; return JSON.parse(t) as L; }", "asL("],
    [
      "a test for presence",
      "function f(t: string) { const v = JSON.parse(t); if (!v) throw v; return v as Bill; }",
      "asBill(v)",
    ],
    [
      "a check of another value",
      "function f(t: string, o: unknown) { validate(o); return JSON.parse(t) as Bill; }",
      "asBill(",
    ],
    [
      "a branch on its content",
      "function f(t: string) { const b = JSON.parse(t) as Bill; if (b.total) b.id.trim(); }",
      "asBill(",
    ],
    ["one of several classes", "const f = (pet: Pet) => (pet as Dog).bark();", "value instanceof Dog"],
    ["a nullable class", "const f = (pet?: Pet) => pet as Dog | undefined;", "asDogOrUndefined(pet)"],
  ])("%s", (_, source, fixed) => {
    expectFindings(rule, marked(`export ${source}`) + types, { fix, contains: [fixed] });
  });

  it("one of several interfaces", () => {
    expectFindings(
      rule,
      `
      export interface Shape { id: number }
      export interface Circle extends Shape { radius: number }
      export interface Square extends Shape { side: number }
      export const radius = (shape: Shape) => (shape as Circle).radius; // finding`,
      { message: "but it may be `Square`", fix },
    );
  });

  it("uses the guard that the project has", () => {
    const box = expectFindings(
      rule,
      `
      import type { Bill } from "./bill";
      export const load = (text: string) => JSON.parse(text) as Bill; // finding
      -- bill.ts --
      export interface Bill { id: string }
      export function isBill(value: unknown): value is Bill { return typeof (value as Bill).id === "string"; }`,
      { fix, contains: ["if (!isBill(value))"] },
    );
    expect(box.read()).not.toContain("function isBill");
  });

  it("writes one guard for two assertions", () => {
    const box = expectFindings(
      rule,
      `export const a = (t: string) => JSON.parse(t) as Bill; // finding\nexport const b = (t: string) => JSON.parse(t) as Bill; // finding${types}`,
      { fix },
    );
    expect(box.apply(fix, box.at("JSON.parse(t) as"))).toBeUndefined();
    expect(box.read().match(/function (?:is|as)Bill\d*/g)).toEqual(["function asBill", "function isBill"]);
  });

  it("offers no guard for a type parameter", () => {
    const source = `export const f = <T>(t: string) => JSON.parse(t) as { item: T; n: number }; // finding`;
    expect(expectFindings(rule, source).findings[0]?.fixes).toEqual([]);
  });

  it.each([
    ["unknown", "const f = (v: unknown) => v as Bill;"],
    ["any", "const f = (v: any) => v as Bill;"],
    [
      "a sole implementer",
      "interface Car { go(): void }\nclass Van implements Car { go() {} load() {} }\nexport const f = (c: Car) => c as Van;",
    ],
  ])("%s under strict alone", (_, source) => {
    expectFindings(rule, `export ${source}${types}`);
    expectFindings(rule, marked(`export ${source}`, " as ") + types, { strict: true });
  });
});

describe("stays quiet, even under strict,", () => {
  const parsed = (rest: string) => `function f(t: string) { const v = JSON.parse(t); ${rest} }`;
  it.each([
    ["a constant", "const sizes = ['s', 'm'] as const;"],
    ["unknown", "const f = (t: string) => JSON.parse(t) as unknown;"],
    ["a primitive", "const f = (t: string) => JSON.parse(t) as string;"],
    ["a record of unknowns", "const f = (t: string) => JSON.parse(t) as Record<string, unknown>;"],
    ["a type parameter", "const f = <T>(t: string) => JSON.parse(t) as T;"],
    ["a copy", "const f = (b: Bill) => JSON.parse(JSON.stringify(b)) as Bill;"],
    ["a literal", "const f = () => ({ id: '' }) as Bill;"],
    ["a constant that is made here", "function f() { const pet: Pet = new Dog(); (pet as Dog).bark(); }"],
    ["a cast upward", "const f = (dog: Dog) => dog as Pet;"],
    ["a list made mutable", "const f = (all: readonly Bill[]) => all as Bill[];"],
    ["a check of members", parsed("if (typeof v.id === 'string' && typeof v.total === 'number') return v as Bill;")],
    ["an early exit", parsed("if (!('id' in v)) throw new Error(); return v as Bill;")],
    ["a validator", parsed("validate(v); return v as Bill;")],
    ["a check of its parts", parsed("const { id } = v; if (typeof id !== 'string') throw id; return v as Bill;")],
    ["a check of its envelope", parsed("if (v.kind === 'bill') return v.body as Bill;")],
    ["a check of each element", parsed("if (v.every((e: any) => e.id)) return v as Bill[];")],
    ["a check right after", parsed("const b = v as Bill; if (typeof b.id !== 'string') throw b; return b;")],
    ["a rejection right after", parsed("const b = v as Bill; if (!b.id) throw b; return b;")],
    [
      "a member that was added before",
      "interface Paid extends Bill { at: Date }\nexport function f(b: Bill) { (b as Paid).at = new Date(); return b as Paid; }",
    ],
    ["a probe", "const f = (v: unknown) => typeof (v as Bill).id === 'string';"],
    ["a type guard", "function f(v: unknown): v is Bill { return (v as Bill).total > 0; }"],
    ["instanceof", "function f(pet: Pet) { if (pet instanceof Dog) (pet as Dog).bark(); }"],
    ["a test of identity", "function f(pet: Pet, cat: Cat) { if (pet !== cat) (pet as Dog).bark(); }"],
    ["a switch", "function f(pet: Pet) { switch (pet.name()) { case 'dog': (pet as Dog).bark(); } }"],
    [
      "a member that is added",
      "interface Paid extends Bill { at: Date }\nexport function f(b: Bill) { (b as Paid).at = new Date(); }",
    ],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export ${source}${types}`, { strict: true });
  });
});

describe("stays quiet", () => {
  it("in a test", () => {
    expectFindings(rule, `-- a.test.ts --\nexport const f = (t: string) => JSON.parse(t) as Bill;${types}`);
  });

  it("on an interface's hidden side, whose prototype is no rival", () => {
    expectFindings(
      rule,
      `
      export interface Tree { size(): number }
      interface TreeImpl extends Tree { root: object }
      export const TreeProto: Tree = { size: () => 0 };
      export const rootOf = (tree: Tree) => (tree as TreeImpl).root;`,
    );
  });
});
