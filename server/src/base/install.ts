import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "./errors.ts";
import { foldersUpFrom } from "./paths.ts";

declare const TACIT_VERSION: string;
export const version: string = TACIT_VERSION;

/** The folder that holds Tacit's own package.json, in a checkout, an npm install or an extension. */
export function installRoot(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  for (const folder of foldersUpFrom(here)) if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  throw new InputError(`Tacit's installation is incomplete: there is no package.json above ${here}.`);
}

/** The native compiler that ships with Tacit. A workspace's own compiler is workspace code, and is never run. */
export function compilerExecutable(): string {
  const name = process.platform === "win32" ? "tsc.exe" : "tsc";
  const bundled = path.join(installRoot(), "dist", "compiler", name);
  if (fs.existsSync(bundled)) return bundled;
  const platformPackage = `@typescript/typescript-${process.platform}-${process.arch}`;
  try {
    const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
    return path.join(path.dirname(createRequire(typescript).resolve(`${platformPackage}/package.json`)), "lib", name);
  } catch {
    throw new InputError(`The compiler for this platform (${platformPackage}) is not installed. Reinstall Tacit.`);
  }
}
