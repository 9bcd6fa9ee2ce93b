import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

/** `«quiet¦reported»` gives two projects that differ only in the sign. `strict` overlooks it, unless it is `sure`. */
function expectSign(rule: string, source: string, { sure = false, errors = false } = {}) {
  const [quiet = "", reported = ""] = ["$1", "$2"].map((side) => source.replaceAll(/«([^¦]*)¦([^»]*)»/g, side));
  expectFindings(rule, quiet.replaceAll(" // finding", ""), { errors });
  expect(expectFindings(rule, reported, { errors }).findings).not.toEqual([]);
  if (!sure) expectFindings(rule, quiet, { errors, strict: true });
}

const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join("\n");

describe("copied code gets no hints", () => {
  const needless = "export function log<T>(value: T): void { void value; } // finding\n";

  it.for([
    `-- «third_party¦party»/a.ts --\n${needless}`,
    `-- src/«vendor¦shop/vendor»/a.ts --\n${needless}`,
    `// Based on https://example.org/«lib/log.ts¦the-standard»\n${needless}`,
  ])("%s", (source) => expectSign("needless-type-parameter", source));

  it("in a folder under another's copyright", () => {
    const files = (folder: string, holder: string, count: number) =>
      times(count, (index) => `-- ${folder}/${index}.ts --\n// Copyright (c) 20${index}1 ${holder}\nexport {};`);
    const theirs = `${files("base", "Acme Inc.", 4)}\n-- base/a.ts --\n/* Copyright © Acme Inc. */\n${needless}`;
    expectSign("needless-type-parameter", `${files("«app¦base/app»", "The authors", 6)}\n${theirs}`);
    expectSign("needless-type-parameter", `${files("app", "«The authors¦Acme Inc.»", 6)}\n${theirs}`);
  });

  it("nor advice on design at a higher level", () => {
    const door = "export interface Door { open(): void; lock(): void }";
    const arch = `export class Arch implements Door { open() {} lock() { throw new Error("not supported"); } } // finding`;
    expectSign("stubbed-member", `-- «vendor¦shop»/a.ts --\n${door}\n${arch}`);
  });

  it("but still gets warnings", () => {
    const source = "-- vendor/a.ts --\nexport const make = () => ({}) as { id: string }; // finding\n";
    expect(expectFindings("fabricated-instance", source).findings).toHaveLength(1);
  });
});

describe("a comment that switches the like rule of ESLint off", () => {
  const empty = "export const keysOf = (options: {}) => Object.keys(options);";

  it.for([
    `// eslint-disable-next-line @typescript-eslint/«no-empty-interface¦naming-convention»\n${empty} // finding`,
    `// eslint-disable-next-line «no-undef, ts/no-empty-object-type¦» -- as the protocol has it\n${empty} // finding`,
    `// eslint-disable-next-line ts/no-empty-object-type\n«¦export const first = 1;»\n${empty} // finding`,
    `/* eslint-disable«¦-line» @typescript-eslint/ban-types */\nexport const first = 1;\n${empty} // finding`,
    `${empty} /* eslint-disable-«¦next-»line ts/no-empty-interface */ // finding\nexport const last = 1;`,
    `«¦export const text = \`»/* eslint-disable ts/no-empty-interface */«¦\`;»\n${empty} // finding`,
    `/*\n  eslint-disable\n  no-undef,\n  ts/«no-empty-interface¦indent»\n*/\n${empty} // finding`,
    `«/*¦//» eslint-disable ts/no-empty-interface «*/¦»\n${empty} // finding`,
  ])("%s", (source) => expectSign("empty-interface", source));

  it.for([
    ["eslint-disable-next-line ts/no-unsafe-type-assertion", false],
    ["tacit-ignore fabricated-instance", true],
  ] as const)("in JSX: %s", ([comment, sure]) => {
    const source = `-- a.tsx --\nexport const list = <ul>\n{/* «${comment}¦note» */}\n{() => ({}) as { id: string } // finding\n}</ul>;`;
    expectSign("fabricated-instance", source, { sure, errors: true });
  });

  it.for([
    [
      "needless-type-parameter",
      "no-unnecessary-type-parameters",
      "export const log = <T>(value: T): void => void value;",
    ],
    ["fabricated-instance", "consistent-type-assertions", "export const make = () => ({}) as { id: string };"],
  ] as const)("%s", ([rule, peer, code]) =>
    expectSign(rule, `// eslint-disable-next-line @typescript-eslint/«${peer}¦indent»\n${code} // finding`),
  );
});

describe("recommended sees that it is meant", () => {
  const shapes = `
export interface Shape { area(): number }
export class Disc implements Shape { r = 1; area() { return 1; } }
export class Tile implements Shape { w = 1; area() { return 2; } }`;
  const feed = "export interface Feed { next(): string }";

  it.for([
    [
      "needless-type-parameter",
      "/** «@deprecated¦Old.» */\nexport const log = <T>(value: T): void => void value; // finding",
    ],
    [
      "needless-type-parameter",
      `export interface Bus {\n${times(3, (index) => `on${index}<Context« = undefined¦»>(context?: Context): void; // finding`)}\n}`,
    ],
    [
      "duplicate-interface",
      "export interface Dialer { start(): void; «stop¦dial»(): void }\nexport interface Limiter { start(): void; «stop¦dial»(): void } // finding",
    ],
    [
      "needless-type-parameter",
      "/** «@since 2.0¦Emits.» */\nexport interface Emit { die<E>(defect: E): void } // finding",
    ],
    [
      "needless-type-parameter",
      "export interface Commands { run<T>(name: string, ...args: «any¦string»[]): Promise<T> } // finding",
    ],
    [
      "unsound-implementation",
      `export interface ILine { copy(from: ILine): void }
export class Line implements ILine { cells = 1; copy(from: Line) { this.cells = from.cells; } } // finding
export class Blank «¦implements ILine» { copy() {} }`,
    ],
    [
      "lost-type",
      `export class Failure «extends Error¦» { // finding
#thrown: unknown;
constructor(thrown: unknown) { «super();¦» this.#thrown = thrown; }
get thrown(): unknown { return this.#thrown; }
}`,
    ],
    [
      "lost-type",
      `export class Headers { // finding
private extras = new Map<string, unknown>();
put(key: string, value: unknown) { this.extras.set(key, value); }
take(key: string): unknown { return this.extras.get(key); }
${times(6, (index) => `m${index}() {}`)} «last() {}¦»
}`,
    ],
    [
      "concrete-parameter",
      `-- a«.test¦».ts --\n${feed}\nclass News { private at = 0; next() { return ""; } }\nexport const first = (news: News) => news.next(); // finding`,
    ],
    [
      "interface-return",
      `import type { Feed as Api } from "./b";\nexport class «Feed¦News» { items = [""]; next() { return ""; } }\nexport function open(): Api { return new «Feed¦News»(); } // finding\n-- b.ts --\n${feed}`,
    ],
    [
      "needless-type-parameter",
      "/** «@since¦@internal @since» 2.0 */\nexport const log = <T>(value: T): void => void value; // finding",
    ],
    [
      "needless-type-parameter",
      "const log = <T>(value: T): void => void value; // finding\nlog(1);\nexport const write: «<T>(value: T)¦(value: 1)» => void = log;",
    ],
    [
      "needless-type-parameter",
      "declare const store: { get<T>(key: string, or?: T): T };\nexport function read<T>(key: string): T { return «store.get<T>¦JSON.parse»(key); } // finding",
    ],
    [
      "needless-type-parameter",
      `export interface Bag { get<T>(key: string): T } // finding\ndeclare const bag: { get<T>(key: string, or?: T): T };\n${times(3, () => 'bag.get<1>("a");')}\n«bag.get<2>("b");¦»`,
    ],
    [
      "interface-return",
      `${feed}\nexport class «FeedImpl¦Tape» { next() { return ""; } rewind() {} }\nexport const open = (): Feed => new «FeedImpl¦Tape»(); // finding`,
    ],
    [
      "interface-return",
      `${feed}\nexport class Tape { «¦private »_at = 0; next() { return ""; } rewind() {} }\nexport const open = (): Feed => new Tape(); // finding`,
    ],
    [
      "interface-return",
      `export const brand = Symbol();\nexport interface Feed { [brand]«¦?»: number; next(): string }\nexport class Tape { [brand] = 1; next() { return ""; } rewind() {} }\nexport const open = (): Feed => new Tape(); // finding`,
    ],
    [
      "unchecked-assertion",
      `${shapes}\nexport const «unsafeRadius¦radius» = (shape: Shape) => (shape as Disc).r; // finding`,
    ],
    [
      "unchecked-assertion",
      `${shapes}\nexport class Kit {\nmake(): «Disc¦Shape» { return new Disc(); }\nsize(shape: Shape) { return (shape as Disc).r; } // finding\n}`,
    ],
    [
      "unchecked-assertion",
      `${shapes}\n${times(5, (index) => `export const r${index} = (shape: Shape) => (shape as Disc).r; // finding`)}\nexport const w = (shape: Shape) => (shape as «Tile).w¦Disc).r»; // finding`,
    ],
    [
      "fabricated-instance",
      "export const context = <T>(options: { make?: () => T; made?: T }): T => options.«make?.()¦made» ?? ({} as T); // finding",
    ],
    ["fabricated-instance", "export const maker = <T>(make?: () => T) => «make ?? ¦»(() => ({}) as T); // finding"],
    ["fabricated-instance", "-- «a.bench¦bench».ts --\nexport const make = () => ({}) as { id: string }; // finding\n"],
    [
      "incomplete-type-switch",
      `type List = { tag: "«Empty¦Reset»" } | { tag: "One"; a: 1 } | { tag: "Two"; b: 2 };\nexport function copy(list: List, to: number[]) {\nswitch (list.tag) { // finding\ncase "One": to.push(list.a); break;\ncase "Two": to.push(list.b); break;\n}\n}`,
    ],
    [
      "stubbed-member",
      `export interface Machine { print(): void; fax(): void }\nexport class «NoopMachine¦NullableMachine» implements Machine {\nprint() {}\nfax(): void { throw new Error("not supported"); } // finding\n}`,
    ],
    [
      "duplicate-interface",
      `export interface Keys { get(): string; set(key: string): void }\nexport const «Vault¦vault» = Symbol("Vault");\nexport interface Vault { get(): string; set(key: string): void } // finding`,
    ],
    [
      "lost-type",
      `export function first(items: any[]): any { return items[0]; } // finding\nfirst(«JSON.parse("[]")¦[1]»).toFixed();`,
    ],
    [
      "concrete-parameter",
      `export class Mailer { private sent = 0; send() { this.sent++; } }\nexport function remind(mailer: Mailer) { mailer.send(); } // finding\n-- a.test.ts --\nimport { type Mailer, remind } from "./a";\nremind({«¦ send() {} »} as unknown as Mailer);`,
    ],
    [
      "concrete-parameter",
      `export class Mailer { private sent = 0; send() { this.sent++; } }\nexport class Smtp extends Mailer { port = 1 }\nexport function remind(mailer: Mailer) { mailer.send(); } // finding\n-- a.test.ts --\nimport { type Mailer, type Smtp, remind } from "./a";\ndeclare const found: object;\nremind(found as «Smtp¦Mailer»);`,
    ],
    [
      "unsound-implementation",
      `interface Doc<T = object> { root: T }\nexport interface Linter { lint(doc: «Doc¦Doc<object>»): void }\nexport class Dates implements Linter { lint(doc: Doc<Date>) { void doc; } } // finding`,
    ],
    [
      "unsound-implementation",
      `-- «a.test¦a».ts --\nexport interface Sink { take(value: 1 | 2): void }\nexport class Ones implements Sink { take(value: 1) { void value; } } // finding\n`,
    ],
    [
      "unsound-implementation",
      `import type { Sink } from "./b";\nclass «Rule¦Law» { id = 1; body = 2 }\nexport class Rules implements Sink { take(rule: «Rule¦Law») { void rule; } } // finding\n-- b.ts --\ndeclare class Rule { id: number }\nexport interface Sink { take(rule: (Rule)): void }`,
    ],
    [
      "unsound-implementation",
      "export interface Sink { take(done: «Function¦() => unknown»): void }\nexport class Ones implements Sink { take(done: () => 1) { void done; } } // finding",
    ],
    [
      "unsound-implementation",
      "export interface Store { within(work: («txn¦error»: unknown) => void): void; put(txn: unknown): void }\nexport class Dates implements Store { within() {} put(txn: Date) { void txn; } } // finding",
    ],
    [
      "concrete-parameter",
      "export interface Ones { emit<T extends «1¦1 | 2»>(value: T): void }\nexport class Bus { private n = 0;«\nemit(value: string): void;\nemit<T extends 1 | 2>(value: T): void;\nemit(value: unknown)¦\nemit<T extends 1 | 2>(value: T)» { this.n += Number(value); } }\nexport function ring(bus: Bus) { bus.emit(2); } // finding",
    ],
    [
      "incomplete-type-switch",
      "interface «EmptyObject¦Reset» { done?: 1 }\nexport function copy(list: «EmptyObject¦Reset» | { a: 1 } | { b: 2 }, to: number[]) {\nif ('a' in list) to.push(list.a); // finding\nelse if ('b' in list) to.push(list.b);\n}",
    ],
  ])("%s: %s", ([rule = "", source = ""]) => expectSign(rule, source));

  it("incomplete-type-switch: two guards that pick from dozens of members", () => {
    const members = (count: number, key: string) => times(count, (index) => `| { ${key}: 1; ${key}${index}: 1 }`);
    expectSign(
      "incomplete-type-switch",
      `type Def = ${members(4, "a")} ${members(4, "b")} ${members(6, "c")} «| { d: 1 }¦»;
const isA = (def: Def): def is Extract<Def, { a: 1 }> => "a" in def;
const isB = (def: Def): def is Extract<Def, { b: 1 }> => "b" in def;
export function collect(def: Def, to: number[]) {
if (isA(def)) to.push(def.a); // finding
else if (isB(def)) to.push(def.b);
}`,
    );
  });

  it("unsound-implementation: one cause in many methods is one finding", () => {
    const source = (count: number, marked: number) =>
      `export interface Sink {\n${times(count, (index) => `m${index}(value: 1 | 2): void;`)}\n}
export class Ones implements Sink {\n${times(count, (index) => `m${index}(value: 1) { void value; }${index < marked ? " // finding" : ""}`)}\n}`;
    const { findings } = expectFindings("unsound-implementation", source(4, 1));
    expect(findings[0]?.message).toContain("3 of its other methods narrow it too");
    expectFindings("unsound-implementation", source(3, 3));
    expectFindings("unsound-implementation", source(4, 4), { strict: true });
  });
});

describe("every preset stays quiet", () => {
  it("wide-parameter: a value that is handed on as its base, and that a guard can narrow back", () => {
    const source = `export interface Item { show(): void }
export interface Command extends Item { run(): void; undo(): void; redo(): void }
declare const menu: { add(item: Item): void };
export declare function isCommand(item: Item): «item is Command¦boolean»;
export function register(command: Command) { menu.add(command); } // finding`;
    expectSign("wide-parameter", source, { sure: true });
  });

  it.for([": Promise<Reply>", ""])("needless-type-parameter: callers name the request beside the reply%s", (result) => {
    const source = `interface Order { id: string }
declare function send<T>(body: unknown, or?: T): Promise<T>;
function post<Reply, Request>(body: Request)${result} { return send<Reply>(body); } // finding
export const place = (order: Order) => post<Order, «Order¦unknown»>(order);`;
    expectSign("needless-type-parameter", source, { sure: true });
  });

  it.for([
    "switch (chunk.version) { case 1: return; default: { «throw new Error()¦return»; } }",
    "if (chunk.version !== 1) «throw new Error()¦void 0»;",
  ])("unchecked-assertion: the value goes straight to a function that says %s", (body) => {
    const source = `interface Chunk { version: number }
function upgrade(_path: string, chunk: Chunk) { ${body} }
export function load(text: string) {
const chunk = text ? (JSON.parse(text) as Chunk) : { version: 1 }; // finding
upgrade("", chunk);
}`;
    expectSign("unchecked-assertion", source, { sure: true });
  });

  it("near-miss: an object that has the names of the other arm of a union", () => {
    const shared = "logOut(): void; reconnect(): void; flushAll(): void";
    const source = `export interface Member { me: string; ${shared} }
«export interface Guest { guest: number; ${shared} }¦»
export const visitor = { guest: "", logOut() {}, reconnect() {}, flushAll() {} }; // finding`;
    expectSign("near-miss", source, { sure: true });
  });

  it("near-miss: a signature that differs in a test's fake", () => {
    const source = `-- a.ts --
export interface Keys { openSession(): string; dropSession(): void }
-- «a.test.ts¦b.ts» --
export class FakeKeys { openSession() { return 1; } dropSession() {} } // finding`;
    expectSign("near-miss", source, { sure: true });
  });

  it("duplicate-interface: a member that is written in terms of the other", () => {
    const source = `export interface Rpc { add(): void; drop(): void }
export interface OldRpc { add: «Rpc["add"]¦() => void»; drop(): void } // finding`;
    expectSign("duplicate-interface", source, { sure: true });
  });

  it.for([
    [
      "unchecked-assertion",
      `export function id(text: string) {\nconst id = (JSON.parse(text) as { id: string }).id; // finding\n«if (!id) return "";¦»\nreturn id;\n}`,
    ],

    [
      "near-miss",
      `export interface Control { onAdd(): string; onRemove(): void }\n${times(3, (index) => `export class Layer${index} { onAdd() {} onRemove() {} } // finding`)}\n«export class Source { onAdd() {} onRemove() {} }¦»`,
    ],
    [
      "needless-type-parameter",
      "export function has<T extends NonNullable<unknown>>(value: T): boolean { return «!!value['a' as keyof T]¦!!value»; } // finding",
    ],
  ])("%s: %s", ([rule = "", source = ""]) => expectSign(rule, source, { sure: true }));

  it("missing-constraint: a symbol key that the body tests for", () => {
    const source = `const seen = Symbol();\nexport function visit<T extends object>(target: T) { // finding\n«if (!target[seen]) return;¦»\ntarget[seen].toFixed();\n}`;
    expectSign("missing-constraint", source, { sure: true, errors: true });
  });

  it("needless-type-parameter: a result that is any because an import failed", () => {
    const source = `import { ref } from "absent";\nexport function hook<T>() { return [«ref<T>¦ref»()]; } // finding`;
    expectSign("needless-type-parameter", source, { sure: true, errors: true });
  });
});

it("lost-type gets through a long chain of calls and a ring of variables", () => {
  const ring = times(
    14,
    (index) => `v${index} = ${Array.from({ length: 14 }, (_, other) => `v${other}`).join(" ?? ")};`,
  );
  const source = `export function pick(items: any[]): any { // finding
${times(14, (index) => `let v${index} = items${".slice()".repeat(40)}[0];`)}\n${ring}\nreturn v0;\n}`;
  expect(expectFindings("lost-type", source).findings).toHaveLength(1);
});

describe("recommended demands a cost", () => {
  const store =
    "export interface Store { get(): string; put(): void; drop(): void }\nexport const show = (store: Store) => store.get(); // finding";
  it.for([
    ["wide-parameter", `${store}\n«¦show({ get: () => "" } as Store);»`],
    ["empty-interface", "export const describe = (value: {}) => «String(value)¦Object.keys(value)»; // finding"],
    [
      "empty-interface",
      "export interface Version {} // finding\nexport const f = (version: Version) => «[version]¦(version as { n: 1 }).n»;",
    ],
    [
      "lost-type",
      "export function first(items: any[]): any { return items[0]; } // finding\nconst n = first([1])«¦ as number»;\nString(n);",
    ],
    [
      "unchecked-assertion",
      "interface Shape { area(): 1 }\nclass Disc implements Shape { r = 1; area(): 1 { return 1; } }\nclass Tile implements Shape { area(): 1 { return 1; } }\nexport class Kit { «private ¦»size(shape: Shape) { return (shape as Disc).r; } } // finding",
    ],
  ] as const)("%s: %s", ([rule, source]) => expectSign(rule, source));

  it("large-interface: fakes that are forced through casts", () => {
    const source = (fakes: number) => `
      export interface Admin { addUser(): void; removeUser(): void; listUsers(): 1; addGroup(): void; removeGroup(): void; listGroups(): 1 }${fakes > 1 ? " // finding" : ""}
      export const enrol = (admin: Admin) => admin.addUser();
      -- a.test.ts --
      import { type Admin, enrol } from "./a";
      ${"enrol({ addUser() {} } as unknown as Admin); ".repeat(fakes)}`;
    expectFindings("large-interface", source(1));
    expectFindings("large-interface", source(2), {
      message: "tests cast 2 partial fakes to it",
      fix: "Split",
      contains: ["enrol = (admin: AdminUsers)"],
    });
  });
});

it.for([
  ["concrete-parameter", "«open() {}¦status: () => ({ size: 1 })»"],
  ["concrete-parameter", "status: () => ({ «¦size: 1» })"],
  ["wide-parameter", "status: () => ({ «¦size: 1» })"],
])("%s: recommended does not count a cast that a smaller type would leave, of %s", ([rule = "", fake = ""]) => {
  const store =
    rule === "wide-parameter"
      ? "interface Store { status(): { size: number }; open(): void; close(): void }"
      : "class Store { #size = 0; status() { return { size: this.#size }; } open() {} }";
  const source = `export ${store}
export function sizeOf(store: Store) { return store.status().size; } // finding
sizeOf({ ${fake} } as unknown as Store);`;
  expectSign(rule, source);
});
