/** Which of a shape's members are methods, asking the checker only about properties whose type has a name. */
import * as ts from "typescript/ast";
import { fact } from "../../base/facts.ts";
import { annotationOf, isPublic, writtenSignatureOf } from "../../syntax/declarations.ts";
import { presentTypesOf, referenceNameOf } from "../../syntax/type-nodes.ts";
import { memberKeyOf, memberSetOf } from "../index/member-sets.ts";
import { type Model, batchedShapeFact } from "../model.ts";
import { ancestorsOf, heritageOfShape } from "./heritage.ts";
import { isFunctionType, isSymbolKey, membersOf } from "./members.ts";
import { type Shape, writtenMembersOf } from "./shapes.ts";

/** `undefined` where only the checker can tell. */
export function looksLikeMethod(member: ts.Node): boolean | undefined {
  if (writtenSignatureOf(member)) return true;
  const annotation = annotationOf(member);
  if (ts.isAccessorDeclaration(member) || !annotation || ts.isSignatureDeclaration(member)) return false;
  const [only, ...others] = presentTypesOf(annotation);
  if (!only || others.length > 0) return false;
  if (ts.isTypeLiteralNode(only)) return only.members.some(ts.isCallSignatureDeclaration);
  if (ts.isFunctionTypeNode(only)) return true;
  return referenceNameOf(only) || ts.isTypeQueryNode(only) || ts.isIndexedAccessTypeNode(only) ? undefined : false;
}

/** An upper bound on the methods that a shape declares itself, from syntax alone. */
export function mostOwnMethods(shape: Shape): number {
  return shape.declarations.flatMap(writtenMembersOf).filter((member) => looksLikeMethod(member) !== false).length;
}

/** The public methods that a shape declares itself, in order. Overloads count once. */
export const ownMethodsOf = batchedShapeFact((model, shapes: readonly Shape[]): ReadonlySet<string>[] => {
  const { project } = model;
  const members = shapes.map((shape) => shape.declarations.flatMap(writtenMembersOf).filter(isPublic));
  const unsure = members.flat().filter((member) => looksLikeMethod(member) === undefined);
  const types = project.typesAt(unsure.flatMap((member) => annotationOf(member) ?? []));
  const distinct = [...new Set(types.values())];
  const callable = new Map(project.zip(distinct, isFunctionType));
  const isMethod = (member: ts.Node): boolean => {
    const type = types.get(annotationOf(member) ?? member);
    return looksLikeMethod(member) ?? (type !== undefined && callable.get(type) === true);
  };
  return members.map((list) => new Set(list.filter(isMethod).flatMap((member) => memberKeyOf(model, member) ?? [])));
});

/** Its public methods, inherited ones too. */
export const methodsOf = fact((shape: Shape): ReadonlySet<string> => {
  const { names } = memberSetOf(shape);
  const methods = new Set<string>();
  const bases = new Set([shape]);
  for (const base of bases) {
    const { links, opaque } = heritageOfShape(base);
    const found = opaque
      ? membersOf(base).flatMap(({ symbol, isMethod }) => (isMethod ? [symbol.name] : []))
      : ownMethodsOf(base);
    for (const name of found) if (names.has(name)) methods.add(name);
    for (const { to, inherits } of opaque ? [] : links) if (inherits) bases.add(to);
  }
  return methods;
});

/** Where the project's own files declare a member of a shape: in the shape, or else in the nearest base that does. */
export function declarationsOf(model: Model, shape: Shape, key: string): ts.Node[] {
  for (const owner of [shape, ...ancestorsOf(shape).keys()]) {
    const found = owner.declarations.flatMap(writtenMembersOf).filter((member) => memberKeyOf(model, member) === key);
    if (found.length > 0) return found;
  }
  return [];
}

/** A member's name as people read it, from the checker's name for it. */
export function displayName(key: string): string {
  const symbol = /^__@(.*)@\d+$/.exec(key)?.[1];
  if (symbol === undefined) return key;
  return symbol in Symbol || /^(?:asyncD|d)ispose$/.test(symbol) ? `[Symbol.${symbol}]` : `[${symbol}]`;
}

/** A symbol of the project's own as a required key says that only the real thing will do. */
export function isBranded(shape: Shape): boolean {
  return [...memberSetOf(shape).required].some((key) => isSymbolKey(key) && !displayName(key).startsWith("[Symbol."));
}
