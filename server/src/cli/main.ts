#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { CachedScript } from "./cached-script.ts";
import type { run } from "./run.ts";
import { tick, tuneFor } from "./v8-tuning.ts";

/** The bundle of `run.ts`, from this one's folder. */
declare const COMMANDS_BUNDLE: string;

// npm only warns of `engines`.
if (typeof process.getBuiltinModule !== "function") {
  console.error(`tacit: Node ${process.versions.node} cannot run Tacit. Use Node 20.19, or 22.12 or later.`);
  process.exit(2);
}

// Node's own modules come compiled, but V8 takes that code only until a flag changes.
process.getBuiltinModule("node:child_process");
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // `tacit check | head` closes the pipe early, which is no fault.
  if (error.code !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
if (args[0] !== "lsp") tuneFor("short");

const script = new CachedScript(fileURLToPath(new URL(COMMANDS_BUNDLE, import.meta.url)));
const commands: { run: typeof run } = script.load();
const exit = await commands.run(args, async () => (await import("../lsp/server.ts")).serve(), tick);
// Only a check that ran has compiled the functions that the next one will need.
if (args[0] === "check" && exit !== 2) {
  // V8 takes compiled code only under the flags that it was kept under.
  tuneFor("short");
  script.saveCache();
}
process.exitCode = exit;
