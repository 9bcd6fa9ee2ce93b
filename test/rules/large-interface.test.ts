import { describe, expect, it } from "vitest";
import { expectFindings, expectRefactoring } from "../support/expectations.ts";

const rule = "large-interface";
const methods = "read(): string; list(): string[]; has(): boolean; write(): void; remove(): void; flush(): void";
const safe = `export interface Safe { ${methods} }`;
const reading = "s.read(); s.list(); s.has();";
const writing = "s.write(); s.remove(); s.flush();";
const consumers = `export function show(s: Safe) { ${reading} }\nexport function wipe(s: Safe) { ${writing} }`;
const proof = `
  import { show, wipe } from "./a";
  show({ read: () => "", list: () => [], has: () => true });
  wipe({ write() {}, remove() {}, flush() {} });`;

describe("fires", () => {
  it("on consumers in groups, and splits across files in each file's style", () => {
    const box = expectFindings(
      rule,
      `
      /** Keeps things. */
      export interface IUserStore<K, V = string> { // finding
          /** Reads one. */
          read(key: K): V
          read(keys: K[]): V[]
          list(): V[] // all of them
          readonly size: number
          write(key: K): void
          remove(key: K): void
          flush?(): void
          count(): number
          // Nothing uses this.
          audit(): void
      }
      -- b.ts --
      import type { IUserStore } from './a.js';
      export function show(s: IUserStore<number> | undefined) { s?.read(1); s?.list(); s?.count(); return s?.size; }
      -- c.ts --
      import { type IUserStore as Store } from "./a.js";
      export class Wiper {
        private s: Store<string, Date>;
        constructor(s: Store<string, Date>) { this.s = s; }
        run() { this.s.write(""); this.s.remove(""); this.s.flush?.(); }
      }`,
      {
        options: { noUnusedLocals: true },
        message:
          "`IUserStore` has 7 methods, but its 2 consumers use two separate groups: `read`, `list`, `count` (1) and `write`, `remove`, `flush` (1).",
        fix: "Split `IUserStore` into `IUserReader` and `IUserWriter`, and move 2 consumers",
        becomes: `
        export interface IUserReader<K, V = string> {
            /** Reads one. */
            read(key: K): V
            read(keys: K[]): V[]
            list(): V[] // all of them
            readonly size: number
            count(): number
        }

        export interface IUserWriter<K> {
            write(key: K): void
            remove(key: K): void
            flush?(): void
        }

        /** Keeps things. */
        export interface IUserStore<K, V = string> extends IUserReader<K, V>, IUserWriter<K> {
            // Nothing uses this.
            audit(): void
        }
        -- b.ts --
        import type { IUserReader } from './a.js';
        export function show(s: IUserReader<number> | undefined) { s?.read(1); s?.list(); s?.count(); return s?.size; }
        -- c.ts --
        import { type IUserWriter } from "./a.js";
        export class Wiper {
          private s: IUserWriter<string>;
          constructor(s: IUserWriter<string>) { this.s = s; }
          run() { this.s.write(""); this.s.remove(""); this.s.flush?.(); }
        }`,
      },
    );
    expect(box.findings[0]!.evidence.map(({ message }) => message)).toContain(
      "`Wiper.s` uses `write`, `remove` and `flush`",
    );
    expect(box.check({ rules: [rule] }).findings).toEqual([]);
  });

  it("on an alias, which becomes an intersection", () => {
    expectFindings(rule, `export type Safe = { ${methods} }; // finding\n${consumers}`, {
      fix: "Split",
      proof,
      contains: ["export type Safe = SafeReader & SafeWriter;"],
    });
  });

  it("and can leave the consumers", () => {
    expectFindings(rule, `${safe} // finding\n${consumers}`, {
      fix: "Split `Safe` into `SafeReader` and `SafeWriter`, leaving",
      contains: ["show(s: Safe)", "Safe extends SafeReader, SafeWriter {}"],
    });
  });

  it("on use that is handed along, and moves the chain", () => {
    expectFindings(
      rule,
      `
      ${safe} // finding
      function inner(s: Safe) { s.list(); s.has(); }
      export function show(s: Safe) { s.read(); inner(s); }
      export function wipe(s: Safe) { const alias: Safe = s; alias.write(); s.remove(); s.flush(); }`,
      { fix: "Split", proof },
    );
  });

  it("and gives a method that all need a part of its own", () => {
    expectFindings(
      rule,
      `
      export interface Safe { ${methods}; close(): void } // finding
      export function show(s: Safe) { ${reading} s.close(); }
      export function wipe(s?: Safe | null) { if (s) { ${writing} s.close(); } }`,
      { fix: "Split", contains: ["s: SafeReader & ClosableSafe", "s?: (SafeWriter & ClosableSafe) | null"] },
    );
  });

  it("and keeps bases, narrowed and merged members where they are", () => {
    expectFindings(
      rule,
      `
      interface Named { name(): string; kind(): string }
      export interface Safe extends Named { ${methods}; kind(): "safe"; seal(): void } // finding
      export interface Safe { seal(hard: true): void }
      export function show(s: Safe) { ${reading} s.name(); }
      export function wipe(s: Safe) { ${writing} }`,
      {
        fix: "Split",
        contains: ['extends Named, SafeReader, SafeWriter { kind(): "safe"; seal(): void }', "s: SafeReader & Named"],
      },
    );
  });

  it("and takes members from each of the declarations that merge in one file", () => {
    const box = expectFindings(
      rule,
      `
      export interface Safe { read(): string; list(): string[]; has(): boolean } // finding
      export interface Safe { write(): void; remove(): void; flush(): void }
      export function show(s: Safe) { s.read(); s.list(); s.has(); }
      export function wipe(s: Safe) { s.write(); s.remove(); s.flush(); }`,
      { fix: "Split", contains: ["Safe extends SafeReader, SafeWriter {}", "wipe(s: SafeWriter)"] },
    );
    expect(box.read().match(/interface Safe\b/g)).toHaveLength(1);
  });

  it("and gives the methods that both groups share a part of their own", () => {
    expectFindings(
      rule,
      `
      export interface Safe { open(): void; read(): 1; list(): 1; write(): void; remove(): void; close(): void } // finding
      export function show(s: Safe) { s.open(); s.read(); s.list(); s.close(); }
      export function wipe(s: Safe) { s.open(); s.write(); s.remove(); s.close(); }`,
      {
        fix: "Split",
        proof: `
          import { show, wipe } from "./a";
          show({ open() {}, read: () => 1, list: () => 1, close() {} });
          wipe({ open() {}, write() {}, remove() {}, close() {} });`,
      },
    );
  });

  it("and moves the consumers of a default export, whatever they call it", () => {
    expectFindings(
      rule,
      `
      import type Box from "./safe";
      export function show(s: Box) { ${reading} }
      export function wipe(s: Box) { ${writing} }
      -- safe.ts --
      export default interface Safe { ${methods}; paint(): void; weigh(): void } // finding`,
      { fix: "Split", contains: ["show(s: SafeReader)", "wipe(s: SafeWriter)"] },
    );
  });

  it("and leaves a consumer that is given a full literal, or whose signature is not its own", () => {
    expectFindings(
      rule,
      `
      ${safe} // finding
      export function show(s: Safe) { ${reading} }
      export function wipe(s: Safe) { ${writing} }
      export const visit: (s: Safe) => void = (s: Safe) => { ${reading} };
      function peek(s: Safe) { ${reading} }
      peek({ read: () => "", list: () => [], has: () => true, write() {}, remove() {}, flush() {} });`,
      { strict: true, fix: "Split", proof, contains: ["peek(s: Safe)", "= (s: Safe) =>"] },
    );
  });

  it("and avoids names that are taken, inside a namespace too", () => {
    expectFindings(
      rule,
      `
      export namespace Bank { export interface Safe { ${methods} } } // finding
      export class SafeReader {}
      export function show(s: Bank.Safe) { ${reading} }
      export function wipe(s: Bank.Safe) { ${writing} }`,
      { fix: "Split", proof, contains: ["s: Bank.SafeWriter"] },
    );
  });

  it("under strict without groups, with a split on request only", () => {
    const box = expectFindings(
      rule,
      "export interface Safe { read(): string; list(): string[]; write(): void; remove(): void } // finding",
      { strict: true, message: "has 4 methods, more than 3" },
    );
    expect(box.analysis.fixAll([box.file("a.ts")], true).applied).toEqual([]);
    expect(box.apply("Split `Safe` into `SafeReader` and `SafeWriter`", box.findings[0])).toBeUndefined();
  });
});

describe("stays quiet", () => {
  it.each([
    [
      "on data",
      "export interface Place { a: 1; b: 1; c: 1; d: 1; e: 1; f: 1; g: 1 }\nexport const x = (p: Place) => p.a + p.b;\nexport const y = (p: Place) => p.f + p.g;",
    ],
    [
      "on a composed interface",
      `interface R { read(): string; list(): string[]; has(): boolean }\ninterface W { write(): void; remove(): void; flush(): void }\nexport interface Safe extends R, W {}\n${consumers}`,
    ],
    [
      "on one that is used whole, or nearly",
      `${safe}\nexport function all(s: Safe) { ${reading} ${writing} }\nexport function most(s: Safe) { ${reading} s.write(); s.flush(); }`,
    ],
    ["without consumers", safe],
    [
      "on one group",
      `${safe}\nexport function show(s: Safe) { ${reading} }\nexport function list(s: Safe) { ${reading} }`,
    ],
    [
      "on consumers that let it escape",
      `${safe}\nexport function show(s: Safe) { ${reading} return s; }\nexport function wipe(s: Safe) { ${writing} return [s]; }`,
    ],
    [
      "on two stray calls",
      `${safe}\nexport function show(s: Safe) { s.read(); }\nexport function wipe(s: Safe) { s.flush(); }`,
    ],
    [
      "on overloads of few methods",
      "export interface Safe { read(): 1; read(a: 1): 1; read(a: 2): 1; write(): 1; write(a: 1): 1; write(a: 2): 1 }\nexport const a = (s: Safe) => s.read();\nexport const b = (s: Safe) => s.write();",
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source).findings).toEqual([]);
  });

  it("under strict where every consumer uses it whole", () => {
    expectFindings(
      rule,
      `${safe}\nexport function all(s: Safe) { ${reading} ${writing} }\nexport const keep = (s: Safe) => s;`,
      { strict: true },
    );
  });
});

describe("on request", () => {
  it.each([
    [
      "addUser(): void; removeUser(): void; listUsers(): 1; addGroup(): void; findGroups(): 1",
      "`AdminUserService` and `AdminGroupService`",
    ],
    ["start(): void; stop(): void; onError(): void; onExit(): void", "`AdminLifecycle` and `AdminEvents`"],
    [
      "parseA(): 1; parseB(): 1; begin(): void; commit(): void; rollback(): void",
      "`AdminParser` and `AdminTransactions`",
    ],
  ])("splits { %s } by its names", (members, names) => {
    expectRefactoring(`Split \`AdminService\` into ${names}`, `export interface ¦AdminService { ${members} }`, {
      contains: ["AdminService extends"],
    });
  });

  it("says why it cannot", () => {
    expectRefactoring("Split", "export interface ¦Pair { getA(): 1; getB(): 1 }", {
      refused: "suggest separate parts",
    });
  });
});

it("takes one method for a group only if it is unlike the others", () => {
  const source = (lone: string) => `
    export interface Tape { readA(): 1; readB(): 1; readC(): 1; readD(): 1; readE(): 1; ${lone}(): 1 }
    export const a = (tape: Tape) => tape.readA() + tape.readB() + tape.readC();
    export const b = (tape: Tape) => tape.${lone}();
    export const c = (tape: Tape) => -tape.${lone}();`;
  expectFindings(rule, source("readBytes"));
  expectFindings(rule, source("rewind").replace("1 }", "1 } // finding"));
});

it("counts no consumer for a group of whose methods it uses none", () => {
  expectFindings(
    rule,
    `export interface Tape { a(): 1; b(): 1; c(): 1; d(): 1; e(): 1; rewind(): 1; label: string }
    export const play = (tape: Tape) => tape.a() + tape.b() + tape.c();
    export const reset = (tape: Tape) => tape.label + tape.rewind();
    export const name = (tape: Tape) => tape.label;`,
  );
});

describe("counts", () => {
  const store = `export interface Store { // finding
id: string; size: number; a(): void; b(): void; c(): void; d(): void; e(): void; f(): void; g(): void }
export function first(store: Store) { store.a(); store.b(); }
export function second(store: Store) { store.c(); store.d(); }`;

  it("a type parameter that it bounds as a consumer that may need everything", () => {
    expectFindings("large-interface", store, { strict: true, message: "its 2 consumers" });
    const bound = "export function third<S extends Store>(store: S) { store.a(); store.c(); }";
    expectFindings("large-interface", `${store}\n${bound}`, { strict: true, message: "2 of its consumers" });
  });

  it("consumers of the same methods as one group, whatever data they read", () => {
    const source = `${store}
export function third(store: Store) { store.e(); return store.id; }
export function fourth(store: Store) { store.e(); return store.size; }
export function fifth(store: Store) { store.a(); store.b(); return store.id; }
export function sixth(store: Store) { store.c(); store.d(); return store.size; }`;
    expectFindings("large-interface", source, { message: "three separate groups" });
  });
});

it("does not speak of all consumers where one under an inferred type calls another method", () => {
  const source = `export interface Link { a(): void; b(): void; c(): void; x(): void; y(): void; z(): void; watch(): void } // finding
export function left(link: Link) { link.a(); link.b(); link.c(); }
export function right(link: Link) { link.x(); link.y(); link.z(); }
declare function open(): Promise<Link>;`;
  expectFindings("large-interface", source, { strict: true, message: "its 2 consumers" });
  const watching = `${source}\nvoid open().then((link) => link.watch());`;
  expectFindings("large-interface", watching, { strict: true, message: "2 of its consumers" });
});
