/** The declarations that can satisfy an interface or be one, found from syntax alone. */
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { groupBy } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { bindingNameOf, declaredName, hasModifier, isParameterProperty, plainName } from "../../syntax/declarations.ts";
import {
  alternativesOf,
  isTransparent,
  returnedExpressions,
  skipParentheses,
  unwrap,
} from "../../syntax/expressions.ts";
import { enclosingFunction, inSourceOrder, nodesOfKind } from "../../syntax/nodes.ts";
import { constituentsOf } from "../../syntax/type-nodes.ts";
import type { Model } from "../model.ts";

export type ShapeKind = "class" | "object" | "interface";
export type InterfaceNode = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;
export type ShapeNode = InterfaceNode | ts.ClassLikeDeclaration | ts.ObjectLiteralExpression;

export interface WrittenShape {
  readonly kind: ShapeKind;
  /** A returned object goes by the name of its function. */
  readonly name: string;
  readonly node: ShapeNode;
  /** Where it is pointed at: its name, if it has one to itself. */
  readonly anchor: ts.Node;
}

export interface Shape extends WrittenShape {
  /** The model to ask about it. A list that covers the workspace holds shapes of several. */
  readonly model: Model;
  /** All of a merged interface's declarations in the user's files; `node` is the first. */
  readonly declarations: readonly ShapeNode[];
  /** Objects have none. */
  readonly symbol: Symbol | undefined;
  /** Declared outside the user's files. Reading its `node` fetches the library's file. */
  readonly library: boolean;
}

const SyntaxKind = ts.SyntaxKind;
const shapeKinds = [
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.ObjectLiteralExpression,
];

export function isInterfaceNode(node: ts.Node): node is InterfaceNode {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

export function isShapeNode(node: ts.Node): node is ShapeNode {
  return isInterfaceNode(node) || ts.isClassLikeDeclaration(node) || ts.isObjectLiteralExpression(node);
}

/** In source order. An alias is here if it might be of an object type; the catalog decides. */
export const writtenShapesIn = fact((file: ts.SourceFile): readonly WrittenShape[] =>
  nodesOfKind(file, shapeKinds, isShapeNode).flatMap((node) => describe(node) ?? []),
);

const writtenByNode = fact(
  (file: ts.SourceFile) => new Map<ts.Node, WrittenShape>(writtenShapesIn(file).map((each) => [each.node, each])),
);

export function writtenShapeAt(node: ts.Node): WrittenShape | undefined {
  return writtenByNode(node.getSourceFile()).get(node);
}

function describe(node: ShapeNode): WrittenShape | undefined {
  if (isInterfaceNode(node)) {
    const isCandidate = node.name.text !== "" && (ts.isInterfaceDeclaration(node) || mayBeObjectType(node.type));
    return isCandidate ? { kind: "interface", name: node.name.text, node, anchor: node.name } : undefined;
  }
  if (ts.isClassLikeDeclaration(node)) {
    const name = bindingNameOf(node);
    const unnamed = hasModifier(node, ts.ModifierFlags.Default) ? "default" : "(anonymous class)";
    return { kind: "class", name: plainName(name) ?? unnamed, node, anchor: name ?? node.getFirstToken() ?? node };
  }
  const holder = holderOf(node);
  if (!holder) return undefined;
  const brace = (): ts.Node => node.getFirstToken() ?? node;
  if (ts.isExportAssignment(holder)) return { kind: "object", name: "default", node, anchor: brace() };
  if (ts.isVariableDeclaration(holder))
    return { kind: "object", name: holder.name.getText(), node, anchor: holder.name };
  const name = bindingNameOf(holder);
  const isOnlyResult = name !== undefined && returnedLiteralCount(holder) === 1;
  return { kind: "object", name: plainName(name) ?? "(anonymous)", node, anchor: isOnlyResult ? name : brace() };
}

const returnedLiteralCount = fact(
  (fn: ts.FunctionLikeDeclaration) =>
    returnedExpressions(fn).flatMap(alternativesOf).map(unwrap).filter(ts.isObjectLiteralExpression).length,
);

function mayBeObjectType(type: ts.Node): boolean {
  const node = skipParentheses(type);
  return (
    ts.isTypeLiteralNode(node) ||
    ts.isTypeReferenceNode(node) ||
    ts.isIntersectionTypeNode(node) ||
    ts.isMappedTypeNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    ts.isImportTypeNode(node)
  );
}

/** The variable that names an object literal, the function that returns it, or its `export default`. */
export function holderOf(
  literal: ts.ObjectLiteralExpression,
): ts.VariableDeclaration | ts.FunctionLikeDeclaration | ts.ExportAssignment | undefined {
  let value: ts.Node = literal;
  while (passesValueOn(value.parent, value)) value = value.parent;
  const { parent } = value;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? parent : undefined;
  if (ts.isReturnStatement(parent)) return enclosingFunction(parent);
  return ts.isArrowFunction(parent) || ts.isExportAssignment(parent) ? parent : undefined;
}

function passesValueOn(parent: ts.Node, value: ts.Node): boolean {
  if (isTransparent(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition !== value;
  return ts.isCallExpression(parent) && /^Object\.(?:freeze|seal)$/.test(calleeText(parent));
}

function calleeText({ expression }: ts.CallExpression): string {
  const isShort = ts.isPropertyAccessExpression(expression) && ts.isIdentifier(expression.expression);
  return isShort ? expression.getText() : "";
}

export function typeParametersOf(shape: WrittenShape): readonly ts.TypeParameterDeclaration[] {
  return (!ts.isObjectLiteralExpression(shape.node) && shape.node.typeParameters) || [];
}

/** The type literals that hold an alias's own members: the alias's whole type, or parts of its intersection. */
export function literalsOf(alias: ts.TypeAliasDeclaration): ts.TypeLiteralNode[] {
  return constituentsOf(alias.type).filter(ts.isTypeLiteralNode);
}

/** The instance members written in a declaration itself, parameter properties included. */
export const writtenMembersOf = fact((node: ShapeNode): readonly ts.Node[] => {
  if (ts.isObjectLiteralExpression(node)) return [...node.properties];
  if (ts.isTypeAliasDeclaration(node)) return literalsOf(node).flatMap((literal) => [...literal.members]);
  const members: readonly ts.Node[] = node.members;
  return members.flatMap((member): readonly ts.Node[] => {
    if (ts.isConstructorDeclaration(member)) return member.parameters.filter(isParameterProperty);
    return hasModifier(member, ts.ModifierFlags.Static) ? [] : [member];
  });
});

const writtenByName = fact((node: ShapeNode) => groupBy(writtenMembersOf(node), declaredName));

/** The declarations of one member, overloads included, that the shape does not inherit. */
export function writtenMember(shape: Shape, name: string): ts.Node[] {
  return shape.declarations.flatMap((node) => writtenByName(node).get(name) ?? []);
}

/** Each once, by path and then by place. */
export function inShapeOrder(shapes: Iterable<Shape>): Shape[] {
  return [...new Set(shapes)].sort((a, b) => inSourceOrder(a.node, b.node));
}
