/** A config gives the answers of the compiler that it was written for. */
import { ts } from "ts-morph";
import { describe, expect, it } from "vitest";
import { releaseFor } from "../../server/src/workspace/release.ts";
import { builtWith, config, repository } from "./repository.ts";

/** `Card` fits only if the import resolves, and `Voucher` only if it falls to `any`. */
function billing(specifier: string, home = "src/money/types.ts") {
  return {
    [home]: "export interface Receipt { total: number }",
    "src/biller.ts": `import { Receipt } from "${specifier}";\nexport interface Biller { bill(): Receipt }`,
    "src/card.ts": `export class Card { bill() { return { total: 1 }; } }\nexport class Voucher { bill() { return "free"; } }`,
  };
}
const resolved = ["Card:matches"];

describe("imports resolve", () => {
  it.each<[string, string, object]>([
    [
      "from baseUrl",
      "money/types",
      { target: "es5", module: "commonjs", moduleResolution: "node", baseUrl: "src", lib: ["es2017"] },
    ],
    ["by paths from baseUrl", "@m/types", { baseUrl: "src", paths: { "@m/*": ["money/*"] } }],
    ["from baseUrl where paths miss", "money/types", { baseUrl: "src", paths: { "money/*": ["gone/*"] } }],
    ["by a catch-all path", "types", { baseUrl: ".", paths: { "*": ["src/money/*"] } }],
    ["by paths alone", "@m/types", { moduleResolution: "Node", paths: { "@m/*": ["./src/money/*"] } }],
    ["the classic way", "money/types", { moduleResolution: "classic" }],
    ["the classic way by default", "money/types", { module: "AMD", outFile: "all.js", target: "ES3" }],
    ["with node16 modules and the old resolver", "./money/types", { module: "node16", moduleResolution: "node" }],
  ])("%s", (_, specifier, options) => {
    const box = repository(billing(specifier), { "tsconfig.json": config(options) });
    expect(box.implementers("Biller")).toEqual(resolved);
  });

  it("past a package's exports, which the old resolver does not know", () => {
    const box = repository(billing("money/lib/types", "node_modules/money/lib/types.d.ts"), builtWith("^4.9.5"), {
      "node_modules/money/package.json": '{ "exports": { ".": "./index.js" } }',
      "tsconfig.json": config({ module: "commonjs" }),
    });
    expect(box.implementers("Biller")).toEqual(resolved);
  });

  it.each<[string, Record<string, string>]>([
    [
      "a chain",
      {
        "tsconfig.json": '{ "extends": "./configs/b" }',
        "configs/b.json": '{ "extends": "./deep/a.json", "compilerOptions": { "paths": { "@m/*": ["money/*"] } } }',
        "configs/deep/a.json": config({ baseUrl: "../../src", target: "es3" }),
      },
    ],
    [
      "an array, whose last entry wins",
      {
        "tsconfig.json": '{ "extends": ["./a.json", "./b.json"] }',
        "a.json": config({ baseUrl: "wrong", paths: { "@m/*": ["money/*"] } }),
        "b.json": config({ baseUrl: "src" }),
      },
    ],
    [
      "a package",
      {
        "tsconfig.json": '{ "extends": "@acme/config", "compilerOptions": { "paths": { "@m/*": ["money/*"] } } }',
        "node_modules/@acme/config/package.json": '{ "tsconfig": "base.json" }',
        "node_modules/@acme/config/base.json": config({ baseUrl: "${configDir}/src", importsNotUsedAsValues: "error" }),
      },
    ],
    [
      "a base whose baseUrl is taken back",
      {
        "tsconfig.json": config({ baseUrl: null, paths: { "@m/*": ["./src/money/*"] } }, { extends: "./a.json" }),
        "a.json": config({ baseUrl: "wrong" }),
      },
    ],
  ])("through %s", (_, files) => {
    expect(repository(billing("@m/types"), files).implementers("Biller")).toEqual(resolved);
  });
});

describe("defaults", () => {
  const nullable = {
    "a.ts": "export interface Named { name(): string }\nexport class Nobody { name(): string | null { return null; } }",
  };

  it.each<[string, object, object, boolean]>([
    ["4.9", builtWith("^4.9.5"), {}, false],
    ["5.8", builtWith("~5.8"), {}, false],
    ["5.8, strict", builtWith("~5.8"), { strict: true }, true],
    ["5.8, one strict flag", builtWith("~5.8"), { strictNullChecks: true }, true],
    ["6.0 with a deprecated option", builtWith("6.0.2"), { baseUrl: "." }, true],
    ["7", builtWith("7"), {}, true],
    ["no version, but an old option", {}, { moduleResolution: "node" }, false],
    ["no version, and no sign of one", {}, {}, true],
  ])("strict under %s", (_, manifest, options, isStrict) => {
    const box = repository(nullable, { ...manifest, "tsconfig.json": config(options) });
    expect(box.implementers("Named")).toEqual(isStrict ? [] : ["Nobody:matches"]);
  });

  it("takes in every @types package before 6", () => {
    const box = repository(builtWith("5.4.5"), {
      "tsconfig.json": "{}",
      "node_modules/@types/clock/index.d.ts": "declare type Tick = number;",
      "a.ts":
        "export interface Ticker { tick(): Tick }\nexport class Good { tick() { return 1; } }\nexport class Bad { tick() { return ''; } }",
    });
    expect(box.implementers("Ticker")).toEqual(["Good:matches"]);
  });

  it.each([
    ["5.5.4", ["First:matches"]],
    ["5.6.2", []],
  ])("knows what `strict` covered in %s", (version, expected) => {
    const box = repository(builtWith(version), {
      "tsconfig.json": config({ strict: true, target: "es2020" }),
      "a.ts":
        "export interface Peek { peek(): number }\nexport class First { peek() { return [1].values().next().value; } }",
    });
    expect(box.implementers("Peek")).toEqual(expected);
  });
});

describe("the project's own TypeScript", () => {
  const installed = (version: string) => ({ "node_modules/typescript/package.json": JSON.stringify({ version }) });

  it.each<[string, Record<string, string>, string | undefined]>([
    ["what is installed", { ...builtWith("^5.0.0"), ...installed("5.6.3") }, "5.6"],
    ["a bounded range", builtWith(">=4.5 <5"), "4.5"],
    ["an alias", builtWith("npm:typescript@4.7"), "4.7"],
    ["an open range", builtWith(">=4"), undefined],
    [
      "npm's lockfile",
      {
        ...builtWith("latest"),
        "package-lock.json": '{"packages": {"node_modules/typescript": {\n"version": "5.2.2"}}}',
      },
      "5.2",
    ],
    [
      "pnpm's",
      { ...builtWith("catalog:"), "pnpm-lock.yaml": "packages:\n\n  typescript-eslint@8.1.0:\n  typescript@5.4.5:\n" },
      "5.4",
    ],
    ["Yarn's", { ...builtWith("^4"), "yarn.lock": 'typescript@^4:\n  version "4.9.5"\n' }, "4.9"],
  ])("is told by %s", (_, files, expected) => {
    const release = releaseFor(repository(files).file("packages/app"));
    expect(release && `${release.major}.${release.minor}`).toBe(expected);
  });

  it.each([
    ["4.8.4", "It would write `satisfies`, which needs TypeScript 4.9, and the project has 4.8."],
    ["4.9.5", undefined],
  ])("%s limits the syntax of a fix", (version, refusal) => {
    const box = repository(builtWith(version), {
      "tsconfig.json": "{}",
      "a.ts": "export interface Ticker { tick(): number }\nexport const ¦clock = { tick: () => 1 };\n",
    });
    const title = box.actions().find((action) => action.title.includes("satisfies"))!.title;
    expect(box.apply(title)).toBe(refusal);
  });
});

it.each([
  [true, "{ zero, type Ticker }"],
  [false, "{ zero, Ticker }"],
])("with preserveValueImports %s, a fix imports a type as %s", (preserveValueImports, names) => {
  const box = repository({
    "base.json": config({ module: "esnext", preserveValueImports: true, isolatedModules: true }),
    "tsconfig.json": config({ preserveValueImports }, { extends: "./base.json" }),
    "a.ts": 'import { zero } from "./b";\nexport class ¦Clock { tick() { return zero; } }\n',
    "b.ts": "export interface Ticker { tick(): number }\nexport const zero = 0;\n",
  });
  expect(box.apply("Declare `implements Ticker`")).toBeUndefined();
  expect(box.read()).toContain(`import ${names} from "./b";`);
});

describe("every option in TypeScript 6's own table, which keeps the removed ones", () => {
  interface Declared {
    name: string;
    type: string | Map<string, unknown>;
    isCommandLineOnly?: boolean;
  }
  const declared: Declared[] = Reflect.get(ts, "optionDeclarations");
  const samples: Record<string, unknown[]> = {
    boolean: [true, false],
    string: ["x"],
    number: [1],
    list: [[]],
    object: [{}],
  };
  const valuesOf = ({ type }: Declared) => (typeof type === "string" ? samples[type]! : [...type.keys()]);
  const options = declared.filter((each) => !each.isCommandLineOnly || each.name === "watch");

  it("is accepted with each of its values", () => {
    expect(options.length).toBeGreaterThan(100);
    const rounds = Math.max(...options.map((each) => valuesOf(each).length));
    for (let round = 0; round < rounds; round++) {
      const chosen = options.map((each) => [each.name, valuesOf(each)[round % valuesOf(each).length]]);
      const box = repository({
        "tsconfig.json": config(Object.fromEntries(chosen), { files: ["a.ts"] }),
        "a.ts": "export interface A {}",
      });
      const problems = box
        .implementers("A")
        .filter((problem) => !/keyofStringsOnly|noStrictGenericChecks/.test(problem));
      expect(problems).toEqual([]);
    }
  });

  it("and the one library of 4 and 5 that the table has lost", () => {
    const options = { lib: ["ES2022.SharedMemory", "es2020"] };
    const box = repository(billing("./money/types"), { "tsconfig.json": config(options) });
    expect(box.implementers("Biller")).toEqual(resolved);
  });

  it("is translated, or else named as a problem", () => {
    const box = repository({
      "tsconfig.json": config({ noStrictGenericChecks: true, keyofStringsOnly: false }),
      "a.ts": "",
    });
    expect(box.implementers("A")).toEqual([expect.stringContaining('nothing like "noStrictGenericChecks"')]);
  });
});

describe("a broken config", () => {
  it.each<[Record<string, string>, string]>([
    [{ "tsconfig.json": '{ "extends": "@tsconfig/node16" }' }, "install the project's dependencies"],
    [{ "tsconfig.json": '{ "extends": "./b.json" }', "b.json": '{ "extends": "./tsconfig.json" }' }, "Circularity"],
    [{ "tsconfig.json": '{ "extends": ["./b.json"] }', "b.json": '{\n"a": 1 "b": 2 }' }, "b.json:2:8: ',' expected"],
    [{ "tsconfig.json": config({ target: "es3", module: "cjs" }) }, "tsconfig.json:1:45: Argument for '--module'"],
    [{ "tsconfig.json": config({ strict: "yes" }) }, "'strict' requires a value of type boolean"],
    [{ "tsconfig.json": '{ "references": [{ "path": "lib" }] }', "lib/tsconfig.json": "{" }, "lib/tsconfig.json:1:2"],
  ])("%j ends the run with one message", (files, message) => {
    const { status, stdout, stderr } = repository({ ...files, "a.ts": "" }).tacit("check");
    expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
    expect(stderr).toContain(message);
  });

  it("ends the run when it is the only project, wherever it lies", () => {
    const box = repository({ "app/tsconfig.json": "{ nope", "app/a.ts": "", "script.ts": "" });
    expect(() => box.check()).toThrow("app/tsconfig.json:1:3");
  });

  it("costs nothing when it is a variant, and a tsconfig.json has the files", () => {
    const variant = '{ "extends": "gone", "include": ["."] }';
    const box = repository(billing("./money/types"), { "tsconfig.json": "{}", "src/tsconfig.spec.json": variant });
    expect(box.implementers("Biller")).toEqual(resolved);
  });

  it.each([
    ['{ "include": ["gone"] }', "No inputs were found"],
    ['{ "files": [], "references": [{ "path": "gone" }] }', "gone/tsconfig.json does not exist"],
  ])("is a problem when it has no files: %s", (text, message) => {
    const box = repository({ "tsconfig.json": text, "a.ts": "" });
    expect(box.implementers("A")).toEqual([expect.stringContaining(message)]);
  });

  it("costs only its own files when it lies in a subfolder", () => {
    const box = repository(billing("./money/types"), {
      "tsconfig.json": "{}",
      "templates/app/tsconfig.json": '{ "extends": <%= base %> }',
      "templates/app/a.ts": "export {};",
    });
    expect(box.implementers("Biller")).toEqual([
      ...resolved,
      expect.stringMatching(/^templates\/app\/tsconfig.json: Its project was skipped.*invalid JSON/),
    ]);
    expect(box.tacit("check", "templates").status).toBe(2);
    box.write("tacit.json", '{ "ignore": ["templates"] }');
    expect(box.implementers("Biller")).toEqual(resolved);
  });
});
