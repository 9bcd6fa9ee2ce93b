// Retakes docs/images/*.png: the packaged extension, in a real VS Code, on examples/shop.
import path from "node:path";
import { installDependencies, root } from "./dependencies.mjs";

installDependencies();
const { findCodeServer, withEditorPage } = await import("./editor/code-server.mjs");
const { withSandbox } = await import("./editor/sandbox.mjs");
const { scenes } = await import("./editor/scenes.mjs");
const { workbenchOf } = await import("./editor/workbench.mjs");

const settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "window.title": "${activeEditorShort}${separator}${rootName}",
  "breadcrumbs.enabled": false,
  "problems.autoReveal": false,
  "editor.fontSize": 14,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
};
const pageOptions = { viewport: { width: 1320, height: 800 }, deviceScaleFactor: 1.5 };

const editor = findCodeServer();
await withSandbox({ project: path.join(root, "examples/shop"), settings }, (sandbox) =>
  withEditorPage(editor, sandbox, pageOptions, async (page, url) => {
    await page.goto(url.href);
    for await (const { name, clip } of scenes(page, workbenchOf(page, sandbox.workspace))) {
      const file = path.join("docs", "images", `${name}.png`);
      await page.screenshot({ path: path.join(root, file), animations: "disabled", clip });
      console.log(`Wrote ${file}`);
    }
  }),
);
