/** Signs that the code around an assertion expects less than the asserted type, and copes with it. */
import * as ts from "typescript/ast";
import { SymbolFlags, TypeFlags } from "typescript/sync";
import { callsInProject } from "../../model/index/call-sites.ts";
import { meaningOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { referencesTo } from "../../model/usage/flow/references.ts";
import { assignedValueOf, pathOf, readsOf } from "../../syntax/assertions.ts";
import { plainName, valueParameters } from "../../syntax/declarations.ts";
import { alternativesOf, isTransparent, outermost, returnedExpressions, unwrap } from "../../syntax/expressions.ts";
import { descendants, enclosing, enclosingFunction } from "../../syntax/nodes.ts";

const SyntaxKind = ts.SyntaxKind;
const fallbackOperators = new Set([
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionEqualsToken,
  SyntaxKind.BarBarEqualsToken,
]);

/** A guard in the assertion's place would throw before that code could run. */
export function hasOwnFallback(model: Model, assertion: ts.AssertionExpression): boolean {
  const { checker } = model.project;
  const mayBe = (value: ts.Node, kinds: TypeFlags): boolean => {
    const type = checker.getTypeAtLocation(value);
    return (type.isUnionType() ? type.getTypes() : [type]).some(({ flags }) => flags & kinds);
  };
  const absent = TypeFlags.Nullable | TypeFlags.AnyOrUnknown;
  const seen = new Set<ts.Node>();
  const copesWith = (given: ts.Node): boolean => {
    const value = outermost(given, (node) => isTransparent(node) || ts.isAwaitExpression(node));
    const { parent } = value;
    if (seen.has(value)) return false;
    seen.add(value);
    // To test what the type says may be absent is no sign of anything.
    if (isTestedForAbsence(value)) return !mayBe(value, absent);
    if (hasBranchForFalse(value)) return !mayBe(value, absent | TypeFlags.BooleanLike) && !isLength(value);
    // The code fills in a member that the data may lack.
    if (ts.isAccessExpression(value) && isPlainlyAssigned(value)) return !mayBe(value, absent);
    if (isMerged(value)) return true;
    if (ts.isAccessExpression(parent)) return parent.expression === value && copesWith(parent);
    if (ts.isBinaryExpression(parent) && assignedValueOf(parent.left) === value)
      return readsOf(parent.left, enclosing(parent, ts.isClassLikeDeclaration) ?? parent.getSourceFile()).some(
        copesWith,
      );
    const fn = enclosingFunction(value);
    if (fn && returnedExpressions(fn).includes(value)) return callsInProject(model, fn).some(copesWith);
    return (ts.isVariableOrPropertyDeclaration(parent) ? [parent] : parametersFor(model, value)).some(holderCopes);
  };
  const holderCopes = (holder: ts.Node & { readonly name: ts.Node }): boolean => {
    const elements = descendants(holder.name, ts.isBindingElement);
    const isRequired = ({ propertyName, name, parent: pattern }: ts.BindingElement): boolean => {
      const member = checker.getPropertyOfType(
        checker.getTypeAtLocation(pattern),
        plainName(propertyName ?? name) ?? "",
      );
      return member !== undefined && !(member.flags & SymbolFlags.Optional);
    };
    const hasDefault = (element: ts.BindingElement): boolean =>
      element.initializer !== undefined && isRequired(element);
    return (
      elements.some(hasDefault) || [holder, ...elements].flatMap((each) => referencesTo(model, each)).some(copesWith)
    );
  };
  return parsesDefaultText(unwrap(assertion)) || copesWith(assertion);
}

/** The parameters of the project's own functions that an argument is passed to. */
function parametersFor(model: Model, value: ts.Node): ts.ParameterDeclaration[] {
  const call = value.parent;
  if (!ts.isCallExpression(call) || call.expression === value) return [];
  const index = call.arguments.findIndex((each) => each === value);
  const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
  return model.project
    .ownDeclarations(meaningOf(model, callee))
    .map((declaration) => (ts.isVariableOrPropertyDeclaration(declaration) && declaration.initializer) || declaration)
    .flatMap((fn) => (ts.isFunctionLikeDeclaration(fn) ? (valueParameters(fn)[index] ?? []) : []));
}

/** `if (!value)`, `value ? a : b`, or an `if` with an `else`. */
function hasBranchForFalse(value: ts.Node): boolean {
  const { parent } = value;
  return isCondition(value) && (ts.isIfStatement(parent) ? !!parent.elseStatement : !ts.isWhileStatement(parent));
}

function isLength(value: ts.Node): boolean {
  return ts.isPropertyAccessExpression(value) && value.name.text === "length";
}

/** `value.port = 80`, but not `value.port = value.port + 1`, which needs the member to be there. */
function isPlainlyAssigned(member: ts.Node): boolean {
  const assigned = assignedValueOf(member);
  return (
    assigned !== undefined &&
    ts.isBinaryExpression(member.parent) &&
    member.parent.operatorToken.kind === SyntaxKind.EqualsToken &&
    !assigned.getText().includes(member.getText())
  );
}

/** `JSON.parse(saved ?? "{}")` */
function parsesDefaultText(value: ts.Node): boolean {
  const [text] = ts.isCallExpression(value) ? value.arguments : [];
  const alternatives = text ? alternativesOf(text) : [];
  return (
    alternatives.length > 1 &&
    alternatives.some((each) => ts.isStringLiteralLikeNode(each) && /^\s*(?:null|\{\s*\})\s*$/.test(each.text))
  );
}

function isTestedForAbsence(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isAccessExpression(parent) || ts.isCallExpression(parent))
    return parent.expression === value && parent.questionDotToken !== undefined;
  if (!ts.isBinaryExpression(parent))
    return ts.isTypeOfExpression(parent) || (isCondition(value) && !ts.isAccessExpression(unwrap(value)));
  const operator = parent.operatorToken.kind;
  if (fallbackOperators.has(operator)) return parent.left === value;
  if (operator === SyntaxKind.AmpersandAmpersandToken)
    return !ts.isAccessExpression(unwrap(value)) && (parent.left === value || isCondition(parent));
  return (
    [parent.left, parent.right].some((side) => ts.isNullLiteral(side) || plainName(side) === "undefined") &&
    !ts.isAssignmentOperator(operator)
  );
}

function isCondition(value: ts.Node): boolean {
  const { parent } = value;
  return (
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === value) ||
    (ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken)
  );
}

/** `{ ...defaults, ...value }` and `Object.assign(defaults, value)` */
function isMerged(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isSpreadAssignment(parent))
    return ts.isObjectLiteralExpression(parent.parent) && parent.parent.properties[0] !== parent;
  return ts.isCallExpression(parent) && pathOf(parent.expression) === "Object.assign" && parent.arguments[0] !== value;
}
