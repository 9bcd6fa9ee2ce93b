/** Names for new declarations, and names by which existing ones can be reached from another place. */
import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import { meaningOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { isGlobal } from "../model/shapes/libraries.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { nameNodeOf, plainName } from "../syntax/declarations.ts";
import { enclosing, identifiersNamed, keyOf } from "../syntax/nodes.ts";
import { exportedNameOf } from "../syntax/visibility.ts";
import { type Draft, Refusal } from "./draft.ts";
import { importedNamesIn } from "./imports.ts";
import { statementOf } from "./layout.ts";
import { specifierFor } from "./specifiers.ts";

const anyMeaning = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;

/** What a name means at a place, through imports. */
export function resolveAt(model: Model, name: string, at: ts.Node): Symbol | undefined {
  const { checker } = model.project;
  const symbol = checker.resolveName(name, anyMeaning, at);
  if (!symbol) return undefined;
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol);
}

/** Whether declaring this name beside `at` would clash with another, or hide one that the file uses. */
export function isTaken(model: Model, name: string, at: ts.Node): boolean {
  return (
    resolveAt(model, name, at) !== undefined || identifiersNamed(at.getSourceFile(), name).some(isDeclarationOrUse)
  );
}

function isDeclarationOrUse(name: ts.Node): boolean {
  const { parent } = name;
  const isMember =
    ts.isClassOrTypeElement(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyAccessExpression(parent);
  if (ts.isQualifiedName(parent)) return parent.left === name && isDeclarationOrUse(parent);
  return !(isMember && nameNodeOf(parent) === name) && !(ts.isImportTypeNode(parent) && parent.qualifier === name);
}

/** Reserves the first of the names that is free beside `at`, or else the first with a number. */
export function newName(draft: Draft, candidates: readonly string[], at: ts.Node): string {
  const file = at.getSourceFile();
  const model = draft.model.at(at);
  for (let attempt = 0; ; attempt++) {
    const name = candidates[attempt] ?? `${candidates[0]}${attempt - candidates.length + 2}`;
    if (draft.claimOn(file, name) !== undefined || isTaken(model, name, at)) continue;
    draft.claim(file, name, keyOf(at));
    return name;
  }
}

/** A local name for a module's export, imported unless the file has it already. */
export function importName(
  draft: Draft,
  at: ts.Node,
  specifier: string,
  name: string,
  wanted: string,
  isValue = false,
): string {
  const file = at.getSourceFile();
  for (let attempt = 1; ; attempt++) {
    const local = attempt === 1 ? wanted : `${wanted}${attempt}`;
    const claim = draft.claimOn(file, local);
    const isFree = claim === undefined ? !isTaken(draft.model.at(at), local, at) : claim === `${specifier}#${name}`;
    if (!isFree) continue;
    draft.addImport(file, { specifier, name, local, isValue });
    return local;
  }
}

/** How code at `at` can name a class or interface. Imports it, and exports it, as needed. */
export function nameOfShape(draft: Draft, shape: Shape, at: ts.Node, isValue = false): string {
  const model = draft.model.at(at);
  if (!shape.library) return nameOfDeclaration(draft, shape.node, at, isValue);
  if (resolveAt(model, shape.name, at) === shape.symbol) {
    if (isValue) makeValueImport(draft, at.getSourceFile(), shape.name);
    return shape.name;
  }
  if (isGlobal(shape)) return `globalThis.${shape.name}`;
  const files = [at.getSourceFile(), ...model.project.ownFiles()];
  for (const use of files.flatMap((file) => identifiersNamed(file, shape.name))) {
    const declaration = enclosing(use, ts.isImportDeclaration);
    const specifier = declaration && plainName(declaration.moduleSpecifier);
    if (meaningOf(model, use) !== shape.symbol) continue;
    if (use.getSourceFile() === files[0] && ts.isQualifiedName(use.parent)) return use.parent.getText();
    if (specifier && !specifier.startsWith("."))
      return importName(draft, at, specifier, shape.name, shape.name, isValue);
  }
  throw new Refusal(`\`${shape.name}\` comes from a library that this project does not import by name.`);
}

export function nameOfDeclaration(draft: Draft, declaration: ts.Node, at: ts.Node, isValue = false): string {
  const name = plainName(nameNodeOf(declaration));
  if (name === undefined) throw new Refusal("The declaration has no name to refer to it by.");
  const model = draft.model.at(at);
  const isIt = (symbol: Symbol | undefined): boolean =>
    model.project.ownDeclarations(symbol).some((node) => keyOf(node) === keyOf(declaration));
  const imported = importedNamesIn(at.getSourceFile()).filter(
    ({ parent }) => ts.isImportClause(parent) || (ts.isImportSpecifier(parent) && parent.propertyName),
  );
  for (const local of [name, ...imported.map(({ text }) => text)]) {
    if (!isIt(resolveAt(model, local, at))) continue;
    if (isValue) makeValueImport(draft, at.getSourceFile(), local);
    return local;
  }
  const statement = statementOf(declaration);
  const isScript = !statement.getSourceFile().externalModuleIndicator;
  if (ts.isSourceFile(statement.parent) && (isScript || statement.getSourceFile() === at.getSourceFile())) {
    throw new Refusal(`Another declaration hides \`${name}\` here.`);
  }
  return nameBeside(draft, statement, name, at, exportOf(draft, statement, name, isValue), isValue);
}

/** How code at `at` can name something that is declared beside `statement`, or is about to be. */
export function nameBeside(
  draft: Draft,
  statement: ts.Node,
  name: string,
  at: ts.Node,
  exported = name,
  isValue = false,
): string {
  const home = statement.getSourceFile();
  const scope = statement.parent;
  if (scope.getSourceFile().fileName === at.getSourceFile().fileName && scope.pos <= at.pos && at.end <= scope.end)
    return name;
  if (ts.isModuleBlock(scope)) {
    let namespace = scope.parent;
    let qualified = name;
    for (; ts.isModuleDeclaration(namespace.parent); namespace = namespace.parent)
      qualified = `${plainName(nameNodeOf(namespace))}.${qualified}`;
    return plainName(nameNodeOf(namespace)) === "global"
      ? name
      : `${nameOfDeclaration(draft, namespace, at, isValue)}.${qualified}`;
  }
  if (!ts.isSourceFile(scope)) throw new Refusal(`\`${name}\` is local to a function, and cannot be named here.`);
  if (!home.externalModuleIndicator) return name;
  const specifier = specifierFor(draft.model.at(at), at.getSourceFile(), home);
  return importName(draft, at, specifier, exported, name, isValue);
}

/** Asks for the name again as a value, if it is imported as a type only. */
function makeValueImport(draft: Draft, file: ts.SourceFile, local: string): void {
  const binding = importedNamesIn(file).find(({ text }) => text === local)?.parent;
  if (!binding || !ts.isTypeOnlyImportDeclaration(binding)) return;
  const specifier = plainName(enclosing(binding, ts.isImportDeclaration)?.moduleSpecifier) ?? "";
  const name = ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : "default";
  draft.addImport(file, { specifier, name, local, isValue: true });
}

function exportOf(draft: Draft, statement: ts.Node, name: string, isValue: boolean): string {
  const exported = exportedNameOf(statement, name);
  if (exported !== undefined) return exported;
  const file = statement.getSourceFile();
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  if (isType || isValue || !ts.isSourceFile(statement.parent)) draft.insert(file, statement.getStart(), "export ");
  else draft.insert(file, statement.end, `\nexport type { ${name} };`);
  return name;
}
