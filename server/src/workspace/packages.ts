/** The packages of a repository that import each other by name: npm, pnpm and Yarn workspaces, and `file:` links. */
import fs from "node:fs";
import path from "node:path";
import { generatedFolder } from "../base/conventions.ts";
import { type JsonObject, isJsonObject } from "../base/json.ts";
import { foldersUpFrom, isDependency, isWithin, joinPath, relativePath } from "../base/paths.ts";
import { scanFile } from "./file-scan.ts";
import { entriesOf, realPath, scanFolder } from "./folders.ts";
import { readJsonIfValid } from "./jsonc.ts";

export interface Package {
  readonly folder: string;
  readonly manifest: JsonObject;
}

/** The package whose manifest is in this folder. One that only sets `type` marks a folder, not a package. */
export function packageIn(folder: string): Package | undefined {
  const manifest = readJsonIfValid(path.join(folder, "package.json"));
  if (manifest && Object.keys(manifest).some((key) => key !== "type" && key !== "sideEffects"))
    return { folder, manifest };
  return registryManifestsIn(folder).length > 0 ? { folder, manifest: {} } : undefined;
}

export function packageAround(folder: string): Package | undefined {
  const [, parent] = foldersUpFrom(folder);
  return packageIn(folder) ?? (parent === undefined ? undefined : packageAround(parent));
}

/** The manifests by which a folder is published to JSR. */
export function registryManifestsIn(folder: string): JsonObject[] {
  return ["jsr.json", "jsr.jsonc", "deno.json", "deno.jsonc"]
    .map((name): JsonObject => readJsonIfValid(joinPath(folder, name)) ?? {})
    .filter(({ exports }) => exports !== undefined);
}

export function dependenciesOf({ manifest }: Package): string[] {
  const fields = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
  return fields.map((field) => manifest[field]).flatMap((all) => (isJsonObject(all) ? Object.keys(all) : []));
}

/** The nearest folder, from this one up, that declares a workspace of packages. */
export function workspaceRootOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find(
    (at) =>
      ["pnpm-workspace.yaml", "lerna.json", "rush.json"].some((name) => fs.existsSync(joinPath(at, name))) ||
      readJsonIfValid(joinPath(at, "package.json"))?.workspaces !== undefined,
  );
}

/** What has been read of links and manifests. Thrown away when files come or go. */
export class PackageIndex {
  private readonly installed = new Map<string, ReadonlyMap<string, Package | undefined>>();
  private readonly members = new Map<string, readonly Package[]>();
  private readonly importers = new Map<string, ReadonlyMap<string, readonly string[]>>();

  /** The repository's own packages that code in a folder can import, by the name that it imports. */
  visibleFrom(folder: string): Map<string, Package> {
    const nearest = new Map([...foldersUpFrom(folder)].reverse().flatMap((at) => [...this.installedIn(at)]));
    const own = packageAround(folder);
    // A fresh clone has no links yet, and Plug'n'Play never has.
    for (const name of own ? dependenciesOf(own).filter((each) => !nearest.has(each)) : []) {
      const named = this.membersAround(folder).filter(({ manifest }) => manifest.name === name);
      if (named.length === 1) nearest.set(name, named[0]);
    }
    return new Map(
      [...nearest].flatMap(([name, found]) => (found && found.folder !== own?.folder ? [[name, found]] : [])),
    );
  }

  /** Every package of the workspace that a folder lies in. */
  membersAround(folder: string): readonly Package[] {
    const root = workspaceRootOf(folder);
    if (root === undefined) return [];
    let members = this.members.get(root);
    if (!members) {
      members = scanFolder(root).packages.flatMap((at) => packageAt(at) ?? []);
      this.members.set(root, members);
    }
    return members;
  }

  /** The scripts and components of the workspace or package around a folder, each with what it imports from afar. */
  importersAround(folder: string): ReadonlyMap<string, readonly string[]> {
    const root = workspaceRootOf(folder) ?? folder;
    let importers = this.importers.get(root);
    if (!importers) {
      const { otherCode } = scanFolder(root, (at) => generatedFolder.test(path.basename(at)));
      const distantIn = (file: string): string[] =>
        scanFile(file).specifiers.flatMap((name) =>
          name.startsWith("../") ? [joinPath(path.dirname(file), name)] : name.startsWith(".") ? [] : [name],
        );
      this.importers.set(root, (importers = new Map(otherCode.map((file) => [file, distantIn(file)]))));
    }
    return importers;
  }

  /** Each name in the folder's node_modules, with its package if that is one of the repository's own. */
  private installedIn(folder: string): ReadonlyMap<string, Package | undefined> {
    let found = this.installed.get(folder);
    if (!found) {
      const modules = joinPath(folder, "node_modules");
      const entries = entriesOf(modules).flatMap((entry): [string, fs.Dirent][] =>
        entry.name.startsWith("@")
          ? entriesOf(joinPath(modules, entry.name)).map((inner) => [`${entry.name}/${inner.name}`, inner])
          : [[entry.name, entry]],
      );
      const linked = (name: string): Package | undefined => {
        const target = realPath(joinPath(modules, name));
        return target !== undefined && isSameRepository(folder, target) ? packageAt(target) : undefined;
      };
      found = new Map(entries.map(([name, entry]) => [name, entry.isSymbolicLink() ? linked(name) : undefined]));
      this.installed.set(folder, found);
    }
    return found;
  }
}

function packageAt(folder: string): Package | undefined {
  const manifest = readJsonIfValid(joinPath(folder, "package.json"));
  return manifest && { folder, manifest };
}

/** Not so for pnpm's store, or for another checkout that `npm link` leads to. */
function isSameRepository(folder: string, target: string): boolean {
  const marks = ["package.json", "pnpm-workspace.yaml", "tsconfig.json", ".git"];
  if (isDependency(`${relativePath(folder, target)}/`)) return false;
  return [...foldersUpFrom(folder)].some(
    (at) => isWithin(at, target) && marks.some((name) => fs.existsSync(joinPath(at, name))),
  );
}
