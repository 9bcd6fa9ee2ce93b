/** The values that a consumer is given. */
import * as ts from "typescript/ast";
import { assignedValueOf } from "../../syntax/assertions.ts";
import { valueParameters } from "../../syntax/declarations.ts";
import { alternativesOf } from "../../syntax/expressions.ts";
import { callsOf } from "../index/call-sites.ts";
import type { Consumer } from "./consumers.ts";
import { isField, referencesTo } from "./flow/references.ts";

/** Its initialiser, what is assigned to it, and for a parameter the arguments of its function's calls. */
export function valuesGivenTo({ model, node }: Pick<Consumer, "model" | "node">): ts.Node[] {
  const isAssignable = isField(node) || ts.isVariableDeclaration(node);
  const assigned = (isAssignable ? referencesTo(model, node) : []).flatMap((use) => assignedValueOf(use) ?? []);
  const fn = ts.isParameterDeclaration(node) && ts.isSignatureDeclaration(node.parent) ? node.parent : undefined;
  const index = fn ? valueParameters(fn).findIndex((parameter) => parameter === node) : 0;
  const passed = fn ? callsOf(model, fn).flatMap((call) => call.arguments?.[index] ?? []) : [];
  return [...(node.initializer ? [node.initializer] : []), ...assigned, ...passed].flatMap(alternativesOf);
}
