/** The compiler lets a method take less than its interface promises. This finds where it does. */
import * as ts from "typescript/ast";
import { type Signature, type Type, TypeFlags } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { annotationOf, takenTypeOf, valueParameters } from "../../syntax/declarations.ts";
import { mentions } from "../../syntax/nodes.ts";
import { batchedShapeFact } from "../model.ts";
import type { Member } from "../shapes/members.ts";
import { type Pair, pairingOf } from "./pairings.ts";
import { verdictsOf } from "./verdicts.ts";

export interface Narrowing {
  readonly wanted: Member;
  readonly index: number;
  /** The implementer's parameter type, and the wider one that callers of the interface may pass. */
  readonly takes: Type;
  readonly given: Type;
}

export const unsoundMembersOf = batchedShapeFact((_model, pairs: readonly Pair[]): Narrowing[][] => {
  const methods = zip(pairs, verdictsOf.all(pairs)).flatMap(([pair, verdicts]) => {
    const view = pairingOf(pair)?.view;
    return verdicts.flatMap(({ kind, wanted, found }) =>
      view && kind === "fits" && wanted.isMethod ? [{ pair, view, wanted, found }] : [],
    );
  });
  const found = [...groupBy(methods, ({ view }) => view)].flatMap(([view, group]) =>
    view.zip(group, (each) => narrowingsIn(view, each.wanted, each.found.type)),
  );
  const byPair = groupBy(found, ([{ pair }]) => pair);
  return pairs.map((pair) => (byPair.get(pair) ?? []).flatMap(([, narrowings]) => narrowings));
});

/** Leaves overloaded implementations alone: which overload serves a call is not known here. */
export function* narrowingsIn(view: Project, wanted: Member, found: Type): Query<Narrowing[]> {
  if (found === wanted.type) return [];
  const [offered, ...overloads] = yield* (yield* found.getNonNullableType.gen()).getCallSignatures.gen();
  if (!offered || overloads.length > 0) return [];
  const narrowings: Narrowing[] = [];
  for (const asked of yield* (yield* wanted.type.getNonNullableType.gen()).getCallSignatures.gen()) {
    const count = asked.hasRestParameter
      ? offered.parameters.length
      : Math.min(asked.parameters.length, offered.parameters.length);
    for (let index = 0; index < count && isBivariant(view, asked); index++) {
      const written = yield* view.checker.getParameterType.gen(offered, index);
      const isOwn = written.isTypeParameter() && (yield* offered.getTypeParameters.gen()).includes(written);
      const takes = (isOwn ? yield* written.getConstraint.gen() : undefined) ?? written;
      const given = yield* view.checker.getParameterType.gen(asked, index);
      if (takes === given || (given.flags | takes.flags) & TypeFlags.Any) continue;
      if (
        (yield* view.checker.isTypeAssignableTo.gen(given, takes)) ||
        !(yield* view.checker.isTypeAssignableTo.gen(takes, given))
      )
        continue;
      const isComparable =
        isFixed(view, offered, index, takenTypeOf) &&
        isFixed(view, asked, index, annotationOf) &&
        !isIteratorProtocol(asked);
      if (isComparable && !narrowings.some((each) => each.index === index))
        narrowings.push({ wanted, index, takes, given });
    }
  }
  return narrowings;
}

/** `this` and a method's own type parameters are bound anew for each implementer or call, so they promise nothing. */
function isFixed(
  view: Project,
  signature: Signature,
  index: number,
  typeOf: (parameter: ts.ParameterDeclaration) => ts.Node | undefined,
): boolean {
  const declaration = signature.declaration && view.resolve(signature.declaration);
  if (!declaration || !ts.isSignatureDeclaration(declaration)) return false;
  const parameters = valueParameters(declaration);
  const parameter = parameters[index] ?? parameters.at(-1);
  const type = parameter && typeOf(parameter);
  const own = new Set(declaration.typeParameters?.map(({ name }) => name.text));
  return !type || !(mentions(type, own) || /\bthis\b/.test(type.getText()));
}

/** The standard library lets `next()` and `return()` go without a value, for the sake of the first call alone. */
function isIteratorProtocol({ declaration }: Signature): boolean {
  return /\/lib\.es20(?:15\.(?:iterable|generator)|18\.async(?:iterable|generator))\.d\.ts$/.test(
    declaration?.path ?? "",
  );
}

/** Whether the compiler compares this signature's parameters in both directions. */
export function isBivariant(view: Project, signature: Signature): boolean {
  return isBivariantKind(view, signature.declaration?.kind);
}

export function isBivariantKind({ options }: Project, kind: ts.SyntaxKind | undefined): boolean {
  const isStrict = options.strictFunctionTypes ?? options.strict ?? true;
  return !isStrict || kind === ts.SyntaxKind.MethodSignature || kind === ts.SyntaxKind.MethodDeclaration;
}
