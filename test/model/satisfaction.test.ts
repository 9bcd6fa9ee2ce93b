import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.ts";

/** `Name:relation`, with type arguments where there are any. */
function implementers(source: string, name: string, { kinds = ["class", "object"], options = {} } = {}) {
  const box = sandbox(source, options);
  const { interfaces } = box.analysis.implementers(box.analysis.select({ paths: [box.root] }), name);
  expect(interfaces.map((each) => each.name)).toEqual([name]);
  const listed = interfaces[0]!.implementers.filter(({ kind }) => kinds.includes(kind));
  return listed.map(
    (each) =>
      `${each.name}:${each.relation}${each.typeArguments.length > 0 ? `<${each.typeArguments.join(", ")}>` : ""}`,
  );
}

describe("relations", () => {
  it("gives each implementer the closest that holds, and ranks by it", () => {
    const source = `
      export interface Bell { ring(times: number): string }
      export class Chime { ring(times: number, loud = false) { return loud ? "!" : String(times); } }
      export class Gong { ring() { return "bong"; } }
      export class Church implements Bell { ring() { return ""; } }
      export class Chapel extends Church {}
      export const door = { ring: () => "" } satisfies Bell;
      export const phone: Bell = { ring: () => "" };
      export const bike = { ring: (times: number) => String(times) };
      export class Silent { ring(): void {} }
      export class Hidden { private ring() { return ""; } }
      export class Shielded { protected ring() { return ""; } }
      export class Fixed { static ring() { return ""; } }
      export class Maybe { ring?(): string }
      export const pull = (bell: Bell) => bell.ring(1);
      pull(new Gong());`;
    expect(implementers(source, "Bell")).toEqual([
      "Church:declared",
      "Chapel:declared",
      "door:declared",
      "phone:declared",
      "Gong:used",
      "Chime:matches",
      "bike:matches",
    ]);
  });

  it.each([
    ["an annotated variable", "export const a: Bell = new Gong();"],
    ["an assignment", "let a: Bell | undefined; a ??= new Gong(); export { a };"],
    ["a return", "export function f(): Bell { return new Gong(); }"],
    ["an async return", "export async function f(): Promise<Bell> { return new Gong(); }"],
    ["an arrow's body", "export const f = (): Bell => new Gong();"],
    ["an array element", "export const all: Bell[] = [new Gong()];"],
    ["a whole array", "const gongs = [new Gong()]; export const all: readonly Bell[] = gongs;"],
    ["a property", "const bell = new Gong(); export const bag: { bell: Bell } = { bell };"],
    ["a branch", "export const a: Bell | null = Math.random() ? new Gong() : null;"],
    ["a map's value", "new Map<string, Bell>().set('a', new Gong());"],
    ["a factory", "const make = () => new Gong(); export const f: () => Bell = make;"],
    ["its constructor", "export const kind: new () => Bell = Gong;"],
    ["a constraint", "function keep<T extends Bell>(bell: T) { return bell; } keep(new Gong());"],
    ["a callback's parameter", "declare function each(visit: (gong: Gong) => void): void; each((one) => pull(one));"],
    ["a loop variable", "declare const gongs: Set<Gong>; for (const one of gongs) pull(one);"],
    ["a field", "class Hall { gong = new Gong(); } pull(new Hall().gong);"],
    ["a destructured name", "const hall = () => ({ inner: new Gong() }); const { inner: mine } = hall(); pull(mine);"],
    ["an interface that extends it", "interface Loud extends Bell { loud?: true } export const a: Loud = new Gong();"],
    ["a function that a library calls with it", "[new Gong()].forEach(pull);"],
    ["a callback's annotation", "Promise.resolve(new Gong()).then((bell: Bell) => bell);"],
    ["a named bag", "const parts = { bell: new Gong() }; export const bag: { bell: Bell } = parts;"],
    ["a named record", "const parts = { one: new Gong() }; export const all: Record<string, Bell> = parts;"],
    ["a type parameter", "export function f<T extends Gong>(gong: T) { pull(gong); }"],
    ["`call`", "pull.call(undefined, new Gong());"],
    ["a spread", "declare function all(...bells: Bell[]): void; const gongs = [new Gong()]; all(...gongs);"],
    ["a spread into a list", "const gongs = [new Gong()]; export const all: Bell[] = [...gongs];"],
    ["a parameter's default", "export function f(bell: Bell = new Gong()) { return bell; }"],
  ])("sees use through %s", (_, use) => {
    const source = `
      import { type Bell, Gong, pull } from "./bell";
      ${use}
      -- bell.ts --
      export interface Bell { ring(): string }
      export class Gong { ring() { return ""; } }
      export class Chime { ring() { return ""; } }
      export const pull = (bell: Bell) => bell.ring();`;
    expect(implementers(source, "Bell")).toEqual(["Gong:used", "Chime:matches"]);
  });

  it("sees use as an alias that only renames an interface", () => {
    const source = `
      export interface Bell { ring(): string }
      export type Alarm = Bell;
      export class Gong { ring() { return ""; } }
      export const alarm: Alarm = new Gong();`;
    expect(implementers(source, "Alarm")).toEqual(["Gong:used"]);
  });

  it("follows a value through files that never name its class", () => {
    const source = `
      import { pull } from "./bell";
      import shared from "./shared";
      pull(shared);
      -- shared.ts --
      import { make as build } from "./make";
      export default build();
      -- make.ts --
      class Gong { ring() { return ""; } }
      export function make() { const made = new Gong(); return made; }
      -- bell.ts --
      export interface Bell { ring(): string }
      export const pull = (bell: Bell) => bell.ring();`;
    expect(implementers(source, "Bell")).toEqual(["Gong:used"]);
  });

  it("sees `this` and a named object passed as the interface", () => {
    const source = `
      export interface Bell { ring(): string }
      declare function pull(bell: Bell): void;
      export class Gong { ring() { return ""; } hang() { pull(this); } }
      const toy = { ring: () => "", colour: "red" };
      pull(toy);`;
    expect(implementers(source, "Bell")).toEqual(["Gong:used", "toy:used"]);
  });

  it("does not list a class whose `implements` is broken", () => {
    expect(
      implementers(
        "export interface Bell { ring(): string }\nexport class Cracked implements Bell { ring() { return 1; } }",
        "Bell",
      ),
    ).toEqual([]);
  });

  it("lists no mere matches for an interface that requires nothing", () => {
    const source = `
      export interface Hooks { start?(): void; stop?(): void }
      export class Logger implements Hooks {}
      export class Clock { start() {} }
      export class Meter { stop() {} }
      export const hooks: Hooks[] = [new Meter()];`;
    expect(implementers(source, "Hooks")).toEqual(["Logger:declared", "Meter:used"]);
  });
});

describe("kinds of implementer", () => {
  it("finds class expressions, abstract classes, returned and default-exported objects", () => {
    const source = `
      export interface Bell { ring(): string }
      export abstract class Base { abstract ring(): string }
      export const Named = class { ring() { return ""; } };
      export function make() { return { ring: () => "" }; }
      export const typed = (): Bell => ({ ring: () => "" });
      export async function later(): Promise<Bell> { return { ring: () => "" }; }
      export const frozen = Object.freeze({ ring: () => "" });
      export default { ring: () => "" };
      [{ ring: () => "" }].length;`;
    expect(implementers(source, "Bell")).toEqual([
      "typed:declared",
      "later:declared",
      "Base:matches",
      "Named:matches",
      "make:matches",
      "frozen:matches",
      "default:matches",
    ]);
  });

  it("finds other interfaces and aliases", () => {
    const source = `
      export interface Bell { ring(): string }
      export interface Alarm extends Bell { snooze(): void }
      export type Clock = Bell & { tick(): void };
      export type Phone = { ring(): "r"; dial(): void };
      export type Either = Bell | number;`;
    expect(implementers(source, "Bell", { kinds: ["interface"] })).toEqual([
      "Alarm:declared",
      "Clock:declared",
      "Phone:matches",
    ]);
  });

  it("counts inherited, merged, mixed-in, spread, accessor and parameter-property members", () => {
    const source = `
      export interface Door { open(): void }
      export interface Door { readonly width: number }
      class Opens { open() {} }
      export class Heir extends Opens { width = 1; }
      export class Merged { open() {} }
      export interface Merged { width: number }
      const Wide = <T extends new (...args: any[]) => object>(base: T) => class extends base { width = 2; };
      export class Mixed extends Wide(Opens) {}
      export class Gets { open() {} get width() { return 1; } }
      export class Takes { constructor(public width: number) {} open() {} }
      const half = { open() {} };
      export const spread = { ...half, width: 1 };`;
    expect(implementers(source, "Door").sort()).toEqual(
      ["Gets", "Heir", "Merged", "Mixed", "Takes", "spread"].map((name) => `${name}:matches`),
    );
  });

  it("needs every part of a composed interface, and takes object aliases as interfaces", () => {
    const source = `
      export type Plays = { play(): void };
      export interface Deck extends Plays, Pick<Full, "record"> { eject?(): void }
      interface Full { record(track: string): void; erase(): void }
      -- b.ts --
      export class Studio { play() {} record(track: string) { void track; } }
      export class Speaker { play() {} }`;
    expect(implementers(source, "Deck")).toEqual(["Studio:matches"]);
    expect(implementers(source, "Plays")).toEqual(["Studio:matches", "Speaker:matches"]);
  });

  it("matches symbol, quoted and constant keys, and members that every object has", () => {
    const source = `
      export const tag = Symbol();
      const other = Symbol();
      const key = "by-key";
      export interface Odd { [tag]: number; "by-key"(): void; toString(): string }
      export class Yes { [tag] = 1; [key]() {} }
      export class No { [other] = 1; "by-key"() {} }`;
    expect(implementers(source, "Odd")).toEqual(["Yes:matches"]);
  });

  it("follows a library's bases", () => {
    const source =
      "export interface Sized { readonly size: number; clear(): void }\nexport class Tags extends Set<string> {}";
    expect(implementers(source, "Sized")).toEqual(["Tags:matches"]);
  });
});

describe("generic interfaces", () => {
  it("infers type arguments, which must agree across members", () => {
    const source = `
      export interface Cup<T> { pour: () => T; fill: (drink: T) => void }
      export class Mug { pour = () => 1; fill = (drink: number) => void drink; }
      export class Flask<D> { constructor(private held: D) {} pour = () => this.held; fill = (drink: D) => { this.held = drink; }; }
      export class Leaky { pour = () => "tea"; fill = (drink: number) => void drink; }
      export const glass = { pour: () => true as boolean, fill(drink: boolean) { void drink; } };`;
    expect(implementers(source, "Cup")).toEqual(["Mug:matches<number>", "Flask:matches<D>", "glass:matches<boolean>"]);
  });

  it("holds inferred arguments to their constraints", () => {
    const source = `
      interface Keyed { key: string }
      export interface Shelf<T extends Keyed> { first(): T }
      -- b.ts --
      class Books { first() { return { key: "a" }; } }
      class Numbers { first() { return 1; } }
      class Any<K extends { key: "k" }> { first(): K { throw 0; } }
      export {};`;
    expect(implementers(source, "Shelf")).toEqual(["Books:matches<{ key: string; }>", "Any:matches<K>"]);
  });

  it("takes declared arguments as written, and carries them through generic bases", () => {
    const source = `
      export interface Source<T, E = Error> { next(): T }
      export class Wide implements Source<string | number> { next() { return ""; } }
      export class Base<X> implements Source<X[]> { next(): X[] { return []; } }
      export class Heir extends Base<Date> {}`;
    expect(implementers(source, "Source")).toEqual([
      "Wide:declared<string | number, Error>",
      "Base:declared<X[], Error>",
      "Heir:declared<Date[], Error>",
    ]);
  });

  it("reaches interfaces and implementers that are not exported, nested, local or anonymous", () => {
    const source = `
      namespace Outer.Middle { namespace Inner { interface Source<T> { next(): T } } }
      export {};
      -- b.tsx --
      export function make() {
        class Local { next() { return 1; } }
        return { next: () => [new Local().next()] } as const;
      }
      export default class<T> { next(): T[] { return []; } }
      -- script.ts --
      class Global { next() { return "g"; } }`;
    expect(implementers(source, "Source")).toEqual([
      "Local:matches<number>",
      "default:matches<T[]>",
      "Global:matches<string>",
      "make:matches<number[]>",
    ]);
  });

  it("matches generic aliases", () => {
    expect(
      implementers("export type Maker<T> = { make(): T };\nexport class Dice { make() { return 6; } }", "Maker"),
    ).toEqual(["Dice:matches<number>"]);
  });

  it("answers for the standard protocols and for imported libraries", () => {
    const source = `
      import type { Plugin } from "host";
      export class Range { *[Symbol.iterator]() { yield 1; } [Symbol.dispose]() {} }
      export class Spell { load(name: string) { return name.length; } }
      export class Wrong { load(name: string) { return name; } }
      export type Known = Plugin<number>;
      -- node_modules/host/index.d.ts --
      export interface Plugin<R extends number> { load(name: string): R }`;
    expect(implementers(source, "Iterable")).toEqual([expect.stringMatching(/^Range:matches<number, /)]);
    expect(implementers(source, "Disposable")).toEqual(["Range:matches"]);
    expect(implementers(source, "Plugin")).toEqual(["Spell:matches<number>"]);
  });
});

describe("broken code", () => {
  it.each([
    ["a missing module", `import type { Money } from "./gone";`],
    ["a missing export", `import type { Money } from "./other";`],
  ])("takes %s as no proof", (_, line) => {
    const source = `
      ${line}
      export interface Till { total(): Promise<Money[]> }
      export class Honest implements Till { async total() { return []; } }
      export class Stranger { async total() { return ["words"]; } }
      -- other.ts --
      export {};`;
    expect(implementers(source, "Till")).toEqual(["Honest:declared"]);
  });

  it("lists no match for an interface whose base did not resolve", () => {
    const source = `
      import type { Priced } from "./gone";
      export interface Named extends Priced { name(): string }
      export class Till { name() { return ""; } }
      export class Shop implements Named { name() { return ""; } }`;
    expect(implementers(source, "Named")).toEqual(["Shop:declared"]);
  });

  it("still matches members that a failed import does not touch", () => {
    const source = `
      import type { Money } from "./gone";
      export interface Named { name(): string }
      export class Till { name() { return ""; } total(): Money { return 0; } }`;
    expect(implementers(source, "Named")).toEqual(["Till:matches"]);
  });

  it("is not put off by half-typed code or a circular base", () => {
    const source = `
      export interface Source<T> { next(): T }
      export class Ones { next() { return 1; } }
      interface A extends B { next(): 1 }
      interface B extends A {}
      export class Half { next( { if (
      -- b.ts --
      export const x = { next: ( ;
      interface {`;
    expect(implementers(source, "Source")).toContain("Ones:matches<number>");
  });
});

it("lists a generic class that fits with some type arguments, once it is used so", () => {
  const source = `
    export interface Lines { pop(): string }
    export class Stack<T> { top!: T; pop(): T { return this.top; } }
    export class Heap<T> { top!: T; pop(): T { return this.top; } }
    export const lines: Lines = new Stack<string>();`;
  expect(implementers(source, "Lines")).toEqual(["Stack:used"]);
});

it("takes the compiler's word for a class that implements members in terms of `this`", () => {
  const source = `
    export interface Linked { link: (other: this) => void }
    export class Chain implements Linked { size = 1; link = (other: this) => void other.size; }
    export class Broken implements Linked { link = (other: string) => void other; }`;
  expect(implementers(source, "Linked")).toEqual(["Chain:declared"]);
});

it.for([
  [0, "declared"],
  [1_000_000, "matches"],
] as const)("an heir of a library's class in a file of %i more bytes is %s", ([padding, relation]) => {
  const source = `import { Base, type Bell } from "host";
export class Gong extends Base {}
export declare const bells: Bell[];
-- node_modules/host/index.d.ts --
export interface Bell { ring(): void }
export declare class Base implements Bell { ring(): void }
//${"-".repeat(padding)}`;
  expect(implementers(source, "Bell")).toEqual([`Gong:${relation}`]);
});
