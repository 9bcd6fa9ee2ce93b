import fs from "node:fs";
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

describe("the implementations of a member", () => {
  const linesAt = (code: string) => {
    const { analysis, cursor } = sandbox(code);
    return analysis.implementations(cursor.file, cursor.position).map(({ range }) => range.start.line + 1);
  };
  const streams = `
    export interface Closer { close(): void }
    export interface Socket extends Closer { send(): void }
    export class Door { close() {} }
    export class Tcp { close() {} send() {} }`;

  it.each([
    ["(it: Closer)", [3, 4]],
    ["(it: Socket)", [4]],
    ["<T extends Socket>(it: T)", [4]],
    ['(it: Pick<Closer, "close">)', [3, 4]],
  ])("are those that the receiver in %s can be", (head, lines) => {
    expect(linesAt(`${streams}\n    export const stop = ${head} => it.¦close();`)).toEqual(lines);
  });

  it("include those of a mixin's abstract method", () => {
    const code = `
      export function Drawn<T extends abstract new (...args: any[]) => object>(Base: T) {
        abstract class Drawable extends Base { abstract ¦draw(): void; }
        return Drawable;
      }
      export class Dot extends Drawn(Object) { draw() {} }
      export class Gun { draw() {} }`;
    expect(linesAt(code)).toEqual([5]);
  });
});

it("gives plain data a lens only if it has an implementer", () => {
  const box = sandbox(`
    export interface Options { colour: string }
    export interface Point { x: number }
    export interface Job { run(): void }
    export class Pixel { x = 0; }`);
  const anchors = box.analysis.lensAnchors(box.file("a.ts")).filter(({ kind }) => kind === "implementers");
  expect(anchors.map(({ range }) => range.start.line + 1)).toEqual([2, 3]);
});

it("lists the class that says `implements` ahead of its many subclasses", () => {
  const heirs = ["A", "B", "C", "D", "E", "F"].map((name) => `export class ${name} extends Task {}\n`).join("");
  const box = sandbox(
    `import { Task } from "./z";\n${heirs}-- z.ts --\nexport interface ¦Job { run(): void }\nexport class Task implements Job { run() {} }`,
  );
  expect(box.analysis.hover(box.cursor.file, box.cursor.position)?.markdown).toContain("declared: [`Task`]");
});

it.each([
  ["a pattern's default", "export const f = ({ job = new Task() }: { job?: Job }) => job;"],
  ["a loop's variable", "export let job: Job; for (job of [new Task()]) void job;"],
  ["a spread object", "const parts = { job: new Task() }; export const all: { job: Job } = { ...parts };"],
  ["a spread list", "const tasks = new Set([new Task()]); export const all: Job[] = [...tasks];"],
])("counts a class as used through %s", (_, use) => {
  const box = sandbox(`export interface Job { run(): void }\nexport class Task { run() {} }\n${use}`);
  expect(hover(box, "Job {")).toContain("- used: [`Task`]");
});

it("maps the members that a field reaches through an overloaded function, not all that the overload asks for", () => {
  const box = sandbox(`
    export interface ¦Shelf { get(): void; put(): void; clear(): void }
    function visit(shelf: Shelf, at: string): void;
    function visit(shelf: Shelf, at: number): void;
    function visit(shelf: Shelf, _at: unknown) { shelf.get(); }
    export class Clerk { protected shelf!: Shelf; work() { visit(this.shelf, 1); } }`);
  const [around] = box.analysis.neighbourhoods([box.analysis.typeAt(box.cursor.file, box.cursor.position)!]);
  expect(around?.consumers.find(({ name }) => name === "Clerk.shelf")?.members).toEqual(["get"]);
});

it("covers the files of a workspace that lie outside every project, and not those that a project leaves out", () => {
  const box = sandbox({
    "app/tsconfig.json": '{ "include": ["src"] }',
    "app/src/a.ts": "",
    "app/old.ts": "",
    "tools/run.ts": "",
  });
  fs.rmSync(box.file("tsconfig.json"));
  expect(box.analysis.workspaceFiles().files.map(box.relative)).toEqual(["app/src/a.ts", "tools/run.ts"]);
});

it("finds no implementations between declarations", () => {
  const box = sandbox({ "a.ts": "export interface Job { run(): void }\n\n\nexport const job: Job = { run() {} };" });
  expect(box.analysis.implementations(`${box.root}/a.ts`, { line: 1, character: 0 })).toEqual([]);
});
