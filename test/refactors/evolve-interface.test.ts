import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const reader =
  "export interface ¦Reader { read(): string; close(): void }\nexport function use(reader: Reader) { return reader.read(); }";

const project = `
  export interface Reader {
    read(): string;
    close(reason: Reason): Promise<void>;
  }
  export type Reason = "done" | "failed";
  export const use = (reader: Reader) => reader.read();
  -- file.ts --
  import type { Reader } from "./a";

  export class File implements Reader {
    read() { return ""; }
  }
  export class Log extends File {}
  -- pipe.ts --
  export class Pipe {
    read() { return ""; }
  }
  export class Bystander {
    read() { return ""; }
  }
  -- main.ts --
  import { type Reader, use } from "./a";
  import { Pipe } from "./pipe";

  export const empty: Reader = {
    read: () => "",
  };
  use(new Pipe());
  use({ read: () => "inline" });`;

function offers(box: Sandbox, place = box.at("", "a.ts"), onRequest = true) {
  const titles = box.analysis.actions(place.file, place.range, onRequest).map(({ title }) => title);
  return titles.filter((title) => /^Add .* that lack|^Make .* optional/.test(title));
}

function offersAtCursor(source: string) {
  const box = sandbox(source);
  const { file, position } = box.cursor;
  return offers(box, { file, range: { start: position, end: position } });
}

/** Adds the member everywhere: the project is broken before, and compiles after. */
function expectMended(source: string, contains: string[] = [], options: object = {}) {
  return expectRefactoring("Add `", source, { contains, proof: "export {};", options });
}

describe("where the actions are offered", () => {
  const both = [
    "Add `close` to the 4 implementers of `Reader` that lack it (changes run-time code)",
    "Make `close` optional in `Reader`",
  ];

  it("is on the interface, the member, each broken implementer and the use that fails", () => {
    const box = sandbox(project);
    const places = [
      box.at("Reader {"),
      box.at("close("),
      box.at("File implements", "file.ts"),
      box.at("Pipe {", "pipe.ts"),
      box.at("empty", "main.ts"),
      box.at("new Pipe", "main.ts"),
      box.at('{ read: () => "inline"', "main.ts"),
    ];
    expect(places.map((place) => offers(box, place))).toEqual(places.map(() => both));
  });

  it("is not on an old member, a bystander, a subclass or unrelated code", () => {
    const box = sandbox(project);
    for (const place of [box.at("read()"), box.at("Bystander", "pipe.ts"), box.at("Log", "file.ts"), box.at("use =")])
      expect(offers(box, place)).toEqual([]);
  });

  it("needs no request where a declaration shows the break", () => {
    const box = sandbox(project);
    for (const place of [box.at("close("), box.at("File implements", "file.ts")])
      expect(offers(box, place, false)).toEqual(both);
  });

  it.each([
    ["every implementer has the member", "export class A implements Reader { read() { return ''; } close() {} }"],
    [
      "a type only looked like an implementer",
      "export class A { read() { return ''; } }\nexport const n: number = new A();",
    ],
    [
      "a test casts a partial object",
      "use({ read: () => '' } as Reader);\nexport const r = { read: () => '' } as Reader;",
    ],
    ["a cast stands beside another error", "Math.abs([{ read: () => '' }] as Reader[]);"],
    ["a spread supplies the member", "export const r: [Reader, 1] = [{ ...{ read: () => '' }, close() {} }, 2];"],
    [
      "the value fits another member of a union",
      "export const r: [Reader | { read(): string }, 1] = [{ read: () => '' }, 2];",
    ],
    ["the error is expected", "// @ts-expect-error\nuse({ read: () => '' });"],
    ["the wrong value is passed", "use({ write() {} });\nuse(new Map());"],
    ["the class is passed in place of an instance", "class A { static read() { return ''; } }\nuse(A);"],
    ["the class is only declared", "export declare class A implements Reader { read(): string }"],
    ["the member is there, with another type", "export class A implements Reader { read() { return ''; } close = 1; }"],
  ])("is nowhere when %s", (_, code) => {
    expect(offersAtCursor(`${reader}\n${code}`)).toEqual([]);
  });
});

describe("adding the member to every implementer", () => {
  it("reaches classes and literals across files, with imports, and leaves subclasses and bystanders alone", () => {
    expectRefactoring("Add `close` to the 4", project.replace("close(", "¦close("), {
      proof: "export {};",
      becomes: `
        -- file.ts --
        import type { Reader, Reason } from "./a";

        export class File implements Reader {
          read() { return ""; }

          async close(reason: Reason): Promise<void> {
            throw new Error("close is not implemented");
          }
        }
        export class Log extends File {}
        -- pipe.ts --
        import type { Reason } from "./a";

        export class Pipe {
          read() { return ""; }

          async close(reason: Reason): Promise<void> {
            throw new Error("close is not implemented");
          }
        }
        export class Bystander {
          read() { return ""; }
        }`,
    });
  });

  const pipe = "class Pipe { read() { return ''; } }";
  it.each([
    ["a named literal", "const r = { read: () => '' };\nuse(r);"],
    ["an empty literal and satisfies", "export const r = {} satisfies Reader;"],
    ["a returned literal", "export function open(): Reader {\n  return { read: () => '' };\n}"],
    ["an awaited result", `${pipe}\nexport async function open(): Promise<Reader> { return new Pipe(); }`],
    ["a literal with a spread", "const base = { size: 1 };\nuse({ ...base, read: () => '' });"],
    ["elements", `${pipe}\nexport const all: Reader[] = [new Pipe(), { read: () => '' }];`],
    [
      "an array that was made earlier",
      `${pipe}\nconst pipes = [new Pipe()];\nexport const all: readonly Reader[] = pipes;`,
    ],
    [
      "a record that was made earlier",
      `${pipe}\nconst deps = { from: new Pipe() };\nexport const all: { from: Reader } = deps;`,
    ],
    ["a factory", `${pipe}\nconst make = () => new Pipe();\nexport const open: () => Reader = make;`],
    ["a constructor", `${pipe}\nexport const Class: new () => Reader = Pipe;`],
    ["an optional parameter", `${pipe}\nfunction f(r?: Reader) { return r; }\nf(new Pipe());`],
    ["a constraint", `${pipe}\nconst keep = <T extends Reader>(r: T) => r;\nkeep(new Pipe());`],
    ["a field", `${pipe}\nexport class Job { source: Reader = new Pipe(); }`],
    ["this", "export class Pipe { read() { return ''; } run(): string { return use(this); } }"],
    ["an intersection", "export const r: Reader & { size: number } = { size: 1, read: () => '' };"],
    ["an abstract class", "export abstract class Base implements Reader { abstract read(): string; }"],
    ["a class expression", "use(new (class { read() { return ''; } })());"],
    [
      "implementers of an extension",
      "interface Seeker extends Reader { seek(): void }\nexport class A implements Seeker { read() { return ''; } seek() {} }\nexport const s: Seeker = { read: () => '', seek() {} };",
    ],
  ])("mends %s", (_, code) => {
    expectMended(`${reader}\n${code}`, ["close is not implemented"]);
  });

  it("gives each implementer the type arguments that it is declared or used with", () => {
    expectMended(
      `export interface ¦Box<T> { size: number; get(): T }
      export class Dates implements Box<Date> { size = 0; }
      export class Cell<V> implements Box<V[]> { size = 0; }
      export const boxes: Box<string>[] = [{ size: 0 }];`,
      ["get(): Date {", "get(): V[] {", "get(): string {"],
    );
  });

  it("gives a class the member that it has only as a static one", () => {
    expectRefactoring(
      "Add `close`",
      `${reader}\nexport class File implements Reader { read() { return ""; } static close() {} }`,
      {
        contains: ["close(): void {"],
      },
    );
  });

  it("writes several members, properties and overloads", () => {
    const box = expectMended(
      `export type ¦Db = { open(): void; readonly name: string; limit: number; get(id: string): 1; get(id: number): 2 };
      export class A implements Db { open() {} }
      export const b: Db = { open() {} };`,
      ["get name(): string", "set limit(_value: number)", "get(id: number): 2;"],
      { noUnusedParameters: true },
    );
    expect(box.read()).not.toContain("set name");
  });

  it("throws until the member is written", () => {
    const box = expectMended(`${reader}\nexport const r: Reader = { read: () => "kept" };`);
    const { r } = box.run('export { r } from "./a";');
    expect(r).toEqual({ read: expect.any(Function), close: expect.any(Function) });
    expect(() => box.run('import { r } from "./a"; r.close();')).toThrow("close is not implemented");
  });

  it("starts from the interface that grew, when asked on an implementer of its extension", () => {
    expect(
      offersAtCursor(`${reader.replace("¦", "")}
        interface Seeker extends Reader { seek(): void }
        export class ¦A implements Seeker { read() { return ''; } seek() {} }
        export class B implements Reader { read() { return ''; } }`)[0],
    ).toContain("Add `close` to the 2 implementers of `Reader`");
  });

  it("reaches implementers in another project of the workspace", () => {
    const config = JSON.stringify({ compilerOptions: { strict: true, noEmit: true, types: [] } });
    const box = sandbox({
      "tsconfig.json": '{ "files": [] }',
      "core/tsconfig.json": config,
      "core/a.ts": reader,
      "app/tsconfig.json": config,
      "app/main.ts": 'import { use } from "../core/a";\nuse({ read: () => "" });\n',
    });
    box.check();
    expect(box.apply("Add `close` to the implementer")).toBeUndefined();
    expect(box.read("app/main.ts")).toContain("close is not implemented");
  });
});

describe("making the member optional", () => {
  it("changes only the interface, and only its types", () => {
    expectRefactoring("Make `close` optional", project.replace("close(", "¦close("), {
      proof: "export {};",
      contains: ["  close?(reason: Reason): Promise<void>;"],
    });
  });

  it("marks every overload, and properties", () => {
    expectRefactoring(
      "Make `get` and `name` optional",
      "export interface ¦Db { open(): void; get(id: string): 1; get(id: number): 2; readonly name: string }\nexport const db: Db = { open() {} };",
      { contains: ["get?(id: string): 1; get?(id: number): 2; readonly name?: string"] },
    );
  });

  it.each([
    ["  get size(): number;\n", "  readonly size?: number;\n"],
    ["  /** Bytes. */\n  get size(): number;\n  set size(value: number);\n", "  /** Bytes. */\n  size?: number;\n"],
  ])("turns %j into a property", (before, after) => {
    const source = (member: string) =>
      `export interface ¦Db {\n  open(): void;\n${member}}\nexport const db: Db = { open() {} };\n`;
    expectRefactoring("Make `size` optional", source(before), { becomes: source(after).replace("¦", "") });
  });

  it("is not offered for accessors that read and write different types", () => {
    const box = sandbox(
      "export interface ¦Db { open(): void; get size(): 1; set size(value: number) }\nexport const db: Db = { open() {} };",
    );
    expect(
      box
        .actions()
        .map(({ title }) => title)
        .filter((title) => title.includes("`size`")),
    ).toEqual([expect.stringMatching(/^Add /)]);
  });

  it("skips calls whose result is dropped, but not those of another type", () => {
    expectRefactoring(
      "Make `close` optional in `Reader`, and skip 2 calls where it is absent (changes run-time code)",
      `${reader}
      use({ read: () => "" });
      export async function end(a: Reader, b: { close(): void }) { a.close(); await a.close(); b.close(); }`,
      { contains: ["a.close?.(); await a.close?.(); b.close();"] },
    );
  });

  it("is refused where a consumer needs the result", () => {
    expectRefactoring(
      "Make `size` optional",
      "export interface ¦List { at(): 1; size(): number }\nexport const l: List = { at: () => 1 };\nexport const n = l.size();",
      { refused: "a.ts:3" },
    );
  });

  it("takes only what every broken implementer lacks", () => {
    expect(
      offersAtCursor(
        `${reader}\nexport class Old implements Reader { read() { return ''; } }\nexport class New implements Reader {}`,
      ),
    ).toEqual([expect.stringContaining("Add `close` and `read` to the 2"), "Make `close` optional in `Reader`"]);
  });

  it("is not offered for a class that is simply unwritten", () => {
    expect(offersAtCursor(`${reader}\nexport class New implements Reader {}`)).toEqual([
      expect.stringContaining("Add `read` and `close` to the implementer"),
    ]);
  });
});
