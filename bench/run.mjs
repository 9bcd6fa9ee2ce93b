// Speed and memory, each as a ratio to a peer in the same run.
//   npm run bench -- [check|flow|eslint|scale|editing|map]... [CODE_BASE...] [--runs N]
import { execFileSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { allCodeBases, codeBases, copyOf, isCodeBase, tacitBin, tscBin } from "./corpus.mjs";
import { eslintArguments } from "./eslint.mjs";
import { generatedProject } from "./generated-project.mjs";
import { compare } from "./measure.mjs";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: "string" } } });
const named = positionals.filter(isCodeBase);
const runsOr = (usual) => Number(values.runs ?? usual);

const tacit = (cwd, ...flags) => ({ command: process.execPath, args: [tacitBin, "check", ...flags], cwd });
const tsc = (cwd) => ({ command: tscBin, args: ["--noEmit"], cwd, exits: [0, 1, 2] });
const only = (...rules) => rules.flatMap((rule) => ["--rule", rule]);

function report(label, { time, memory }, limits = {}) {
  const figure = ({ own, peer, ratio }, unit, digits, limit) =>
    `${ratio.toFixed(2)}× (${own.toFixed(digits)} / ${peer.toFixed(digits)} ${unit})${ratio > limit ? `, over ${limit}×` : ""}`;
  const timeText = figure(time, "s", 2, limits.time).padEnd(38);
  console.log(`  ${label.padEnd(12)} time ${timeText} memory ${figure(memory, "MB", 0, limits.memory)}`);
}

function script(name) {
  execFileSync(process.execPath, [path.join(import.meta.dirname, name)], { stdio: "inherit" });
}

/** typescript-eslint's rules that ask what one of Tacit's asks. */
const comparableRules = {
  "no-unnecessary-type-parameters": [],
  "switch-exhaustiveness-check": [],
  "no-empty-object-type": [],
  "no-unsafe-type-assertion": [],
  "method-signature-style": [],
};

const benchmarks = {
  async check() {
    console.log("Cold `tacit check` / `tsc --noEmit`");
    for (const name of named.length > 0 ? named : Object.keys(allCodeBases)) {
      const folder = copyOf(name);
      report(name, await compare(tacit(folder), tsc(folder), runsOr(5)), { time: 3, memory: 2 });
    }
  },
  async flow() {
    console.log("The three rules that follow usage / one that only loads the project and its interfaces");
    for (const name of named.length > 0 ? named : Object.keys(codeBases)) {
      const folder = copyOf(name);
      const following = tacit(folder, ...only("large-interface", "wide-parameter", "concrete-parameter"));
      report(name, await compare(following, tacit(folder, ...only("deep-hierarchy")), runsOr(5)));
    }
  },
  async eslint() {
    console.log("Cold `tacit check` / typescript-eslint with its comparable rules");
    const folder = copyOf("langium");
    const eslint = { command: process.execPath, args: eslintArguments(folder, comparableRules), cwd: folder };
    report("langium", await compare(tacit(folder), eslint, runsOr(5)), { time: 0.25 });
  },
  async scale() {
    console.log("Cold `tacit check` on 1,000,000 generated lines / on 100,000");
    const [large, small] = [1_000_000, 100_000].map((lines) => tacit(generatedProject(lines)));
    report("generated", await compare(large, small, runsOr(3)), { time: 12, memory: 12 });
  },
  editing: () => script("editing.mjs"),
  map: () => script("map.mjs"),
};

const unknown = positionals.find((word) => !(word in benchmarks) && !isCodeBase(word));
if (unknown) throw new Error(`No benchmark or code base is named ${unknown}`);
const chosen = positionals.filter((word) => word in benchmarks);
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}\n`);
for (const name of chosen.length > 0 ? chosen : Object.keys(benchmarks)) await benchmarks[name]();
