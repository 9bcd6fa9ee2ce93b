// Lets every npm script work alone in a fresh clone. Only Node's own modules may be imported here.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "..");

/** Parses a JSON file, given relative to the project. */
export function readJson(file) {
  return JSON.parse(fs.readFileSync(path.resolve(root, file), "utf8"));
}

/** Installs the dependencies, unless each is already there in the version that the lockfile names. */
export function installDependencies() {
  const { devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  const isCurrent = (name) => {
    const folder = `node_modules/${name}`;
    const manifest = path.join(root, folder, "package.json");
    return fs.existsSync(manifest) && readJson(manifest).version === locked[folder]?.version;
  };
  if (Object.keys(devDependencies).every(isCurrent)) return;

  // `npm ci` empties node_modules first, which would pull it from under anything that is running.
  const verb = fs.existsSync(path.join(root, "node_modules")) ? "install" : "ci";
  console.error(`Installing dependencies (npm ${verb})…`);
  // Under `npm install --global .` or `npm pack --dry-run`, this npm would inherit the outer one's flags.
  const here = "--global=false --location=project --dry-run=false --prefix .";
  const command = `npm ${verb} ${here} --include=dev --include=optional --no-audit --no-fund`;
  execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });
}
