/** The interfaces outside the project that its types are matched against. */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { identifiersNamed } from "../compiler/nodes.ts";
import { shapeOfSymbol } from "./catalog.ts";
import { zip } from "./collections.ts";
import { type Model, fact } from "./model.ts";
import type { Shape } from "./shapes.ts";
import { importGraphOf, meaningOf } from "./symbols.ts";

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
