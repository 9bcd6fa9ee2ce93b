/** Adds to and removes from a declaration's `<…>`, in a form that parses in every kind of file. */
import * as ts from "typescript/ast";
import { type Generic, parameterNamed } from "../model/generics/type-parameters.ts";
import { nameNodeOf } from "../syntax/declarations.ts";
import { identifiersIn } from "../syntax/nodes.ts";
import { commentsBetween } from "./comments.ts";
import type { Draft } from "./draft.ts";
import { removeLines } from "./layout.ts";
import { lineEndOf } from "./style.ts";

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

/** Removes one entry of `<…>`, be it of parameters or arguments, with its own comments. The brackets go with the last. */
export function removeAngledItem(draft: Draft, list: ts.NodeArray<ts.Node>, index: number): void {
  const [previous, item, next] = [list[index - 1], list[index], list[index + 1]];
  if (!item) return;
  const file = item.getSourceFile();
  const { text } = file;
  const close = ts.skipTrivia(text, list.end);
  const comments = commentsBetween(file, list.pos, close);
  const commaAfter = ({ end }: ts.Node): number => ts.skipTrivia(text, end);
  // A comment that ends a line belongs to the entry before it, and any other one after a comma to the next entry.
  const ownEnd = (node: ts.Node): number => {
    const end = text[commaAfter(node)] === "," ? commaAfter(node) + 1 : node.end;
    const last = ts.getTrailingCommentRanges(text, end)?.at(-1)?.end ?? end;
    return end === node.end || text.slice(last, lineEndOf(text, last)).trim() === "" ? last : end;
  };
  const from = previous ? ownEnd(previous) : list.pos;
  const own = comments.filter(({ pos }) => from <= pos && pos < ownEnd(item));
  draft.discard(file, own);
  if (!previous && !next) return draft.replaceRange(file, list.pos - 1, close + 1, "");
  if (comments.length === 0)
    return draft.replaceRange(file, next ? item.getStart() : (previous ?? item).end, next?.getStart() ?? item.end, "");
  const start = Math.min(item.getStart(), own[0]?.pos ?? Infinity);
  const isLastBare = previous && !next && !list.hasTrailingComma;
  if (isLastBare) draft.replaceRange(file, commaAfter(previous), commaAfter(previous) + 1, "");
  if (isLastBare && !text.slice(from, start).includes("\n")) draft.replaceRange(file, from, ownEnd(item), "");
  else removeLines(draft, file, start, ownEnd(item));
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
