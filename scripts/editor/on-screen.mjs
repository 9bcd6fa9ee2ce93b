// Runs test/editor/on-screen.ts, which needs the editor's page and so only code-server can serve.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { serverOptions } from "../bundle.mjs";
import { root } from "../dependencies.mjs";
import { withEditorPage } from "./code-server.mjs";
import { withSandbox } from "./sandbox.mjs";
import { workbenchOf } from "./workbench.mjs";

/** Resolves to the exit code. */
export async function runOnScreen(editor) {
  const outfile = path.join(root, ".cache", "on-screen.mjs");
  await build({ ...serverOptions, entryPoints: ["test/editor/on-screen.ts"], outfile });
  const { run, settings } = await import(pathToFileURL(outfile).href);
  return withSandbox({ project: path.join(root, "test/editor/workspace"), settings }, (sandbox) => {
    const workspace = path.join(sandbox.folder, "link");
    fs.symlinkSync(sandbox.workspace, workspace);
    const pageOptions = { viewport: { width: 1600, height: 1000 } };
    return withEditorPage(editor, { ...sandbox, workspace }, pageOptions, async (page, url) => {
      await page.goto(url.href);
      return (await run(page, workbenchOf(page, workspace), workspace)) === 0 ? 0 : 1;
    });
  });
}
