// The erasure trial: takes one written constraint at a time out of real code, and asks Tacit for it.
//   node bench/erasure.mjs [code base]... [--seed N] [--count N] [--verbose]
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { serverOptions } from "../scripts/bundle.mjs";
import { chosenCodeBases, copyOf, root } from "./corpus.mjs";

const { values } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "60" },
    verbose: { type: "boolean", default: false },
  },
});

// The bundle stays inside the project, where it finds the compiler and ts-morph.
const outfile = path.resolve(root, process.env.TACIT_OUT ?? "dist", "erasure-trial.js");
await build({ ...serverOptions, entryPoints: ["bench/erasure-trial.ts"], outfile });
const { erasures } = await import(pathToFileURL(outfile).href);

const outcomes = ["equal", "weaker", "stronger", "unrelated", "not found", "no fix", "errors left"];
const restoring = outcomes.slice(0, 4);

function row(results) {
  const count = (wanted) => results.filter(({ outcome }) => wanted.includes(outcome)).length;
  return {
    erased: results.length,
    "compile again": `${count(restoring)} (${((100 * count(restoring)) / results.length).toFixed(1)}%)`,
    ...Object.fromEntries(outcomes.map((outcome) => [outcome, count([outcome])])),
    shortlisted: results.filter(({ outcome, shortlisted }) => shortlisted && restoring.includes(outcome)).length,
  };
}

const byCodeBase = new Map();
for (const name of chosenCodeBases()) {
  const results = [];
  byCodeBase.set(name, results);
  for (const result of erasures(copyOf(name), Number(values.seed))) {
    results.push(result);
    const { place, original, outcome, detail, shortlisted } = result;
    if (values.verbose || !restoring.includes(outcome))
      console.log(`${name} ${place} ${original}: ${outcome}${shortlisted ? "" : ", not shortlisted"}: ${detail}`);
    if (results.length === Number(values.count)) break;
  }
}
byCodeBase.set("all", [...byCodeBase.values()].flat());
console.table(Object.fromEntries([...byCodeBase].map(([name, results]) => [name, row(results)])));
