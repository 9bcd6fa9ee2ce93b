import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "near-miss";
const shape = "export interface Shape { area(): number; outline(): number }";
const store =
  "export interface Store { loadOne(): void; saveOne(): void; dropOne(): void; countAll(prefix?: string): Promise<number> }";

describe("fires", () => {
  it("on a misspelt name, and renames it everywhere", () => {
    expectFindings(
      rule,
      `
      ${shape}
      export class Disc { area() { return 3; } outlien() { return this.outlien.length; } } // finding
      -- b.ts --
      import { Disc } from "./a";
      const { outlien } = new Disc();
      export const all = [outlien, new Disc().outlien(), new Disc()["outlien"], { outlien: 1 }.outlien];`,
      {
        message: "`Disc` nearly satisfies `Shape`, but `outlien` looks like a misspelling of `outline`.",
        fix: "Rename `outlien` to `outline` (changes run-time code)",
        becomes: `
        ${shape}
        export class Disc { area() { return 3; } outline() { return this.outline.length; } }
        -- b.ts --
        import { Disc } from "./a";
        const { outline: outlien } = new Disc();
        export const all = [outlien, new Disc().outline(), new Disc()["outline"], { outlien: 1 }.outlien];`,
      },
    );
  });

  it("on a miscased name in an object, keeping a shorthand's variable", () => {
    expectFindings(
      rule,
      `
      export interface Page { renderHTML(): string }
      const renderHtml = () => "";
      export const home = { renderHtml }; // finding`,
      { fix: "Rename", contains: ["{ renderHTML: renderHtml }"] },
    );
  });

  it("on one signature that differs, with no fix where the body is at fault", () => {
    const { findings } = expectFindings(
      rule,
      `${shape}\nexport class Kite { area() { return 2; } outline() { return "six"; } } // finding`,
      {
        message: "`outline` differs (return type: is `string`, but must be `number`)",
      },
    );
    expect(findings[0]!.fixes.filter((title) => title.startsWith("Correct"))).toEqual([]);
    expect(findings[0]!.evidence.map(({ message }) => message)).toEqual([
      "This `outline` does not fit",
      "`Shape` requires `outline`",
    ]);
  });

  it("and corrects an annotation, importing its type", () => {
    expectFindings(
      rule,
      `
      export class Post { deliver(letter: number) { void letter; } pending() { return 0; } } // finding
      -- mail.ts --
      export interface Letter { to: string }
      export interface Courier { deliver(letter: Letter): void; pending(): number }`,
      {
        fix: "Correct the signature of `deliver`",
        contains: ['import type { Letter } from "./mail";', "deliver(letter: Letter)"],
        proof: `import { Post } from "./a"; import type { Courier } from "./mail"; export const c: Courier = new Post();`,
      },
    );
  });

  it.each([
    ["gives another type", 'outline(): string { return "six"; }'],
    ["gives `any`", 'outline(): string { return JSON.parse("1"); }'],
    ["gives nothing", "outline(): void {}"],
    ["gives what its caller asks for", "read = <T>() => null as T; outline(): string { return this.read(); }"],
  ])("and leaves the return type alone where the body %s", (_, member) => {
    const { findings } = expectFindings(
      rule,
      `${shape}\nexport class Kite { area() { return 2; } ${member} } // finding`,
    );
    expect(findings[0]!.fixes.filter((title) => title.startsWith("Correct"))).toEqual([]);
  });

  it.each([
    ["Promise<void>", "flushAll(): void {}", "async flushAll(): Promise<void> {}"],
    ["Promise<void>", "flushAll() {}", "async flushAll() {}"],
    ["Promise<number>", "public flushAll = (): number => 1;", "public flushAll = async (): Promise<number> => 1;"],
    ["Promise<number>", "async flushAll(): Promise<unknown> { return 1; }", "{} async flushAll(): Promise<number> {"],
    ["number", "flushAll(): number | string { return 1; }", "{} flushAll(): number {"],
  ])("and corrects a result to %s in %s", (wanted, member, corrected) => {
    expectFindings(
      rule,
      `export interface Journal { openBook(): void; flushAll(): ${wanted} }\nexport class Diary { openBook() {} ${member} } // finding`,
      {
        fix: "Correct the signature",
        contains: [corrected],
        proof: 'import { Diary, type Journal } from "./a"; export const journal: Journal = new Diary();',
      },
    );
  });

  it.each([
    ["an `in` test", 'export const has = (value: object) => "outlien" in value;'],
    ["an optional member", "export const get = (value: { area(): number; outlien?(): number }) => value.outlien?.();"],
    ["a pattern", "export const get = ({ outlien }: { area(): number; outlien?(): number }) => outlien;"],
    ["`any`", "export const get = (value: any) => value.outlien();"],
    ["a string", 'export const get = (value: object) => Reflect.get(value, "outlien");'],
    ["a subclass with the new name", "export class Ring extends Disc { outline() { return 0; } }"],
  ])("and does not rename past %s", (_, use) => {
    const { findings } = expectFindings(
      rule,
      `${shape}\nexport class Disc { area() { return 3; } outlien() { return 6; } } // finding\n${use}`,
      { fix: "Rename", refused: "a.ts:3" },
    );
    expect(findings[0]!.fixes.filter((title) => title.startsWith("Rename"))).toEqual([]);
  });

  it("on each of the many classes that a changed interface left behind", () => {
    const classes = ["A", "B", "C", "D", "E"].map(
      (name) => `export class ${name} { area() { return 1; } outline() { return "${name}"; } } // finding`,
    );
    expectFindings(rule, [shape, ...classes].join("\n"));
  });

  it("where most of several members fit, and adds the rest", () => {
    expectFindings(rule, `${store}\nexport class Disk { loadOne() {} saveOne() {} dropOne() {} } // finding`, {
      message: "it lacks `countAll`",
      fix: "Add `countAll`",
      proof: `import { Disk, type Store } from "./a"; export const s: Store = new Disk();`,
    });
  });

  it("on a generic interface", () => {
    expectFindings(
      rule,
      `
      export interface Queue<T> { enqueue(item: T): void; dequeue(): T }
      export class Jobs { enqueue(item: string) { void item; } deqeue() { return ""; } } // finding`,
    );
  });

  it("on a broken `implements`, since it adds a fix", () => {
    expectFindings(
      rule,
      `${shape}\nexport class Disc implements Shape { area() { return 3; } outlin() { return 6; } } // finding`,
      { errors: true, fix: "Rename" },
    );
  });

  it("once, for the interface of which most fits", () => {
    const { findings } = expectFindings(
      rule,
      `
      ${shape}
      export interface Outlined { outline(): number }
      export class Disc { area() { return 3; } outlien() { return 6; } } // finding`,
      { message: "`Shape`" },
    );
    expect(findings).toHaveLength(1);
  });
});

describe("stays quiet", () => {
  it.each([
    [
      "on a shared common name",
      "export interface Watcher { dispose(): void; watch(): void }\nexport class Timer { dispose() {} }",
    ],
    [
      "on common names with another signature",
      "export interface Cache { get(key: string): string; set(key: string): void }\nexport class Cell { get() { return 1; } set() {} }",
    ],
    [
      "on names that differ on purpose",
      "export interface Rows { getRow(): void; encode(): void }\nexport class A { setRow() {} encode() {} }\nexport class B { getRows() {} encode() {} }\nexport class C { getRow() {} decode() {} }",
    ],
    [
      "on a short word that is another word",
      "export interface Sender { send(): void }\nexport class Receipt { sent() {} }",
    ],
    [
      "on data",
      "export interface Point { latitude: number; longitude: number }\nexport const home = { latitude: 1, longitute: 2, go() {} };",
    ],
    [
      "where another declared interface accounts for the members",
      `${shape}\ninterface Worded { area(): number; outline(): string }\nexport class Text implements Worded { area() { return 1; } outline() { return ""; } }`,
    ],
    [
      "where it wholly fits a smaller interface",
      `${store}\nexport interface Basic { loadOne(): void; saveOne(): void; dropOne(): void }\nexport class Disk { loadOne() {} saveOne() {} dropOne() {} }`,
    ],
    [
      "on an abstract class, a base class and a wrapper",
      `${store}\nexport abstract class A { loadOne() {} saveOne() {} dropOne() {} }\nexport class Base { loadOne() {} saveOne() {} dropOne() {} }\nexport class Full extends Base { async countAll() { return 0; } }\nexport class Wrapper { constructor(readonly inner: Store) {} loadOne() {} saveOne() {} dropOne() {} }`,
    ],
    [
      "on an object that is annotated as partial",
      `${store}\nexport const some: Partial<Store> = { loadOne() {}, saveOne() {}, dropOne() {} };`,
    ],
    [
      "on a builder with fewer options",
      "export interface Keyed<R> { onDelete(): R; deferrable(): R; notDeferrable(): R; initiallyDeferred(): R }\nexport class Unique { deferrable() { return new Unique(); } notDeferrable() { return new Unique(); } initiallyDeferred() { return new Unique(); } }",
    ],
    [
      "on a class that leaves out what its sibling declares",
      `${store}\ninterface Part { label: string }\nexport class Disk implements Part, Store { label = ""; loadOne() {} saveOne() {} dropOne() {} async countAll() { return 0; } }\nexport class Tape implements Part { label = ""; loadOne() {} saveOne() {} dropOne() {} }`,
    ],
    ["on two faults", `${shape}\nexport class Far { area() { return ""; } outline() { return ""; } }`],
    [
      "on a misspelling whose type differs too",
      `${shape}\nexport class Far { area() { return 1; } outlien() { return ""; } }`,
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source).findings).toEqual([]);
  });

  it("where a base class did not resolve, or the compiler says all there is to say", () => {
    expectFindings(
      rule,
      `
      import { Base } from "gone";
      ${store}
      export class Disk extends Base { loadOne() {} saveOne() {} dropOne() {} }
      export class Tape implements Store { loadOne() {} saveOne() {} dropOne() {} }`,
      { errors: true },
    );
  });
});

it("stays quiet on a generic class that is used as the interface with other type arguments", () => {
  const source = `
    export interface Lines { popLine(): string; countLines(): number }
    export class Stack<T> { // finding
      top!: T; popLine(): T { return this.top; } countLines() { return 1; }
    }`;
  expectFindings(rule, source);
  expectFindings(rule, `${source.replace(" // finding", "")}\n    export const lines: Lines = new Stack<string>();`);
});

it("stays quiet on the class behind a facade, which has members of its own", () => {
  expectFindings(
    rule,
    `
    -- a.ts --
    export type Track = string;
    export class Deck { loadTrack(track: Track) { void track; } playTrack() {} pauseTrack() {} }
    -- b.ts --
    import type { Track } from "./a";
    export interface Player { loadTrack(track: Track): void; playTrack(): void; pauseTrack(): void; shuffle(): void }`,
  );
});

describe("plain slips", () => {
  it("include a name in snake case, but not one with a leading underscore", () => {
    expectFindings(
      "near-miss",
      `
      export interface Codec { encodeFrame(): string; decodeFrame(): string }
      export class Snake { encode_frame() { return ""; } decodeFrame() { return ""; } } // finding
      export class Shy { _encodeFrame() { return ""; } decodeFrame() { return ""; } }`,
      { fix: "Rename", contains: ["Snake { encodeFrame()"] },
    );
  });

  it("do not include another short word, on little evidence", () => {
    expectFindings(
      "near-miss",
      `
      export interface Engine { start(): void; stop(): void }
      export class Debugger { start() {} step() {} }
      export class Motor { start() {} sotp() {} } // finding`,
    );
  });

  it("include one against a generic interface, whose type argument the other members give", () => {
    expectFindings(
      "near-miss",
      `
      export interface Slot<T> { deposit: (value: T) => void; withdraw: () => T; vacate(): void }
      export class Coins { deposit = (value: number) => void value; withdraw = () => 1; vactae() {} } // finding
      export class Notes { deposit = (value: number) => void value; wihtdraw = () => 1; vacate() {} } // finding
      export class Mixed { deposit = (value: number) => void value; withdraw = () => ""; vactae() {} }`,
    );
  });

  it("include one missing member beside two methods and distinctive data", () => {
    expectFindings(
      "near-miss",
      `
      export interface Pump { pressure: number; prime(): void; vent(): void; seal(): void }
      export class Hand { pressure = 1; prime() {} vent() {} } // finding
      export class Valve { pressure = 1; vent() {} }`,
    );
  });
});
