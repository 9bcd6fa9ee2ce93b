// The time from `tacit map` to its first paint in Chromium, beside that of `tacit check`, and how fast the page responds.
//   node bench/map.mjs [CODE_BASE...]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser } from "../scripts/editor/browser.mjs";
import { chosenCodeBases, codeBases, copyOf, tacitBin } from "./corpus.mjs";

function timeOf(folder, ...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [tacitBin, ...args], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0 && status !== 1) throw new Error(`tacit ${args[0]}: exit ${status}: ${String(stderr)}`);
  return performance.now() - start;
}

/** Runs in the page. The time of a search and a focus on each name, up to the frame that shows it. */
async function focusTimes(names) {
  const input = document.querySelector("input");
  const times = [];
  for (const name of names) {
    const start = performance.now();
    input.value = name;
    input.dispatchEvent(new Event("input"));
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (document.querySelector("h1").textContent.toLowerCase() !== name.toLowerCase())
      throw new Error(`${name} is not in focus`);
    times.push(performance.now() - start);
  }
  return times;
}

/** Times are in milliseconds. `slowestFocus` is over the 20 most connected interfaces. */
export async function mapTimes(name) {
  const folder = copyOf(name);
  const file = path.join(folder, "map.html");
  const [check, write] = [timeOf(folder, "check"), timeOf(folder, "map", "-o", file)];
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(file).href);
    await page.locator(".node").first().waitFor();
    const painted = await page.waitForFunction(
      () => performance.getEntriesByName("first-contentful-paint")[0]?.startTime,
    );
    const names = await page.evaluate(() =>
      JSON.parse(document.getElementById("start").textContent)
        .data.types.slice(0, 20)
        .map((type) => type.name),
    );
    const slowestFocus = Math.max(...(await page.evaluate(focusTimes, names)));
    return { check, write, paint: await painted.jsonValue(), slowestFocus, bytes: fs.statSync(file).size };
  } finally {
    await browser.close();
  }
}

export function mapLine(name, { check, write, paint, slowestFocus, bytes }) {
  const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;
  const first = `${seconds(write)} to write ${(bytes / 1e6).toFixed(1)} MB and ${seconds(paint)} to paint it`;
  return `Map of ${name}: ${first}, ${((write + paint) / check).toFixed(1)} times check's ${seconds(check)}; slowest focus ${Math.round(slowestFocus)} ms`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { langium, effect } = codeBases;
  for (const name of chosenCodeBases({ langium, effect })) console.log(mapLine(name, await mapTimes(name)));
}
