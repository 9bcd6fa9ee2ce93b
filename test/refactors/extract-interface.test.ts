import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

describe("from a class", () => {
  it("takes the public instance members, with their comments and inferred types", () => {
    const members = `
        static create() { return new SqlOrders(); }
        private secret = 1;
        protected hook() {}
        readonly table = "orders" as string;
        note?: string;
        get size() { return this.secret; }
        /** Finds one. */
        find(id: number, fresh = false) { return fresh ? id : undefined; }
        async save({ id }: { id: number }) { this.secret = id; }
        onSave = (id: number) => {};
      }`;
    const box = expectRefactoring(
      "Extract an interface from `SqlOrders`",
      `
      /** Keeps orders. */
      export class ¦SqlOrders {${members}
      `,
      {},
    );
    expect(box.read().split("\n").slice(0, 13)).toEqual([
      "export interface Orders {",
      "  readonly table: string;",
      "  note?: string;",
      "  readonly size: number;",
      "  /** Finds one. */",
      "  find(id: number, fresh?: boolean): number | undefined;",
      "  save(options: { id: number }): Promise<void>;",
      "  onSave: (id: number) => void;",
      "}",
      "",
      "/** Keeps orders. */",
      "export class SqlOrders implements Orders {",
      "  static create() { return new SqlOrders(); }",
    ]);
  });

  it("keeps overloads, symbols, `this`, parameter properties and only the type parameters that it needs", () => {
    expectRefactoring(
      "Extract an interface",
      `
      export class ¦DefaultQueue<T extends object, Secret = string> {
        private key?: Secret;
        constructor(public readonly limit: number, private items: T[]) {}
        take(): T | undefined;
        take(count: number): T[];
        take(count?: number): T | T[] | undefined { return count ? this.items : this.items[0]; }
        add(item: T) { this.items.push(item); return this; }
        map<U>(convert: (item: T) => U) { return this.items.map(convert); }
        *[Symbol.iterator](): Iterator<T> { yield* this.items; }
        "is-empty"() { return this.key === undefined; }
        get level(): number { return 1; }
        set level(value: number | string) {}
      }
      `,
      {
        contains: [
          "interface Queue<T extends object> {",
          "  readonly limit: number;\n",
          "  take(): T | undefined;\n  take(count: number): T[];\n  add(item: T): this;\n",
          "  map<U>(convert: (item: T) => U): U[];\n  [Symbol.iterator](): Iterator<T>;\n",
          '  "is-empty"(): boolean;\n  get level(): number;\n  set level(value: string | number);\n}',
          "Secret = string> implements Queue<T> {",
        ],
      },
    );
  });

  it("imports what inherited and inferred members name, and keeps `this` in a property", () => {
    expectRefactoring(
      "Extract an interface",
      `
      import { Base, make } from "./base";
      export class ¦Worker2 extends Base<string> {
        parent: this | undefined;
        start() { return make(); }
      }
      -- base.ts --
      export interface Job { id: number }
      interface Hidden { deep: boolean }
      export class Base<T> { queue(job: Job, tag: T, hidden?: Hidden) {} }
      export const make = (): Job => ({ id: 1 });
      `,
      {
        contains: [
          "parent: this | undefined;\n  start(): Job;",
          "queue(job: Job, tag: string, hidden?: Hidden): void;",
        ],
      },
    );
  });

  it("can take the methods alone, or the selected members", () => {
    const source = (a: string, b: string, c: string) =>
      `class ${a}Cart {\n  total = 0;\n  ${b}add(price: number) {}\n  remove(price: number) {}${c}\n  print() {}\n}\nexport {};\n`;
    expectRefactoring("Extract the methods of `Cart`", source("¦", "", ""), {
      contains: [
        "interface CartLike {\n  add(price: number): void;\n  remove(price: number): void;\n  print(): void;\n}",
      ],
    });
    expectRefactoring("Extract `add` and `remove` as an interface", source("", "¦", "¦"), {
      contains: [" {\n  add(price: number): void;\n  remove(price: number): void;\n}"],
    });
  });

  it("follows the project's habit of an `I` prefix", () => {
    expectRefactoring(
      "Extract an interface",
      "export interface IClock { now(): number }\nexport class ¦Mailer { send() {} }\n",
      {
        contains: ["export class Mailer implements IMailer {"],
      },
    );
  });

  it("refuses a class with nothing public", () => {
    expectRefactoring("Extract an interface", "export class ¦Tools { static run() {} private key = 1 }\n", {
      refused: "`Tools` has no public instance members",
    });
  });
});

describe("from what classes share", () => {
  const loggers = `
    export class ¦FileLogger {
      log(text: string) {}
      flush() { return true; }
      rotate() {}
    }
    -- console.ts --
    export class ConsoleLogger {
      log(text: string, colour?: string) {}
      flush() { return false; }
      rotate = 90;
    }
  `;

  it("names it for what they are, and declares it on each", () => {
    const box = expectRefactoring("Extract what `FileLogger` and `ConsoleLogger` share: `log` and `flush`", loggers, {
      contains: ["export interface Logger {\n  log(text: string): void;\n  flush(): boolean;\n}"],
    });
    expect(box.read("console.ts")).toMatch(
      /^import type { Logger } from ".\/a";\s+export class ConsoleLogger implements Logger {/,
    );
  });

  it("keeps type parameters that are named alike", () => {
    expectRefactoring(
      "Extract what",
      `
      export class ¦ArrayStack<T> { push(item: T) {} pop(): T | undefined { return undefined; } }
      export class LinkedStack<T> { push(item: T) {} pop(): T | undefined { return undefined; } }
      `,
      { contains: ["interface Stack<T> {", "class LinkedStack<T> implements Stack<T> {"] },
    );
  });

  it("is not offered where an interface already names it, or only data is shared", () => {
    const box = sandbox(`
      export interface Runner { run(): void }
      export class First implements Runner { id = 1; run() {} }
      export class Second implements Runner { run() {} }
      export class Third { id = 1; walk() {} }
    `);
    expect(box.actions(box.at("First")).filter(({ title }) => title.startsWith("Extract what"))).toEqual([]);
  });
});

describe("from a consumer's usage", () => {
  const shop = `
    export class Shop {
      private open = true;
      price(item: string) { return item.length; }
      stock(item: string) { return this.open; }
      order(item: string) {}
    }
  `;

  it("takes what the parameter uses, here and where it is handed on", () => {
    const box = sandbox(`${shop}
    export function quote(¦shop: Shop) { return available(shop) ? shop.price("tea") : 0; }
    function available(shop: Shop) { return shop.stock("tea"); }
    `);
    expect(box.apply("Extract")).toBeUndefined();
    expect(box.read()).toContain(" {\n  price(item: string): number;\n  stock(item: string): boolean;\n}");
    const proof = 'import { quote } from "./a"; quote({ price: () => 1, stock: () => true });';
    expect(box.compilerErrors(proof)).toBe("");
  });

  it.each([
    ["export function keep(¦shop: Shop) { return shop; }", "`shop` needs all of `Shop`"],
    ["export function skip(¦shop: Shop) {}", "`shop` uses no member of `Shop`"],
  ])("refuses %s", (consumer, refused) => {
    expectRefactoring("Narrow `shop`", `${shop}\n    ${consumer}`, { refused });
  });
});
