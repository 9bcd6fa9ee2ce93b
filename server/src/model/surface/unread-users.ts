/** Code in the repository that can use a project's files, but that the compiler does not check against them. */
import { isBuiltin } from "node:module";
import path from "node:path";
import { groupBy } from "../../base/collections.ts";
import { generatedFolder } from "../../base/conventions.ts";
import { isDeclarationFile, isWithin, joinPath } from "../../base/paths.ts";
import { Project } from "../../compiler/project.ts";
import type { Workspace } from "../../compiler/workspace.ts";
import { sourcesOfOutput } from "../../workspace/entry-points.ts";
import { scanFile } from "../../workspace/file-scan.ts";
import { type FolderContents, scanFolder } from "../../workspace/folders.ts";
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
  const nearby = [...new Set([...unchecked, ...sources])].map((file): UnreadUser => {
    const scan = scanFile(file);
    return {
      ...scan,
      file,
      kind: kindOf(file),
      imports: scan.specifiers.flatMap((name) => importedBy(file, name, unchecked.has(file))),
    };
  });
  return [
    ...nearby.filter(({ file, imports }) => imports.length > 0 || unchecked.has(file)),
    ...usersInOtherPackages(workspace, project, own),
  ];
}

function kindOf(file: string): UnreadUser["kind"] {
  return file.endsWith(".html") ? "template" : /\.[cm]?[jt]sx?$/.test(file) ? "script" : "component";
}

/** What is written in a package, apart from its build output and the packages below it. */
function codeOf(folder: string, { options: { outDir } }: Project): Pick<FolderContents, "sources" | "otherCode"> {
  const isApart = (at: string): boolean =>
    at === outDir ||
    (path.dirname(at) === folder && generatedFolder.test(path.basename(at))) ||
    (!at.endsWith(".json") && packageIn(at)?.manifest.name !== undefined);
  const { sources, otherCode } = scanFolder(folder, isApart);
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
  { fileNames }: Project,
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
      return (isUnchecked && !isLibrary && byLastPart.get(path.basename(moduleOf(specifier)))) || [];
    }
    const target = joinPath(path.dirname(importer), specifier);
    const direct = byModule.get(moduleOf(target));
    if (direct) return isUnchecked ? direct : [];
    if (moduleOf(target) === own.folder) return entryFilesOf(workspace, own, fileNames);
    return sourcesOfOutput(target, own.folder, workspace.overlays.configsOf(own)) ?? [...fileNames];
  };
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

/** Packages of the workspace that depend on this one: all of one that is not looked at, and the other code of the rest. */
function usersInOtherPackages(workspace: Workspace, project: Project, own: Package): UnreadUser[] {
  const { overlays, roots } = workspace;
  const { name } = own.manifest;
  const isSeen = ({ folder }: Package): boolean =>
    roots.some((root) => isWithin(root, folder) || (isWithin(folder, root) && !isWithin(folder, own.folder)));
  const dependents = overlays.packages
    .membersAround(own.folder)
    .filter((other) => dependenciesOf(other).includes(String(name)));
  const imports = dependents.length > 0 ? entryFilesOf(workspace, own, project.fileNames) : [];
  return dependents.flatMap((other): UnreadUser[] => {
    if (!isSeen(other)) return [{ file: other.folder, kind: "script", imports, has: () => false }];
    const users = codeOf(other.folder, project).otherCode.map((file) => ({
      ...scanFile(file),
      file,
      kind: kindOf(file),
      imports,
    }));
    return users.filter(({ specifiers }) => specifiers.some((specifier) => isImportOf(name, specifier)));
  });
}
