import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../server/src/base/errors.ts";
import { parseJsonc } from "../../server/src/workspace/jsonc.ts";
import { Configuration, type Overrides } from "../../server/src/config/configuration.ts";
import { parseSettings } from "../../server/src/config/parse.ts";
import type { RuleInfo, Settings } from "../../server/src/base/settings.ts";
import { sandbox } from "../support/sandbox.ts";

const loud: RuleInfo = { id: "loud", level: "warning", summary: "" };
const shy: RuleInfo = { id: "shy", level: "off", summary: "" };
const ids = [loud.id, shy.id];

function configured(files: Record<string, string | Uint8Array>, editor: Settings = {}, overrides: Overrides = {}) {
  const box = sandbox(files);
  const configuration = new Configuration(ids, editor, [box.root], overrides);
  const policy = (name = "a.ts") => configuration.policyFor(box.file(name));
  return {
    policy,
    levels: (name?: string) => [loud, shy].map((rule) => policy(name).levelOf(rule)),
    ignored: (...names: string[]) => names.filter((name) => policy(name).ignores(box.file(name))),
  };
}

const json = (value: object) => ({ "tacit.json": JSON.stringify(value) });

describe("presets and levels", () => {
  it("is `recommended` with no file, or an empty one", () => {
    for (const files of [{}, { "tacit.json": "" }, { "tacit.json": "// Nothing yet.\n" }]) {
      const { policy, levels } = configured(files);
      expect([policy().strict, policy().maxMethods, ...levels()]).toEqual([false, 5, "warning", "off"]);
    }
  });

  it("turns every rule on under `strict`, unless the file says otherwise", () => {
    const { policy, levels } = configured(json({ preset: "strict" }));
    expect([policy().strict, policy().maxMethods, ...levels()]).toEqual([true, 3, "warning", "hint"]);
    const own = configured(json({ preset: "strict", maxMethods: 8, rules: { loud: "error", shy: "off" } }));
    expect([own.policy().maxMethods, ...own.levels()]).toEqual([8, "error", "off"]);
  });

  it("takes the nearest file whole, and merges no other into it", () => {
    const { levels } = configured({
      ...json({ rules: { loud: "off" } }),
      "one/tacit.json": '{ "rules": { "shy": "info" } }',
    });
    expect(levels("one/deep/a.ts")).toEqual(["warning", "info"]);
    expect(levels("other/a.ts")).toEqual(["off", "off"]);
  });

  it("puts the command line over the file, and the file over the editor", () => {
    const editor: Settings = { preset: "strict", maxDepth: 7, maxMethods: 7, rules: { loud: "hint", shy: "error" } };
    const files = json({ preset: "recommended", maxMethods: 9, rules: { loud: "info" } });
    const { policy, levels } = configured(files, editor);
    expect([policy().strict, policy().maxDepth, policy().maxMethods, ...levels()]).toEqual([
      false,
      7,
      9,
      "info",
      "error",
    ]);
    expect(configured(files, editor, { preset: "strict" }).policy().strict).toBe(true);
    expect(configured(files, {}, { only: ["shy"] }).levels()).toEqual(["off", "hint"]);
  });
});

describe("ignore", () => {
  const names = [
    "a.ts",
    "a.test.ts",
    "old/a.ts",
    "old/keep.ts",
    "old/.hidden/a.ts",
    "older/a.ts",
    "src/old/a.ts",
    "src/b.test.ts",
  ];

  it.each([
    [["old"], ["old/a.ts", "old/keep.ts", "old/.hidden/a.ts"]],
    [["./old/"], ["old/a.ts", "old/keep.ts", "old/.hidden/a.ts"]],
    [["/src/old"], ["src/old/a.ts"]],
    [["src\\old"], ["src/old/a.ts"]],
    [["**/old", "!old"], ["src/old/a.ts"]],
    [
      ["old", "!old/keep.ts"],
      ["old/a.ts", "old/.hidden/a.ts"],
    ],
    [["*.test.ts"], ["a.test.ts"]],
    [["**/*.{test,spec}.ts"], ["a.test.ts", "src/b.test.ts"]],
  ])("%j", (ignore, expected) => {
    expect(configured(json({ ignore })).ignored(...names)).toEqual(expected);
  });

  it("takes folders that are named with brackets", () => {
    const { ignored } = configured(json({ ignore: ["app/(shop)", "pages/[id]"] }));
    expect(ignored("app/(shop)/a.ts", "pages/[id]/a.ts", "app/b.ts")).toEqual(["app/(shop)/a.ts", "pages/[id]/a.ts"]);
  });

  it("counts from the file's folder, and adds the editor's globs", () => {
    const { ignored } = configured({ "src/tacit.json": '{ "ignore": ["old"] }' }, { ignore: ["src/*.test.ts"] });
    expect(ignored(...names)).toEqual(["src/old/a.ts", "src/b.test.ts"]);
  });

  it.each([
    [
      ["old", "!old/keep.ts"],
      ["old/keep.ts", "src/a.ts"],
    ],
    [["old", "src/a.ts"], []],
  ])("decides which files a check takes: %j", (ignore, expected) => {
    const source = "export function sizeOf<T>(value: T): number { return (value as any).size; }\n";
    const box = sandbox({ ...json({ ignore }), "old/a.ts": source, "old/keep.ts": source, "src/a.ts": source });
    expect(box.check({ rules: ["missing-constraint"] }).findings.map(({ file }) => box.relative(file))).toEqual(
      expected,
    );
  });
});

describe("a file as it was saved", () => {
  const text = '{\n\t// Café 😀\n\t"$schema": "x",\n\t"maxMethods": 9,\n\t"ignore": ["é",],\n}';
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");

  it.each(
    Object.entries({
      "a byte-order mark": `\uFEFF${text}`,
      CRLF: text.replaceAll("\n", "\r\n"),
      CR: text.replaceAll("\n", "\r"),
      "UTF-16": utf16,
      "big-endian UTF-16": Buffer.from(utf16).swap16(),
    }),
  )("is read with %s", (_, contents) => {
    const { policy, ignored } = configured({ "tacit.json": contents });
    expect([policy().maxMethods, ignored("é/a.ts")]).toEqual([9, ["é/a.ts"]]);
  });

  it.each([
    ["a legacy code page", Buffer.from('{ "ignore": ["é"] }', "latin1")],
    ["UTF-16 with no mark", Buffer.from("{}", "utf16le")],
  ])("is refused in %s, which would be misread", (_, contents) => {
    expect(configured({ "tacit.json": contents }).policy).toThrow(/tacit\.json: .*Save it as UTF-8/);
  });

  it("may have a comment in a legacy code page", () => {
    expect(configured({ "tacit.json": Buffer.from('{ "maxDepth": 9 } // é', "latin1") }).policy().maxDepth).toBe(9);
  });
});

describe("a mistake", () => {
  it.each([
    ['{ "presets": "strict" }', 'unknown setting "presets". Did you mean "preset"?'],
    ['{ "preset": "Strict" }', 'Did you mean "strict"?'],
    ['{ "rules": ["loud"] }', '"rules" must be an object'],
    ['{ "rules": { "lound": "off" } }', 'unknown rule "lound". Did you mean "loud"?'],
    [
      '{ "rules": { "loud": "warn" } }',
      'the level of "loud" is "warn". Expected one of: off, hint, info, warning, error.',
    ],
    ['{ "ignore": "old" }', '"ignore" must be a list of globs'],
    ['{ "ignore": ["old", ""] }', '"" names no file or folder'],
    ['{ "ignore": ["../other"] }', '"../other" leads out of'],
    ['{ "maxMethods": 2.5 }', '"maxMethods" must be a whole number of at least 1.'],
    ['{ "maxUsedShare": "0.5" }', '"maxUsedShare" must be a number from 0 to 1.'],
    ["{ preset: 'strict' }", "tacit.json:1:3: invalid JSON"],
    ["[]", "expected a JSON object"],
  ])("%s", (text, message) => {
    expect(configured({ "tacit.json": text }).policy).toThrow(message);
  });
});

describe("whatever is in the file", () => {
  /** It gives a policy that works, or a message that names the file. */
  function expectSound(text: string) {
    try {
      const settings = parseSettings(parseJsonc(text, "tacit.json"), ids, "tacit.json");
      const policy = new Configuration(ids, settings, ["/none"], {}).policyFor("/none/a.ts");
      expect(policy.ignores(`/none/${"a".repeat(40)}/(b)/c.ts`)).toBeTypeOf("boolean");
      expect(["off", "hint", "info", "warning", "error"]).toContain(policy.levelOf(loud));
      expect(policy.maxMethods).toBeGreaterThanOrEqual(1);
    } catch (error) {
      if (!(error instanceof InputError) || !/^tacit\.json:[^\n]+$/.test(error.message)) throw error;
    }
  }

  it("survives damage to its text", () => {
    const sample =
      '{ "preset": "strict", /* a */ "rules": { "loud": "off" }, "ignore": ["**/a", "!b"], "maxMethods": 4 }';
    const cut = fc.tuple(
      fc.nat(sample.length),
      fc.nat(6),
      fc.string({ unit: fc.constantFrom(...'{}[]",:\\/*\n\0e-1😀'.split("")), maxLength: 3 }),
    );
    const damaged = fc
      .array(cut, { maxLength: 3 })
      .map((cuts) =>
        cuts.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), sample),
      );
    fc.assert(fc.property(damaged, expectSound), { seed: 2, numRuns: 1000 });
  });

  it("survives any value under its keys", () => {
    const value = fc.oneof(
      fc.jsonValue(),
      fc.dictionary(fc.constantFrom("loud", "toString", "__proto__"), fc.jsonValue()),
    );
    const settings = fc.dictionary(fc.constantFrom("preset", "rules", "ignore", "maxMethods", "constructor"), value, {
      maxKeys: 2,
    });
    fc.assert(
      fc.property(
        settings.map((each) => JSON.stringify(each)),
        expectSound,
      ),
      { seed: 3, numRuns: 500 },
    );
  });

  it("survives any glob", () => {
    const glob = fc.string({ unit: fc.constantFrom(..."*?!+@()[]{}|,.-^$\\/:a".split(""), "**", ".."), maxLength: 12 });
    fc.assert(
      fc.property(
        glob.map((each) => JSON.stringify({ ignore: [each] })),
        expectSound,
      ),
      { seed: 4, numRuns: 3000 },
    );
  });

  it("survives deep nesting", () => {
    for (const depth of [3000, 100_000]) expectSound(`{ "preset": ${"[".repeat(depth)}${"]".repeat(depth)} }`);
  });
});
