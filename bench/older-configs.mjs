// Compares `tacit implementers` with ts-morph's checker, on packages that publish an older tsconfig.json with their
// sources. Both read that config as it is.
//   node bench/older-configs.mjs
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compareImplementers } from "./oracle-comparison.mjs";

const packages = [
  { name: "rxjs", version: "7.8.2", project: "." },
  { name: "mongodb", version: "4.17.2", project: "." },
  { name: "node-pty", version: "1.0.0", project: "src" },
];

// Apart from the other code bases, whose dependencies have other versions.
const store = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-older-"));
process.on("exit", () => fs.rmSync(store, { recursive: true, force: true }));
const specs = ["@types/node@16.18.126", ...packages.map(({ name, version }) => `${name}@${version}`)];
execFileSync("npm", ["install", "--prefix", store, "--ignore-scripts", "--omit=optional", ...specs], { stdio: "pipe" });

for (const { name, version, project } of packages) {
  const folder = path.join(store, name);
  fs.cpSync(path.join(store, "node_modules", name), folder, { recursive: true });
  // A checkout has no build output, and rxjs's config would take it in.
  fs.rmSync(path.join(folder, "dist"), { recursive: true, force: true });
  // TypeScript 6 no longer takes in @types packages by itself. Each config states `strict`, the other changed default.
  compareImplementers(`${name} ${version}`, path.join(folder, project), { types: ["node"] });
}
