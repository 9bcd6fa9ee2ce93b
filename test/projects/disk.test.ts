/** `tacit fix` on a disk that does not play along. Faults are put into the real command by a preloaded script. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { installRoot } from "../../server/src/base/install.ts";
import { writeAll } from "../../server/src/workspace/disk.ts";
import { constrained, unconstrained } from "../cli/projects.ts";
import { config, repository } from "./repository.ts";

const tsconfig = config({ strict: true, lib: ["es2020"] });
const names = ["src/a.ts", "src/b.ts", "src/c.ts"];
const three = { "tsconfig.json": tsconfig, ...Object.fromEntries(names.map((name) => [name, unconstrained])) };
const isWindows = process.platform === "win32";

/** Runs `tacit fix`, with `fault` run ahead of each call of a function of `fs`; `call` counts from 1. */
function fixWith(box: ReturnType<typeof repository>, name: string, fault: string) {
  box.write(
    "fault.cjs",
    `const fs = require("node:fs");
     const real = fs.${name};
     const fail = (message) => { throw new Error(message); };
     let call = 0;
     fs.${name} = (...args) => { call++; ${fault}; return real(...args); };`,
  );
  const bin = path.resolve(installRoot(), process.env.TACIT_OUT ?? "dist", "tacit.js");
  const run = spawnSync(process.execPath, ["-r", "./fault.cjs", bin, "fix"], { cwd: box.root, encoding: "utf8" });
  const states = names.map((each) => ({ [unconstrained]: "old", [constrained]: "new" })[box.read(each)]).join();
  return {
    status: run.status,
    stderr: run.stderr,
    states,
    extra: fs.readdirSync(box.file("src")).length - names.length,
  };
}

describe("when writing fails", () => {
  it("a full disk changes nothing", () => {
    const fault = `if (call === 3) { real(args[0], "half"); fail("ENOSPC: no space left on device, write"); }`;
    expect(fixWith(repository(three), "writeFileSync", fault)).toEqual({
      status: 2,
      stderr: "tacit: Cannot write src/c.ts: no space left on device. No file was changed.\n",
      states: "old,old,old",
      extra: 0,
    });
  });

  it("a locked file puts the others back", () => {
    const run = fixWith(
      repository(three),
      "renameSync",
      `if (call === 3) fail("EBUSY: resource busy or locked, rename")`,
    );
    expect(run).toMatchObject({ status: 2, states: "old,old,old", extra: 0 });
  });

  it("what cannot be put back is named, with where its old text is", () => {
    const box = repository(three);
    const run = fixWith(box, "renameSync", `if (call > 1) fail("EIO: i/o error, rename")`);
    expect(run).toMatchObject({ status: 2, states: "new,old,old" });
    expect(box.read(/restored: src\/a.ts \(its old text is in (.+)\)/.exec(run.stderr)![1])).toBe(unconstrained);
  });

  it("a file that was edited meanwhile keeps the edit", () => {
    const box = repository(three);
    const { rewrites } = box.analysis.fixAll(names.map(box.file), false);
    box.write("src/c.ts", "// edited");
    expect(() => writeAll(rewrites)).toThrow("it changed while the fixes were being worked out. No file was changed.");
    expect(names.map((name) => box.read(name))).toEqual([unconstrained, unconstrained, "// edited"]);
  });
});

describe.skipIf(isWindows)("when it is interrupted between two files", () => {
  it.each(["SIGINT", "SIGTERM", "SIGHUP"])("by %s, it finishes", (signal) => {
    const run = fixWith(repository(three), "renameSync", `if (call === 2) process.kill(process.pid, "${signal}")`);
    expect(run).toMatchObject({ states: "new,new,new", extra: 0 });
  });

  it("by SIGKILL, each file is whole and the next run says what was left", () => {
    const box = repository(three);
    expect(fixWith(box, "renameSync", `if (call === 2) process.kill(process.pid, "SIGKILL")`).states).toBe(
      "new,old,old",
    );
    expect(box.check().problems.map(({ file, message }) => `${box.relative(file)}: ${message}`)).toEqual([
      expect.stringMatching(/^src\/a.ts: A `tacit fix` was killed after it changed this file/),
      expect.stringMatching(/^src\/b.ts: A `tacit fix` was killed before it changed this file/),
      expect.stringMatching(/^src\/c.ts: A `tacit fix` was killed before it changed this file/),
    ]);
  });
});

describe("what is kept", () => {
  it.skipIf(isWindows)("the mode", () => {
    const box = repository(three);
    fs.chmodSync(box.file("src/a.ts"), 0o750);
    box.tacit("fix");
    expect([box.read("src/a.ts"), fs.statSync(box.file("src/a.ts")).mode & 0o777]).toEqual([constrained, 0o750]);
  });

  it("a symbolic link", () => {
    const box = repository({ "tsconfig.json": tsconfig, ".store/a.txt": unconstrained, "a.ts -> .store/a.txt": "" });
    box.tacit("fix");
    expect([box.read(".store/a.txt"), fs.lstatSync(box.file("a.ts")).isSymbolicLink()]).toEqual([constrained, true]);
  });
});

describe("a fix is refused, and the others land", () => {
  function refusals(box: ReturnType<typeof repository>, place = box.root) {
    const { unfixed, rewrites } = box.analysis.fixAll(box.analysis.select({ paths: [place] }), false);
    expect(rewrites.map(({ file }) => path.basename(file))).toEqual(["fine.ts"]);
    return [...new Set(unfixed.map(({ reason }) => reason.replace(/.*, but |\S*\/\S* /g, "")))];
  }
  const app = { "app/tsconfig.json": tsconfig, "app/fine.ts": unconstrained };

  it.each([
    ["app/sub/a.ts", 0o444, "it is read-only."],
    ...(isWindows ? [] : [["app/sub", 0o555, "its folder is read-only."] as const]),
  ])("where %s is read-only", (name, mode, reason) => {
    const box = repository(app, { "app/sub/a.ts": unconstrained });
    fs.chmodSync(box.file(name), mode);
    const found = refusals(box);
    fs.chmodSync(box.file(name), 0o755);
    expect(found).toEqual([reason]);
  });

  it.each<[string, Record<string, string>, string]>([
    [
      "a link leads out",
      { "other/a.ts": unconstrained, "app/a.ts -> ../other/a.ts": "" },
      "it lies outside the project.",
    ],
    [
      "a linked folder does",
      { "other/a.ts": unconstrained, "app/sub -> ../other": "" },
      "it lies outside the project.",
    ],
    [
      "a link leads to a dependency",
      { "app/node_modules/lib/a.ts": unconstrained, "app/a.ts -> node_modules/lib/a.ts": "" },
      "it belongs to a dependency.",
    ],
    ["the file has two names", { "app/a.ts": unconstrained, "app/b.ts -> a.ts": "" }, "a link makes it too."],
  ])("where %s", (_, files, reason) => {
    const box = repository(app, files);
    expect(refusals(box, box.file("app"))).toEqual([reason]);
  });
});
