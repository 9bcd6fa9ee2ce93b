/** Where a function, method or class is called, and where it is only handed on. */
import * as ts from "typescript/ast";
import { zip } from "../../base/collections.ts";
import { bindingNameOf, hasModifier, isPrivate, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { isTransparent } from "../../syntax/expressions.ts";
import { isExported } from "../../syntax/visibility.ts";
import { type Model, factAbout } from "../model.ts";
import { meaningOf, occurrencesOf } from "./symbols.ts";

export type Call = ts.CallExpression | ts.NewExpression;

function nameOf(fn: ts.Node): ts.Node | undefined {
  return bindingNameOf(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
}

function expressionOf(use: ts.Node): ts.Node {
  return ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
}

function callsAmong(uses: readonly ts.Node[]): Call[] {
  const calls = uses
    .map(expressionOf)
    .flatMap((callee) =>
      ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee ? [callee.parent] : [],
    );
  return [...new Set(calls)];
}

/** Every call, under renamed imports and through interfaces too. It searches the project, so it is for fixes. */
export function allCallsOf(model: Model, fn: ts.Node): Call[] {
  const name = nameOf(fn);
  return callsAmong(name ? model.project.referencesTo(name) : []);
}

/** The `<…>` that it is given, in calls, tagged templates, JSX and `f<A>` alone. It searches the project. */
export function typeArgumentListsOf(model: Model, fn: ts.Node): ts.NodeArray<ts.TypeNode>[] {
  const name = nameOf(fn);
  const lists = (name ? model.project.referencesTo(name) : []).flatMap((use) => {
    const { parent } = ts.isQualifiedName(use.parent) ? use.parent : expressionOf(use);
    const takes =
      ts.isCallOrNewExpression(parent) ||
      ts.isExpressionWithTypeArguments(parent) ||
      ts.isTaggedTemplateExpression(parent) ||
      ts.isJsxOpeningLikeElement(parent) ||
      ts.isTypeQueryNode(parent);
    return takes && parent.typeArguments && use.end < parent.typeArguments.pos ? [parent.typeArguments] : [];
  });
  return [...new Set(lists)];
}

/** Goes by the name, which is cheap, and searches the project only for what an import or export may rename. */
const mentionsOf = factAbout((model, fn: ts.Node): readonly ts.Node[] => {
  const name = nameOf(fn);
  const text = plainName(name);
  if (!name || text === undefined) return [];
  const named = occurrencesOf(model, text, reachOf(name.parent)).filter((use) => !isDeclaring(use));
  const own = zip(named, meaningOf.all(model, named))
    .filter(([, symbol]) => model.project.ownDeclarations(symbol).includes(name.parent))
    .map(([use]) => use);
  const isRenamed = own.some(
    ({ parent }) => ts.isExportAssignment(parent) || (isSpecifier(parent) && parent.propertyName !== undefined),
  );
  return isRenamed || hasModifier(name.parent, ts.ModifierFlags.Default) ? model.project.referencesTo(name) : own;
});

function isSpecifier(node: ts.Node): node is ts.ImportSpecifier | ts.ExportSpecifier {
  return ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
}

/** The files that can name a declaration, unless all can. */
function reachOf(declaration: ts.Node): readonly ts.SourceFile[] | undefined {
  const isFree = ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  const isLocal = isFree ? !isExported(declaration) : isPrivate(declaration);
  return isLocal ? [declaration.getSourceFile()] : undefined;
}

function isDeclaring(name: ts.Node): boolean {
  const { parent } = name;
  return nameNodeOf(parent) === name && !ts.isPropertyAccessExpression(parent) && !isSpecifier(parent);
}

/** The calls that name it, under renamed imports too. */
export function namedCallsOf(model: Model, fn: ts.Node): Call[] {
  return callsAmong(mentionsOf(model, fn));
}

/** It is never called by name, but is passed or stored, so its signature is there to fit that place. */
export function isOnlyHandedOn(model: Model, fn: ts.Node): boolean {
  return namedCallsOf(model, fn).length === 0 && mentionsOf(model, fn).map(expressionOf).some(isHandedOn);
}

/** A variable gives it a second name with a generic type of its own, as a package's facade does. */
export function isRepublished(model: Model, fn: ts.Node): boolean {
  const isGeneric = (type: ts.Node | undefined): boolean =>
    !!type && ts.isFunctionTypeNode(type) && !!type.typeParameters;
  return mentionsOf(model, fn)
    .map(expressionOf)
    .some(({ parent }) => ts.isVariableDeclaration(parent) && isGeneric(parent.type));
}

function isHandedOn(value: ts.Node): boolean {
  const { parent } = value;
  if (isTransparent(parent) || ts.isConditionalExpression(parent)) return isHandedOn(parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return parent.type !== undefined;
  if (ts.isBinaryExpression(parent))
    return ts.isAssignmentOperator(parent.operatorToken.kind) ? parent.right === value : isHandedOn(parent);
  return (
    ts.isCallOrNewExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isParameterDeclaration(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isJsxExpression(parent)
  );
}
