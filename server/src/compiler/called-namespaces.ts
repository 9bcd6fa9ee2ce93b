/**
 * Without `esModuleInterop`, `import * as Emitter from "events"` can be called and extended. The compiler now allows that
 * only of a default import, so it is given the text with `* as` blanked out. No offset moves, and the blanks are ones that
 * nobody types, so the text that comes back can be restored without knowing where it came from.
 */
import { type SourceFile, isImportDeclaration } from "typescript/ast";
import { readText } from "./encoding.ts";
import { patternOf } from "./name-pattern.ts";
import type { Project } from "./project.ts";

const namespaceImport = /\bimport\s*\*\s*as\s+([\w$]+)\s+from\s*(["']).*?\2/g;

function blanked(statement: string): string {
  return statement.replace(/\*(\s*)as/, "\f$1\f\v");
}

/** The user's text, from one that the compiler was given. */
export function restored(text: string): string {
  return text.includes("\f\v") ? text.replace(/(?<=\bimport\s*)\f(\s*?)\f\v/g, "*$1as") : text;
}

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
