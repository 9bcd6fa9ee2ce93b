import { describe, expect, it, vi, onTestFinished } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { defaultOptions, sandbox } from "../support/sandbox.ts";

const store =
  "export interface Store { get(key: string): string; put(key: string): void; drop(key: string): void; keys(): string[] }";
const names = "function names(store: Store) { return store.keys(); } // finding";
const forced = '{ keys: () => [] } as unknown as import("./a").Store';

describe("a call is found", () => {
  it.each([
    ["under an imported name", `export ${names}`, "", 'import { names as list } from "./a"; list'],
    ["through a namespace", `export ${names}`, "", 'import * as a from "./a"; a.names'],
    ["under a default import", `export default ${names}`, "", 'import list from "./a"; list'],
    [
      "for an unnamed default export",
      `export default ${names.replace("names", "")}`,
      "",
      'import list from "./a"; list',
    ],
    [
      "after two renamings",
      `${names}\nexport { names as default };`,
      'export { default as all } from "./a";',
      'import { all as list } from "./c"; list',
    ],
    [
      "through a default export that is passed on",
      `${names}\nexport default names;`,
      'export { default } from "./a";',
      'import list from "./c"; list',
    ],
  ])("%s", (_how, declaration, between, callee) => {
    expectFindings(
      "wide-parameter",
      `${store}\n${declaration}\n-- b.ts --\n${callee}(${forced});\n-- c.ts --\n${between}\n`,
      { message: "A caller casts" },
    );
  });
});

describe("a project of tests", () => {
  const config = (include: string[]) => JSON.stringify({ compilerOptions: defaultOptions, include });
  const split = (source: string, test: string) =>
    sandbox({
      "tsconfig.json": config(["src"]),
      "tsconfig.test.json": config(["test"]),
      "src/a.ts": source,
      "test/a.test.ts": test,
    });

  it("gives its casts as evidence", () => {
    const box = split(
      `${store}\nexport ${names}`,
      `import { names, type Store } from "../src/a";\nconst fake = { keys: () => [] } as unknown as Store;\nnames(fake);`,
    );
    const [finding] = box.check({ rules: ["wide-parameter"] }).findings;
    expect(finding?.evidence.at(-1)).toMatchObject({
      file: box.file("test/a.test.ts"),
      message: expect.stringContaining("casts"),
    });
  });

  it("gives its conversions as evidence", () => {
    const source = `export interface Animal { name: string }
      export interface Dog extends Animal { bark(): void }
      export interface Vet { treat(animal: Animal): void }
      export class DogVet { treat(dog: Dog) { dog.bark(); } }`;
    const rules = ["unsound-implementation"];
    expect(split(source, "export {};").check({ rules }).findings).toEqual([]);
    const box = split(source, 'import { DogVet, type Vet } from "../src/a";\nexport const vet: Vet = new DogVet();');
    expect(box.check({ rules }).findings).toHaveLength(1);
  });

  it("has its calls mended by a fix", () => {
    const box = split(
      "export function size<T>(text: string, extra: T) { return text.length + String(extra).length; }",
      'import { size } from "../src/a";\nsize<number>("a", 1);',
    );
    expect(box.apply("Replace `T`", box.at("T>", "src/a.ts"))).toBeUndefined();
    expect(box.read("test/a.test.ts")).toContain('size("a", 1);');
  });
});

it("shortlists the same interfaces for rules as for listings, wherever their members come from", () => {
  expectFindings(
    "stubbed-member",
    `
    const flush = "flush";
    export interface Sink { write(text: string): void; close(): void; [flush](): void }
    export class Pipe {
      write(text: string) {}
      flush() {}
      close() { throw new Error("not supported"); } // finding
    }`,
  );
});

it("finds the same on the compiler's public API alone", () => {
  const findings = () => {
    const { analysis } = sandbox("");
    analysis.setFolders([]);
    const files = analysis.select({ paths: ["examples/shop"], preset: "strict" });
    return [analysis.check(files), analysis.implementers(files)] as const;
  };
  const usual = findings();
  vi.stubEnv("TACIT_PUBLIC_API", "1");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(usual[0].findings.length).toBeGreaterThan(3);
  expect(findings()).toEqual(usual);
});
