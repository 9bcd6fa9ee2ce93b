// Runs `tacit fix` on copies of the code bases, and checks the result with the compiler's own command line.
//   node bench/fixes.mjs [CODE_BASE...] [--preset P] [--rule ID]... [--keep FOLDER]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { allCodeBases, chosenCodeBases, copyOf, tacitBin, tscBin } from "./corpus.mjs";

const words = process.argv.slice(2).filter((word) => !(word in allCodeBases));
const keep = words.includes("--keep") ? words.splice(words.indexOf("--keep"), 2)[1] : undefined;

function run(folder, command, ...args) {
  const result = spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 30 });
  if (result.error) throw result.error;
  return result;
}

function tacit(folder, ...args) {
  const { status, stdout, stderr } = run(folder, process.execPath, tacitBin, ...args, ...words);
  if (status !== 0 && status !== 1) throw new Error(`tacit ${args[0]}: exit ${status}: ${stderr}`);
  return stdout;
}

function tally(items) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The errors by file and code, and each file's JavaScript without comments or layout. */
function compile(folder) {
  const out = path.join(folder, "out");
  const { stdout } = run(folder, tscBin, "--noEmit", "false", "--outDir", out, "--rootDir", "src", "--pretty", "false");
  const errors = tally(
    Array.from(stdout.matchAll(/^(.*?)\(\d+,\d+\): error (TS\d+)/gm), ([, file, code]) => `${file} ${code}`),
  );
  const names = fs.readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".js"));
  const squeeze = (name) =>
    transformSync(fs.readFileSync(path.join(out, name), "utf8"), {
      minifyWhitespace: true,
      legalComments: "none",
      ignoreAnnotations: true,
      logLevel: "silent",
    }).code;
  const javascript = new Map(names.map((name) => [name, squeeze(name)]));
  fs.rmSync(out, { recursive: true });
  return { errors, javascript };
}

const rulesOf = (folder) =>
  tally(JSON.parse(tacit(folder, "check", "--format", "json")).findings.map(({ rule }) => rule));

for (const name of chosenCodeBases()) {
  const folder = copyOf(name);
  const [before, found] = [compile(folder), rulesOf(folder)];
  const log = tacit(folder, "fix");
  const [after, left] = [compile(folder), rulesOf(folder)];
  const isStable = tacit(folder, "fix", "--dry-run") === "";
  const newErrors = [...after.errors].filter(([error, count]) => count > (before.errors.get(error) ?? 0));
  const changed = [...after.javascript].filter(([file, code]) => code !== before.javascript.get(file));
  const logged = (verb) =>
    tally(Array.from(log.matchAll(new RegExp(`^\\S+ ${verb} ([\\w-]+):`, "gm")), ([, rule]) => rule));
  const [applied, refused] = [logged("fixed"), logged("refused")];

  console.log(
    `\n${name}: ${newErrors.length} new errors, JavaScript changed in ${changed.length} of ${after.javascript.size} files, a second run changes ${isStable ? "nothing" : "more"}`,
  );
  const row = (rule) => ({
    found: found.get(rule) ?? 0,
    left: left.get(rule) ?? 0,
    applied: applied.get(rule) ?? 0,
    refused: refused.get(rule) ?? 0,
  });
  console.table(
    Object.fromEntries(
      [...new Set([...found.keys(), ...left.keys()])]
        .sort((a, b) => a.localeCompare(b))
        .map((rule) => [rule, row(rule)]),
    ),
  );
  for (const [what] of [...newErrors, ...changed]) console.log(`  ${what}`);
  if (newErrors.length + changed.length > 0) process.exitCode = 1;
  if (keep) {
    fs.cpSync(folder, path.join(keep, name), { recursive: true });
    fs.writeFileSync(path.join(keep, `${name}.log`), log);
  }
  // Tacit would take a copy beside the next one for unread code that may use it.
  fs.rmSync(folder, { recursive: true, force: true });
}
