/**
 * Leads what a package publishes back to its sources. That tells what is public API. It also resolves imports between
 * the packages of a repository, whose build output is missing or stale, and would show no fix.
 */
import fs from "node:fs";
import path from "node:path";
import { buildScriptName, bundlerConfigName, outputFolder } from "../base/conventions.ts";
import { type JsonObject, isJsonObject } from "../base/json.ts";
import { foldersUpFrom, isDeclarationFile, isTypeScriptFile, isWithin, joinPath, relativePath } from "../base/paths.ts";
import { headOf, scanFile } from "./file-scan.ts";
import { entriesOf } from "./folders.ts";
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
  const published = isJsonObject(manifest.publishConfig) ? [manifest.publishConfig] : [];
  // With a `publishConfig`, `private` only stops this folder from being published in place of the built one.
  const isPrivate = manifest.private === true && published.length === 0;
  const manifests = isPrivate ? [] : [manifest, ...published];
  // A script that is written by hand counts through what it imports.
  const isBuilt = (script: string): boolean =>
    isInOutput(script) || isTypeScriptFile(script) || !isThere(joinPath(folder, script));
  const entries = [
    ...manifests.flatMap((each) => [
      ...subpathsOf(each).map(([, targets]) => targets),
      mainTargetsOf(each),
      ...[
        ...leavesOf([each.browser, each["react-native"], each.svelte, each.typesVersions]),
        ...leavesOf(each.bin).filter(isBuilt),
      ].map((target) => [target]),
    ]),
    ...(isPrivate ? [] : proxyEntriesBelow(folder, folder)),
    ...[...registryEntriesIn(folder), ...angularEntriesIn(folder, configs)].map((target) => [target]),
  ].map((targets) => targets.filter(isCode));
  const traced = (target: string): string[] => tracedSourcesOf(target, folder, configs, new Set());
  if (entries.flatMap(decidingTargets).some((target) => traced(target).length === 0)) return [joinPath(folder, "*")];
  const hasMain = isPrivate || manifest.exports !== undefined || manifest.main !== undefined;
  const all = [
    ...entries.flat().flatMap(traced),
    ...(hasMain ? [] : (sourcesOf("index.js", folder, configs, ["."])[0] ?? [])),
    ...(isPrivate ? [] : sourcesNamedIn(headOf(joinPath(folder, "project.json")), [...foldersUpFrom(folder)])),
  ];
  if (all.length === 0) return isPrivate ? [] : undefined;
  return [...new Set([...all, ...(isPrivate ? [] : bundlerEntriesOf({ folder, manifest }))])];
}

/** Of the forms of one entry point, those that give users its types. Each may be built from a source of its own. */
function decidingTargets(targets: readonly string[]): readonly string[] {
  const typed = targets.filter(isTypeScriptFile);
  const sources = typed.filter((target) => !isDeclarationFile(target));
  return [sources, typed].find(({ length }) => length > 0) ?? targets;
}

/** The sources of a published path, and of what a hand-written declaration file passes on. None if one is unknown. */
function tracedSourcesOf(target: string, folder: string, configs: readonly Tsconfig[], seen: Set<string>): string[] {
  const sources = sourcesOf(target, folder, configs).flat();
  const stubs = sources.filter((file) => isDeclarationFile(file) && !seen.has(file));
  for (const stub of stubs) seen.add(stub);
  const passedOn = stubs.flatMap((stub) =>
    scanFile(stub)
      .specifiers.filter((specifier) => specifier.startsWith(".") && isCode(specifier))
      .map((specifier) => {
        const place = joinPath(path.dirname(stub), specifier);
        const stem = place.replace(builtExtension, "");
        const written = [`${stem}.d.ts`, `${stem}/index.d.ts`].find(isThere);
        return tracedSourcesOf(relativePath(folder, written ?? place), folder, configs, seen);
      }),
  );
  return passedOn.some(({ length }) => length === 0) ? [] : [...sources, ...passedOn.flat()];
}

/** Before `exports`, a subpath was a folder with only a package.json, which points into the package's output. */
function proxyEntriesBelow(at: string, folder: string): string[][] {
  const children = entriesOf(at).flatMap((entry) => (entry.isDirectory() ? [joinPath(at, entry.name)] : []));
  return children.flatMap((child) => {
    const targets = mainTargetsOf(readJsonIfValid(joinPath(child, "package.json")) ?? {});
    const outside = targets.filter((target) => target.startsWith("../"));
    return outside.length === 0
      ? []
      : [outside.map((target) => relativePath(folder, joinPath(child, target))), ...proxyEntriesBelow(child, folder)];
  });
}

/** The sources that the build's configuration names. They may be published under the name of another source. */
function bundlerEntriesOf({ folder, manifest }: Package): string[] {
  const scripts = Object.entries(isJsonObject(manifest.scripts) ? manifest.scripts : {});
  const texts = [
    ...leavesOf([manifest.tsup, manifest.tsdown, manifest.unbuild, manifest.preconstruct]),
    ...leavesOf(scripts.filter(([name]) => buildScriptName.test(name)).map(([, command]) => command)),
    ...entriesOf(folder).flatMap(({ name }) => (bundlerConfigName.test(name) ? [headOf(joinPath(folder, name))] : [])),
  ];
  return sourcesNamedIn(texts.join("\n"), [folder]);
}

function sourcesNamedIn(text: string, bases: readonly string[]): string[] {
  const paths = text.split(/[^\w@./-]+/).filter((word) => isTypeScriptFile(word) || /^(?:\.\/)?src\/\w/.test(word));
  return [...new Set(paths)]
    .flatMap((word) => (isTypeScriptFile(word) ? [word] : [`${word}.ts`, `${word}.tsx`]))
    .flatMap((name) => bases.map((base) => joinPath(base, name)))
    .filter(isThere);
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
