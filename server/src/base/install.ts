import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "./errors.ts";
import { type JsonObject, isJsonObject } from "./json.ts";
import { foldersUpFrom } from "./paths.ts";

declare const TACIT_VERSION: string;
export const version: string = TACIT_VERSION;

/** The folder that holds Tacit's own package.json, in a checkout, an npm install or an extension. */
export function installRoot(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  for (const folder of foldersUpFrom(here)) if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  throw new InputError(`Tacit's installation is incomplete: there is no package.json above ${here}.`);
}

/**
 * The native compiler that ships with Tacit. A workspace's own compiler is workspace code, and is never run. Tacit
 * depends on the platform's package and not on `typescript`, which a project may override and npm would hoist into it.
 */
export function compilerExecutable(): string {
  const name = process.platform === "win32" ? "tsc.exe" : "tsc";
  const bundled = path.join(installRoot(), "dist", "compiler", name);
  return fs.existsSync(bundled) ? bundled : path.join(compilerPackage(), "lib", name);
}

/** Its folder. The bundled API speaks the protocol of one version only. */
function compilerPackage(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  let manifest: string;
  try {
    manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  } catch {
    throw new InputError(
      `The compiler for this platform (${name}) is not installed. Reinstall Tacit with its optional dependencies.`,
    );
  }
  const { optionalDependencies: pinned } = manifestAt(path.join(installRoot(), "package.json"));
  const [wanted, found] = [isJsonObject(pinned) ? pinned[name] : undefined, manifestAt(manifest).version];
  if (found === wanted) return path.dirname(manifest);
  throw new InputError(
    `Tacit needs ${name} ${String(wanted)}, but ${String(found)} is installed. Remove any override of that package, and reinstall Tacit with its optional dependencies.`,
  );
}

function manifestAt(file: string): JsonObject {
  const manifest: unknown = JSON.parse(fs.readFileSync(file, "utf8"));
  return isJsonObject(manifest) ? manifest : {};
}
