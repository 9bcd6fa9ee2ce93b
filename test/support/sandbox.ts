import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished } from "vitest";
import { createAnalysis } from "../../server/src/analysis/engine.ts";
import { compilerExecutable, installRoot } from "../../server/src/base/install.ts";
import { normalizePath } from "../../server/src/base/paths.ts";

export const defaultOptions = {
  strict: true,
  noEmit: true,
  target: "es2022",
  module: "preserve",
  lib: ["esnext"],
  types: [],
  jsx: "preserve",
  skipLibCheck: true,
};

/** Takes off the indentation that a template literal has from the test around it. */
export function dedent(text: string) {
  const margin = /^\n+( *)/.exec(text)?.[1];
  if (margin === undefined) return text;
  return `${text
    .replace(/^\n+/, "")
    .replace(new RegExp(`^${margin}`, "gm"), "")
    .trimEnd()}\n`;
}

/** One text holds a project: each file under a `-- name --` line, and what comes before the first is a.ts. */
export function parseFiles(text: string) {
  const [first = "", ...parts] = dedent(text).split(/^-- (.+) --\n/m);
  const files: Record<string, string> = first.trim() === "" ? {} : { "a.ts": first };
  for (let index = 0; index < parts.length; index += 2) files[parts[index]!] = parts[index + 1]!;
  return files;
}

/** A project in a temporary folder with an analysis of it, both gone when the test ends. `¦` marks the cursor. */
export function sandbox(source: string | Record<string, string | Uint8Array>, options: object = {}) {
  const root = normalizePath(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tacit-test-"))));
  const given = typeof source === "string" ? parseFiles(source) : source;
  const files = { "tsconfig.json": JSON.stringify({ compilerOptions: { ...defaultOptions, ...options } }), ...given };
  const file = (name: string) => `${root}/${name}`;
  const read = (name = "a.ts") => fs.readFileSync(file(name), "utf8");
  const write = (name: string, text: string | Uint8Array) => {
    fs.mkdirSync(path.dirname(file(name)), { recursive: true });
    fs.writeFileSync(file(name), text);
  };
  const positionOf = (before: string) => ({
    line: before.split("\n").length - 1,
    character: before.split("\n").at(-1)!.length,
  });
  const marks: { file: string; position: { line: number; character: number } }[] = [];
  for (const [name, text] of Object.entries(files)) {
    const pieces = typeof text === "string" ? text.split("¦") : [];
    for (let count = 1; count < pieces.length; count++)
      marks.push({ file: file(name), position: positionOf(pieces.slice(0, count).join("")) });
    write(name, typeof text === "string" ? pieces.join("") : text);
  }

  const logged: string[] = [];
  const compilers: number[] = [];
  const analysis = createAnalysis({
    checkpoint() {},
    log: (message) => logged.push(message),
    compilerStarted: (pid) => compilers.push(pid),
  });
  analysis.setFolders([root]);
  onTestFinished(() => {
    analysis.close();
    fs.rmSync(root, { recursive: true, force: true });
    expect(logged).toEqual([]);
  });

  const box = {
    root,
    file,
    read,
    write,
    analysis,
    logged,
    compilers,
    /** The first `¦`. With a second, the two are the selection. */
    cursor: marks[0]!,
    relative: (name: string) => path.posix.relative(root, name),
    /** Where `text` first stands in a file. */
    at(text: string, name = "a.ts") {
      expect(read(name)).toContain(text);
      const start = positionOf(read(name).slice(0, read(name).indexOf(text)));
      return { file: file(name), range: { start, end: start } };
    },
    check(selection: { rules?: string[]; preset?: "recommended" | "strict" } = {}) {
      return analysis.check(analysis.select({ paths: [root], ...selection }));
    },
    actions(
      place = { file: marks[0]!.file, range: { start: marks[0]!.position, end: (marks[1] ?? marks[0]!).position } },
    ) {
      return analysis.actions(place.file, place.range, true);
    },
    /** Resolves the action whose title starts so, and writes its changes. Returns why, if it is refused. */
    apply(title: string, place?: Parameters<typeof analysis.explain>[0]): string | undefined {
      const offered = box.actions(place);
      const action = offered.find((each) => each.title.startsWith(title));
      if (!action)
        throw new Error(`No action starts with "${title}". Offered: ${offered.map((each) => each.title).join("; ")}`);
      const resolution = analysis.resolve(action.id);
      if ("refused" in resolution) return resolution.refused;
      for (const change of resolution.changes) fs.writeFileSync(change.file, change.after);
      analysis.diskChanged(resolution.changes.map((change) => ({ file: change.file, kind: "changed" })));
      return undefined;
    },
    /** What the compiler's own command line says of the project, with `proof` as one more file. */
    compilerErrors(proof?: string) {
      if (proof !== undefined) write("proof.ts", dedent(proof));
      const run = spawnSync(compilerExecutable(), ["-p", "."], { cwd: root, encoding: "utf8" });
      fs.rmSync(file("proof.ts"), { force: true });
      return run.status === 0 ? "" : run.stdout + run.stderr || "the compiler did not run";
    },
    /** Compiles `script` with the project, runs it, and returns what it exports. */
    run(script: string): Record<string, unknown> {
      expect(box.compilerErrors(script)).toBe("");
      const stdin = { contents: dedent(script), resolveDir: root, loader: "ts" as const };
      buildSync({
        stdin,
        outfile: file("run.cjs"),
        bundle: true,
        format: "cjs",
        platform: "node",
        target: "node20",
        logLevel: "silent",
      });
      const require = createRequire(import.meta.url);
      delete require.cache[require.resolve(file("run.cjs"))];
      return require(file("run.cjs"));
    },
    /** Runs the built command line in the project's folder. */
    tacit(...args: string[]) {
      const bin = path.resolve(installRoot(), process.env.TACIT_OUT ?? "dist", "tacit.js");
      const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
        cwd: root,
        encoding: "utf8",
        env: { ...process.env, NO_COLOR: "1" },
      });
      return { status, stdout, stderr };
    },
  };
  return box;
}

export type Sandbox = ReturnType<typeof sandbox>;
