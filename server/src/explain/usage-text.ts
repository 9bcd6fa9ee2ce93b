import * as ts from "typescript/ast";
import { code } from "../base/words.ts";
import { displayName } from "../model/shapes/methods.ts";
import type { Escape } from "../model/usage/flow/sites.ts";
import type { Need, Usage } from "../model/usage/usage.ts";
import { nameNodeOf, plainName } from "../syntax/declarations.ts";
import { fileLabel } from "./place-text.ts";

const escapes: Readonly<Record<Escape, string>> = {
  returned: "it is returned",
  yielded: "it is yielded",
  spread: "it is spread",
  stored: "it is stored where other code can reach it",
  collected: "it is put into an array or object",
  default: "it is the default value of another variable",
  "indexed dynamically": "it is indexed with a key that is not constant",
  "indexed by position": "it is indexed by position",
  "keys listed": "its keys are used",
  "unlisted member": "it is used for a member that its type does not list",
  cast: "it is cast or narrowed to another type",
  serialised: "it is serialised",
  "made text": "it is turned into text",
  operand: "an operator is applied to it",
  key: "it is used as a key",
  "passed on": "it is passed to code that may use any of it",
  converted: "it is used as another type",
  "required whole": "it is handed on as the whole type",
  called: "it is called",
  claimed: "a value is claimed to have its type",
  "built upon": "another type is built from it",
  "out of sight": "its uses are out of sight",
};

export function escapeText({ how, node }: NonNullable<Usage["escape"]>): string {
  return `${escapes[how]} (${fileLabel(node)})`;
}

/** The calls and fields by which a value reaches a need: `render → layout`. */
export function routeOf({ via }: Need): string[] {
  return via.flatMap((handoff) => receiverName(handoff) ?? []);
}

/** A local alias is not worth a mention. */
function receiverName({ parent }: ts.Node): string | undefined {
  const nameOf = (node: ts.Node): string | undefined => plainName(nameNodeOf(node) ?? node);
  if (ts.isCallOrNewExpression(parent)) return nameOf(parent.expression);
  if (ts.isJsxOpeningLikeElement(parent)) return nameOf(parent.tagName);
  if (
    ts.isBinaryExpression(parent) &&
    ts.isPropertyAccessExpression(parent.left) &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  )
    return nameOf(parent.left);
  return ts.isStatement(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isBindingElement(parent) ||
    ts.isSignatureDeclaration(parent)
    ? undefined
    : receiverName(parent);
}

/** One piece of evidence for each member that a consumer uses. */
export function usageClues({ members }: Usage): { node: ts.Node; message: string }[] {
  return [...members].map(([key, need]) => {
    const route = routeOf(need);
    return {
      node: need.node,
      message: `Uses ${code(displayName(key))}${route.length > 0 ? `, through ${route.map(code).join(" → ")}` : ""}`,
    };
  });
}
