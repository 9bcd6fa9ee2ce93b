// Stages each screenshot by clicking through the editor as a user would.

/** Yields an image's name whenever the page is ready to be photographed. */
export async function* scenes(page) {
  const editor = (file) => page.locator(`.editor-instance .monaco-editor[data-uri$="${file}"]`).first();

  async function command(title) {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(`>${title}`);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click();
  }

  /** Through the Explorer, because searching by name needs ripgrep, which this code-server lacks. */
  async function open(file) {
    await page.getByRole("treeitem", { name: file }).first().dblclick();
    await editor(file).locator(".codelens-decoration a").first().waitFor();
  }

  async function goTo(file, line, column) {
    await page.getByRole("tab", { name: file }).click();
    await page.keyboard.press("Control+g");
    await page.locator(".quick-input-box input").fill(`:${line}:${column}`);
    await page.keyboard.press("Enter");
  }

  async function showHover(text) {
    await command("Show or Focus Hover");
    await page.locator(".monaco-hover:visible", { hasText: text }).waitFor();
  }

  await page.getByRole("treeitem", { name: "src" }).click();
  await open("payments.ts");
  await open("orders.ts");
  await command("View: Toggle Primary Side Bar Visibility");
  await command("View: Move Editor into Next Group");
  await command("View: Focus Problems");
  await page.locator(".markers-panel", { hasText: "large-interface" }).waitFor();
  await page.locator(".statusbar-item", { hasText: "Initializing" }).waitFor({ state: "detached" });
  await goTo("orders.ts", 8, 18);
  await goTo("payments.ts", 1, 18);
  await showHover("GiftVoucher");
  yield "overview";

  await page.keyboard.press("Escape");
  await command("View: Toggle Panel Visibility");
  await goTo("payments.ts", 31, 14);
  await command("Tacit: Why doesn't this satisfy…?");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "PaymentMethod" }).first().click();
  // Until the grammar has loaded, all text has the class of the plain foreground.
  await editor(".tacit-report").locator("span[class^=mtk]:not(.mtk1)", { hasText: "✗" }).waitFor();
  yield "report";

  await command("View: Close Editor");
  await goTo("orders.ts", 8, 18);
  await command("Quick Fix...");
  await page.locator(".action-widget .monaco-list-row", { hasText: "Open the page" }).waitFor();
  yield "fixes";

  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Apply", exact: true }).waitFor();
  await command("View: Toggle Maximize Editor Group");
  await page.locator(".multiDiffEditor span[class^=mtk]:not(.mtk1)", { hasText: "OrderReader" }).first().waitFor();
  yield "split";
}
