import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";
import { project, strictest, subjects } from "./member-kinds.ts";

const callable = /call signature/;

describe.each([
  ["the strictest options", strictest],
  ["plain options", {}],
])("under %s", (_, options) => {
  it.each(Object.entries(subjects).filter(([kind]) => !callable.test(kind)))("adds %s", (kind, subject) => {
    const files = project(subject);
    const type = subject.includes("Subject<T") ? "Subject<{ id: string }>" : "Subject";
    const added = `export class Mine implements ${type} {}\nexport const mine: ${type} = {};\n`;
    const box = sandbox({ ...files, "b.ts": files["b.ts"] + added }, options);
    expect(box.compilerErrors()).not.toBe("");
    for (const name of ["Mine", "mine"])
      expect(box.apply("Add ", box.at(name, "b.ts")), `${kind}, ${name}`).toBeUndefined();
    expect(box.compilerErrors()).toBe("");
  });
});

describe("add missing members", () => {
  it("writes members that throw, in the file's style, and imports their types", () => {
    expectRefactoring(
      "Add `name`, `load` and `bytes` to satisfy `Store`",
      `
      import type { Store } from './store'

      export class ¦Disk implements Store {
      \tclose() {}
      }
      -- store.ts --
      export interface Entry { key: string }
      export interface Store {
        readonly name: string;
        load(key: string, mode?: "fast"): Promise<Entry>;
        bytes(): Iterable<Uint8Array>;
        flush?(): void;
        close(): void;
      }
      `,
      {
        becomes: `
        import type { Store, Entry } from './store'

        export class Disk implements Store {
        \tclose() {}

        \tget name(): string {
        \t\tthrow new Error('name is not implemented')
        \t}

        \tasync load(key: string, mode?: 'fast'): Promise<Entry> {
        \t\tthrow new Error('load is not implemented')
        \t}

        \tbytes(): Iterable<Uint8Array> {
        \t\tthrow new Error('bytes is not implemented')
        \t}
        }
        `,
      },
    );
  });

  it("completes a class that does not declare the interface, with the type arguments that it implies", () => {
    expectRefactoring(
      "Add `put` to satisfy `Slot`",
      `
      export interface Slot<T> { take(): T; put(value: T): void }
      export class ¦Count { take() { return 1; } }
      `,
      {
        contains: ["put(value: number): void {"],
        proof: 'import { Count, type Slot } from "./a"; export const slot: Slot<number> = new Count();',
      },
    );
  });

  it("refuses an interface that can be called", () => {
    expectRefactoring(
      "Add `stop`",
      "export interface Timer { (): void; stop(): void }\nexport class ¦Clock implements Timer {}\n",
      { refused: "only a function can satisfy it" },
    );
  });

  it("is not offered where nothing is missing, or a member of that name would still not fit", () => {
    const box = sandbox(`
      export interface Door { open(): void; close(): void }
      export class Whole { open() {} close() {} }
      export class Other { open = true }
    `);
    const titles = ["Whole", "Other"].flatMap((name) => box.actions(box.at(name)).map(({ title }) => title));
    expect(titles.filter((title) => title.startsWith("Add "))).toEqual([]);
  });
});

describe("writes members for", () => {
  const store = "export interface Store<T = string> { load(): Promise<T>; size: number }";

  it.each([
    [
      "an ambient class",
      "export declare class ¦Disk implements Store {}",
      "load(): Promise<string>;\n\n  size: number;",
    ],
    [
      "a generic base",
      "interface Lists<U> extends Store<U[]> {}\nexport class ¦Disk implements Lists<Date> {}",
      "Promise<Date[]>",
    ],
    [
      "a file that hides `Error`",
      "export class Error { code = 0; }\nexport class ¦Disk implements Store {}",
      "new globalThis.Error(",
    ],
    ["`Pick`", 'export class ¦Disk implements Pick<Store, "load"> {}', "async load(): Promise<string> {"],
    ["`Record`", 'export class ¦Disk implements Record<"on" | "off", () => void> {}', "off(): void {"],
    [
      "a mapped type",
      'type Getters<K extends string> = { [P in K]: () => P };\nexport class ¦Disk implements Getters<"a"> {}',
      'a(): "a" {',
    ],
    ["a class", "class Base { run() {} }\nexport class ¦Disk implements Base {}", "run(): void {"],
    ["an object's `Omit`", 'export const ¦disk: Omit<Store, "size"> = {};', "async load()"],
  ])("%s", (_, code, written) => {
    expectRefactoring("Add ", `${store}\n${code}\n`, { contains: [written] });
  });

  it("a class without having them reported as stubs", () => {
    const box = expectRefactoring(
      "Add `close`",
      "export interface Door { open(): void; close(): void }\nexport class ¦Gate implements Door { open() {} }\n",
      {},
    );
    expect(box.check({ rules: ["stubbed-member"], preset: "strict" }).findings).toEqual([]);
  });
});
