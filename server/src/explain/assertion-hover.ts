/** The hover of `as`, and of a guard's `is`: what is taken on trust. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { contains, identifiersNamed } from "../compiler/nodes.ts";
import type { Project } from "../compiler/project.ts";
import { outermost } from "../model/assertions.ts";
import { shapesOfType } from "../model/catalog.ts";
import { ancestorsOf } from "../model/heritage.ts";
import { displayName } from "../model/methods.ts";
import type { Model } from "../model/model.ts";
import { implementersOf } from "../model/satisfaction.ts";
import { plainName, skipParentheses } from "../model/syntax.ts";
import { codeSpan, shortened, typeSpan } from "./markdown.ts";
import type { Lists, Remark } from "./remark.ts";
import { labelOf, listed } from "./words.ts";

export function assertionHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  if (ts.isTypePredicateNode(node)) return predicateHover(model.project, node);
  const isTopType = node.kind === ts.SyntaxKind.AnyKeyword || node.kind === ts.SyntaxKind.UnknownKeyword;
  const assertion = isTopType ? node.parent : node;
  if (!ts.isAssertionExpression(assertion) || ts.isConstTypeReference(assertion.type)) return undefined;
  // `x as unknown as T` is one claim, whichever half the pointer is on.
  const { parent } = outermost(assertion, ts.isParenthesizedExpression);
  if (ts.isAssertionExpression(parent) && !ts.isConstTypeReference(parent.type))
    return assertionHover(model, parent, lists);
  const { checker } = model.project;
  const from = checker.getTypeAtLocation(operandOf(assertion));
  const to = checker.getTypeFromTypeNode(assertion.type);
  if (from.isErrorType() || to.isErrorType()) return undefined;
  const concept = to.flags & TypeFlags.Any ? "any-and-unknown" : "assertions-and-guards";
  return { facts: claimsOf(model, from, to, lists), lesson: { concept } };
}

function operandOf({ expression }: ts.AssertionExpression): ts.Node {
  const inner = skipParentheses(expression);
  return ts.isAssertionExpression(inner) && !ts.isConstTypeReference(inner.type) ? operandOf(inner) : inner;
}

function claimsOf(model: Model, from: Type, to: Type, lists: Lists): string[] {
  const { project } = model;
  const { checker } = project;
  const [had, claimed] = [typeSpan(project, from), typeSpan(project, to)];
  if (from === to) return [`**Changes nothing**: the value is already ${claimed}.`];
  if (to.flags & TypeFlags.Any) return [`**Switches checking off** for a value of type ${had}.`];
  if (from.flags & TypeFlags.AnyOrUnknown) return [`**Takes on trust** that a value of type ${had} is ${claimed}.`];
  if (checker.isTypeAssignableTo(checker.getWidenedType(from), to))
    return [`**Only widens**: ${had} already fits ${claimed}.`];
  const heading = `**Takes on trust** that ${had} is ${claimed}`;
  const detail = from.isUnionType() ? ruledOut(project, from.getTypes(), to) : unpromised(from, to);
  const lines = [...detail, ...rivalLines(model, from, to, lists)];
  return [lines.length > 0 ? [heading, ...lines].join("\n") : `${heading}.`];
}

function ruledOut(project: Project, parts: readonly Type[], to: Type): string[] {
  const fits = project.each(parts, (part) => project.checker.isTypeAssignableTo.gen(part, to));
  const others = parts.filter((_, index) => !fits[index]);
  if (others.length === parts.length) return [];
  const most = 5;
  return [
    `- it rules out ${listed(
      others.map((part, index) => (index < most ? typeSpan(project, part) : "")),
      most,
    )}`,
  ];
}

function requiredNamesOf(type: Type): string[] {
  const members = type.isObjectType() ? type.getProperties() : [];
  return members.flatMap(({ name, flags }) => (flags & SymbolFlags.Optional ? [] : [name]));
}

function unpromised(from: Type, to: Type): string[] {
  if (!from.isObjectType() || to.getIndexInfos().length > 0) return [];
  const known = new Set(from.getProperties().map(({ name }) => name));
  const added = requiredNamesOf(to).filter((name) => !known.has(name));
  return added.length > 0 ? [`- nothing promises ${listed(added.map((name) => codeSpan(displayName(name))))}`] : [];
}

/** For a cast from an interface down to a class: the implementers for which it is false. */
function rivalLines(model: Model, from: Type, to: Type, lists: Lists): string[] {
  const target = shapesOfType(model, to).find(({ kind }) => kind === "class");
  const wider = target && shapesOfType(model, from).find(({ kind, library }) => kind === "interface" && !library);
  if (!target || !wider) return [];
  const rivals = implementersOf(model, wider).filter(
    (other) => other !== target && !ancestorsOf(model, other).has(target) && !ancestorsOf(model, target).has(other),
  );
  const entries = rivals.map((shape) => ({ label: labelOf(shape), node: shape.anchor }));
  return entries.length > 0
    ? [`- other implementers of ${codeSpan(wider.name)}: ${lists.inline("rivals", entries)}`]
    : [];
}

/** The members that a body reads off a parameter, or `undefined` if it leaves part of the work to something else. */
function membersTested(body: ts.Node, parameter: string): Set<string | undefined> | undefined {
  const tested = new Set<string | undefined>();
  for (const use of identifiersNamed(body.getSourceFile(), parameter).filter((each) => contains(body, each))) {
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
    else if (!operator && !ts.isTypeOfExpression(parent) && !ts.isPrefixUnaryExpression(parent)) return undefined;
  }
  return tested;
}

function predicateHover(project: Project, { type, parent, parameterName }: ts.TypePredicateNode): Remark | undefined {
  const to = type && project.checker.getTypeFromTypeNode(type);
  if (!to || to.isErrorType() || !ts.isFunctionLikeDeclaration(parent) || !parent.body) return undefined;
  const name = plainName(parameterName);
  const given = parent.parameters.find((each) => plainName(each.name) === name)?.type;
  // Between the members of a union, one tag is a complete check.
  const tested =
    name !== undefined && given && ts.isKeywordTypeNode(given) ? membersTested(parent.body, name) : undefined;
  const untested = requiredNamesOf(to).filter((key) => tested && !tested.has(key));
  const gap =
    untested.length > 0 ? ` The body never looks at ${listed(untested.map((key) => codeSpan(displayName(key))))}.` : "";
  return {
    facts: [`**Callers take on trust** that this checks for ${codeSpan(shortened(type.getText()))}.${gap}`],
    lesson: {
      concept: "assertions-and-guards",
      principle:
        "The compiler never compares a guard's body with its claim, so a guard must be kept in step with its type.",
    },
  };
}
