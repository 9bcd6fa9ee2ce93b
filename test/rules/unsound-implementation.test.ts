import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "unsound-implementation";
const drain = "export interface Drain { take(value: string | number): void }";

describe("fires", () => {
  it("on a declared implementer, and widens the parameter", () => {
    expectFindings(
      rule,
      `${drain}\nexport class Log implements Drain { take(value: string) { void value; } } // finding`,
      {
        message: "`Log.take` takes `string`, but callers of `Drain` may pass `string | number`.",
        fix: "Widen the parameter",
        proof: `import { Log } from "./a"; new Log().take(1);`,
      },
    );
  });

  const shouting = `${drain}\nexport class Shout implements Drain { take(value: string) { value.toUpperCase(); } } // finding`;

  it("and refuses to widen what the body relies on", () => {
    expectFindings(rule, shouting, { fix: "Widen", refused: "toUpperCase" });
  });

  it("and makes the interface generic instead", () => {
    const box = expectFindings(rule, shouting, {
      fix: "Make `Drain` generic",
      contains: ["Drain<T extends string | number = string | number> { take(value: T)", "implements Drain<string>"],
    });
    expect(box.check({ rules: [rule] }).findings).toEqual([]);
  });

  it("on one that is only used as the interface, and shows where", () => {
    const { findings } = expectFindings(
      rule,
      `
      ${drain}
      class Log { take(value: string) { void value; } } // finding
      export const drain: Drain = new Log();`,
    );
    expect(findings[0]!.evidence.map(({ range }) => range.start.line + 1)).toEqual([1, 3]);
  });

  it("on an object, and on a function-valued property", () => {
    expectFindings(
      rule,
      `
      ${drain}
      export const log: Drain = { take(value: string) { void value; } }; // finding
      export class Arrow implements Drain { take = (value: number) => void value; } // finding`,
    );
  });

  it("on an override in a subclass, with the base's type arguments", () => {
    expectFindings(
      rule,
      `
      export interface Handler<E> { handle(event: E): void }
      class Base<E> implements Handler<E> { handle(event: E) { void event; } }
      export class Clicks extends Base<{ at: number }> { handle(event: { at: number; x: number }) { void event; } } // finding`,
    );
  });

  it("on a generic interface as a place of use binds it", () => {
    expectFindings(
      rule,
      `
      export interface Handler<E> { handle(event: E): void }
      class Names { handle(event: string) { void event; } } // finding
      export const any: Handler<string | number> = new Names();`,
    );
  });

  it("on a required parameter that the interface leaves optional", () => {
    expectFindings(
      rule,
      `
      export interface Timer { start(ms?: number): void }
      export class Egg implements Timer { start(ms: number) { void ms; } } // finding`,
      { fix: "Widen", contains: ["ms: number | undefined"] },
    );
  });
});

describe("stays quiet", () => {
  it.each([
    ["on a wider parameter", `${drain}\nexport class All implements Drain { take(value: unknown) { void value; } }`],
    ["on a mere match", `${drain}\nexport class Other { take(value: string) { void value; } }`],
    [
      "on fewer parameters, and on `any`",
      `${drain}\nexport class A implements Drain { take() {} }\nexport class B implements Drain { take(value: any) { void value; } }`,
    ],
    [
      "on the same type under another name",
      `${drain}\ntype Key = number | string;\nexport class A implements Drain { take(value: Key) { void value; } }`,
    ],
    [
      "on `this`",
      "export interface Same { equals(other: this): boolean }\nexport class A implements Same { n = 1; equals(other: A) { return other.n === this.n; } }",
    ],
    [
      "on a generic method",
      "export interface Echo { echo(value: string): void }\nexport class A implements Echo { echo<T extends string>(value: T) { void value; } }",
    ],
    [
      "on bound type arguments",
      "export interface Handler<E> { handle(event: E): void }\nexport class A implements Handler<string> { handle(event: string) { void event; } }",
    ],
    [
      "on overloads",
      `${drain}\nexport class A implements Drain { take(value: string): void; take(value: number): void; take(value: unknown) { void value; } }`,
    ],
    [
      "on the iterator protocol",
      "export class A implements Iterator<1, void, number> { next(sent: number) { void sent; return { value: 1 as const }; } }",
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source).findings).toEqual([]);
  });
});

describe("narrowing by design", () => {
  const takers = (types: string[], marked: (index: number) => boolean) =>
    [
      "export interface Drain { take(value: string | number | boolean | symbol): void }",
      ...types.map(
        (type, index) =>
          `export class D${index} implements Drain { take(value: ${type}) { void value; } }${marked(index) ? " // finding" : ""}`,
      ),
    ].join("\n");
  const types = Array.from({ length: 10 }, (_, index) => String(index));

  it("is no finding for a convention, and one each for a few or under strict", () => {
    expectFindings(
      rule,
      takers(types, () => false),
    );
    expectFindings(
      rule,
      takers(types.slice(1), () => true),
    );
    expectFindings(
      rule,
      takers(types, () => true),
      { strict: true },
    );
  });

  it.each([
    [
      "behind a selector",
      `export interface Namer { canHandle(value: object): boolean; nameOf(value: object): string }
      export class Dates implements Namer { canHandle(value: object) { return value instanceof Date; }
        nameOf(value: Date) { return value.toISOString(); } } // finding`,
    ],
    [
      "for state that it gave out",
      `export interface Stateful { store(): object | undefined; restore(state: object): void }
      export class Tabs implements Stateful { store() { return { open: 1 }; }
        restore(state: { open: number }) { void state; } } // finding`,
    ],
  ])("is left to strict %s", (_, source) => {
    expectFindings(rule, source.replace(" // finding", ""));
    expectFindings(rule, source, { strict: true });
  });

  it("is reported in the base class that an override repeats", () => {
    expectFindings(
      rule,
      `${drain}
      export class Log implements Drain { take(value: string) { void value; } } // finding
      export class Loud extends Log { take(value: string) { super.take(value); } }`,
    );
  });
});

it("finds a use from the interface's side when the class is everywhere", () => {
  const uses = Array.from({ length: 500 }, (_, index) => `export const log${index} = new Log();`).join("\n");
  expectFindings(
    rule,
    `${drain}
    class Log { take(value: string) { void value; } } // finding
    ${uses}
    function attach(drains: { first: Drain }) { void drains; }
    attach({ first: log499 });`,
  );
});

describe("by a longer way", () => {
  it("fires on an inherited method, unless the subclass overrides it", () => {
    expectFindings(
      rule,
      `
      ${drain}
      class Base { take(value: string) { void value; } } // finding
      export class Heir extends Base implements Drain {}
      class Other { take(value: string) { void value; } }
      export class Mended extends Other implements Drain { override take(value: string | number) { void value; } }`,
      { fix: "Widen", contains: ["class Base { take(value: string | number)"] },
    );
  });

  it("fires where a type parameter of the same name is bound wider", () => {
    expectFindings(
      rule,
      `
      export interface Sink<T> { put(value: T): void }
      export class Same<T> implements Sink<T> { put(value: T) { void value; } }
      export class Less<T> implements Sink<T | null> { put(value: T) { void value; } } // finding`,
    );
  });

  it("fires on a value that reaches the interface through a callback or a bag", () => {
    expectFindings(
      rule,
      `
      ${drain}
      class Listed { take(value: string) { void value; } } // finding
      [new Listed()].forEach((drain: Drain) => drain.take(1));
      class Bagged { take(value: string) { void value; } } // finding
      const parts = { drain: new Bagged() };
      export const sink: { drain: Drain } = parts;`,
    );
  });
});

it.for([
  ["under another name", `import { Base, type Store as Shelf } from "lib";\nexport type Mine = Shelf<1>;`],
  ["through a barrel", `import { Base, type Store } from "./b";\nexport type Mine = Store<1>;`],
])("sees the generic interface of a library's base class that is imported %s", ([, imports]) => {
  expectFindings(
    rule,
    `${imports}
export class Words extends Base<string | number> { put(value: string) { void value; } } // finding
-- b.ts --
export * from "lib";
-- node_modules/lib/index.d.ts --
export interface Store<T> { put(value: T): void }
export declare class Base<T> implements Store<T> { put(value: T): void }`,
  );
});

it("finds a use however many other classes have a method of that name", () => {
  const uses = (name: string) =>
    Array.from({ length: 60 }, (_, at) => `export function use${name}${at}(it: ${name}) { it.take("a"); }`).join("\n");
  const others = ["A", "B", "C"].map(
    (name) => `export class ${name} { take(value: string) { void value; } }\n${uses(name)}`,
  );
  expectFindings(
    rule,
    `${drain}
class Log { take(value: string) { void value; } } // finding
class Pipe { constructor(end: Drain) { end.take(1); } }
export class Logged extends Pipe { constructor() { super(new Log()); } }
${others.join("\n")}`,
  );
});

describe("sees through the written type", () => {
  const pets =
    "export interface Pet { name: string }\nexport interface Dog extends Pet { bark(): void }\nexport interface Vet { treat(pet: Pet): void }";

  it("to a method's own constraint, and widens that", () => {
    expectFindings(
      rule,
      `${pets}\nexport class Kennel implements Vet { treat<T extends Dog>(pet: T) { void pet; } } // finding`,
      {
        message: "takes `Dog`, but callers of `Vet` may pass `Pet`",
        fix: "Widen",
        contains: ["treat<T extends Pet>(pet: T)"],
      },
    );
  });

  it.each([
    ['import type { Dog as Pet, Vet } from "./a";', "takes `Dog`, but"],
    [
      'import type { Vet } from "./a"; interface Pet { name: string; legs: 4 }',
      "`Pet` (b.ts:1), but callers of `Vet` may pass `Pet` (a.ts:1)",
    ],
  ])("to another type of the same name: %s", (head, message) => {
    const kennel = "export class Kennel implements Vet { treat(pet: Pet) { void pet; } } // finding";
    expectFindings(rule, `${pets}\n-- b.ts --\n${head}\n${kennel}`, { message });
  });

  it("to a class's type parameter that is not the interface's", () => {
    expectFindings(
      rule,
      `${pets}\ninterface Sink<T> { put(item: T): void }\nexport class Pound<T extends Dog> implements Sink<Pet> { put(item: T) { item.bark(); } } // finding`,
    );
  });
});
