/** The checker only says whether a type fits. This asks it again for each member, to say why not. */
import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { isPrivate, isPublic } from "../../syntax/declarations.ts";
import { batchedShapeFact } from "../model.ts";
import { type Member, describeMember, membersOfTypes } from "../shapes/members.ts";
import { type Pair, type Pairing, pairingOf } from "./pairings.ts";

export type Verdict = { readonly wanted: Member } & (
  | { readonly kind: "fits" | "differs" | "optional" | "private" | "protected"; readonly found: Member }
  /** `absent` is an optional member that is not there; `nominal` is the target's own private or protected member. */
  | { readonly kind: "absent" | "missing" | "static" | "nominal"; readonly found?: undefined }
);

export function isFault({ kind }: Verdict): boolean {
  return kind !== "fits" && kind !== "absent";
}

/** One verdict for each member of the target, in its order. */
export const verdictsOf = batchedShapeFact((_model, pairs: readonly Pair[]): (readonly Verdict[])[] => {
  const pairings = pairingOf.all(pairs);
  const results = new Map<Pairing | undefined, Verdict[]>();
  for (const [view, group] of groupBy(
    pairings.flatMap((pairing) => pairing ?? []),
    (pairing) => pairing.view,
  )) {
    const members = membersOfTypes(
      view,
      group.map(({ targetType }) => targetType),
    );
    const asked = zip(group, members).flatMap(([pairing, all]) => all.map((wanted) => ({ pairing, wanted })));
    const verdicts = view.each(asked, ({ pairing, wanted }) => judge(pairing, wanted));
    for (const [pairing, list] of groupBy(zip(asked, verdicts), ([each]) => each.pairing)) {
      results.set(
        pairing,
        list.map(([, verdict]) => verdict),
      );
    }
  }
  return pairings.map((pairing) => results.get(pairing) ?? []);
});

/** Whether more than so many of these members are there and do not fit. It stops as soon as it knows. */
export function* differsInMore(pairing: Pairing, names: readonly string[], most: number): Query<boolean> {
  const { checker } = pairing.view;
  let count = 0;
  for (const name of names) {
    const found = yield* checker.getTypeOfPropertyOfType.gen(pairing.sourceType, name);
    const wanted = found && (yield* checker.getTypeOfPropertyOfType.gen(pairing.targetType, name));
    if (found && wanted && !(yield* checker.isTypeAssignableTo.gen(found, wanted)) && ++count > most) return true;
  }
  return false;
}

export type Comparison = Pick<Pairing, "view" | "sourceType">;

export function* judge({ view, sourceType }: Comparison, wanted: Member): Query<Verdict> {
  const key = wanted.symbol.name;
  // Queries in step do not see each other's answers, so each one that asks for the whole list is sent the whole list.
  const symbol = key.startsWith("__")
    ? (yield* sourceType.getProperties.gen()).find(({ name }) => name === key)
    : yield* view.checker.getPropertyOfType.gen(sourceType, key);
  if (!symbol) {
    if (wanted.optional) return { kind: "absent", wanted };
    const owner = yield* sourceType.getSymbol.gen();
    const statics =
      owner && owner.flags & SymbolFlags.Class ? yield* view.checker.getTypeOfSymbol.gen(owner) : undefined;
    const isStatic = statics !== undefined && (yield* statics.getProperties.gen()).some(({ name }) => name === key);
    return { kind: isStatic ? "static" : "missing", wanted };
  }
  const found = yield* describeMember(view, symbol);
  const isSame =
    symbol.declarations[0] !== undefined &&
    symbol.declarations[0].path === wanted.symbol.declarations[0]?.path &&
    symbol.declarations[0].index === wanted.symbol.declarations[0].index;
  if (!isSame) {
    if (visibilityOf(view, wanted.symbol) !== "public") return { kind: "nominal", wanted };
    const visibility = visibilityOf(view, symbol);
    if (visibility !== "public") return { kind: visibility, wanted, found };
  }
  if (found.optional && !wanted.optional) return { kind: "optional", wanted, found };
  return {
    kind: (yield* view.checker.isTypeAssignableTo.gen(found.type, wanted.type)) ? "fits" : "differs",
    wanted,
    found,
  };
}

const classMemberKinds = new Set([
  ts.SyntaxKind.PropertyDeclaration,
  ts.SyntaxKind.MethodDeclaration,
  ts.SyntaxKind.GetAccessor,
  ts.SyntaxKind.SetAccessor,
  ts.SyntaxKind.Parameter,
]);

export function visibilityOf(view: Project, symbol: Symbol): "public" | "protected" | "private" {
  const [handle] = symbol.declarations;
  const declaration = handle && classMemberKinds.has(handle.kind) ? view.resolve(handle) : undefined;
  if (!declaration || isPublic(declaration)) return "public";
  return isPrivate(declaration) ? "private" : "protected";
}
