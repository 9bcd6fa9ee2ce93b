import { describe, expect, it } from "vitest";
import { expectFindings, expectRefactoring } from "../support/expectations.ts";

const rule = "wide-parameter";
const db =
  "export interface Db { query(sql: string): string[]; exec(sql: string): void; begin(): void; commit(): void }";
const proof = `import { names } from "./a"; names({ query: () => [] });`;

describe("fires", () => {
  it("where an existing interface covers the use, and imports it", () => {
    expectFindings(
      rule,
      `
      import type { Db } from "./db";
      export function names(db: Db) { return db.query(""); } // finding
      -- db.ts --
      interface Queries { query(text: string): string[] }
      ${db}`,
      {
        message:
          "`db` uses 1 of the 4 methods of `Db`, `query`, yet callers must supply them all. `Queries` covers that.",
        fix: "Use `Queries`",
        proof,
        contains: ['import type { Queries } from "./db";'],
      },
    );
  });

  it("where a generic base covers it", () => {
    expectFindings(
      rule,
      `
      export interface Source<V> { query(): V[] }
      export interface Table<K, V> extends Source<V> { put(key: K): void; drop(key: K): void }
      export function names(db: Table<number, string | null>) { return db.query(); } // finding`,
      { strict: true, fix: "Use `Source`", proof, contains: ["db: Source<string | null>"] },
    );
  });

  it("where another consumer uses the same, and puts a shared role beside the whole", () => {
    expectFindings(
      rule,
      `
      import type { Db } from "./db";
      export function names(db: Db) { return db.query(""); } // finding
      -- b.ts --
      import type { Db } from "./db";
      export const count = (db: Db) => db.query("").length; // finding
      -- db.ts --
      ${db}`,
      {
        strict: true,
        fix: "Extract `DbQuery`",
        proof,
        becomes: `-- db.ts --\nexport interface DbQuery {\n  query(sql: string): string[];\n}\n\n${db}\n`,
      },
    );
  });

  it("where a test casts a partial object to get in", () => {
    expectFindings(
      rule,
      `
      ${db}
      export function names(db: Db) { return db.query(""); } // finding
      -- a.test.ts --
      import { type Db, names } from "./a";
      const fake = { query: () => [] } as unknown as Db;
      names(fake);`,
      { message: "casts a partial object", fix: "Use `Pick`", proof, contains: ['db: Pick<Db, "query">'] },
    );
  });

  it("under strict alone, and gives the consumer a role of its own with the types it needs", () => {
    expectFindings(
      rule,
      `
      import type { Db } from "./db";

      /** Lists names. */
      export function names(db: Db<number>) { return db.query(1).length + db.limit; } // finding
      -- db.ts --
      export interface Row { id: number }
      export interface Db<K, Unused = void> {
        readonly limit: number;
        /** Finds rows. */
        query(key: K): Row[];
        exec(value: Unused): void;
      }`,
      {
        strict: true,
        fix: "Extract",
        becomes: `
        import type { Row } from "./db";

        export interface DbQuery<K> {
          readonly limit: number;
          /** Finds rows. */
          query(key: K): Row[];
        }

        /** Lists names. */
        export function names(db: DbQuery<number>) { return db.query(1).length + db.limit; }`,
      },
    );
  });

  it("on a parameter property whose uses are spread out", () => {
    expectFindings(
      rule,
      `
      ${db}
      export class Notes {
        constructor(private readonly db: Db) {} // finding
        all() { const { db } = this; return db.query(""); }
        later() { return () => this.db.exec(""); }
      }`,
      {
        strict: true,
        fix: "Extract",
        proof: `import { Notes } from "./a"; new Notes({ query: () => [], exec() {} });`,
      },
    );
  });

  it("along a chain, which one fix narrows", () => {
    expectFindings(
      rule,
      `
      import type { Db } from "./db";
      import { Cache } from "./cache";
      export function names(db: Db) { return new Cache(db).all(); } // finding
      -- cache.ts --
      import type { Db } from "./db";
      function run({ db }: { db: Db }) { return db.query(""); }
      export class Cache {
        private db: Db;
        constructor(db: Db) { this.db = db; } // finding
        all() { return run({ db: this.db }); }
      }
      -- db.ts --
      ${db}`,
      { strict: true, options: { noUnusedLocals: true, verbatimModuleSyntax: true }, fix: "Extract", proof },
    );
  });

  it("on a parameter that an injector finds by a token", () => {
    expectFindings(
      rule,
      `
      ${db}
      const Inject = (token: string): ParameterDecorator => () => void token;
      export class Notes { constructor(@Inject("db") private db: Db) { this.db.query(""); } } // finding`,
      { strict: true, options: { experimentalDecorators: true } },
    );
  });

  it("and refuses where a caller writes out the whole", () => {
    expectFindings(
      rule,
      `
      ${db}
      export function names(db: Db) { return db.query(""); } // finding
      names({ query: () => [], exec() {}, begin() {}, commit() {} });`,
      { strict: true, fix: "Use `Pick`", refused: "Object literal may only specify known properties" },
    );
  });
});

describe("stays quiet", () => {
  it.each([
    ["without evidence", `${db}\nexport function names(db: Db) { return db.query(""); }`],
    [
      "on two links of one chain",
      `${db}\nfunction inner(db: Db) { return db.query(""); }\nexport function names(db: Db) { return inner(db); }`,
    ],
    [
      "where a smaller interface promises less",
      `${db}\nexport interface Loose { query(sql: string): unknown }\nexport function names(db: Db) { return db.query("").length; }`,
    ],
    [
      "on a branded type",
      `export const id = Symbol();\nexport interface Db { [id]: true; a(): void; b(): void }\nexport const x = (db: Db) => db.a();\nexport const y = (db: Db) => db.a();`,
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source).findings).toEqual([]);
  });

  it.each([
    [
      "on records and library types",
      "export interface Person { name: string; age: number }\nexport const a = (p: Person) => p.name;\ntype Index = Map<string, 1>;\nexport const b = (m: Index, d: Date) => m.has('') && d.getDay();",
    ],
    [
      "on more than half, and on none",
      `${db}\nexport function most(db: Db) { db.begin(); db.exec(""); db.commit(); }\nexport function none(db: Db) { void db; }`,
    ],
    [
      "on escapes",
      `${db}\nexport function a(db: Db) { db.begin(); return db; }\nexport function b(db: Db, key: "begin" | "commit") { db.begin(); db[key](); }\nexport function c(db: Db) { db.begin(); return { ...db }; }`,
    ],
    [
      "on what a callee needs",
      `${db}\nexport function all(db: Db) { db.begin(); db.exec(""); db.commit(); }\nexport function one(db: Db) { db.query(""); all(db); }`,
    ],
    [
      "on signatures that are not its own",
      `${db}\nexport interface Job { run(db: Db): void }\nexport class A implements Job { run(db: Db) { db.begin(); } }\nexport class Implicit { run(db: Db) { db.begin(); } }\nexport class Base { step(db: Db) { db.begin(); } }\nexport class Heir extends Base { override step(db: Db) { db.commit(); } }\nexport function over(db: Db): void;\nexport function over(db: Db, n: 1): void;\nexport function over(db: Db) { db.begin(); }\n([] as Db[]).forEach((db: Db) => db.begin());`,
    ],
    [
      "on a public or protected field",
      `${db}\nexport class A { constructor(readonly db: Db, protected other: Db) { db.begin(); other.begin(); } }`,
    ],
    [
      "on a method that hands out its receiver",
      "export interface Pipe { pipe<A, B>(this: A, next: (value: A) => B): B; other(): void }\nexport const f = (p: Pipe) => p.pipe((x) => x.other());",
    ],
  ])("under strict %s", (_, source) => {
    expect(expectFindings(rule, source, { strict: true }).findings).toEqual([]);
  });
});

describe("on request", () => {
  it("narrows a parameter that no rule reports", () => {
    expectRefactoring("Use `Pick`", `${db}\nexport function most(¦db: Db) { db.commit(); db.begin(); db.exec(""); }`, {
      contains: ['Pick<Db, "exec" | "begin" | "commit">'],
    });
  });

  it.each([
    ["export function f(¦db: Db) { db.begin(); return db; }", "`db` needs all of `Db`: it is returned (a.ts:2)."],
    ["export const f: (db: Db) => void = (¦db: Db) => db.begin();", "fixed by the place where its function is used"],
    ["export function f(¦db: Db) { void db; }", "uses no member"],
    ["class K { private n = 1; static peek(¦k: K) { return k.n; } }", "`n`, which is not public"],
  ])("says why it cannot narrow %s", (code, refused) => {
    expectRefactoring("Narrow", `${db}\n${code}`, { refused });
  });
});

describe("a sign that is none", () => {
  it("is a cover for a bag of optional callbacks", () => {
    const source = `
      export interface Basic { select(): void }
      export interface Options extends Basic { onError?: () => void; onDone?: () => void }
      export function run(options: Options) { options.select(); } // finding`;
    expectFindings(rule, source.replace(" // finding", ""));
    expectFindings(rule, source, { strict: true, message: "of `Options`, `select`." });
  });

  it("is a consumer of the same members that hands the value on to this consumer", () => {
    expectFindings(
      rule,
      `export interface Pager { next(): number; previous(): number }
      function step(pager: Pager) { return pager.previous(); }
      export function canStep(pager: Pager) { return pager.previous() > step(pager); }`,
    );
  });
});

it("puts a new interface above a function's overloads", () => {
  expectFindings(
    rule,
    `export interface Clock { now(): number; sleep(): void }
    export function timer(): unknown;
    export function timer(unit: string): unknown;
    export function timer(unit?: string) {
      const read = (clock: Clock) => clock.now(); // finding
      return [read, unit];
    }`,
    { strict: true, fix: "Extract", contains: ["(clock: ClockNow)"] },
  );
});

it("leaves a parameter whose type is its own decorator to the injector", () => {
  expectFindings(
    rule,
    `export interface ILog { info(): void; warn(): void }
    export declare const ILog: ParameterDecorator;
    export class Job { constructor(@ILog log: ILog) { log.info(); } }`,
    { strict: true, options: { experimentalDecorators: true } },
  );
});

describe("what tests do", () => {
  const code = `
    -- a.ts --
    export interface Db { query(): void; exec(): void; begin(): void; close(): void }`;

  it("is evidence where a cast arrives through a variable or a helper", () => {
    expectFindings(
      "wide-parameter",
      `${code}
    export function read(db: Db) { db.query(); } // finding
    export function write(db: Db) { db.exec(); } // finding
    export function end(db: Db) { db.close(); }
    -- a.test.ts --
    import { type Db, end, read, write } from "./a";
    let db: Db;
    db = { query() {} } as Db;
    read(db);
    const fake = () => ({ exec() {} }) as Db;
    write(fake());
    declare function real(): Db;
    end(real());`,
    );
  });

  it("counts as use where they reach a private field by its quoted name", () => {
    const { findings } = expectFindings(
      "wide-parameter",
      `${code}
    export class Notes { constructor(private db: Db) {} all() { this.db.query(); } }
    -- a.test.ts --
    import type { Notes } from "./a";
    export const dbOf = (notes: Notes) => notes["db"];`,
      { strict: true },
    );
    expect(findings).toEqual([]);
  });
});

describe("across modules", () => {
  const clock = `
    -- clock.ts --
    export interface Now { now(): number }
    export default interface Clock extends Now { sleep(): void; zone(): string }
    export type { Clock as Timer };`;

  it.each([
    ["a default import", 'import type Clock from "./clock";', "Clock"],
    ["a namespace import", 'import type * as time from "./clock";', "time.Timer"],
    ["a renamed export", 'import type { Timer } from "./clock";', "Timer"],
  ])("finds a consumer through %s, and leaves no unused import", (_, line, type) => {
    expectFindings(
      "wide-parameter",
      `
    -- a.ts --
    ${line}
    export function stamp(clock: ${type}) { return clock.now(); } // finding${clock}`,
      {
        strict: true,
        options: { noUnusedLocals: true },
        fix: "Use `Now`",
        contains: ['import type { Now } from "./clock";'],
      },
    );
  });

  it("takes a function that an exported object holds for public API", () => {
    const box = expectFindings(
      "wide-parameter",
      `
    -- package.json --
    { "name": "timing", "exports": "./a.ts" }
    -- a.ts --
    import type Clock from "./clock";
    function stamp(clock: Clock) { return clock.now(); } // finding
    export const timing = { stamp };${clock}`,
      { strict: true },
    );
    const outcome = box.analysis.fixAll(
      box.analysis.select({ paths: [box.root], preset: "strict", rules: ["wide-parameter"] }),
      false,
    );
    expect(outcome.unfixed.map(({ why }) => why)).toEqual(["unsafe"]);
  });
});

it("leaves alone a method that a base which did not resolve may fix", () => {
  expectFindings(
    "wide-parameter",
    `
    import { Plugin } from "gone";
    export interface Db { query(): void; exec(): void; begin(): void; close(): void }
    export class Report extends Plugin { run(db: Db) { db.query(); } }
    export class Free { go(db: Db) { db.query(); } } // finding`,
    { strict: true, errors: true },
  );
});

it("follows a value into a generic function that takes anything", () => {
  expectFindings(
    "wide-parameter",
    `
    export interface Db { query(): void; exec(): void; begin(): void; close(): void }
    function isSet<T>(value: T): boolean { return value !== undefined; }
    function dump<T>(value: T): string { return JSON.stringify(value); }
    function same<T>(value: T) { return value; }
    export function read(db: Db) { if (isSet(db)) db.query(); } // finding
    export function bound(db: Db) { if (isSet<Db>(db)) db.query(); }
    export function logged(db: Db) { db.query(); dump(db); }
    export function chained(db: Db) { db.query(); same(db).exec(); }`,
    { strict: true, fix: "Use `Pick`", contains: ['read(db: Pick<Db, "query">)', "isSet<T>(value: T)"] },
  );
});

it("takes two consumers of one method and one field for a role", () => {
  expectFindings(
    "wide-parameter",
    `
    export interface Db { name: string; query(): void; exec(): void; begin(): void; close(): void }
    export function read(db: Db) { db.query(); return db.name; } // finding
    export function probe(db: Db) { db.query(); return db.name.length; } // finding`,
    { strict: true },
  );
});

it("takes an alias of a class for no interface", () => {
  expectFindings(
    rule,
    `export class Runner<T> { start(value: T) { void value; } stop() {} }
    export type AnyRunner = Runner<unknown>;
    export function halt(runner: AnyRunner) { runner.stop(); }`,
    { strict: true },
  );
});

it.each([
  ["picked", 'export type Reader = Pick<Store, "read">;'],
  [
    "inherited under another name",
    'import type { Source as Base } from "./b";\nexport interface Reader extends Base {}',
  ],
])("finds a cover whose members are %s", (_, reader) => {
  const source = `${reader}
export interface Store { read(): string; write(): void }
export function dump(store: Store) { return store.read(); } // finding
-- b.ts --
export interface Source { read(): string }`;
  expectFindings(rule, source, { strict: true, message: "`Reader` covers that" });
});

it("names the methods that callers must supply, where others are optional", () => {
  const source = `export interface Source { read(): string }
export interface Store { read(): string; write(): void; flush?(): void }
export function dump(store: Store) { return store.read(); } // finding`;
  expectFindings(rule, source, { strict: true, message: "`read`, yet callers must supply `write` too." });
});

it("takes no cover that an overloaded generic method fits by chance", () => {
  const source = `export interface Backend { get(key: string): Promise<string | undefined> }
export interface Settings { get<T>(key: string): T | undefined; get<T>(key: string, or: T): T; set(): void }
export function size(settings: Settings) { return settings.get("size", 1); }`;
  expectFindings(rule, source);
});

it("names a generic cover where the consumer's type parameter hides the interface's", () => {
  expectFindings(
    rule,
    `export interface Events<T> { on(listener: (batch: T) => void): void }
    export interface Stream<T> extends Events<T[]> { pause(): void; resume(): void }
    export function drain<T>(stream: Stream<T | null>) { stream.on(() => {}); } // finding`,
    { strict: true, fix: "Use `Events`", contains: ["stream: Events<(T | null)[]>"] },
  );
});
