/** Parameters and private fields that ask for more than they use. */
import * as ts from "typescript/ast";
import { groupBy } from "../../base/collections.ts";
import { maxStepsToCast } from "../../base/limits.ts";
import { declarationsNamed } from "../../syntax/assertions.ts";
import { isPrivate, isPublic, plainName } from "../../syntax/declarations.ts";
import { alternativesOf, returnedExpressions, unwrap } from "../../syntax/expressions.ts";
import { contains, enclosingFunction } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import { descendantsOf } from "../index/descendants.ts";
import { meaningOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { isTestFile } from "../surface/file-roles.ts";
import type { Consumer, ConsumerNode } from "./consumers.ts";
import { fixedBy } from "./flow/signatures.ts";
import { valuesGivenTo } from "./given-values.ts";
import { type Usage, withUsage } from "./usage.ts";

export interface Narrowable {
  readonly consumer: Consumer;
  readonly usage: Usage;
  readonly needs: ReadonlySet<string>;
}

export function isParameterOrPrivateField(node: ConsumerNode): boolean {
  if (!ts.isParameterDeclaration(node)) return isPrivate(node);
  return ts.isFunctionLikeDeclaration(node.parent) && node.parent.body !== undefined;
}

/** A smaller type would free someone: it is no helper of a test, and other code supplies its values. */
export function servesOthers(consumer: Consumer): boolean {
  return !isTestFile(consumer.model, consumer.node.getSourceFile()) && !isSuppliedLocally(consumer);
}

/** Its values come from its own class or function, so a smaller type would free nobody. */
export function isSuppliedLocally(consumer: Consumer): boolean {
  const { node } = consumer;
  if (ts.isParameterDeclaration(node) && !ts.isConstructorDeclaration(node.parent))
    return ts.isMethodDeclaration(node.parent) ? !isPublic(node.parent) : isInnerFunction(node.parent);
  const values = ts.isPropertyDeclaration(node) ? valuesGivenTo(consumer) : [];
  return values.length > 0 && !values.flatMap(alternativesOf).some(comesFromCaller);
}

/** A parameter or a part of one, or another field, which may have been filled so. */
function comesFromCaller(expression: ts.Node): boolean {
  const value = unwrap(expression);
  if (ts.isAccessExpression(value)) return comesFromCaller(value.expression);
  if (!ts.isIdentifier(value)) return ts.isThisExpression(value);
  return declarationsNamed(value).some((declaration) => {
    const fn = enclosingFunction(declaration);
    return fn !== undefined && contains(fn, value);
  });
}

function isInnerFunction(fn: ts.Node): boolean {
  const isNamed = ts.isFunctionDeclaration(fn) || ts.isVariableDeclaration(fn.parent);
  return isNamed && enclosingFunction(fn) !== undefined;
}

/** Those whose needs are known and whose type is theirs to change. */
export function narrowable(consumers: readonly Consumer[]): Narrowable[] {
  const free = consumers.filter(({ model, node }) => fixedBy(model, node) === undefined);
  return withUsage(free).flatMap(([consumer, usage]) =>
    usage.escape || usage.members.size === 0 ? [] : [{ consumer, usage, needs: new Set(usage.members.keys()) }],
  );
}

/** A cast by which a test, or anyone with a hand-made object, gets past the consumer's type. */
export function castToGetIn({ consumer, needs }: Narrowable): ts.Node | undefined {
  const { model } = consumer;
  const isForced = (value: ts.Node): boolean =>
    ts.isAssertionExpression(value) &&
    !ts.isConstTypeReference(value.type) &&
    (isTestFile(model, value.getSourceFile()) || ts.isObjectLiteralExpression(unwrap(value))) &&
    wouldBeNeedless(consumer, needs, value);
  let values = valuesGivenTo(consumer);
  for (let step = 0; step < maxStepsToCast && !values.some(isForced); step++) values = sourcesOf(consumer, values);
  return values.find(isForced);
}

/** A smaller type does away with neither the cast of an object that would not fit it, nor one down to a subclass. */
function wouldBeNeedless(
  { model, shape }: Consumer,
  needs: ReadonlySet<string>,
  cast: ts.AssertionExpression,
): boolean {
  const value = unwrap(cast);
  const [declaration, ...namesakes] = ts.isIdentifier(value) ? declarationsNamed(value) : [];
  const given =
    declaration && namesakes.length === 0 && ts.hasInitializer(declaration) ? declaration.initializer : undefined;
  const made = unwrap(given ?? value);
  if (ts.isObjectLiteralExpression(made))
    return made.properties.length > 0 && supplies(model.at(made), made, cast, needs);
  const name = plainName(referenceNameOf(cast.type));
  return !descendantsOf(shape).some((heir) => heir.name === name);
}

/** The object has each needed member of the type that it is cast to, and with the right type. */
function supplies(
  { project: { checker } }: Model,
  object: ts.Node,
  cast: ts.Node,
  needs: ReadonlySet<string>,
): boolean {
  const [given, real] = [checker.getTypeAtLocation(object), checker.getTypeAtLocation(cast)];
  return [...needs].every((name) => {
    const [found, wanted] = [given, real].map((type) => checker.getTypeOfPropertyOfType(type, name));
    if (found) return !wanted || checker.isTypeAssignableTo(found, wanted);
    return wanted !== undefined && checker.isTypeAssignableTo(checker.getUndefinedType(), wanted);
  });
}

/** One step back: what a variable is given, what a field's constructor is, and what a test's helper returns. */
function sourcesOf({ model, node }: Consumer, values: readonly ts.Node[]): ts.Node[] {
  const isInTest = (value: ts.Node): boolean => isTestFile(model, value.getSourceFile());
  const names = values
    .map((value) => (ts.isCallExpression(value) && isInTest(value) ? value.expression : value))
    .filter(ts.isIdentifier);
  const declarations = [...groupBy(names, (name) => model.at(name))].flatMap(([view, own]) =>
    meaningOf.all(view, own).flatMap((symbol) => view.project.ownDeclarations(symbol)),
  );
  const sources = [...new Set(declarations)].flatMap((each): ts.Node[] => {
    if (ts.isFunctionDeclaration(each)) return [each];
    const fillsField = ts.isParameterDeclaration(each) && ts.isPropertyDeclaration(node) && contains(node.parent, each);
    if (fillsField) return valuesGivenTo({ model: model.at(each), node: each });
    if (!ts.isVariableDeclaration(each)) return [];
    return each.initializer ? [each.initializer] : valuesGivenTo({ model: model.at(each), node: each });
  });
  return sources
    .flatMap((each) => (ts.isFunctionLikeDeclaration(each) ? returnedExpressions(each) : [each]))
    .flatMap(alternativesOf);
}

/** Drops the finding on a field if the constructor's parameter that fills it has one, whose fix changes both. */
export function oncePerField<Found extends { readonly node: ts.Node }>(
  findings: readonly Found[],
  among: readonly Narrowable[],
): Found[] {
  const reported = new Set(findings.map(({ node }) => node));
  const filled = among.flatMap(({ consumer: { node }, usage }): ts.Node[] =>
    reported.has(node.name) && ts.isConstructorDeclaration(node.parent)
      ? usage.chain.flatMap((field) => (field.node.parent === node.parent.parent ? [field.node.name] : []))
      : [],
  );
  return findings.filter(({ node }) => !filled.includes(node));
}
