import { describe, expect, it } from "vitest";
import { hovering } from "../support/hovering.ts";
import { sandbox } from "../support/sandbox.ts";

const library = `
  export interface Catalogue { titles(): string[] }
  export interface Library extends Catalogue { discard(title: string): void; lend(title: string): void; audit?(): void }
  export interface Clock { now(): number; zone(): string }
  export interface Book { title: string }
  export declare const factory: { current(): Promise<Library>; readonly main: Library; catalogue(): Catalogue };
  export class Branch implements Library {
    titles() { return [""]; }
    discard(title: string) { this.lend(title); }
    lend(title: string) {}
    audit() {}
  }
  export class Museum implements Library {
    titles() { return [""]; }
    discard(): void { throw new Error("not supported"); }
    lend(title: string) {}
  }
  export class Wing extends Museum {}
  export class ¦Janitor {
    private readonly main = factory.main;
    constructor(private readonly clock: Clock) {}
    async purgeOld(book: Book) { const library = await factory.current(); [book.title].forEach((each) => library.discard(each)); }
    count() { const { titles } = this.main; return titles().length; }
  }
  export async function listShelf() { return (await factory.current())["titles"](); }
  export function browse() { return factory.catalogue().titles(); }
  export function typed(library: Library) { const same = library; same.discard(""); }
  export function direct() { new Branch().lend(""); }
  export function nightly(janitor: Janitor) { return janitor.count(); }
`;

interface Entry {
  readonly name: string;
  readonly members: string[];
  readonly through?: string;
}

function reportOf(source: string, type: string) {
  const { status, stdout, stderr } = sandbox(source).tacit("usage", type, "--format", "json");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

const brief = ({ name, members, through }: Entry): string =>
  `${name}: ${members.join()}${through ? ` (${through})` : ""}`;

describe("tacit usage", () => {
  it("gives each use to its function, whether the receiver's type is written or not", () => {
    const report = reportOf(library, "Library");
    expect(report.users.map(brief)).toEqual([
      "Janitor.purgeOld: discard",
      "Janitor.count: titles",
      "listShelf: titles",
      "typed: discard",
      "direct: lend (Branch)",
    ]);
    expect(report.users[2]).toMatchObject({ file: "a.ts", line: 24, uses: [{ member: "titles", line: 24 }] });
  });

  it("tells stubs, inherited ones too, from what is supported or left out", () => {
    const partial = { supported: ["lend", "titles"], stubs: ["discard"], absent: ["audit"] };
    expect(reportOf(library, "Library").implementers).toMatchObject([
      { name: "Branch", supported: ["discard", "lend", "audit", "titles"], stubs: [], absent: [] },
      { name: "Museum", ...partial },
      { name: "Wing", ...partial },
    ]);
  });

  it("says what a class depends on, leaving out plain data", () => {
    const report = reportOf(library, "Janitor");
    expect(report.users.map(brief)).toEqual(["nightly: count"]);
    expect(report.dependencies).toMatchObject([
      { name: "Library", used: ["discard", "titles"], memberCount: 4 },
      { name: "Clock", used: [], memberCount: 2 },
    ]);
  });

  it("lists the callers that reach a class through its interface, and not its own", () => {
    const users = reportOf(library, "Branch").users.map(brief);
    expect(users).toEqual(expect.arrayContaining(["direct: lend", "typed: discard (Library)"]));
    expect(users.join()).not.toContain("Branch.discard");
  });

  it("follows type parameters, optional values and mapped types", () => {
    const source = `
      interface Base { open(): void }
      export interface Door extends Base { lock(): void }
      export type Opener = Pick<Door, "open">;
      export function bounded<T extends Door>(door: T) { door.open(); }
      export function maybe(doors: Map<string, Door>) { doors.get("")?.open(); }
      export function picked(opener: Opener) { opener.open(); }
    `;
    expect(reportOf(source, "Door").users.map(brief)).toEqual(["bounded: open", "maybe: open"]);
    expect(reportOf(source, "Opener").users.map(brief)).toEqual(["picked: open"]);
  });

  it("prints it all in words, with the values that go out of sight", () => {
    const box = sandbox(`${library}  export function leak(library: Library) { return JSON.stringify(library); }\n`);
    const { stdout } = box.tacit("usage", "Library");
    expect(stdout).toMatch(/Used by\n {2}Janitor\.purgeOld +discard +a\.ts:21:9\n/);
    expect(stdout).toMatch(/Used through Branch by\n {2}direct +lend/);
    expect(stdout).toMatch(/Handed on by\n {2}leak +may use any member: it is /);
    expect(stdout).toContain("No use found\n  audit\n");
    expect(stdout).toMatch(/Museum +supports lend, titles; stubs discard; leaves out audit/);
    expect(box.tacit("usage", "Janitor").stdout).toMatch(/Depends on\n {2}Library +2 of 4: discard, titles/);
  });

  it("cuts a long list of values that are handed on, but not before one that needs a member", () => {
    const leaks = Array.from({ length: 6 }, (_, index) => `export const leak${index} = (door: Door) => ({ ...door });`);
    const { stdout } = sandbox(`export interface Door { lock(): void }
      ${leaks.join("\n")}
      declare function secure(thing: { lock(): void }): void;
      export function leave(door: Door) { secure(door); }
    `).tacit("usage", "Door");
    expect(stdout).toMatch(/Handed on by\n {2}leave +needs lock[^]*and 2 more/);
    expect(stdout).not.toContain("No use found");
  });

  it("refuses a name that is no interface or class", () => {
    const box = sandbox(library);
    expect(box.tacit("usage", "Libary")).toMatchObject({ status: 2, stderr: expect.stringContaining("mean Library?") });
    expect(box.tacit("usage", "browse")).toMatchObject({ status: 2, stderr: expect.stringContaining("is not an") });
  });
});

describe("the same facts elsewhere", () => {
  it("the map lists callers on inferred receivers, and a typed consumer once", () => {
    const { analysis, file } = sandbox(library);
    const types = analysis.types([file("a.ts")]);
    const entryOf = (name: string) =>
      analysis.neighbourhoods(
        types.filter((type) => type.name === name),
        true,
      )[0];
    expect(
      entryOf("Library")
        ?.consumers.map(brief)
        .filter((each) => !each.endsWith(": ")),
    ).toEqual(["typed: discard", "Janitor.purgeOld: discard", "Janitor.count: titles", "listShelf: titles"]);
    expect(entryOf("Janitor")).toMatchObject({
      consumers: [{ name: "nightly", members: ["count"] }],
      dependencies: [{ name: "Library" }, { name: "Clock" }],
    });
  });

  it("the hover of a class says how much it uses of each dependency", () => {
    expect(hovering(library).facts()).toContain(
      "Depends on 2 types\n- `Library`: 2 of 4 members (`discard` and `titles`)\n- `Clock`: 0 of 2 members",
    );
  });
});
