import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { keyOf } from "../compiler/nodes.ts";
import { code, listedCode } from "../explain/words.ts";
import { callsOf } from "../model/callers.ts";
import { groupBy, zip } from "../model/collections.ts";
import { signatureFixedBy } from "../model/flow/signatures.ts";
import type { Model } from "../model/model.ts";
import { type Passage, leansOnAny, passagesIn } from "../model/passages/passages.ts";
import { bindingNameOf, enclosingFunction, plainName, valueParameters } from "../model/syntax.ts";
import { keepTypeFix } from "../refactors/keep-type.ts";
import type { Observation, Rule } from "./rule.ts";

export const lostType: Rule = {
  id: "lost-type",
  level: "info",
  summary: "An `any` or `unknown` goes in and comes back out, so callers lose their type.",
  check: ({ model, files }) =>
    files
      .flatMap(passagesIn)
      .filter(
        (passage) => isFreeToChange(model, passage) && !leansOnAny(model, passage) && !holdsMixture(model, passage),
      )
      .flatMap((passage) => observe(passage) ?? []),
};

function isFreeToChange(model: Model, { owner, inputs, outputs }: Passage): boolean {
  const functions = ts.isClassLikeDeclaration(owner) ? [...inputs.map(({ parent }) => parent), ...outputs] : [owner];
  return functions.every((fn) =>
    ts.isAccessorDeclaration(fn) ? fn !== owner : signatureFixedBy(model, fn) === undefined,
  );
}

/** One container that is given values of several types, or one call that is, has no single type to keep. */
function holdsMixture(model: Model, { inputs, slots, isContainer }: Passage): boolean {
  const { project } = model;
  const given = inputs.flatMap((parameter) => {
    const fn = parameter.parent;
    const isBare = slots.some(({ declaration, layers }) => declaration === parameter && layers.length === 0);
    if (!isBare || !ts.isFunctionLikeDeclaration(fn) || (!isContainer && inputs.length < 2)) return [];
    const index = valueParameters(fn).indexOf(parameter);
    return callsOf(model, fn).flatMap((call) => {
      const value = call.arguments?.[index];
      const { expression } = call;
      const scope = keyOf(enclosingFunction(call) ?? call.getSourceFile());
      const receiver =
        isContainer && ts.isPropertyAccessExpression(expression)
          ? `${scope} ${expression.expression.getText()}`
          : keyOf(call);
      return value ? [{ value, receiver }] : [];
    });
  });
  const types = project.each(given, function* ({ value }) {
    return yield* project.checker.getBaseTypeOfLiteralType.gen(yield* project.checker.getTypeAtLocation.gen(value));
  });
  const known = zip(given, types).filter(([, type]) => !(type.flags & (TypeFlags.Any | TypeFlags.Nullable)));
  return [...groupBy(known, ([{ receiver }]) => receiver).values()].some((group) => {
    const all = group.map(([, type]) => project.checker.getWidenedType(type));
    return !all.some((widest) => all.every((type) => project.checker.isTypeAssignableTo(type, widest)));
  });
}

function observe(passage: Passage): Observation | undefined {
  const { owner, isContainer, slots, inputs, outputs } = passage;
  const name = bindingNameOf(owner);
  if (!name) return undefined;
  const lost = code((slots.find(({ declaration }) => declaration === outputs[0]) ?? slots[0])?.hole.getText() ?? "any");
  const nameOf = (fn: ts.Node): string => plainName(bindingNameOf(fn)) ?? "constructor";
  const way = isContainer
    ? `What goes into ${code(name.getText())} through ${listedCode(new Set(inputs.map(({ parent }) => nameOf(parent))))} comes out of ${listedCode(outputs.map(nameOf))}`
    : `What ${code(name.getText())} takes in ${listedCode(inputs.map((input) => input.name.getText()))} comes back out`;
  return {
    node: name,
    message: `${way} as ${lost}, so callers lose its type.`,
    evidence: [
      ...inputs.map((input) => ({ node: input, message: "It goes in here" })),
      ...outputs.map((fn) => ({ node: fn.type ?? bindingNameOf(fn) ?? fn, message: "It comes out here" })),
    ],
    fixes: [keepTypeFix(passage)],
  };
}
