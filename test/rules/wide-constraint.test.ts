import { describe, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "wide-constraint";
const fix = "Loosen";
const types = `
export interface Titled { title(): string }
export interface Book extends Titled { pages: number; author(): string; lend(): void }
export declare function shelve(book: Book): void;
export declare function shelveAll(books: readonly Book[]): void;
`;

function withBooks(source: string, isFinding = false) {
  return `export ${isFinding ? source.replace(/$/m, " // finding") : source}${types}`;
}

describe("reports", () => {
  it("a constraint that a smaller interface covers", () => {
    const source = `function inOrder<T extends Book>(books: T[]): T[] {
      return [...books].sort((a, b) => a.title().localeCompare(b.title()));
    }`;
    expectFindings(rule, withBooks(source, true), {
      message:
        "`inOrder` uses 1 of the 4 members of `Book`, `title`, yet every `T` must have them all. `Titled` covers that.",
      fix,
      contains: ["<T extends Titled>"],
      proof: `import { inOrder } from "./a";\ninOrder([{ title: () => "" }]);`,
    });
  });

  it.each([
    ["is returned as T", "function f<T extends Book>(x: T): T { x.title(); return x; }"],
    ["is returned with no annotation", "const f = <T extends Book>(x: T) => (x.title() ? x : undefined);"],
    [
      "is returned from an async function",
      "async function f<T extends Book>(x: T): Promise<T> { x.title(); return x; }",
    ],
    ["is destructured", "function f<T extends Book>({ title }: T) { return title(); }"],
    ["is stored as T", "function f<T extends Book>(x: T, all: Map<string, T>) { all.set(x.title(), x); }"],
    ["goes to a callback of T", "function f<T extends Book>(x: T, then: (x: T) => void) { if (x.title()) then(x); }"],
    [
      "goes to a smaller type",
      "function f<T extends Book>(x: T) { g(x); return x; }\nfunction g(t: Titled) { t.title(); }",
    ],
    [
      "goes to a looser generic",
      "function f<T extends Book>(x: T) { return g(x); }\nconst g = <U extends Titled>(u: U) => u;",
    ],
    ["is named by member in a type", "function f<T extends Book>(x: T, title: T['title']) { return [x, title]; }"],
    [
      "is kept by a class",
      "class Shelf<T extends Book> { all: T[] = []; list() { return this.all.map((b) => b.title()); } }",
    ],
    ["is given to a method", "class Shelf { put<T extends Book>(x: T): T { x.title(); return x; } }"],
  ])("a value that %s", (_, source) => {
    expectFindings(rule, withBooks(source, true), { fix, contains: ["<T extends Titled>"] });
  });

  it("a generic constraint, and keeps its arguments", () => {
    expectFindings(
      rule,
      `
      export interface Source<V> { read(): V }
      export interface Cell<V> extends Source<V> { write(value: V): void }
      export function peek<C extends Cell<number>>(cell: C): [C, number] { return [cell, cell.read()]; } // finding`,
      { fix, contains: ["<C extends Source<number>>"] },
    );
  });

  it.each([
    [
      "picks from an interface",
      "function f<T extends Book>(x: T) { x.lend(); return x; }",
      '<T extends Pick<Book, "lend">>',
    ],
    ["trims a literal", "function f<T extends { a: 1; b: 2 }>(x: T) { return x.b ? x : x; }", "<T extends { b: 2 }>"],
    ["asks for any object", "function f<T extends Book>(xs: T[]) { return xs[0]; }", "<T extends object>"],
  ])("in strict with no smaller interface, and %s", (_, source, result) => {
    const imports = `\nexport const quote = "";`;
    expectFindings(rule, withBooks(source));
    expectFindings(rule, withBooks(source, true) + imports, { strict: true, fix, contains: [result] });
  });
});

describe("stays quiet, in strict too,", () => {
  it.each([
    ["more than half is used", "function f<T extends Book>(x: T) { x.lend(); return [x.title(), x.pages]; }"],
    ["the value goes to the whole type", "function f<T extends Book>(x: T) { x.title(); shelve(x); }"],
    ["a list goes to the whole type", "function f<T extends Book>(xs: T[]) { xs[0].title(); shelveAll(xs); }"],
    ["a list is spread into it", "function f<T extends Book>(xs: T[]): Book[] { xs[0].title(); return [...xs]; }"],
    ["a callback takes the whole type", "function f<T extends Book>(xs: T[]) { xs[0].title(); xs.forEach(shelve); }"],
    ["an arrow takes it", "function f<T extends Book>(xs: T[]) { xs[0].title(); xs.forEach((b: Book) => b.lend()); }"],
    ["it is returned as the whole type", "function f<T extends Book>(x: T): Book { x.title(); return x; }"],
    ["it is put in an object of it", "function f<T extends Book>(x: T): { b: Book } { x.title(); return { b: x }; }"],
    [
      "another generic asks for it",
      "function f<T extends Book>(xs: T[]) { return g(xs); }\ndeclare function g<U extends Book>(u: U[]): U;",
    ],
    [
      "a generic type asks for it",
      "function f<T extends Book>(x: T, _: Loan<T>) { x.title(); }\ninterface Loan<B extends Book> { b: B }",
    ],
    [
      "another type parameter leans on it",
      "function f<T extends Book, U extends T>(x: T, y: U) { x.title(); y.lend(); }",
    ],
    ["its keys are used", "function f<T extends Book>(x: T, key: keyof T = 'pages') { x.title(); return key; }"],
    [
      "a key is passed along",
      "function f<T extends Book>(x: T) { g(x, 'pages'); }\ndeclare function g<O, K extends keyof O>(o: O, k: K): void;",
    ],
    ["it is spread", "function f<T extends Book>(x: T) { x.title(); return { ...x }; }"],
    ["it is serialised", "function f<T extends Book>(x: T) { x.title(); return JSON.stringify(x); }"],
    ["it is cast", "function f<T extends Book>(x: T) { x.title(); return x as unknown as Date; }"],
    ["something is cast to it", "function f<T extends Book>(x: T, b: Book) { x.title(); return b as T; }"],
    ["only the result has it", "function f<T extends Book>(): T[] { return []; }"],
    [
      "overloads fix it",
      "function f<T extends Book>(x: T): T;\nexport function f<T extends Book>(x: T) { x.title(); return x; }",
    ],
    [
      "an interface fixes it",
      "class A implements I { m<T extends Book>(x: T) { x.title(); } }\ninterface I { m<T extends Book>(x: T): void }",
    ],
    ["subclasses may need it", "abstract class A<T extends Book> { m(x: T) { x.title(); } }"],
    ["there is no body", "interface Stack<T extends Book> { top: T }"],
    ["it has one member", "function f<T extends Titled>(x: T) { return x; }"],
    ["it is a library's", "function f<T extends Date>(x: T) { x.getTime(); return x; }"],
  ])("when %s", (_, source) => {
    expectFindings(rule, withBooks(source), { strict: true });
  });
});
