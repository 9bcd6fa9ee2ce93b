/** The page that `tacit map` writes, in a real browser. */
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { findBrowser, launchBrowser } from "../../scripts/editor/browser.mjs";
import { sandbox } from "../support/sandbox.ts";
import { hostile, hostileNames, store } from "./projects.ts";

// `npm test` needs only Node. The editor suite needs a browser too, so .ci/run has one, and says so.
const canRun = findBrowser() !== undefined || process.env.TACIT_NEEDS_BROWSER !== undefined;

describe.runIf(canRun)("the map's page", () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()), 120_000);
  afterAll(() => browser?.close());

  /** The test fails if the page logs an error, opens a dialog or asks for anything but itself. */
  async function mapOf(source: string, ...args: string[]): Promise<Page> {
    const project = sandbox(source);
    expect(project.tacit("map", "-o", "map.html", ...args)).toMatchObject({ status: 0, stderr: "" });
    const url = pathToFileURL(project.file("map.html")).href;
    const page = await browser.newPage({ offline: true });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => request.url() === url || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    await page.locator("h1").waitFor();
    return page;
  }

  const labels = (page: Page): Promise<string[]> => page.locator(".node .label").allTextContents();
  const heading = (page: Page, name: string): Promise<void> =>
    page.getByRole("heading", { name, exact: true }).waitFor();

  it("starts on an overview in which no two nodes overlap", async () => {
    const page = await mapOf(store);
    expect(await labels(page)).toEqual(
      expect.arrayContaining(["Store", "Clock", "MemoryStore", "DiskStore", "report"]),
    );
    const boxes = await Promise.all(
      (await page.locator(".node").all()).map(async (node) => (await node.boundingBox())!),
    );
    const overlaps = boxes.filter((a, index) =>
      boxes
        .slice(0, index)
        .some((b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height),
    );
    expect(overlaps).toEqual([]);
    const columnOf = async (name: string): Promise<unknown> =>
      (await page.getByRole("button", { name: `interface ${name}` }).boundingBox())?.x;
    expect(await columnOf("Clock")).toBe(await columnOf("Store"));
  });

  it("is searched, focused, walked and left by keyboard alone", async () => {
    const page = await mapOf(store);
    await page.keyboard.type("/store");
    expect(await page.getByRole("option").first().textContent()).toBe("IStorea.ts:1");
    await page.keyboard.press("Enter");
    await heading(page, "Store");
    expect(await labels(page)).not.toContain("Clock");
    await page.keyboard.press("ArrowLeft");
    const neighbour = (await page.locator(":focus .label").textContent()) ?? "";
    expect(["MemoryStore", "DiskStore"]).toContain(neighbour);
    await page.keyboard.press("Enter");
    await heading(page, neighbour);
    await page.keyboard.press("Backspace");
    await heading(page, "Store");
    await page.keyboard.type("/zzz");
    expect(await page.getByRole("listbox").textContent()).toBe("No type matches.");
  });

  it("names each relation in words, and gives a near miss its reason", async () => {
    const page = await mapOf(store, "Store");
    expect(await page.locator(".node.class").allTextContents()).toEqual([
      "CDiskStorenear miss",
      "CMemoryStoredeclared",
    ]);
    expect(await page.locator("main > p").textContent()).toMatch(/DiskStore.*flsuh.*flush/);
  });

  it("orders the matrix so that the split shows as blocks", async () => {
    const page = await mapOf(store, "Store");
    expect(await page.locator("th[scope=col]").allTextContents()).toEqual([
      "find",
      "list",
      "count",
      "save",
      "remove",
      "flush",
    ]);
    const rows = await page.locator("tbody tr").all();
    const marks = await Promise.all(
      rows.map(async (row) => (await row.locator("td").allTextContents()).map((it) => it || "·").join("")),
    );
    expect(marks).toEqual(["●●●···", "●·●···", "···●●●", "···●·●"]);
    expect(await page.locator("th.part").allTextContents()).toEqual(["StoreReader", "StoreWriter"]);
    expect(await page.locator("td.block").count()).toBe(12);
  });

  it("shows what a class depends on, and who calls it", async () => {
    const source = `${store}
      export class Audit { constructor(private readonly store: Store) {} run() { return this.store.list(); } }
      export const nightly = () => new Audit(new MemoryStore()).run();`;
    const page = await mapOf(source, "Audit");
    expect(await page.locator(".node.interface").allTextContents()).toEqual(["IStore1 of 6"]);
    expect(await page.locator("tbody th").allTextContents()).toEqual([expect.stringMatching(/^nightly/)]);
    const dependencies = page.getByRole("region", { name: "Dependencies" });
    expect(await dependencies.getByRole("listitem").allTextContents()).toEqual(["Store 1 of 6 list"]);
    await dependencies.getByRole("button", { name: "Store" }).click();
    await heading(page, "Store");
  });

  it("keeps hostile names as text", async () => {
    const page = await mapOf(hostile, "Odd");
    const shown = (await page.locator("th[scope=col]").allTextContents()).join("\n");
    for (const name of hostileNames) expect(shown).toContain(name);
    expect(await page.locator(".heading .detail").textContent()).toBe("it's [a] #1 & b.ts:1");
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 2]);
  });

  it("cuts a long list of neighbours, and unfolds it on request", async () => {
    const classes = Array.from(
      { length: 30 },
      (_, index) => `export class Job${index} implements Job { run(): void {} }`,
    );
    const page = await mapOf(["export interface Job { run(): void }", ...classes].join("\n"), "Job");
    expect(await page.locator(".node.class").count()).toBe(8);
    await page.getByRole("button", { name: "22 more implementers" }).click();
    await page.getByRole("button", { name: "Job29" }).waitFor();
    expect(await page.locator(".node.class").count()).toBe(30);
  });

  it("keeps neighbours in their rank, and stacks them when the window gets narrow", async () => {
    const page = await mapOf(store, "Store");
    const fromTheTop = async (selector: string): Promise<(string | null)[]> => {
      const nodes = await page.locator(`${selector} .label`).all();
      const placed = await Promise.all(
        nodes.map(async (node) => ({ ...(await node.boundingBox())!, text: await node.textContent() })),
      );
      return placed.sort((a, b) => a.y - b.y).map(({ text }) => text);
    };
    const consumers = ["add", "report", "move", "summary"];
    expect(await fromTheTop(".node.consumer")).toEqual(consumers);
    await page.setViewportSize({ width: 360, height: 700 });
    // The page's security policy forbids waitForFunction, which evaluates its text anew on each frame.
    const width = async () => (await page.locator(".canvas").boundingBox())?.width;
    await expect.poll(width, { timeout: 30_000 }).toBeLessThanOrEqual(360);
    expect(await fromTheTop(".node")).toEqual(["DiskStore", "MemoryStore", "Store", ...consumers]);
    await page.keyboard.press("ArrowDown");
    expect(await page.locator(":focus .label").textContent()).toBe("add");
  });

  it("shows whole names in an overview as narrow as a panel beside source", async () => {
    const page = await mapOf(store.replaceAll("Store", "CustomerOrderStore").replace("report", "monthlyRevenueReport"));
    const cut = () =>
      page
        .locator(".node .label")
        .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent));
    const width = async () => (await page.locator(".canvas").boundingBox())?.width;
    const wide = await labels(page);
    await page.setViewportSize({ width: 420, height: 700 });
    await expect.poll(width, { timeout: 30_000 }).toBeLessThanOrEqual(420);
    expect(await cut()).toEqual([]);
    expect(new Set(await labels(page))).toEqual(new Set(wide));
    await page.setViewportSize({ width: 1280, height: 700 });
    await expect.poll(() => labels(page), { timeout: 30_000 }).toEqual(wide);
  });

  it("keeps its place through the browser's Back, Forward and reload", async () => {
    const page = await mapOf(store);
    await page.getByRole("button", { name: "interface Store" }).click();
    await page.getByRole("button", { name: "MemoryStore" }).click();
    await heading(page, "MemoryStore");
    await page.goBack();
    await heading(page, "Store");
    await page.reload();
    await heading(page, "Store");
    await page.goForward();
    await heading(page, "MemoryStore");
    for (const name of ["Store", "All interfaces"]) {
      await page.getByRole("button", { name: "Back" }).click();
      await heading(page, name);
    }
    expect(await page.getByRole("button", { name: "Back" }).isDisabled()).toBe(true);
  });

  it("follows the colour scheme", async () => {
    const page = await mapOf(store);
    const paperIn = async (colorScheme: "light" | "dark"): Promise<unknown> => {
      await page.emulateMedia({ colorScheme });
      return page.evaluate("getComputedStyle(document.body).backgroundColor");
    };
    expect([await paperIn("light"), await paperIn("dark")]).toEqual(["rgb(255, 255, 255)", "rgb(31, 31, 31)"]);
  });

  it("says what to do in a project with no interfaces", async () => {
    const page = await mapOf("export const answer = 42;");
    expect(await page.locator(".notice").textContent()).toMatch(/^No interfaces yet.*Refactor/);
  });
});
