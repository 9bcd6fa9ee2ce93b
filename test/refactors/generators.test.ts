/** Every generator, on each kind of member, under the strictest options, beside the interface and in another file. */
import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

const strictest = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  noImplicitReturns: true,
  noUncheckedIndexedAccess: true,
};

const types = `
export interface Item { id: string }
export default class Box { size = 1 }
export const tag: unique symbol = Symbol("tag");
export namespace Wire { export interface Frame { bytes: number } }
`;

const subjects: Record<string, string> = {
  overloads: `export interface Subject {
    get(key: string): string;
    get(key: number, fallback?: number): number;
    on(event: "a", listener: () => void): this;
    on(event: "b", listener: (n: number) => void): this;
    send(text: string): Promise<void>;
    send(bytes: number[]): Promise<void>;
    log(text: string): void;
    log(error: Error): void;
    maybe?(a: string): string;
    maybe?(a: number): number;
  }`,
  generics: `export interface Subject<T extends Item, K = string> {
    find<P extends keyof T>(key: K, property: P): T[P];
    map<U>(convert: (item: T) => U): U[];
    load(key: K): Promise<T>;
    narrow<U extends T>(test: (item: T) => item is U): Subject<U, K>;
    create<const U>(): U | undefined;
    readonly last: T;
  }`,
  inheritance: `interface Base<U> { pick<T>(from: U, other: T): [U, T]; put(...items: U[]): void }
  export interface Subject<T> extends Base<T>, Iterable<T> {}`,
  properties: `export interface Subject {
    readonly id: string;
    label?: string;
    readonly hint?: string | undefined;
    "content-type": string;
    0: number;
    get size(): number;
    set size(value: number | string);
    onClose: (() => void) | null;
    onOpen?: (code: number) => void;
    format: (value: number) => string;
    flush?(force?: boolean): Promise<number>;
    inner: Item[]; calls(): void; stubs(): void; parts(part: string, result: number): string | null;
  }`,
  symbols: `const secret: unique symbol = Symbol();
  export interface Subject {
    [tag](): string;
    [secret]: number;
    [Symbol.dispose](): void;
    [Symbol.asyncDispose]?(): Promise<void>;
    readonly [Symbol.toStringTag]: string;
    [Symbol.asyncIterator](): AsyncIterator<Item>;
  }`,
  "this types": `export interface Subject {
    add(n: number): this;
    equals(other: this): boolean;
    each(visit: (self: this) => void): void;
    ready(): Promise<this>;
    siblings(): this[];
    next(): this | undefined;
    isFull(): this is Subject & { full: true };
    detached(this: void, n: number): number;
    bound(this: Subject & Item): void;
    parent: this | undefined;
  }`,
  predicates: `export interface Subject {
    accepts(value: unknown): value is Item;
    check(value: unknown): asserts value is Item;
    fail(reason: string): never;
    settle({ id }: Item, [first]: number[]): void | Promise<void>;
    watch(listener: () => void): () => void;
  }`,
  "remapped keys": `export type Subject = { [K in keyof Item as \`get\${Capitalize<K>}\`]: () => Item[K] } & { reset(): void };`,
  "call signatures": `export interface Subject<T> {
    (value: T): string;
    (value: T, radix: number): string;
    readonly name: string;
    child(): this;
    flush?(): void;
  }`,
  "a call signature and methods": `export interface Subject { (text: string): Promise<void>; reset(): void }`,
  "index signatures": `export interface Subject { [key: string]: unknown; size: number; clear(): void }`,
  "types out of reach": `interface Options { deep: boolean }
  export interface Subject {
    open(options: Options, mode?: 'r' | "w"): Box;
    read(): Promise<Wire.Frame>;
    kind(): typeof Box;
  }`,
};

function project(subject: string) {
  const needed = ["type Item", "tag", "type Wire"].filter((name) =>
    new RegExp(`\\b${name.replace("type ", "")}\\b`).test(subject),
  );
  const imports = [
    ...(needed.length > 0 ? [`import { ${needed.join(", ")} } from "./types";`] : []),
    ...(subject.includes("Box") ? ['import type Box from "./types";'] : []),
  ];
  return {
    "types.ts": types,
    "a.ts": `${imports.join("\n")}\n${subject}\n`,
    "b.ts":
      'export interface Options { other: 1 }\nexport type { Subject as Used };\nimport type { Subject } from "./a";\n',
  };
}

const titles = ["Generate a recording test double", "Generate a forwarding decorator", "Generate a composite"];

describe.each([
  ["the strictest options", strictest],
  ["plain options", {}],
])("under %s", (_, options) => {
  it.each(Object.entries(subjects))("handles %s", (_kind, subject) => {
    const box = sandbox(project(subject), options);
    const isStrictest = options === strictest;
    for (const title of titles) {
      const declared = /(?<=export (?:interface|type) )Subject[^\n]*/.exec(box.read())![0];
      const place = isStrictest ? box.at("Subject as Used", "b.ts") : box.at(declared);
      expect(box.apply(title, place)).toBeUndefined();
    }
    expect(box.compilerErrors()).toBe("");
  });
});

describe("placement", () => {
  it("stands before the statement that uses it, in the file's style, with the imports it needs", () => {
    expectRefactoring(
      "Generate a forwarding decorator",
      `
      export interface Mail { to: string }
      export interface IMailer { send(mail: Mail, mode?: "now" | "later"): void }
      -- a.test.ts --
      import type { IMailer } from './a'

      export function check(mailer: ¦IMailer) {
      \tmailer.send({ to: 'me' })
      }
      `,
      {
        becomes: `
        -- a.test.ts --
        import type { IMailer, Mail } from './a'

        /** Passes everything on to another \`IMailer\`. Change the members that should do more. */
        class ForwardingMailer implements IMailer {
        \tconstructor(protected readonly inner: IMailer) {}

        \tsend(mail: Mail, mode?: 'now' | 'later'): void {
        \t\tthis.inner.send(mail, mode)
        \t}
        }

        export function check(mailer: IMailer) {
        \tmailer.send({ to: 'me' })
        }
        `,
      },
    );
  });

  it("works from a library's interface", () => {
    expectRefactoring("Generate a recording test double", "export let source: ¦Iterator<string>;\n", {
      contains: ["class RecordingIterator<T, TReturn = any, TNext = any> implements Iterator<T, TReturn, TNext>"],
    });
  });

  it("leaves an ambient namespace, and takes a free name", () => {
    expectRefactoring(
      "Generate a composite",
      "export declare namespace Io { interface ¦Sink { put(): void } }\nexport const CompositeSink = 1;\n",
      { contains: ["}\n\n/** Makes", "class CompositeSink2 implements Io.Sink"] },
    );
  });

  it("is not offered for an empty interface or a class", () => {
    const box = sandbox("export interface Empty {}\nexport class Plain { run() {} }\n");
    const offered = ["Empty", "Plain"].flatMap((name) => box.actions(box.at(name)).map(({ title }) => title));
    expect(offered.filter((title) => titles.some((start) => title.startsWith(start)))).toEqual([]);
  });
});

describe("refusals", () => {
  it.each(titles)("%s refuses an interface with a class's private member", (title) => {
    expectRefactoring(title, "class Base { private key = 1 }\nexport interface ¦Sub extends Base { run(): void }\n", {
      refused: "non-public member `key`",
    });
  });

  it.each([titles[0]!, titles[2]!])("%s refuses the type of a constructor", (title) => {
    expectRefactoring(title, "export interface ¦Maker { new (): Date; now(): number }\n", {
      refused: "type of a constructor",
    });
  });
});
