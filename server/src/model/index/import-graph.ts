import {
  type SourceFile,
  type StringLiteralLikeNode,
  isImportDeclaration,
  isModuleDeclaration,
  isStringLiteralLikeNode,
} from "typescript/ast";
import { addTo } from "../../base/collections.ts";
import type { Project } from "../../compiler/project.ts";

/** Who imports whom among a project's own files, and which imports lead nowhere. */
export class ImportGraph {
  /** Imports that bind names and did not resolve. What they bind is `any`. */
  readonly failed: StringLiteralLikeNode[] = [];
  /** Imports of libraries. */
  readonly external: StringLiteralLikeNode[] = [];
  private readonly targets = new Map<StringLiteralLikeNode, string>();
  private readonly imports = new Map<string, StringLiteralLikeNode[]>();

  /** With only some of the files, it knows only their imports. */
  constructor(
    private readonly project: Project,
    files: readonly SourceFile[] = project.ownFiles(),
  ) {
    const specifiers = files.flatMap((file) => file.imports.filter(isStringLiteralLikeNode));
    // A file of a referenced project resolves by that project's options.
    const keys = project.program.getProjectReferences()?.length ? specifiers : specifiers.map(resolutionKeyOf);
    const samples = new Map(specifiers.map((specifier, index) => [keys[index], specifier]));
    const symbols = project.symbolsAt([...samples.values()]);
    const modules = new Map([...samples.keys()].map((key, index) => [key, symbols[index]]));
    for (const [index, specifier] of specifiers.entries()) {
      const module = modules.get(keys[index]);
      const bindsNothing = isImportDeclaration(specifier.parent) && !specifier.parent.importClause;
      if (!module && !bindsNothing) this.failed.push(specifier);
      if (module?.declarations.every(({ path }) => !project.ownsPath(path))) this.external.push(specifier);
      const target = module?.declarations[0]?.path;
      if (target) this.targets.set(specifier, target);
      for (const { path } of module?.declarations ?? []) addTo(this.imports, path, specifier);
    }
  }

  /** The files themselves, and every file whose types can depend on one of them. */
  dependentsOf(files: readonly SourceFile[]): SourceFile[] {
    const found = new Set(files);
    for (const file of found) {
      if (reachesEveryFile(file)) return this.project.ownFiles();
      for (const specifier of this.importsOf(file)) found.add(specifier.getSourceFile());
    }
    return [...found];
  }

  /** Each import of one of the project's own files, with that file's canonical path. */
  internal(): [specifier: StringLiteralLikeNode, target: string][] {
    return [...this.targets].filter(([, target]) => this.project.ownsPath(target));
  }

  isImportedBy(file: SourceFile, importer: SourceFile): boolean {
    return this.importsOf(file).some((specifier) => specifier.getSourceFile() === importer);
  }

  /** The specifiers that lead to a file. */
  importsOf(file: SourceFile): readonly StringLiteralLikeNode[] {
    return this.imports.get(file.path) ?? [];
  }
}

/** Plain imports of one name resolve alike from all files of one folder and extension. */
function resolutionKeyOf(specifier: StringLiteralLikeNode): string | StringLiteralLikeNode {
  const { parent } = specifier;
  if (!isImportDeclaration(parent) || parent.attributes) return specifier;
  const { fileName } = specifier.getSourceFile();
  return `${fileName.slice(0, fileName.lastIndexOf("/"))} ${fileName.slice(-3)} ${specifier.text}`;
}

/** Scripts and augmentations declare things that other files see without importing them. */
function reachesEveryFile(file: SourceFile): boolean {
  return !file.externalModuleIndicator || file.moduleAugmentations.some((name) => isModuleDeclaration(name.parent));
}
