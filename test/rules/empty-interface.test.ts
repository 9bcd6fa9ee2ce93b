import { describe, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "empty-interface";

describe("reports", () => {
  it("an empty interface", () => {
    expectFindings(rule, "export interface Payload {} // finding\nexport const n: Payload = 1;", {
      strict: true,
      message: "`Payload` has no members, so it accepts every value but `null` and `undefined`",
      fix: "Use `unknown`",
      contains: ["export type Payload = unknown;"],
    });
  });

  it("and `object` shuts primitives out", () => {
    expectFindings(rule, "export function keep(value: {}) { return [value]; } // finding", {
      strict: true,
      fix: "Use `object`",
      contains: ["value: object"],
      proof: `import { keep } from "./a";\n// @ts-expect-error not an object\nkeep(1);`,
    });
  });

  it.each([
    ["a parameter", "function f(x: {}) { String(x); }", "f(x: unknown)"],
    ["a parameter whose keys are read", "function f(x: {}) { return Object.keys(x); }", "f(x: object)"],
    ["an optional parameter", "function f(x?: {}) { String(x); }", "f(x?: unknown)"],
    ["a parameter with a default", "function f(x: {} = {}) { return [x]; }", "f(x: object = {})"],
    ["a rest parameter", "function f(...xs: {}[]) { return xs.length; }", "xs: unknown[]"],
    ["a method's parameter", "interface Log { put(entry: {}): void }", "put(entry: unknown)"],
    ["a parameter property", "class A { constructor(readonly x: {}) {} }", "readonly x: unknown"],
    ["an alias", "type Any = {};", "type Any = unknown;"],
    ["a generic interface", "interface Tag<T> {}", "type Tag<T> = unknown;"],
    ["an interface with a comment", "interface Later { /* soon */ }", "type Later = unknown; /* soon */"],
    [
      "a constraint that types a value too",
      "interface B {}\nexport function f<T extends B>(x: T, y: B) { return [x, y]; }",
      "type B = unknown;",
    ],
    ["a default export", "default interface Props {}", "export type { Props as default }"],
    ["a base", "interface Base {}\nexport class A implements Base {}", "type Base = object;"],
  ])("%s", (_, source, fixed) => {
    expectFindings(rule, marked(`export ${source}`), { strict: true, fix: "Use", contains: [fixed] });
  });

  it("and refuses a fix that a caller would not survive", () => {
    expectFindings(rule, "export function f(x: {}) { return x; } // finding\nf(1);", {
      strict: true,
      fix: "Use `object`",
      refused: "compiler error",
    });
  });
});

describe("stays quiet", () => {
  it.each([
    ["an alias by extends", "interface Day extends Date {}"],
    ["merged declarations", "interface A {}\nexport interface A { id: number }"],
    ["an interface merged with a class", "interface A {}\nexport class A { id = 1; }"],
    [
      "an interface merged from another file",
      "interface A {}\n-- b.ts --\nexport {};\ndeclare module './a' { interface A { id: 1 } }",
    ],
    [
      "an interface merged under a package's name",
      "interface A {}\n-- b.d.ts --\ndeclare module 'lib' { interface A { id: 1 } }",
    ],
    ["a global declaration", "{};\ndeclare global { interface Plugins {} }"],
    ["a registry", "interface Events {}\nexport type Name = keyof Events;"],
    ["a slot for users", "interface Register {}\nexport type E = Register extends { error: infer E } ? E : Error;"],
    ["an intersection", "function f<T>(x: T & {}) { return x; }"],
    ["a string with suggestions", "function f(x: 'a' | (string & {})) { return x; }"],
    ["a constraint", "function f<T extends {}>(x: T) { return x; }"],
    [
      "a constraint under a name",
      "type Base = {};\nexport class A<T extends Base> { all = new Set<T>(); }\nnew A<Base>();",
    ],
    ["a marker in an intersection", "interface Done {}\nexport function is<T>(x: T): x is T & Done { return !x; }"],
    ["a default", "interface Box<T = {}> { value: T }"],
    ["a type argument", "function f(x: Promise<{}>) { return x; }"],
    ["an empty pattern", "function f({}: {}) {}"],
    ["a callback", "const all = [1].map((x: {}) => x);"],
    ["a call signature", "interface Run { (): void }"],
    ["a declaration file", "{};\n-- b.d.ts --\nexport interface A {}"],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export ${source}`, { strict: true });
  });
});

it("leaves an interface that many signatures pass along to strict", () => {
  const users = Array.from({ length: 6 }, (_, index) => `export declare function f${index}(version: Version): void;`);
  const source = `${users.join("\n")}\nexport interface Version {}`;
  expectFindings(rule, source);
  expectFindings(rule, `${source} // finding`, { strict: true });
});
