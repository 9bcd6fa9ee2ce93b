import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { code, listedCode } from "../../base/words.ts";
import type { Project, Query } from "../../compiler/project.ts";
import type { Model } from "../../model/model.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { referencesTo } from "../../model/usage/flow/references.ts";
import { assertionsIn, pathOf } from "../../syntax/assertions.ts";
import { outermost, alternativesOf, isTransparent, returnedExpressions, unwrap } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/nodes.ts";
import type { Observation, Rule } from "../rule.ts";
import { takeMakerFixes } from "./take-factory.ts";

interface Suspect {
  readonly assertion: ts.AssertionExpression;
  readonly fn: ts.FunctionLikeDeclaration;
  /** What `Object.create` is given. */
  readonly prototype: ts.Node | undefined;
  readonly returned: ts.Node;
}

export const fabricatedInstance: Rule = {
  id: "fabricated-instance",
  level: "warning",
  peers: ["no-unsafe-type-assertion", "consistent-type-assertions"],
  summary: "An empty object is asserted to be a type and returned, though nothing filled it in.",
  check({ model, files, strict }) {
    const { project } = model;
    const suspects = files
      .filter((file) => strict || !isTestFile(model, file))
      .flatMap(assertionsIn)
      .flatMap((assertion) => suspectOf(model, assertion) ?? []);
    const lacks = project.each(suspects, (suspect) => lackedBy(project, suspect));
    return zip(suspects, lacks).flatMap(([suspect, lacked]) =>
      lacked && (strict || lacked.length > 0 || !standsInForMaker(suspect)) ? [observe(model, suspect, lacked)] : [],
    );
  },
};

function suspectOf(model: Model, assertion: ts.AssertionExpression): Suspect | undefined {
  const value = unwrap(assertion.expression);
  const isCreated =
    ts.isCallExpression(value) && value.arguments.length === 1 && pathOf(value.expression) === "Object.create";
  if (!isCreated && !(ts.isObjectLiteralExpression(value) && value.properties.length === 0)) return undefined;
  const fn = enclosingFunction(assertion);
  if (!fn) return undefined;
  const prototype = isCreated ? value.arguments[0] : undefined;
  const results = returnedExpressions(fn).flatMap(alternativesOf).map(unwrap);
  if (results.includes(value)) return { assertion, fn, prototype, returned: assertion };
  const { parent } = outermost(assertion);
  const uses = ts.isVariableDeclaration(parent) ? referencesTo(model, parent) : [];
  const returned = uses.find((use) => results.includes(use));
  const hasMethods = prototype !== undefined && !ts.isNullLiteral(prototype);
  const isUntouched = uses.every((use) => results.includes(use) || onlyReads(use, hasMethods));
  return returned && isUntouched ? { assertion, fn, prototype, returned } : undefined;
}

/** In `options.create?.() ?? ({} as T)`, a caller whose `T` has members can already supply them. */
function standsInForMaker({ assertion, fn }: Suspect): boolean {
  return [assertion, fn].some((node) => {
    const fallback = outermost(node);
    const { parent } = fallback;
    if (!ts.isBinaryExpression(parent) || parent.right !== fallback) return false;
    const maker = unwrap(parent.left);
    const isMaker = node === fn || (ts.isCallExpression(maker) && maker.questionDotToken !== undefined);
    return isMaker && /^(?:\?\?|\|\|)$/.test(parent.operatorToken.getText());
  });
}

/** A method call cannot fill an object that has no methods: it throws. */
function onlyReads(use: ts.Node, hasMethods: boolean): boolean {
  const member = outermost(use).parent;
  if (!ts.isPropertyAccessExpression(member)) return false;
  const { parent } = outermost(member, (node) => isTransparent(node) || ts.isAccessExpression(node));
  if (ts.isCallExpression(parent)) return !hasMethods;
  return ts.isTemplateSpan(parent) || ts.isVariableDeclaration(parent);
}

/** The required members that the value does not have, or `undefined` if it may well be of the type. */
function* lackedBy({ checker }: Project, { assertion, prototype }: Suspect): Query<string[] | undefined> {
  const type = yield* checker.getTypeFromTypeNode.gen(assertion.type);
  if (!type.isTypeParameter() && !type.isObjectType() && !type.isIntersectionType()) return undefined;
  const inherits =
    prototype && !ts.isNullLiteral(prototype) ? yield* checker.getTypeAtLocation.gen(prototype) : undefined;
  const isClassPrototype =
    prototype !== undefined && /\.prototype$|^Object\.getPrototypeOf\(/.test(prototype.getText());
  const isSupplied = (member: Symbol, own: readonly Symbol[]): boolean =>
    isClassPrototype
      ? (member.flags & (SymbolFlags.Method | SymbolFlags.Accessor)) !== 0
      : own.some(({ name }) => name === member.name);
  if (inherits && !isClassPrototype && (yield* checker.isTypeAssignableTo.gen(inherits, type))) return undefined;
  // Of a prototype that is just an `object`, the author may know more; not so of a type that each caller picks.
  const isVague = inherits !== undefined && !isClassPrototype && (inherits.flags & TypeFlags.NonPrimitive) !== 0;
  if (isVague) return type.isTypeParameter() ? [] : undefined;
  const own = inherits ? yield* inherits.getProperties.gen() : [];
  const promised: Type = yield* type.getApparentType.gen();
  const required = (yield* promised.getProperties.gen()).filter((member) => !(member.flags & SymbolFlags.Optional));
  const lacked = required.filter((member) => !isSupplied(member, own)).map(({ name }) => name);
  // Members under symbol keys are brands, which no real value has either.
  const named = lacked.filter((name) => !name.startsWith("__"));
  if (named.length > 0) return named;
  const isOpenEnded =
    (yield* promised.getIndexInfos.gen()).length > 0 ||
    (required.length === 0 && (yield* promised.getProperties.gen()).length > 0);
  return type.isTypeParameter() && !isOpenEnded && (own.length === 0 || isClassPrototype) ? [] : undefined;
}

function observe(
  model: Model,
  { assertion, fn, prototype, returned }: Suspect,
  lacked: readonly string[],
): Observation {
  const made = prototype ? "An object that no constructor has set up" : "An empty object";
  const cost =
    lacked.length > 0 ? `it has no ${listedCode(lacked)}` : "nothing gives it the fields that callers expect";
  return {
    node: assertion,
    message: `${made} is returned as ${code(assertion.type.getText())}, but ${cost}.`,
    evidence: returned === assertion ? [] : [{ node: returned, message: "It is returned here, still unfilled" }],
    fixes: takeMakerFixes(model, fn, assertion),
  };
}
