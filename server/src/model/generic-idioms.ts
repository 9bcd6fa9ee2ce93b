/** Type parameters that relate nothing, but that the code around them shows to be meant. */
import * as ts from "typescript/ast";
import { namedCallsOf } from "./call-sites.ts";
import type { Model } from "./model.ts";
import { enclosing } from "./syntax.ts";

export interface Loner {
  readonly fn: ts.SignatureDeclaration;
  readonly parameter: ts.TypeParameterDeclaration;
  /** Its one use in the signature, if it has one. */
  readonly use: ts.TypeReferenceNode | undefined;
  readonly role: "unused" | "input" | "result";
}

const fewestNeighbours = 5;
const fewestSiblings = 3;
const fewestCallers = 4;

/** @param neighbours the generic signatures of its file whose type parameters all relate something */
export function isIdiom(model: Model, loner: Loner, neighbours: readonly ts.SignatureDeclaration[]): boolean {
  const { fn, parameter, use, role } = loner;
  if (role === "result") return isChosenByCallers(model, loner);
  if (!use) return false;
  const mirrors = (other: ts.SignatureDeclaration): boolean =>
    other.parent === fn.parent &&
    (other.typeParameters?.some((each) => each.getText() === parameter.getText()) ?? false);
  if (parameter.constraint) return !ts.isSourceFile(fn.parent) && neighbours.filter(mirrors).length >= fewestSiblings;
  if (ts.isFunctionTypeNode(use.parent))
    return /key|^by$|selector/i.test(enclosing(use, ts.isParameterDeclaration)?.name.getText() ?? "");
  if (ts.isTupleTypeNode(use.parent) && (fn.typeParameters?.length ?? 0) > 1) return true;
  const namesElement = !ts.isParameterDeclaration(use.parent) && !isInPlainUnion(use);
  return namesElement && neighbours.length >= fewestNeighbours;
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
  return parameter.defaultType !== undefined || isBounded || namedCallsOf(model, fn).length >= fewestCallers;
}
