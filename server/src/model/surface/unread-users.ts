/** Code that uses a project's files, but that Tacit does not read. What it imports is treated as public API. */
import fs from "node:fs";
import path from "node:path";
import { importScanBytes } from "../../base/limits.ts";
import { isWithin } from "../../base/paths.ts";
import type { Project } from "../../compiler/project.ts";
import type { Workspace } from "../../compiler/workspace.ts";
import { decode } from "../../workspace/encoding.ts";
import { scanFolder } from "../../workspace/folders.ts";
import { type Package, dependenciesOf, packageAround, workspaceRootOf } from "../../workspace/packages.ts";

/** The project's files that such code imports. */
export function importedFromOutside(workspace: Workspace, { configFile, fileNames, program }: Project): string[] {
  const own = packageAround(path.dirname(configFile));
  const hasComponents = own && dependenciesOf(own).some((name) => /vue|nuxt|svelte|astro/.test(name));
  const unread = [
    ...workspace.withheld.files,
    ...(hasComponents ? scanFolder(own.folder).components : []),
    ...program.getRootFileNames().filter((file) => /\.[cm]?jsx?$/.test(file)),
  ];
  return [
    ...new Set([...importedBy(unread, fileNames), ...(own ? usedByOtherPackages(workspace, own, fileNames) : [])]),
  ];
}

/** The files that these may import. Only the last part of each specifier is compared, so aliases count too. */
function importedBy(importers: readonly string[], files: Iterable<string>): string[] {
  if (importers.length === 0) return [];
  const specifiers = importers.flatMap((importer) => {
    const matches = headOf(importer).matchAll(/\b(?:from|import|require)[ (]{0,2}["']([^"'\n]{1,300})["']/g);
    return Array.from(matches, ([, name = ""]) => (name.startsWith(".") ? path.join(importer, "..", name) : name));
  });
  const stems = new Set(specifiers.map(stemOf));
  return [...files].filter((file) => stems.has(stemOf(file)));
}

function stemOf(name: string): string {
  return path.basename(name.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "").replace(/[/\\]index$/, ""));
}

function headOf(file: string): string {
  try {
    const descriptor = fs.openSync(file, "r");
    try {
      const bytes = Buffer.alloc(Math.min(importScanBytes, fs.fstatSync(descriptor).size));
      return decode(bytes.subarray(0, fs.readSync(descriptor, bytes))).text;
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return "";
  }
}

/** The entry points of a package that another of its workspace depends on, when that other is not looked at. */
function usedByOtherPackages({ overlays, roots }: Workspace, own: Package, files: Iterable<string>): string[] {
  const isSeen = (folder: string): boolean => roots.some((root) => isWithin(root, folder));
  const isUnseenUser = (other: Package): boolean =>
    dependenciesOf(other).includes(String(own.manifest.name)) &&
    !isSeen(other.folder) &&
    (isWithin(other.folder, own.folder) || !roots.some((root) => isWithin(other.folder, root)));
  const top = workspaceRootOf(own.folder);
  if (top === undefined || isSeen(top) || !overlays.packages.membersAround(top).some(isUnseenUser)) return [];
  const entries = overlays.entriesOf(own);
  // With no entry point to go by, any of its files may be imported.
  const prefixes = entries.length > 0 ? entries.map((entry) => entry.replace(/\*.*/, "")) : [`${own.folder}/`];
  return [...files].filter((file) => prefixes.some((prefix) => file.startsWith(prefix)));
}
