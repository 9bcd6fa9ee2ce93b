import * as ts from "typescript/ast";
import type * as Morph from "ts-morph";
import type { Draft } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { appendMembers } from "../edits/layout.ts";
import { writeCode } from "../edits/morph.ts";
import { type Style, styleOf } from "../edits/style.ts";
import { code, listedCode } from "../explain/words.ts";
import { closestInterfaces } from "../model/closeness.ts";
import { type Member, quoted } from "../model/members.ts";
import type { Model } from "../model/model.ts";
import { type Pair, pairOf, pairingOf } from "../model/pairings.ts";
import { isDeclared } from "../model/satisfaction.ts";
import { isInterfaceNode } from "../model/shapes.ts";
import { verdictsOf } from "../model/verdicts.ts";
import { type MemberCode, memberCode } from "./member-code.ts";
import type { Refactoring } from "./refactoring.ts";

const maxOffers = 4;

export const addMissingMembers: Refactoring = {
  id: "add-missing-members",
  kind: "rewrite",
  offer({ model, shape, onRequest }) {
    if (!shape || shape.kind === "interface" || !onRequest) return [];
    const partial = closestInterfaces(model, shape).filter(
      ({ other, shared, required }) =>
        shared < required && (isDeclared(model, pairOf(shape, other)) || 2 * shared >= required),
    );
    const pairs = partial.slice(0, 3 * maxOffers).map(({ other }) => pairOf(shape, other));
    verdictsOf.all(model, pairs);
    const completable = pairs.filter(
      (pair) =>
        isDeclared(model, pair) ||
        verdictsOf(model, pair).every(({ kind }) => ["fits", "absent", "missing"].includes(kind)),
    );
    return completable.slice(0, maxOffers).flatMap((pair) => addMembersFix(model, pair) ?? []);
  },
};

export function addMembersFix(model: Model, pair: Pair): Fix | undefined {
  const missing = verdictsOf(model, pair).flatMap(({ kind, wanted }) => (kind === "missing" ? [wanted] : []));
  if (missing.length === 0) return undefined;
  return {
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
  const style = styleOf(node.getSourceFile());
  const to = { at: node, view: pairing.view, scope: pairing.scope };
  const isObject = ts.isObjectLiteralExpression(node);
  const marksUnused = model.project.options.noUnusedParameters === true;
  const stubs = missing.map((member) =>
    stub(memberCode(draft, pairing.targetType, member, to), style, isObject, marksUnused),
  );
  appendMembers(draft, node, stubs);
}

function stub(
  { member, name, type, signatures }: MemberCode,
  style: Style,
  isObject: boolean,
  marksUnused: boolean,
): string {
  const statements = [`throw new Error(${quoted(`${member.name} is not implemented`, style.quote)});`];
  const inPlace = (written: string): string => (isObject && /\bthis\b/.test(written) ? "never" : written);
  const overloads = signatures.map((signature) => ({
    ...signature,
    parameters: signature.parameters.map((each) =>
      marksUnused && !/^(?:this$|_)/.test(each.name) && !signature.returnType.includes(`${each.name} is `)
        ? { ...each, name: `_${each.name}` }
        : each,
    ),
    returnType: inPlace(signature.returnType),
  }));
  const [only] = overloads;
  const write = (owner: Morph.ClassDeclaration): unknown => {
    if (!only) return owner.addGetAccessor({ name, returnType: inPlace(type), statements });
    if (overloads.length === 1) return owner.addMethod({ name, ...only, statements });
    return owner.addMethod({ name, overloads: isObject ? [] : overloads, returnType: "never", statements });
  };
  const written = writeCode(style, (file) => write(file.addClass({ name: "Scratch" })));
  return written
    .split("\n")
    .slice(1, -1)
    .map((line) => line.slice(style.indent.length))
    .join("\n");
}
