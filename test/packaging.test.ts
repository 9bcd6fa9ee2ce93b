/** What is shipped, and where it can be installed. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, it } from "vitest";
import lock from "../package-lock.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { targets } from "../scripts/compilers.mjs";
import { bundledExecutable } from "../scripts/editor/app-bundle.mjs";
import { stagePage, webAddressOf } from "../scripts/store-page.mjs";
import { compilerExecutable } from "../server/src/base/install.ts";
import { misspelt } from "./cli/projects.ts";
import { sandbox } from "./support/sandbox.ts";

const requireOfVsce = createRequire(createRequire(import.meta.url).resolve("@vscode/vsce"));
const vsce = requireOfVsce("./package.js");

describe("the npm package", () => {
  const compiler = `node_modules/@typescript/typescript-${process.platform}-${process.arch}`;

  /** A project that has Tacit installed, beside a `typescript` of its own. */
  function installed() {
    const box = sandbox({
      "a.ts": misspelt,
      "node_modules/typescript/package.json": '{ "name": "typescript", "version": "5.9.3" }',
      "node_modules/tacit/package.json": JSON.stringify(manifest),
    });
    // Another test's check may be writing its cache there.
    const filter = (file: string) => !/\.(?:tmp|cache)$/.test(file);
    fs.cpSync(process.env.TACIT_OUT ?? "dist", box.file("node_modules/tacit/dist"), { recursive: true, filter });
    const args = ["node_modules/tacit/dist/tacit.js", "check"];
    return { ...box, run: () => spawnSync(process.execPath, args, { cwd: box.root, encoding: "utf8" }) };
  }

  it("brings each platform's compiler in the version of the bundled API, and no `typescript`", () => {
    expect(manifest).not.toHaveProperty("dependencies");
    expect(manifest.optionalDependencies).toEqual(lock.packages["node_modules/typescript"].optionalDependencies);
  });

  it("runs its own compiler in a project that overrides `typescript`", () => {
    const box = installed();
    fs.mkdirSync(box.file("node_modules/@typescript"));
    fs.symlinkSync(fs.realpathSync(compiler), box.file(compiler), "junction");
    expect(box.run()).toMatchObject({ status: 0, stdout: expect.stringContaining("near-miss") });
  });

  it("refuses a compiler of another version, by name", () => {
    const box = installed();
    box.write(`${compiler}/package.json`, '{ "version": "7.0.0" }');
    expect(box.run()).toMatchObject({ status: 2, stderr: expect.stringContaining("but 7.0.0 is installed") });
  });

  it("names the versions of Node that it needs, on one that lacks what it uses", () => {
    const older = "data:text/javascript,delete process.getBuiltinModule";
    const args = ["--import", older, path.resolve(process.env.TACIT_OUT ?? "dist", "tacit.js"), "check"];
    expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Use Node 20.19, or 22.12 or later"),
    });
  });

  // Node 21, and 22 before 22.3, lack `process.getBuiltinModule`. The test tools need 22.12.
  it("admits only the versions of Node that can run and test it", () => {
    const versions = ["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.2.0", "22.11.0", "22.12.0", "24.0.0"];
    const admitted = versions.filter((each) => requireOfVsce("semver").satisfies(each, manifest.engines.node));
    expect(admitted).toEqual(["20.19.0", "22.12.0", "24.0.0"]);
  });
});

describe("the extension", () => {
  it("has a build, with a locked compiler, for each platform of the Marketplace", () => {
    expect(new Set([...targets.keys(), "web"])).toEqual(vsce.Targets);
    const compilers = [...targets.values()].map((platform) => `node_modules/@typescript/typescript-${platform}`);
    expect(Object.keys(lock.packages)).toEqual(expect.arrayContaining(compilers));
  });

  it.runIf(process.platform === "linux")("has a Linux compiler that needs no C library, so Alpine can run it", () => {
    const { stdout, stderr } = spawnSync("ldd", [compilerExecutable()], { encoding: "utf8" });
    expect(stdout + stderr).toMatch(/not a (?:valid )?dynamic/i);
  });

  async function pageFor(url: string | undefined): Promise<string[]> {
    const box = sandbox({ "package.json": JSON.stringify(manifest), "README.md": fs.readFileSync("README.md") });
    fs.cpSync("docs/images", box.file("docs/images"), { recursive: true });
    const options = stagePage(box.root, url);
    const processor = new vsce.ReadmeProcessor(JSON.parse(box.read("package.json")), options);
    const { contents } = await processor.onFile({ path: "extension/readme.md", localPath: box.file("README.md") });
    return Array.from(String(contents).matchAll(/\]\(([^)]+)\)/g), ([, target = ""]) => target);
  }

  it("has a page whose images and links lead to the repository", async () => {
    const found = await pageFor("https://github.com/acme/tacit");
    expect(found).toContain("https://github.com/acme/tacit/raw/HEAD/docs/images/overview.png");
    expect(found.filter((target) => !target.startsWith("https://"))).toEqual([]);
  });

  it("has a page that holds its images, where the repository has no address", async () => {
    const starts = (await pageFor(undefined)).map((target) => target.slice(0, 27));
    expect(new Set(starts)).toEqual(new Set(["data:image/png;base64,iVBOR"]));
  });

  it.each([
    ["git@github.com:acme/tacit.git\n", "https://github.com/acme/tacit"],
    ["git+https://someone:secret@gitlab.com/acme/tools/tacit.git", "https://gitlab.com/acme/tools/tacit"],
    ["../github.com/acme/tacit", undefined],
    ["", undefined],
  ])("takes the remote %j for the address %s", (remote, address) => {
    expect(webAddressOf(remote)).toBe(address);
  });
});

it("finds VS Code's executable on macOS under the name that the application gives", () => {
  const box = sandbox({
    "Code.app/Contents/Info.plist": "<dict>\n\t<key>CFBundleExecutable</key>\n\t<string>Code</string>\n</dict>",
    "Code.app/Contents/MacOS/Code": "",
  });
  expect(path.basename(bundledExecutable(box.file("Code.app/Contents/MacOS/Electron")))).toBe("Code");
  expect(bundledExecutable(box.file("linux/code"))).toBe(box.file("linux/code"));
});

it("uses no GitHub action that runs on Node 20, and tests the oldest Node beside a supported one", () => {
  const workflow = fs.readFileSync(".github/workflows/ci.yml", "utf8");
  const firstOnNode24: Record<string, number> = {
    checkout: 5,
    "setup-node": 5,
    "upload-artifact": 6,
    "upload-sarif": 4,
  };
  const uses = [...(workflow + fs.readFileSync("docs/cli.md", "utf8")).matchAll(/uses: \S+\/([\w-]+)@v(\d+)/g)];
  const isCurrent = ([, name = "", major]: string[]) => Number(major) >= (firstOnNode24[name] ?? Infinity);
  expect(new Set(uses.filter(isCurrent).map(([, name]) => name))).toEqual(new Set(Object.keys(firstOnNode24)));
  expect(uses.filter((each) => !isCurrent(each))).toEqual([]);
  expect(workflow.match(/(?<=node(?:-version)?: \[?)[\d.]+/g)).toEqual(["24", "20.19.0", "24"]);
});
