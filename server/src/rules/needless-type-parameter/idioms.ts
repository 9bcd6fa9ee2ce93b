/** Type parameters that relate nothing, but that the code around them shows to be meant. */
import * as ts from "typescript/ast";
import { keySelectorName } from "../../base/conventions.ts";
import { minSoundNeighbours, minSiblingsInIdiom, minCallersOfIdiom } from "../../base/limits.ts";
import { isRepublished, callsOf } from "../../model/index/call-sites.ts";
import { occurrencesOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { typeHas } from "../../model/shapes/type-contents.ts";
import { bindingNameOf, declaredName } from "../../syntax/declarations.ts";
import { alternativesOf, returnedExpressions } from "../../syntax/expressions.ts";
import { descendants, enclosing, mentions } from "../../syntax/nodes.ts";
import { isAnyType } from "../../syntax/type-nodes.ts";

export interface Loner {
  readonly fn: ts.SignatureDeclaration;
  readonly parameter: ts.TypeParameterDeclaration;
  /** Its one use in the signature, if it has one. */
  readonly use: ts.TypeReferenceNode | undefined;
  readonly role: "unused" | "input" | "result";
}

/** The generics of one file. */
export interface Neighbours {
  readonly all: readonly ts.SignatureDeclaration[];
  /** The type parameters among them that relate nothing. */
  readonly loners: ReadonlySet<ts.TypeParameterDeclaration>;
}

export function isIdiom(model: Model, loner: Loner, neighbours: Neighbours): boolean {
  const { fn, parameter, use, role } = loner;
  if (!use) return false;
  if (isReleased(fn) || isRepublished(model, fn)) return true;
  if (role === "result") return isChosenByCallers(model, loner) || takesAnyArguments(fn) || onlyPassesOn(model, loner);
  if (parameter.constraint) return keepsFamilyAlike(loner, neighbours);
  if (parameter.defaultType && keepsFamilyAlike(loner, neighbours)) return true;
  if (ts.isFunctionTypeNode(use.parent))
    return keySelectorName.test(enclosing(use, ts.isParameterDeclaration)?.name.getText() ?? "");
  if (ts.isTupleTypeNode(use.parent) && (fn.typeParameters?.length ?? 0) > 1) return true;
  const namesElement = !ts.isParameterDeclaration(use.parent) && !isInPlainUnion(use);
  const isSound = ({ typeParameters }: ts.SignatureDeclaration): boolean =>
    !typeParameters?.some((each) => neighbours.loners.has(each));
  return namesElement && neighbours.all.filter(isSound).length >= minSoundNeighbours;
}

/** Several members of its type declare just the same, and need it or give it the same default. */
function keepsFamilyAlike({ fn, parameter }: Loner, { all, loners }: Neighbours): boolean {
  const family = ts.isSourceFile(fn.parent) ? [] : all.filter(({ parent }) => parent === fn.parent);
  const alike = family
    .flatMap(({ typeParameters }) => [...(typeParameters ?? [])])
    .filter((each) => each.getText() === parameter.getText() && (each.defaultType || !loners.has(each)));
  return alike.length >= minSiblingsInIdiom;
}

function isInPlainUnion({ parent }: ts.Node): boolean {
  return ts.isUnionTypeNode(parent) && parent.parent === enclosing(parent, ts.isParameterDeclaration);
}

/**
 * With a default, a caller that asks for no type gets an honest one, and a constraint bounds what it can ask for. Where
 * many do ask, the fix would only move the assertion into each of them.
 */
function isChosenByCallers(model: Model, { fn, parameter }: Loner): boolean {
  const { constraint } = parameter;
  const isBounded = constraint !== undefined && ts.isTypeReferenceNode(constraint) && !constraint.typeArguments;
  return parameter.defaultType !== undefined || isBounded || countCallers(model, fn) >= minCallersOfIdiom;
}

/** An interface's method is also called through its implementers. */
function countCallers(model: Model, fn: ts.SignatureDeclaration): number {
  const asksForType = ({ parent: callee }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(callee) && ts.isCallExpression(callee.parent) && !!callee.parent.typeArguments;
  const namesakes = ts.isMethodSignatureDeclaration(fn) ? occurrencesOf(model, declaredName(fn) ?? "") : [];
  return Math.max(callsOf(model, fn).length, namesakes.filter(asksForType).length);
}

/** `execute<T>(command, ...args: any[])` calls by name, and is as untyped going in as coming out. */
function takesAnyArguments({ parameters }: ts.SignatureDeclaration): boolean {
  const last = parameters.at(-1);
  return parameters.length > 1 && !!last?.dotDotDotToken && /^(?:any|unknown)\[\]$/.test(last.type?.getText() ?? "");
}

/** Its comment, or its interface's, says since when users rely on it, or that it is only kept for them, and their type arguments would stop compiling. */
function isReleased(fn: ts.SignatureDeclaration): boolean {
  const declaration = bindingNameOf(fn)?.parent ?? fn;
  const commented = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const owners = ts.isInterfaceDeclaration(fn.parent) ? [fn.parent] : [];
  const comment = [commented, ...owners].map((node) => fn.getSourceFile().text.slice(node.pos, node.getStart())).join();
  return /@(?:since|deprecated)\b/.test(comment) && !/@(?:internal|experimental)\b/.test(comment);
}

/** It asserts nothing itself: the result is typed by another generic, which is where to look. */
function onlyPassesOn({ project }: Model, { fn, parameter }: Loner): boolean {
  if (!ts.isFunctionLikeDeclaration(fn) || !fn.body) return false;
  const names = new Set([parameter.name.text]);
  const claims = (node: ts.Node): node is ts.Node =>
    (ts.isAssertionExpression(node) || ts.isVariableDeclaration(node)) && !!node.type && mentions(node.type, names);
  const isTyped = (result: ts.Node): boolean => !typeHas(project, project.checker.getTypeAtLocation(result), isAnyType);
  return descendants(fn, claims).length === 0 && returnedExpressions(fn).flatMap(alternativesOf).every(isTyped);
}
