import * as ts from "typescript/ast";
import { maxStubOffers } from "../base/limits.ts";
import { code, listedCode } from "../base/words.ts";
import { Refusal } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { addStubs } from "../edits/member-stubs.ts";
import { closestInterfaces } from "../model/satisfaction/closeness.ts";
import { type Pair, type Pairing, pairOf, pairingOf } from "../model/satisfaction/pairings.ts";
import { isDeclared } from "../model/satisfaction/satisfaction.ts";
import { type Verdict, judge, verdictsOf, visibilityOf } from "../model/satisfaction/verdicts.ts";
import { typeOfShape } from "../model/shapes/catalog.ts";
import { annotationsOf, claimsOf, heritageOfShape, isImplemented } from "../model/shapes/heritage.ts";
import { membersOfTypes } from "../model/shapes/members.ts";
import { type Shape, isInterfaceNode } from "../model/shapes/shapes.ts";
import type { Refactoring } from "./refactoring.ts";

export const addMissingMembers: Refactoring = {
  id: "add-missing-members",
  kind: "rewrite",
  offer({ model, shape, onRequest }) {
    if (!shape || shape.kind === "interface" || !onRequest) return [];
    // An object with a written type may have no members but that type's.
    const isOpen = !ts.isObjectLiteralExpression(shape.node) || annotationsOf(shape.node).length === 0;
    const partial = closestInterfaces(model, shape).filter(
      ({ other, shared, required }) =>
        shared < required && (isDeclared(pairOf(shape, other)) || (isOpen && 2 * shared >= required)),
    );
    const pairs = partial.slice(0, 3 * maxStubOffers).map(({ other }) => pairOf(shape, other));
    verdictsOf.all(pairs);
    const completable = pairs.filter(
      (pair) => isDeclared(pair) || verdictsOf(pair).every(({ kind }) => ["fits", "absent", "missing"].includes(kind)),
    );
    return [...writtenTypeFixes(shape), ...completable.flatMap((pair) => addMembersFix(pair) ?? [])].slice(
      0,
      maxStubOffers,
    );
  },
};

export function addMembersFix(pair: Pair): Fix | undefined {
  const pairing = pairingOf(pair);
  const fix = pairing && completion(pair.source, pair.target.name, pairing, verdictsOf(pair));
  // Code that goes through an object's keys may not allow for more of them, and a spread may hold one already.
  return fix && { ...fix, isDoubtful: pair.source.kind === "object" };
}

/** For the types that a class or object says it is, and that are no interface: `Pick<Store, "get">`, a mapped type, a class. */
function writtenTypeFixes(source: Shape): Fix[] {
  const { project: view } = source.model;
  const { links } = heritageOfShape(source);
  const isInterface = (written: ts.Node): boolean =>
    links.some((link) => link.written === written && link.to.kind === "interface");
  const claims = claimsOf(source.node).filter((each) => source.kind === "object" || isImplemented(each));
  return claims.flatMap((written) => {
    if (isInterface(written)) return [];
    const [sourceType, targetType] = [typeOfShape(source), view.checker.getTypeAtLocation(written)];
    if (!targetType.isObjectType() && !targetType.isIntersectionType()) return [];
    const [members = []] = membersOfTypes(view, [targetType]);
    const verdicts = view.each(members, (wanted) => judge({ view, sourceType }, wanted));
    const name = ts.isTypeLiteralNode(written) ? "{…}" : written.getText().replace(/\s+/g, " ");
    return completion(source, name, { view, scope: source.node, sourceType, targetType }, verdicts) ?? [];
  });
}

function completion(
  { node }: Shape,
  target: string,
  { view, scope, sourceType, targetType }: Pick<Pairing, "view" | "scope" | "sourceType" | "targetType">,
  verdicts: readonly Verdict[],
): Fix | undefined {
  const missing = verdicts.flatMap(({ kind, wanted }) => (kind === "missing" ? [wanted] : []));
  if (missing.length === 0 || isInterfaceNode(node)) return undefined;
  const names = missing.map(({ name }) => name);
  return {
    id: "add-missing-members",
    title: `Add ${listedCode(names, 3)} to satisfy ${code(target)}`,
    effect: "runtime",
    build(draft) {
      if (targetType.getCallSignatures().length + targetType.getConstructSignatures().length > 0)
        throw new Refusal(`${code(target)} can be called, so only a function can satisfy it.`);
      const hidden = missing.find(({ symbol }) => visibilityOf(view, symbol) !== "public");
      if (hidden) throw new Refusal(`${code(hidden.name)} is not public, so only a subclass can have it.`);
      const declared = sourceType.getIndexInfos().map(({ keyType }) => keyType);
      const indexes = targetType.getIndexInfos().filter(({ keyType }) => !declared.includes(keyType));
      addStubs(draft, { node, view, scope, targetType, missing }, indexes);
    },
  };
}
