// How long hovers take on real code, and how long they are.
//   node bench/hovers.mjs [code base]... [--seed N] [--count N] [--verbose]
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
    count: { type: "string", default: "40" },
    verbose: { type: "boolean", default: false },
  },
});

// The bundle stays inside the project, where it finds the compiler.
const outfile = path.resolve(root, process.env.TACIT_OUT ?? "dist", "hover-trial.js");
await build({ ...serverOptions, entryPoints: ["bench/hover-trial.ts"], outfile });
const { hoverSamples } = await import(pathToFileURL(outfile).href);

const quantile = (numbers, share) =>
  Math.round(numbers.toSorted((a, b) => a - b)[Math.ceil(numbers.length * share) - 1] ?? 0);

const rows = {};
for (const name of chosenCodeBases()) {
  const samples = [];
  for (const sample of hoverSamples(copyOf(name), Number(values.seed), Number(values.count))) {
    samples.push(sample);
    const { kind, place, line, milliseconds, text = "" } = sample;
    if (values.verbose && (text !== "" || milliseconds > 100))
      console.log(`[${kind}] ${place} ${Math.round(milliseconds)} ms: ${line.slice(0, 100)}\n${text}\n`);
  }
  const shown = samples.filter(({ text }) => text !== undefined);
  const times = shown.map(({ milliseconds }) => milliseconds);
  const lengths = shown.map(({ text }) => text.length);
  rows[name] = {
    places: samples.length,
    "with facts": shown.length,
    "median ms": quantile(times, 0.5),
    "95% ms": quantile(times, 0.95),
    "slowest ms": quantile(
      samples.map(({ milliseconds }) => milliseconds),
      1,
    ),
    "median characters": quantile(lengths, 0.5),
    longest: quantile(lengths, 1),
  };
}
console.table(rows);
