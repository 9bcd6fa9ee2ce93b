import { expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

const reader = "export interface Reader { read(): string }";
const body = "{ read() { return ''; } }";

it.each([
  [`export class ¦File ${body}`, "class File implements Reader {"],
  [`interface Other {}\nexport class ¦File<T> extends Array<T> implements Other ${body}`, "implements Other, Reader {"],
  [`export const ¦File = class ${body};`, "class implements Reader {"],
  [`export default ¦class /* nameless */ ${body}`, "class implements Reader /* nameless */ {"],
])("declares implements on %s", (source, expected) => {
  expectRefactoring("Declare `implements Reader`", `${reader}\n${source}`, { contains: [expected] });
});

it.each([
  [`export const ¦file = ${body} as const;`, "as const satisfies Reader;"],
  [`export const ¦open = () => (${body});`, "} } satisfies Reader);"],
])("declares satisfies on %s", (source, expected) => {
  expectRefactoring("Declare `satisfies Reader`", `${reader}\n${source}`, { contains: [expected] });
});

it("writes inferred type arguments, and imports below the header in the project's style", () => {
  expectRefactoring(
    "Declare `implements Source`",
    `
    // Copyright

    /** Rolls. */
    export class ¦Dice {
    \tnext(): import('./deep/roll.js').Roll[] {
    \t\treturn []
    \t}
    }
    -- deep/roll.ts --
    export interface Roll { eyes: number }
    -- deep/source.ts --
    import './roll.js'
    export default interface Source<T> { next(): T }`,
    {
      contains: [
        "// Copyright\n\nimport type { Roll } from './deep/roll.js'\nimport type Source from './deep/source.js'\n\n/** Rolls. */\nexport class Dice implements Source<Roll[]> {",
      ],
    },
  );
});

it("uses the path alias that the project uses, and another name where one is taken", () => {
  expectRefactoring(
    "Declare `implements Reader`",
    `
    const Reader = 1;
    export class ¦File { read() { return String(Reader); } }
    -- lib/reader.ts --
    ${reader}
    -- b.ts --
    export type { Reader } from "@lib/reader";`,
    {
      options: { paths: { "@lib/*": ["./lib/*"] } },
      contains: ['import type { Reader as Reader2 } from "@lib/reader";'],
    },
  );
});

it("declares a standard protocol", () => {
  expectRefactoring("Declare `implements Disposable`", "export class ¦Lock { [Symbol.dispose]() {} }", {
    contains: ["Lock implements Disposable"],
  });
});

it("is not offered for what is declared already, or inside a body", () => {
  expect(
    sandbox(`${reader}\nexport class ¦File implements Reader ${body}`)
      .actions()
      .filter(({ title }) => title.startsWith("Declare")),
  ).toEqual([]);
  expect(
    sandbox(`${reader}\nexport class File { read() { ¦return ""; } }`)
      .actions()
      .filter(({ title }) => title.startsWith("Declare")),
  ).toEqual([]);
});

it("is refused where an import would turn a script into a module", () => {
  expectRefactoring("Declare", `class ¦Tape ${body}\n-- b.ts --\n${reader}`, {
    options: { module: "es2022", moduleResolution: "bundler" },
    refused: "It would change the JavaScript emitted for a.ts",
  });
});
