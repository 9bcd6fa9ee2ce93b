import * as ts from "typescript/ast";
import { type Draft, Refusal } from "../../edits/draft.ts";
import { type Shape, writtenMember } from "../../model/shapes/shapes.ts";
import { viewsOf } from "../../model/views.ts";
import { nameNodeOf, plainName } from "../../syntax/declarations.ts";

/** Renames a shape's own member and every reference to it, in each project that sees the shape. */
export function renameMember(draft: Draft, shape: Shape, from: string, to: string): void {
  if (!ts.isIdentifierText(to))
    throw new Refusal(`\`${to}\` is not an identifier, so each use would have to be rewritten.`);
  for (const [{ project }, counterpart] of viewsOf(shape)) {
    const [name] = writtenMember(counterpart, from).flatMap((member) => nameNodeOf(member) ?? []);
    if (!name) continue;
    const references = [name, ...project.referencesTo(name)].filter(
      (node) => plainName(node) === from && project.owns(node),
    );
    for (const reference of references) rename(draft, reference, from, to, name);
  }
}

function rename(draft: Draft, reference: ts.Node, from: string, to: string, declared: ts.Node): void {
  const { parent } = reference;
  if (ts.isStringLiteralLikeNode(reference))
    return draft.replaceRange(reference.getSourceFile(), reference.getStart() + 1, reference.end - 1, to);
  // A shorthand also names a variable, which keeps its name; a parameter property's variable goes with it.
  const isShorthand = ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName);
  if (isShorthand) return draft.replace(reference, `${to}: ${from}`);
  const isMember =
    ts.isClassOrTypeElement(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isJsxAttribute(parent);
  const namesMember =
    (isMember && nameNodeOf(parent) === reference) ||
    (ts.isBindingElement(parent) && parent.propertyName === reference);
  if (namesMember || ts.isParameterDeclaration(declared.parent)) draft.replace(reference, to);
}
