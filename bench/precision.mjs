// Counts the `recommended` findings for each 1,000 lines, and draws a seeded sample of them for a judge.
//   node bench/precision.mjs [CODE_BASE... | --unseen] [--seed N] [--size N] [--out FOLDER]
// With --out, the folder gets the code bases and sample.json.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { allCodeBases, chosenCodeBases, copyOf, tacitBin, unseenCodeBases } from "./corpus.mjs";

const text = { type: "string" };
const { values } = parseArgs({
  allowPositionals: true,
  options: { unseen: { type: "boolean" }, seed: text, size: text, out: text },
});

function linesIn(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.[cm]?tsx?$/.test(name));
  return files.reduce((sum, name) => sum + fs.readFileSync(path.join(folder, name), "utf8").split("\n").length - 1, 0);
}

const all = [];
const rows = {};
for (const name of chosenCodeBases(values.unseen ? unseenCodeBases : allCodeBases)) {
  const folder = copyOf(name);
  const run = spawnSync(process.execPath, [tacitBin, "check", "--format", "json"], { cwd: folder, maxBuffer: 1 << 30 });
  if (run.status !== 0 && run.status !== 1) throw new Error(`${name}: ${String(run.stderr)}`);
  const { findings } = JSON.parse(String(run.stdout));
  const lines = linesIn(path.join(folder, "src"));
  const hints = findings.filter(({ severity }) => severity === "hint").length;
  const density = (count) => Number(((1000 * count) / lines).toFixed(2));
  rows[name] = {
    lines,
    findings: findings.length,
    "info and above": density(findings.length - hints),
    hints: density(hints),
  };
  all.push(...findings.map((finding) => ({ codeBase: name, ...finding })));
  if (values.out) fs.cpSync(folder, path.join(values.out, name), { recursive: true });
}
console.table(rows);

if (values.out) {
  const length = Math.min(Number(values.size ?? 150), all.length);
  const drawing = fc.subarray(all, { minLength: length, maxLength: length });
  const [sample] = fc.sample(drawing, { seed: Number(values.seed ?? 1), numRuns: 1 });
  fs.writeFileSync(path.join(values.out, "sample.json"), JSON.stringify(sample, null, 1));
  console.log(`Drew ${length} of ${all.length} findings.`);
}
