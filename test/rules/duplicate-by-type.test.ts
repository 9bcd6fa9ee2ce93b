import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "duplicate-by-type";
const fix = "Merge";

function distinct(name: string, type: string, test = "!seen.includes(item)") {
  return `export function ${name}(items: ${type}[]): ${type}[] {
  const seen: ${type}[] = [];
  for (const item of items) if (${test}) seen.push(item);
  return seen;
}
`;
}

function stack(name: string, type: string, more = "") {
  return `export class ${name} {
  private items: ${type}[] = [];
  push(item: ${type}): void { this.items.push(item); }
  pop(): ${type} | undefined { return this.items.pop(); }${more}
}
`;
}

const people =
  "export interface User { id: number; name: string }\nexport interface Team { id: number; size: number }\n";

describe("reports", () => {
  it("the later function, and keeps both names working", () => {
    const box = expectFindings(
      rule,
      distinct("distinctNumbers", "number") + marked(distinct("distinctStrings", "string")),
      {
        message:
          "`distinctStrings` is `distinctNumbers` with `string` for `number`, so every change has to be made twice.",
        fix,
        contains: ["function distinct<T>(items: T[]): T[] {", "return distinct<string>(items);"],
      },
    );
    const script = `import * as a from "./a";\nexport const all = [a.distinctNumbers([1, 1, 2]), a.distinctStrings(["a", "a"])];`;
    expect(box.run(script).all).toEqual([[1, 2], ["a"]]);
  });

  it("each of three copies but the first", () => {
    const later = marked(distinct("b", "string")) + marked(distinct("c", "Date"));
    expectFindings(rule, distinct("a", "number") + later, { fix, contains: ["<Date>(items)"] });
  });

  it("copies whose local names, comments and layout differ", () => {
    const other = distinct("b", "string").replaceAll("seen", "kept").replace("for (", "// (each one)\n  for  (");
    expectFindings(rule, distinct("a", "number") + marked(other));
  });

  it("copies that read a member, which becomes the constraint", () => {
    const find = (type: string) =>
      `export function find${type}(all: ${type}[], id: number): ${type} | undefined { return all.find((each) => each.id === id); }\n`;
    expectFindings(rule, people + find("User") + marked(find("Team")), {
      fix,
      contains: ["function find<T extends { id: number }>(all: T[], id: number): T | undefined"],
    });
  });

  it("copies that add up a member", () => {
    const sum = (type: string) =>
      `export function sum${type}s(all: ${type}[]): number { let total = 0; for (const each of all) total += each.id; return total; }\n`;
    expectFindings(rule, people + sum("User") + marked(sum("Team")), { fix, contains: ["<T extends { id: number }>"] });
  });

  it("copies that take their elements apart", () => {
    const ids = (type: string) =>
      `export function ids${type}(all: ${type}[]): number[] { return all.filter(({ id }) => id > 0).map(({ id }) => id); }\n`;
    expectFindings(rule, people + ids("User") + marked(ids("Team")), { fix, contains: ["<T extends { id: number }>"] });
  });

  it("copies that order their values", () => {
    const max = (name: string, type: string) =>
      `export function ${name}(all: ${type}[]): ${type} { let best = all[0]; for (const each of all) if (each > best) best = each; return best; }\n`;
    expectFindings(rule, max("maxNumber", "number") + marked(max("maxString", "string")), {
      fix,
      contains: ["max<T>"],
    });
  });

  it("copies with two types that differ", () => {
    const invert = (name: string, key: string, value: string) =>
      `export function ${name}(map: Map<${key}, ${value}>) { const out = new Map<${value}, ${key}>(); for (const [k, v] of map) out.set(v, k); return out; }\n`;
    expectFindings(rule, invert("invertNames", "string", "number") + marked(invert("invertDates", "Date", "boolean")), {
      fix,
      contains: ["invert<T, U>(map: Map<T, U>)"],
    });
  });

  it("arrows in a .tsx file", () => {
    const arrow = (name: string, type: string) =>
      `export const ${name} = (xs: ${type}[], n = 1): ${type}[] => xs.filter((_, i) => i % n === 0 && i < xs.length);\n`;
    expectFindings(rule, `-- a.tsx --\n${arrow("everyNumber", "number")}${marked(arrow("everyString", "string"))}`, {
      fix,
      contains: ["const every = <T,>(", "=> every<string>(xs, n);"],
    });
  });

  it("copies in two files", () => {
    const box = expectFindings(
      rule,
      `${distinct("distinctIds", "number")}-- b.ts --\n${marked(distinct("distinctTags", "string"))}`,
      { fix },
    );
    expect(box.read("b.ts")).toContain('import { distinct } from "./a";');
  });

  it("classes, which stay apart for instanceof", () => {
    const box = expectFindings(rule, stack("NumberStack", "number") + marked(stack("StringStack", "string")), {
      fix,
      contains: ["export class Stack<T> {", "export class StringStack extends Stack<string> {}"],
    });
    const script = `import * as a from "./a";\nexport const is = new a.NumberStack() instanceof a.StringStack;`;
    expect(box.run(script).is).toBe(false);
  });

  it("classes whose private members have other names", () => {
    const other = stack("StringStack", "string").replaceAll("items", "texts");
    expectFindings(rule, stack("NumberStack", "number") + marked(other));
  });

  it("classes that implement a generic interface", () => {
    const implementing = (name: string, type: string) => stack(name, type).replace(" {", ` implements Sink<${type}> {`);
    expectFindings(
      rule,
      `export interface Sink<V> { push(item: V): void }\n${implementing("NumberStack", "number")}${marked(implementing("StringStack", "string"))}`,
      { fix, contains: ["class Stack<T> implements Sink<T>"] },
    );
  });
});

describe("stays quiet", () => {
  const pair = (make: (name: string, type: string) => string) => make("a", "number") + make("b", "string");
  it.each([
    ["another condition", distinct("a", "number") + distinct("b", "string", "seen.includes(item)")],
    ["another literal", distinct("a", "number", "seen.length < 1") + distinct("b", "string", "seen.length < 2")],
    ["the same types", distinct("a", "number") + distinct("b", "number")],
    ["an alias of the same type", `type Id = number;\n${distinct("a", "number")}${distinct("b", "Id")}`],
    ["any", distinct("a", "number") + distinct("b", "any")],
    ["one-liners", pair((name, type) => `export function ${name}(x: ${type}): ${type} { return x; }\n`)],
    [
      "wrappers",
      pair(
        (name, type) =>
          `export function ${name}(x: ${type}[]) { return JSON.stringify(x.slice(0, 1), null, 2).trim(); }\n`,
      ),
    ],
    [
      "a sum and a concatenation",
      pair(
        (name, type) =>
          `export function ${name}(xs: ${type}[], s: ${type}) { for (const x of xs) s = s + x; return s; }\n`,
      ),
    ],
    [
      "members of different types",
      pair(
        (name, type) =>
          `export function ${name}(xs: ${type}[]) { for (const x of xs) if (x.valueOf()) return 1; return 0; }\n`,
      ),
    ],
    [
      "type guards",
      pair(
        (name, type) =>
          `export function ${name}(x: unknown): x is ${type}[] { return Array.isArray(x) && x.length > 0 && x.every(Boolean); }\n`,
      ),
    ],
    [
      "records",
      pair(
        (name, type) =>
          `export class ${name} { x: ${type}; y: ${type}; constructor(x: ${type}, y: ${type}) { this.x = x; this.y = y; } }\n`,
      ),
    ],
    [
      "public members with other names",
      (stack("A", "number") + stack("B", "string").replaceAll("items", "texts")).replaceAll("private ", ""),
    ],
    ["classes with statics", pair((name, type) => stack(name, type, "\n  static made = 0;"))],
    [
      "classes with other methods",
      stack("A", "number") + stack("B", "string", "\n  size() { return this.items.length; }"),
    ],
    [
      "one name with two meanings",
      `const most = 1;\n${distinct("a", "number", "seen.length < most")}-- b.ts --\nconst most = 2;\n${distinct("b", "string", "seen.length < most")}`,
    ],
    ["a copy in a test", `${distinct("a", "number")}-- a.test.ts --\n${distinct("b", "string")}`],
    ["a copy in generated code", `${distinct("a", "number")}-- b.generated.ts --\n${distinct("b", "string")}`],
  ])("on %s", (_, source) => {
    expectFindings(rule, source);
  });
});
