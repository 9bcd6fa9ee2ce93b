/** Questions about an expression. */
import * as ts from "typescript/ast";
import { descendants } from "./nodes.ts";

export function skipParentheses(node: ts.Node): ts.Node {
  if (ts.isParenthesizedExpression(node)) return skipParentheses(node.expression);
  return ts.isParenthesizedTypeNode(node) ? skipParentheses(node.type) : node;
}

/** Wrappers that leave a value as it is at run time. */
export function isTransparent(
  node: ts.Node,
): node is ts.ParenthesizedExpression | ts.NonNullExpression | ts.AssertionExpression | ts.SatisfiesExpression {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function unwrap(node: ts.Node): ts.Node {
  return isTransparent(node) ? unwrap(node.expression) : node;
}

/** The expressions whose value this one can take, through parentheses, `?:`, `??`, `||` and `&&`. */
export function alternativesOf(expression: ts.Node): ts.Node[] {
  const node = skipParentheses(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
  if (!ts.isBinaryExpression(node)) return [node];
  const operator = node.operatorToken.kind;
  if (operator === ts.SyntaxKind.QuestionQuestionToken || operator === ts.SyntaxKind.BarBarToken) {
    return [node.left, node.right].flatMap(alternativesOf);
  }
  const takesRight = operator === ts.SyntaxKind.AmpersandAmpersandToken || operator === ts.SyntaxKind.CommaToken;
  return takesRight ? alternativesOf(node.right) : [node];
}

export function isFunctionLiteral(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function returnedExpressions(fn: ts.FunctionLikeDeclaration): ts.Node[] {
  if (!fn.body) return [];
  if (!ts.isBlock(fn.body)) return [fn.body];
  const returns = descendants(fn.body, ts.isReturnStatement, (node) => !ts.isFunctionLikeDeclaration(node));
  return returns.flatMap((statement) => statement.expression ?? []);
}

/** The node with the wrappers around it that leave its value as it is. */
export function outermost(node: ts.Node, isWrapper: (node: ts.Node) => boolean = isTransparent): ts.Node {
  return isWrapper(node.parent) ? outermost(node.parent, isWrapper) : node;
}

/** Whether an object or array literal is a pattern that takes a value apart, as in `({ a: [b] } = value)`. */
export function isAssignmentPattern({ parent, pos }: ts.Node): boolean {
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && parent.left.pos === pos;
  if (ts.isForOfStatement(parent)) return parent.initializer.pos === pos;
  if (ts.isArrayLiteralExpression(parent)) return isAssignmentPattern(parent);
  const isPart = ts.isPropertyAssignment(parent) || ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent);
  return isPart && isAssignmentPattern(parent.parent);
}

/** Whether a name is the key of an assignment pattern's property, and so reads that member. */
export function isAssignmentKey(name: ts.Node): boolean {
  const { parent } = name;
  const isKey = (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) && parent.name === name;
  return isKey && isAssignmentPattern(parent.parent);
}

/** Whether a name is that of a member which is accessed, or taken out by a pattern. */
export function readsMember(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === name;
  return (
    ts.isBindingElement(parent) &&
    (parent.propertyName ?? parent.name) === name &&
    ts.isObjectBindingPattern(parent.parent)
  );
}
