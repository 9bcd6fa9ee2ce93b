import { describe, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "needless-type-switch";
const fix = "Call";
const types = `
export interface Shape { area(scale?: number): number; outline?(): void }
export class Disc implements Shape { readonly kind = "disc"; area(scale = 1) { return scale; } roll() {} outline() {} }
export class Tile implements Shape { readonly kind = "tile"; area(scale = 1) { return 2 * scale; } roll() {} outline() {} }
export declare function isDisc(shape: Shape): shape is Disc;
export declare function isTile(shape: Shape): shape is Tile;
`;
const chain = (disc: string, tile = disc) => `if (s instanceof Disc) ${disc} else if (s instanceof Tile) ${tile}`;

describe("reports", () => {
  it("a chain over every implementer", () => {
    expectFindings(
      rule,
      `export function area(shape: Shape): number {
  if (shape instanceof Disc) { // finding
    return shape.area();
  } else if (shape instanceof Tile) {
    return shape.area();
  }
  throw new Error("Unknown shape");
}${types}`,
      {
        message: "Every branch calls `area`, which `Shape` already has",
        fix,
        contains: ["number {\n  return shape.area();\n}"],
      },
    );
  });

  it.each([
    ["statements", `s: Shape) { ${chain("s.area(2);")}`, "{ s.area(2); }"],
    [
      "an accumulator",
      `all: Shape[], n: number) { for (const s of all) { ${chain("n += s.area();")} }`,
      "{ n += s.area(); }",
    ],
    [
      "casts",
      `s: Shape) { ${chain("return (s as Disc).area();", "return (s as Tile).area();")}`,
      "{ return s.area(); }",
    ],
    [
      "guards",
      "s: Shape) { if (isDisc(s)) return s.area(); if (isTile(s)) return s.area(); return 0;",
      "{ return s.area(); }",
    ],
    ["a fallback that does the same", `s: Shape) { ${chain("s.area();")} else s.area();`, "{ s.area(); }"],
    [
      "one test and an else",
      "s: Shape) { if (s instanceof Disc) return s.area(); else return s.area();",
      "{ return s.area(); }",
    ],
    [
      "a switch on a union",
      's: Disc | Tile) { switch (s.kind) { case "disc": s.roll(); break; case "tile": s.roll(); break; }',
      "{ s.roll(); }",
    ],
    [
      "a switch with a never check",
      's: Disc | Tile) { switch (s.kind) { case "disc": return s.area(); case "tile": return s.area(); default: throw s satisfies never; }',
      "{ return s.area(); }",
    ],
    ["a chain on a union", `s: Disc | Tile) { ${chain("s.roll();")}`, "{ s.roll(); }"],
  ])("with %s", (_, source, fixed) => {
    expectFindings(rule, marked(`export function f(${source} }`) + types, { fix, contains: [fixed] });
  });

  it("a tag of the interface, with casts", () => {
    expectFindings(
      rule,
      `
      export interface Job { kind: "mail" | "print"; run(): void }
      export interface Mail extends Job { kind: "mail"; to: string }
      export interface Print extends Job { kind: "print"; pages: number }
      export function start(job: Job) {
        switch (job.kind) { // finding
          case "mail": return (job as Mail).run();
          case "print": return (job as Print).run();
        }
      }`,
      { fix, contains: ["{\n  return job.run();\n}"] },
    );
  });

  it("the subclasses of an abstract class", () => {
    expectFindings(
      rule,
      `
      export abstract class Pet { abstract speak(): string }
      export class Dog extends Pet { speak() { return "woof"; } }
      export class Cat extends Pet { speak() { return "meow"; } purr() {} }
      export function hear(pet: Pet) {
        if (pet instanceof Cat) return pet.speak(); // finding
        if (pet instanceof Dog) return pet.speak();
        return "";
      }`,
      { fix },
    );
  });

  it("keeps the imports that the build still needs, and no others", () => {
    expectFindings(
      rule,
      `
      import { Disc, type Shape, Tile } from "./shapes";
      export function f(s: Shape) { ${chain("s.area();")} } // finding
      -- shapes.ts --${types.replaceAll("\n", "\n      ")}`,
      { fix, options: { noUnusedLocals: true }, contains: ['import { type Shape } from "./shapes";'] },
    );
  });
});

describe("stays quiet", () => {
  it.each([
    ["different methods", `s: Shape) { ${chain("s.area();", "s.roll();")}`],
    ["different arguments", `s: Shape) { ${chain("s.area(1);", "s.area(2);")}`],
    ["different uses of the result", `s: Shape) { ${chain("return s.area();", "return -s.area();")}`],
    ["a method that the interface lacks", `s: Shape) { ${chain("s.roll();")}`],
    ["an optional method", `s: Shape) { ${chain("s.outline();")}`],
    ["a branch that does more", `s: Shape) { ${chain("s.area();", "{ s.roll(); s.area(); }")}`],
    ["an argument that needs the narrowing", `s: Shape) { ${chain("s.area(s.kind.length);")}`],
    [
      "an implementer that is passed over",
      `s: Shape) { ${chain("s.area();")} }\nexport class Dot implements Shape { area() { return 0; }`,
    ],
    ["a member that is passed over", `s: Disc | Tile | { roll(): void }) { ${chain("s.roll();")}`],
    ["a value that may be missing", `s: Disc | Tile | undefined) { ${chain("s.roll();")}`],
    ["unknown", `s: unknown) { ${chain("s.area();")}`],
    ["a call that is no guard", "s: Shape, see: (s: Shape) => boolean) { if (see(s)) s.area(); else s.area();"],
    ["a lone test", "s: Shape) { if (s instanceof Disc) s.area();"],
    ["cases that fall through", 's: Disc | Tile) { switch (s.kind) { case "disc": s.roll(); case "tile": s.roll(); }'],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export function f(${source} }${types}`);
  });
});
