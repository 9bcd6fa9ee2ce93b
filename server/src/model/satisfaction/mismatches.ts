/**
 * Follows two types that do not fit down to every smallest part that does not. Where a part's guilt is not certain,
 * the types around it are given whole.
 */
import { isParameterDeclaration } from "typescript/ast";
import { type IndexInfo, type Signature, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { maxMismatchDepth, maxMismatchTypes } from "../../base/limits.ts";
import { closestName } from "../../base/spelling.ts";
import type { Project } from "../../compiler/project.ts";
import { namesIn, withNames } from "../generics/type-text.ts";
import { isApparentName } from "../index/member-sets.ts";
import { isSymbolKey, membersOfTypes } from "../shapes/members.ts";
import { typeText } from "../shapes/type-display.ts";
import { isBivariant } from "./bivariance.ts";
import { type Verdict, isFault, judge } from "./verdicts.ts";

export type Step =
  | { readonly kind: "return" | "predicate" | "this" | "element" | "values" }
  | { readonly kind: "parameter"; readonly index: number; readonly name: string }
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "argument"; readonly index: number; readonly of: string }
  | { readonly kind: "overload" | "position"; readonly index: number };

/** `given` is what would arrive and `needed` what is asked for, so inside a parameter the two sides swap. */
export type Leaf =
  | { readonly kind: "arity"; readonly given: number; readonly needed: number }
  | ({ readonly given: string; readonly needed: string } & (
      | { readonly kind: "type" | "index" }
      /** Two types that are being explained already, further out or elsewhere. */
      | { readonly kind: "again" }
      | {
          readonly kind: "member";
          /** Several only if they are missing, with nothing that looks like them. */
          readonly names: readonly string[];
          readonly fault: Verdict["kind"];
          readonly lookalike: string | undefined;
        }
    ));

export interface Mismatch {
  /** From the outside in. */
  readonly path: readonly Step[];
  readonly leaf: Leaf;
}

export function isSwapped(path: readonly Step[]): boolean {
  return path.filter(({ kind }) => kind === "parameter" || kind === "this").length % 2 === 1;
}

function under(step: Step, mismatches: readonly Mismatch[]): Mismatch[] {
  return mismatches.map(({ path, leaf }) => ({ path: [step, ...path], leaf }));
}

/** The name among a type's further members that may be a slip for one that it lacks. */
export function lookalikeOf(name: string, source: Type, target: Type): string | undefined {
  const asked = new Set(target.getProperties().map((each) => each.name));
  const further = source.getProperties().map((each) => each.name.replace(/^__#\d+@/, ""));
  return further.includes(`#${name}`)
    ? `#${name}`
    : closestName(
        name,
        further.filter((each) => !asked.has(each) && !isSymbolKey(each)),
      );
}

/** One explanation, which opens each pair of types once. */
export class MismatchFinder {
  private readonly opened: (readonly [given: Type, needed: Type])[];
  private depth = 0;

  /** @param whole the two types whose members are being compared, which those members may mention */
  constructor(
    private readonly view: Project,
    whole?: readonly [given: Type, needed: Type],
  ) {
    this.opened = whole ? [whole] : [];
  }

  /** Nothing if `given` is assignable to `needed`, and otherwise at least one mismatch. */
  between(given: Type, needed: Type): Mismatch[] {
    if (this.fits(given, needed)) return [];
    if (this.opened.some(([a, b]) => a === given && b === needed)) return [this.whole("again", given, needed)];
    this.depth++;
    const inner = this.depth <= maxMismatchDepth ? this.inside(given, needed) : [];
    this.depth--;
    return inner.length > 0 ? inner : [this.whole("type", given, needed)];
  }

  /**
   * Against the closest of the offered signatures. Nothing may also mean that only the checker can tell.
   * @param isOverload the asked signature is one of several
   */
  againstSignature(offered: readonly Signature[], asked: Signature, isOverload: boolean): Mismatch[] {
    const isErased = isOverload || offered.length > 1;
    const attempts = offered.map((each) => certainOf(this.inSignature(each, asked), each, asked, isErased));
    return attempts.sort((a, b) => a.length - b.length)[0] ?? [];
  }

  againstIndex(given: Type, needed: Type, { keyType, valueType }: IndexInfo): Mismatch[] {
    const isForStrings = (key: Type): boolean => (key.flags & TypeFlags.String) !== 0;
    const own = given
      .getIndexInfos()
      .filter(
        (each) => this.fits(keyType, each.keyType) || (isForStrings(each.keyType) && keyType.flags & TypeFlags.Number),
      );
    const closest = own.find((each) => each.keyType === keyType) ?? own[0];
    if (closest) return under({ kind: "values" }, this.between(closest.valueType, valueType));
    if (valueType.flags & TypeFlags.Any && needed.getIndexInfos().some((each) => isForStrings(each.keyType))) return [];
    const isLiteral = (type: Type): boolean =>
      type.isIntersectionType()
        ? type.getTypes().every(isLiteral)
        : ((type.getSymbol()?.flags ?? 0) & (SymbolFlags.ObjectLiteral | SymbolFlags.TypeLiteral)) !== 0;
    if (!isLiteral(given)) return [this.whole("index", given, needed)];
    const isCovered = (key: string): boolean =>
      keyType.flags & TypeFlags.Number
        ? String(Number(key)) === key
        : this.fits(
            isSymbolKey(key) ? this.view.checker.getESSymbolType() : this.view.checker.getStringLiteralType(key),
            keyType,
          );
    const [members = []] = membersOfTypes(this.view, [given]);
    return members
      .filter(({ symbol }) => isCovered(symbol.name))
      .flatMap(({ name, type, optional }) =>
        under({ kind: "member", name }, this.between(optional ? type.getNonNullableType() : type, valueType)),
      );
  }

  private fits(given: Type, needed: Type): boolean {
    return given === needed || this.view.checker.isTypeAssignableTo(given, needed);
  }

  private whole(kind: "type" | "index" | "again", given: Type, needed: Type): Mismatch {
    return { path: [], leaf: { kind, given: typeText(this.view, given), needed: typeText(this.view, needed) } };
  }

  private inside(given: Type, wanted: Type): Mismatch[] {
    if (given.isUnionType()) return this.inUnion(given, given.getTypes(), wanted);
    const needed = wanted.isUnionType() ? wanted.getNonNullableType() : wanted;
    const structured = TypeFlags.Object | TypeFlags.Intersection;
    if (!(given.flags & structured) || !(needed.flags & structured)) return [];
    const inSignatures = [
      ...this.inOverloads(given.getCallSignatures(), needed.getCallSignatures()),
      ...this.inOverloads(given.getConstructSignatures(), needed.getConstructSignatures()),
    ];
    if (inSignatures.length > 0) return inSignatures;
    const inArguments = this.inTypeArguments(given, needed);
    if (inArguments.length > 0 || this.view.checker.isArrayLikeType(needed)) return inArguments;
    return this.inMembers(given, needed);
  }

  private inUnion(given: Type, parts: readonly Type[], needed: Type): Mismatch[] {
    const alias = given.getAliasSymbol();
    if (alias && alias === needed.getAliasSymbol())
      return this.inArgumentPairs(zip(given.getAliasTypeArguments(), needed.getAliasTypeArguments()), (index) => ({
        kind: "argument",
        index,
        of: alias.name,
      }));
    const [only, ...others] = parts.filter((part) => !this.fits(part, needed));
    return only?.isObjectType() && others.length === 0 ? this.inside(only, needed) : [];
  }

  private inTypeArguments(given: Type, needed: Type): Mismatch[] {
    const { checker } = this.view;
    if (!given.isTypeReference() || !needed.isTypeReference()) return [];
    const areArrays = checker.isArrayType(given) && checker.isArrayType(needed);
    if (!areArrays && given.getTarget() !== needed.getTarget()) return [];
    const pairs = zip(checker.getTypeArguments(given), checker.getTypeArguments(needed));
    if (areArrays || checker.isTupleType(needed))
      return pairs.flatMap(([has, wants], index) =>
        under(areArrays ? { kind: "element" } : { kind: "position", index }, this.between(has, wants)),
      );
    const count = needed.getTarget().getTypeParameters().length;
    const of = needed.getSymbol()?.name ?? "";
    return this.inArgumentPairs(pairs.slice(0, count), (index) => ({ kind: "argument", index, of }));
  }

  /** A wider argument is no fault where its parameter is contravariant, so it is blamed only if no other differs. */
  private inArgumentPairs(pairs: readonly [Type, Type][], stepTo: (index: number) => Step): Mismatch[] {
    const isAlone = pairs.filter(([has, wants]) => has !== wants && !(wants.flags & TypeFlags.Any)).length === 1;
    return pairs.flatMap(([has, wants], index) =>
      isAlone || !this.fits(wants, has) ? under(stepTo(index), this.between(has, wants)) : [],
    );
  }

  private inMembers(given: Type, needed: Type): Mismatch[] {
    const { view } = this;
    const [members = []] = this.opened.length < maxMismatchTypes ? membersOfTypes(view, [needed]) : [];
    const verdicts = view.each(members, (wanted) => judge({ view, sourceType: given }, wanted));
    // Two types with nothing in common differ as wholes.
    if (members.length > 2 && verdicts.every(({ found, wanted }) => !found || isApparentName(wanted.name))) return [];
    if (members.length > 0) this.opened.push([given, needed]);
    // A library's type repeats one fault in many members, as an iterator does in `next`, `return` and `throw`.
    const isLibrary =
      needed.getSymbol() !== undefined &&
      view.ownDeclarations(needed.getSymbol()).length === 0 &&
      needed.isTypeReference();
    const faults = verdicts.filter(isFault).slice(0, isLibrary ? 1 : undefined);
    const absent = faults.filter(({ kind, wanted }) => kind === "missing" && !lookalikeOf(wanted.name, given, needed));
    const all = [
      ...faults.flatMap((fault) => (absent.includes(fault) ? [] : this.inMember(fault, given, needed))),
      ...(absent.length > 0
        ? [
            this.lacking(
              absent.map(({ wanted }) => wanted.name),
              "missing",
              given,
              needed,
            ),
          ]
        : []),
      ...needed.getIndexInfos().flatMap((info) => this.againstIndex(given, needed, info)),
    ];
    const fresh = all.filter(({ leaf }) => leaf.kind !== "again");
    return fresh.length > 0 ? fresh : all;
  }

  private inMember(verdict: Verdict, given: Type, needed: Type): Mismatch[] {
    const { kind: fault, wanted, found } = verdict;
    const { name } = wanted;
    if (fault === "differs") return under({ kind: "member", name }, this.between(found.type, wanted.type));
    return [
      this.lacking([name], fault, given, needed, fault === "missing" ? lookalikeOf(name, given, needed) : undefined),
    ];
  }

  private lacking(
    names: readonly string[],
    fault: Verdict["kind"],
    given: Type,
    needed: Type,
    lookalike?: string,
  ): Mismatch {
    const texts = { given: typeText(this.view, given), needed: typeText(this.view, needed) };
    return { path: [], leaf: { kind: "member", names, fault, lookalike, ...texts } };
  }

  private inOverloads(offered: readonly Signature[], asked: readonly Signature[]): Mismatch[] {
    return asked.flatMap((signature, index) => {
      const found = this.againstSignature(offered, signature, asked.length > 1);
      return asked.length > 1 ? under({ kind: "overload", index }, found) : found;
    });
  }

  private inSignature(offered: Signature, asked: Signature): Mismatch[] {
    const { checker } = this.view;
    const isLenient = isBivariant(this.view, asked);
    const inParameter = (step: Step, takes: Type, gets: Type): Mismatch[] => {
      // Two callbacks are compared in one direction, even in a method.
      const areCallbacks = [takes, gets].every((type) => type.getNonNullableType().getCallSignatures().length === 1);
      return isLenient && !areCallbacks && this.fits(takes, gets) ? [] : under(step, this.between(gets, takes));
    };
    const parameters = offered.getParameters();
    const supplied = asked.hasRestParameter ? Infinity : asked.parameters.length;
    const demanded = requiredCount(this.view, offered);
    const compared = Math.min(
      supplied,
      Math.max(parameters.length, offered.hasRestParameter ? asked.parameters.length : 0),
    );
    const [ownThis, givenThis] = [offered, asked].map((each) => {
      const symbol = each.getThisParameter();
      return symbol && checker.getTypeOfSymbol(symbol);
    });
    const arity: Mismatch = { path: [], leaf: { kind: "arity", given: supplied, needed: demanded } };
    return [
      ...(demanded > supplied ? [arity] : []),
      ...(ownThis && givenThis && !(ownThis.flags & TypeFlags.Void)
        ? inParameter({ kind: "this" }, ownThis, givenThis)
        : []),
      ...Array.from({ length: compared }, (_, index) =>
        inParameter(
          { kind: "parameter", index, name: (parameters[index] ?? parameters.at(-1))?.name ?? "" },
          checker.getParameterType(offered, index),
          checker.getParameterType(asked, index),
        ),
      ).flat(),
      ...this.inResult(offered, asked),
    ];
  }

  private inResult(offered: Signature, asked: Signature): Mismatch[] {
    const { checker } = this.view;
    const [gives, owes] = [offered.getReturnType(), asked.getReturnType()];
    if (owes.flags & TypeFlags.Void) return [];
    const promised = checker.getTypePredicateOfSignature(asked);
    if (!promised?.type) return under({ kind: "return" }, this.between(gives, owes));
    const proved = checker.getTypePredicateOfSignature(offered)?.type;
    if (proved) return under({ kind: "predicate" }, this.between(proved, promised.type));
    const needed = `${promised.parameterName ?? "this"} is ${typeText(this.view, promised.type)}`;
    return [{ path: [{ kind: "predicate" }], leaf: { kind: "type", given: typeText(this.view, gives), needed } }];
  }
}

/**
 * The checker infers a generic signature's type parameters from the one that it is compared with, which its API cannot
 * be asked to do. A part that mentions one is blamed only if a parameter ties it to the other's in the same place.
 * @param isErased among overloads, every type parameter counts as `any`
 */
function certainOf(all: readonly Mismatch[], offered: Signature, asked: Signature, isErased: boolean): Mismatch[] {
  const namesOf = (signature: Signature): string[] =>
    signature.getTypeParameters().map((each) => each.getSymbol()?.name ?? "");
  const [own, theirs] = [namesOf(offered), namesOf(asked)];
  const among = (text: string, names: readonly string[]): string[] =>
    namesIn(text).filter((each) => names.includes(each));
  const parts = all.map((mismatch) => {
    const { path, leaf } = mismatch;
    const texts = leaf.kind === "arity" ? [] : [leaf.given, leaf.needed];
    const [mine = "", other = ""] = isSwapped(path) ? texts.reverse() : texts;
    const mentioned = among(mine, own);
    const isRenamed = mentioned.length > 0 && withNames(mine, (each) => theirs[own.indexOf(each)]) === other;
    return { mismatch, mentioned, isRenamed, isGeneric: mentioned.length + among(other, theirs).length > 0 };
  });
  const tied = parts.flatMap(({ mismatch, mentioned, isRenamed }) =>
    isRenamed && mismatch.path[0]?.kind === "parameter" ? mentioned : [],
  );
  return parts
    .filter(({ mentioned, isRenamed, isGeneric }) =>
      isErased ? !isGeneric : !isRenamed && mentioned.every((name) => tied.includes(name)),
    )
    .map(({ mismatch }) => mismatch);
}

function requiredCount(view: Project, signature: Signature): number {
  const isRequired = signature.getParameters().map((parameter) => {
    const [node] = view.declarations(parameter);
    return (
      node !== undefined &&
      isParameterDeclaration(node) &&
      !(node.questionToken ?? node.initializer ?? node.dotDotDotToken)
    );
  });
  return isRequired.lastIndexOf(true) + 1;
}
