/** Runs inside VS Code, against the installed .vsix, on a copy of ./workspace. */
import assert from "node:assert/strict";
import { scenarios } from "./scenarios.ts";
import { runSteps } from "./steps.ts";

export async function run(): Promise<void> {
  assert.equal(await runSteps(scenarios), 0, "The editor suite failed.");
}
