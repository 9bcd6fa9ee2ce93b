// Installs Tacit outside the checkout, from `npm pack` and from a git URL, and runs it there. Needs the npm registry.
// The git URL gives the last commit, not the working tree.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { readJson, root } from "./dependencies.mjs";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-install-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

function run(command, cwd) {
  return execSync(command, { cwd, encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } });
}

const sources = {
  pack() {
    run(`npm pack --pack-destination "${scratch}" --loglevel error`, root);
    return path.join(scratch, `tacit-${readJson("package.json").version}.tgz`);
  },
  git: () => `git+${pathToFileURL(root).href}#${run("git rev-parse HEAD", root).trim()}`,
};

function tryInstalled(project) {
  const tacit = (args) => run(`npx --no-install tacit ${args}`, project);
  const rulesFound = () => JSON.parse(tacit("check --format json")).findings.map(({ rule }) => rule);
  assert.ok(rulesFound().includes("large-interface"), "tacit check misses the example's large interface.");
  assert.match(tacit("explain missing-constraint"), /^# missing-constraint/);
  tacit("fix");
  assert.ok(!rulesFound().includes("large-interface"), "tacit fix did not split the example's large interface.");
  assert.ok(!fs.existsSync(path.join(project, "node_modules", "typescript")), "Tacit gave the project a TypeScript.");
  const installed = path.join(project, "node_modules", "tacit");
  for (const file of ["LICENSE", "dist/THIRD-PARTY-NOTICES.txt", "schemas/tacit.schema.json"])
    assert.ok(fs.existsSync(path.join(installed, file)), `${file} was not shipped.`);
  for (const folder of ["server", "test", "scripts"])
    assert.ok(!fs.existsSync(path.join(installed, folder)), `${folder}/ was shipped.`);
}

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(sources)) {
  assert.ok(Object.hasOwn(sources, name), `Unknown source ${name}. Usage: node scripts/test-install.mjs [pack] [git]`);
  const project = path.join(scratch, name);
  fs.cpSync(path.join(root, "examples", "shop"), project, { recursive: true });
  // A project that forces its own compiler on every dependency, and has none installed.
  const manifest = path.join(project, "package.json");
  fs.writeFileSync(manifest, JSON.stringify({ ...readJson(manifest), overrides: { typescript: "5.9.3" } }));
  run(`npm install --save-dev --no-audit --no-fund --loglevel error "${sources[name]()}"`, project);
  tryInstalled(project);
  console.log(`${name}: installed, and ran check, explain and fix.`);
}
