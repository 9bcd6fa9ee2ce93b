import { expect, it } from "vitest";
import { Progress } from "../../server/src/cli/progress.ts";

it("shows nothing at first, then one line that fits, and wipes it before the output", () => {
  let now = 0;
  const written: string[] = [];
  const progress = new Progress({ columns: 20, write: (text) => written.push(text) }, () => now);
  progress.set("Loading");
  progress.set(undefined);
  progress.set("The rule near-miss, at length");
  expect(written).toEqual([]);
  for (now = 2000; now < 2050; now++) progress.tick();
  progress.set(undefined);
  now = 5000;
  progress.tick();
  expect(written).toEqual(["\r2 s  The rule near-\u001B[K", "\r\u001B[K"]);
});
