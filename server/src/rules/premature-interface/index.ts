import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { mockWrapperName } from "../../base/conventions.ts";
import { code } from "../../base/words.ts";
import { labelOf } from "../../explain/labels.ts";
import { referencesOf } from "../../model/index/references.ts";
import type { Model } from "../../model/model.ts";
import { candidatesFor, fitOf, implementersOf } from "../../model/satisfaction/satisfaction.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import { mostOwnMethods, ownMethodsOf } from "../../model/shapes/methods.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { mayHaveUnseenUsers } from "../../model/surface/public-api.ts";
import { consumersOf } from "../../model/usage/consumers.ts";
import { valuesGivenTo } from "../../model/usage/given-values.ts";
import { functionTypeFix } from "../../refactors/interface-to-function/index.ts";
import { hasModifier } from "../../syntax/declarations.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { enclosing } from "../../syntax/nodes.ts";
import type { Rule } from "../rule.ts";
import { useClassFix } from "./inline-interface.ts";

export const prematureInterface: Rule = {
  id: "premature-interface",
  level: "off",
  summary: "An interface has one implementer and no test double, and is not public API.",
  check({ model, files }) {
    const declared = catalogOf(model).inFiles(files);
    const closed = declared.filter(
      (shape) => shape.kind === "interface" && mostOwnMethods(shape) > 0 && !mayHaveUnseenUsers(model, shape.node),
    );
    ownMethodsOf.all(closed);
    const suspects = closed.filter((shape) => ownMethodsOf(shape).size > 0);
    fitOf.all(candidatesFor(model, suspects).filter(({ source }) => source.kind !== "interface"));
    return suspects.flatMap((target) => {
      const [only, ...others] = implementersOf(target);
      if (
        !only ||
        others.length > 0 ||
        isTestFile(only.model, only.node.getSourceFile()) ||
        hasUnnamedImplementer(target, only) ||
        isMocked(model, target)
      )
        return [];
      const isClass = ts.isClassDeclaration(only.node) && !hasModifier(only.node, ts.ModifierFlags.Abstract);
      return {
        node: target.anchor,
        message: `${code(target.name)} has one implementer, ${code(labelOf(only))}, and no test double, so it only repeats that type.`,
        evidence: [{ node: only.anchor, message: "The only implementer" }],
        fixes: [isClass ? useClassFix(model, target, only) : undefined, functionTypeFix(target)].filter(isDefined),
      };
    });
  },
};

/** A literal or a cast that is handed straight to a consumer is a second implementer, though no list has it. */
function hasUnnamedImplementer(target: Shape, only: Shape): boolean {
  const values = consumersOf(target).flatMap(valuesGivenTo);
  return values.some(
    (value) =>
      unwrap(value) !== only.node && (ts.isObjectLiteralExpression(unwrap(value)) || ts.isAssertionExpression(value)),
  );
}

/** A test makes a double of it by a cast or with a mocking library: `{} as Clock`, `mock<Clock>()`, `Mocked<Clock>`. */
function isMocked(model: Model, target: Shape): boolean {
  const makesDouble = (name: ts.Node): boolean => {
    const type = enclosing(name, ts.isTypeReferenceNode);
    if (!type) return false;
    const { parent } = type;
    const isWrapped = ts.isTypeReferenceNode(parent) && mockWrapperName.test(parent.typeName.getText());
    return isWrapped || ts.isAssertionExpression(parent) || ts.isCallExpression(parent);
  };
  return (
    referencesOf(model, target.node, (name) => isTestFile(model, name.getSourceFile()) && makesDouble(name)).length > 0
  );
}
