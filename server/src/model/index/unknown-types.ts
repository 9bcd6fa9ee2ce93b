/** Global types that nothing declares, such as `Buffer` where @types/node is missing. No import fails for them. */
import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { nodeIndexOf } from "../../compiler/node-index.ts";
import type { Model } from "../model.ts";

const SyntaxKind = ts.SyntaxKind;
const declaring = [
  SyntaxKind.ImportClause,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.NamespaceImport,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.TypeParameter,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.ModuleDeclaration,
];

/** The type names that the file uses and declares nowhere, each with one use. */
const globalNamesIn = fact((file: ts.SourceFile): ReadonlyMap<string, () => ts.Node> => {
  const table = nodeIndexOf(file);
  const names = table.namesHeldBy([SyntaxKind.TypeReference]);
  for (const name of ["", "const", "globalThis", ...table.namesHeldBy(declaring).keys()]) names.delete(name);
  return names;
});

/** Their names, by the files that use them. A global means the same everywhere, so each is looked up once. */
export function unknownTypesIn(model: Model, files: readonly ts.SourceFile[]): Map<ts.SourceFile, readonly string[]> {
  const samples = new Map<string, ts.Node>();
  for (const file of files) {
    for (const [name, use] of globalNamesIn(file)) if (!samples.has(name)) samples.set(name, use());
  }
  // To name a symbol's declarations, the compiler has to number all nodes of their file, and the DOM's is huge.
  const types = model.project.typesAt([...samples.values()]);
  for (const [name, node] of samples)
    if (!((types.get(node)?.flags ?? TypeFlags.Any) & TypeFlags.Any)) samples.delete(name);
  const looked = zip([...samples.keys()], model.project.symbolsAt([...samples.values()]));
  const unknown = looked.flatMap(([name, symbol]) => (symbol?.declarations.length ? [] : [name]));
  const used = files.map((file) => [file, unknown.filter((name) => globalNamesIn(file).has(name))] as const);
  return new Map(used.filter(([, names]) => names.length > 0));
}
