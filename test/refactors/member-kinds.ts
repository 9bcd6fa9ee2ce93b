/** One interface, `Subject`, for each kind of member that written code has to handle. */

export const strictest = {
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

export const subjects: Record<string, string> = {
  overloads: `export interface Subject {
    get(key: string): string;
    get(key: number, fallback?: number): number;
    on(event: "a", listener: () => void): this;
    on(event: "b", listener: (n: number) => void): this;
    send(text: string): Promise<void>;
    send(bytes: number[]): Promise<void>;
    wait(): Promise<void>;
    wait(key: string): Promise<string>;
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
    brand: undefined;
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

/** The interface in a.ts, what it needs in types.ts, and a b.ts that imports nothing else and has a clashing name. */
export function project(subject: string) {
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
