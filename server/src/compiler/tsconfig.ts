import fs from "node:fs";
import path from "node:path";
import type { API, Diagnostic } from "typescript/sync";
import { readText } from "./encoding.ts";
import { InputError } from "./errors.ts";
import { isJsonObject, parseJsonc } from "./jsonc.ts";
import { removedOptions, translateOptions, typescriptMajorFor } from "./legacy-options.ts";
import { isTypeScriptFile, joinPath, normalizePath } from "./paths.ts";

export interface Tsconfig {
  readonly file: string;
  readonly rootFiles: ReadonlySet<string>;
  readonly references: readonly string[];
  /** The text that the compiler is given in place of the file's, where its options need translating. */
  readonly translated: string | undefined;
  /** Faults that the analysis can go on with. */
  readonly warnings: readonly string[];
}

const unknownOptionCodes = new Set([5023, 5025]);
const noInputCodes = new Set([18002, 18003]);
const badValueCode = 6046;

/** Throws `InputError` for a config that cannot be trusted to describe its project. */
export function readTsconfig(api: API, file: string): Tsconfig {
  const text = readText(file);
  if (text === undefined) throw new InputError(`${file}: cannot read this file.`);
  // The compiler passes over syntax errors in the file itself, and would analyse half a config.
  const json = parseJsonc(text, file);
  const parsed = api.parseConfigFile(file);
  const errors = parsed.errors.filter((error) => !isRemoved(error));
  const fatal = errors.find(({ code }) => !unknownOptionCodes.has(code) && !noInputCodes.has(code));
  if (fatal) throw new InputError(`${fatal.fileName ?? file}: ${fatal.text}`);

  const usesRemoved = errors.length < parsed.errors.length;
  const overrides = translateOptions({ ...parsed.options }, typescriptMajorFor(path.dirname(file)), usesRemoved);
  const compilerOptions = { ...(isJsonObject(json.compilerOptions) && json.compilerOptions), ...overrides };
  const references = (parsed.projectReferences ?? []).map((reference) => configAt(normalizePath(reference.path)));
  const missing = references.filter((reference) => !fs.existsSync(reference));
  return {
    file,
    rootFiles: new Set(parsed.fileNames),
    references: references.filter((reference) => !missing.includes(reference)),
    translated: Object.keys(overrides).length > 0 ? JSON.stringify({ ...json, compilerOptions }) : undefined,
    warnings: [
      ...errors.filter(({ code }) => code !== 18002).map((error) => error.text),
      ...missing.map((reference) => `The referenced project ${reference} does not exist.`),
    ],
  };
}

function isRemoved({ code, text, sourceLines }: Diagnostic): boolean {
  if (unknownOptionCodes.has(code)) return removedOptions.has(/'(.*?)'/.exec(text)?.[1] ?? "");
  const lines = (sourceLines ?? []).map((line) => line.text).join("\n");
  return code === badValueCode && /"target"\s*:\s*"es3"|"module"\s*:\s*"none"/i.test(lines);
}

/** A project is named by its config file or by its folder. */
export function configAt(place: string): string {
  return place.endsWith(".json") ? place : joinPath(place, "tsconfig.json");
}

export interface FolderContents {
  readonly configs: string[];
  readonly sources: string[];
}

/** Every tsconfig.json and TypeScript file below a folder, outside dependencies and hidden folders. */
export function scanFolder(folder: string, skip: (path: string) => boolean = () => false): FolderContents {
  const found: FolderContents = { configs: [], sources: [] };
  const folders = [folder];
  for (const at of folders) {
    for (const entry of entriesOf(at)) {
      const child = path.posix.join(at, entry.name);
      if (entry.isDirectory()) {
        if (entry.name !== "node_modules" && !entry.name.startsWith(".") && !skip(child)) folders.push(child);
      } else if (entry.name === "tsconfig.json") {
        if (!skip(child)) found.configs.push(child);
      } else if (isTypeScriptFile(child)) found.sources.push(child);
    }
  }
  return found;
}

/** A folder's tsconfig.json, then those like tsconfig.test.json beside it. */
export function configsIn(folder: string): string[] {
  const names = entriesOf(folder).map((entry) => entry.name);
  if (!names.includes("tsconfig.json")) return [];
  const others = names.filter((name) => /^tsconfig\..+\.json$/.test(name) && !/\.base\./.test(name)).sort();
  return ["tsconfig.json", ...others].map((name) => joinPath(folder, name));
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The config under which files that belong to no project are analysed. */
export function looseConfigText(files: Iterable<string>): string {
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
  };
  return JSON.stringify({ compilerOptions, files: [...files] });
}
