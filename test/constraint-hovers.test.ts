import { describe, expect, it } from "vitest";
import { hovering } from "./support/hovering.ts";

const hoverIn = (source: string) => hovering(source).facts();

const pets = `
  export interface Pet { name: string; legs: number; feed(grams: number): void }
  export class Cat { name = ""; legs = 4; feed() {} }
  export class Hen { name = ""; legs = 2; feed() {} }
  export class Rock { name = "" }
  export function call<T extends Pet>(pet: T): T { return pet.name ? pet : pet; }
  export function callAll<T extends Pet>(pets: T[]) { return pets; }
`;

describe("the hover of a type parameter", () => {
  it("says what the body uses, what callers pass and what could be passed", () => {
    const hover = hoverIn(`${pets.replace("call<T", "call<¦T")}\n  call(new Cat()); call(new Cat()); call(new Hen());`);
    expect(hover.split("\n\n")).toEqual([
      "The body uses 1 of 3 members of `T`: `name`",
      "Callers pass `Cat` (2), `Hen`",
      "2 types of the project meet the constraint: `Cat`, `Hen`",
    ]);
  });

  it("is the same where the type parameter is used", () => {
    expect(hoverIn(pets.replace("pet: T", "pet: ¦T"))).toContain("uses 1 of 3 members");
  });

  it("does not list every member where the value is handed on as the constraint", () => {
    expect(hoverIn("export const f = <¦T extends Date>(x: T, all: Date[]) => all.push(x);")).toContain(
      "The body needs all of the constraint of `T` (`line 1`).",
    );
  });

  it("tells a constant from the interface of its name", () => {
    const source =
      "export interface Row { id: string }\nexport const Row = { id: '' };\nexport const f = <¦T extends { id: string }>(x: T) => x;";
    expect(hoverIn(source)).toContain("meet the constraint: `Row`, `typeof Row`");
  });

  it("says why all of the constraint may be needed", () => {
    expect(hoverIn("export const f = <¦T extends Date>(x: T) => JSON.stringify(x);")).toContain("it is serialised");
  });

  it("lists the needs that are not promised, and the caller in the way", () => {
    const hover = hoverIn("export function f<¦T>(x: T): number {\n  return x.size;\n}\nf(true);");
    expect(hover).toContain("- `size` to be `number` (`line 2`)");
    expect(hover).toContain("- but `line 4` passes");
  });

  it("says so when nothing is needed", () => {
    expect(hoverIn("export const same = <¦T,>(x: T) => x;")).toBe("The body needs nothing of `T`.");
  });

  it("names every type that callers pass, the commonest first, but no forwarded type parameter", () => {
    const uses = Array.from({ length: 30 }, (_, index) => `export let a${index}: Box<${index}>;`).join("\n");
    const hover = hoverIn(`interface Box<¦T> { it: T }\n${uses}\nexport type Two<U> = [Box<U>, Box<29>];`);
    expect(hover).toBe("Callers pass `29` (2), `0`, `1`, `2`, `3` and 25 more (show all)");
  });

  it("counts type references as callers", () => {
    expect(hoverIn("interface Box<¦T> { it: T }\nexport let a: Box<Date>;")).toBe("Callers pass `Date`");
  });

  it("finds what meets a self-referring constraint", () => {
    const hover = hoverIn(`
      export interface Comparable<T> { compare(other: T): number }
      export class Size { compare(other: Size) { return other ? 1 : 0; } }
      export const max = <¦T extends Comparable<T>>(a: T, b: T) => (a.compare(b) > 0 ? a : b);`);
    expect(hover).toContain("1 type of the project meets the constraint: `Size`");
  });
});

describe("the hover of a use that fails a constraint", () => {
  it("explains every member", () => {
    const hover = hoverIn(
      `${pets}\n  const odd = { name: "", lgs: 3, feed(grams: string) { return grams; } };\n  ¦call(odd);`,
    );
    expect(hover).toContain("does not meet `Pet`, the constraint of `T`");
    expect(hover).toContain("- ✗ `legs`: missing; `lgs` may be a misspelling");
    expect(hover).toContain("- ✗ `feed`: parameter 1 `grams`: takes `string`, but may be given `number`");
    expect(hover).toContain("- ✓ `name`");
  });

  it.each([
    ["the argument", "const rock = new Rock(); call(¦rock);"],
    ["a list", "¦callAll([new Rock()]);"],
    ["a type argument", "¦call<Rock>(new Rock());"],
    ["a type reference", "interface Pen<P extends Pet> { p: P } export let pen: ¦Pen<Rock>;"],
  ])("is shown for %s", (_, use) => {
    expect(hoverIn(`${pets}\n  ${use}`)).toContain("`Rock` does not meet `Pet`");
  });

  it.each([
    ["a call that compiles", "¦call(new Cat());"],
    ["an error of another kind", "¦call(new Cat(), 1);"],
  ])("is not shown for %s", (_, use) => {
    expect(hoverIn(`${pets}\n  ${use}`)).not.toContain("does not meet");
  });
});

describe("the reason that a type parameter's hover gives", () => {
  it.each([
    ["it is used as a key", "<O, ¦K extends keyof O>(owner: O, key: K) => owner[key]"],
    ["it is used as a key", "<¦K extends string>(key: K) => ({ [key]: 1 })"],
    ["it is used as a key", "<¦K extends string>(key: K) => key in {}"],
    ["it is used as a key", '<¦K extends "getTime">(value: Date[K]) => void value'],
    ["an operator is applied to it", "<¦T extends number>(a: T, b: T) => a > b"],
    ["an operator is applied to it", "<¦T extends number>(a: T) => -a"],
    ["it is indexed by position", "<¦T extends string[]>(xs: T) => xs[0]"],
    ["it is indexed by position", "<¦T extends string[]>(x: T[number]) => void x"],
    ["it is used for a member that its type does not list", "<¦T extends Record<string, 1>>(row: T) => row.id"],
    ["it is used as another type", "<¦T extends number>(a: T): number => a"],
    ["its keys are used", "<¦T extends Date>(key: keyof T) => void key"],
    ["a value is claimed to have its type", "<¦T extends Date>() => new Date() as T"],
    ["another type is built from it", "<¦T extends Date>(a: T & { id: 1 }) => void a"],
    ["another type is built from it", "<¦T extends Date, U extends T>(a: U) => void a"],
    ["another type is built from it", "<¦T extends Date>(a: Partial<T>) => void a"],
    ["it is called", "<¦T extends () => void>(run: T) => run()"],
    ["casts `V` to `Date`", "<¦V>(v: V) => (v as unknown as Date).getTime()"],
    ["casts `V` to `Date[]`", "<¦V>(all: V[]) => all as unknown as Date[]"],
    ["needs nothing of `V`", "<¦V>(v: V) => [v as unknown, JSON.parse('') as Date]"],
  ])("%s: %s", (reason, fn) => {
    expect(hoverIn(`export const f = ${fn};`)).toContain(reason);
  });
});
