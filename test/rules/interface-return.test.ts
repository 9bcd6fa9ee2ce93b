import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "interface-return";
const types = "export interface Feed { next(): string }\nexport class Tape { next() { return ''; } rewind() {} }";
const proof = `import { open } from "./a"; open().rewind();`;

describe("fires", () => {
  it("on one class on every path", () => {
    expectFindings(
      rule,
      `${types}\nexport function open(): Feed { if (Math.random()) return new Tape(); return (new Tape()); } // finding`,
      {
        message: "`open` always returns a new `Tape`, but `Feed` hides its `rewind` from callers.",
        fix: "Return `Tape`",
        proof,
      },
    );
  });

  it("on an arrow, and through a constant", () => {
    expectFindings(
      rule,
      `${types}\nexport const open = (): Feed => { const tape = new Tape(); tape.rewind(); return tape; }; // finding`,
      { fix: "Return", proof },
    );
  });

  it("on an async function", () => {
    expectFindings(rule, `${types}\nexport async function open(): Promise<Feed> { return new Tape(); } // finding`, {
      fix: "Return",
      contains: ["Promise<Tape>"],
    });
  });

  it("on a generic class, keeping its type arguments", () => {
    expectFindings(
      rule,
      `
      export interface Feed<T> { next(): T }
      export class Loop<T> { constructor(private item: T) {} next() { return this.item; } rewind() {} }
      export function open<V>(item: V): Feed<V> { return new Loop(item); } // finding`,
      { fix: "Return", contains: ["(item: V): Loop<V>"] },
    );
  });

  it("and refuses where a caller relies on the wider type", () => {
    expectFindings(
      rule,
      `${types}\nexport function open(): Feed { return new Tape(); } // finding\nlet feed = open();\nfeed = { next: () => "" };`,
      { fix: "Return", refused: "compiler error at a.ts:5" },
    );
  });
});

describe("stays quiet", () => {
  it.each([
    [
      "on a choice at run time",
      "export class Wire { next() { return ''; } ping() {} }\nexport const open = (far: boolean): Feed => (far ? new Wire() : new Tape());",
    ],
    [
      "on a class that is less visible",
      "class Secret { next() { return ''; } leak() {} }\nexport function open(): Feed { return new Secret(); }",
    ],
    [
      "where nothing public is hidden",
      "export class Plain { private n = 0; _internal() {} next() { return String(this.n); } }\nexport function open(): Feed { return new Plain(); }",
    ],
    [
      "on methods and callbacks",
      "export class Shop { open(): Feed { return new Tape(); } }\nexport const all = [1].map((): Feed => new Tape());",
    ],
    ["on a value that may be another", "export function open(known?: Feed): Feed { return known ?? new Tape(); }"],
    [
      "on a handle for ending something",
      "export class Watch { dispose() {} poll() {} }\ninterface Ends { dispose(): void }\nexport function watch(): Ends { return new Watch(); }",
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, `${types}\n${source}`).findings).toEqual([]);
  });

  it("where the package publishes the function and not the class", () => {
    expectFindings(
      rule,
      `${types}\nexport function open(): Feed { return new Tape(); }\n-- package.json --\n{ "name": "x", "main": "index.ts" }\n-- index.ts --\nexport { open } from "./a";`,
    );
  });
});

it("leaves an interface that the project deals in to strict", () => {
  const source = [
    "export interface Source { next(): string }",
    "export class Disk { next() { return ''; } rewind() {} }",
    ...Array.from({ length: 7 }, (_, index) => `export declare function open${index}(): Source;`),
    "export function openDisk(): Source { return new Disk(); }",
  ].join("\n");
  expectFindings(rule, source);
  expectFindings(rule, `${source} // finding`, { strict: true });
});
