/** The smaller interfaces whose members an interface repeats, so that it could extend them and stay the same type. */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { memberKeyOf, memberSetOf } from "../../model/index/member-sets.ts";
import type { Model } from "../../model/model.ts";
import { type Pair, type Pairing, pairOf, pairingOf } from "../../model/satisfaction/pairings.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { libraryInterfacesOf } from "../../model/shapes/libraries.ts";
import { type Member, membersOfTypes } from "../../model/shapes/members.ts";
import { methodsOf } from "../../model/shapes/methods.ts";
import { type Shape, writtenMembersOf } from "../../model/shapes/shapes.ts";
import { inFull, nodesOfType } from "../../model/shapes/type-contents.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { exportedNameOf } from "../../syntax/visibility.ts";

export interface PossibleBase {
  readonly pair: Pair;
  /** The declarations in the larger interface that it makes needless. */
  readonly repeated: readonly ts.Node[];
}

/** Largest first, and no two have a member in common. */
export function possibleBasesOf(model: Model, shape: Shape): PossibleBase[] {
  const written = writtenMembersOf(shape.node);
  const own = new Set(written.flatMap((member) => memberKeyOf(model, member) ?? []));
  const pairs = smallerThan(model, shape, own).map((other) => pairOf(shape, other));
  const exact = zip(pairs, pairingOf.all(pairs)).filter(([, pairing]) => pairing?.fits && isRepeatedExactly(pairing));
  const bases: PossibleBase[] = [];
  for (const [pair] of exact) {
    const { names } = memberSetOf(pair.target);
    if (![...names].every((name) => own.has(name))) continue;
    for (const name of names) own.delete(name);
    bases.push({ pair, repeated: written.filter((member) => names.has(memberKeyOf(model, member) ?? "")) });
  }
  return bases;
}

/** By names alone. Among those of one size, the nearest comes first. */
function smallerThan(model: Model, shape: Shape, own: ReadonlySet<string>): Shape[] {
  const file = shape.node.getSourceFile();
  const known = [...catalogOf(model).interfaces, ...libraryInterfacesOf(model).keys()];
  memberSetOf.all(known);
  const sizeOf = (other: Shape): number => memberSetOf(other).names.size;
  const homeOf = (other: Shape): ts.SourceFile | undefined => (other.library ? undefined : other.node.getSourceFile());
  const isReachable = (other: Shape): boolean => {
    const home = homeOf(other);
    if (!home || home === file) return true;
    return (
      exportedNameOf(other.node, other.name) !== undefined && (isTestFile(model, file) || !isTestFile(model, home))
    );
  };
  const candidates = known.filter(
    (other) =>
      sizeOf(other) > 0 &&
      sizeOf(other) < memberSetOf(shape).names.size &&
      [...memberSetOf(other).names].every((name) => own.has(name)) &&
      // One field in common, such as `id`, is chance.
      (sizeOf(other) > 1 || methodsOf(other).size > 0) &&
      !ancestorsOf(other).has(shape) &&
      !ancestorsOf(shape).has(other) &&
      isReachable(other),
  );
  const distanceOf = (other: Shape): number => (homeOf(other) === file ? 0 : file.text.includes(other.name) ? 1 : 2);
  return candidates.sort((a, b) => sizeOf(b) - sizeOf(a) || distanceOf(a) - distanceOf(b));
}

/** Assignability is too loose for this: it lets `any`, fewer parameters, `readonly` and `void` results pass. */
function isRepeatedExactly({ view, sourceType, targetType }: Pairing): boolean {
  const { checker } = view;
  const [ours = [], theirs = []] = membersOfTypes(view, [sourceType, targetType]);
  const spellingOf = ({ type }: Member): string => {
    const nodes = view.ask(nodesOfType(view, type, inFull));
    const parameterNames = new Set<ts.Node>(nodes.filter(ts.isParameterDeclaration).map(({ name }) => name));
    const detailOf = (node: ts.Node): unknown =>
      ts.isTypeOperatorNode(node) ? node.operator : "text" in node && node.text;
    return JSON.stringify(nodes.map((node) => parameterNames.has(node) || [node.kind, detailOf(node)]));
  };
  const isSame = (a: Member, b: Member): boolean =>
    a.optional === b.optional &&
    (a.symbol.flags & SymbolFlags.Method) === (b.symbol.flags & SymbolFlags.Method) &&
    checker.isReadonlySymbol(a.symbol) === checker.isReadonlySymbol(b.symbol) &&
    checker.isTypeAssignableTo(b.type, a.type) &&
    spellingOf(a) === spellingOf(b);
  const isNamedOnly = [
    targetType.getCallSignatures(),
    targetType.getConstructSignatures(),
    targetType.getIndexInfos(),
  ].every(({ length }) => length === 0);
  return (
    isNamedOnly &&
    theirs.every((wanted) => ours.some((found) => found.symbol.name === wanted.symbol.name && isSame(found, wanted)))
  );
}
