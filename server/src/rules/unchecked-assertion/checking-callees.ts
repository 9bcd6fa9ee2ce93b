/** Asserted values that go straight to a function which throws on a wrong one. */
import * as ts from "typescript/ast";
import { meaningOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { statementsOf } from "../../model/narrowing/dispatches.ts";
import { readsOf } from "../../syntax/assertions.ts";
import { nameNodeOf, valueParameters } from "../../syntax/declarations.ts";
import { outermost, isTransparent } from "../../syntax/expressions.ts";
import { contains, enclosing, enclosingFunction } from "../../syntax/nodes.ts";

export function isCheckedByCallee(model: Model, assertion: ts.AssertionExpression): boolean {
  const value = firstUseOf(outermost(assertion, (node) => isTransparent(node) || ts.isConditionalExpression(node)));
  const call = value?.parent;
  if (!call || !ts.isCallExpression(call)) return false;
  const index = call.arguments.findIndex((argument) => argument === value);
  if (index < 0) return false;
  const declarations = model.project.ownDeclarations(meaningOf(model, nameNodeOf(call.expression) ?? call.expression));
  return declarations.some((declaration) => {
    const fn = (ts.isVariableDeclaration(declaration) && declaration.initializer) || declaration;
    const parameter = ts.isFunctionLikeDeclaration(fn) ? valueParameters(fn)[index] : undefined;
    const read = parameter && firstReadOf(parameter, fn);
    return read !== undefined && ts.isAccessExpression(outermost(read).parent) && decidesThrow(read);
  });
}

/** The value itself, or the first read of the variable that it goes into. */
function firstUseOf(value: ts.Node): ts.Node | undefined {
  const { parent } = value;
  if (!ts.isVariableDeclaration(parent)) return value;
  return firstReadOf(parent, enclosingFunction(parent) ?? parent.getSourceFile());
}

function firstReadOf(
  { name, end }: ts.VariableDeclaration | ts.ParameterDeclaration,
  scope: ts.Node,
): ts.Node | undefined {
  return readsOf(name, scope).find(({ pos }) => pos >= end);
}

function decidesThrow(read: ts.Node): boolean {
  const statement = enclosing(read, ts.isStatement);
  if (!statement || !(ts.isIfStatement(statement) || ts.isSwitchStatement(statement))) return false;
  const refusal = ts.isIfStatement(statement)
    ? [statement.thenStatement]
    : (statement.caseBlock.clauses.find(ts.isDefaultClause)?.statements ?? []);
  return contains(statement.expression, read) && refusal.flatMap(statementsOf).some(ts.isThrowStatement);
}
