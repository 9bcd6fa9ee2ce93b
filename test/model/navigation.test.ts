import { describe, expect, it } from "vitest";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const source = `
  export interface Reader { read(): string }
  export interface Closer { close(): void }
  export interface Seeker { seekTo(at: number): void; position(): number }
  export class File implements Reader { read() { return ""; } close() {} }
  export class Pipe { read() { return ""; } }
  export class Tape { seekTo(at: number) { void at; } postion() { return 0; } }
  export const empty = { read: () => "" };
  export type Id = string;
  export type Either = Reader | Closer;
  export type Same = Id;
  export type Run = () => void;
  export type Ids = Array<Id>;
  export const use = (reader: Reader) => reader.read();
  use(new Pipe());`;

function hover(box: Sandbox, text: string) {
  const { file, range } = box.at(text);
  return box.analysis.hover(file, range.start)?.markdown.replace(/\]\(file:.*?#(L\d+)\)/g, "]($1)");
}

describe("hover", () => {
  it("lists an interface's implementers by relation, at its name and at a reference", () => {
    const box = sandbox(source);
    expect(hover(box, "Reader {")).toContain(
      "**3 implementers** of `Reader`\n- declared: [`File`](L4)\n- used: [`Pipe`](L5)\n- matches: [`empty`](L7)",
    );
    expect(hover(box, "Reader) =>")).toBe(hover(box, "Reader {"));
  });

  it("names near misses from both sides", () => {
    const box = sandbox(source);
    expect(hover(box, "Seeker")).toContain(
      "**1 near miss**\n- [`Tape`](L6): `postion` looks like a misspelling of `position`",
    );
    expect(hover(box, "Tape")).toContain("**Nearly satisfies**\n- [`Seeker`](L3)");
  });

  it("says what a class or object satisfies", () => {
    const box = sandbox(source);
    expect(hover(box, "File")).toContain("- declared: [`Reader`](L1)\n- matches: [`Closer`](L2)");
    expect(hover(box, "empty")).toContain("- matches: [`Reader`](L1)");
    expect(hover(box, "Id =")).toBeUndefined();
  });

  it("says which members a consumer uses, and through which calls", () => {
    const box = sandbox(`
      export interface Db { query(): void; exec(): void; close(): void; name: string }
      function run(db: Db) { db.exec(); }
      function batch(db: Db) { run(db); }
      export function main(store: Db) { store.query(); batch(store); }
      export function leak(lost: Db) { return lost; }`);
    expect(hover(box, "store:")).toContain(
      "`store` **uses 2 of 4 members** of `Db`\n- directly: [`query`](L4)\n- through `batch` → `run`: [`exec`](L2)",
    );
    expect(hover(box, "lost:")).toContain("**needs all of** `Db`: it is returned");
  });

  it("keeps a member's name as text", () => {
    const box = sandbox(
      'export interface Db { "[x](command:evil)`"(): void; b(): void }\nexport function main(store: Db) { store["[x](command:evil)`"](); }',
    );
    expect(hover(box, "store:")).toContain("[`` [x](command:evil)` ``](L2)");
  });
});

it("puts lenses on interfaces and on classes that satisfy one, and nowhere else", () => {
  const box = sandbox(source);
  const lenses = box.analysis
    .lensAnchors(box.file("a.ts"))
    .map(({ range }) => [range.start.line + 1, box.analysis.lens(box.file("a.ts"), range.start)?.title]);
  expect(lenses).toEqual([
    [1, "3 implementers"],
    [2, "1 implementer"],
    [3, "0 implementers"],
    [4, "satisfies Reader, Closer"],
    [5, "satisfies Reader"],
  ]);
});

it("goes from an interface to its implementers, and from a member to theirs", () => {
  const box = sandbox(source);
  const targets = (text: string) =>
    box.analysis
      .implementations(box.file("a.ts"), box.at(text).range.start)
      .map(({ range }) => `${range.start.line + 1}:${range.start.character}`);
  expect(targets("Reader {")).toEqual(["4:13", "5:13", "7:13"]);
  expect(targets("read();")).toEqual(["4:38", "5:20", "7:23"]);
  expect(targets("File")).toEqual([]);
});

it("offers the closest interfaces first for a comparison", () => {
  const box = sandbox(source);
  const found = box.analysis.comparisons(box.file("a.ts"), box.at("void at").range.start);
  expect(found?.subject.name).toBe("Tape");
  expect(found?.others[0]).toMatchObject({ name: "Seeker", shared: 1, required: 2 });
});
