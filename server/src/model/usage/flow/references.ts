/** Where a parameter, variable or private field is read. */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { groupBy } from "../../../base/collections.ts";
import { fact } from "../../../base/facts.ts";
import { hasModifier, isParameterProperty, isPrivate, nameNodeOf, plainName } from "../../../syntax/declarations.ts";
import { isAssignmentKey } from "../../../syntax/expressions.ts";
import { ancestry, contains, enclosing, enclosingFunction, identifiersIn, nodesOfKind } from "../../../syntax/nodes.ts";
import { meaningOf, ownFilesOf } from "../../index/symbols.ts";
import type { Model } from "../../model.ts";

/** The parameter or variable that a binding element is part of. */
function rootOf(declaration: ts.Node): ts.Node {
  return ts.isBindingElement(declaration) ? rootOf(declaration.parent.parent) : declaration;
}

export function isField(declaration: ts.Node): boolean {
  return ts.isPropertyDeclaration(declaration) || isParameterProperty(declaration);
}

/** Whether code that names it can stand outside its function, class or file. */
export function isOpenToOthers(declaration: ts.Node): boolean {
  if (isField(declaration)) return !isPrivate(declaration);
  const root = rootOf(declaration);
  if (!ts.isVariableDeclaration(root) || enclosingFunction(root)) return false;
  return hasModifier(root.parent.parent, ts.ModifierFlags.Export) || !root.getSourceFile().externalModuleIndicator;
}

/** Expressions that evaluate to the declaration's value, and binding elements that take it out of `this`. */
export function referencesTo(model: Model, declaration: ts.Node): ts.Node[] {
  const name = plainName(nameNodeOf(declaration));
  if (name === undefined) return [];
  const asVariable = ts.isPropertyDeclaration(declaration) ? [] : variableReferences(model, declaration, name);
  return [...asVariable, ...(isField(declaration) ? fieldReferences(model, declaration, name) : [])];
}

function isValueReference(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent) || ts.isTypePredicateNode(parent))
    return true;
  if (nameNodeOf(parent) === name || (ts.isBindingElement(parent) && parent.propertyName === name)) return false;
  if (ts.isQualifiedName(parent)) return parent.left === name && [...ancestry(parent)].some(ts.isTypeQueryNode);
  const isTag = ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
  const isLabel = ts.isLabeledStatement(parent) || ts.isBreakOrContinueStatement(parent);
  return !isLabel && !ts.isTypeReferenceNode(parent) && !(isTag && /^[a-z]/.test(name.getText()));
}

function declaresVariable(name: ts.Node): boolean {
  const { parent } = name;
  const binds =
    ts.isVariableOrParameterDeclaration(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isFunctionExpression(parent) ||
    ts.isClassLikeDeclaration(parent);
  return binds && parent.name === name;
}

function variableReferences(model: Model, declaration: ts.Node, name: string): ts.Node[] {
  const root = rootOf(declaration);
  const scope = ts.isParameterDeclaration(root) ? root.parent : (enclosingFunction(root) ?? root.getSourceFile());
  const inScope = identifiersIn(scope, name);
  const references = inScope.filter(isValueReference);
  const block = ts.isParameterDeclaration(root) ? scope : root.parent.parent.parent;
  const isPlain = inScope.filter(declaresVariable).length === 1 && references.every((use) => contains(block, use));
  if (isPlain) return references;
  const { project } = model;
  const symbols = project.each(references, (use) => project.checker.resolveName.gen(name, SymbolFlags.Value, use));
  return references.filter((_, index) => project.ownDeclarations(symbols[index]).includes(declaration));
}

function fieldReferences(model: Model, field: ts.Node, name: string): ts.Node[] {
  const owner = enclosing(field, ts.isClassLikeDeclaration) ?? field;
  const isOwn = (access: ts.PropertyAccessExpression): boolean =>
    (ts.isThisExpression(access.expression) && thisOwnerOf(access) === owner) ||
    model.project.ownDeclarations(meaningOf(model, access.name)).includes(field);
  const named = identifiersIn(owner, name);
  const byName = named.flatMap((use): ts.Node[] => {
    const { parent } = use;
    // Whose member a pattern takes, and where that goes, is not followed.
    if (isAssignmentKey(use)) return [parent];
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text === name && isOwn(parent) ? [parent] : [];
    if (!ts.isBindingElement(parent) || plainName(parent.propertyName ?? parent.name) !== name) return [];
    const type = model.project.checker.getTypeAtLocation(parent.parent);
    return model.project.ownDeclarations(model.project.checker.getPropertyOfType(type, name)).includes(field)
      ? [parent]
      : [];
  });
  // A quoted name reaches a private field from anywhere.
  const reachesIt = (access: ts.ElementAccessExpression): boolean =>
    contains(owner, access) ||
    model.project.ownDeclarations(meaningOf(model, access.argumentExpression)).includes(field);
  const quotedKeys = quotedKeysIn(owner.getSourceFile())
    .filter((key) => contains(owner, key) && plainName(key) === name)
    .map(({ parent }) => parent);
  return [...new Set(byName), ...quotedKeys, ...(quotedAccessesOf(model).get(name) ?? []).filter(reachesIt)];
}

export const quotedAccessesIn = fact((file: ts.SourceFile): readonly ts.ElementAccessExpression[] => {
  const isQuoted = (node: ts.Node): node is ts.ElementAccessExpression =>
    ts.isElementAccessExpression(node) && ts.isStringLiteralLikeNode(node.argumentExpression);
  return /[\w)\]!.]\[["'`]/.test(file.text) ? nodesOfKind(file, [ts.SyntaxKind.ElementAccessExpression], isQuoted) : [];
});

/** The keys in patterns such as `{ "store": store }`. */
const quotedKeysIn = fact((file: ts.SourceFile): readonly ts.Node[] =>
  (/["']\]?\s*:\s*[\w${[]/.test(file.text) ? nodesOfKind(file, [ts.SyntaxKind.StringLiteral], ts.isStringLiteral) : [])
    .map((key) => (ts.isComputedPropertyName(key.parent) ? key.parent : key))
    .filter((key) => isAssignmentKey(key) || (ts.isBindingElement(key.parent) && key.parent.propertyName === key)),
);

const quotedAccessesOf = fact((model: Model) =>
  groupBy(ownFilesOf(model).flatMap(quotedAccessesIn), ({ argumentExpression }) => plainName(argumentExpression)),
);

/** The class whose instance `this` is at a node, if that is plain from the syntax. */
function thisOwnerOf(node: ts.Node): ts.Node | undefined {
  for (const at of ancestry(node)) {
    if (ts.isClassLikeDeclaration(at.parent ?? at) && ts.isClassElement(at)) return at.parent;
    if (ts.isFunctionLikeDeclaration(at) && !ts.isArrowFunction(at)) return undefined;
  }
  return undefined;
}
