import * as ts from "typescript/ast";
import { loggingCallee, unsupportedMessage } from "../../base/conventions.ts";
import { fact } from "../../base/facts.ts";
import { bodyOf, declaredName, nameNodeOf, writtenSignatureOf } from "../../syntax/declarations.ts";
import { descendants, identifiersNamed } from "../../syntax/nodes.ts";
import { ancestorsOf } from "./heritage.ts";
import { type Shape, type WrittenShape, writtenMember, writtenMembersOf } from "./shapes.ts";

const mayRefuse = fact((file: ts.SourceFile): boolean => unsupportedMessage.test(file.text));

/** The members whose whole body throws, or rejects with, "not supported" or "not implemented". */
export const stubbedMembersOf = fact((shape: WrittenShape): readonly ts.Node[] => {
  if (shape.kind === "interface" || !mayRefuse(shape.node.getSourceFile())) return [];
  return writtenMembersOf(shape.node).filter((member) => {
    const body = bodyOf(writtenSignatureOf(member));
    return body !== undefined && (refuses(body) || callsRefusal(body)) && !isUnwritten(member, body);
  });
});

function refuses(body: ts.Node): boolean {
  const thrown = thrownBy(onlyActOf(body));
  if (!thrown) return false;
  const names = ts.isIdentifier(thrown) ? [thrown] : descendants(thrown, ts.isIdentifier);
  const constants = names.flatMap(({ text }) => topLevelValue(body.getSourceFile(), text) ?? []);
  return [thrown, ...constants.filter((each) => !bodyOf(each))].some((each) => unsupportedMessage.test(each.getText()));
}

/** It only calls a function of its file that does nothing but refuse. */
function callsRefusal(body: ts.Node): boolean {
  const act = onlyActOf(body);
  const callee = act && ts.isCallExpression(act) && ts.isIdentifier(act.expression) ? act.expression.text : undefined;
  const helper = callee === undefined ? undefined : bodyOf(topLevelValue(body.getSourceFile(), callee));
  return helper !== undefined && refuses(helper);
}

/** The function, or the variable's value, that a file declares under this name outside any block. */
function topLevelValue(file: ts.SourceFile, name: string): ts.Node | undefined {
  for (const use of identifiersNamed(file, name)) {
    const { parent } = use;
    if (nameNodeOf(parent) !== use) continue;
    if (ts.isFunctionDeclaration(parent) && parent.parent === file) return parent;
    if (ts.isVariableDeclaration(parent) && parent.parent.parent.parent === file) return parent.initializer;
  }
  return undefined;
}

/** The one `throw` or expression of which a body consists, apart from logging. */
function onlyActOf(body: ts.Node): ts.Node | undefined {
  if (!ts.isBlock(body)) return body;
  const isNoise = (statement: ts.Node): boolean =>
    statement !== body.statements.at(-1) &&
    ts.isExpressionStatement(statement) &&
    (ts.isVoidExpression(statement.expression) || isLogging(statement.expression));
  const [only, ...others] = body.statements.filter((statement) => !isNoise(statement));
  if (!only || others.length > 0) return undefined;
  return ts.isReturnStatement(only) || ts.isExpressionStatement(only) ? only.expression : only;
}

function isLogging(expression: ts.Node): boolean {
  return ts.isCallExpression(expression) && loggingCallee.test(expression.expression.getText());
}

function thrownBy(act: ts.Node | undefined): ts.Node | undefined {
  if (act && ts.isThrowStatement(act)) return act.expression;
  return act && ts.isCallExpression(act) && act.expression.getText() === "Promise.reject"
    ? act.arguments[0]
    : undefined;
}

/** Whether the member that a shape has under this name, of its own or from a base, is a stub. */
export function isStub(shape: Shape, key: string): boolean {
  const owner = [shape, ...ancestorsOf(shape).keys()].find(
    (each) => each.kind !== "interface" && writtenMember(each, key).length > 0,
  );
  return !!owner && stubbedMembersOf(owner).some((member) => declaredName(member) === key);
}

/** What the members that Tacit adds throw. They wait to be written, and refuse nothing. */
export function unwrittenMessage(name: string): string {
  return `${name} is not implemented`;
}

function isUnwritten(member: ts.Node, body: ts.Node): boolean {
  const message = unwrittenMessage(declaredName(member) ?? "");
  return descendants(body, ts.isStringLiteral).some(({ text }) => text === message);
}
