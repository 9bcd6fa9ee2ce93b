/** Whether code checks a value that it asserts. Any look at it counts: Tacit does not judge how thorough that is. */
import * as ts from "typescript/ast";
import { checkingName, throwingCheckName } from "../../base/conventions.ts";
import { leaves, statementsOf } from "../../model/narrowing/dispatches.ts";
import { assignedValueOf, localVariableOf, pathOf, readsOf } from "../../syntax/assertions.ts";
import { outermost, skipParentheses, unwrap } from "../../syntax/expressions.ts";
import { ancestry, contains, descendants, enclosing, enclosingFunction } from "../../syntax/nodes.ts";

const SyntaxKind = ts.SyntaxKind;

export function isChecked(assertion: ts.AssertionExpression): boolean {
  const functions = [...ancestry(assertion)].filter(ts.isFunctionLikeDeclaration);
  if (functions.some(({ type }) => type && ts.isTypePredicateNode(type))) return true;
  const scope = functions.at(-1) ?? assertion.getSourceFile();
  return isInspectedBefore(assertion, scope) || isAssertedToCheck(assertion, scope);
}

function isInspectedBefore(assertion: ts.AssertionExpression, scope: ts.Node): boolean {
  const isElsewhere = (read: ts.Node): boolean => {
    const fn = enclosingFunction(read);
    return fn !== undefined && !contains(fn, assertion) && !ts.isCallExpression(fn.parent);
  };
  return standInsFor(assertion.expression).some((value) =>
    readsOf(value, scope).some(
      (read) => read.end <= assertion.pos && !isElsewhere(read) && (isLookedAt(read) || isAddedTo(read)),
    ),
  );
}

/** `(request as Authorized).user = user` makes that assertion true, and later ones. */
export function isAddedTo(read: ts.Node): boolean {
  const asserted = outermost(read);
  const member = asserted.parent;
  const isAsserted = ts.isAssertionExpression(skipParentheses(asserted));
  return isAsserted && ts.isPropertyAccessExpression(member) && assignedValueOf(member) !== undefined;
}

/** A check of `message` vouches for `message.payload`, and one of `raw` for `const data = raw`. */
function standInsFor(expression: ts.Node): ts.Node[] {
  const value = unwrap(expression);
  if (ts.isAccessExpression(value)) return [value, ...(pathOf(value.expression) === "this" ? [] : [value.expression])];
  const source = localVariableOf(value)?.initializer;
  return source && pathOf(source) !== undefined ? [value, source] : [value];
}

/** Itself, or through names that take it apart: `const { kind } = shape; if (kind === "circle")`. */
function isLookedAt(read: ts.Node): boolean {
  if (inspects(read)) return true;
  const part = outermost(read, (node) => ts.isAccessExpression(node) || unwrap(node) !== node);
  const { parent } = part;
  if (!ts.isVariableDeclaration(parent)) return false;
  const isWhole = ts.isIdentifier(parent.name) && unwrap(part) === read;
  return readsOfVariable(parent, read.getSourceFile()).some(isWhole ? inspects : decides);
}

function readsOfVariable(variable: ts.VariableDeclaration, scope: ts.Node): ts.Node[] {
  const names = ts.isIdentifier(variable.name) ? [variable.name] : descendants(variable.name, ts.isIdentifier);
  return names.flatMap((name) => readsOf(name, enclosingFunction(variable) ?? scope));
}

/** `typeof (x as Order).id`, or `const order = x as Order` and then a test of its shape. */
function isAssertedToCheck(assertion: ts.AssertionExpression, scope: ts.Node): boolean {
  const { parent } = outermost(assertion);
  if (ts.isAccessExpression(parent)) {
    const holder = outermost(parent).parent;
    const [first] = ts.isVariableDeclaration(holder)
      ? readsOfVariable(holder, scope).filter(({ pos }) => pos >= holder.end)
      : [];
    return isProbe(parent) || (first !== undefined && isProbe(first) && turnsAway(first));
  }
  if (!ts.isVariableDeclaration(parent)) return ts.isCallExpression(parent) && inspects(assertion);
  return readsOfVariable(parent, scope).some((read) => {
    const part = outermost(read, (node) => ts.isAccessExpression(node) || unwrap(node) !== node);
    const isMember = unwrap(part) !== read || !ts.isIdentifier(parent.name);
    return testsShape(part) || (isMember && isProbe(part) && turnsAway(part));
  });
}

/** `typeof`, `instanceof`, `in`, or a call of something that checks. */
function testsShape(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isCallExpression(parent)) return parent.expression !== value && isCheckingCall(parent);
  if (!ts.isBinaryExpression(parent)) return ts.isTypeOfExpression(parent);
  const { kind } = parent.operatorToken;
  return kind === SyntaxKind.InstanceOfKeyword || (kind === SyntaxKind.InKeyword && parent.right === value);
}

/** It is in the condition of an `if` that leaves. */
function turnsAway(value: ts.Node): boolean {
  const statement = enclosing(value, ts.isStatement);
  return !!statement && ts.isIfStatement(statement) && leaves(statementsOf(statement.thenStatement));
}

function isProbe(member: ts.Node): boolean {
  const value = outermost(member);
  const { parent } = value;
  if (testsShape(value)) return true;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return ts.isEqualityOperator(kind) || kind === SyntaxKind.AmpersandAmpersandToken;
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken;
  return isNegated || ts.isIfStatement(parent) || ts.isSwitchStatement(parent);
}

/** A schema's `parse`, whose result is dropped, was called to throw. */
function isCheckingCall(call: ts.CallExpression): boolean {
  const callee = unwrap(call.expression);
  const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : (pathOf(callee) ?? "");
  const isForEffect = ts.isExpressionStatement(outermost(call, ts.isAwaitExpression).parent);
  return (
    checkingName.test(name) ||
    (isForEffect && (throwingCheckName.test(name) || (pathOf(callee) ?? "").startsWith("assert.")))
  );
}

/** Whether the value of this expression helps to decide a branch, or is handed to something that checks. */
function decides(node: ts.Node): boolean {
  for (const at of ancestry(node)) {
    const { parent } = at;
    if (ts.isTypeOfExpression(parent) || (ts.isBinaryExpression(parent) && isTest(parent, at))) return true;
    if (ts.isConditionalExpression(parent)) return parent.condition === at;
    if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isSwitchStatement(parent))
      return parent.expression === at;
    if (ts.isCaseClause(parent)) return parent.expression === at;
    if (ts.isCallExpression(parent) && isCheckingCall(parent)) return true;
    if (!ts.isExpression(parent) || ts.isFunctionLikeDeclaration(parent)) return false;
  }
  return false;
}

function isTest({ operatorToken: { kind }, left }: ts.BinaryExpression, operand: ts.Node): boolean {
  if (kind === SyntaxKind.AmpersandAmpersandToken) return left === operand;
  return kind === SyntaxKind.InstanceOfKeyword || kind === SyntaxKind.InKeyword || ts.isEqualityOperator(kind);
}

/** Whether a use of a value looks at what it is. Asking only whether it is there does not. */
function inspects(use: ts.Node): boolean {
  const value = outermost(use);
  const { parent } = value;
  const looks =
    ts.isAccessExpression(parent) || ts.isCallExpression(parent) || testsShape(value) || testsIdentity(value);
  return looks && decides(value);
}

/** `token !== Token.None` rules out a known implementer. */
function testsIdentity(value: ts.Node): boolean {
  const { parent } = value;
  if (!ts.isBinaryExpression(parent) || !ts.isEqualityOperator(parent.operatorToken.kind)) return false;
  const other = pathOf(parent.left === value ? parent.right : parent.left);
  return other !== undefined && other !== "undefined";
}
