// The native compiler of each platform that the extension ships for.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { readJson, root } from "./dependencies.mjs";

const hostPlatform = `${process.platform}-${process.arch}`;

/** The Marketplace's name for each platform, with the compiler's. The Linux compilers are static, so Alpine runs them. */
export const targets = new Map([
  ["linux-x64", "linux-x64"],
  ["linux-arm64", "linux-arm64"],
  ["linux-armhf", "linux-arm"],
  ["alpine-x64", "linux-x64"],
  ["alpine-arm64", "linux-arm64"],
  ["darwin-x64", "darwin-x64"],
  ["darwin-arm64", "darwin-arm64"],
  ["win32-x64", "win32-x64"],
  ["win32-arm64", "win32-arm64"],
]);

export const hostTarget = fs.existsSync("/etc/alpine-release")
  ? `alpine-${process.arch}`
  : hostPlatform.replace(/-arm$/, "-armhf");

/** Puts the target's compiler, its library files and its licence into `destination`. */
export function copyCompiler(target, destination) {
  const platform = targets.get(target);
  if (platform === undefined) throw new Error(`VS Code does not run on ${target}.`);
  const name = `@typescript/typescript-${platform}`;
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-compiler-"));
  try {
    if (platform !== hostPlatform) installLocked(name, scratch);
    const source = path.join(platform === hostPlatform ? root : scratch, "node_modules", name);
    fs.cpSync(path.join(source, "lib"), destination, { recursive: true });
    for (const notice of ["LICENSE", "NOTICE.txt"])
      fs.cpSync(path.join(source, notice), path.join(destination, notice));
    fs.chmodSync(path.join(destination, platform.startsWith("win32") ? "tsc.exe" : "tsc"), 0o755);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** A lockfile of that one entry makes npm check the download against the digest in ours. */
function installLocked(name, folder) {
  const locked = readJson("package-lock.json").packages[`node_modules/${name}`];
  if (!locked) throw new Error(`package-lock.json has no entry for ${name}.`);
  const manifest = { dependencies: { [name]: locked.version } };
  const packages = { "": manifest, [`node_modules/${name}`]: { version: locked.version, integrity: locked.integrity } };
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest));
  fs.writeFileSync(path.join(folder, "package-lock.json"), JSON.stringify({ lockfileVersion: 3, packages }));
  const [system, cpu] = [locked.os[0], locked.cpu[0]];
  const command = `npm ci --prefix . --os ${system} --cpu ${cpu} --ignore-scripts --no-audit --no-fund --loglevel error`;
  execSync(command, { cwd: folder, stdio: ["ignore", "ignore", 2] });
}
