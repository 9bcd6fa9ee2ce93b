/** Code in the repository that can use a project's files, but that the compiler does not check against them. */
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { groupBy } from "../../base/collections.ts";
import { generatedFolder, writtenHiddenFolder } from "../../base/conventions.ts";
import { isDeclarationFile, isWithin, joinPath } from "../../base/paths.ts";
import { patternOf } from "../../base/patterns.ts";
import { Project } from "../../compiler/project.ts";
import type { Workspace } from "../../compiler/workspace.ts";
import { sourcesOfOutput } from "../../workspace/entry-points.ts";
import { namesIn, scanFile } from "../../workspace/file-scan.ts";
import { type FolderContents, componentFile, scanFolder, templateFile } from "../../workspace/folders.ts";
import { type Package, dependenciesOf, packageAround, packageIn } from "../../workspace/packages.ts";
import type { UnreadUser } from "../model.ts";

export function unreadUsersOf(workspace: Workspace, project: Project): UnreadUser[] {
  const folder = path.dirname(project.configFile);
  const own = packageAround(folder) ?? { folder, manifest: {} };
  const importedBy = importResolver(workspace, project, own);
  const { sources, otherCode } = codeOf(own.folder, project);
  const listed = project.program.getRootFileNames().filter((file) => /\.[cm]?jsx?$/.test(file));
  const unchecked = new Set([
    ...workspace.withheld.files,
    ...otherCode,
    ...listed,
    ...sources.filter((file) => !project.fileNames.has(file) && !workspace.isListed(file)),
  ]);
  const userIn = (file: string, isUnchecked: boolean): UnreadUser => {
    const scan = scanFile(file);
    return {
      ...scan,
      file,
      kind: kindOf(file),
      imports: scan.specifiers.flatMap((name) => importedBy(file, name, isUnchecked)),
    };
  };
  const nearby = [...new Set([...unchecked, ...sources])].map((file) => userIn(file, unchecked.has(file)));
  // Code in another package may import this one without depending on it, by its hoisted name or by a path.
  const leadsHere = (name: string): boolean => isImportOf(own.manifest.name, name) || isImportOf(own.folder, name);
  const distant = [...workspace.overlays.packages.importersAround(own.folder)]
    .filter(([file, imported]) => !unchecked.has(file) && imported.some(leadsHere))
    .filter(([file, imported]) => {
      const theirs = packageAround(path.dirname(file))?.folder;
      // A package below this one, such as an example, is not this one's user for importing its own files.
      const staysThere = (name: string): boolean =>
        theirs !== undefined && isWithin(own.folder, theirs) && isWithin(theirs, name);
      return theirs !== own.folder && imported.some((name) => leadsHere(name) && !staysThere(name));
    })
    .map(([file]) => userIn(file, true));
  return [
    ...nearby.filter(({ file, imports }) => imports.length > 0 || unchecked.has(file)),
    ...distant.filter(({ imports }) => imports.length > 0),
    ...dependentsLeftOut(workspace, project, own),
  ];
}

function kindOf(file: string): UnreadUser["kind"] {
  return templateFile.test(file) ? "template" : componentFile.test(file) ? "component" : "script";
}

/** What is written in a package, apart from its build output and the packages below it. */
function codeOf(folder: string, { options: { outDir } }: Project): Pick<FolderContents, "sources" | "otherCode"> {
  const isApart = (at: string): boolean =>
    at === outDir ||
    /\/\.\w+press\/(?:cache|dist)$/.test(at) ||
    (path.dirname(at) === folder && generatedFolder.test(path.basename(at))) ||
    (!at.endsWith(".json") && packageIn(at)?.manifest.name !== undefined);
  const { sources, otherCode } = scanFolder(folder, isApart, writtenHiddenFolder);
  const stems = new Set(sources.map(withoutExtension));
  const isBuilt = (file: string): boolean =>
    /\.[cm]?jsx?$/.test(file) && (stems.has(withoutExtension(file)) || file.endsWith(".min.js"));
  return {
    sources: sources.filter((file) => !isDeclarationFile(file)),
    otherCode: otherCode.filter((file) => !isBuilt(file)),
  };
}

function withoutExtension(name: string): string {
  return name.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
}

function moduleOf(name: string): string {
  return withoutExtension(name).replace(/\/index$|\/$/, "");
}

/**
 * Finds the project's files that a specifier may lead to. An import of the build output counts in any file, because
 * the output does not show a fix. One of a source counts only in a file that is not checked.
 */
function importResolver(
  workspace: Workspace,
  { fileNames, options }: Project,
  own: Package,
): (importer: string, specifier: string, isUnchecked: boolean) => readonly string[] {
  const byModule = groupBy([...fileNames], moduleOf);
  const byLastPart = groupBy([...fileNames], (file) => path.basename(moduleOf(file)));
  const dependencies = dependenciesOf(own);
  return (importer, specifier, isUnchecked) => {
    if (!specifier.startsWith(".")) {
      if (isImportOf(own.manifest.name, specifier)) return entryFilesOf(workspace, own, fileNames);
      const isLibrary = isBuiltin(specifier) || dependencies.some((name) => isImportOf(name, specifier));
      // It may be a bundler's alias, so only its last part is compared.
      if (!isUnchecked || isLibrary || (!options.paths?.[specifier] && isInstalledScope(own, specifier))) return [];
      const meanings = [specifier.replace(/^[$@~#]/, ""), ...(options.paths?.[specifier] ?? [])];
      return meanings.flatMap((each) => byLastPart.get(path.basename(moduleOf(each))) ?? []);
    }
    const target = joinPath(path.dirname(importer), specifier);
    if (target.includes("*")) {
      // The compiler does not follow a glob or a computed name in any file.
      const pattern = new RegExp(`^${withoutExtension(target).split(/\*+/).map(patternOf).join(".*")}$`);
      const matching = [...fileNames].filter((file) => [withoutExtension(file), file].some((it) => pattern.test(it)));
      if (matching.length > 0) return matching;
    }
    const direct = byModule.get(moduleOf(target));
    if (direct) return isUnchecked ? direct : [];
    if (moduleOf(target) === own.folder) return entryFilesOf(workspace, own, fileNames);
    return sourcesOfOutput(target, own.folder, workspace.overlays.configsOf(own)) ?? [...fileNames];
  };
}

/** A scoped package that is installed, though not declared. A short name such as `store` may be an alias all the same. */
function isInstalledScope({ folder }: Package, specifier: string): boolean {
  const name = /^@[\w-][^/]*\/[^/]+/.exec(specifier)?.[0];
  return name !== undefined && fs.existsSync(joinPath(folder, `node_modules/${name}`));
}

function isImportOf(name: unknown, specifier: string): boolean {
  return typeof name === "string" && (specifier === name || specifier.startsWith(`${name}/`));
}

function entryFilesOf({ overlays }: Workspace, own: Package, files: Iterable<string>): string[] {
  const entries = overlays.entriesOf(own);
  // With no entry point to go by, any of its files may be imported.
  const prefixes = entries.length > 0 ? entries.map((entry) => entry.replace(/\*.*/, "")) : [`${own.folder}/`];
  return [...files].filter((file) => prefixes.some((prefix) => file.startsWith(prefix)));
}

/** Packages of the workspace that depend on this one, and are not looked at. */
function dependentsLeftOut(workspace: Workspace, project: Project, own: Package): UnreadUser[] {
  const { overlays, roots } = workspace;
  const { name } = own.manifest;
  const isSeen = ({ folder }: Package): boolean =>
    roots.some((root) => isWithin(root, folder) || (isWithin(folder, root) && !isWithin(folder, own.folder)));
  const dependents = overlays.packages
    .membersAround(own.folder)
    .filter((other) => dependenciesOf(other).includes(String(name)) && !isSeen(other));
  const imports = dependents.length > 0 ? entryFilesOf(workspace, own, project.fileNames) : [];
  return dependents.map(({ folder }) => ({ file: folder, kind: "script", imports, ...namesIn(() => "") }));
}
