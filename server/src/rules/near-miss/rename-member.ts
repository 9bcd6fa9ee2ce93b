import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import { fileLabel } from "../../explain/place-text.ts";
import { descendantsOf } from "../../model/index/descendants.ts";
import { meaningOf, occurrencesOf, ownFilesOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { type Shape, writtenMember } from "../../model/shapes/shapes.ts";
import { viewsOf } from "../../model/views.ts";
import { isOptionalMember, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { isAssignmentKey, readsMember } from "../../syntax/expressions.ts";
import { nodesOfKind } from "../../syntax/nodes.ts";

/** Renames a shape's own member and every reference to it, in each project that sees the shape. */
export function renameMember(draft: Draft, shape: Shape, from: string, to: string): void {
  const obstacle = obstacleToRenaming(shape, from, to);
  if (obstacle !== undefined) throw new Refusal(obstacle);
  for (const [{ project }, counterpart] of viewsOf(shape)) {
    const [name] = writtenMember(counterpart, from).flatMap((member) => nameNodeOf(member) ?? []);
    if (!name) continue;
    const references = [name, ...project.referencesTo(name)].filter(
      (node) => plainName(node) === from && project.owns(node),
    );
    for (const reference of references) rename(draft, reference, from, to, name);
  }
}

/** Why the rename could change what the program does, and still compile. */
export function obstacleToRenaming(shape: Shape, from: string, to: string): string | undefined {
  if (!ts.isIdentifierText(to)) return `${code(to)} is not an identifier, so each use would have to be rewritten.`;
  const [namesake] = descendantsOf(shape).flatMap((heir) => (heir.kind === "class" ? writtenMember(heir, to) : []));
  if (namesake) return `A subclass has its own ${code(to)} (${fileLabel(namesake)}), which would come to override it.`;
  const [use] = viewsOf(shape).flatMap(([view]) => looseUsesOf(view, from));
  return use && `${code(from)} is also looked up at ${fileLabel(use)}, where the compiler cannot tell on which object.`;
}

/** Lookups that may meet any object with the name: by a string, as in an `in` test, on `any`, or through another type. */
function looseUsesOf(model: Model, name: string): ts.Node[] {
  const { project } = model;
  const isName = (node: ts.Node): node is ts.Node => ts.isStringLiteralLikeNode(node) && node.text === name;
  const strings = ownFilesOf(model)
    .filter(({ text }) => text.includes(name))
    .flatMap((file) =>
      nodesOfKind(file, [ts.SyntaxKind.StringLiteral, ts.SyntaxKind.NoSubstitutionTemplateLiteral], isName),
    );
  const meant = (use: ts.Node): ts.Node[] => {
    const { parent } = use;
    if (!ts.isBindingElement(parent)) return project.declarations(meaningOf(model, use));
    return project.declarations(project.checker.getTypeAtLocation(parent.parent).getProperty(name));
  };
  const isConcrete = (member: ts.Node): boolean =>
    !ts.isInterfaceDeclaration(member.parent) && !ts.isTypeLiteralNode(member.parent) && !isOptionalMember(member);
  const reads = occurrencesOf(model, name).filter((use) => readsMember(use) || isAssignmentKey(use));
  return [...reads, ...strings].filter((use) => {
    if (isAssignmentKey(use)) return true;
    const isKey = !isName(use) || ts.isElementAccessExpression(use.parent) || readsMember(use);
    if (!isKey) return nameNodeOf(use.parent) !== use && !ts.isLiteralTypeNode(use.parent);
    const members = meant(use);
    return members.length === 0 || !members.every(isConcrete);
  });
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
