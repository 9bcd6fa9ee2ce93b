/** Parameters and private fields that ask for more than they use. */
import * as ts from "typescript/ast";
import { valuesGivenTo } from "./callers.ts";
import type { Consumer, ConsumerNode } from "./consumers.ts";
import { isTestFile } from "./file-roles.ts";
import { fixedBy } from "./flow/signatures.ts";
import { meaningOf } from "./symbols.ts";
import { isPrivate, skipParentheses, unwrap } from "./syntax.ts";
import { type Usage, withUsage } from "./usage.ts";

export interface Narrowable {
  readonly consumer: Consumer;
  readonly usage: Usage;
  readonly needs: ReadonlySet<string>;
}

export function isParameterOrPrivateField(node: ConsumerNode): boolean {
  if (!ts.isParameterDeclaration(node)) return isPrivate(node);
  return ts.isFunctionLikeDeclaration(node.parent) && node.parent.body !== undefined;
}

/** Those whose needs are known and whose type is theirs to change. */
export function narrowable(consumers: readonly Consumer[]): Narrowable[] {
  const free = consumers.filter(({ model, node }) => fixedBy(model, node) === undefined);
  return withUsage(free).flatMap(([consumer, usage]) =>
    usage.escape || usage.members.size === 0 ? [] : [{ consumer, usage, needs: new Set(usage.members.keys()) }],
  );
}

/** A cast by which a test, or anyone with a hand-made object, gets past the consumer's type. */
export function castToGetIn(consumer: Consumer): ts.Node | undefined {
  const { model } = consumer;
  const castOf = (value: ts.Node): ts.Node => {
    const [variable] = ts.isIdentifier(value)
      ? model.project.ownDeclarations(meaningOf(model, value)).filter(ts.isVariableDeclaration)
      : [];
    return skipParentheses(variable?.initializer ?? value);
  };
  const isForced = (value: ts.Node): boolean =>
    ts.isAssertionExpression(value) &&
    !ts.isConstTypeReference(value.type) &&
    (isTestFile(model, value.getSourceFile()) || ts.isObjectLiteralExpression(unwrap(value)));
  return valuesGivenTo(consumer).map(castOf).find(isForced);
}
