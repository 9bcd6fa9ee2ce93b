/** Code that branches on which kind of object a value is: a `switch`, or a chain of `if`s. */
import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { declarationsNamed, pathOf } from "../../syntax/assertions.ts";
import { plainName } from "../../syntax/declarations.ts";
import { skipParentheses, unwrap } from "../../syntax/expressions.ts";
import { contains, nodesOfKind, enclosingFunction } from "../../syntax/nodes.ts";

export type Test = { readonly subject: ts.Node } & (
  | { readonly kind: "tag"; readonly tag: string; readonly read: ts.Node; readonly value: ts.Node }
  | { readonly kind: "instance"; readonly of: ts.Node }
  | { readonly kind: "guard"; readonly call: ts.CallExpression }
  | { readonly kind: "in"; readonly key: string }
);

export interface Branch {
  /** Any one of them leads into the branch. */
  readonly tests: readonly Test[];
  readonly body: readonly ts.Node[];
}

export interface Dispatch {
  /** The `switch`, or the first `if`. */
  readonly node: ts.SwitchStatement | ts.IfStatement;
  /** The last of several `if` statements in a row; otherwise `node`. */
  readonly last: ts.SwitchStatement | ts.IfStatement;
  readonly subject: ts.Node;
  readonly branches: readonly Branch[];
  /** `default`, `else`, or the statements after branches that all leave. */
  readonly fallback: readonly ts.Node[] | undefined;
  readonly fallbackFollows: boolean;
}

const SyntaxKind = ts.SyntaxKind;

function isBranching(node: ts.Node): node is ts.SwitchStatement | ts.IfStatement {
  return ts.isSwitchStatement(node) || ts.isIfStatement(node);
}

export const dispatchesIn = fact((file: ts.SourceFile): readonly Dispatch[] => {
  const taken = new Set<ts.Node>();
  return nodesOfKind(file, [SyntaxKind.SwitchStatement, SyntaxKind.IfStatement], isBranching).flatMap((node) => {
    if (ts.isSwitchStatement(node)) return ofSwitch(node) ?? [];
    const isElse = ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
    return (isElse || taken.has(node) ? undefined : ofChain(node, taken)) ?? [];
  });
});

export function statementsOf(statement: ts.Node): ts.Node[] {
  return ts.isBlock(statement) ? statement.statements.flatMap(statementsOf) : [statement];
}

/** Whether control cannot run from the end of these statements into what follows them. */
export function leaves(body: readonly ts.Node[]): boolean {
  const last = body.at(-1);
  if (!last) return false;
  if (ts.isIfStatement(last))
    return [last.thenStatement, last.elseStatement].every((part) => part && leaves(statementsOf(part)));
  if (ts.isTryStatement(last)) return leaves(statementsOf(last.tryBlock));
  if (ts.isSwitchStatement(last))
    return last.caseBlock.clauses.every(
      ({ statements }) => statements.length === 0 || leaves(statements.flatMap(statementsOf)),
    );
  return ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isContinueStatement(last);
}

function siblingsOf({ parent }: ts.Node): readonly ts.Node[] {
  return ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent) || ts.isSourceFile(parent) ? parent.statements : [];
}

function following(statement: ts.Node): ts.Node[] {
  const siblings = siblingsOf(statement);
  return siblings.slice(siblings.indexOf(statement) + 1);
}

/** Whether a statement of the same function, or of the same turn of a loop, runs after this one. */
export function isFollowed(statement: ts.Node): boolean {
  if (following(statement).some((next) => !ts.isFunctionDeclaration(next))) return true;
  const { parent } = statement;
  if (!parent || ts.isFunctionLikeDeclaration(parent)) return false;
  return ts.isCaseOrDefaultClause(parent)
    ? isFollowed(parent.parent.parent)
    : !ts.isSourceFile(parent) && isFollowed(parent);
}

/** A value that is only ever taken apart, as a parameter `{ kind }` is, goes by its pattern. */
function keyOfSubject(subject: ts.Node): string | undefined {
  return ts.isObjectBindingPattern(subject) ? subject.getText() : pathOf(subject);
}

function dispatchOf(
  node: Dispatch["node"],
  last: Dispatch["last"],
  branches: readonly Branch[],
  otherwise: readonly ts.Node[] | undefined,
): Dispatch | undefined {
  const [first, ...others] = branches.flatMap(({ tests }) => tests);
  const path = first && keyOfSubject(first.subject);
  if (!first || path === undefined || others.some(({ subject }) => keyOfSubject(subject) !== path)) return undefined;
  const fallbackFollows = !otherwise && branches.every(({ body }) => leaves(body)) && isFollowed(last);
  const fallback = fallbackFollows ? following(last) : otherwise;
  return { node, last, subject: unwrap(first.subject), branches, fallback, fallbackFollows };
}

function ofSwitch(node: ts.SwitchStatement): Dispatch | undefined {
  const isOnTrue = ts.isTrueLiteral(node.expression);
  const read = isOnTrue ? undefined : (tagRead(node.expression) ?? aliasedTagRead(node.expression));
  if (!isOnTrue && !read) return undefined;
  const branches: Branch[] = [];
  let otherwise: ts.Node[] | undefined;
  let tests: Test[] = [];
  let isDefault = false;
  for (const clause of node.caseBlock.clauses) {
    if (ts.isCaseClause(clause)) {
      const own = read
        ? [{ ...read, kind: "tag" as const, read: node.expression, value: clause.expression }]
        : testsIn(clause.expression);
      if (!own) return undefined;
      tests.push(...own);
    } else isDefault = true;
    const body = clause.statements.flatMap(statementsOf);
    if (body.length === 0 && clause !== node.caseBlock.clauses.at(-1)) continue;
    if (isDefault) otherwise = body;
    else branches.push({ tests, body });
    [tests, isDefault] = [[], false];
  }
  return dispatchOf(node, node, branches, otherwise);
}

function ofChain(first: ts.IfStatement, taken: Set<ts.Node>): Dispatch | undefined {
  // A lone `if` is no dispatch, and most are alone.
  if (!first.elseStatement && !following(first).slice(0, 1).some(ts.isIfStatement)) return undefined;
  const branches: Branch[] = [];
  let last = first;
  for (let at = first; ;) {
    const tests = testsIn(at.expression);
    if (!tests) return undefined;
    branches.push({ tests, body: statementsOf(at.thenStatement) });
    const { elseStatement } = at;
    const sequel = !elseStatement && branches.every(({ body }) => leaves(body)) ? sequelOf(last, tests) : undefined;
    if (sequel) taken.add((last = at = sequel));
    else if (elseStatement && ts.isIfStatement(elseStatement)) at = elseStatement;
    else
      return branches.length > 1 || elseStatement
        ? dispatchOf(first, last, branches, elseStatement && statementsOf(elseStatement))
        : undefined;
  }
}

/** The next statement, if it is an `if` that goes on testing the same value. */
function sequelOf(statement: ts.Node, [test]: readonly Test[]): ts.IfStatement | undefined {
  const [next] = following(statement);
  if (!test || !next || !ts.isIfStatement(next)) return undefined;
  return testsIn(next.expression)?.every(({ subject }) => keyOfSubject(subject) === keyOfSubject(test.subject))
    ? next
    : undefined;
}

/** Whether the statement before or after a dispatch tests the same value, and so may take what it leaves. */
export function isContinued({ node, last, subject }: Dispatch): boolean {
  const goesOn = (other: ts.Node | undefined): other is ts.IfStatement =>
    other !== undefined &&
    ts.isIfStatement(other) &&
    (testsIn(other.expression)?.every((test) => keyOfSubject(test.subject) === keyOfSubject(subject)) ?? false);
  const previous = siblingsOf(node)[siblingsOf(node).indexOf(node) - 1];
  return goesOn(following(last)[0]) || (goesOn(previous) && !leaves(statementsOf(previous.thenStatement)));
}

function tagRead(expression: ts.Node): { subject: ts.Node; tag: string } | undefined {
  const node = skipParentheses(expression);
  if (ts.isPropertyAccessExpression(node)) return { subject: node.expression, tag: node.name.text };
  const isQuoted = ts.isElementAccessExpression(node) && ts.isStringLiteralLikeNode(node.argumentExpression);
  return isQuoted ? { subject: node.expression, tag: plainName(node.argumentExpression) ?? "" } : undefined;
}

/** Through `const kind = move.kind`, `const { kind } = move` and a parameter `{ kind }`. */
function aliasedTagRead(name: ts.Node): ReturnType<typeof tagRead> {
  const fn = enclosingFunction(name);
  const [only, ...others] =
    fn && ts.isIdentifier(name) ? declarationsNamed(name).filter((each) => contains(fn, each)) : [];
  if (!only || others.length > 0) return undefined;
  const variable = ts.isBindingElement(only) ? only.parent.parent : only;
  const isFixed = ts.isVariableDeclaration(variable) && (variable.parent.flags & ts.NodeFlags.Const) !== 0;
  const source = isFixed ? variable.initializer : undefined;
  if (!ts.isBindingElement(only)) return source && tagRead(source);
  const tag = plainName(only.propertyName ?? only.name);
  if (tag === undefined || only.initializer || !(isFixed || ts.isParameterDeclaration(variable))) return undefined;
  return { subject: source && pathOf(source) !== undefined ? source : only.parent, tag };
}

/** `"walk"`, `Kind.Walk` or `WALK`, by the look of it. */
function isConstant(node: ts.Node): boolean {
  return ts.isLiteralExpression(node) || /^(?:\p{Lu}|true$|false$)/u.test(pathOf(node) ?? node.getText());
}

function testsIn(condition: ts.Node): Test[] | undefined {
  const node = skipParentheses(condition);
  if (ts.isCallExpression(node)) {
    const subject = node.arguments[0] ?? tagRead(node.expression)?.subject;
    return subject && node.arguments.length <= 1 ? [{ kind: "guard", subject, call: node }] : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, right, operatorToken } = node;
  switch (operatorToken.kind) {
    case SyntaxKind.BarBarToken: {
      const parts = [left, right].map(testsIn);
      return parts.every(isDefined) ? parts.flat() : undefined;
    }
    case SyntaxKind.InstanceOfKeyword:
      return [{ kind: "instance", subject: left, of: right }];
    case SyntaxKind.InKeyword:
      return ts.isStringLiteralLikeNode(left) ? [{ kind: "in", subject: right, key: left.text }] : undefined;
    case SyntaxKind.EqualsEqualsEqualsToken:
    case SyntaxKind.EqualsEqualsToken: {
      const [read, value] = isConstant(left) && !isConstant(right) ? [right, left] : [left, right];
      const tagged = tagRead(read) ?? (isConstant(value) ? aliasedTagRead(read) : undefined);
      return tagged && [{ ...tagged, kind: "tag", read, value }];
    }
    default:
      return undefined;
  }
}
