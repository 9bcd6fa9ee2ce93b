import { maxStubOffers } from "../base/limits.ts";
import { code, listedCode } from "../base/words.ts";
import { type Draft, Refusal } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { addStubs } from "../edits/member-stubs.ts";
import { closestInterfaces } from "../model/satisfaction/closeness.ts";
import { type Pair, pairOf, pairingOf } from "../model/satisfaction/pairings.ts";
import { isDeclared } from "../model/satisfaction/satisfaction.ts";
import { verdictsOf } from "../model/satisfaction/verdicts.ts";
import type { Member } from "../model/shapes/members.ts";
import { isInterfaceNode } from "../model/shapes/shapes.ts";
import type { Refactoring } from "./refactoring.ts";

export const addMissingMembers: Refactoring = {
  id: "add-missing-members",
  kind: "rewrite",
  offer({ model, shape, onRequest }) {
    if (!shape || shape.kind === "interface" || !onRequest) return [];
    const partial = closestInterfaces(model, shape).filter(
      ({ other, shared, required }) =>
        shared < required && (isDeclared(pairOf(shape, other)) || 2 * shared >= required),
    );
    const pairs = partial.slice(0, 3 * maxStubOffers).map(({ other }) => pairOf(shape, other));
    verdictsOf.all(pairs);
    const completable = pairs.filter(
      (pair) => isDeclared(pair) || verdictsOf(pair).every(({ kind }) => ["fits", "absent", "missing"].includes(kind)),
    );
    return completable.slice(0, maxStubOffers).flatMap((pair) => addMembersFix(pair) ?? []);
  },
};

export function addMembersFix(pair: Pair): Fix | undefined {
  const missing = verdictsOf(pair).flatMap(({ kind, wanted }) => (kind === "missing" ? [wanted] : []));
  if (missing.length === 0) return undefined;
  return {
    id: "add-missing-members",
    title: `Add ${listedCode(
      missing.map(({ name }) => name),
      3,
    )} to satisfy ${code(pair.target.name)}`,
    effect: "runtime",
    build: (draft) => addMembers(draft, pair, missing),
  };
}

function addMembers(draft: Draft, pair: Pair, missing: readonly Member[]): void {
  const { node } = pair.source;
  const pairing = pairingOf(pair);
  if (!pairing || isInterfaceNode(node)) return;
  const { view, scope, sourceType, targetType } = pairing;
  const nameless = [...targetType.getCallSignatures(), ...targetType.getConstructSignatures()];
  if (nameless.length > 0)
    throw new Refusal(`${code(pair.target.name)} can be called, so only a function can satisfy it.`);
  const declared = sourceType.getIndexInfos().map(({ keyType }) => keyType);
  const indexes = targetType.getIndexInfos().filter(({ keyType }) => !declared.includes(keyType));
  addStubs(draft, { node, view, scope, targetType, missing }, indexes);
}
