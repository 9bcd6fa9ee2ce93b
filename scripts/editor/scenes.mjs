// Stages each screenshot by clicking through the editor as a user would.

/** Yields an image's name, and the part of the page to photograph if not all of it, whenever that is ready. */
export async function* scenes(page, { command, editor, hover, map, open }) {
  const lensIn = (file) => editor(file).locator(".codelens-decoration a").first().waitFor();

  await page.getByRole("treeitem", { name: "src" }).waitFor();
  await open("src/payments.ts");
  await lensIn("payments.ts");
  await open("src/orders.ts", 8, 18);
  await lensIn("orders.ts");
  await command("View: Toggle Primary Side Bar Visibility");
  await command("View: Move Editor into Next Group");
  await command("View: Focus Problems");
  await page.locator(".markers-panel", { hasText: "large-interface" }).waitFor();
  await page.locator(".statusbar-item", { hasText: "Initializing" }).waitFor({ state: "detached" });
  await command("View: Focus First Editor Group");
  await open("src/payments.ts", 1, 18);
  await hover("GiftVoucher");
  yield { name: "overview" };

  await page.keyboard.press("Escape");
  await command("View: Toggle Panel Visibility");
  await command("View: Close All Editors");
  await open("src/reports.ts", 3, 32);
  await editor("reports.ts").locator(".squiggly-info").waitFor();
  await hover("directly");
  const box = await page.locator(".monaco-resizable-hover:visible").boundingBox();
  yield { name: "hover", clip: { x: 0, y: 35, width: box.x + box.width + 16, height: box.y + box.height - 27 } };

  await page.keyboard.press("Escape");
  await open("src/orders.ts", 8, 18);
  await command("Tacit: Show on Interface Map");
  await map.getByRole("table").waitFor();
  // The sash between the two groups.
  const { x, y } = await page.locator(".editor-group-container").last().boundingBox();
  await page.mouse.move(x, y + 300);
  await page.mouse.down();
  await page.mouse.move(470, y + 300, { steps: 5 });
  await page.mouse.up();
  await page.mouse.move(1100, 700);
  await page.locator(".monaco-sash.hover").waitFor({ state: "detached" });
  await map
    .locator("body")
    .evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  yield { name: "map", clip: { x: 0, y: 0, width: 1320, height: 540 } };

  await map.getByRole("button", { name: "Preview the split" }).click();
  await page.getByRole("button", { name: "Apply", exact: true }).waitFor();
  await command("View: Toggle Maximize Editor Group");
  await page.locator(".multiDiffEditor span[class^=mtk]:not(.mtk1)", { hasText: "OrderReader" }).first().waitFor();
  yield { name: "split" };
}
