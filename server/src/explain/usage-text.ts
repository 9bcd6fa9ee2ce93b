import * as ts from "typescript/ast";
import { code } from "../base/words.ts";
import { displayName } from "../model/shapes/methods.ts";
import type { Escape } from "../model/usage/flow/sites.ts";
import type { Need, Usage } from "../model/usage/usage.ts";
import { nameNodeOf, plainName } from "../syntax/declarations.ts";
import { fileLabel } from "./place-text.ts";

const escapes: Readonly<Record<Escape, string>> = {
  returned: "it is returned",
  spread: "it is spread",
  stored: "it is stored where other code can reach it",
  "indexed dynamically": "it is indexed with a key that is not constant",
  cast: "it is cast or narrowed to another type",
  serialised: "it is serialised",
  "passed on": "it is passed to code that may use any of it",
  called: "it is called",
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
