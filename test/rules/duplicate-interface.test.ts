import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "duplicate-interface";
const first = "export interface Logger { level: number; log(text: string): void }";

describe("fires", () => {
  it("on the later of two, whatever their order and parameter names", () => {
    expectFindings(
      rule,
      `${first}\n/** Docs. */\nexport interface Output { log(line: string): void; level: number } // finding`,
      {
        message: "`Output` has the same 2 members as `Logger`",
        fix: "Make `Output` an alias of `Logger`",
        contains: ["/** Docs. */\nexport type Output = Logger;"],
      },
    );
  });

  it("across files, under the same name", () => {
    expectFindings(rule, `${first}\n-- b.ts --\n${first} // finding`, {
      fix: "Make",
      becomes: '-- b.ts --\nimport type { Logger as BaseLogger } from "./a";\n\nexport type Logger = BaseLogger;',
    });
  });

  it("on an alias with a function-typed property", () => {
    expectFindings(rule, `${first}\nexport type Output = { level: number; log: (text: string) => void }; // finding`, {
      fix: "Make",
    });
  });

  it("on generic interfaces", () => {
    expectFindings(
      rule,
      "export interface Box<T> { get(): T; put(value: T): void }\nexport interface Slot<V> { get(): V; put(value: V): void } // finding",
      { fix: "Make", contains: ["type Slot<V> = Box<V>"] },
    );
  });

  it("on each later one of three", () => {
    expectFindings(
      rule,
      `${first}\n${first.replace("Logger", "B")} // finding\n${first.replace("Logger", "C")} // finding`,
    );
  });
});

describe("stays quiet", () => {
  it.each([
    [
      "on one member, or on data",
      "export interface A { run(): void }\nexport interface B { run(): void }\nexport interface C { x: 1; y: 1 }\nexport interface D { x: 1; y: 1 }",
    ],
    [
      "where one extends or renames the other",
      `${first}\nexport interface B extends Logger { log(text: string): void }\nexport type C = Logger;`,
    ],
    [
      "on a type that differs, though each fits the other",
      `${first}\nexport interface B { level: any; log(text: string): void }\nexport interface C { level: number; log(): void }\nexport interface D { level: number; log(text: "x"): void }`,
    ],
    [
      "on other modifiers",
      `${first}\nexport interface B { readonly level: number; log(text: string): void }\nexport interface C { level?: number; log(text: string): void }`,
    ],
    [
      "on type parameters in another order",
      "export interface A<K, V> { key(): K; value(): V }\nexport interface B<V, K> { key(): K; value(): V }",
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source).findings).toEqual([]);
  });
});

it("stays quiet on two that only restate their base, or inherit all their methods", () => {
  expectFindings(
    rule,
    `export interface Codec { encode(): string; decode(): void }
    export interface Input extends Codec { encode(): string }
    export interface Output extends Codec { decode(): void }
    export interface Union<T> extends Codec { options: T }
    export interface Either<T> extends Codec { options: T }`,
  );
});

it("leaves two bags of options to strict", () => {
  const source = `export interface RetryOptions { times: number; until: () => boolean }
export interface RepeatOptions { times: number; until: () => boolean }`;
  expectFindings(rule, source);
  expectFindings(rule, `${source} // finding`, { strict: true });
});
