/** Type assertions, and the paths by which code names a value. */
import * as ts from "typescript/ast";
import { fact } from "../base/facts.ts";
import { plainName } from "./declarations.ts";
import { unwrap, outermost } from "./expressions.ts";
import { contains, identifiersIn, identifiersNamed, nodesOfKind, enclosingFunction } from "./nodes.ts";

const SyntaxKind = ts.SyntaxKind;

/** Assertions to a named or object type. Of `x as unknown as T`, only the outer one. */
export const assertionsIn = fact((file: ts.SourceFile): readonly ts.AssertionExpression[] =>
  nodesOfKind(file, [SyntaxKind.AsExpression, SyntaxKind.TypeAssertionExpression], ts.isAssertionExpression).filter(
    (assertion) =>
      !ts.isKeywordTypeNode(assertion.type) &&
      !ts.isConstTypeReference(assertion.type) &&
      !ts.isAssertionExpression(outermost(assertion, ts.isParenthesizedExpression).parent),
  ),
);

/** `a`, `this.a` and `a?.b[0]` with their casts taken out; `undefined` for anything that is not such a path. */
export function pathOf(expression: ts.Node): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isThisExpression(node)) return "this";
  if (!ts.isAccessExpression(node)) return undefined;
  const owner = pathOf(node.expression);
  const key = ts.isPropertyAccessExpression(node) ? node.name.text : `[${node.argumentExpression.getText()}]`;
  return owner === undefined ? undefined : `${owner}.${key}`;
}

/** The variable that a name refers to, where its function declares that name only once. */
export function localVariableOf(name: ts.Node): ts.VariableDeclaration | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  const declarations = declarationsNamed(name).filter((each) =>
    contains(enclosingFunction(each) ?? each.getSourceFile(), name),
  );
  const [only] = declarations;
  return declarations.length === 1 && only && ts.isVariableDeclaration(only) ? only : undefined;
}

/** The variables, parameters and binding elements in a name's file that have its text. */
export function declarationsNamed(name: ts.Identifier): readonly ts.Node[] {
  const known = declarationsIn(name.getSourceFile());
  const declarations =
    known.get(name.text) ??
    identifiersNamed(name.getSourceFile(), name.text).flatMap((each) => {
      const { parent } = each;
      const binds = ts.isVariableOrParameterDeclaration(parent) || ts.isBindingElement(parent);
      return binds && parent.name === each ? [parent] : [];
    });
  known.set(name.text, declarations);
  return declarations;
}

const declarationsIn = fact((_file: ts.SourceFile) => new Map<string, readonly ts.Node[]>());

/** The places in `scope` that read the same path as the expression. */
export function readsOf(expression: ts.Node, scope: ts.Node): ts.Node[] {
  const path = pathOf(expression);
  let last = unwrap(expression);
  let steps = 0;
  for (; ts.isElementAccessExpression(last); steps++) last = unwrap(last.expression);
  const name = plainName(ts.isPropertyAccessExpression(last) ? last.name : last);
  if (path === undefined || name === undefined) return [];
  return identifiersIn(scope, name).flatMap((use) => {
    let read = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
    for (let step = 0; step < steps && read.parent; step++) read = outermost(read).parent;
    return pathOf(read) === path ? [read] : [];
  });
}

export function assignedValueOf(target: ts.Node): ts.Node | undefined {
  const { parent } = target;
  const isTarget =
    ts.isBinaryExpression(parent) && parent.left === target && ts.isAssignmentOperator(parent.operatorToken.kind);
  return isTarget ? parent.right : undefined;
}
