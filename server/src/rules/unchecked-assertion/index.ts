import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { fact } from "../../base/facts.ts";
import { code, counted } from "../../base/words.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { labelOf } from "../../explain/labels.ts";
import { descendantsInProject } from "../../model/index/descendants.ts";
import { hasRequiredNames } from "../../model/index/member-sets.ts";
import { summariesOf } from "../../model/index/summaries.ts";
import type { Model } from "../../model/model.ts";
import { implementersInProject } from "../../model/satisfaction/satisfaction.ts";
import { shapesOfType, typeOfShape } from "../../model/shapes/catalog.ts";
import { ancestorsOf, heritageOfShape } from "../../model/shapes/heritage.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { assertionsIn, declarationsNamed, localVariableOf, pathOf } from "../../syntax/assertions.ts";
import { isPublic, plainName } from "../../syntax/declarations.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { contains } from "../../syntax/nodes.ts";
import { presentTypesOf, referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";
import type { Clue, Observation, Rule } from "../rule.ts";
import { checkAssertionFixes } from "./check-assertion.ts";
import { isCheckedByCallee } from "./checking-callees.ts";
import { isAddedTo, isChecked } from "./checks.ts";
import { isDeliberate } from "./idioms.ts";
import { isCopy, originOf } from "./outside-data.ts";

interface Suspect {
  readonly assertion: ts.AssertionExpression;
  /** The call that brought the value in from outside the program. */
  readonly origin: ts.CallExpression | undefined;
  /** The asserted type; of `response.json() as Promise<Order>`, the `Order`. */
  readonly target: ts.TypeNode;
}

interface Types {
  readonly from: Type;
  readonly to: Type;
}

export const uncheckedAssertion: Rule = {
  id: "unchecked-assertion",
  level: "hint",
  peers: ["no-unsafe-type-assertion", "consistent-type-assertions"],
  summary: "A value is asserted to be an object type, and nothing checks that it is one.",
  check({ model, files, strict }) {
    const { project } = model;
    const suspects = files
      .filter((file) => strict || !isTestFile(model, file))
      .flatMap(assertionsIn)
      .map(suspectOf)
      .filter((suspect) => strict || suspect.origin || namesImplementer(model, suspect.target))
      .filter(({ assertion }) => !isChecked(assertion));
    const typed = project.zip(suspects, (suspect) => typesOf(project, suspect));
    const narrowing = typed.flatMap(([, types]) => (types && !isTop(types.from) ? [types.from, types.to] : []));
    heritageOfShape.all(
      shapesOfType
        .all(model, narrowing)
        .flat()
        .filter(({ library }) => !library),
    );
    return typed.flatMap(([suspect, types]) => (types && observe(model, suspect, types, strict)) ?? []);
  },
};

/** The names of the classes, and of the interfaces that extend another. */
const implementerNamesOf = fact((model: Model): ReadonlySet<string | undefined> => {
  const heirs = summariesOf(model).filter(
    ({ written: { kind, node }, bases }) => kind === "class" || (ts.isInterfaceDeclaration(node) && bases.length > 0),
  );
  return new Set(heirs.map(({ written }) => written.name));
});

function namesImplementer(model: Model, target: ts.Node): boolean {
  return presentTypesOf(target).some((type) => implementerNamesOf(model).has(plainName(referenceNameOf(type))));
}

function suspectOf(assertion: ts.AssertionExpression): Suspect {
  const origin = originOf(assertion.expression);
  const isPromise = origin && plainName(referenceNameOf(assertion.type)) === "Promise";
  return { assertion, origin, target: (isPromise && typeArgumentsOf(assertion.type)[0]) || assertion.type };
}

function isTop({ flags }: Type): boolean {
  return (flags & TypeFlags.AnyOrUnknown) !== 0;
}

function* typesOf({ checker }: Project, { assertion, origin, target }: Suspect): Query<Types | undefined> {
  if (origin && isCopy(origin)) return undefined;
  const operand = unwrap(assertion.expression);
  if (isMadeHere(operand)) return undefined;
  let from = yield* checker.getTypeAtLocation.gen(operand);
  if (target !== assertion.type) from = (yield* checker.getAwaitedType.gen(from)) ?? from;
  if (from.isUnionType()) from = yield* from.getNonNullableType.gen();
  if (from.isErrorType() || !(isTop(from) || from.isObjectType())) return undefined;
  const to = yield* checker.getTypeFromTypeNode.gen(target);
  const present = to.isUnionType() ? yield* to.getNonNullableType.gen() : to;
  if (isTop(from)) return (yield* claimsStructure(checker, present)) ? { from, to: present } : undefined;
  // A list that is asserted to be mutable or not empty, and a function, have no implementers to tell apart.
  if ((yield* checker.isArrayLikeType.gen(from)) || (yield* isCallable(present))) return undefined;
  const isNarrower = present.isObjectType() && !(yield* checker.isTypeAssignableTo.gen(from, present));
  return isNarrower && (yield* checker.isTypeAssignableTo.gen(present, from)) ? { from, to: present } : undefined;
}

/** An assertion on a new object gives it a type. It is not a guess at what arrived. */
function isMadeHere(value: ts.Node): boolean {
  const variable = localVariableOf(value);
  const operand = unwrap((variable && variable.parent.flags & ts.NodeFlags.Const && variable.initializer) || value);
  const isCreated = ts.isCallExpression(operand) && pathOf(operand.expression) === "Object.create";
  return (
    isCreated ||
    ts.isNewExpression(operand) ||
    ts.isObjectLiteralExpression(operand) ||
    ts.isArrayLiteralExpression(operand)
  );
}

function* isCallable(type: Type): Query<boolean> {
  return (yield* type.getCallSignatures.gen()).length > 0;
}

/** An object type that says something of its contents, as `Record<string, unknown>` and `T[]` do not. */
function* claimsStructure(checker: Project["checker"], type: Type): Query<boolean> {
  if (type.isUnionType() || type.isIntersectionType()) {
    const parts = yield* type.getTypes.gen();
    if (type.isIntersectionType() && !parts.every((part) => part.isObjectType())) return false;
    for (const part of parts) if (yield* claimsStructure(checker, part)) return true;
    return false;
  }
  if (!type.isObjectType() || (yield* isCallable(type))) return false;
  const says = (part: Type): boolean => !isTop(part) && !part.isTypeParameter();
  const indexes = yield* type.getIndexInfos.gen();
  if (indexes.length > 0 && (yield* checker.isArrayLikeType.gen(type)))
    return indexes.some(({ valueType }) => says(valueType));
  if (indexes.some(({ valueType }) => says(valueType))) return true;
  for (const member of yield* type.getProperties.gen())
    if (says(yield* checker.getTypeOfSymbol.gen(member))) return true;
  return false;
}

const knownImplementers = fact(implementersInProject);

function observe(model: Model, suspect: Suspect, { from, to }: Types, strict: boolean): Observation | undefined {
  const { assertion, origin, target } = suspect;
  const claim = code(target.getText().length > 60 ? "{ … }" : target.getText());
  const report = (message: string, evidence: readonly Clue[]): Observation => ({
    node: assertion,
    message,
    evidence,
    fixes: checkAssertionFixes(model, assertion, target),
  });
  if (isTop(from)) {
    if ((!origin && !strict) || isCheckedByCallee(model, assertion)) return undefined;
    const kind = code(from.flags & TypeFlags.Any ? "any" : "unknown");
    const source = origin && code(pathOf(origin.expression) === "JSON.parse" ? "JSON.parse" : ".json()");
    return report(
      `${source ? `Outside data from ${source}` : `A value of type ${kind}`} is asserted to be ${claim} with no check, so a wrong shape can get through and fail later.`,
      origin ? [{ node: origin, message: "The data comes in here" }] : [],
    );
  }
  const wider = shapesOfType(model, from).find(({ kind }) => kind === "interface");
  const narrower = shapesOfType(model, to);
  if (!wider || narrower.includes(wider) || (wider.library && !strict)) return undefined;
  if (narrower[0]?.kind === "interface" && isAddedTo(assertion)) return undefined;
  const others = wider.library ? [] : rivalsOf(model, wider, narrower);
  if (!strict && (others.length === 0 || !isCallersValue(assertion) || isDeliberate(assertion, wider)))
    return undefined;
  const rivals =
    others.length > 0
      ? `, but it may be ${others.length > 1 ? `any of ${counted(others.length, "other implementer")}, such as ` : ""}${code(others.map(labelOf)[0] ?? "")}`
      : "";
  return report(
    `A value of type ${code(wider.name)} is asserted to be ${claim} with no check${rivals}.`,
    others.map((other) => ({ node: other.anchor, message: `${code(labelOf(other))} is also ${code(wider.name)}` })),
  );
}

/**
 * The implementers for which the assertion is false. A base of the target is no rival, nor is a test double. An
 * interface counts as an implementer only where it says so, and asks for members that the wider one has not.
 */
function rivalsOf(model: Model, wider: Shape, narrower: readonly Shape[]): Shape[] {
  const [target] = narrower;
  if (!target || target.library) return [];
  const isClass = target.kind === "class";
  if (!isClass && (!ancestorsOf(target).has(wider) || hasRequiredNames(wider, target))) return [];
  const isRelated = (other: Shape): boolean =>
    narrower.some((shape) => shape === other || ancestorsOf(other).has(shape) || ancestorsOf(shape).has(other));
  const isView = (other: Shape): boolean =>
    other.kind === "interface" && hasRequiredNames(wider, other) && fitsAs(model, wider, other);
  const others = isClass
    ? knownImplementers(wider)
    : descendantsInProject(wider).filter(
        (other) => other.kind !== "object" && !hasRequiredNames(other, target) && !isView(other),
      );
  return others.filter((other) => !isRelated(other) && !isTestFile(model, other.node.getSourceFile()));
}

function fitsAs(model: Model, source: Shape, target: Shape): boolean {
  return model.project.checker.isTypeAssignableTo(typeOfShape(source), typeOfShape(target));
}

/** It casts a parameter of something that other code calls, so nothing but luck keeps the other implementers out. */
function isCallersValue(assertion: ts.AssertionExpression): boolean {
  const value = unwrap(assertion);
  const isOpenParameter = (each: ts.Node): boolean =>
    ts.isParameterDeclaration(each) && contains(each.parent, value) && isPublic(each.parent);
  return ts.isIdentifier(value) && declarationsNamed(value).some(isOpenParameter);
}
