import * as ts from "typescript/ast";
import type { Signature } from "typescript/sync";
import { uniqueBy } from "../../base/collections.ts";
import { code } from "../../base/words.ts";
import type { Fix } from "../../edits/fix.ts";
import { typeCode } from "../../edits/type-code.ts";
import { MismatchFinder } from "../../model/satisfaction/mismatches.ts";
import { type Pair, pairingOf } from "../../model/satisfaction/pairings.ts";
import type { Member } from "../../model/shapes/members.ts";
import { writtenMember } from "../../model/shapes/shapes.ts";
import { valueParameters, writtenSignatureOf } from "../../syntax/declarations.ts";

/**
 * Rewrites the annotations of a method that differ from the interface's. There is no fix where an annotation is not
 * the fault: the method returns something else, needs more arguments, or is overloaded or generic.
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
  const corrections = uniqueBy(steps, (step) => JSON.stringify(step)).map((step) => {
    const parameter = step?.kind === "parameter" ? valueParameters(signature)[step.index] : undefined;
    if (step?.kind === "parameter" && parameter?.type && !parameter.dotDotDotToken) {
      const type = view.checker.getParameterType(asked, step.index);
      return {
        written: parameter.type,
        type: isOptional(parameter) && isOptionalIn(asked, step.index) ? type.getNonNullableType() : type,
      };
    }
    return step?.kind === "return" && signature.type
      ? { written: signature.type, type: asked.getReturnType() }
      : undefined;
  });
  if (corrections.includes(undefined)) return undefined;
  return {
    id: "correct-signature",
    title: `Correct the signature of ${code(wanted.name)}`,
    effect: "types",
    signatures: () => [signature],
    build(draft) {
      const origins = pair.target.library ? [] : [pair.target.node];
      for (const each of corrections)
        if (each) draft.replace(each.written, typeCode(draft, each.type, { at: signature, view, scope, origins }));
    },
  };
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
