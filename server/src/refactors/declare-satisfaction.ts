import * as ts from "typescript/ast";
import { maxImplementsOffers } from "../base/limits.ts";
import { code } from "../base/words.ts";
import type { Draft } from "../edits/draft.ts";
import { nameOfShape } from "../edits/naming.ts";
import { typeCode } from "../edits/type-code.ts";
import { memberKeyOf, memberSetOf } from "../model/index/member-sets.ts";
import { type Pair, pairingOf } from "../model/satisfaction/pairings.ts";
import { interfacesOf } from "../model/satisfaction/rankings.ts";
import { fitOf, isDeclared } from "../model/satisfaction/satisfaction.ts";
import { typeOfShape } from "../model/shapes/catalog.ts";
import { isTransparent } from "../syntax/expressions.ts";
import { heritageOf } from "../syntax/type-nodes.ts";
import type { Refactoring } from "./refactoring.ts";

/** Says `implements` or `satisfies` where it is already true, so that the compiler keeps it true. */
export const declareSatisfaction: Refactoring = {
  id: "declare-satisfaction",
  kind: "rewrite",
  offer({ model, shape }) {
    if (!shape || shape.kind === "interface") return [];
    // A generic class is also listed for what only some of its instances fit.
    const undeclared = interfacesOf(model, shape).filter(
      (pair) => !isDeclared(pair) && fitOf(pair) === "fits" && !hasExcess(pair),
    );
    const keyword = shape.kind === "class" ? "implements" : "satisfies";
    return undeclared.slice(0, maxImplementsOffers).map((pair) => ({
      title: `Declare ${code(`${keyword} ${pair.target.name}`)}`,
      choice: pair.target.name,
      effect: "types",
      build: (draft) => declare(draft, pair.source.node, targetCode(draft, pair)),
    }));
  },
};

/** `satisfies` rejects a literal that writes a member which the type lacks. */
function hasExcess({ model, source: { node }, target }: Pair): boolean {
  if (!ts.isObjectLiteralExpression(node) || typeOfShape(target).getIndexInfos().length > 0) return false;
  const keys = node.properties.flatMap((member) => memberKeyOf(model, member) ?? []);
  return keys.some((key) => !memberSetOf(target).names.has(key));
}

/** The target with the type arguments at which the source fits it, as written at the source. */
export function targetCode(draft: Draft, pair: Pair): string {
  const at = pair.source.node;
  const pairing = pairingOf(pair);
  const written =
    pairing?.typeArguments.map((type) => typeCode(draft, type, { at, view: pairing.view, scope: pairing.scope })) ?? [];
  return nameOfShape(draft, pair.target, at) + (written.length > 0 ? `<${written.join(", ")}>` : "");
}

export function declare(draft: Draft, node: ts.Node, type: string): void {
  const file = node.getSourceFile();
  if (ts.isClassLikeDeclaration(node)) {
    const last = heritageOf(node, ts.SyntaxKind.ImplementsKeyword).at(-1);
    if (last) return draft.insert(file, last.end, `, ${type}`);
    const brace = node.members.pos - 1;
    return draft.insert(file, ts.findPrecedingToken(file, brace)?.end ?? brace, ` implements ${type}`);
  }
  let value = node;
  while (isTransparent(value.parent) && !ts.isParenthesizedExpression(value.parent)) value = value.parent;
  draft.insert(file, value.end, ` satisfies ${type}`);
}
