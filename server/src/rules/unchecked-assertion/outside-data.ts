/** Values that come from outside the program, so that no type can be known of them. */
import * as ts from "typescript/ast";
import { fact } from "../../base/facts.ts";
import { maxVariablesToSource } from "../../base/limits.ts";
import { assignedValueOf, declarationsNamed, localVariableOf, pathOf, readsOf } from "../../syntax/assertions.ts";
import { alternativesOf, isFunctionLiteral, returnedExpressions, unwrap } from "../../syntax/expressions.ts";
import { contains, enclosingFunction } from "../../syntax/nodes.ts";

const mayReadOutsideData = fact((file: ts.SourceFile) => /JSON\s*\.parse|\.json\(\)/.test(file.text));

/** The `JSON.parse(…)` or `.json()` of which the expression is the result, or a part of it. */
export function originOf(expression: ts.Node, variables = 0): ts.CallExpression | undefined {
  if (!mayReadOutsideData(expression.getSourceFile())) return undefined;
  return alternativesOf(unwrap(expression))
    .map((value) => originOfValue(unwrap(value), variables))
    .find(Boolean);
}

/** The promise that gives a callback's parameter its value: `promise.then((data) => …)`. */
function promisesOf(name: ts.Identifier): ts.Node[] {
  const visible = declarationsNamed(name).filter((each) => contains(enclosingFunction(each) ?? each, name));
  const callback = visible.filter(ts.isParameterDeclaration).at(-1)?.parent;
  const call = callback?.parent;
  if (!call || !ts.isCallExpression(call) || call.arguments[0] !== callback) return [];
  const method = call.expression;
  return ts.isPropertyAccessExpression(method) && method.name.text === "then" ? [method.expression] : [];
}

function originOfValue(node: ts.Node, variables: number): ts.CallExpression | undefined {
  if (ts.isAwaitExpression(node) || ts.isAccessExpression(node)) return originOf(node.expression, variables);
  if (ts.isIdentifier(node)) {
    const values = variables < maxVariablesToSource ? [...valuesOf(node), ...promisesOf(node)] : [];
    return values.map((value) => originOf(value, variables + 1)).find(Boolean);
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const [given] = node.arguments;
  const method = node.expression.name.text;
  if (!given) return method === "json" ? node : undefined;
  if (method !== "then" || !isFunctionLiteral(given))
    return pathOf(node.expression) === "JSON.parse" && !localVariableOf(node.expression.expression) ? node : undefined;
  return returnedExpressions(given)
    .map((value) => originOf(value, variables))
    .find(Boolean);
}

/** A variable's initialiser, or else what is assigned to it, as in `try { data = JSON.parse(text); }`. */
function valuesOf(name: ts.Identifier): ts.Node[] {
  const variable = localVariableOf(name);
  if (!variable || variable.initializer) return variable?.initializer ? [variable.initializer] : [];
  return readsOf(name, enclosingFunction(variable) ?? name.getSourceFile()).flatMap(
    (use) => assignedValueOf(use) ?? [],
  );
}

/** `JSON.parse(JSON.stringify(x))` copies the program's own data. */
export function isCopy({ arguments: [text] }: ts.CallExpression): boolean {
  const source = text && (localVariableOf(unwrap(text))?.initializer ?? text);
  return source !== undefined && ts.isCallExpression(source) && pathOf(source.expression) === "JSON.stringify";
}
