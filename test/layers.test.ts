import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";

/** The folders of `server/src`, each above those that it may import. */
const layers = [
  ["lsp", "cli"],
  ["map"],
  ["analysis"],
  ["rules"],
  ["refactors"],
  ["explain", "patterns"],
  ["config"],
  ["edits"],
  ["model"],
  ["compiler"],
];

function importsBelow(root: string) {
  const files = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const text = fs.readFileSync(path.join(root, name), "utf8");
    return [...text.matchAll(/^(?:import|export|\}) [^"\n]*?from "([^"]+)";$/gm)].map(([, specifier]) => ({
      file: name,
      from: name.split(path.sep)[0]!,
      specifier: specifier!,
      to: specifier!.startsWith(".") ? path.join(path.dirname(name), specifier!).split(path.sep)[0]! : undefined,
    }));
  });
}

const imports = importsBelow("server/src");
const levelOf = (folder: string) => layers.findIndex((folders) => folders.includes(folder));
const shown = (found: typeof imports) => found.map(({ file, specifier }) => `${file} imports ${specifier}`);

describe("the layers", () => {
  it("are all the folders", () => {
    expect(fs.readdirSync("server/src").sort()).toEqual(layers.flat().sort());
  });

  it("import only downward", () => {
    expect(shown(imports.filter(({ from, to }) => to !== undefined && levelOf(to) < levelOf(from)))).toEqual([]);
  });

  it("keep the protocol in lsp, and the editor out of the server", () => {
    const speaking = imports.filter(({ specifier }) => /^vscode(?:$|-language)/.test(specifier));
    expect(shown(speaking.filter(({ from, specifier }) => from !== "lsp" || specifier === "vscode"))).toEqual([]);
  });

  it("keep the compiler's types out of the front ends", () => {
    const compiling = [...imports.filter(({ from }) => levelOf(from) === 0), ...importsBelow("client/src")];
    expect(shown(compiling.filter(({ specifier }) => specifier.startsWith("typescript")))).toEqual([]);
  });

  it("keep rules apart from each other", () => {
    const among = imports.filter(
      ({ from, to, file }) => from === "rules" && to === from && !file.endsWith("registry.ts"),
    );
    expect(shown(among.filter(({ specifier }) => specifier !== "./rule.ts"))).toEqual([]);
  });
});

it("takes no name out of the compiler's syntax module by destructuring, which would bundle all of it", () => {
  const files = fs
    .readdirSync("server/src", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"));
  expect(files.filter((name) => /\} = ts;/.test(fs.readFileSync(path.join("server/src", name), "utf8")))).toEqual([]);
});
