/** A site is an expression that some context gives a type to, and that may be a value of a shape. Syntax alone. */
import * as ts from "typescript/ast";
import { fact } from "../../base/facts.ts";
import { alternativesOf, isFunctionLiteral } from "../../syntax/expressions.ts";
import { descendants, inSourceOrder, nodesOfKind, enclosing } from "../../syntax/nodes.ts";
import { presentTypesOf } from "../../syntax/type-nodes.ts";

const SyntaxKind = ts.SyntaxKind;
const siteHolders = [
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.BindingElement,
  SyntaxKind.ForOfStatement,
  SyntaxKind.SpreadAssignment,
  SyntaxKind.JsxSpreadAttribute,
  SyntaxKind.BinaryExpression,
  SyntaxKind.ReturnStatement,
  SyntaxKind.YieldExpression,
  SyntaxKind.ArrowFunction,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.ShorthandPropertyAssignment,
  SyntaxKind.JsxExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.TypeAssertionExpression,
];

function isHolder(node: ts.Node): node is ts.Node {
  return node.end > node.pos && siteHolders.includes(node.kind);
}

function sitesOf(holders: readonly ts.Node[]): ts.Node[] {
  return holders.flatMap(valuesGivenBy).flatMap(alternativesOf).filter(mayHoldShape);
}

export const sitesIn = fact((file: ts.SourceFile): readonly ts.Node[] =>
  sitesOf(nodesOfKind(file, siteHolders, isHolder)),
);

/** An argument that may be a function with parameter types of its own. */
export function mayBeCallback(site: ts.Node): boolean {
  if (!ts.isCallOrNewExpression(site.parent)) return false;
  return isFunctionLiteral(site)
    ? site.parameters.some(({ type }) => type !== undefined && presentTypesOf(type).some(ts.isTypeReferenceNode))
    : ts.isIdentifier(site) || ts.isPropertyAccessExpression(site);
}

/** The sites that are, or hold, one of these nodes, and the callbacks of the calls that do. */
export function sitesHolding(mentions: readonly ts.Node[]): ts.Node[] {
  const around = new Set<ts.Node>();
  for (const mention of mentions) {
    for (let at: ts.Node | undefined = mention; at && !around.has(at); at = at.parent) around.add(at);
  }
  return sitesOf([...around].filter(isHolder))
    .filter((site) => around.has(site) || mayBeCallback(site))
    .sort(inSourceOrder);
}

/** The sites whose context one of these nodes can decide: those of the statement, member or parameter that it is in. */
export function sitesBeside(mentions: readonly ts.Node[]): ts.Node[] {
  const isUnit = (node: ts.Node): node is ts.Node =>
    ts.isStatement(node) || ts.isClassElement(node) || ts.isParameterDeclaration(node);
  const units = new Set(mentions.flatMap((mention) => enclosing(mention, isUnit) ?? []));
  const holders = [...units].flatMap((unit) =>
    ts.isClassDeclaration(unit) ? [] : [unit, ...descendants(unit, isHolder)],
  );
  return sitesOf([...new Set(holders)].filter(isHolder)).sort(inSourceOrder);
}

function valuesGivenBy(node: ts.Node): readonly ts.Node[] {
  if (ts.isCallOrNewExpression(node)) return [...(node.arguments ?? [])];
  if (ts.isArrayLiteralExpression(node)) return [...node.elements];
  if (ts.isBinaryExpression(node)) return ts.isAssignmentOperator(node.operatorToken.kind) ? [node.right] : [];
  if (ts.isArrowFunction(node)) return [node.body];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isPropertyAssignment(node) || ts.isBindingElement(node)) return node.initializer ? [node.initializer] : [];
  // A variable that the loop declares has the element's own type.
  if (ts.isForOfStatement(node)) return ts.isVariableDeclarationList(node.initializer) ? [] : [node.expression];
  if (ts.hasInitializer(node)) return "type" in node && node.type && node.initializer ? [node.initializer] : [];
  return ts.hasExpression(node) && node.expression ? [node.expression] : [];
}

function mayHoldShape(node: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(node))
    return ts.isReturnStatement(node.parent) || ts.isParenthesizedExpression(node.parent);
  const isOther =
    ts.isLiteralExpression(node) ||
    ts.isBooleanLiteral(node) ||
    ts.isTemplateLiteral(node) ||
    ts.isBinaryExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    (ts.isArrayLiteralExpression(node) && !ts.isForOfStatement(node.parent)) ||
    ts.isBlock(node) ||
    (isFunctionLiteral(node) && !mayBeCallback(node));
  return !isOther;
}
