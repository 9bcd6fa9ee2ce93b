import * as ts from "typescript/ast";
import type { IndexInfo } from "typescript/sync";
import { maxStubOffers } from "../base/limits.ts";
import { code, listedCode } from "../base/words.ts";
import { type Draft, Refusal } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import {
  type Habits,
  formattedMember,
  habitsAt,
  methodText,
  signatureText,
  throwing,
} from "../edits/implementation-code.ts";
import { appendMembers } from "../edits/layout.ts";
import { type MemberCode, type ParameterCode, anyArguments, indexCode, memberCode } from "../edits/member-code.ts";
import type { Model } from "../model/model.ts";
import { closestInterfaces } from "../model/satisfaction/closeness.ts";
import { type Pair, type Pairing, pairOf, pairingOf } from "../model/satisfaction/pairings.ts";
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
        shared < required && (isDeclared(model, pairOf(shape, other)) || 2 * shared >= required),
    );
    const pairs = partial.slice(0, 3 * maxStubOffers).map(({ other }) => pairOf(shape, other));
    verdictsOf.all(model, pairs);
    const completable = pairs.filter(
      (pair) =>
        isDeclared(model, pair) ||
        verdictsOf(model, pair).every(({ kind }) => ["fits", "absent", "missing"].includes(kind)),
    );
    return completable.slice(0, maxStubOffers).flatMap((pair) => addMembersFix(model, pair) ?? []);
  },
};

export function addMembersFix(model: Model, pair: Pair): Fix | undefined {
  const missing = verdictsOf(model, pair).flatMap(({ kind, wanted }) => (kind === "missing" ? [wanted] : []));
  if (missing.length === 0) return undefined;
  return {
    id: "add-missing-members",
    title: `Add ${listedCode(
      missing.map(({ name }) => name),
      3,
    )} to satisfy ${code(pair.target.name)}`,
    effect: "runtime",
    build: (draft) => addMembers(draft, model, pair, missing),
  };
}

/** Each new member throws until it is written: an invented value would compile, and be wrong in silence. */
export function addMembers(draft: Draft, model: Model, pair: Pair, missing: readonly Member[]): void {
  const { node } = pair.source;
  const pairing = pairingOf(model, pair);
  if (!pairing || isInterfaceNode(node)) return;
  const { view, scope, targetType } = pairing;
  const nameless = [...targetType.getCallSignatures(), ...targetType.getConstructSignatures()];
  if (nameless.length > 0)
    throw new Refusal(`${code(pair.target.name)} can be called, so only a function can satisfy it.`);
  const habits = habitsAt(draft, node);
  const isObject = ts.isObjectLiteralExpression(node);
  const to = { at: node, view, scope, isObject };
  const stubs = missing.flatMap((member) => stubsOf(memberCode(draft, targetType, member, to), isObject, habits));
  const indexes = isObject ? [] : missingIndexes(pairing).map((index) => `${indexCode(draft, index, to)};`);
  const members = [...indexes, ...stubs].map((member) => formattedMember(member, habits.style));
  appendMembers(draft, node, members);
}

/** An object literal satisfies an index signature as it is; a class has to declare it. */
function missingIndexes({ sourceType, targetType }: Pairing): IndexInfo[] {
  const declared = sourceType.getIndexInfos().map(({ keyType }) => keyType);
  return targetType.getIndexInfos().filter(({ keyType }) => !declared.includes(keyType));
}

function stubsOf(missing: MemberCode, isObject: boolean, habits: Habits): string[] {
  const { member, name, type, writeType, isReadonly, signatures } = missing;
  const body = { statements: [throwing(`${member.name} is not implemented`, habits.style)] };
  const method = (head: string, parameters: ParameterCode[], returnType: string): string =>
    methodText(head, { typeParameters: [], parameters, returnType }, body, habits);
  const [only] = signatures;
  if (!only) {
    const value = { name: "value", type: writeType ?? type, hasQuestionToken: false, isRestParameter: false };
    return [method(`get ${name}`, [], type), ...(isReadonly ? [] : [method(`set ${name}`, [value], "")])];
  }
  if (signatures.length === 1) {
    const isAsync = only.returnType.startsWith("Promise<") && only.returnType.endsWith(">");
    return [methodText(name, only, { ...body, isAsync }, habits)];
  }
  // An object literal cannot declare overloads. One signature that takes anything and never returns fits them all.
  const overloads = isObject ? [] : signatures.map((signature) => `${signatureText(name, signature)};`);
  return [[...overloads, method(name, [anyArguments], "never")].join("\n")];
}
