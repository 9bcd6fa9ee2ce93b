/** Finds configs, packages and sources on disk. A folder that cannot be read holds nothing. */
import fs from "node:fs";
import path from "node:path";
import { isTypeScriptFile, joinPath, normalizePath } from "../base/paths.ts";
import { readJsonIfValid } from "./jsonc.ts";

export interface FolderContents {
  /** The first config of each folder that has any. */
  readonly configs: string[];
  /** The folders that have a package.json. */
  readonly packages: string[];
  readonly sources: string[];
  /** Scripts, components and templates, which can use TypeScript that Tacit reads. */
  readonly otherCode: string[];
  /** The temporary files of a `tacit fix` that was killed. */
  readonly leftovers: string[];
}

export const temporarySuffix = /\.tacit-(?:new|old)-\d+$/;

/** These hold script, which may use exports without an import. */
export const componentFile = /\.(?:vue|svelte|svx|astro|mdx|g[jt]s|marko|riot)$/;
export const templateFile = /\.(?:html?|hbs|handlebars|mustache|ejs|eta|pug|jade|njk|liquid|twig)$/;

/**
 * What is below a folder, outside dependencies. Links to folders are not followed.
 * @param hidden the names of the hidden folders to enter
 */
export function scanFolder(
  folder: string,
  skip: (path: string) => boolean = () => false,
  hidden?: RegExp,
): FolderContents {
  const found: FolderContents = { configs: [], packages: [], sources: [], otherCode: [], leftovers: [] };
  const folders = [folder];
  for (const at of folders) {
    const entries = entriesOf(at);
    const [config] = configsAmong(at, entries);
    if (config !== undefined && !skip(config)) found.configs.push(config);
    for (const entry of entries) {
      const { name } = entry;
      const child = at.endsWith("/") ? at + name : `${at}/${name}`;
      if (entry.isDirectory()) {
        const isPassedOver = name.startsWith(".") ? !hidden?.test(name) : dependencyFolders.has(name);
        if (!isPassedOver && !skip(child)) folders.push(child);
      } else if (name === "package.json") found.packages.push(at);
      else if (temporarySuffix.test(name)) found.leftovers.push(child);
      else if (/\.[cm]?jsx?$/.test(name) || componentFile.test(name) || templateFile.test(name))
        found.otherCode.push(child);
      else if (isTypeScriptFile(name) && (entry.isFile() || isFile(child))) found.sources.push(child);
    }
  }
  return found;
}

/** Those that the compiler's `include` passes over. */
const dependencyFolders = new Set(["node_modules", "bower_components", "jspm_packages"]);

/** A folder's tsconfig.json, then those like tsconfig.test.json. */
export function configsIn(folder: string): string[] {
  return configsAmong(folder, entriesOf(folder));
}

export function isMainConfig(file: string): boolean {
  return file.endsWith("/tsconfig.json");
}

function configsAmong(folder: string, entries: readonly fs.Dirent[]): string[] {
  const names = entries.map(({ name }) => name).filter((name) => name.startsWith("tsconfig"));
  const others = names.filter((name) => /^tsconfig[.-].+\.json$/.test(name) && !/[.-]base\./.test(name)).sort();
  const files = others.map((name) => joinPath(folder, name));
  if (names.includes("tsconfig.json")) return [joinPath(folder, "tsconfig.json"), ...files];
  // With no tsconfig.json beside it, one that lists no files is there to be extended.
  return files.filter((file) => {
    const json = readJsonIfValid(file);
    return (json?.include ?? json?.files ?? json?.references) !== undefined;
  });
}

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function isFile(place: string): boolean {
  try {
    return fs.statSync(place).isFile();
  } catch {
    return false;
  }
}

/** With links followed, and spelt as the disk spells it. `undefined` if nothing is there. */
export function realPath(place: string): string | undefined {
  try {
    return normalizePath(fs.realpathSync.native(place));
  } catch {
    return undefined;
  }
}

/** Tells whether a folder, or one above it, has a config. */
export function configuredFolders(): (folder: string) => boolean {
  const known = new Map<string, boolean>();
  const has = (folder: string): boolean => {
    const parent = path.dirname(folder);
    const result = known.get(folder) ?? (configsIn(folder).length > 0 || (parent !== folder && has(parent)));
    known.set(folder, result);
    return result;
  };
  return has;
}
