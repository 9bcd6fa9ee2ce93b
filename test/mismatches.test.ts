import fc from "fast-check";
import { expect, it } from "vitest";
import { sandbox } from "./support/sandbox.ts";

/** The causes in each report, for pairs of an interface's body and a class's. One project serves them all. */
function causesOf(pairs: readonly (readonly [wanted: string, mine: string, ...unknown[]])[], shared = "") {
  const code = pairs.map(
    ([wanted, mine], n) =>
      `interface Wanted${n} { ${wanted} }\n${mine.startsWith("{") ? `const Mine${n} = ${mine};` : `declare class Mine${n} { ${mine} }`}`,
  );
  const box = sandbox({ "a.ts": `${code.join("\n")}\n${shared}\nexport {};` });
  expect(box.compilerErrors()).toBe("");
  return pairs.map((_, n) =>
    Array.from(
      box.analysis.explain(box.at(`Mine${n} `), box.at(`Wanted${n} `)).matchAll(/^ {6}(.*)/gm),
      ([, line]) => line,
    ),
  );
}

const shared = `
  interface Tree { next: Tree; value: number }
  interface Bush { next: Bush; value: string }
  interface Fn<A, R> { call: (a: A) => R }`;

const cases: [wanted: string, mine: string, ...causes: string[]][] = [
  // The first case names its own types.
  [
    "next(): Wanted0; size: number",
    "next(): Mine0; size: string",
    "return type: is `Mine0`, but must be `Wanted0`",
    "is `string`, but must be `number`",
  ],
  ["tree: Tree", "tree: Bush", "member `value`: is `string`, but must be `number`"],
  [
    "m(a: 1): void; m(a: 2): void; m(a: 3): void",
    "m(a: 2): void",
    "overload 1 → parameter 1 `a`: takes `2`, but may be given `1`",
    "overload 3 → parameter 1 `a`: takes `2`, but may be given `3`",
  ],
  [
    "row: { id: 1; name: 1 }",
    "row: { id: 2; nmae: 1 }",
    "member `id`: is `2`, but must be `1`",
    "`{ id: 2; nmae: 1; }` has no `name`, which `{ id: 1; name: 1; }` requires; `nmae` may be a misspelling",
  ],
  [
    "m<U>(f: (x: 1) => U): U[]",
    "m<R>(f: (x: 2) => R): R[]",
    "parameter 1 `f` → parameter 1 `x`: is `2`, but must be `1`",
  ],
  ["m<T>(all: T[]): T", "m<T>(all: T[]): T[]", "return type: is `T[]`, but must be `T`"],
  ["m(a: string, b: 1): string", "m<T>(a: T, b: 2): T", "parameter 2 `b`: takes `2`, but may be given `1`"],
  ["m(a: string): string", "m<T>(a: T): T[]", "is `<T>(a: T) => T[]`, but must be `(a: string) => string`"],
  [
    "m<T>(a: T): T; m(a: 1, b: 1): void",
    "m(a: number, b?: 2): number",
    "overload 2 → parameter 2 `b`: takes `2 | undefined`, but may be given `1`",
  ],
  ["f: Fn<string, 1>", "f: Fn<string | number, 2>", "type argument 2 of `Fn`: is `2`, but must be `1`"],
  ["is(x: unknown): x is string", "is(x: unknown): boolean", "return type: is `boolean`, but must be `x is string`"],
  ["is(x: unknown): x is string", "is(x: unknown): x is number", "return type: is `number`, but must be `string`"],
  ["m(this: Date): void", "m(this: string): void", "`this`: takes `string`, but may be given `Date`"],
  ["m(a: 1, b: 2): void", "m(...all: 1[]): void", "parameter 2 `all`: takes `1`, but may be given `2`"],
  ["C: new (a: 1) => object", "C: new (a: 2) => object", "parameter 1 `a`: takes `2`, but may be given `1`"],
  ["pair: [1, 2]", "pair: [1, 3]", "element 2: is `3`, but must be `2`"],
  ["all: Record<string, 1>", "all: { a: 1; b: 2 }", "member `b`: is `2`, but must be `1`"],
  ["all: Record<string, 1>", "all: Record<string, 2>", "values: is `2`, but must be `1`"],
  [
    "size: number; [key: string]: number",
    '{ size: "", other: true }',
    "is `string`, but must be `number`",
    "member `size`: is `string`, but must be `number`",
    "member `other`: is `boolean`, but must be `number`",
  ],
  ["size: number; [key: number]: number", '{ size: "", other: true }', "is `string`, but must be `number`"],
  ["size: number; [key: string]: any", "size: string", "is `string`, but must be `number`"],
  [
    "row: { a: 1; b: 1; c: 1 }",
    "row: { a: 1 }",
    "`{ a: 1; }` lacks `b` and `c`, which `{ a: 1; b: 1; c: 1; }` requires",
  ],
  ["at: Date", "at: Tree", "is `Tree`, but must be `Date`"],
  ["id: string", "#id: string", "missing; `#id` is private"],
  [
    "all(): Iterator<1>",
    "all(): Generator<2, void>",
    "return type → member `next` → return type → type argument 1 of `IteratorResult`: is `2`, but must be `1`",
  ],
];

it("names each cause of a mismatch, and nothing that fits", () => {
  const found = causesOf(cases, shared);
  for (const [index, [wanted, mine, ...causes]] of cases.entries())
    expect.soft(found[index], `${mine} as ${wanted}`).toEqual(causes);
});

it("says that a generic class may fit with particular type arguments, where they are the fault", () => {
  const box = sandbox(
    "export interface Wanted { pop(): string }\nexport declare class Stack<T> { pop(): T }\nexport declare class Heap<T> { peek(): T }",
  );
  const report = (name: string) => box.analysis.explain(box.at(name), box.at("Wanted"));
  expect(report("Stack")).toContain("Stack is compared for any `T`.");
  expect(report("Heap")).not.toContain("is compared for any");
});

it("calls a class expression by its variable's name", () => {
  const box = sandbox(
    "export interface Wanted<T> { twin(): T }\nexport const Mine = class { twin() { return this; } };",
  );
  expect(box.analysis.explain(box.at("Mine"), box.at("Wanted"))).toContain("`T` is `Mine`.");
});

it("cuts a long list of causes", () => {
  const row = (type: string) => `row: { ${Array.from({ length: 20 }, (_, n) => `m${n}: ${type}`).join("; ")} }`;
  const [causes = []] = causesOf([[row("1"), row("2")]]);
  expect([causes.length, causes.at(-1)]).toEqual([8, "and 13 more"]);
});

it("finds the one part that was changed, however it is wrapped", () => {
  const wrappers: [wrap: (type: string) => string, step: string][] = [
    [(type) => `Array<${type}>`, "element"],
    [(type) => `[0, ${type}]`, "element 2"],
    [(type) => `Promise<${type}>`, "type argument 1 of `Promise`"],
    [(type) => `Map<string, ${type}>`, "type argument 2 of `Map`"],
    [(type) => `{ same: 0; it: ${type} }`, "member `it`"],
    [(type) => `{ same: 0; it?: ${type} }`, "member `it`"],
    [(type) => `{ [key: string]: ${type} }`, "values"],
    [(type) => `(same: 0) => ${type}`, "return type"],
    [(type) => `new () => ${type}`, "return type"],
    [(type) => `<T>(same: T[]) => ${type}`, "return type"],
    [(type) => `(same: 0, it: ${type}) => void`, "parameter 2 `it`"],
  ];
  const stacks = fc.sample(fc.array(fc.constantFrom(...wrappers), { minLength: 1, maxLength: 4 }), {
    seed: 3,
    numRuns: 120,
  });
  const member = (stack: typeof wrappers, leaf: string) =>
    `m: ${stack.reduceRight((type, [wrap]) => wrap(`(${type})`), leaf)}`;
  const found = causesOf(stacks.map((stack) => [member(stack, "string"), member(stack, "number")]));
  expect(found.map((causes) => causes.map((cause) => cause?.replace(/: (?:is|takes) .*/, "")))).toEqual(
    stacks.map((stack) => [stack.map(([, step]) => step).join(" → ")]),
  );
});
