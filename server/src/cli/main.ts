#!/usr/bin/env node
import v8 from "node:v8";
import { run } from "./run.ts";

// Most of what a run allocates lives to its end, so a larger young generation costs 25 MB and saves no time. V8 prints
// an error for a flag that it does not know, which a later one may not.
if (Number.parseInt(process.versions.node) <= 22) v8.setFlagsFromString("--semi-space-growth-factor=1");

// `tacit check | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run(process.argv.slice(2));
