// Compares three rules with their counterparts in typescript-eslint, line by line.
// Usage: node bench/eslint-comparison.mjs [code base]... [--list]    --list prints each disagreement
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { chosenCodeBases, codeBases, copyOf, store, tacitBin } from "./corpus.mjs";
import { eslintArguments, eslintSpecs } from "./eslint.mjs";

const counterparts = {
  "needless-type-parameter": "no-unnecessary-type-parameters",
  "incomplete-type-switch": "switch-exhaustiveness-check",
  "empty-interface": "no-empty-object-type",
};

/** The options that come closest to Tacit's definitions. */
const eslintRules = {
  "no-unnecessary-type-parameters": [],
  "switch-exhaustiveness-check": [{ considerDefaultExhaustiveForUnions: true }],
  "no-empty-object-type": [{ allowInterfaces: "with-single-extends" }],
};

function jsonFrom(folder, args) {
  const run = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  if (run.status !== 0 && run.status !== 1) throw new Error(`${args.join(" ")} failed:\n${run.stderr}`);
  return JSON.parse(run.stdout);
}

/** Kept between runs: ESLint takes minutes, and its inputs are pinned. */
function eslintFindings(name, folder) {
  const inputs = createHash("sha256").update(JSON.stringify([codeBases[name], eslintSpecs, eslintRules]));
  const kept = path.join(store, "eslint", `${name}-${inputs.digest("hex").slice(0, 12)}.json`);
  if (!fs.existsSync(kept)) {
    const findings = jsonFrom(folder, eslintArguments(folder, eslintRules)).flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, line, message }) => {
        if (!ruleId) throw new Error(`ESLint could not read ${filePath}: ${message}`);
        return { rule: ruleId.split("/")[1], file: path.relative(folder, filePath).replaceAll("\\", "/"), line };
      }),
    );
    fs.writeFileSync(kept, JSON.stringify(findings));
  }
  return JSON.parse(fs.readFileSync(kept, "utf8"));
}

function tacitFindings(folder) {
  const rules = Object.keys(counterparts).flatMap((id) => ["--rule", id]);
  return jsonFrom(folder, [tacitBin, "check", "--preset", "strict", "--format", "json", ...rules]).findings;
}

function linesOf(findings, id) {
  return new Set(findings.filter(({ rule }) => rule === id).map(({ file, line }) => `${file}:${line}`));
}

function list(folder, heading, places) {
  for (const place of places) {
    const [file, line] = place.split(":");
    const text = fs.readFileSync(path.join(folder, file), "utf8").split("\n")[line - 1];
    console.log(`${heading} ${place}  ${text.trim().slice(0, 140)}`);
  }
}

const rows = [];
for (const name of chosenCodeBases()) {
  const folder = fs.realpathSync(copyOf(name));
  const [theirs, ours] = [eslintFindings(name, folder), tacitFindings(folder)];
  for (const [rule, counterpart] of Object.entries(counterparts)) {
    const [tacit, eslint] = [linesOf(ours, rule), linesOf(theirs, counterpart)];
    const onlyTacit = [...tacit].filter((place) => !eslint.has(place));
    const onlyEslint = [...eslint].filter((place) => !tacit.has(place));
    const both = tacit.size - onlyTacit.length;
    rows.push({ "code base": name, rule, both, "only Tacit": onlyTacit.length, "only ESLint": onlyEslint.length });
    if (!process.argv.includes("--list")) continue;
    list(folder, `${name} ${rule} only Tacit`, onlyTacit);
    list(folder, `${name} ${rule} only ESLint`, onlyEslint);
  }
}
console.table(rows);
