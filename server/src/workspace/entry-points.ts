/**
 * A package of the repository is imported through its build output, which is missing or stale, and in which no fix
 * would show. This leads each name that it publishes back to the source.
 */
import fs from "node:fs";
import path from "node:path";
import { outputFolder } from "../base/conventions.ts";
import { isJsonObject } from "../base/json.ts";
import { foldersUpFrom, isDeclarationFile, isTypeScriptFile, isWithin, joinPath, relativePath } from "../base/paths.ts";
import type { Package } from "./packages.ts";
import type { Tsconfig } from "./tsconfig.ts";
const builtExtension = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;

/**
 * @param configs those in the package's folder
 * @returns the sources by subpath, such as "", "/client" or "/icons/*", in the form of the `paths` option
 */
export function sourcesOfPackage(found: Package, configs: readonly Tsconfig[]): Map<string, string[]> {
  const entries = targetsOf(found).map(([subpath, targets]): [string, string[]] => {
    const places = targets.map((target) => joinPath(found.folder, target));
    const sources = places.map((place) => sourcesOf(place, found.folder, configs));
    // A declaration file that was not built from a source is itself the truth.
    const isWritten = (place: string): boolean =>
      isDeclarationFile(place) && !isInOutput(relativePath(found.folder, place)) && fs.existsSync(place);
    const first = places.findIndex((place, index) => sources[index]?.length || isWritten(place));
    return [subpath, sources[first] ?? []];
  });
  return new Map(entries.filter(([, sources]) => sources.length > 0));
}

function targetsOf({ manifest }: Package): [subpath: string, targets: string[]][] {
  const { exports, types, typings, source, main, module } = manifest;
  const fields = leavesOf([types, typings, source, main, module]);
  // A bundle that is named after its package is built from the index.
  const orIndex = (targets: string[]): string[] => [...targets, ...(targets.some(isInOutput) ? ["dist/index.js"] : [])];
  if (exports === undefined || exports === null) {
    const folders = new Set(fields.flatMap((target) => /^(?:\.\/)?([^./][^/]*)\//.exec(target)?.[1] ?? []));
    return [
      ["", [...orIndex(fields), "index.js"]],
      ...[...folders].map((folder): [string, string[]] => [`/${folder}/*`, [`${folder}/*`]]),
    ];
  }
  const bySubpath = isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return Object.entries(bySubpath ? exports : { ".": exports }).map(([key, value]) => [
    key.slice(1),
    key === "." ? orIndex(leavesOf(value)) : leavesOf(value),
  ]);
}

function isInOutput(target: string): boolean {
  return outputFolder.test(/^(?:\.\/)?([^/]*)\//.exec(target)?.[1] ?? "");
}

/** Declarations first, as the compiler looks. */
function leavesOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  const all = Array.isArray(value) || isJsonObject(value) ? Object.values(value).flatMap(leavesOf) : [];
  return [...all.filter(isTypeScriptFile), ...all.filter((target) => !isTypeScriptFile(target))];
}

function sourcesOf(target: string, folder: string, configs: readonly Tsconfig[]): string[] {
  if (isTypeScriptFile(target) && !isDeclarationFile(target)) return isThere(target) ? [target] : [];
  const built = builtExtension.exec(target);
  const format = built?.[1] || built?.[2];
  const extensions = [...(format ? [`.${format}ts`] : []), ".ts", ".tsx"];
  for (const stem of stemsOf(target.slice(0, built?.index), folder, configs)) {
    // A pattern with no extension of its own leaves it to the importer.
    const names = !built && stem.endsWith("*") ? [stem] : extensions.map((extension) => stem + extension);
    const found = [...names, ...(built ? [] : [`${stem}/index.ts`])].filter(isThere);
    if (found.length > 0) return found;
  }
  return [];
}

/** Where the source of an output may be, without its extension, the surest first. */
function* stemsOf(output: string, folder: string, configs: readonly Tsconfig[]): Generator<string> {
  for (const { outputs, rootDir, rootFiles, file } of configs) {
    for (const at of outputs.filter((each) => isWithin(each, output))) {
      const roots = rootDir === undefined ? [commonFolder(rootFiles), path.dirname(file)] : [rootDir];
      for (const root of roots) if (root !== undefined) yield joinPath(root, relativePath(at, output));
    }
  }
  // A bundler's output: folders such as dist/esm are dropped until a source matches.
  const segments = relativePath(folder, output).split("/");
  for (let dropped = 1; dropped < segments.length && outputFolder.test(segments[0] ?? ""); dropped++) {
    for (const root of ["src", "source", "."]) yield joinPath(folder, [root, ...segments.slice(dropped)].join("/"));
    if (!outputFolder.test(segments[dropped] ?? "") && segments[dropped] !== "types" && segments[dropped] !== "src")
      break;
  }
  yield output;
}

/** For a pattern, whether its folder is there. */
function isThere(place: string): boolean {
  return fs.existsSync(place.includes("*") ? place.replace(/[^/]*\*.*/, "") : place);
}

function commonFolder(files: ReadonlySet<string>): string | undefined {
  const sources = [...files].filter((file) => !isDeclarationFile(file));
  const [first] = sources;
  return first && [...foldersUpFrom(path.dirname(first))].find((at) => sources.every((file) => isWithin(at, file)));
}
