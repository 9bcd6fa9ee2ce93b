#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import v8 from "node:v8";
import { CachedScript } from "./cached-script.ts";
import type { run } from "./run.ts";

/** The bundle of `run.ts`, from this one's folder. */
declare const COMMANDS_BUNDLE: string;

// Node's own modules come compiled, but V8 takes that code only until a flag changes.
process.getBuiltinModule("node:child_process");
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // `tacit check | head` closes the pipe early, which is no fault.
  if (error.code !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
// V8 prints an error for a flag that it does not know, which a later one may not. Long runs do best without these.
const nodeRelease = Number.parseInt(process.versions.node);
if (nodeRelease <= 22 && args[0] !== "map" && args[0] !== "fix") {
  // Most of what a run allocates lives to its end, so a larger young generation costs 25 MB and saves little time.
  v8.setFlagsFromString("--semi-space-growth-factor=1");
  // The optimiser takes the core that the compiler needs, for longer than a short run can win back.
  if (args[0] !== "lsp") v8.setFlagsFromString("--no-turbo-inlining");
  if (args[0] !== "lsp" && nodeRelease === 20) v8.setFlagsFromString("--interrupt-budget=500000");
}

const script = new CachedScript(fileURLToPath(new URL(COMMANDS_BUNDLE, import.meta.url)));
const commands: { run: typeof run } = script.load();
const exit = await commands.run(args, async () => (await import("../lsp/server.ts")).serve());
// Only a check that ran has compiled the functions that the next one will need.
if (args[0] === "check" && exit !== 2) script.saveCache();
process.exitCode = exit;
