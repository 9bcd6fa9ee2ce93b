/** Places that reach a value's members without naming them, wherever the value comes from. */
import * as ts from "typescript/ast";
import { failedImportsIn } from "../../model/index/unresolved.ts";
import type { Model } from "../../model/model.ts";
import { reachOf } from "../../model/satisfaction/value-flow.ts";
import { shapesOfType } from "../../model/shapes/catalog.ts";
import type { Shape } from "../../model/shapes/shapes.ts";

const reflection = /^(?:Object\.(?:keys|values|entries|getOwnPropertyNames|getPrototypeOf)|Reflect\.\w+|Proxy)$/;

/** Whether a value of one of the shapes is indexed dynamically, enumerated, cast to `any`, or handed to what did not resolve. */
export function isReadBlindly(model: Model, shapes: readonly Shape[]): boolean {
  const operands = new Set(
    reachOf(model, shapes)
      .mentions.flatMap(expressionsStartingAt)
      .filter((node) => isBlindOperand(node) || isHandedToUnknown(model, node)),
  );
  const types = [...new Set(model.project.typesAt([...operands]).values())];
  const parts = model.project.each(types, function* (type) {
    return type.isUnionType() ? yield* type.getTypes.gen() : [type];
  });
  return shapesOfType.all(model, parts.flat()).some((found) => found.some((shape) => shapes.includes(shape)));
}

/** The mention, and each longer expression whose value comes from it: `jobs`, `jobs.get(id)`, `jobs.get(id)!`. */
function expressionsStartingAt(mention: ts.Node): ts.Node[] {
  const { parent } = mention;
  const isPassedOn =
    ts.isPropertyAccessExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ((ts.isElementAccessExpression(parent) || ts.isCallOrNewExpression(parent)) && parent.expression === mention);
  return isPassedOn ? [mention, ...expressionsStartingAt(parent)] : [mention];
}

function isHandedToUnknown(model: Model, node: ts.Node): boolean {
  const call = node.parent;
  if (!ts.isCallOrNewExpression(call) || call.expression === node) return false;
  return (
    failedImportsIn(model, node.getSourceFile()).length > 0 &&
    model.project.checker.getTypeAtLocation(call.expression).isErrorType()
  );
}

function isBlindOperand(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent))
    return parent.expression === node && !ts.isNumericOrStringLikeLiteral(parent.argumentExpression);
  if (ts.isForInStatement(parent)) return parent.expression === node;
  if (ts.isAssertionExpression(parent))
    return parent.expression === node && /^(?:any|unknown|Record\b.*)$/s.test(parent.type.getText());
  return (
    ts.isCallOrNewExpression(parent) && parent.arguments?.[0] === node && reflection.test(parent.expression.getText())
  );
}
