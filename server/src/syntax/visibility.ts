import * as ts from "typescript/ast";
import { hasModifier, nameNodeOf, plainName } from "./declarations.ts";
import { ancestry, contains, identifiersNamed } from "./nodes.ts";

/** The name under which a statement's declaration leaves its file or namespace, if it does. */
export function exportedNameOf(statement: ts.Node, name: string): string | undefined {
  if (hasModifier(statement, ts.ModifierFlags.Default)) return "default";
  const isAmbient = ts.isModuleBlock(statement.parent) && (statement.flags & ts.NodeFlags.Ambient) !== 0;
  if (isAmbient || hasModifier(statement, ts.ModifierFlags.Export)) return name;
  for (const { parent } of identifiersNamed(statement.getSourceFile(), name)) {
    if (ts.isExportAssignment(parent)) return "default";
    if (
      ts.isExportSpecifier(parent) &&
      (parent.propertyName ?? parent.name).text === name &&
      contains(statement.parent, parent)
    )
      return parent.name.text;
  }
  return undefined;
}

/** Whether other files can name a declaration: it is exported all the way out, or global. */
export function isExported(declaration: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const scope = statement.parent;
  if (ts.isModuleDeclaration(scope)) return isExported(scope);
  if (ts.isModuleDeclaration(declaration) && declaration.flags & ts.NodeFlags.Ambient && ts.isSourceFile(scope))
    return true;
  if (ts.isSourceFile(scope) && !scope.externalModuleIndicator) return true;
  if (exportedNameOf(statement, plainName(nameNodeOf(declaration)) ?? "") === undefined) return false;
  return ts.isSourceFile(scope) || (ts.isModuleBlock(scope) && isExported(scope.parent));
}

/** Whether it, or a declaration around it, has an `@internal` comment. */
export function isMarkedInternal(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return [...ancestry(node)].some(
    (at) => !ts.isSourceFile(at) && /@internal\b/.test(text.slice(at.pos, at.getStart())),
  );
}
