import * as ts from "typescript/ast";
import { fact } from "./model.ts";
import { type Shape, writtenMembersOf } from "./shapes.ts";
import { writtenSignatureOf } from "./syntax.ts";

const refusal =
  /\bnot[\s_-]*(?:yet[\s_-]*)?(?:supported|implemented)|un(?:supported|implemented)|NotSupported|NotImplemented|(?:does not|doesn't|do not) (?:support|implement)/i;

/** The members whose whole body throws, or rejects with, "not supported" or "not implemented". */
export const stubbedMembersOf = fact((shape: Shape): readonly ts.Node[] => {
  if (shape.kind === "interface" || !refusal.test(shape.node.getText())) return [];
  return writtenMembersOf(shape.node).filter((member) => {
    const signature = writtenSignatureOf(member);
    const body = signature && ts.isFunctionLikeDeclaration(signature) ? signature.body : undefined;
    const thrown = body && thrownBy(body);
    return thrown !== undefined && refusal.test(thrown.getText());
  });
});

function thrownBy(body: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(body)) return body.expression.getText() === "Promise.reject" ? body.arguments[0] : undefined;
  if (!ts.isBlock(body)) return undefined;
  const isNoise = (statement: ts.Node): boolean =>
    ts.isExpressionStatement(statement) && ts.isVoidExpression(statement.expression);
  const [only, ...others] = body.statements.filter((statement) => !isNoise(statement));
  if (!only || others.length > 0) return undefined;
  if (ts.isThrowStatement(only)) return only.expression;
  return ts.isReturnStatement(only) && only.expression ? thrownBy(only.expression) : undefined;
}
