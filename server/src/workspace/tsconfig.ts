import fs from "node:fs";
import path from "node:path";
import type { API, Diagnostic } from "typescript/sync";
import { InputError } from "../base/errors.ts";
import { type JsonObject, isJsonObject } from "../base/json.ts";
import { joinPath, normalizePath } from "../base/paths.ts";
import { readText } from "./encoding.ts";
import { parseJsonc } from "./jsonc.ts";
import { lacksInterop, removedOptions, translateOptions, untranslatable } from "./legacy-options.ts";
import { type Release, releaseFor } from "./release.ts";
import { type AwaitedConfig, awaitedConfig } from "./setup.ts";

export interface Tsconfig {
  readonly file: string;
  readonly rootFiles: ReadonlySet<string>;
  readonly references: readonly string[];
  /** The file's own contents. */
  readonly json: JsonObject;
  /** The options to give the compiler on top of those, where the config was written for an older one. */
  readonly overrides: JsonObject;
  readonly lacksInterop: boolean;
  /** The `paths` in force, translated and absolute. */
  readonly paths: Readonly<Record<string, readonly string[]>>;
  /** The folders that it builds into. */
  readonly outputs: readonly string[];
  readonly rootDir: string | undefined;
  readonly release: Release | undefined;
  /** It extends a config that is yet to be installed or generated, so some of its options are guesses. */
  readonly isIncomplete: boolean;
  /** Faults that the analysis can go on with. */
  readonly warnings: readonly string[];
}

const Code = {
  unreadable: 5083,
  badValue: 6046,
  missingBase: 6053,
  commandLineOnly: 6266,
  noFiles: 18002,
  noInputs: 18003,
};
const unknownOptionCodes = new Set([5023, 5025]);

/** Throws `InputError` for a config that cannot be trusted to describe its project. */
export function readTsconfig(api: API, file: string): Tsconfig {
  const text = readText(file);
  if (text === undefined) throw new InputError(`${file}: cannot read this file.`);
  // The compiler passes over syntax errors in the file itself, and would analyse half a config.
  const json = parseJsonc(text, file);
  const parsed = api.parseConfigFile(file);
  const removed = switchesOf(parsed.errors.filter(isRemoved));
  const folder = path.dirname(file);
  const awaited = awaitedAmong(parsed.errors, folder);
  const errors = parsed.errors.filter((error) => !isRemoved(error) && !isHarmless(error) && !awaited.has(error));
  const fatal = errors.find(({ code }) => !unknownOptionCodes.has(code) && code !== Code.noInputs);
  if (fatal) throw new InputError(messageFor(fatal, file));

  const isIncomplete = awaited.size > 0;
  const guessed = isIncomplete ? guessedOptions([...awaited.values()], folder, { ...parsed.options }) : {};
  const options: JsonObject = { ...parsed.options, ...guessed };
  const release = releaseFor(folder);
  const rootFiles = new Set<string>(parsed.fileNames);
  // A shared or generated base hardly ever leaves an old compiler's defaults in force.
  const origin = { release: isIncomplete ? undefined : release, removed, folder, rootFiles };
  const overrides = { ...guessed, ...translateOptions(options, origin) };
  const references = (parsed.projectReferences ?? []).map((reference) => configAt(normalizePath(reference.path)));
  const missing = references.filter((reference) => !fs.existsSync(reference));
  const { outDir, declarationDir, rootDir } = parsed.options;
  return {
    file,
    rootFiles,
    references: references.filter((reference) => !missing.includes(reference)),
    json,
    overrides,
    lacksInterop: lacksInterop(options, origin),
    paths: absolutePaths(overrides.paths ?? options.paths, options.pathsBasePath ?? folder),
    outputs: [declarationDir, outDir].filter((each) => each !== undefined),
    rootDir,
    release,
    isIncomplete,
    warnings: [
      ...[...awaited].map(
        ([error, { remedy }]) =>
          `It extends ${subjectOf(error)}, which is missing, so Tacit guessed its options. ${remedy}`,
      ),
      ...errors.map((error) => error.text),
      ...[...untranslatable].filter((option) => removed.get(option)).map(lossOf),
      ...missing.map((reference) =>
        `The referenced project ${reference} does not exist. ${awaitedConfig(reference, folder)?.remedy ?? ""}`.trim(),
      ),
    ],
  };
}

/** The errors that say only that the checkout is not set up. */
function awaitedAmong(errors: readonly Diagnostic[], folder: string): Map<Diagnostic, AwaitedConfig> {
  const missing = errors.filter(({ code }) => code === Code.missingBase || code === Code.unreadable);
  return new Map(
    missing.flatMap((error) => {
      const config = awaitedConfig(subjectOf(error), folder);
      return config ? [[error, config]] : [];
    }),
  );
}

/** For the options that are not given, the values with which the most code resolves. */
function guessedOptions(awaited: readonly AwaitedConfig[], folder: string, given: JsonObject): JsonObject {
  const aliases = awaited.flatMap(({ paths }) => Object.entries(paths));
  const paths = aliases.flatMap(([alias, place]) =>
    ["", "/*"].map((rest) => [alias + rest, [joinPath(folder, place) + rest]]),
  );
  const guesses = { types: ["*"], jsx: "preserve", ...(paths.length > 0 && { paths: Object.fromEntries(paths) }) };
  return Object.fromEntries(Object.entries(guesses).filter(([name]) => given[name] === undefined));
}

/** The file that a diagnostic is about. */
function subjectOf({ text }: Diagnostic): string {
  return /'(.*)'/.exec(text)?.[1] ?? "";
}

function absolutePaths(paths: unknown, base: unknown): Tsconfig["paths"] {
  const entries = Object.entries(isJsonObject(paths) ? paths : {}).map(([pattern, places]) => {
    const written = Array.isArray(places) ? places.filter((place) => typeof place === "string") : [];
    return [pattern, written.map((place) => joinPath(String(base), place))];
  });
  return Object.fromEntries(entries);
}

function messageFor({ code, text, fileName, startPosition: at }: Diagnostic, file: string): string {
  const place = `${fileName ?? file}${at ? `:${at.line + 1}:${at.character + 1}` : ""}`;
  const isPackage = code === Code.missingBase && /^File '(?![./]|\w:)/.test(text);
  return `${place}: ${text}${isPackage ? " It comes from a package: install the project's dependencies." : ""}`;
}

/** The text that the diagnostic marks, and the rest of its line. */
function markedBy({ sourceLines, startPosition: at }: Diagnostic): string {
  return sourceLines?.find(({ line }) => line === at?.line)?.text.slice(at?.character) ?? "";
}

/** An error about a value marks only the value, so the option is named nowhere but in its text. */
function optionOf({ text }: Diagnostic): string {
  return /'(?:--)?(.*?)'/.exec(text)?.[1] ?? "";
}

function isRemoved(error: Diagnostic): boolean {
  if (unknownOptionCodes.has(error.code)) return removedOptions.has(optionOf(error));
  return (
    error.code === Code.badValue &&
    /^(?:target"es3"|module"none"|lib"es2022\.sharedmemory")/i.test(optionOf(error) + markedBy(error))
  );
}

/** A solution lists no files, and older compilers took options such as `watch` from a config too. */
function isHarmless({ code }: Diagnostic): boolean {
  return code === Code.noFiles || code === Code.commandLineOnly;
}

/** An option is off if any file of the chain says `false`, as one does to take back what its base says. */
function switchesOf(removed: readonly Diagnostic[]): Map<string, boolean> {
  const off = removed.filter((error) => /^"\w+"\s*:\s*(?:false|null)/.test(markedBy(error))).map(optionOf);
  return new Map(removed.map(optionOf).map((option) => [option, !off.includes(option)]));
}

function lossOf(option: string): string {
  return `TypeScript 7 has nothing like "${option}", so generic types may fit differently than in your build.`;
}

/** A project is named by its config file or by its folder. */
export function configAt(place: string): string {
  return place.endsWith(".json") ? place : joinPath(place, "tsconfig.json");
}

/** The config under which files that belong to no project are analysed. */
export function looseConfigText(files: Iterable<string>, paths: Tsconfig["paths"]): string {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    experimentalDecorators: true,
    moduleDetection: "force",
    target: "esnext",
    module: "preserve",
    jsx: "preserve",
    types: ["*"],
    paths,
  };
  return JSON.stringify({ compilerOptions, files: [...files] });
}
