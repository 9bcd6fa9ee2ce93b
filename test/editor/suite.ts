/** Runs inside VS Code, against the installed .vsix, on a copy of ./workspace. */
import assert from "node:assert/strict";
import { scenarios } from "./scenarios.ts";

const patienceMs = 120_000;

export async function run(): Promise<void> {
  let failed = 0;
  for (const [name, scenario] of Object.entries(scenarios)) {
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`Still waiting after ${patienceMs / 1000} s.`)), patienceMs);
    });
    try {
      await Promise.race([scenario(), deadline]);
      console.log(`✓ ${name}`);
    } catch (error) {
      failed++;
      console.log(`✗ ${name}\n${error instanceof Error ? error.stack : String(error)}`);
    } finally {
      clearTimeout(timer);
    }
  }
  console.log(`${Object.keys(scenarios).length - failed} passed, ${failed} failed`);
  assert.equal(failed, 0, "The editor suite failed.");
}
