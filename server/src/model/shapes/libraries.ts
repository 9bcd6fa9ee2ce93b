/** The interfaces outside the project that its types are matched against. */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { plainName } from "../../syntax/declarations.ts";
import { identifiersNamed } from "../../syntax/nodes.ts";
import { importGraphOf, meaning, meaningOf, occurrencesOf } from "../index/symbols.ts";
import { type Model, shapeFact } from "../model.ts";
import { shapeOfSymbol } from "./catalog.ts";
import type { Shape } from "./shapes.ts";

const standardNames = ["Iterable", "AsyncIterable", "Disposable", "AsyncDisposable", "PromiseLike", "Error"];

/** Each with a name in the project's source that means it; the standard ones are global and need none. */
export const libraryInterfacesOf = fact((model: Model): ReadonlyMap<Shape, ts.Node | undefined> => {
  const found = new Map<Shape, ts.Node | undefined>();
  for (const name of standardNames) {
    const symbol = model.project.checker.resolveName(name, SymbolFlags.Interface);
    const shape = symbol && shapeOfSymbol(model, symbol);
    if (shape?.library) found.set(shape, undefined);
  }
  const names = importGraphOf(model).external.flatMap(({ parent }) => importedNames(parent));
  for (const [name, symbol] of zip(names, meaningOf.all(model, names))) {
    const shape = symbol && shapeOfSymbol(model, symbol);
    if (shape?.library && shape.kind === "interface" && !found.has(shape)) found.set(shape, name);
  }
  return found;
});

export const isGlobal = shapeFact(
  ({ project }, { name, symbol }: Shape): boolean => project.checker.resolveName(name, SymbolFlags.Type) === symbol,
);

/** Where the project imports a library's interface under the name that it was declared with. */
export const namesakeImportOf = shapeFact((model, { name, symbol }: Shape): ts.Node | undefined => {
  const files = new Set(occurrencesOf(model, name).map((use) => use.getSourceFile()));
  const namesakes = importGraphOf(model)
    .external.flatMap(({ parent }) => (files.has(parent.getSourceFile()) ? importedNames(parent) : []))
    .filter((each) => plainName(ts.isQualifiedName(each) ? each.right : each) === name);
  return symbol && meaning(model, symbol, namesakes)[0];
});

/** The names that an import binds, and the types that the file reaches through them: `vscode.Disposable`. */
function importedNames(declaration: ts.Node): ts.Node[] {
  const clause = ts.isImportDeclaration(declaration) ? declaration.importClause : undefined;
  const bindings = clause?.namedBindings;
  const named = !bindings
    ? []
    : ts.isNamedImports(bindings)
      ? bindings.elements.map(({ name }) => name)
      : [bindings.name];
  return [...(clause?.name ? [clause.name] : []), ...named].flatMap((name) => [
    name,
    ...identifiersNamed(name.getSourceFile(), name.text).flatMap((use) => {
      let qualified = use;
      while (ts.isQualifiedName(qualified.parent) && qualified.parent.left === qualified) qualified = qualified.parent;
      return qualified === use ? [] : [qualified];
    }),
  ]);
}
