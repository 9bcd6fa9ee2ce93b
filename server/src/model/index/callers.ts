/** The values that a consumer is given. */
import * as ts from "typescript/ast";
import { bindingNameOf, plainName, valueParameters } from "../../syntax/declarations.ts";
import { alternativesOf } from "../../syntax/expressions.ts";
import type { Model } from "../model.ts";
import type { Consumer } from "../usage/consumers.ts";
import { isField, referencesTo } from "../usage/flow/references.ts";
import { meaningOf, occurrencesOf } from "./symbols.ts";

/** The calls that name a function, method or constructor. Those that reach it under another name are not found. */
export function callsOf(model: Model, fn: ts.Node): (ts.CallExpression | ts.NewExpression)[] {
  const name = bindingNameOf(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const text = plainName(name);
  if (!name || text === undefined) return [];
  const calls = occurrencesOf(model, text).flatMap((use) => {
    const callee = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
    return ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee
      ? [{ use, call: callee.parent }]
      : [];
  });
  const meant = meaningOf.all(
    model,
    calls.map(({ use }) => use),
  );
  return calls
    .filter((_, index) => model.project.ownDeclarations(meant[index]).includes(name.parent))
    .map(({ call }) => call);
}

/** Its initialiser, what is assigned to it, and for a parameter the arguments of its function's calls. */
export function valuesGivenTo({ model, node }: Pick<Consumer, "model" | "node">): ts.Node[] {
  const isAssignable = isField(node) || ts.isVariableDeclaration(node);
  const assigned = (isAssignable ? referencesTo(model, node) : []).flatMap((use) =>
    ts.isBinaryExpression(use.parent) &&
    use.parent.left === use &&
    ts.isAssignmentOperator(use.parent.operatorToken.kind)
      ? [use.parent.right]
      : [],
  );
  const fn = ts.isParameterDeclaration(node) && ts.isSignatureDeclaration(node.parent) ? node.parent : undefined;
  const index = fn ? valueParameters(fn).findIndex((parameter) => parameter === node) : 0;
  const passed = fn ? callsOf(model, fn).flatMap((call) => call.arguments?.[index] ?? []) : [];
  return [...(node.initializer ? [node.initializer] : []), ...assigned, ...passed].flatMap(alternativesOf);
}
