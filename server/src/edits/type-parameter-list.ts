/** Adds to and removes from a declaration's `<…>`, in a form that parses in every kind of file. */
import * as ts from "typescript/ast";
import { type Generic, parameterNamed } from "../model/generics/type-parameters.ts";
import { nameNodeOf } from "../syntax/declarations.ts";
import { identifiersIn } from "../syntax/nodes.ts";
import type { Draft } from "./draft.ts";

/** `T`, or the next name that neither these declarations nor those around them use. */
export function freshTypeParameterNames(owners: readonly ts.Node[], count = 1): string[] {
  const isUsed = (name: string): boolean =>
    owners.some((owner) => identifiersIn(owner, name).length > 0 || parameterNamed(name, owner));
  const names: string[] = [];
  for (let attempt = 0; names.length < count; attempt++) {
    const name = ["T", "U", "V", "W"][attempt] ?? `T${attempt - 2}`;
    if (!isUsed(name)) names.push(name);
  }
  return names;
}

/** `<T>() => …` would start a tag in .tsx, and is reserved in .mts and .cts. */
function needsComma(owner: Generic): boolean {
  return ts.isArrowFunction(owner) && /\.(?:tsx|[mc]ts)$/.test(owner.getSourceFile().fileName);
}

export function addTypeParameters(draft: Draft, owner: Generic, declarations: readonly string[]): void {
  const file = owner.getSourceFile();
  const text = declarations.join(", ");
  const last = owner.typeParameters?.at(-1);
  if (last) return draft.insert(file, last.end, `, ${text}`);
  const comma = needsComma(owner) && !/,| extends /.test(text) ? "," : "";
  const after = ts.isSignatureDeclaration(owner)
    ? owner.parameters.pos - 1
    : (nameNodeOf(owner) ?? classKeywordOf(owner)).end;
  draft.insert(file, after, `<${text}${comma}>`);
}

function classKeywordOf(owner: ts.Node): ts.Node {
  return owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? owner;
}

/** Removes one entry of `<…>`, be it of parameters or arguments, and the brackets with the last. */
export function removeAngledItem(draft: Draft, list: ts.NodeArray<ts.Node>, index: number): void {
  const [previous, item, next] = [list[index - 1], list[index], list[index + 1]];
  if (!item) return;
  const file = item.getSourceFile();
  if (next) draft.replaceRange(file, item.getStart(), next.getStart(), "");
  else if (previous) draft.replaceRange(file, previous.end, item.end, "");
  else draft.replaceRange(file, list.pos - 1, ts.skipTrivia(file.text, list.end) + 1, "");
}

export function removeTypeParameter(draft: Draft, owner: Generic, parameter: ts.TypeParameterDeclaration): void {
  const list = owner.typeParameters;
  if (!list) return;
  removeAngledItem(draft, list, list.indexOf(parameter));
  const [only, ...others] = list.filter((each) => each !== parameter);
  if (only && others.length === 0 && !only.constraint && !list.hasTrailingComma && needsComma(owner))
    draft.insert(owner.getSourceFile(), only.end, ",");
}

/** A type's text, in brackets if it would otherwise bind wrongly in the place of `replaced`. */
export function fittedTo(replaced: ts.Node, type: ts.Node): string {
  const { parent } = replaced;
  const isOperand =
    ts.isArrayTypeNode(parent) ||
    ts.isOptionalTypeNode(parent) ||
    (ts.isIndexedAccessTypeNode(parent) && parent.objectType === replaced);
  const isLoosest = ts.isFunctionOrConstructorTypeNode(type) || ts.isConditionalTypeNode(type);
  const isTight = isOperand || ts.isTypeOperatorNode(parent);
  const needsBrackets =
    (isLoosest && (isTight || ts.isUnionOrIntersectionTypeNode(parent) || ts.isConditionalTypeNode(parent))) ||
    (ts.isUnionTypeNode(type) && (isTight || ts.isIntersectionTypeNode(parent))) ||
    (ts.isIntersectionTypeNode(type) && isTight) ||
    (ts.isTypeOperatorNode(type) && isOperand);
  return needsBrackets ? `(${type.getText()})` : type.getText();
}
