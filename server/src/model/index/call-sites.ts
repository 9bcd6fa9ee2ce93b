/** Where a function, method or class is called, and where it is only handed on. */
import * as ts from "typescript/ast";
import { bindingNameOf, hasModifier, nameNodeOf } from "../../syntax/declarations.ts";
import { isTransparent } from "../../syntax/expressions.ts";
import { type Model, factAbout } from "../model.ts";
import { referencesOf } from "./references.ts";

export type Call = ts.CallExpression | ts.NewExpression;

function expressionOf(name: ts.Node): ts.Node {
  return ts.isPropertyAccessOrQualifiedName(name.parent) && name.parent.end === name.end ? name.parent : name;
}

/** The `<…>` that it is given, in calls, tagged templates, JSX and `f<A>` alone.  */
export function typeArgumentListsOf(model: Model, fn: ts.Node): ts.NodeArray<ts.TypeNode>[] {
  return usesOf(model, fn).flatMap((use) => {
    const { parent } = use;
    const takes =
      ts.isCallOrNewExpression(parent) ||
      ts.isExpressionWithTypeArguments(parent) ||
      ts.isTaggedTemplateExpression(parent) ||
      ts.isJsxOpeningLikeElement(parent) ||
      ts.isTypeQueryNode(parent);
    return takes && parent.typeArguments && use.end < parent.typeArguments.pos ? [parent.typeArguments] : [];
  });
}

/** The expressions in the workspace that name a function, a method, or a constructor's class. */
const usesOf = factAbout((model, fn: ts.Node): readonly ts.Node[] => {
  const owner = ts.isConstructorDeclaration(fn) ? fn.parent : fn;
  const declaration =
    bindingNameOf(owner)?.parent ?? (hasModifier(owner, ts.ModifierFlags.Default) ? owner : undefined);
  const isUse = (name: ts.Node): boolean => nameNodeOf(name.parent) !== name || expressionOf(name) !== name;
  return declaration ? referencesOf(model, declaration, isUse).map(expressionOf) : [];
});

/** Its calls in the whole workspace. Ask `model.at(call)` for their types. */
export function callsOf(model: Model, fn: ts.Node): Call[] {
  return usesOf(model, fn).flatMap((callee) =>
    ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee ? [callee.parent] : [],
  );
}

/** The calls whose types can be compared with this project's. */
export function callsInProject(model: Model, fn: ts.Node): Call[] {
  return callsOf(model, fn).filter((call) => model.project.owns(call));
}

/** It is never called by name, but is passed or stored, so its signature is there to fit that place. */
export function isOnlyHandedOn(model: Model, fn: ts.Node): boolean {
  return callsOf(model, fn).length === 0 && usesOf(model, fn).some(isHandedOn);
}

/** A variable gives it a second name with a generic type of its own, as a package's facade does. */
export function isRepublished(model: Model, fn: ts.Node): boolean {
  const isGeneric = (type: ts.Node | undefined): boolean =>
    !!type && ts.isFunctionTypeNode(type) && !!type.typeParameters;
  return usesOf(model, fn).some(({ parent }) => ts.isVariableDeclaration(parent) && isGeneric(parent.type));
}

function isHandedOn(value: ts.Node): boolean {
  const { parent } = value;
  if (isTransparent(parent) || ts.isConditionalExpression(parent)) return isHandedOn(parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return parent.type !== undefined;
  if (ts.isBinaryExpression(parent))
    return ts.isAssignmentOperator(parent.operatorToken.kind) ? parent.right === value : isHandedOn(parent);
  return (
    ts.isCallOrNewExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isParameterDeclaration(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isJsxExpression(parent)
  );
}
