/**
 * What only the screen shows, and no API of the editor tells: panels, messages, pickers and layout. These scenarios
 * click through code-server, in order, on a copy of ./workspace that is opened through a symbolic link.
 */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { Locator, Page } from "playwright-core";
import type { workbenchOf } from "../../scripts/editor/workbench.mjs";
import { runSteps, type Steps } from "./steps.ts";

export const settings = {
  // A row for each finding, and no others.
  "problems.defaultViewMode": "table",
  "tacit.rules.near-miss": "hint",
  "tacit.rules.large-interface": "hint",
  "tacit.rules.wide-parameter": "off",
  "tacit.rules.unused-member": "off",
};

export function run(page: Page, workbench: ReturnType<typeof workbenchOf>, folder: string): Promise<number> {
  return runSteps(scenariosOn(page, workbench, folder));
}

function scenariosOn(
  page: Page,
  { command, editor, map, open }: ReturnType<typeof workbenchOf>,
  folder: string,
): Steps {
  const read = (file: string): string => fs.readFileSync(path.join(folder, file), "utf8");
  const configure = (text: string): void => fs.writeFileSync(path.join(folder, "tacit.json"), text);
  const message = (hasText: RegExp): Locator => page.locator(".notification-list-item-message", { hasText }).first();
  const status = (hasText: RegExp): Locator =>
    page.locator('[id="tacit.tacit.tacit.status"]').getByLabel(hasText).first();
  const tab = (name: RegExp): Locator => page.getByRole("tab", { name });
  const problems = page.locator(".markers-panel .monaco-table .monaco-list-row");

  async function problemsCome(count: number): Promise<string[]> {
    if (count > 0) await problems.nth(count - 1).waitFor();
    await problems.nth(count).waitFor({ state: "detached" });
    const listed = await problems.locator(".monaco-link").allTextContents();
    // A row is gone for a moment when its file gains or loses a tab.
    return listed.length === count ? listed.sort() : problemsCome(count);
  }

  const rules = ["large-interface", "missing-constraint", "near-miss", "unchecked-assertion"];

  return {
    async "Problems opens and lists every finding that Check Workspace counts, hints too"() {
      await page.getByRole("treeitem", { name: "src" }).waitFor();
      await open("src/disc.ts");
      await status(/ready/).waitFor();
      await command("Tacit: Check Workspace");
      await message(/4 findings in 6 files\.$/).waitFor();
      assert.deepEqual(await problemsCome(4), rules);
    },

    async "they stay listed through a discarded Fix Workspace"() {
      await command("Tacit: Fix Workspace");
      await page.getByRole("button", { name: "Discard", exact: true }).click();
      await tab(/^Fix /).waitFor({ state: "detached" });
      assert.deepEqual(await problemsCome(4), rules);
    },

    async "a click opens a finding, which is listed once while its tab is open and after it closes"() {
      await problems.filter({ hasText: "large-interface" }).click();
      await editor("archive.ts").locator(".squiggly-info").first().waitFor();
      assert.deepEqual(await problemsCome(4), rules);
      await command("View: Close All Editors");
      await editor("archive.ts").waitFor({ state: "detached" });
      assert.deepEqual(await problemsCome(4), rules);
    },

    async "a broken tacit.json is named by Check Workspace, and leaves the status once it is mended"() {
      await open("src/figure.ts");
      configure("{ oops");
      await status(/tacit\.json/).waitFor();
      await command("Tacit: Check Workspace");
      await message(/Nothing was checked\. .*tacit\.json:1:3/).waitFor();
      await command("Notifications: Clear All Notifications");
      configure('{ "rules": { "large-interface": "off" } }');
      await status(/ready/).waitFor();
    },

    async "an applied Fix Workspace saves even a single file, and the other findings stay listed"() {
      await command("Tacit: Check Workspace");
      await message(/3 findings in 6 files/).waitFor();
      await command("Tacit: Fix Workspace");
      await tab(/^Fix 1 finding in 1 file/).waitFor();
      const saved = new Promise<void>((resolve) => {
        const watcher = fs.watch(path.join(folder, "src"), () => {
          if (!read("src/ranking.ts").includes("T extends")) return;
          watcher.close();
          resolve();
        });
      });
      await page.getByRole("button", { name: "Apply", exact: true }).click();
      await saved;
      assert.deepEqual(await problemsCome(2), ["near-miss", "unchecked-assertion"]);
    },

    async "Clear Workspace Findings empties Problems"() {
      await command("Tacit: Clear Workspace Findings");
      assert.deepEqual(await problemsCome(0), []);
      await command("View: Toggle Panel Visibility");
    },

    async "Insert Pattern finds a prefix, and leaves the name under the cursor whole"() {
      const before = read("src/disc.ts");
      await open("src/disc.ts", 1, "export class Di".length + 1);
      await command("Tacit: Insert Pattern");
      await page.getByPlaceholder("by prefix").fill("tacit-fake");
      await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: "tacit-fake" }).waitFor();
      await page.keyboard.press("Enter");
      const dirty = page.locator(".tab.dirty", { hasText: "disc.ts" });
      await dirty.waitFor();
      await command("File: Save without Formatting");
      await dirty.waitFor({ state: "detached" });
      assert.equal(read("src/disc.ts").slice(0, before.length + 1), `${before}\n`);
      assert.match(read("src/disc.ts").slice(before.length), /^\n\S[^]*\S\n$/);
    },

    async "a split's members are moved and its parts renamed before the preview"() {
      const row = (hasText: string | RegExp): Locator =>
        page.locator(".quick-input-list .monaco-list-row", { hasText });
      // By label, because a row that is used again keeps hidden text.
      const renaming = (part: string): Locator =>
        page.getByRole("option", { name: `edit Rename ${part}`, exact: true });
      const input = page.locator(".quick-input-box input");
      async function rename(from: string, to: string): Promise<void> {
        await renaming(from).click();
        await page.locator(".quick-input-title", { hasText: `Rename ${from}` }).waitFor();
        await input.fill(to);
        await page.keyboard.press("Enter");
        await renaming(to).waitFor();
      }
      await open("src/archive.ts", 3, 3);
      await command("Tacit: Split into Parts");
      await row("Choose the members of ArchiveReader").click();
      await page.locator(".quick-input-title", { hasText: "Members of ArchiveReader" }).waitFor();
      await row(/^clear/).click();
      await page.getByRole("button", { name: "OK", exact: true }).click();
      await row("read, list, has, clear").waitFor();
      await rename("ArchiveReader", "Archive");
      await row("Preview the split").click();
      await page.getByPlaceholder("is not a free name").waitFor();
      await rename("Archive", "Browsing");
      await row("Preview the split").click();
      await row("leaving its consumers").click();
      await tab(/^Split .*Browsing/).waitFor();
      await page.getByRole("button", { name: "Apply", exact: true }).click();
      // The new name is selected once the file is saved.
      await page.getByText(`(${"Browsing".length} selected)`).waitFor();
      assert.match(
        read("src/archive.ts"),
        /interface Browsing \{[^}]*clear[^]*interface ArchiveWriter \{(?![^}]*clear)/,
      );
    },

    async "during the walkthrough, the Interfaces view lists the example"() {
      await command("View: Close All Editors");
      await command("Welcome: Open Walkthrough");
      await page.getByPlaceholder("walkthrough").fill("Get Started with Tacit");
      await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: "Tacit" }).waitFor();
      await page.keyboard.press("Enter");
      await page.getByRole("heading", { name: "Mend a near miss" }).click();
      await page.getByRole("button", { name: "Open BankTransfer" }).click();
      await editor("payments.ts").waitFor();
      await page.getByRole("button", { name: /^Interfaces/ }).click();
      await page.getByRole("treeitem", { name: /^PaymentMethod/ }).waitFor();
    },

    async "a click on the map opens source beside the walkthrough, not over it"() {
      await tab(/^payments\.ts/).click();
      await command("Tacit: Show on Interface Map");
      await map.getByRole("button", { name: "Overview" }).click();
      await map.getByRole("button", { name: "interface OrderStore" }).click();
      await editor("orders.ts").waitFor();
      assert.ok(await page.getByRole("button", { name: "Open BankTransfer" }).isVisible());
    },

    async "the Interfaces view goes back to the workspace with the editor"() {
      await open("src/figure.ts");
      await page.getByRole("treeitem", { name: /^Figure/ }).waitFor();
      assert.equal(await page.getByRole("treeitem", { name: /^PaymentMethod/ }).count(), 0);
    },
  };
}
