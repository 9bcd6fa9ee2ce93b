/** The source files that a package's manifest publishes. */
import path from "node:path";
import { type JsonObject, isJsonObject } from "../../base/json.ts";
import { foldersUpFrom, isWithin, joinPath, relativePath } from "../../base/paths.ts";
import { readJsonIfValid } from "../../workspace/jsonc.ts";
import { type Model, factAbout } from "../model.ts";

export interface Package {
  readonly folder: string;
  /** `undefined` when it declares none, so that nothing is known of its users. A private package has an empty list. */
  readonly entryPoints: readonly string[] | undefined;
}

const packageAt = factAbout((model, folder: string): Package | undefined => {
  const manifest = readJsonIfValid(path.join(folder, "package.json"));
  // A manifest that only sets `type` marks a folder, not a package.
  const isPackage = manifest && Object.keys(manifest).some((key) => key !== "type" && key !== "sideEffects");
  if (!isPackage) {
    const [, parent] = foldersUpFrom(folder);
    return parent === undefined ? undefined : packageAt(model, parent);
  }
  if (manifest.private === true) return { folder, entryPoints: [] };
  const targets = targetsOf(manifest);
  if (targets.length === 0) return { folder, entryPoints: undefined };
  return { folder, entryPoints: [...new Set(targets.flatMap((target) => sourcesOf(model, folder, target)))] };
});

export function packageOf(model: Model, file: string): Package | undefined {
  return packageAt(model, path.dirname(file));
}

function targetsOf(manifest: JsonObject): string[] {
  const leaves = (value: unknown): string[] => {
    if (typeof value === "string") return [value];
    return Array.isArray(value) || isJsonObject(value) ? Object.values(value).flatMap(leaves) : [];
  };
  const published = isJsonObject(manifest.publishConfig) ? manifest.publishConfig : {};
  const fields = ["exports", "main", "module", "types", "typings"];
  return fields
    .flatMap((field) => [...leaves(manifest[field]), ...leaves(published[field])])
    .filter((target) => !/\.(?:json|css|md)$/.test(target));
}

const extension = /(?:\.d)?\.[cm]?[jt]sx?$/;

/** Maps a published path back to sources. Output folders differ from tool to tool, so leading folders are dropped until one matches. */
function sourcesOf({ project }: Model, folder: string, target: string): string[] {
  const { rootDir, outDir, declarationDir } = project.options;
  const published = joinPath(folder, target.endsWith("/") ? `${target}*` : target).replace(extension, "");
  const output = [outDir, declarationDir].find((each) => each !== undefined && isWithin(each, published));
  const segments = relativePath(output ?? folder, published).split("/");
  const own = [...project.fileNames].filter((file) => isWithin(folder, file));
  const roots = [...new Set([rootDir ?? folder, folder, joinPath(folder, "src"), commonFolder(own) ?? folder])];
  for (const [dropped] of segments.entries()) {
    const rest = segments.slice(dropped).join("/");
    // Bundlers mark their formats in the name: index.esm.js, index.min.js.
    for (const stem of new Set([rest, rest.replace(/\.[^/]*$/, "")])) {
      const patterns = roots.map((root) => patternOf(joinPath(root, stem)));
      const found = own.filter((file) => patterns.some((pattern) => pattern.test(file.replace(extension, ""))));
      if (found.length > 0) return found;
    }
  }
  // A bundle named after the package is built from its index.
  return own.filter((file) => roots.some((root) => file.replace(extension, "") === joinPath(root, "index")));
}

function patternOf(stem: string): RegExp {
  const escaped = stem.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replaceAll("*", ".+");
  return new RegExp(`^${escaped}(?:/index)?$`);
}

function commonFolder(files: readonly string[]): string | undefined {
  const [first] = files;
  if (first === undefined) return undefined;
  return [...foldersUpFrom(path.dirname(first))].find((folder) => files.every((file) => isWithin(folder, file)));
}
