/** A type that is `any` because an import failed fits everything, and so proves nothing. */
import * as ts from "typescript/ast";
import { ObjectFlags, type Type } from "typescript/sync";
import type { Project } from "../compiler/project.ts";
import { zip } from "./collections.ts";
import { type Model, fact, factAbout } from "./model.ts";
import { importGraphOf, meaningOf } from "./symbols.ts";

export interface FailedImport {
  readonly node: ts.Node;
  readonly message: string;
}

/** Modules that do not resolve, and names that their module does not export. */
export const failedImportsIn = factAbout((model, file: ts.SourceFile): FailedImport[] => {
  const modules = importGraphOf(model).failed.filter((specifier) => specifier.getSourceFile() === file);
  const resolved = file.statements
    .filter(ts.isImportDeclaration)
    .filter((statement) => !modules.some(({ parent }) => parent === statement));
  const names = resolved.flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [];
  });
  const unknown = zip(names, meaningOf.all(model, names)).filter(([, symbol]) => !symbol);
  return [
    ...modules.map(failedModule),
    ...unknown.map(([node]) => ({ node, message: `The import of \`${node.text}\` failed` })),
  ];
});

export function failedModule(node: ts.StringLiteralLikeNode): FailedImport {
  return { node, message: `The import of ${node.getText()} failed` };
}

/** A quick test for whether types declared in these files can hold an unresolved one. */
export function mayBeUnresolved(model: Model, files: readonly ts.SourceFile[]): boolean {
  return importGraphOf(model).failed.length > 0 || files.some((file) => failedImportsIn(model, file).length > 0);
}

const knownIn = fact((_view: Project) => new Map<Type, string | undefined>());
const maxDepth = 4;

/** The name of an unresolved type in a member's type: in its signatures, type arguments and inline members. */
export function unresolvedPartOf(view: Project, type: Type, depth = 0): string | undefined {
  if (type.isErrorType()) return type.getAliasSymbol()?.name ?? "any";
  const known = knownIn(view);
  if (known.has(type) || depth > maxDepth) return known.get(type);
  known.set(type, undefined);
  for (const part of partsOf(view, type)) {
    const name = unresolvedPartOf(view, part, depth + 1);
    if (name === undefined) continue;
    known.set(type, name);
    return name;
  }
  return undefined;
}

function partsOf({ checker }: Project, type: Type): readonly Type[] {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes();
  if (type.isTypeReference()) return checker.getTypeArguments(type);
  if (!type.isObjectType() || !(type.objectFlags & ObjectFlags.Anonymous)) return [];
  const signatures = type.getCallSignatures();
  const symbols = [
    ...signatures.flatMap((signature) => signature.getParameters()),
    ...(signatures.length > 0 ? [] : type.getProperties()),
  ];
  return [
    ...signatures.map((signature) => signature.getReturnType()),
    ...(symbols.length > 0 ? checker.getTypeOfSymbol(symbols) : []),
  ];
}
