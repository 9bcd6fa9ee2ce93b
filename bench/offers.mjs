// Resolves every action that the light bulb lists at a sample of places in real code, and counts those that are refused.
//   node bench/offers.mjs [code base]... [--seed N] [--count N] [--verbose]
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { serverOptions } from "../scripts/bundle.mjs";
import { allCodeBases, chosenCodeBases, copyOf, root } from "./corpus.mjs";

const maxRefusedShare = 0.01;

const { values } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "10" },
    verbose: { type: "boolean", default: false },
  },
});

// The bundle stays inside the project, where it finds the compiler and ts-morph.
const outfile = path.resolve(root, process.env.TACIT_OUT ?? "dist", "offer-trial.js");
await build({ ...serverOptions, entryPoints: ["bench/offer-trial.ts"], outfile });
const { menusIn } = await import(pathToFileURL(outfile).href);

function tally(attempts) {
  const count = (wanted) => attempts.filter(({ outcome }) => outcome === wanted).length;
  return { listed: attempts.length, applies: count("applies"), disabled: count("disabled"), refused: count("refused") };
}

const all = [];
const rows = {};
for (const name of chosenCodeBases(allCodeBases)) {
  const folder = copyOf(name);
  fs.writeFileSync(path.join(folder, "tacit.json"), JSON.stringify({ preset: "strict" }));
  const menus = [];
  for (const menu of menusIn(folder, Number(values.seed), Number(values.count))) {
    menus.push(menu);
    for (const { action, title, outcome, reason = "" } of menu.attempts)
      if (outcome === "refused" || values.verbose)
        console.log(
          `${outcome} ${action} ${name}/${menu.place} (${Math.round(menu.milliseconds)} ms) ${title}: ${reason}`,
        );
  }
  const attempts = menus.flatMap((menu) => menu.attempts);
  const times = menus.map(({ milliseconds }) => Math.round(milliseconds)).sort((a, b) => a - b);
  const quantile = (share) => times[Math.ceil(times.length * share) - 1];
  rows[name] = { places: menus.length, ...tally(attempts), "median ms": quantile(0.5), "95% ms": quantile(0.95) };
  all.push(...attempts);
}
console.table(rows);
const names = [...new Set(all.map(({ action }) => action))].sort((a, b) => a.localeCompare(b));
console.table(Object.fromEntries(names.map((name) => [name, tally(all.filter(({ action }) => action === name))])));
const { applies, refused } = tally(all);
const share = refused / (applies + refused);
console.log(`${refused} of ${applies + refused} enabled actions are refused: ${(100 * share).toFixed(2)}%`);
if (share > maxRefusedShare) process.exitCode = 1;
