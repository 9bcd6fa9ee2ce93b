import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import { maxMethodsPerAccessor } from "../../base/limits.ts";
import { code, listedCode } from "../../base/words.ts";
import { type Call, callsInProject, callsOf, isOnlyHandedOn } from "../../model/index/call-sites.ts";
import { meaningOf, occurrencesOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { typeHas } from "../../model/shapes/type-contents.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { isField, referencesTo } from "../../model/usage/flow/references.ts";
import { signatureFixedBy } from "../../model/usage/flow/signatures.ts";
import { assignedValueOf } from "../../syntax/assertions.ts";
import { bindingNameOf, declaredName, isPrivate, plainName, valueParameters } from "../../syntax/declarations.ts";
import { outermost } from "../../syntax/expressions.ts";
import { contains, enclosingFunction, keyOf } from "../../syntax/nodes.ts";
import { heritageOf, isTopType } from "../../syntax/type-nodes.ts";
import type { Observation, Rule } from "../rule.ts";
import { keepTypeFix } from "./keep-type.ts";
import { type PassThrough, leansOnAny, passThroughsIn } from "./pass-throughs.ts";

export const lostType: Rule = {
  id: "lost-type",
  level: "info",
  redesigns: true,
  summary: "An `any` or `unknown` goes in and comes back out, so callers lose their type.",
  check: ({ model, files, strict }) =>
    files
      .filter((file) => strict || !isTestFile(model, file))
      .flatMap(passThroughsIn)
      .filter((flow) => hasCallers(model, flow) && isFreeToChange(model, flow))
      .filter((flow) => comesOutUntyped(model, flow) && !isFilledFromOutside(model, flow))
      .filter((flow) => !leansOnAny(model, flow) && !holdsMixture(model, flow))
      .filter((flow) => strict || !(isOnlyGivenUntyped(model, flow) || isSideline(flow) || costsNoCaller(model, flow)))
      .flatMap((flow) => observe(flow) ?? []),
};

/** Nobody loses a type to a callback, nor to a marker such as `{ _A: (_: any) => _ }` that is never called. */
function hasCallers(model: Model, { owner, isContainer }: PassThrough): boolean {
  if (isContainer || ts.isClassLikeDeclaration(owner)) return true;
  const isMarker = ts.isPropertyAssignment(owner.parent) && !owner.type;
  return isMarker ? callsOf(model, owner).length > 0 : !isOnlyHandedOn(model, owner);
}

/** The function is called, and no call has a type to lose. */
function isOnlyGivenUntyped(model: Model, { owner, inputs }: PassThrough): boolean {
  if (ts.isClassLikeDeclaration(owner)) return false;
  const textAt = (node: ts.Node): string => {
    const { checker } = model.at(node).project;
    return checker.typeToString(checker.getTypeAtLocation(node));
  };
  const isUntyped = (call: Call, input: ts.ParameterDeclaration): boolean => {
    const given = input.dotDotDotToken ? undefined : call.arguments?.[valueParameters(owner).indexOf(input)];
    return given !== undefined && ["any", textAt(input.name)].includes(textAt(given));
  };
  const calls = callsOf(model, owner);
  return calls.length > 0 && calls.every((call) => inputs.every((input) => isUntyped(call, input)));
}

/** The function is called, and no caller casts the result, writes a type for it, or reads a member of it unchecked. */
function costsNoCaller(model: Model, { owner }: PassThrough): boolean {
  const pays = (call: ts.Node): boolean => {
    const { parent } = outermost(call, (node) => ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node));
    if (!ts.isVariableDeclaration(parent)) return ts.isAssertionExpression(parent) || ts.isAccessExpression(parent);
    return (
      parent.type !== undefined || ts.isBindingPattern(parent.name) || referencesTo(model.at(call), parent).some(pays)
    );
  };
  const calls = ts.isClassLikeDeclaration(owner) ? [] : callsOf(model, owner);
  return calls.length > 0 && !calls.some(pays);
}

/** The class is an error that holds what was thrown, or has a bag for odds and ends beside its real work. */
function isSideline({ owner, inputs, outputs }: PassThrough): boolean {
  if (!ts.isClassLikeDeclaration(owner)) return false;
  const accessors = new Set([...inputs.map(({ parent }) => parent), ...outputs]);
  return (
    heritageOf(owner, ts.SyntaxKind.ExtendsKeyword).some((base) => base.getText().endsWith("Error")) ||
    owner.members.filter(ts.isMethodDeclaration).length > maxMethodsPerAccessor * accessors.size
  );
}

/** A function that narrows the value before it returns it has a better result than it was given. */
function comesOutUntyped({ project }: Model, { outputs }: PassThrough): boolean {
  const resultOf = (fn: ts.Node): Type => project.checker.getSignatureFromDeclaration(fn).getReturnType();
  return outputs.some((fn) => fn.type !== undefined || typeHas(project, resultOf(fn), isTopType));
}

/** Other code that reaches into a container's field can put anything there. */
function isFilledFromOutside(model: Model, { owner, slots }: PassThrough): boolean {
  const fields = slots.map(({ declaration }) => declaration).filter((each) => isField(each) && !isPrivate(each));
  return fields.some((field) => {
    const outside = occurrencesOf(model, declaredName(field) ?? "").filter(
      (use) => ts.isPropertyAccessExpression(use.parent) && !contains(owner, use) && mayWrite(use.parent),
    );
    return meaningOf.all(model, outside).some((symbol) => model.project.ownDeclarations(symbol).includes(field));
  });
}

function mayWrite(field: ts.Node): boolean {
  const target = outermost(field, ts.isElementAccessExpression);
  const { parent } = target;
  if (ts.isPropertyAccessExpression(parent)) return /^(?:push|unshift|splice|fill|add|set)$/.test(parent.name.text);
  return ts.isCallOrNewExpression(parent) || assignedValueOf(target) !== undefined;
}

function isFreeToChange(model: Model, { owner, inputs, outputs }: PassThrough): boolean {
  const functions = ts.isClassLikeDeclaration(owner) ? [...inputs.map(({ parent }) => parent), ...outputs] : [owner];
  return functions.every((fn) =>
    ts.isAccessorDeclaration(fn) ? fn !== owner : signatureFixedBy(model, fn) === undefined,
  );
}

/** One container that is given values of several types, or one call that is, has no single type to keep. */
function holdsMixture(model: Model, { inputs, slots, isContainer }: PassThrough): boolean {
  const { project } = model;
  const given = inputs.flatMap((parameter) => {
    const fn = parameter.parent;
    const isRest = parameter.dotDotDotToken !== undefined;
    const isBare = slots.some(
      ({ declaration, layers }) => declaration === parameter && layers.length === Number(isRest),
    );
    if (!isBare || !ts.isFunctionLikeDeclaration(fn) || (!isContainer && !isRest && inputs.length < 2)) return [];
    const index = valueParameters(fn).indexOf(parameter);
    return callsInProject(model, fn).flatMap((call) => {
      const values = call.arguments?.slice(index, isRest ? undefined : index + 1) ?? [];
      const { expression } = call;
      const scope = keyOf(enclosingFunction(call) ?? call.getSourceFile());
      const receiver =
        isContainer && ts.isPropertyAccessExpression(expression)
          ? `${scope} ${expression.expression.getText()}`
          : keyOf(call);
      return values.map((value) => ({ value, receiver }));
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

function observe(flow: PassThrough): Observation | undefined {
  const { owner, isContainer, slots, inputs, outputs } = flow;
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
    fixes: [keepTypeFix(flow)],
  };
}
