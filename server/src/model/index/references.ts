/** Where a declaration is named. The name index shortlists, and the checker confirms. */
import * as ts from "typescript/ast";
import { uniqueBy, zip } from "../../base/collections.ts";
import { hasModifier, isPrivate, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { identifiersIn, identifiersNamed, keyOf } from "../../syntax/nodes.ts";
import { isExported } from "../../syntax/visibility.ts";
import type { Model } from "../model.ts";
import { nodeViewsOf } from "../views.ts";
import { importGraphOf, meaningOf, occurrencesOf } from "./symbols.ts";

/** The identifiers in one project that may mean a declaration: under its name, or any that an import or export gives it. */
export function mentionsInProject(model: Model, name: string, declaration: ts.Node | undefined): ts.Node[] {
  if (declaration && isLocal(declaration)) return identifiersNamed(declaration.getSourceFile(), name);
  const names = new Set([name]);
  const defaultExporters = new Set<ts.SourceFile>();
  const addDefaultImports = (file: ts.SourceFile): void => {
    if (defaultExporters.has(file)) return;
    defaultExporters.add(file);
    for (const binding of defaultImportsOf(model, file)) addAlias(binding);
  };
  const addAlias = (alias: ts.Node): void => {
    const text = plainName(alias) ?? "default";
    if (text === "default") addDefaultImports(alias.getSourceFile());
    else names.add(text);
  };
  if (declaration && hasModifier(declaration, ts.ModifierFlags.Default)) addDefaultImports(declaration.getSourceFile());
  const found: ts.Node[] = [];
  for (const each of names) {
    for (const use of each === "default" ? [] : occurrencesOf(model, each)) {
      found.push(use);
      if (ts.isImportOrExportSpecifier(use.parent)) addAlias(use.parent.name);
      else if (ts.isExportAssignment(use.parent)) addDefaultImports(use.getSourceFile());
    }
  }
  return found;
}

/** Only its own file can name it. */
function isLocal(declaration: ts.Node): boolean {
  const isFree = ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  return isFree ? !isExported(declaration) : isPrivate(declaration);
}

/** The names under which other files import a file's default export, or export it again. */
export function defaultImportsOf(model: Model, file: ts.SourceFile): ts.Node[] {
  return importGraphOf(model)
    .importsOf(file)
    .flatMap(({ parent }): ts.Node[] => {
      const clause = ts.isImportDeclaration(parent) ? parent.importClause : undefined;
      const specifiers = identifiersIn(parent, "default").flatMap(({ parent: specifier }) =>
        ts.isImportOrExportSpecifier(specifier) ? [specifier.name] : [],
      );
      return [...(clause?.name ? [clause.name] : []), ...new Set(specifiers)];
    });
}

/** The names in one project that mean a declaration. `isWanted` sifts them by syntax, before the checker is asked. */
export function referencesInProject(
  model: Model,
  declaration: ts.Node,
  isWanted: (name: ts.Node) => boolean = () => true,
): ts.Node[] {
  const name = plainName(nameNodeOf(declaration)) ?? "default";
  const names = mentionsInProject(model, name, declaration).filter(isWanted);
  return zip(names, meaningOf.all(model, names)).flatMap(([use, symbol]) =>
    model.project.ownDeclarations(symbol).includes(declaration) ? [use] : [],
  );
}

/** The same in the whole workspace. Ask `model.at(name)` about what it finds. */
export function referencesOf(model: Model, declaration: ts.Node, isWanted?: (name: ts.Node) => boolean): ts.Node[] {
  if (isLocal(declaration)) return referencesInProject(model, declaration, isWanted);
  const found = nodeViewsOf(model, declaration).flatMap(([view, node]) => referencesInProject(view, node, isWanted));
  return uniqueBy(found, keyOf);
}
