import * as ts from "typescript/ast";
import { type Signature, type Type, TypeFlags } from "typescript/sync";
import { isDefined, uniqueBy } from "../../base/collections.ts";
import { code } from "../../base/words.ts";
import { Project } from "../../compiler/project.ts";
import type { Fix } from "../../edits/fix.ts";
import { typeCode } from "../../edits/type-code.ts";
import { MismatchFinder } from "../../model/satisfaction/mismatches.ts";
import { type Pair, pairingOf } from "../../model/satisfaction/pairings.ts";
import type { Member } from "../../model/shapes/members.ts";
import { writtenMember } from "../../model/shapes/shapes.ts";
import { typeHas } from "../../model/shapes/type-contents.ts";
import { hasModifier, valueParameters, writtenSignatureOf } from "../../syntax/declarations.ts";
import { returnedExpressions } from "../../syntax/expressions.ts";

/**
 * Rewrites the annotations of a method that differ from the interface's, and makes it `async` where a promise is all that
 * it lacks. There is no fix where the signature is not the fault: the method returns something else, needs more
 * arguments, or is overloaded or generic.
 */
export function correctSignatureFix(pair: Pair, wanted: Member, found: Member): Fix | undefined {
  const pairing = pairingOf(pair);
  const [member, ...overloads] = writtenMember(pair.source, wanted.name);
  const signature = member && writtenSignatureOf(member);
  const [asked, ...askedOverloads] = wanted.type.getNonNullableType().getCallSignatures();
  if (!pairing || !signature || !asked || overloads.length + askedOverloads.length > 0 || signature.typeParameters)
    return undefined;
  const { view, scope } = pairing;
  const steps = new MismatchFinder(view).between(found.type, wanted.type).map(({ path: [step] }) => step);
  const parameters = uniqueBy(
    steps.filter((step) => step?.kind !== "return"),
    (step) => JSON.stringify(step),
  ).map((step) => {
    const parameter = step?.kind === "parameter" ? valueParameters(signature)[step.index] : undefined;
    if (step?.kind !== "parameter" || !parameter?.type || parameter.dotDotDotToken) return undefined;
    const type = view.checker.getParameterType(asked, step.index);
    return {
      written: parameter.type,
      type: isOptional(parameter) && isOptionalIn(asked, step.index) ? type.getNonNullableType() : type,
    };
  });
  const result = asked.getReturnType();
  const remedy = steps.some((step) => step?.kind === "return") ? remedyFor(view, found, result) : "none needed";
  if (parameters.includes(undefined) || remedy === undefined) return undefined;
  const results = remedy !== "none needed" && signature.type ? [{ written: signature.type, type: result }] : [];
  const corrections = [...parameters.filter(isDefined), ...results];
  if (corrections.length === 0 && remedy !== "async") return undefined;
  return {
    id: "correct-signature",
    title: `Correct the signature of ${code(wanted.name)}${remedy === "async" ? `, and make it ${code("async")}` : ""}`,
    effect: remedy === "async" ? "runtime" : "types",
    isDoubtful: true,
    signatures: () => [signature],
    build(draft) {
      const origins = pair.target.library ? [] : [pair.target.node];
      const head = ts.isMethodDeclaration(signature) ? signature.name : signature;
      if (remedy === "async") draft.insert(head.getSourceFile(), head.getStart(), "async ");
      for (const { written, type } of corrections)
        draft.replace(written, typeCode(draft, type, { at: signature, view, scope, origins }));
    },
  };
}

/** What lets a method's body give the result that is wanted. A value of type `any` fits all, and so proves nothing. */
function remedyFor(view: Project, { type }: Member, wanted: Type): "annotation" | "async" | undefined {
  const { checker } = view;
  const [offered] = type.getNonNullableType().getCallSignatures();
  const fn = offered?.declaration && view.resolve(offered.declaration);
  if (!offered || !fn || !ts.isFunctionLikeDeclaration(fn) || !fn.body || fn.asteriskToken) return undefined;
  const awaited = (each: Type): Type => checker.getAwaitedType(each) ?? each;
  const returned = [...view.typesAt(returnedExpressions(fn)).values()];
  const declared = awaited(offered.getReturnType());
  // A body that returns no value, where one is declared, can only throw.
  const given = returned.length === 0 && declared.flags & TypeFlags.VoidLike ? [declared] : returned;
  const fits = (from: Type, to: Type): boolean =>
    checker.isTypeAssignableTo(from, to) && !typeHas(view, from, ({ kind }) => kind === ts.SyntaxKind.AnyKeyword);
  const isAsync = hasModifier(fn, ts.ModifierFlags.Async);
  if (!isAsync && given.every((each) => fits(each, wanted))) return "annotation";
  if (wanted.getSymbol()?.name !== "Promise") return undefined;
  // Making it `async` alone claims nothing new about the values.
  if (!isAsync && checker.isTypeAssignableTo(declared, awaited(wanted))) return "async";
  if (!given.every((each) => fits(awaited(each), awaited(wanted)))) return undefined;
  return isAsync ? "annotation" : "async";
}

function isOptional({ questionToken, initializer }: ts.ParameterDeclaration): boolean {
  return questionToken !== undefined || initializer !== undefined;
}

/** Optional, and with no `null` that taking `undefined` off its type would take along. */
function isOptionalIn(signature: Signature, index: number): boolean {
  const declaration = signature.declaration?.resolve();
  const parameter =
    declaration && ts.isSignatureDeclaration(declaration) ? valueParameters(declaration)[index] : undefined;
  return parameter !== undefined && isOptional(parameter) && !/\bnull\b/.test(parameter.getText());
}
