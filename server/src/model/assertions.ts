/** Type assertions, and the checks that code makes before it asserts. */
import * as ts from "typescript/ast";
import { ancestry, contains, identifiersNamed, nodesOfKind } from "../compiler/nodes.ts";
import { fact } from "./model.ts";
import { enclosingFunction, isTransparent, plainName, unwrap } from "./syntax.ts";

const { SyntaxKind } = ts;

/** Assertions to a named or object type. Of `x as unknown as T`, only the outer one. */
export const assertionsIn = fact((file: ts.SourceFile): readonly ts.AssertionExpression[] =>
  nodesOfKind(file, [SyntaxKind.AsExpression, SyntaxKind.TypeAssertionExpression], ts.isAssertionExpression).filter(
    (assertion) =>
      !ts.isKeywordTypeNode(assertion.type) &&
      !ts.isConstTypeReference(assertion.type) &&
      !ts.isAssertionExpression(outermost(assertion, ts.isParenthesizedExpression).parent),
  ),
);

/** The node with the wrappers around it that leave its value as it is. */
export function outermost(node: ts.Node, isWrapper: (node: ts.Node) => boolean = isTransparent): ts.Node {
  return isWrapper(node.parent) ? outermost(node.parent, isWrapper) : node;
}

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
export function declarationsNamed(name: ts.Identifier): ts.Node[] {
  return identifiersNamed(name.getSourceFile(), name.text).flatMap((each) => {
    const { parent } = each;
    return (ts.isVariableOrParameterDeclaration(parent) || ts.isBindingElement(parent)) && parent.name === each
      ? [parent]
      : [];
  });
}

const checkingName = /^(?:assert|check|ensure|expect|invariant|is|has|safeParse|valid|verify)/i;

/** Whether the value of this expression helps to decide a branch, or is handed to something that checks. */
function decides(node: ts.Node): boolean {
  for (const at of ancestry(node)) {
    const { parent } = at;
    if (ts.isTypeOfExpression(parent) || (ts.isBinaryExpression(parent) && isTest(parent, at))) return true;
    if (ts.isConditionalExpression(parent)) return parent.condition === at;
    if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isSwitchStatement(parent))
      return parent.expression === at;
    if (ts.isCaseClause(parent)) return parent.expression === at;
    if (ts.isCallExpression(parent) && checkingName.test(pathOf(parent.expression)?.split(".").at(-1) ?? ""))
      return true;
    if (!ts.isExpression(parent) || ts.isFunctionLikeDeclaration(parent)) return false;
  }
  return false;
}

function isTest({ operatorToken: { kind }, left }: ts.BinaryExpression, operand: ts.Node): boolean {
  if (kind === SyntaxKind.AmpersandAmpersandToken) return left === operand;
  return kind === SyntaxKind.InstanceOfKeyword || kind === SyntaxKind.InKeyword || ts.isEqualityOperator(kind);
}

/** Whether a use of a value looks at what it is. Asking only whether it is there does not. */
export function inspects(use: ts.Node): boolean {
  const value = outermost(use);
  const { parent } = value;
  const looksInside =
    ts.isAccessExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isCallExpression(parent) ||
    (ts.isBinaryExpression(parent) &&
      [SyntaxKind.InstanceOfKeyword, SyntaxKind.InKeyword].includes(parent.operatorToken.kind));
  return looksInside && decides(value);
}

/** The places in `scope` that read the same path as the expression. */
export function readsOf(expression: ts.Node, scope: ts.Node): ts.Node[] {
  const path = pathOf(expression);
  let last = unwrap(expression);
  let steps = 0;
  for (; ts.isElementAccessExpression(last); steps++) last = unwrap(last.expression);
  const name = plainName(ts.isPropertyAccessExpression(last) ? last.name : last);
  if (path === undefined || name === undefined) return [];
  return identifiersNamed(expression.getSourceFile(), name)
    .filter((use) => contains(scope, use))
    .flatMap((use) => {
      let read = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
      for (let step = 0; step < steps && read.parent; step++) read = outermost(read).parent;
      return pathOf(read) === path ? [read] : [];
    });
}
