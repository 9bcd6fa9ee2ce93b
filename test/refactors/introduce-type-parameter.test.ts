import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

const title = "Introduce a type parameter";

describe("introduces a type parameter", () => {
  it("for each equal type of a function", () => {
    expectRefactoring(title, "export function pair(x: ¦string¦): string[] { const y: string = x; return [x, y]; }", {
      contains: ["pair<T>(x: T): T[] { const y: T = x;"],
      proof: `import { pair } from "./a";\nexport const all: number[] = pair(1);`,
    });
  });

  it.each([
    [
      "a body that needs the type",
      "function f(x: ¦Date¦): Date { x.getTime(); return x; }",
      "f<T extends Date>(x: T): T",
    ],
    [
      "a result that is another value",
      "function f(x: ¦string¦): string { return x.trim(); }",
      "f<T extends string>(x: T): string",
    ],
    [
      "an equal type that means something else",
      "function f(x: ¦number¦, n: number): number[] { return new Array<number>(n + 1).fill(x); }",
      "(x: T, n: number): T[]",
    ],
    ["a cursor alone", "function f(x: str¦ing[]): string { return x[0]; }", "f<T>(x: T[]): T"],
    ["a union", "function f(x: ¦string | null¦): (string | null)[] { return [x]; }", "f<T>(x: T): T[]"],
    ["an arrow", "const f = async (x: ¦string¦): Promise<string> => x;", "async <T>(x: T): Promise<T>"],
    ["a taken name", "function f<T>(x: T, y: ¦string¦): [T, string] { return [x, y]; }", "f<T, U>(x: T, y: U): [T, U]"],
    [
      "const and a default",
      "function f<const T = 1>(x: T, y: ¦string¦) { return [x, y]; }",
      "f<const T = 1, U = string>",
    ],
    [
      "explicit type arguments",
      "function f<T>(x: T, y: ¦string¦) { return [x, y]; }\nf<1>(1, '');",
      "f<T, U = string>",
    ],
    ["this", "function f(this: ¦Date¦): Date { return this; }", "f<T>(this: T): T"],
    [
      "overloads",
      "function f(x: ¦string¦): string;\nexport function f(x: string, n: 1): string;\nexport function f(x: string): string { return x; }",
      "f<T>(x: T, n: 1): T;",
    ],
    [
      "an alias",
      "type Pair = [¦string¦, string];\nexport const p: Pair = ['', ''];",
      "type Pair<T = string> = [T, T];",
    ],
    [
      "an interface that names itself",
      "interface List { head: ¦string¦; tail?: List }",
      "List<T = string> { head: T; tail?: List<T> }",
    ],
    [
      "merged interfaces",
      "interface A { a: ¦string¦ }\nexport interface A { b: number }",
      "interface A<T = string> { a: T }",
    ],
    [
      "a class with a static",
      "class Box { static none: string = ''; constructor(readonly v: ¦string¦) {} copy(): Box { return new Box(this.v); } }",
      "none: string = ''; constructor(readonly v: T) {} copy(): Box<T>",
    ],
  ])("with %s", (_, source, changed) => {
    expectRefactoring(title, `export ${source}`, { contains: [changed] });
  });

  it.each(["tsx", "mts"])("with a comma in .%s", (extension) => {
    expectRefactoring(title, `-- a.${extension} --\nexport const f = (x: ¦string¦): string => x;`, {
      contains: ["<T,>(x: T): T"],
    });
  });

  it("of the method or of its class", () => {
    const source = "export class Log { last?: string; put(line: ¦string¦): void { this.last = line; } }";
    expectRefactoring(`${title} of \`Log\``, source, { contains: ["class Log<T = string> { last?: T; put(line: T)"] });
    expectRefactoring(`${title} of \`put\``, source, { contains: ["put<T extends string>(line: T)"] });
  });
});

describe("introduces none", () => {
  it("where the body makes the value", () => {
    expectRefactoring(title, "export function f(): ¦string¦ { return ''; }", { refused: "compiler error" });
  });

  it.each([
    ["a type parameter", "function f<T>(x: ¦T¦) {}"],
    ["a constraint", "function f<T extends ¦string¦>(x: T) {}"],
    ["a whole alias", "type A = ¦string¦;"],
    ["a variable", "const a: ¦string¦ = '';"],
  ])("for %s", (_, source) => {
    expect(
      sandbox(`export ${source}`)
        .actions()
        .filter((action) => action.title.startsWith(title)),
    ).toEqual([]);
  });
});
