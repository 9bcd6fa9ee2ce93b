import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, it } from "vitest";
import { concepts } from "../server/src/explain/concepts.ts";
import { escaped, fromMessage, link } from "../server/src/explain/markdown.ts";
import { hovering } from "./support/hovering.ts";

const factsIn = (source: Parameters<typeof hovering>[0]) => hovering(source).facts();
const lines = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join("\n");

const readers = `
  export interface Reader { read(): string; close?(): void }
  export class File implements Reader { read() { return ""; } close() {} }
  export class Log extends File {}
  export class Pipe { read() { return ""; } }
  export const empty = { read: () => "" };
  export function twice(reader: Reader) { return reader.read() + reader.read(); }
  export class Job { constructor(private source: Reader) {} run() { const { read } = this.source; return read; } }
  twice(new Pipe());
  new File().read();`;
const at = (text: string, source = readers) => source.replace(text, `¦${text}`);

describe("a hover", () => {
  it("gives facts, then the principle, then a link", () => {
    const hover = hovering(at("Reader {"));
    const { principle } = concepts.find(({ id }) => id === "implicit-satisfaction")!;
    expect(hover.markdown()).toBe(
      `${hover.markdown(false)}\n\n${principle} [Implicit satisfaction](tacit:page/concepts/implicit-satisfaction)`,
    );
    expect(hover.facts().split("\n\n")).toEqual([
      "4 implementers of `Reader`\n- declared: `File`, `Log`\n- used: `Pipe`\n- matches: `empty`",
      "2 consumers: `twice`, `Job.source`",
    ]);
  });

  it("cuts a long list, and keeps the whole of it", () => {
    const hover = hovering(
      `export interface ¦Job { run(): void }\n${lines(8, (n) => `export class J${n} implements Job { run() {} }`)}`,
    );
    expect(hover.facts()).toContain("- declared: `J0`, `J1`, `J2`, `J3`, `J4` and 3 more (show all)");
    expect(hover.fullLists()).toEqual([[2, 3, 4, 5, 6, 7, 8, 9].map((line) => `a.ts:${line}`)]);
  });

  it("tells namesakes apart by their files, across its lists", () => {
    const closer = "export interface Closer { close(): void }";
    const facts = factsIn({
      "a.ts": 'import type { Closer } from "./own";\nexport class ¦Door implements Closer { close() {} }',
      "own.ts": closer,
      "x/types.ts": closer,
      "y/types.ts": closer,
    });
    expect(facts).toContain(
      "- declared: `Closer` in own.ts\n- matches: `Closer` in x/types.ts, `Closer` in y/types.ts",
    );
  });

  it("tells a dependency's namesake by its package", () => {
    const closer = "export interface Closer { close(): void }";
    const facts = factsIn({
      "a.ts": `import type { Closer as Theirs } from "@io/doors";\n${closer}\nexport class ¦Door implements Theirs { close() {} }`,
      "node_modules/@io/doors/index.d.ts": closer,
    });
    expect(facts).toContain("- declared: `Closer` in @io/doors\n- matches: `Closer` in a.ts");
  });

  it("shows no made-up name for a class expression", () => {
    const facts = factsIn(
      "export interface ¦Twin<T> { twin(): T }\nexport const all = [class { twin() { return this; } }];",
    );
    expect(facts).toContain("as `<(anonymous class)>`");
  });

  it("counts what would read the same, and keeps each place for show all", () => {
    const reads = lines(7, (n) => `x.m${n}; x.m0;`);
    const hover = hovering(`export function f(x: ¦any) {\n${reads}\n}`);
    expect(hover.facts()).toBe(
      "`x` has 14 unchecked uses: `.m0` (8), `.m1`, `.m2`, `.m3`, `.m4` and 2 more (show all)",
    );
    expect(hover.fullLists()[0]).toHaveLength(14);
  });

  it("speaks of a function's result only where that has behaviour", () => {
    const types = "export interface Job { run(): void }\nexport interface Row { id: number }\n";
    expect(factsIn(`${types}export function ¦make() { return { run() {} }; }`)).toBe(
      "The object from `make()` satisfies 1 interface\n- matches: `Job`",
    );
    expect(factsIn(`${types}export function ¦make() { return { id: 1 }; }`)).toBe("");
  });

  it("shows the uses in sight of a consumer that escapes", () => {
    expect(factsIn(`${readers}\nexport function f(¦kept: Reader) { kept.read(); return [kept]; }`)).toMatch(
      /^`kept` needs all of `Reader`: .*\. The uses in sight:\n- directly: `read`$/,
    );
  });

  it("renders any text from the code as that text, and as nothing else", () => {
    const pieces = [
      "`",
      "``",
      "[a](command:b)",
      "<b>",
      "**",
      "_",
      "\\",
      "]",
      "![",
      "&lt;",
      "\n",
      "# ",
      "$(zap)",
      "x",
      "a@b.co",
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => `x${parts.join("")}x`);
    const parser = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true });
    const place = {
      file: "/a (1)/[b].ts",
      range: { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } },
    };
    const rendered = (markdown: string) => parser.parse(markdown, {}).flatMap((token) => token.children ?? []);
    fc.assert(
      fc.property(texts, (text) => {
        const content = text.replace(/\s*\n\s*/g, " ");
        expect(rendered(escaped(text))).toMatchObject([{ type: "text", content }]);
        expect(rendered(link(text, place))).toMatchObject([
          { attrs: [["href", expect.stringMatching(/b%5D\.ts#L1$/)]] },
          { type: "code_inline", content },
          { type: "link_close" },
        ]);
        for (const { type } of rendered(fromMessage(text))) expect(type).toMatch(/^(?:text|code_inline)$/);
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it("keeps names from the code as text", () => {
    const name = "[x](command:evil) <img src=x> **b**";
    const markdown = hovering({
      "[a](command:evil).ts": `interface Odd { "${name}": 1; run(): void }\nexport const f = (x: { run(): void }) => x ¦as Odd;`,
    }).markdown(false);
    expect(markdown).toContain(`\`${name}\``);
    expect(markdown?.replace(/`[^`]*`/g, "")).not.toMatch(/command:|<img/);
  });

  it.each([
    ["a record that nothing is named as", "export interface ¦Row { id: string }"],
    ["a record's field", "export interface Row { ¦id: string }\nexport const row: Row = { id: '' };"],
    ["a library's method", "[1].¦map(String);"],
    ["a method that no interface asks for", "export class A { ¦run() {} }"],
    ["as const", "export const a = [1] ¦as const;"],
    ["a switch on a number", "export function f(n: number) { ¦switch (n) { case 1: return; } }"],
    ["a plain if", "export function f(n: number) { ¦if (n > 1) return; }"],
    ["a cast of a failed import", 'import { x } from "./gone";\nexport const y = x ¦as Date;'],
  ])("is absent from %s", (_, source) => {
    expect(hovering(source).markdown()).toBeUndefined();
  });
});

describe("the hover of an interface", () => {
  it.each([
    ["small-interfaces", `export interface ¦Db { ${lines(6, (n) => `m${n}(): void;`)} }`],
    ["composition", "interface A { a(): void }\ninterface B { b(): void }\nexport interface ¦C extends A, B {}"],
    ["second-implementer", "interface ¦A { a(): void }\nclass Only implements A { a() {} }\nnew Only();\nexport {};"],
    ["test-doubles", "export interface A { a(): void }\n-- a.test.ts --\nexport class ¦Fake { a() {} }"],
    ["accept-interfaces", "export class Db { a() {} b() {} }\nexport function f(¦db: Db) { db.a(); }"],
    [
      "consumer-owned-interfaces",
      "export interface Db { a(): void; b(): void }\nexport function f(¦db: Db) { db.a(); }",
    ],
    ["constraints", "export const f = <¦T extends Date>(x: T) => x;"],
  ])("or of its neighbours teaches %s where that is the point", (concept, source) => {
    expect(hovering(source).concept()).toBe(concept);
  });

  it("names the implementers that it has outgrown", () => {
    const hover = hovering(at("Reader {").replace("close?()", "close()").replace(" close() {}", ""));
    expect(hover.facts()).toContain("2 broken implementers\n- `File` lacks `close`\n- `Pipe` lacks `close`");
    expect(hover.concept()).toBe("evolving-interfaces");
  });

  it("does not wait to tell used from matches where values reach most of a large project", () => {
    const source = `export interface ¦Job { run(): void }\n${lines(70, (n) => `export class J${n} { run() {} }`)}`;
    expect(factsIn(source)).toContain("- matches: `J0`");
    expect(factsIn(`${source}\n// ${"large ".repeat(100_000)}`)).toContain(
      "70 implementers of `Job`\n- used or matches: `J0`",
    );
  });
});

describe("the hover of a method", () => {
  it("says who implements it and who uses it, at its declaration and at a call", () => {
    const facts =
      "3 implementations of `Reader.read`: `File`, `Pipe`, `empty`\n\n3 uses through `Reader`: `twice` (2), `Job.run`\n\n1 use on an implementer: `a.ts`";
    expect(factsIn(at("read(): string"))).toBe(facts);
    expect(factsIn(at("read() + "))).toBe(facts);
  });

  it.each([
    [
      '¦"a|b"(): void',
      '"a|b"() {}',
      'job["a|b"]()',
      "1 implementation of `Job.a|b`: `One`\n\n1 use through `Job`: `f`",
    ],
    ["¦size: number", "size = 0", "job.size", "1 implementation of `Job.size`: `One`\n\n1 use through `Job`: `f`"],
    ["[Symbol.¦dispose](): void", "[Symbol.dispose]() {}", "job", "1 implementation of `Job[Symbol.dispose]`: `One`"],
  ])("is given to the member %s too", (member, written, use, facts) => {
    const source = `export interface Job { run(): void; ${member} }\nexport class One { run() {} ${written} }`;
    expect(factsIn(`${source}\nexport const f = (job: Job) => ${use};`)).toBe(facts);
  });

  it("lists only the implementers that have an optional one", () => {
    const hover = hovering(at("close?"));
    expect(hover.facts()).toBe(
      "1 implementation of `Reader.close`: `File`\n\nNo use of `close` found through `Reader`",
    );
    expect(hover.markdown()).toContain("An optional member breaks no implementer");
  });

  it("names the interfaces that ask for an implementer's", () => {
    expect(factsIn(at('read() { return ""; } close'))).toBe("Implements `Reader.read`");
    expect(factsIn(at('read: () => ""'))).toBe("Implements `Reader.read` (implicitly)");
  });

  it("shows every use behind show all, the tests' last", () => {
    const user = (name: string) => `export function ${name}(job: Job) { job.run(); }`;
    const hover = hovering({
      "a.test.ts": `import type { Job } from "./b";\n${user("test")}`,
      "b.ts": `export interface Job { ¦run(): void }\n${lines(5, (n) => user(`f${n}`))}`,
    });
    expect(hover.fullLists()).toEqual([["b.ts:2", "b.ts:3", "b.ts:4", "b.ts:5", "b.ts:6", "a.test.ts:2"]]);
  });

  it("counts only this file's uses of a name that is read everywhere, and says so", () => {
    const facts = factsIn({
      "a.ts": "export interface Job { ¦run(): void }\nexport const f = (job: Job) => job.run();",
      "b.ts": `import type { Job } from "./a";\ndeclare const job: Job;\n${lines(400, () => "job.run();")}`,
    });
    expect(facts).toBe("1 use through `Job` in this file: `f`");
  });
});

describe("the hover of an assertion", () => {
  it.each([
    ["(x: unknown) => x ¦as File", "Takes on trust that a value of type `unknown` is `File`."],
    ["(x: unknown) => ¦<File>x", "Takes on trust that a value of type `unknown` is `File`."],
    ["(x: File) => x ¦as Reader", "Already fits: `File` is assignable to `Reader`."],
    [
      "(x: Pipe) => x ¦as Reader",
      "Takes on trust that `Pipe` is `Reader`\n- nothing promises the type of `close`, where it is present",
    ],
    ["(x: Pipe) => x ¦as Readonly<Pipe>", "Already fits: `Pipe` is assignable to `Readonly<Pipe>`."],
    ["(x: any) => x ¦as unknown", "Already fits: `any` is assignable to `unknown`."],
    [
      "(find: <T>() => T) => find() ¦as File",
      "May steer inference: the call fits `File`, with type arguments that can come from this assertion.",
    ],
    ["(find: <T>() => T) => find<File>() ¦as File", "Changes nothing: the value is already `File`."],
    ["(find: () => File) => find() ¦as File", "Changes nothing: the value is already `File`."],
    ["(x: Pipe | Date) => x ¦as Disk", "Takes on trust that `Date | Pipe` is `Disk`\n- it rules out `Date`"],
    ["(x: File) => x ¦as File", "Changes nothing: the value is already `File`."],
    ["(x: File) => x as ¦any", "Switches checking off for a value of type `File`."],
    ["(x: number) => x ¦as unknown as string", "Takes on trust that `number` is `string`."],
    ["(x: string | null) => x ¦as string", "Takes on trust that `string | null` is `string`\n- it rules out `null`"],
    ["() => ({}) ¦as Reader", "Takes on trust that `{}` is `Reader`\n- nothing promises `read`"],
    [
      "(x: Reader) => x ¦as Disk",
      "Takes on trust that `Reader` is `Disk`\n- nothing promises `size`\n- other implementers of `Reader`: `File`, `Log`, `Pipe`, `empty`",
    ],
  ])("says what %s claims", (code, facts) => {
    expect(factsIn(`${readers}\nclass Disk { size = 0; read() { return ""; } }\nexport const f = ${code};`)).toBe(
      facts,
    );
  });

  it.each([
    ['typeof x === "object" && !!x && "id" in x', " The body never looks at `name`."],
    ['typeof x === "object" && x !== null && "id" in x && typeof (x as User).name === "string"', ""],
    ["x === check", ""],
    ['!!x && "id" in Object(x) && check(x)', ""],
  ])("says what a guard that returns %s leaves out", (body, gap) => {
    const source = `interface User { id: 1; name: string; age?: 1 }\ndeclare function check(x: unknown): boolean;\nexport const is = (x: unknown): x ¦is User => ${body};`;
    expect(factsIn(source)).toBe(`Callers take on trust that this checks for \`User\`.${gap}`);
  });
});

describe("the hover of a type switch", () => {
  const shapes =
    'interface Disc { kind: "disc" }\ninterface Box { kind: "box" }\ntype Shape = Disc | Box | { kind: "dot" };';

  it.each([
    ['¦switch (s.kind) { case "disc": case "box": case "dot": return; }', "Handles all 3 kinds of `s`"],
    ['¦switch (s.kind) { case "disc": return; }', 'Handles 1 of 3 kinds of `s`\n- no branch for: `Box`, `"dot"`'],
    [
      '¦switch (s.kind) { case "disc": case "dot": return; default: throw s; }',
      "Handles 2 of 3 kinds of `s`\n- left to the fallback: `Box`",
    ],
    [
      'if (s.kind === "disc") f(s); else ¦if (s.kind === "dot") f(s);',
      "Handles 2 of 3 kinds of `s`\n- no branch for: `Box`",
    ],
  ])("says what %s covers", (code, facts) => {
    const hover = hovering(`${shapes}\nexport function f(s: Shape): void { ${code} }`);
    expect([hover.facts(), hover.concept()]).toEqual([facts, "type-switches"]);
  });

  it("compares instanceof branches with an interface's implementers", () => {
    const hover = hovering(`export interface Job { run(): void }
      ${lines(3, (n) => `export class J${n} implements Job { #own = 0; run() { this.#own++; } }`)}
      export function f(job: Job) { ¦if (job instanceof J0) return 0; else if (job instanceof J1) return 1; else return 2; }`);
    expect(hover.facts()).toBe("Handles 2 of 3 implementers of `Job`\n- left to the fallback: `J2`");
    expect(hover.markdown()).toContain("An interface is open");
  });
});

describe("the hover of any, unknown and {}", () => {
  it.each([
    ["(x: ¦any) => x.size + x() + x[0]", "`x` has 3 unchecked uses: `.size`, `(…)`, `[…]`"],
    ['(x: ¦any) => (typeof x === "string" ? x.length : 0)', "`x` is narrowed to `string`"],
    [
      "(x: ¦unknown) => (x instanceof Date ? x.getTime() : (x as Error).name)",
      "`x` is narrowed to `Date`\n\n`x` is asserted to be `Error`",
    ],
    ["(x: ¦unknown): x is null => !x", ""],
    [
      '(x: ¦unknown) => typeof x === "object" && x !== null && x instanceof Date && x',
      "`x` is narrowed to `object`, `Date`",
    ],
    ['(x: ¦{}) => (typeof x === "number" ? x : 0)', "`x` is narrowed to `number`"],
  ])("says what %s does with the value", (code, facts) => {
    expect(factsIn(`export const f = ${code};`)).toBe(facts);
  });

  it.each([
    ["any", "switches checking off"],
    ["unknown", "allows nothing until it is narrowed"],
    ["{}", "is not an empty object"],
  ])("explains %s anywhere, unless teaching is off", (type, words) => {
    const hover = hovering(`export type List = Array<¦${type}>;`);
    expect(hover.markdown()).toContain(words);
    expect([hover.concept(), hover.markdown(false)]).toEqual(["any-and-unknown", undefined]);
  });
});
