/** The hover of `as`, and of a guard's `is`: what is taken on trust. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { listed } from "../base/words.ts";
import type { Project } from "../compiler/project.ts";
import { isApparentName } from "../model/index/member-sets.ts";
import type { Model } from "../model/model.ts";
import { implementersInProject } from "../model/satisfaction/satisfaction.ts";
import { shapesOfType } from "../model/shapes/catalog.ts";
import { ancestorsOf } from "../model/shapes/heritage.ts";
import { displayName } from "../model/shapes/methods.ts";
import { plainName } from "../syntax/declarations.ts";
import { outermost, skipParentheses } from "../syntax/expressions.ts";
import { identifiersIn } from "../syntax/nodes.ts";
import { isTopType } from "../syntax/type-nodes.ts";
import { labelOf } from "./labels.ts";
import { codeSpan, shortened, typeSpan } from "./markdown.ts";
import type { Lists, Remark } from "./remark.ts";

export function assertionHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  if (ts.isTypePredicateNode(node)) return predicateHover(model.project, node);
  const assertion = isTopType(node) ? node.parent : node;
  if (!ts.isAssertionExpression(assertion) || ts.isConstTypeReference(assertion.type)) return undefined;
  // `x as unknown as T` is one claim, whichever half the pointer is on.
  const { parent } = outermost(assertion, ts.isParenthesizedExpression);
  if (ts.isAssertionExpression(parent) && !ts.isConstTypeReference(parent.type))
    return assertionHover(model, parent, lists);
  const { checker } = model.project;
  const operand = operandOf(assertion);
  const from = checker.getTypeAtLocation(operand);
  const to = checker.getTypeFromTypeNode(assertion.type);
  if (from.isErrorType() || to.isErrorType()) return undefined;
  const concept = to.flags & TypeFlags.Any ? "any-and-unknown" : "assertions-and-guards";
  return { facts: claimsOf(model, operand, from, to, lists), lesson: { concept } };
}

function operandOf({ expression }: ts.AssertionExpression): ts.Node {
  const inner = skipParentheses(expression);
  return ts.isAssertionExpression(inner) && !ts.isConstTypeReference(inner.type) ? operandOf(inner) : inner;
}

/** Whether the asserted type takes part in working out the value's own, as it does for `querySelector("a") as Link`. */
function isInferredFromContext({ checker }: Project, operand: ts.Node): boolean {
  const call = ts.isAwaitExpression(operand) ? skipParentheses(operand.expression) : operand;
  if (!ts.isCallOrNewExpression(call) || call.typeArguments) return false;
  return checker.getResolvedSignature(call).getTypeArguments().length > 0;
}

function claimsOf(model: Model, operand: ts.Node, from: Type, to: Type, lists: Lists): string[] {
  const { project } = model;
  const { checker } = project;
  const [had, claimed] = [typeSpan(project, from), typeSpan(project, to)];
  if (to.flags & TypeFlags.Any && from !== to) return [`**Switches checking off** for a value of type ${had}.`];
  if (from.flags & TypeFlags.AnyOrUnknown && from !== to && !(to.flags & TypeFlags.Unknown))
    return [`**Takes on trust** that a value of type ${had} is ${claimed}.`];
  const heading = `**Takes on trust** that ${had} is ${claimed}`;
  const withLines = (lines: readonly string[]): string[] => [
    lines.length > 0 ? [heading, ...lines].join("\n") : `${heading}.`,
  ];
  if (!checker.isTypeAssignableTo(checker.getWidenedType(from), to)) {
    const detail = from.isUnionType() ? ruledOut(project, from.getTypes(), to) : unpromised(from, to);
    return withLines([...detail, ...rivalLines(model, from, to, lists)]);
  }
  if (isInferredFromContext(project, operand))
    return [
      `**May steer inference**: the call fits ${claimed}, with type arguments that can come from this assertion.`,
    ];
  if (from === to && !ts.isArrayLiteralExpression(operand))
    return [`**Changes nothing**: the value is already ${claimed}.`];
  const isWritten = ts.isObjectLiteralExpression(operand) || ts.isArrayLiteralExpression(operand);
  const optional = isWritten ? [] : addedNames(from, to);
  if (optional.length > 0)
    return withLines([`- nothing promises the type of ${namesText(optional)}, where it is present`]);
  return [`**Already fits**: ${had} is assignable to ${claimed}.`];
}

/** The members of a union that the asserted type has nothing in common with. */
function ruledOut(project: Project, parts: readonly Type[], to: Type): string[] {
  const { checker } = project;
  const claims = to.isUnionType() ? to.getTypes() : [to];
  const remains = project.each(parts, function* (part) {
    if (part.isTypeParameter() || (yield* checker.isTypeAssignableTo.gen(part, to))) return true;
    for (const claim of claims) if (yield* checker.isTypeAssignableTo.gen(claim, part)) return true;
    return false;
  });
  const others = parts.filter((_, index) => !remains[index]);
  if (others.length === 0 || others.length === parts.length) return [];
  const most = 5;
  const texts = others.map((part, index) => (index < most ? typeSpan(project, part) : ""));
  return [`- it rules out ${listed(texts, most)}`];
}

function namesText(keys: readonly string[]): string {
  return listed(keys.map((key) => codeSpan(displayName(key))));
}

function requiredNamesOf(type: Type): string[] {
  const members = type.isObjectType() ? type.getProperties() : [];
  return members.flatMap(({ name, flags }) => (flags & SymbolFlags.Optional ? [] : [name]));
}

function addedNames(from: Type, to: Type): string[] {
  if (!from.isObjectType() || !to.isObjectType() || to.getIndexInfos().length > 0) return [];
  const known = new Set(from.getProperties().map(({ name }) => name));
  return to.getProperties().flatMap(({ name }) => (known.has(name) || isApparentName(name) ? [] : [name]));
}

function unpromised(from: Type, to: Type): string[] {
  const required = new Set(requiredNamesOf(to));
  const added = addedNames(from, to).filter((name) => required.has(name));
  return added.length > 0 ? [`- nothing promises ${namesText(added)}`] : [];
}

/** For a cast from an interface down to a class: the implementers for which it is false. */
function rivalLines(model: Model, from: Type, to: Type, lists: Lists): string[] {
  const target = shapesOfType(model, to).find(({ kind }) => kind === "class");
  const wider = target && shapesOfType(model, from).find(({ kind, library }) => kind === "interface" && !library);
  if (!target || !wider) return [];
  const rivals = implementersInProject(wider).filter(
    (other) => other !== target && !ancestorsOf(other).has(target) && !ancestorsOf(target).has(other),
  );
  const entries = rivals.map((shape) => ({ label: labelOf(shape), node: shape.anchor }));
  return entries.length > 0
    ? [`- other implementers of ${codeSpan(wider.name)}: ${lists.inline("rivals", entries)}`]
    : [];
}

/** The members that a body reads off a parameter, or `undefined` if it leaves part of the work to something else. */
function membersTested(body: ts.Node, parameter: string): Set<string | undefined> | undefined {
  const tested = new Set<string | undefined>();
  for (const use of identifiersIn(body, parameter)) {
    const value = outermost(use);
    const { parent } = value;
    const operator = ts.isBinaryExpression(parent) ? parent.operatorToken.kind : undefined;
    if (ts.isPropertyAccessExpression(parent)) tested.add(parent.name.text);
    else if (
      ts.isBinaryExpression(parent) &&
      operator === ts.SyntaxKind.InKeyword &&
      ts.isStringLiteralLikeNode(parent.left)
    )
      tested.add(parent.left.text);
    else if (operator === ts.SyntaxKind.InKeyword || operator === ts.SyntaxKind.InstanceOfKeyword) return undefined;
    else if (ts.isBinaryExpression(parent) && isIdentityTest(parent)) return undefined;
    else if (!operator && !ts.isTypeOfExpression(parent) && !ts.isPrefixUnaryExpression(parent)) return undefined;
  }
  return tested;
}

/** A comparison with a known value, which proves all its members at once. */
function isIdentityTest({ left, right, operatorToken }: ts.BinaryExpression): boolean {
  const isAbsent = (side: ts.Node): boolean =>
    side.kind === ts.SyntaxKind.NullKeyword || plainName(side) === "undefined";
  return /^[=!]==?$/.test(operatorToken.getText()) && !isAbsent(left) && !isAbsent(right);
}

function predicateHover(project: Project, { type, parent, parameterName }: ts.TypePredicateNode): Remark | undefined {
  const to = type && project.checker.getTypeFromTypeNode(type);
  if (!to || to.flags & TypeFlags.Any || !ts.isFunctionLikeDeclaration(parent) || !parent.body) return undefined;
  const name = plainName(parameterName);
  const given = parent.parameters.find((each) => plainName(each.name) === name)?.type;
  // Between the members of a union, one tag is a complete check.
  const tested =
    name !== undefined && given && ts.isKeywordTypeNode(given) ? membersTested(parent.body, name) : undefined;
  const untested = requiredNamesOf(to).filter((key) => tested && !tested.has(key));
  const gap = untested.length > 0 ? ` The body never looks at ${namesText(untested)}.` : "";
  return {
    facts: [`**Callers take on trust** that this checks for ${codeSpan(shortened(type.getText()))}.${gap}`],
    lesson: {
      concept: "assertions-and-guards",
      principle:
        "The compiler never compares a guard's body with its claim, so a guard must be kept in step with its type.",
    },
  };
}
