import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.ts";

const db =
  "export interface Db { a(): number; b(): number; c(): number; d(): this; e?(): void; [Symbol.iterator](): Iterator<1>; [Symbol.dispose](): void }";

/** The members that the hover names at the cursor, or why it needs all. */
function usage(code: string, options = {}) {
  const box = sandbox({ "db.ts": db, "a.tsx": `import type { Db } from "./db";\n${code}` }, options);
  expect(box.compilerErrors()).toBe("");
  const markdown = box.analysis.hover(box.cursor.file, box.cursor.position)?.markdown ?? "";
  return /needs all of\*\* `Db`: (.*?) \\\(/.exec(markdown)?.[1] ?? membersIn(markdown).join(" ");
}

function membersIn(markdown: string) {
  return Array.from(markdown.matchAll(/\[`(.+?)`\]\(file:/g), (match) => match[1]!).sort();
}

describe("a consumer needs", () => {
  it.each([
    ["calls and reads", "function f(¦db: Db) { db.a(); return db.b; }", "a b"],
    ["optional chains and brackets", "function f(¦db?: Db | null) { db?.a(); db!['b'](); db?.e?.(); }", "a b e"],
    ["a constant key", "const key = 'c'; function f(¦db: Db) { db[key](); }", "c"],
    ["`in`", "function f(¦db: Db) { return 'e' in db; }", "e"],
    ["destructuring and rest", "function f(¦db: Db) { const { a: x, ...rest } = db; x(); rest.b(); }", "a b"],
    ["a destructuring assignment", "function f(¦db: Db) { let a; ({ a } = db); return a; }", "a"],
    ["iteration", "function f(¦db: Db) { for (const x of db) void x; return [...db]; }", "[Symbol.iterator]"],
    ["`using`", "function f(¦db: Db) { using held = db; held.a(); }", "[Symbol.dispose] a"],
    [
      "aliases and closures",
      "function f(¦db: Db) { const x = db; let y; y = x; const z: Db = y; return () => z.c(); }",
      "c",
    ],
    [
      "either branch",
      "function f(¦db: Db | undefined, other: Db) { (db ?? other).a(); (db ? db : other).b(); }",
      "a b",
    ],
    [
      "nothing for tests",
      "function f(¦db: Db | undefined, other: Db) { if (db && db !== other && typeof db === 'object') db.a(); }",
      "a",
    ],
    ["nothing for a namesake", "function f(¦db: Db) { db.a(); return (db: Db) => db.b(); }", "a"],
    ["a chain on `this`", "function f(¦db: Db) { return db.d().d().a(); }", "a d"],
    ["a bound method", "function f(¦db: Db) { return db.a.bind(db); }", "a"],
    ["what its callees need", "function g(db: Db) { db.b(); } function f(¦db: Db) { db.a(); g(db); }", "a b"],
    [
      "a fixed point",
      "function g(db: Db) { db.b(); f(db); } function f(¦db: Db): void { db.a(); g(db); f(db); }",
      "a b",
    ],
    [
      "all of a smaller type",
      "function g(x: { a(): number; b(): number }) { x.a(); } function f(¦db: Db) { g(db); }",
      "a b",
    ],
    [
      "a callee's constraint",
      "function g<T extends { c(): number }>(x: T): number { return x.c(); } function f(¦db: Db) { return g(db); }",
      "c",
    ],
    [
      "a private field's uses",
      "class K { #db: Db; constructor(¦db: Db) { this.#db = db; } m(o: K) { this.#db.a(); o.#db.b(); } }",
      "a b",
    ],
    [
      "a parameter property's uses",
      "class K { constructor(private ¦db: Db) { db.a(); } m() { const { db } = this; db.b(); this['db'].c(); } }",
      "a b c",
    ],
    [
      "what a constructor keeps",
      "class K { constructor(private db: Db) {} m() { this.db.c(); } } function f(¦db: Db) { return new K(db); }",
      "c",
    ],
    [
      "what a base constructor keeps",
      "class K { constructor(private db: Db) {} m() { this.db.c(); } } class L extends K { constructor(¦db: Db) { super(db); } }",
      "c",
    ],
    ["an option's uses", "function g({ db }: { db: Db }) { db.b(); } function f(¦db: Db) { g({ db }); }", "b"],
  ])("%s", (_, code, expected) => {
    expect(usage(code)).toBe(expected);
  });

  it("what JSX props need, through spreads", () => {
    const code = `
      declare global { namespace JSX { interface Element {} interface IntrinsicElements { p: {} } } }
      interface LeafProps { db: Db }
      function Leaf(props: LeafProps) { props.db.a(); return <p />; }
      function Branch({ title, ...rest }: { title: string; db: Db }) { rest.db.b(); return <Leaf {...rest} />; }
      export function Root(¦db: Db) { return <Branch title="" db={db} />; }`;
    expect(usage(code)).toBe("a b");
  });

  it.each([
    [
      "a method that is overridden",
      "class K { m(db: Db) { db.a(); } } class L extends K { m(db: Db) { db.b(); } } function f(¦db: Db) { new K().m(db); }",
    ],
    [
      "an overload set",
      "function g(db: Db): void; function g(db: Db, n: 1): void; function g(db: Db) { db.a(); } function f(¦db: Db) { g(db); }",
    ],
    ["a callback", "function f(¦db: Db, g: (db: Db) => void) { g(db); }"],
    [
      "a bag that is used elsewhere too",
      "interface Bag { db: Db } export const bags: Bag[] = []; function g(bag: Bag) { bag.db.a(); } function f(¦db: Db) { g({ db }); }",
    ],
  ])("every member for %s", (_, code) => {
    const box = sandbox({ "db.ts": db, "a.ts": `import type { Db } from "./db";\n${code}` });
    expect(box.analysis.hover(box.cursor.file, box.cursor.position)?.markdown).toContain(
      "it is handed on as the whole type",
    );
  });
});

describe("a value escapes when", () => {
  it.each([
    ["it is returned", "function f(¦db: Db) { return db; }"],
    ["it is returned", "function f(¦db: Db) { return db.d(); }"],
    ["it is returned", "function g(db: Db) { return () => db; } function f(¦db: Db) { g(db); }"],
    ["it is spread", "function f(¦db: Db) { return { ...db }; }"],
    ["it is stored where other code can reach it", "class K { db?: Db; m(¦db: Db) { this.db = db; } }"],
    ["it is stored where other code can reach it", "class K { constructor(protected ¦db: Db) {} }"],
    ["it is stored where other code can reach it", "export let last: Db; function f(¦db: Db) { last = db; }"],
    ["it is put into an array or object", "function f(¦db: Db) { return [{ db }]; }"],
    ["it is put into an array or object", "function f(¦db: Db) { [db].forEach((each) => each.a()); }"],
    ["it is yielded", "function* f(¦db: Db) { yield db; }"],
    ["it is the default value of another variable", "function f(¦db: Db) { return (other = db) => other.a(); }"],
    ["its keys are used", "function f(¦db: Db) { for (const key in db) void key; }"],
    ["it is turned into text", "function f(¦db: Db) { return `${db}`; }"],
    ["it is passed to code that may use any of it", "function f(¦db: Db) { return String.raw`${db}`; }"],
    ["it is passed to code that may use any of it", "function f(¦db: Db) { JSON.stringify(1).constructor(db); }"],
    ["an operator is applied to it", "function f(¦db: Db) { return '' + db; }"],
    ["it is used for a member that its type does not list", "function f(¦db: Db) { return 'extra' in db; }"],
    ["it is used as another type", "function f(¦db: Db) { db satisfies unknown; }"],
    ["it is indexed with a key that is not constant", "function f(¦db: Db, key: 'a' | 'b') { db[key](); }"],
    ["it is cast or narrowed to another type", "function f(¦db: Db) { (db as any).a(); }"],
    ["it is cast or narrowed to another type", "function f(¦db: Db) { if (db instanceof Map) db.clear(); }"],
    ["it is serialised", "function f(¦db: Db) { return JSON.stringify(db); }"],
    ["it is passed to code that may use any of it", "function f(¦db: Db) { return Object.keys(db); }"],
    ["its uses are out of sight", "function f(¦db: Db) { db.a(); let other: typeof db; }"],
  ])("%s: %s", (expected, code) => {
    expect(usage(code)).toBe(expected);
  });
});

describe("on generated programs", () => {
  const members = ["m0", "m1", "m2", "m3", "m4"];
  const touches = [
    (m: string) => `v.${m}();`,
    (m: string) => `v?.["${m}"]();`,
    (m: string) => `{ const { ${m}: f } = v; f(); }`,
    (m: string) => `{ const w = v; (() => w.${m}())(); }`,
    (m: string) => `{ const { ...rest } = v; void rest.${m}; }`,
    (m: string) => `if (v) (v ?? v).${m}();`,
    (m: string) => `((x: { ${m}(): void }) => x)(v);`,
    (m: string) => `{ const v = whole; v.${m}(); }`,
  ];
  const count = 4;
  const step = fc.oneof(
    fc.record({ touch: fc.nat(touches.length - 1), member: fc.constantFrom(...members) }),
    fc.record({ callee: fc.nat(count - 1) }),
  );
  const program = fc.array(fc.record({ isClass: fc.boolean(), steps: fc.array(step, { maxLength: 4 }) }), {
    minLength: count,
    maxLength: count,
  });
  type Program = typeof program extends fc.Arbitrary<infer Value> ? Value : never;

  /** One file for each consumer, whose parameter has the type given for it. */
  function filesOf(folder: string, consumers: Program, types: string[]) {
    const call = (index: number) => (consumers[index]!.isClass ? `new c${index}(v);` : `c${index}(v);`);
    return consumers.map(({ isClass, steps }, index) => {
      const callees = new Set(
        steps.flatMap((each) => ("callee" in each && each.callee !== index ? [each.callee] : [])),
      );
      const imports = [...callees].map((callee) => `import { c${callee} } from "./c${callee}";`).join(" ");
      const body = steps
        .map((each) => ("callee" in each ? call(each.callee) : touches[each.touch]!(each.member)))
        .join("\n");
      const declaration = isClass
        ? `export class c${index} { constructor(private held: ${types[index]}) {} run(): void { const v = this.held;\n${body}\n} }`
        : `export function c${index}(held: ${types[index]}): void { const v = held;\n${body}\n}`;
      return [
        `${folder}/c${index}.ts`,
        `import { type All, whole } from "../all"; ${imports}\n${declaration}\n`,
      ] as const;
    });
  }

  it("the reported members suffice, and none of them can be dropped", () => {
    const programs = fc.sample(program, { seed: 20261221, numRuns: 40 });
    const all = `export interface All { ${members.map((member) => `${member}(): void;`).join(" ")} }\nexport declare const whole: All;`;
    const original = programs.flatMap((each, index) => filesOf(`p${index}`, each, Array(count).fill("All")));
    const box = sandbox({ "all.ts": all, ...Object.fromEntries(original) });
    const pick = (names: string[]) =>
      names.length === 0 ? "{}" : `Pick<All, ${names.map((name) => `"${name}"`).join(" | ")}>`;

    const mustFail: string[] = [];
    const variants = programs.flatMap((each, index) => {
      const needs = each.map((_, consumer) => {
        const { file, range } = box.at("held:", `p${index}/c${consumer}.ts`);
        const markdown = box.analysis.hover(file, range.start)!.markdown;
        expect(markdown).toMatch(/uses \d of 5/);
        return membersIn(markdown);
      });
      const dropped = needs.flatMap((own, consumer) =>
        own.flatMap((member) => {
          mustFail.push(`p${index}-${consumer}-${member}`);
          return filesOf(
            mustFail.at(-1)!,
            each,
            needs.map((names, other) => pick(names.filter((name) => other !== consumer || name !== member))),
          );
        }),
      );
      return [...filesOf(`p${index}-enough`, each, needs.map(pick)), ...dropped];
    });
    for (const [name, text] of variants) box.write(name, text);

    const failing = new Set(Array.from(box.compilerErrors().matchAll(/^([\w-]+)\/c\d\.ts\(/gm), (match) => match[1]!));
    expect(mustFail.length).toBeGreaterThan(100);
    expect([...failing].sort()).toEqual(mustFail.sort());
  });
});
