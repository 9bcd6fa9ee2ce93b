// Finds and starts the Chromium that is installed. None is ever downloaded.
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function findBrowser() {
  const candidates = process.env.TACIT_CHROMIUM
    ? [process.env.TACIT_CHROMIUM]
    : (process.env.PATH ?? "").split(path.delimiter).flatMap((dir) => names.map((name) => path.join(dir, name)));
  return candidates.find((file) => fs.existsSync(file));
}

export function requireBrowser() {
  const browser = findBrowser();
  if (!browser) throw new Error("Chromium was not found. Put it on PATH, or name it in TACIT_CHROMIUM.");
  return browser;
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: requireBrowser(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
}
