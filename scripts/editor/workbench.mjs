// What a user does to the editor's page, with keys and clicks.
import path from "node:path";

export function workbenchOf(page, workspace) {
  const input = page.locator(".quick-input-box input");
  const editor = (file) => page.locator(`.editor-instance .monaco-editor[data-uri$="${file}"]`).first();

  async function quickOpen(text, rowText) {
    await page.keyboard.press("F1");
    await input.fill(text);
    // By keyboard, because a pointer that moves dismisses hovers and lights what it rests on.
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: rowText }).waitFor();
    await page.keyboard.press("Enter");
  }
  const command = (title) => quickOpen(`>${title}`, title);

  return {
    command,
    editor,
    /** The document inside the map's panel. */
    map: page.frameLocator('iframe.webview.ready[src*="extensionId=tacit"]').frameLocator("#active-frame"),
    /** By its whole path, because searching by name needs ripgrep, which this code-server lacks. */
    open: async (file, line = 1, column = 1) => {
      await quickOpen(`${path.join(workspace, file)}:${line}:${column}`, path.basename(file));
      await editor(file).waitFor();
    },
    async hover(text) {
      await command("Show or Focus Hover");
      await page.locator(".monaco-hover:visible", { hasText: text }).waitFor();
    },
  };
}
