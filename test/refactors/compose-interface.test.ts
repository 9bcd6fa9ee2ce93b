import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";

const parts = `
      -- io.ts --
      export interface Reader { read(size: number): string }
      export interface Writer { write(text: string): void; flush(): void }
      export interface Source<T> { next(): T }
`;

describe("compose an interface", () => {
  it("extends the smaller ones, imports them, and keeps the rest", () => {
    expectRefactoring(
      "Compose `Stream` from `Writer` and `Reader`",
      `
      export interface ¦Stream {
        read(count: number): string;
        write(text: string): void;
        flush(): void;
        /** Moves the position. */
        seek(offset: number): void;
      }${parts}`,
      {
        becomes: `
        import type { Reader, Writer } from "./io";

        export interface Stream extends Reader, Writer {
          /** Moves the position. */
          seek(offset: number): void;
        }
        `,
      },
    );
  });

  it("infers type arguments, and adds to an `extends` clause", () => {
    expectRefactoring(
      "Compose",
      `
      interface Named { name: string }
      export interface ¦Feed<Item> extends Named {
        next(): Item[];
        close(): void;
      }${parts}`,
      { contains: ["export interface Feed<Item> extends Named, Source<Item[]> {\n  close(): void;\n}"] },
    );
  });

  it("makes an alias an intersection", () => {
    expectRefactoring(
      "Compose",
      `
      export type ¦Pipe = {
        read(size: number): string;
        close(): void;
      };${parts}`,
      { contains: ["export type Pipe = Reader & {\n  close(): void;\n};"] },
    );
  });

  it.each([
    ["takes more", "read(size?: number): string"],
    ["gives less", 'read(size: number): "a"'],
    ["is optional", "read?(size: number): string"],
    ["is a property, which is checked more strictly", "read: (size: number) => string"],
  ])("refuses where the member %s, since the type would change", (_, member) => {
    const source = `\n      export interface ¦Pipe { ${member}; close(): void }${parts}`;
    const box = expectRefactoring("Compose", source, { refused: "No smaller interface has exactly the same members" });
    expect(box.read()).toContain(member);
  });
});
