/**
 * Leads what a package publishes back to its sources. That tells what is public API. It also resolves imports between
 * the packages of a repository, whose build output is missing or stale, and would show no fix.
 */
import fs from "node:fs";
import path from "node:path";
import { outputFolder } from "../base/conventions.ts";
import { type JsonObject, isJsonObject } from "../base/json.ts";
import { foldersUpFrom, isDeclarationFile, isTypeScriptFile, isWithin, joinPath, relativePath } from "../base/paths.ts";
import { readJsonIfValid } from "./jsonc.ts";
import { type Package, registryManifestsIn } from "./packages.ts";
import type { Tsconfig } from "./tsconfig.ts";
const sourceFolders = ["src", "source", ".", "src/lib"];
const builtExtension = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;

/**
 * @param configs those in the package's folder
 * @returns the sources by subpath, such as "", "/client" or "/icons/*", in the form of the `paths` option
 */
export function sourcesBySubpath({ folder, manifest }: Package, configs: readonly Tsconfig[]): Map<string, string[]> {
  const folders = manifest.exports
    ? []
    : mainTargetsOf(manifest).flatMap((target) => /^(?:\.\/)?([^./][^/]*)\//.exec(target)?.[1] ?? []);
  const subpaths = [...subpathsOf(manifest), ...folders.map((each): Subpath => [`/${each}/*`, [`${each}/*`]])];
  const entries = subpaths.map(([subpath, targets]): [string, string[]] => {
    // A bundle that is named after its package is most often built from the index.
    const guesses =
      subpath === ""
        ? [...(targets.some(isInOutput) ? ["dist/index.js"] : []), ...(manifest.exports ? [] : ["index.js"])]
        : [];
    return [subpath, [...targets, ...guesses].flatMap((target) => sourcesOf(target, folder, configs))[0] ?? []];
  });
  return new Map(entries.filter(([, sources]) => sources.length > 0));
}

/**
 * The sources whose exports a package's users can reach, some of them as patterns. If one entry point leads to no
 * source, that is all of them. `undefined` means that the package declares no entry point.
 */
export function publishedSources({ folder, manifest }: Package, configs: readonly Tsconfig[]): string[] | undefined {
  const sourcesOfAll = (targets: readonly string[]): string[] =>
    targets.flatMap((target) => sourcesOf(target, folder, configs).flat());
  const manifests =
    manifest.private === true
      ? []
      : [manifest, ...(isJsonObject(manifest.publishConfig) ? [manifest.publishConfig] : [])];
  // A script that is written by hand counts through what it imports.
  const isBuilt = (script: string): boolean =>
    isInOutput(script) || isTypeScriptFile(script) || !isThere(joinPath(folder, script));
  const entries = [
    ...manifests.flatMap((each) => [
      ...subpathsOf(each).map(([, targets]) => targets),
      mainTargetsOf(each),
      ...[...leavesOf([each.browser, each.typesVersions]), ...leavesOf(each.bin).filter(isBuilt)].map((target) => [
        target,
      ]),
    ]),
    ...[...registryEntriesIn(folder), ...angularEntriesIn(folder, configs)].map((target) => [target]),
  ];
  const sources = entries
    .map((targets) => targets.filter(isCode))
    .filter((targets) => targets.length > 0)
    .map(sourcesOfAll);
  if (sources.some((found) => found.length === 0)) return [joinPath(folder, "*")];
  const hasMain = manifest.private === true || manifest.exports !== undefined || manifest.main !== undefined;
  const all = [...sources.flat(), ...(hasMain ? [] : (sourcesOf("index.js", folder, configs, ["."])[0] ?? []))];
  return all.length > 0 || manifest.private === true ? [...new Set(all)] : undefined;
}

function isCode(target: string): boolean {
  return !/\.(?:json|md|html|s?css|less|svg|png|wasm|node|sh)$/.test(target);
}

/** ng-packagr builds one entry point from each folder with an ng-package.json. */
function angularEntriesIn(folder: string, configs: readonly Tsconfig[]): string[] {
  if (!isThere(joinPath(folder, "ng-package.json"))) return [];
  const folders = configs
    .flatMap(({ rootFiles }) => [...rootFiles])
    .flatMap((file) => [...foldersUpFrom(path.dirname(file))]);
  return [...new Set([folder, ...folders])]
    .filter((at) => isWithin(folder, at))
    .flatMap((at) => {
      const config = readJsonIfValid(joinPath(at, "ng-package.json"));
      const [entry = "src/public_api.ts"] = isJsonObject(config?.lib) ? leavesOf(config.lib.entryFile) : [];
      return config ? [relativePath(folder, joinPath(at, entry))] : [];
    });
}

function registryEntriesIn(folder: string): string[] {
  return leavesOf(registryManifestsIn(folder).map(({ exports }) => exports));
}

type Subpath = [subpath: string, targets: string[]];

function mainTargetsOf({ types, typings, source, main, module }: JsonObject): string[] {
  return leavesOf([types, typings, source, main, module]);
}

function subpathsOf(manifest: JsonObject): Subpath[] {
  const { exports } = manifest;
  if (!exports) return [["", mainTargetsOf(manifest)]];
  const bySubpath = isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return Object.entries(bySubpath ? exports : { ".": exports }).map(([key, value]) => [key.slice(1), leavesOf(value)]);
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

/** Each guess at the sources that a published path is built from, the surest first. */
function sourcesOf(target: string, folder: string, configs: readonly Tsconfig[], roots = sourceFolders): string[][] {
  const place = joinPath(folder, target.endsWith("/") ? `${target}*` : target);
  if (isTypeScriptFile(place) && !isDeclarationFile(place)) return isThere(place) ? [[place]] : [];
  const built = builtExtension.exec(place);
  const format = built?.[1] || built?.[2];
  const extensions = [...(format ? [`.${format}ts`] : []), ".ts", ".tsx"];
  const output = place.slice(0, built?.index);
  // Bundlers mark their formats in the name, as in index.esm.js. A path with no extension may be a folder.
  const outputs = new Set([output, built ? output.replace(/\.[^/]*$/, "") : `${output}/index`]);
  const guesses = [...outputs]
    .flatMap((each) => [...stemsOf(each, folder, configs, roots)])
    .map((stem) =>
      // A pattern with no extension of its own leaves it to the importer.
      (!built && stem.endsWith("*")
        ? [stem]
        : [...extensions.map((extension) => stem + extension), `${stem}/index.ts`]
      ).filter(isThere),
    );
  // A declaration file that was not built from a source is itself the truth.
  const isWritten = isDeclarationFile(place) && !isInOutput(target) && fs.existsSync(place);
  return [...guesses.filter((found) => found.length > 0), ...(isWritten ? [[place]] : [])];
}

/** Where the source of an output may be, without its extension, the surest first. */
function* stemsOf(
  output: string,
  folder: string,
  configs: readonly Tsconfig[],
  roots: readonly string[],
): Generator<string> {
  for (const { outputs, rootDir, rootFiles, file } of configs) {
    for (const at of outputs.filter((each) => isWithin(each, output))) {
      const rootDirs = rootDir === undefined ? [commonFolder(rootFiles), path.dirname(file)] : [rootDir];
      for (const root of rootDirs) if (root !== undefined) yield joinPath(root, relativePath(at, output));
    }
  }
  // A bundler's output: folders such as dist/esm are dropped until a source matches.
  const segments = relativePath(folder, output).split("/");
  for (let dropped = 1; dropped < segments.length && outputFolder.test(segments[0] ?? ""); dropped++) {
    for (const root of roots) yield joinPath(folder, [root, ...segments.slice(dropped)].join("/"));
    if (!outputFolder.test(segments[dropped] ?? "") && segments[dropped] !== "types" && segments[dropped] !== "src")
      break;
  }
  yield output;
  // Some packages are published from their output folder, so their paths leave it out.
  if (!fs.existsSync(`${output}.d.ts`)) for (const root of roots) yield joinPath(folder, [root, ...segments].join("/"));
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

/** The sources behind an import of build output: none if the path is not output, and `undefined` if they are not known. */
export function sourcesOfOutput(place: string, folder: string, configs: readonly Tsconfig[]): string[] | undefined {
  const target = relativePath(folder, place);
  const isOutput =
    isInOutput(`${target}/`) ||
    configs.some(({ outputs }) => outputs.some((at) => at !== folder && isWithin(at, place)));
  if (!isOutput || !isCode(target)) return [];
  const sources = sourcesOf(target, folder, configs).flat();
  // A folder such as lib/ can hold code that is written by hand.
  return sources.length > 0 ||
    (/^lib\b/.test(target) && configs.every(({ outputs }) => !outputs.some((at) => isWithin(at, place))))
    ? sources
    : undefined;
}
