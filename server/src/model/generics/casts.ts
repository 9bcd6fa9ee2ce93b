/** Casts to `any`, and the signs that the code behind one does not count on what it reaches for. */
import * as ts from "typescript/ast";
import { fact } from "../../base/facts.ts";
import { readsOf } from "../../syntax/assertions.ts";
import { outermost, unwrap } from "../../syntax/expressions.ts";
import { ancestry, contains, descendants, nodesOfKind, enclosingFunction } from "../../syntax/nodes.ts";
import { visibleAt } from "./type-parameters.ts";

const SyntaxKind = ts.SyntaxKind;

export function isAnyCast(node: ts.Node): node is ts.AssertionExpression {
  return ts.isAssertionExpression(node) && node.type.kind === SyntaxKind.AnyKeyword;
}

/** The casts inside generics whose result is put to a use that can ask something of it. */
export const castsIn = fact((file: ts.SourceFile): readonly ts.AssertionExpression[] =>
  nodesOfKind(file, [SyntaxKind.AsExpression, SyntaxKind.TypeAssertionExpression], isAnyCast).filter((cast) => {
    const user = outermost(cast).parent;
    const value = unwrap(cast);
    const asks =
      ts.isAccessExpression(user) ||
      ts.isCallOrNewExpression(user) ||
      ts.isForOfStatement(user) ||
      (ts.isVariableDeclaration(user) && (ts.isObjectBindingPattern(user.name) || isOnlyReachedInto(user)));
    return asks && (ts.isIdentifier(value) || ts.isAccessExpression(value)) && visibleAt(cast).length > 0;
  }),
);

/** `const loose = value as any`, of which only members are used. */
function isOnlyReachedInto({ name, type, parent }: ts.VariableDeclaration): boolean {
  const scope = enclosingFunction(name);
  if (type || !scope || !ts.isIdentifier(name) || !(parent.flags & ts.NodeFlags.Const)) return false;
  return readsOf(name, scope).every((read) => read === name || ts.isPropertyAccessExpression(read.parent));
}

/** Whether this use tests for what it reaches, adds it, or comes after a test of the value. */
export function isProbed(use: ts.Node, cast: ts.AssertionExpression): boolean {
  return isTested(use) || isAdded(use) || ts.isOptionalChain(use) || isGuarded(cast) || isAliasInspected(use, cast);
}

function isAliasInspected(use: ts.Node, cast: ts.AssertionExpression): boolean {
  const variable = outermost(cast).parent;
  const scope = enclosingFunction(cast);
  const reads = ts.isVariableDeclaration(variable) && scope ? readsOf(variable.name, scope) : [];
  return reads.some((read) => read.end <= use.pos && inspects(read));
}

export function isTested(use: ts.Node): boolean {
  const value = outermost(use);
  const { parent } = value;
  if (ts.isTypeOfExpression(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
  if (ts.isAccessExpression(parent) || ts.isCallExpression(parent))
    return parent.expression === value && parent.questionDotToken !== undefined;
  if (!ts.isBinaryExpression(parent)) return conditionOf(parent) === value;
  if (ts.isLogicalOperator(parent.operatorToken.kind) || ts.isNullishCoalesce(parent))
    return parent.left === value || isTested(parent);
  if (parent.operatorToken.kind === SyntaxKind.InstanceOfKeyword) return true;
  return [parent.left, parent.right].some((side) => /^(?:undefined|null|void 0|true)$/.test(side.getText()));
}

function isAdded(use: ts.Node): boolean {
  const { parent } = use;
  if (!ts.isBinaryExpression(parent) || parent.left !== use) return false;
  const operator = parent.operatorToken.kind;
  return operator === SyntaxKind.EqualsToken || ts.isLogicalOrCoalescingAssignmentOperator(operator);
}

function conditionOf(node: ts.Node): ts.Node | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isSwitchStatement(node)) return node.expression;
  return ts.isConditionalExpression(node) ? node.condition : undefined;
}

/** The cast is in a type guard or a `try`, or follows a test that looks into the value. */
function isGuarded(cast: ts.AssertionExpression): boolean {
  const scope = enclosingFunction(cast);
  if (!scope) return false;
  if (scope.type && ts.isTypePredicateNode(scope.type)) return true;
  const subject = unwrap(cast).getText();
  const isSubject = (node: ts.Node): node is ts.Node => node.kind === unwrap(cast).kind && node.getText() === subject;
  const isInspected = descendants(scope, isSubject).some((other) => other.end <= cast.pos && inspects(other));
  const around = [...ancestry(cast)].filter((node) => contains(scope, node));
  return isInspected || around.some((node) => ts.isTryStatement(node) && node.catchClause !== undefined);
}

/** `typeof x`, `"id" in x`, `isUser(x)` or `x.id` as a condition. A test of `x` alone only rules out `undefined`. */
function inspects(subject: ts.Node): boolean {
  const { parent } = outermost(subject);
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isBinaryExpression(parent))
    return [SyntaxKind.InKeyword, SyntaxKind.InstanceOfKeyword].includes(parent.operatorToken.kind);
  return (ts.isCallExpression(parent) || ts.isAccessExpression(parent)) && isTested(parent);
}
