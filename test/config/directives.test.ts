import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.ts";

const rule = "missing-constraint";
const reported = (name: string) => `export function ${name}<T>(value: T): number { return (value as any).size; }`;

/** Which of two findings are left, with text before each. */
function left(before: string, between = "", form = (text: string): string | Uint8Array => text) {
  const box = sandbox({ "a.tsx": form(`${before}${reported("first")}\n${between}${reported("second")}\n`) });
  const { findings, problems } = box.check({ rules: [rule] });
  return [
    ...findings.map(({ message }) => /first|second/.exec(message)?.[0]),
    ...problems.map(({ message }) => message),
  ];
}

describe("a directive", () => {
  it.each([
    `// tacit-ignore ${rule}\n`,
    `//tacit-ignore ${rule} -- the size is checked, near-miss aside\n`,
    `// tacit-ignore near-miss, ${rule}\n`,
    "// tacit-ignore\n",
    "// tacit-ignore -- all of it\n",
    `/* tacit-ignore ${rule} */\n`,
    `/* tacit-ignore ${rule} */ `,
    `/** tacit-ignore ${rule} **/\n`,
    `// tacit-ignore ${rule}\n\n// Another comment.\n/** And its\n * documentation. */\n`,
    `#!/usr/bin/env node\n// tacit-ignore ${rule}\n`,
    `const url = "// tacit-ignore near-miss"; // tacit-ignore ${rule}\n`,
    `/* tacit-ignore ${rule} -- a reason\n   of two lines */\n`,
  ])("silences the next code: %j", (comment) => {
    expect(left(comment)).toEqual(["second"]);
  });

  it("silences a whole file from anywhere in it", () => {
    expect(left("", `// tacit-ignore-file ${rule} -- old\n`)).toEqual([]);
    expect(left("", "// tacit-ignore-file near-miss\n")).toEqual(["first", "second"]);
  });

  it.each([
    "// tacit-ignore near-miss\n",
    "// tacit-ignored\n",
    "// Write // tacit-ignore-file to silence it.\n",
    "/**\n * // tacit-ignore-file\n */\n",
    'export const text = "// tacit-ignore-file";\n',
    "export const text = `${1}\n// tacit-ignore-file\n`;\n",
    "export const pattern = /[/* tacit-ignore-file */]/;\n",
    "export const view = <b>\n// tacit-ignore-file\n</b>;\n",
    "// tacit-ignore\nexport const other = 1;\n",
  ])("is none, or not for this: %j", (text) => {
    expect(left(text)).toEqual(["first", "second"]);
  });

  it("reaches past decorators to the name", () => {
    const box = sandbox(`
      export interface Mailer { send(to: string): void; verify(to: string): boolean }
      declare function service(options: object): (target: unknown, context: unknown) => void;
      // tacit-ignore near-miss
      @service({
        name: "smtp",
      })
      export class Smtp { sned(to: string) {} verify(to: string) { return true; } }
    `);
    expect(box.check().findings).toEqual([]);
    box.analysis.setText(box.file("a.ts"), box.read().replace("tacit-", ""));
    expect(box.check().findings).toHaveLength(1);
  });

  it("is a problem where it names no rule", () => {
    expect(left("// tacit-ignore missing-constrant\n")).toEqual([
      "first",
      "second",
      `Line 1 ignores the unknown rule "missing-constrant". Did you mean "${rule}"?`,
    ]);
  });

  it.each(
    Object.entries({
      "a byte-order mark": (text: string) => `\uFEFF${text}`,
      CRLF: (text: string) => text.replaceAll("\n", "\r\n"),
      CR: (text: string) => text.replaceAll("\n", "\r"),
      "UTF-16": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    }),
  )("works in a file with %s", (_, form) => {
    expect(left(`// tacit-ignore ${rule}\n`, "// 😀\n", form)).toEqual(["second"]);
    expect(left("// 😀\u2028\n", `// tacit-ignore ${rule} -- 😀\n`, form)).toEqual(["first"]);
  });
});

describe("among any other code", () => {
  function checker() {
    const box = sandbox({ "a.tsx": "" });
    return (text: string) => {
      box.analysis.setText(box.file("a.tsx"), text);
      return box.analysis.check([box.file("a.tsx")]);
    };
  }

  it("counts exactly where it is a comment of its own", () => {
    const check = checker();
    const said = fc.constantFrom("// tacit-ignore-file", "/* tacit-ignore-file */");
    const decoy = fc
      .tuple(
        said,
        fc.constantFrom(
          'f("$");',
          "f(`$`);",
          "f(`${1}$${2}$`);",
          "f(<b>$</b>);",
          'f(<b c="$" />);',
          "// a $\n",
          "/* a */ f('😀$');",
        ),
      )
      .map(([text, around]) => around.replace(/\$(?!{)/g, text));
    const real = fc
      .tuple(
        said,
        fc.constantFrom(
          "$",
          "f($);",
          "f(1, $);",
          'f("a"$);',
          "f(`${1$}`);",
          "f(<b>{$}</b>);",
          "f(<b $/>);",
          "{ $ }",
          "/** a */ $",
          "f(/a/ $);",
        ),
      )
      .map(([text, around]) => around.replace(/\$(?!{)/g, `${text}\n`));
    const gap = fc.constantFrom("", " ", "\n", "\r\n");
    const property = fc.property(
      fc.array(decoy, { maxLength: 3 }),
      fc.option(real, { freq: 2 }),
      fc.nat(3),
      gap,
      (decoys, directive, at, between) => {
        const pieces = decoys.toSpliced(at, 0, directive ?? "");
        const { findings } = check(
          `declare function f(...all: unknown[]): void;${pieces.join(between)}\n${reported("first")}`,
        );
        expect(findings.filter((each) => each.rule === rule)).toHaveLength(directive === null ? 1 : 0);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 80 });
  });

  it("never fails on broken code", () => {
    const check = checker();
    const piece = fc.constantFrom(
      "// tacit-ignore",
      "/* tacit-ignore",
      "-file",
      "*/",
      "/**",
      " x",
      "--",
      "\n",
      "\r",
      "`",
      "${",
      "}",
      '"',
      "<b>",
      "/",
      "@a",
      "class A {",
      "\u2028",
      "😀",
      "\0",
    );
    const property = fc.property(fc.string({ unit: piece, maxLength: 10, size: "max" }), (text) => {
      for (const { message } of check(text).problems)
        expect(message).toMatch(/^Line \d+ ignores the unknown rule|^Nothing declares/);
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });
});
