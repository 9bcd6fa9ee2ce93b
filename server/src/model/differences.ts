/** Follows two types that do not fit down to the smallest parts that do not. */
import { SyntaxKind, isParameterDeclaration } from "typescript/ast";
import { type Signature, type Type, TypeFlags, TypeFormatFlags } from "typescript/sync";
import type { Project } from "../compiler/project.ts";
import { zip } from "./collections.ts";
import { membersOfTypes } from "./members.ts";
import { isFault, judge } from "./verdicts.ts";

export type Step =
  | { readonly kind: "return" | "element" }
  | { readonly kind: "parameter"; readonly index: number; readonly name: string }
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "argument"; readonly index: number; readonly of: string }
  | { readonly kind: "overload"; readonly index: number };

/** `given` is what would arrive and `needed` what is asked for, so inside a parameter the two sides swap. */
export type Leaf =
  | { readonly kind: "type"; readonly given: string; readonly needed: string }
  | { readonly kind: "arity"; readonly given: number; readonly needed: number }
  | {
      readonly kind: "member";
      readonly given: string;
      readonly needed: string;
      readonly name: string;
      readonly fault: string;
    };

export interface Difference {
  readonly path: readonly Step[];
  readonly leaf: Leaf;
}

const maxDepth = 6;

export function typeText(view: Project, type: Type): string {
  return view.checker.typeToString(type, undefined, TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
}

/** Every parameter and result that differs, each followed to its leaf. `given` must not be assignable to `needed`. */
export function differencesBetween(view: Project, given: Type, needed: Type, path: readonly Step[] = []): Difference[] {
  const inner = path.length < maxDepth ? innerDifferences(view, given, needed, path) : [];
  if (inner.length > 0) return inner;
  return [{ path, leaf: { kind: "type", given: typeText(view, given), needed: typeText(view, needed) } }];
}

function innerDifferences(view: Project, given: Type, wanted: Type, path: readonly Step[]): Difference[] {
  const { checker } = view;
  const needed = wanted.isUnionType() ? wanted.getNonNullableType() : wanted;
  if (given.isUnionType()) {
    const [only, ...others] = given.getTypes().filter((part) => !checker.isTypeAssignableTo(part, wanted));
    return only && others.length === 0 && only.isObjectType() ? innerDifferences(view, only, wanted, path) : [];
  }
  const structured = TypeFlags.Object | TypeFlags.Intersection;
  if (!(given.flags & structured) || !(needed.flags & structured)) return [];

  const [offered, asked] = [given.getCallSignatures(), needed.getCallSignatures()];
  if (asked.length > 0) {
    for (const [index, signature] of asked.entries()) {
      const within: readonly Step[] = asked.length > 1 ? [...path, { kind: "overload", index }] : path;
      const attempts = offered.map((each) => signatureDifferences(view, each, signature, within));
      const [closest = []] = attempts.sort((a, b) => a.length - b.length);
      if (closest.length > 0) return closest;
    }
    return [];
  }
  const inArguments = argumentDifferences(view, given, needed, path);
  if (inArguments.length > 0 || checker.isArrayLikeType(needed)) return inArguments;
  return memberDifferences(view, given, needed, path);
}

function argumentDifferences(view: Project, given: Type, needed: Type, path: readonly Step[]): Difference[] {
  const { checker } = view;
  if (!given.isTypeReference() || !needed.isTypeReference()) return [];
  const areArrays = checker.isArrayType(given) && checker.isArrayType(needed);
  if (!areArrays && given.getTarget() !== needed.getTarget()) return [];
  const count = needed.getTarget().getTypeParameters().length;
  const pairs = zip(checker.getTypeArguments(given), checker.getTypeArguments(needed)).slice(0, count);
  return pairs.flatMap(([has, wants], index) => {
    if (checker.isTypeAssignableTo(has, wants)) return [];
    const of = needed.getSymbol()?.name ?? "the tuple";
    return differencesBetween(view, has, wants, [
      ...path,
      areArrays ? { kind: "element" } : { kind: "argument", index, of },
    ]);
  });
}

function memberDifferences(view: Project, sourceType: Type, needed: Type, path: readonly Step[]): Difference[] {
  const [members = []] = membersOfTypes(view, [needed]);
  const verdicts = view.each(members, (wanted) => judge({ view, sourceType }, wanted));
  const fault = verdicts.find(isFault);
  // Two types with nothing in common differ as wholes, not in their first member.
  if (!fault || (members.length > 2 && verdicts.every(({ found }) => !found))) return [];
  const { name } = fault.wanted;
  if (fault.kind === "differs")
    return differencesBetween(view, fault.found.type, fault.wanted.type, [...path, { kind: "member", name }]);
  return [
    {
      path,
      leaf: {
        kind: "member",
        name,
        fault: fault.kind,
        given: typeText(view, sourceType),
        needed: typeText(view, needed),
      },
    },
  ];
}

function signatureDifferences(
  view: Project,
  offered: Signature,
  asked: Signature,
  path: readonly Step[],
): Difference[] {
  // Each has type parameters of its own, which only the checker can relate.
  if (offered.getTypeParameters().length > 0 && asked.getTypeParameters().length > 0) return [];
  const { checker } = view;
  const differences: Difference[] = [];
  const parameters = offered.getParameters();
  const supplied = asked.hasRestParameter ? Infinity : asked.parameters.length;
  const demanded = requiredCount(view, offered);
  if (demanded > supplied) differences.push({ path, leaf: { kind: "arity", given: supplied, needed: demanded } });
  const isLenient = isBivariant(view, asked);
  for (const [index, { name }] of parameters.slice(0, supplied).entries()) {
    const [takes, gets] = [checker.getParameterType(offered, index), checker.getParameterType(asked, index)];
    const isCallback = takes.getCallSignatures().length > 0;
    if (
      checker.isTypeAssignableTo(gets, takes) ||
      (isLenient && !isCallback && checker.isTypeAssignableTo(takes, gets))
    )
      continue;
    differences.push(...differencesBetween(view, gets, takes, [...path, { kind: "parameter", index, name }]));
  }
  const [gives, owes] = [offered.getReturnType(), asked.getReturnType()];
  if (!(owes.flags & TypeFlags.Void) && !checker.isTypeAssignableTo(gives, owes)) {
    differences.push(...differencesBetween(view, gives, owes, [...path, { kind: "return" }]));
  }
  return differences;
}

function requiredCount(view: Project, signature: Signature): number {
  const declarations = signature.getParameters().map((parameter) => view.declarations(parameter)[0]);
  return (
    1 +
    declarations.findLastIndex(
      (node) =>
        node !== undefined &&
        isParameterDeclaration(node) &&
        !node.questionToken &&
        !node.initializer &&
        !node.dotDotDotToken,
    )
  );
}

/** Whether the compiler compares this signature's parameters in both directions. */
export function isBivariant(view: Project, signature: Signature): boolean {
  return isBivariantKind(view, signature.declaration?.kind);
}

export function isBivariantKind({ options }: Project, kind: SyntaxKind | undefined): boolean {
  const isStrict = options.strictFunctionTypes ?? options.strict ?? true;
  return !isStrict || kind === SyntaxKind.MethodSignature || kind === SyntaxKind.MethodDeclaration;
}
