/** A type that is `any` because an import failed fits everything, and so proves nothing. */
import * as ts from "typescript/ast";
import { ObjectFlags, type Type } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { maxUnresolvedDepth } from "../../base/limits.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { constituentsOf, heritageOf, referenceNameOf } from "../../syntax/type-nodes.ts";
import { type Model, factAbout, shapeFact } from "../model.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import type { Shape } from "../shapes/shapes.ts";
import { ImportGraph } from "./import-graph.ts";
import { importGraphOf, meaningOf, ownFilesOf } from "./symbols.ts";
import { unknownTypesIn } from "./unknown-types.ts";

export interface FailedImport {
  readonly node: ts.Node;
  readonly message: string;
}

/** Modules that do not resolve, and names that their module does not export. */
export const failedImportsIn = factAbout((model, file: ts.SourceFile): FailedImport[] => {
  const modules = new ImportGraph(model.project, [file]).failed;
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

const exposedFiles = fact((model: Model): ReadonlySet<ts.SourceFile> => {
  const graph = importGraphOf(model);
  const failing = graph.failed.map((specifier) => specifier.getSourceFile());
  return new Set(graph.dependentsOf([...failing, ...unknownTypesIn(model, ownFilesOf(model)).keys()]));
});

/** A quick test for whether types declared in these files can hold an unresolved one. */
export function mayBeUnresolved(model: Model, files: readonly ts.SourceFile[]): boolean {
  return files.some((file) => exposedFiles(model).has(file) || failedImportsIn(model, file).length > 0);
}

/** Whether a shape, or a base of it, extends or implements something that did not resolve, and so may ask for anything. */
export const hasUnresolvedBase = shapeFact((model, shape: Shape): boolean =>
  [shape, ...ancestorsOf(shape).keys()]
    .flatMap(({ declarations }) => declarations)
    .some((node) => {
      if (ts.isObjectLiteralExpression(node)) return false;
      const bases = ts.isTypeAliasDeclaration(node) ? constituentsOf(node.type) : heritageOf(node);
      const names = bases.flatMap((base) => referenceNameOf(base) ?? []);
      return meaningOf.all(model, names).some((symbol) => !symbol?.declarations.length);
    }),
);

const partsIn = fact((_view: Project) => new Map<Type, readonly Type[]>());

/** For each member's type, the name of an unresolved type in its signatures, type arguments and inline members. */
export function unresolvedPartsOf(view: Project, types: readonly Type[]): (string | undefined)[] {
  const parts = partsIn(view);
  const levelsBelow = (roots: readonly Type[], expand: (level: readonly Type[]) => void): Set<Type> => {
    const seen = new Set(roots);
    let level = [...seen];
    for (let depth = 0; depth <= maxUnresolvedDepth && level.length > 0; depth++) {
      expand(level);
      level = [...new Set(level.flatMap((type) => parts.get(type) ?? []))].filter((type) => !seen.has(type));
      for (const type of level) seen.add(type);
    }
    return seen;
  };
  const all = levelsBelow(types, (level) => {
    const fresh = level.filter((type) => !parts.has(type));
    const found = view.each(fresh, (type) => partsOf(view, type));
    for (const [type, own] of zip(fresh, found)) parts.set(type, own);
  });
  const isClean = ![...all].some((type) => type.isErrorType());
  return types.map((root) => {
    const error = isClean ? undefined : [...levelsBelow([root], () => {})].find((type) => type.isErrorType());
    return error && (error.getAliasSymbol()?.name ?? "any");
  });
}

export function unresolvedPartOf(view: Project, type: Type): string | undefined {
  return unresolvedPartsOf(view, [type])[0];
}

function* partsOf({ checker }: Project, type: Type): Query<readonly Type[]> {
  if (type.isUnionType() || type.isIntersectionType()) return yield* type.getTypes.gen();
  if (type.isTypeReference()) return yield* checker.getTypeArguments.gen(type);
  if (!type.isObjectType() || !(type.objectFlags & ObjectFlags.Anonymous)) return [];
  const signatures = yield* type.getCallSignatures.gen();
  const symbols = signatures.length > 0 ? [] : [...(yield* type.getProperties.gen())];
  const results: Type[] = [];
  for (const signature of signatures) {
    symbols.push(...(yield* signature.getParameters.gen()));
    results.push(yield* signature.getReturnType.gen());
  }
  return [...results, ...(symbols.length > 0 ? yield* checker.getTypeOfSymbol.gen(symbols) : [])];
}
