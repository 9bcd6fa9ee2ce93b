/**
 * Without `esModuleInterop`, `import * as Emitter from "events"` can be called and extended. The compiler now allows that
 * only of a default import, so it is given the text with `* as` blanked out. No offset moves, and the blanks are ones that
 * nobody types, so the text that comes back can be restored without knowing where it came from.
 */
import { type SourceFile, isImportDeclaration } from "typescript/ast";
import { patternOf } from "../base/patterns.ts";
import { readText } from "../workspace/encoding.ts";
import { namespaceImport, blanked } from "./blanked-imports.ts";
import type { Project } from "./project.ts";

function mayCall(text: string, name: string): boolean {
  const word = patternOf(name);
  return new RegExp(`(?<![\\w$.])${word}\\s*[(<\`]|(?:\\bextends|\\bnew|\\btypeof|<|@)\\s*${word}(?![\\w$.])`).test(
    text,
  );
}

/** The imports to blank out, by file. Each file is looked at once, until it changes. */
export class CalledNamespaces {
  private readonly seen = new Set<string>();
  private readonly statements = new Map<string, Set<string>>();

  constructor(private readonly unsaved: ReadonlyMap<string, string>) {}

  get files(): string[] {
    return [...this.statements.keys()];
  }

  forCompiler(file: string, text: string): string {
    const statements = this.statements.get(file);
    return statements ? text.replace(namespaceImport, (each) => (statements.has(each) ? blanked(each) : each)) : text;
  }

  /** Returns whether any more were found, so that the project has to be loaded again. */
  screen(project: Project): boolean {
    const fresh = [...project.fileNames].filter((file) => !this.seen.has(file));
    const found = fresh.map((file) => [file, this.newIn(project, file)] as const);
    for (const [file, added] of found) {
      this.seen.add(file);
      if (added.length > 0) this.statements.set(file, new Set([...(this.statements.get(file) ?? []), ...added]));
    }
    return found.some(([, added]) => added.length > 0);
  }

  changed(file: string): void {
    this.seen.delete(file);
  }

  clear(): void {
    this.seen.clear();
    this.statements.clear();
  }

  private newIn(project: Project, file: string): string[] {
    const text = this.unsaved.get(file) ?? readText(file) ?? "";
    const suspects = [...text.matchAll(namespaceImport)].flatMap(([statement, name = ""]) =>
      !this.statements.get(file)?.has(statement) && mayCall(text, name) ? [statement] : [],
    );
    const source = suspects.length > 0 ? project.file(file) : undefined;
    return source ? suspects.filter((statement) => importsAssignment(project, source, statement)) : [];
  }
}

/** Only for a module that says `export =` do the two kinds of import mean the same. */
function importsAssignment(project: Project, file: SourceFile, statement: string): boolean {
  const declaration = file.statements.filter(isImportDeclaration).find((each) => each.getText().startsWith(statement));
  const [module] = declaration ? project.symbolsAt([declaration.moduleSpecifier]) : [];
  return [...(module?.getExports().keys() ?? [])].some((name) => name === "export=");
}
