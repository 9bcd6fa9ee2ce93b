/** Casts down to one implementer that the code around them shows to be safe, or to be the project's way. */
import * as ts from "typescript/ast";
import { uncheckedName } from "../../base/conventions.ts";
import { minAssertionsInHabit } from "../../base/limits.ts";
import { descendantsOf } from "../../model/index/descendants.ts";
import { occurrencesOf } from "../../model/index/symbols.ts";
import { shapeFact } from "../../model/model.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { declarationsNamed } from "../../syntax/assertions.ts";
import { bindingNameOf, plainName, writtenSignatureOf } from "../../syntax/declarations.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { enclosing, enclosingFunction } from "../../syntax/nodes.ts";
import { presentTypesOf, referenceNameOf } from "../../syntax/type-nodes.ts";

export function isDeliberate(assertion: ts.AssertionExpression, wider: Shape): boolean {
  const fn = enclosingFunction(assertion);
  const isAnnounced = uncheckedName.test(plainName(fn && bindingNameOf(fn)) ?? "");
  return isAnnounced || takesBackItsOwn(assertion) || isCastDownByHabit(wider);
}

/** A class that hands out the asserted type is given it back through the interface. */
function takesBackItsOwn({ expression, type }: ts.AssertionExpression): boolean {
  const value = unwrap(expression);
  const owner = enclosing(value, ts.isClassLikeDeclaration);
  if (!owner || !ts.isIdentifier(value)) return false;
  const name = plainName(referenceNameOf(type));
  const makesIt = (member: ts.Node): boolean => {
    const result = writtenSignatureOf(member)?.type;
    return result !== undefined && presentTypesOf(result).some((each) => plainName(referenceNameOf(each)) === name);
  };
  const method = enclosingFunction(value);
  return (
    name !== undefined &&
    name !== owner.name?.text &&
    declarationsNamed(value).some(({ parent }) => parent === method) &&
    owner.members.some((member) => member !== method && makesIt(member))
  );
}

/** As with the nodes of a syntax tree, where a value's place says which kind it is. */
const isCastDownByHabit = shapeFact((model, wider: Shape): boolean => {
  const isAsserted = (name: ts.Node): boolean => {
    const reference = enclosing(name, ts.isTypeReferenceNode);
    return (
      reference !== undefined && ts.isAssertionExpression(reference.parent) && !isTestFile(model, name.getSourceFile())
    );
  };
  const names = new Set(descendantsOf(wider).flatMap(({ kind, name }) => (kind === "object" ? [] : [name])));
  const counts = [...names].map((name) => occurrencesOf(model, name).filter(isAsserted).length).filter(Boolean);
  return counts.length > 1 && counts.reduce((sum, count) => sum + count) >= minAssertionsInHabit;
});
