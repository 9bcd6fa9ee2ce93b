import fs from "node:fs";
import { expect, it } from "vitest";
import { CachedScript } from "../../server/src/cli/cached-script.ts";
import { sandbox } from "../support/sandbox.ts";

function installation(text = "") {
  const code = `module.exports = { url: moduleUrl, base: require("node:path").basename, text: "${text}" };`;
  const box = sandbox({ "dist/code.cjs": `(function (module, require, moduleUrl) { ${code} })` });
  const caches = () => fs.readdirSync(box.file("dist")).filter((name) => name !== "code.cjs");
  const run = () => {
    const script = new CachedScript(box.file("dist/code.cjs"));
    const { url, base } = script.load();
    script.saveCache();
    return base(url);
  };
  return { box, caches, run };
}

it("reads a bundle that is not ASCII", () => {
  expect(new CachedScript(installation("é😀").box.file("dist/code.cjs")).load().text).toBe("é😀");
});

it("keeps the compiled code once, and uses it from then on", () => {
  const { box, caches, run } = installation();
  expect(run()).toBe("code.cjs");
  expect(caches()).toEqual([expect.stringMatching(/^code\.cjs\..+\.cache$/)]);
  const identity = () => fs.statSync(box.file(`dist/${caches()[0]}`)).ino;
  const first = identity();
  expect([run(), identity()]).toEqual(["code.cjs", first]);
});

it("runs without a cache that cannot be kept", () => {
  const { box, caches, run } = installation();
  run();
  const [name] = caches();
  fs.rmSync(box.file(`dist/${name}`));
  fs.mkdirSync(box.file(`dist/${name}`));
  expect([run(), caches()]).toEqual(["code.cjs", [name]]);
});

it.for(["empty", "cut short", "other bytes"])("replaces a cache that is %s", (fault) => {
  const { box, caches, run } = installation();
  run();
  const cache = box.file(`dist/${caches()[0]}`);
  const whole = fs.readFileSync(cache);
  const broken = { empty: "", "cut short": whole.subarray(0, whole.length / 2) }[fault] ?? "x".repeat(whole.length);
  fs.writeFileSync(cache, broken);
  // V8 remembers a text that this process has compiled, and would not look at the cache.
  box.write("dist/code.cjs", box.read("dist/code.cjs").replace("= { url", "={  url"));
  expect(run()).toBe("code.cjs");
  expect(fs.readFileSync(cache).equals(Buffer.from(broken))).toBe(false);
});
