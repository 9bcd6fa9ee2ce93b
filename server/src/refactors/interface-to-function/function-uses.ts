/** Rewrites the consumers and implementers of a one-method interface for the function type that replaces it. */
import path from "node:path";
import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { code } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import { removeFromClause } from "../../edits/layout.ts";
import { keptApart } from "../../edits/semicolons.ts";
import { indentationOf, styleOf } from "../../edits/style.ts";
import { descendantsInProject } from "../../model/index/descendants.ts";
import { referencesInProject } from "../../model/index/references.ts";
import { occurrencesOf, ownFilesOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { conversionsOf } from "../../model/satisfaction/conversions.ts";
import { implementersInProject } from "../../model/satisfaction/satisfaction.ts";
import { shapesOfType, typeOfShape } from "../../model/shapes/catalog.ts";
import { type Shape, writtenMember } from "../../model/shapes/shapes.ts";
import { hasModifier, isDecorated, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { skipParentheses } from "../../syntax/expressions.ts";
import { descendants, nodesOfKind } from "../../syntax/nodes.ts";

interface Change {
  readonly draft: Draft;
  readonly model: Model;
  readonly shape: Shape;
  readonly method: string;
}

export function rewriteUses(draft: Draft, model: Model, shape: Shape, method: string): void {
  const change = { draft, model, shape, method };
  const literals = new Set<ts.Node>();
  for (const name of referencesInProject(model, shape.node)) rewriteMention(change, name.parent);
  for (const name of occurrencesOf(model, method)) {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent) && parent.name === name) rewriteAccess(change, parent);
    else if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name)
      rewriteBinding(change, parent);
    else if (
      nameNodeOf(parent) === name &&
      ts.isObjectLiteralExpression(parent.parent) &&
      rewriteLiteral(change, parent.parent, parent)
    )
      literals.add(parent.parent);
  }
  for (const file of ownFilesOf(model).filter(({ text }) => text.includes(method))) {
    for (const access of nodesOfKind(file, [ts.SyntaxKind.ElementAccessExpression], ts.isElementAccessExpression))
      if (ts.isStringLiteral(access.argumentExpression) && access.argumentExpression.text === method)
        rewriteAccess(change, access);
  }
  refuseInspections(change);
  for (const source of implementersInProject(shape)) if (!literals.has(source.node)) passMethod(change, source);
}

function refusal(node: ts.Node, reason: string): Refusal {
  const { fileName, text } = node.getSourceFile();
  return new Refusal(`At ${path.basename(fileName)}:${text.slice(0, node.getStart()).split("\n").length}, ${reason}.`);
}

function isTheInterface({ model, shape }: Change, type: Type | undefined): boolean {
  const present = type?.getNonNullableType();
  const known = present?.isTypeParameter() ? present.getConstraint() : present;
  return known !== undefined && shapesOfType(model, known).includes(shape);
}

function holdsInterface(change: Change, node: ts.Node): boolean {
  return isTheInterface(change, change.model.project.checker.getTypeAtLocation(node));
}

function rewriteMention(change: Change, reference: ts.Node): void {
  const { draft, shape, method } = change;
  const { parent } = reference;
  if (ts.isIndexedAccessTypeNode(parent) && parent.indexType.getText().slice(1, -1) === method)
    return draft.replaceRange(parent.getSourceFile(), reference.end, parent.end, "");
  const isCast = ts.isAssertionExpression(parent) && parent.type === reference;
  if (isCast && change.model.project.checker.getTypeAtLocation(parent.expression).isIntrinsicType())
    throw refusal(parent, `a value of unknown type is asserted to be ${code(shape.name)}, and would not be a function`);
  if (ts.isIntersectionTypeNode(parent) || (ts.isHeritageClause(parent) && ts.isInterfaceDeclaration(parent.parent)))
    throw refusal(reference, `another type is built on ${code(shape.name)}`);
  if (ts.isHeritageClause(parent)) removeFromClause(draft, parent, reference);
}

/** `clock.now()` becomes `clock()`, and `clock?.now()` becomes `clock?.()`. */
function rewriteAccess(change: Change, access: ts.PropertyAccessExpression | ts.ElementAccessExpression): void {
  if (!holdsInterface(change, access.expression)) return;
  const { parent } = access;
  if (ts.isBinaryExpression(parent) && parent.left === access && ts.isAssignmentOperator(parent.operatorToken.kind))
    throw refusal(access, `${code(change.method)} is assigned to, which changes an object that others may hold`);
  const continues = ts.isCallExpression(parent) ? parent.expression === access && !parent.questionDotToken : false;
  const isMember = ts.isPropertyAccessExpression(parent) && !parent.questionDotToken;
  const link = access.questionDotToken && continues ? "?." : access.questionDotToken && isMember ? "?" : "";
  change.draft.replaceRange(access.getSourceFile(), access.expression.end, access.end, link);
}

function rewriteBinding(change: Change, element: ts.BindingElement): void {
  const pattern = element.parent;
  if (!ts.isObjectBindingPattern(pattern) || !holdsInterface(change, pattern)) return;
  if (pattern.elements.length > 1 || !element.name)
    throw refusal(pattern, `more than ${code(change.method)} is destructured`);
  change.draft.replace(pattern, element.name.getText());
}

function usesThis(member: ts.Node): boolean {
  const isSelf = (node: ts.Node): node is ts.Node =>
    ts.isThisExpression(node) || node.kind === ts.SyntaxKind.SuperKeyword;
  return descendants(member, isSelf).length > 0;
}

/** An object that is written as the interface becomes its one function. Says whether it was one. */
function rewriteLiteral(change: Change, literal: ts.ObjectLiteralExpression, member: ts.Node): boolean {
  const { draft, model, shape } = change;
  if (!isTheInterface(change, model.project.checker.getContextualType(literal))) return false;
  if (literal.properties.length > 1 || usesThis(member) || ts.isAccessorDeclaration(member))
    throw refusal(literal, `an object that is a ${code(shape.name)} has other members or uses \`this\``);
  const file = literal.getSourceFile();
  const isBody = ts.isParenthesizedExpression(literal.parent) && ts.isArrowFunction(literal.parent.parent);
  const whole = isBody ? literal.parent : literal;
  const isOperand =
    ts.isBinaryExpression(whole.parent) ||
    ts.isAssertionExpression(whole.parent) ||
    ts.isSatisfiesExpression(whole.parent);
  const [open, close] = isOperand && !ts.isShorthandPropertyAssignment(member) ? ["(", ")"] : ["", ""];
  const start = ts.isMethodDeclaration(member)
    ? member.name.end
    : ts.isPropertyAssignment(member)
      ? member.initializer.getStart()
      : member.getStart();
  const comments = file.text.slice(literal.properties.pos, member.getStart()).trim();
  const lead = comments === "" ? "" : `${comments}\n${indentationOf(literal)}`;
  draft.replaceRange(
    file,
    whole.getStart(),
    start,
    lead + open + (ts.isMethodDeclaration(member) ? functionHead(draft, member) : ""),
  );
  draft.replaceRange(file, member.end, whole.end, close);
  outdent(draft, member, start, indentationOf(member).length - indentationOf(literal).length);
  return true;
}

/** What stands before a method's parameters once it is a function. An arrow is added after them where it can be. */
function functionHead(draft: Draft, method: ts.MethodDeclaration): string {
  const prefix = hasModifier(method, ts.ModifierFlags.Async) ? "async " : "";
  const isTag = method.typeParameters !== undefined && method.getSourceFile().fileName.endsWith("x");
  const hasArguments = descendants(method, ts.isIdentifier).some(({ text }) => text === "arguments");
  if (method.asteriskToken || isTag || hasArguments) return `${prefix}function${method.asteriskToken ? "*" : ""} `;
  if (method.body) draft.insert(method.getSourceFile(), method.body.getStart(), "=> ");
  return prefix;
}

/** Takes indentation off each further line, but for those in a template, where it is content. */
function outdent(draft: Draft, node: ts.Node, start: number, width: number): void {
  const file = node.getSourceFile();
  const templates = descendants(node, ts.isTemplateLiteral);
  for (const { index, 0: line } of file.text.slice(start, node.end).matchAll(/\n[ \t]*/g)) {
    const at = start + index + 1;
    const isContent = templates.some((template) => template.getStart() < at && at < template.end);
    if (width > 0 && line.length > width && !isContent) draft.replaceRange(file, at, at + width, "");
  }
}

/** These still compile against a function, and would quietly give another answer. */
function refuseInspections(change: Change): void {
  const { model, shape, method } = change;
  for (const file of ownFilesOf(model).filter(({ text }) => text.includes(method) || text.includes(shape.name))) {
    for (const spread of nodesOfKind(file, [ts.SyntaxKind.SpreadAssignment], ts.isSpreadAssignment)) {
      if (holdsInterface(change, spread.expression))
        throw refusal(spread, `${code(spread.expression.getText())} is spread, and a function would give nothing`);
    }
    for (const test of nodesOfKind(file, [ts.SyntaxKind.BinaryExpression], ts.isBinaryExpression)) {
      const inspected = inspectedBy(test, method);
      if (!inspected) continue;
      const type = model.project.checker.getTypeAtLocation(inspected);
      if ((type.isUnionType() ? type.getTypes() : [type]).some((part) => isTheInterface(change, part)))
        throw refusal(test, `${code(test.getText())} would give another answer for a function`);
    }
  }
}

function inspectedBy({ left, operatorToken, right }: ts.BinaryExpression, method: string): ts.Node | undefined {
  if (operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) return left;
  if (operatorToken.kind === ts.SyntaxKind.InKeyword) return plainName(left) === method ? right : undefined;
  return ts.isTypeOfExpression(left) && /^(?:object|function)$/.test(plainName(right) ?? "")
    ? left.expression
    : undefined;
}

/** A class or a richer object stays, and where it was passed as the interface, its method is passed. */
function passMethod(change: Change, source: Shape): void {
  const { draft, model, shape, method } = change;
  const sites = conversionsOf(source).flatMap(({ site, target }) => (target === shape ? [site] : []));
  const isDirect = (site: ts.Node): boolean =>
    ts.isExpression(site) && isTheInterface(change, model.project.checker.getContextualType(site));
  for (const site of sites) {
    if (!isDirect(site))
      throw refusal(site, `${code(source.name)} is passed as ${code(shape.name)} inside another value`);
    const isShorthand = ts.isShorthandPropertyAssignment(site.parent);
    const isTight = ts.isLeftHandSideExpression(site) && !(ts.isNewExpression(site) && !site.arguments);
    if (!isTight) draft.insert(site.getSourceFile(), site.getStart(), keptApart("(", site));
    const type = model.project.checker.getTypeAtLocation(site);
    const dot = type.isUnionType() && type.getNonNullableType() !== type ? "?." : ".";
    draft.insert(
      site.getSourceFile(),
      site.end,
      `${isShorthand ? `: ${site.getText()}` : ""}${isTight ? "" : ")"}${dot}${method}`,
    );
  }
  if (sites.length > 0) detach(change, source);
}

/** A method that uses `this` becomes an arrow property, which keeps both its object and its identity when passed. */
function detach({ draft, model, method }: Change, source: Shape): void {
  const symbol = model.project.checker.getPropertyOfType(typeOfShape(source), method);
  const heirs = descendantsInProject(source).flatMap((heir) => writtenMember(heir, method));
  const declarations = [...model.project.ownDeclarations(symbol), ...heirs];
  const isBound = (node: ts.Node): boolean =>
    ts.isPropertyDeclaration(node) &&
    node.initializer !== undefined &&
    ts.isArrowFunction(skipParentheses(node.initializer));
  const dependent = declarations.find((node) => usesThis(node) && !isBound(node));
  if (!dependent) return;
  const isPlain = ts.isMethodDeclaration(dependent) && !dependent.asteriskToken && !isDecorated(dependent);
  if (!isPlain || !dependent.body || declarations.length > 1 || !ts.isClassLikeDeclaration(dependent.parent))
    throw refusal(dependent, `${code(method)} uses \`this\`, and cannot be passed without its object`);
  const file = dependent.getSourceFile();
  const keyword = dependent.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  const start = (keyword ?? dependent.name).getStart();
  draft.replaceRange(file, start, dependent.name.end, `readonly ${method} = ${keyword ? "async " : ""}`);
  draft.insert(file, dependent.body.getStart(), "=> ");
  if (styleOf(file).semicolons) draft.insert(file, dependent.end, ";");
}
