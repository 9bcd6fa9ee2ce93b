// Packages the extension, installs it into a real VS Code, and runs test/editor/suite.ts there, then on-screen.ts.
import fs from "node:fs";
import path from "node:path";
import { installDependencies, readJson, root } from "./dependencies.mjs";

installDependencies();
const { build } = await import("esbuild");
const { extensionOptions } = await import("./bundle.mjs");
const { findCodeServer, runInCodeServer } = await import("./editor/code-server.mjs");
const { findDesktop, runInDesktop } = await import("./editor/desktop.mjs");
const { runOnScreen } = await import("./editor/on-screen.mjs");
const { withSandbox } = await import("./editor/sandbox.mjs");

const deadlineMinutes = 20;
const editors = [
  { name: "desktop", find: findDesktop, run: runInDesktop },
  { name: "code-server", find: findCodeServer, run: runInCodeServer },
];

function fail(message) {
  console.error(message);
  process.exit(1);
}

async function firstAvailableEditor() {
  const wanted = editors.filter(({ name }) => name === (process.env.TACIT_EDITOR ?? name));
  if (wanted.length === 0) fail(`TACIT_EDITOR must be ${editors.map(({ name }) => name).join(" or ")}.`);
  for (const editor of wanted) {
    try {
      return { ...editor, found: await editor.find() };
    } catch (error) {
      console.error(`Cannot use ${editor.name}: ${error.message}`);
    }
  }
  return fail("The editor suite cannot run without a VS Code.");
}

/** VS Code runs tests only for an extension under development. An empty one plays that part, so Tacit is an installed one. */
async function buildDriver(driver) {
  await build({ ...extensionOptions, entryPoints: ["test/editor/suite.ts"], outdir: driver });
  fs.copyFileSync(path.join(root, "node_modules/vscode-oniguruma/release/onig.wasm"), path.join(driver, "onig.wasm"));
  fs.writeFileSync(path.join(driver, "main.cjs"), "");
  const { engines } = readJson("package.json");
  const manifest = {
    name: "suite",
    publisher: "tacit",
    version: "0.0.0",
    engines,
    main: "main.cjs",
    activationEvents: [],
  };
  fs.writeFileSync(path.join(driver, "package.json"), JSON.stringify(manifest));
  return { driver, suite: path.join(driver, "suite.cjs") };
}

const { name, found, run } = await firstAvailableEditor();
console.log(`Running the editor suite in ${name}.`);
setTimeout(() => fail(`The suite did not end in ${deadlineMinutes} minutes.`), deadlineMinutes * 60_000).unref();
const inside = await withSandbox({ project: path.join(root, "test/editor/workspace") }, async (sandbox) =>
  run(found, sandbox, await buildDriver(path.join(sandbox.folder, "driver"))),
);
if (name !== "code-server") console.log("The on-screen scenarios were left out: they need code-server.");
const onScreen = name === "code-server" ? await runOnScreen(found) : 0;
process.exitCode = inside || onScreen;
