/** Whatever a tsconfig.json holds, it gives a project or one message that names it. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../server/src/base/errors.ts";
import { sandbox } from "../support/sandbox.ts";

const words = [
  "",
  ".",
  "..",
  "*",
  "**/*",
  "a*b*",
  "src",
  "./base.json",
  "./tsconfig.json",
  "es3",
  "node",
  "${configDir}",
  "\\",
  "__proto__",
];
const word = fc.constantFrom(...words);
const junk = fc.oneof(word, fc.array(word, { maxLength: 2 }), fc.jsonValue({ maxDepth: 1 }));
const some = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc
    .dictionary(fc.constantFrom(...Object.keys(fields)), fc.constant(0), { maxKeys: 3 })
    .chain((chosen) => fc.record(Object.fromEntries(Object.keys(chosen).map((name) => [name, fields[name]!]))));
const names = [
  "baseUrl",
  "target",
  "module",
  "moduleResolution",
  "outDir",
  "rootDir",
  "rootDirs",
  "types",
  "strict",
  "out",
];
const compilerOptions = some({
  ...Object.fromEntries(names.map((name) => [name, junk])),
  paths: fc.dictionary(word, junk, { maxKeys: 2 }),
});
const references = fc.array(fc.oneof(junk, fc.record({ path: junk })), { maxLength: 2 });
const config = fc.tuple(
  compilerOptions,
  some({ extends: junk, files: junk, exclude: junk, references, compilerOptions: junk }),
);

it("survives any values in the fields that are translated", () => {
  const box = sandbox({
    "app/src/a.ts": "export interface A { a(): void }",
    "app/base.json": "{}",
    "tsconfig.json": '{ "files": [] }',
  });
  const outcomes = new Set<string>();
  const property = fc.property(config, ([options, rest]) => {
    box.write("app/tsconfig.json", JSON.stringify({ compilerOptions: { noLib: true, ...options }, ...rest }));
    box.analysis.diskChanged([{ file: box.file("app/tsconfig.json"), kind: "changed" }]);
    try {
      box.analysis.implementers(box.analysis.select({ paths: [box.file("app")] }));
      outcomes.add("project");
    } catch (error) {
      if (!(error instanceof InputError) || !/^[^\n]+\.json[^\n]+$/.test(error.message)) throw error;
      outcomes.add("message");
    }
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
  expect([...outcomes].sort()).toEqual(["message", "project"]);
});
