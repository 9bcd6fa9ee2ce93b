// Installs code-server, a real VS Code that is served to a browser, from npm.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** The last line of releases that runs on Node 20. It holds VS Code 1.100. */
const version = "4.100.3";

/** The path of code-server's entry script. The first call installs it, which needs a C++ compiler and a few minutes. */
export function codeServerEntry() {
  const cache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache");
  const folder = process.env.TACIT_CODE_SERVER ?? path.join(cache, "tacit", `code-server-${version}`);
  const entry = path.resolve(folder, "node_modules/code-server/out/node/entry.js");
  if (fs.existsSync(entry)) return entry;
  if (process.env.TACIT_CODE_SERVER) throw new Error(`TACIT_CODE_SERVER is set, but ${entry} does not exist.`);
  if (process.platform === "win32") throw new Error("code-server does not run on Windows.");

  console.error(`Installing code-server ${version} into ${folder}…`);
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  // It gets its final name only when complete, so an interrupted install is never taken for a finished one.
  const pending = fs.mkdtempSync(`${folder}-`);
  try {
    install(pending);
    if (!fs.existsSync(entry)) fs.renameSync(pending, folder);
  } finally {
    fs.rmSync(pending, { recursive: true, force: true });
  }
  return entry;
}

/** The package's own install script downloads binaries from outside npm, so only the steps that matter are run. */
function install(folder) {
  const npm = (cwd, ...args) =>
    execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], { cwd, stdio: ["ignore", 2, 2] });
  const vscode = path.join(folder, "node_modules/code-server/lib/vscode");

  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true }));
  npm(folder, "install", "--ignore-scripts", `code-server@${version}`);
  for (const cwd of [vscode, path.join(vscode, "extensions")]) npm(cwd, "install", "--omit=dev", "--ignore-scripts");
  npm(folder, "rebuild", "argon2");
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog", "@parcel/watcher");
  fs.rmSync(path.join(vscode, "node_modules.asar"), { force: true });
  fs.symlinkSync("node_modules", path.join(vscode, "node_modules.asar"));
}
