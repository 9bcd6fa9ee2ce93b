/** Global types that nothing declares, such as `Buffer` where @types/node is missing. No import fails for them. */
import * as ts from "typescript/ast";
import { nodesOfKind } from "../compiler/nodes.ts";
import { isDefined, zip } from "./collections.ts";
import { type Model, fact } from "./model.ts";
import { ownFilesOf } from "./symbols.ts";

const { SyntaxKind } = ts;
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

/** One use of each type name that the file declares nowhere. */
const globalNamesIn = fact((file: ts.SourceFile): ts.Identifier[] => {
  const names = new Map<string, ts.Identifier>();
  for (const { typeName } of nodesOfKind(file, [SyntaxKind.TypeReference], ts.isTypeReferenceNode)) {
    let first = typeName;
    while (ts.isQualifiedName(first)) first = first.left;
    names.set(first.text, first);
  }
  const hasName = (node: ts.Node): node is ts.Node & { name: ts.Node | undefined } => "name" in node;
  for (const { name } of nodesOfKind(file, declaring, hasName))
    if (name && ts.isIdentifier(name)) names.delete(name.text);
  for (const word of ["", "const", "globalThis"]) names.delete(word);
  return [...names.values()];
});

/** Their names, by the files that use them. A global means the same everywhere, so each is looked up once. */
export const unknownTypesOf = fact((model: Model): ReadonlyMap<ts.SourceFile, readonly string[]> => {
  const files = ownFilesOf(model);
  const samples = [...new Map(files.flatMap(globalNamesIn).map((name) => [name.text, name])).values()];
  const missing = zip(samples, model.project.symbolsAt(samples)).filter(([, symbol]) => !symbol?.declarations.length);
  const unknown = new Set(missing.map(([name]) => name.text));
  const entries = files.map((file) => {
    const names = globalNamesIn(file).flatMap(({ text }) => (unknown.has(text) ? [text] : []));
    return names.length > 0 ? ([file, names] as const) : undefined;
  });
  return new Map(entries.filter(isDefined));
});
