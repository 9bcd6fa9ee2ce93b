/** Places that reach a value's members without naming them, wherever the value comes from. */
import * as ts from "typescript/ast";
import { reachOf } from "./carriers.ts";
import { shapesOfType } from "./catalog.ts";
import type { Model } from "./model.ts";
import type { Shape } from "./shapes.ts";

const reflection = /^(?:Object\.(?:keys|values|entries|getOwnPropertyNames|getPrototypeOf)|Reflect\.\w+|Proxy)$/;

/** Whether a value of one of the shapes is indexed dynamically, enumerated, or cast to `any`. */
export function isReadBlindly(model: Model, shapes: readonly Shape[]): boolean {
  const operands = new Set(reachOf(model, shapes).mentions.flatMap(expressionsStartingAt).filter(isBlindOperand));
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
