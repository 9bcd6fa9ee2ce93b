import * as ts from "typescript/ast";
import { declaredName } from "../../syntax/declarations.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { memberSetOf } from "../index/member-sets.ts";
import { referencesOf } from "../index/references.ts";
import type { Shape } from "../shapes/shapes.ts";
import { isTestFile } from "../surface/file-roles.ts";

export interface ForcedValue {
  readonly node: ts.AssertionExpression;
  readonly members: readonly string[];
}

/** The object literals in tests that have some of a shape's members, and pass for it through a cast. */
export function forcedFakesOf(shape: Shape): ForcedValue[] {
  const castAt = (name: ts.Node): ts.Node => name.parent.parent;
  const isInCast = (name: ts.Node): boolean =>
    ts.isAssertionExpression(castAt(name)) && isTestFile(shape.model, name.getSourceFile());
  const { required } = memberSetOf(shape);
  return referencesOf(shape.model, shape.node, isInCast)
    .map(castAt)
    .filter(ts.isAssertionExpression)
    .flatMap((node) => {
      const literal = unwrap(node);
      const members = ts.isObjectLiteralExpression(literal)
        ? literal.properties.flatMap((each) => declaredName(each) ?? [])
        : [];
      return members.length > 0 && [...required].some((name) => !members.includes(name)) ? [{ node, members }] : [];
    });
}
