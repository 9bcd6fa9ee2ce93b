// How long findings take to follow an edit, beside TypeScript's own server, and what many edits do to memory.
//   node bench/editing.mjs [latency|memory] [CODE_BASE] [--files N] [--edits N] [--seed N]
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { allCodeBases, copyOf } from "./corpus.mjs";
import { servers, startServer } from "./language-client.mjs";

const opensBody = /(?:=>|^export function .*\)[^{\n]*|^ +(?:if|for|while) \(.*\)) \{\n/m;
const opensInterface = /^export interface [^\n]*\{\n/m;

/** What people type, in turn. Each gives the file a text that it has not had before. */
const edits = [
  (text, serial) => text.replace(opensBody, `$&void ${serial};\n`),
  (text, serial) => text.replace(opensInterface, `$&readonly added${serial}?: number;\n`),
  (text, serial) => `${text}\nexport const added${serial} = ${serial};\n`,
];

function edited(text, serial) {
  const result = edits[serial % edits.length](text, serial);
  return result === text ? `${text}\n// ${serial}\n` : result;
}

function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share + 0.5)];
}

function sampleFiles(folder, count, seed) {
  const all = fs
    .readdirSync(path.join(folder, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => /(?<!\.d)\.ts$/.test(name))
    .sort()
    .map((name) => path.join(folder, "src", name));
  const length = Math.min(count, all.length);
  const [files] = fc.sample(fc.shuffledSubarray(all, { minLength: length, maxLength: length }), { seed, numRuns: 1 });
  return files.map((file) => ({ file, text: fs.readFileSync(file, "utf8") }));
}

/** Each edit goes to one server and then to the other. Times are in milliseconds, and `ratio` is the median pair's. */
export async function editLatency(name = "effect", { files = 12, seed = 1, onFile = () => {} } = {}) {
  const folder = copyOf(name);
  const [tacit, typescript] = [await startServer(servers.tacit, folder), await startServer(servers.typescript, folder)];
  try {
    const pairs = [];
    for (const { file, text } of sampleFiles(folder, files, seed)) {
      for (const server of [tacit, typescript]) {
        await server.open(file, text);
        await server.diagnostics(file);
      }
      const timed = async (server, serial) => {
        const start = performance.now();
        await server.change(file, edited(text, serial));
        await server.diagnostics(file);
        return performance.now() - start;
      };
      const own = [];
      for (const serial of edits.keys()) own.push([await timed(tacit, serial), await timed(typescript, serial)]);
      onFile(path.relative(folder, file), own);
      pairs.push(...own);
    }
    const ratios = pairs.map(([ours, theirs]) => ours / theirs);
    const summary = (times) => ({ median: quantile(times, 0.5), ninetieth: quantile(times, 0.9) });
    return {
      edits: pairs.length,
      ratio: quantile(ratios, 0.5),
      tacit: summary(pairs.map(([ours]) => ours)),
      typescript: summary(pairs.map(([, theirs]) => theirs)),
    };
  } finally {
    await Promise.all([tacit.stop(), typescript.stop()]);
  }
}

/** `peaks` has the most megabytes in each fifth of the edits. `growth` is the last fifth's over the third's. */
export async function editMemory(name = "rxjs", { edits: count = 1000, files = 5, seed = 1 } = {}) {
  const folder = copyOf(name);
  const tacit = await startServer(servers.tacit, folder);
  try {
    const open = sampleFiles(folder, files, seed);
    for (const { file, text } of open) await tacit.open(file, text);
    const peaks = Array.from({ length: 5 }, () => 0);
    for (let serial = 0; serial < count; serial++) {
      const { file, text } = open[serial % open.length];
      await tacit.change(file, edited(text, serial));
      await tacit.diagnostics(file);
      const fifth = Math.floor((serial * peaks.length) / count);
      if (serial % 5 === 0) peaks[fifth] = Math.max(peaks[fifth], tacit.memory());
    }
    return { edits: count, peaks, growth: peaks[4] / peaks[2] };
  } finally {
    await tacit.stop();
  }
}

export function latencyLine(name, { edits: count, ratio, tacit, typescript }) {
  const shown = ({ median, ninetieth }) => `${Math.round(median)} ms (90th percentile ${Math.round(ninetieth)} ms)`;
  return `Edit to findings on ${name}, ${count} edits: ${shown(tacit)} against ${shown(typescript)}, ratio ${ratio.toFixed(1)}`;
}

export function memoryLine(name, { edits: count, peaks, growth }) {
  return `Memory over ${count} edits on ${name}, by fifth: ${peaks.map(Math.round).join(", ")} MB, growth ${growth.toFixed(2)}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const number = { type: "string" };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { files: number, edits: number, seed: number },
  });
  const options = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, Number(value)]));
  const named = positionals.find((word) => word in allCodeBases);
  if (!positionals.includes("memory")) {
    const name = named ?? "effect";
    const onFile = (file, pairs) => console.log(file, pairs.map((pair) => pair.map(Math.round).join("/")).join("  "));
    console.log(latencyLine(name, await editLatency(name, { ...options, onFile })));
  }
  if (!positionals.includes("latency")) console.log(memoryLine(named ?? "rxjs", await editMemory(named, options)));
}
