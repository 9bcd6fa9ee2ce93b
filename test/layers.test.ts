import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";

/** The folders of `server/src`, each above those that it may import. */
const layers = [
  ["lsp", "cli"],
  ["analysis"],
  ["rules"],
  ["refactors"],
  ["explain", "map"],
  ["config"],
  ["edits"],
  ["model"],
  ["syntax"],
  ["compiler"],
  ["workspace"],
  ["base"],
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
      target: path.join(path.dirname(name), specifier!).replaceAll(path.sep, "/"),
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

  it("let front ends import only analysis and base", () => {
    const doors = new Set(["analysis", "base", undefined]);
    const round = imports.filter(({ from, to }) => levelOf(from) === 0 && to !== from && !doors.has(to));
    // The client speaks the server's additions to the protocol.
    const fromClient = importsBelow("client/src").filter(({ specifier }) =>
      /server\/src\/(?!analysis\/|base\/|lsp\/extensions\.ts)/.test(specifier),
    );
    expect(shown([...round, ...fromClient])).toEqual([]);
  });

  it("keep rules apart from each other", () => {
    const ruleOf = (file: string) => file.split(/[\\/]/)[1];
    const among = imports.filter(
      ({ from, to, file }) => from === "rules" && to === from && !file.endsWith("registry.ts"),
    );
    expect(shown(among.filter(({ file, target }) => ![ruleOf(file), "rule.ts"].includes(ruleOf(target))))).toEqual([]);
  });

  it("group the model by topic", () => {
    expect(fs.readdirSync("server/src/model").filter((name) => name.endsWith(".ts"))).toEqual(["model.ts", "views.ts"]);
  });

  it("have no circle of imports in the compiler, not even of types", () => {
    const targets = (file: string) =>
      imports
        .filter((each) => each.file.replaceAll(path.sep, "/") === file && each.to === "compiler")
        .map(({ target }) => target);
    const isInCircle = (file: string) => {
      const reached = new Set(targets(file));
      for (const each of reached) for (const next of targets(each)) reached.add(next);
      return reached.has(file);
    };
    expect(
      imports
        .filter(({ to }) => to === "compiler")
        .map(({ target }) => target)
        .filter(isInCircle),
    ).toEqual([]);
  });

  it("keep the compiler's private API in one folder", () => {
    const outside = [...new Set(imports.map(({ file }) => file))].filter(
      (file) => !/^compiler[\\/]unstable/.test(file),
    );
    const readsPrivate = /\bprivatePart\(|\._(?:offset|source|byte)\w+|\bgetOrCreateNodeAtIndex\b/;
    expect(outside.filter((file) => readsPrivate.test(fs.readFileSync(path.join("server/src", file), "utf8")))).toEqual(
      [],
    );
    expect(
      shown(imports.filter(({ from, target }) => from !== "compiler" && target.startsWith("compiler/unstable"))),
    ).toEqual([]);
  });
});

it("takes no name out of the compiler's syntax module by destructuring, which would bundle all of it", () => {
  const files = fs
    .readdirSync("server/src", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"));
  expect(files.filter((name) => /\} = ts;/.test(fs.readFileSync(path.join("server/src", name), "utf8")))).toEqual([]);
});
