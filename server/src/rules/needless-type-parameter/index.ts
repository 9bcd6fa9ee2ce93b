import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { typeTestName } from "../../base/conventions.ts";
import { fact } from "../../base/facts.ts";
import { patternOf } from "../../base/patterns.ts";
import { code } from "../../base/words.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { shortCode } from "../../explain/constraint-text.ts";
import { type Call, callsInProject, callsOf, isOnlyHandedOn } from "../../model/index/call-sites.ts";
import { mayBeUnresolved } from "../../model/index/unresolved.ts";
import type { Model } from "../../model/model.ts";
import { inFull, nodesOfType, typeNamesIn } from "../../model/shapes/type-contents.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { signatureFixedBy } from "../../model/usage/flow/signatures.ts";
import { assignedValueOf, localVariableOf, readsOf } from "../../syntax/assertions.ts";
import { bindingNameOf, bodyOf, declaredName, plainName, valueParameters } from "../../syntax/declarations.ts";
import { alternativesOf, outermost, returnedExpressions, unwrap } from "../../syntax/expressions.ts";
import { contains, enclosing, mentions, nodesOfKind } from "../../syntax/nodes.ts";
import { isAnyType, referenceNameOf } from "../../syntax/type-nodes.ts";
import { usesOfTypeParameter } from "../../syntax/type-parameter-uses.ts";
import type { Observation, Rule } from "../rule.ts";
import { type Loner, type Neighbours, isIdiom } from "./idioms.ts";
import { type Callable, inlineTypeParameterFix } from "./inline-type-parameter.ts";

interface Suspect extends Loner {
  readonly fn: Callable;
}

export const needlessTypeParameter: Rule = {
  id: "needless-type-parameter",
  level: "hint",
  peers: ["no-unnecessary-type-parameters"],
  summary: "A function's type parameter is unused or used only once, so a plain type would do.",
  check({ model, files, strict }) {
    const { project } = model;
    const suspects = files
      .filter((file) => strict || !isTestFile(model, file))
      .flatMap(suspectsIn)
      .filter(({ fn }) => isFreeToChange(model, fn))
      .filter((suspect) => strict || !isIdiom(model, suspect, neighboursIn(suspect.fn.getSourceFile())));
    return project
      .zip(suspects, (suspect) => isInInferredResult(model, suspect))
      .filter(([suspect, isInferred]) => !isInferred && !servesCallers(model, suspect))
      .map(([suspect]) => observe(suspect));
  },
};

const SyntaxKind = ts.SyntaxKind;
const callableKinds = [
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.FunctionExpression,
  SyntaxKind.ArrowFunction,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
];

function isGenericCallable(node: ts.Node): node is Callable {
  if (!ts.isFunctionLikeDeclaration(node) && !ts.isMethodSignatureDeclaration(node)) return false;
  // A callback's signature is its context's.
  return node.typeParameters !== undefined && !ts.isCallExpression(node.parent);
}

const suspectsIn = fact((file: ts.SourceFile): Suspect[] =>
  nodesOfKind(file, callableKinds, isGenericCallable).flatMap((fn) =>
    (fn.typeParameters ?? []).flatMap((parameter) => suspectOf(fn, parameter) ?? []),
  ),
);

const neighboursIn = fact((file: ts.SourceFile): Neighbours => ({
  all: nodesOfKind(file, callableKinds, isGenericCallable),
  loners: new Set(suspectsIn(file).map(({ parameter }) => parameter)),
}));

function suspectOf(fn: Callable, parameter: ts.TypeParameterDeclaration): Suspect | undefined {
  const signatureEnd = bodyOf(fn)?.pos ?? fn.end;
  const uses = usesOfTypeParameter(parameter);
  const [use, ...others] = uses.filter(({ end }) => end <= signatureEnd);
  if (others.length > 0 || namesOpenKeys(parameter, uses)) return undefined;
  // An underscore says that it is unused on purpose, to keep the places of the others.
  if (!use) return parameter.name.text.startsWith("_") ? undefined : { fn, parameter, use, role: "unused" };
  const holder = holderOf(use);
  if (holder === fn) return isDisguisedAssertion(fn, use) ? { fn, parameter, use, role: "result" } : undefined;
  if (!ts.isParameterDeclaration(holder) || holder.parent !== fn) return undefined;
  const name = plainName(holder.name);
  const isQueried =
    name !== undefined &&
    new RegExp(`\\btypeof\\s+${patternOf(name)}\\b`).test(fn.getSourceFile().text.slice(fn.pos, signatureEnd));
  return isQueried || isWrittenInto(holder) || shieldsSibling(fn, parameter)
    ? undefined
    : { fn, parameter, use, role: "input" };
}

/** `B extends A` keeps an argument out of the inference of `A`. With `A` in its place, a wrong one would widen `A`. */
function shieldsSibling(fn: Callable, { constraint }: ts.TypeParameterDeclaration): boolean {
  const infersNothing = ({ parent }: ts.Node): boolean =>
    ts.isIndexedAccessTypeNode(parent) ||
    (ts.isTypeOperatorNode(parent) && parent.operator === SyntaxKind.KeyOfKeyword);
  const siblings = (fn.typeParameters ?? []).filter((each) => each.constraint !== constraint);
  return (
    !!constraint &&
    siblings.flatMap(usesOfTypeParameter).some((use) => contains(constraint, use) && !infersNothing(use))
  );
}

/** The body says `keyof T`, and `keyof object` or `keyof unknown` would be no key at all. */
function namesOpenKeys({ constraint }: ts.TypeParameterDeclaration, uses: readonly ts.Node[]): boolean {
  const isKeyed = ({ parent }: ts.Node): boolean =>
    ts.isTypeOperatorNode(parent) && parent.operator === SyntaxKind.KeyOfKeyword;
  return (
    (!constraint ||
      ts.isKeywordTypeNode(constraint) ||
      ["{}", "NonNullable<unknown>"].includes(constraint.getText())) &&
    uses.some(isKeyed)
  );
}

/** In `shuffle<T>(items: T[])`, `T` relates what is read from the list to what is put back. `unknown` lets anything in. */
function isWrittenInto({ name, parent }: ts.ParameterDeclaration): boolean {
  return readsOf(name, parent).some(({ parent: access }) => {
    if (ts.isPropertyAccessExpression(access) && ts.isCallExpression(access.parent))
      return /^(?:push|unshift|fill|add|set)$/.test(access.name.text) || isInsertion(access.name.text, access.parent);
    return (
      ts.isElementAccessExpression(access) &&
      assignedValueOf(outermost(access, ts.isArrayLiteralExpression)) !== undefined
    );
  });
}

function isInsertion(method: string, call: ts.CallExpression): boolean {
  return method === "splice" && call.arguments.length > 2;
}

const coveringTypes = new Set([
  "Array",
  "ReadonlyArray",
  "ArrayLike",
  "Iterable",
  "AsyncIterable",
  "Iterator",
  "IterableIterator",
  "Promise",
  "PromiseLike",
  "Set",
  "ReadonlySet",
  "Map",
  "ReadonlyMap",
]);

/**
 * What holds a type, looking through the wrappers in which its constraint would admit all that it does. Any other
 * generic type may use its argument twice, or take values of it, and is where the search stops.
 */
function holderOf(type: ts.Node): ts.Node {
  const { parent } = type;
  const wrapper = plainName(referenceNameOf(parent));
  const isCovering =
    ts.isParenthesizedTypeNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    ts.isArrayTypeNode(parent) ||
    ts.isTupleTypeNode(parent) ||
    ts.isNamedTupleMember(parent) ||
    ts.isTypeLiteralNode(parent) ||
    ts.isPropertySignatureDeclaration(parent) ||
    ts.isFunctionTypeNode(parent) ||
    ts.isConstructorTypeNode(parent) ||
    (ts.isTypeOperatorNode(parent) && parent.operator === SyntaxKind.ReadonlyKeyword) ||
    (wrapper === "Record" && ts.isTypeReferenceNode(parent) && parent.typeArguments?.[1] === type) ||
    coveringTypes.has(wrapper ?? "");
  return isCovering ? holderOf(parent) : parent;
}

/** `parse<T>(): T` can only keep its promise by asserting. `empty<T>(): T[]` and `fail<T>(): T` keep theirs honestly. */
function isDisguisedAssertion(fn: Callable, use: ts.Node): boolean {
  let at = use;
  while (ts.isUnionTypeNode(at.parent) || plainName(referenceNameOf(at.parent)) === "Promise") at = at.parent;
  if (at !== fn.type) return false;
  if (!ts.isFunctionLikeDeclaration(fn) || !fn.body) return true;
  const isMadeUp = (node: ts.Node): boolean =>
    plainName(node) === "undefined" ||
    ts.isNullLiteral(node) ||
    isDeferred(node) ||
    /^(?:\{\s*\}$|Object\.create\(|Promise\.reject\(|new Promise\b)/.test(node.getText());
  const sourceOf = (value: ts.Node): ts.Node => {
    const variable = localVariableOf(value);
    const isUntouched = variable && readsOf(value, fn).length <= 2;
    return unwrap((isUntouched && variable.initializer) || value);
  };
  return !returnedExpressions(fn).flatMap(alternativesOf).map(unwrap).map(sourceOf).every(isMadeUp);
}

/** `deferred.promise` is `new Promise` by other means, and may well be one that only rejects. */
function isDeferred(value: ts.Node): boolean {
  const source =
    ts.isPropertyAccessExpression(value) && value.name.text === "promise" && localVariableOf(value.expression);
  return !!source && !!source.initializer && ts.isCallOrNewExpression(source.initializer);
}

function isFreeToChange(model: Model, fn: Callable): boolean {
  if (bodyOf(fn)) return signatureFixedBy(model, fn) === undefined;
  const isOverload = (other: ts.Node): boolean => other !== fn && declaredName(other) === declaredName(fn);
  const inherits =
    !(fn.flags & ts.NodeFlags.Ambient) &&
    !ts.isMethodSignatureDeclaration(fn) &&
    ts.isClassLikeDeclaration(fn.parent) &&
    fn.parent.heritageClauses;
  return !inherits && !fn.parent.forEachChild(isOverload) && !enclosing(fn, ts.isConditionalTypeNode);
}

function* isInInferredResult(model: Model, { fn, parameter }: Suspect): Query<boolean> {
  const { checker } = model.project;
  const body = bodyOf(fn);
  if (fn.type || !body) return false;
  // A local class or interface is printed by its name, which hides the type parameters that it captures.
  if (/\b(?:class|interface)\b|\btype \w+ =/.test(body.getText())) return true;
  const signature = yield* checker.getSignatureFromDeclaration.gen(fn);
  const result = yield* checker.getReturnTypeOfSignature.gen(signature);
  const nodes = yield* nodesOfType(model.project, result, inFull);
  // Where an import failed, an `any` in the result may stand for the type parameter.
  const mayHide =
    nodes.some(isAnyType) &&
    mentions(body, new Set([parameter.name.text])) &&
    mayBeUnresolved(model, [fn.getSourceFile()]);
  return (
    mayHide ||
    result.isErrorType() ||
    typeNamesIn(nodes).includes(parameter.name.text) ||
    nodes.some((node) => ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf))
  );
}

function servesCallers(model: Model, suspect: Suspect): boolean {
  return (
    isTypeTest(model, suspect.fn) ||
    isOnlyHandedOn(model, suspect.fn) ||
    admitsExtraProperties(model, suspect) ||
    checksLiterals(model, suspect) ||
    checksRequests(model, suspect)
  );
}

/** `send<Reply>({ … })` has its literal checked against `Reply`, which `unknown` would not do. */
function checksLiterals(model: Model, { fn, use, role }: Suspect): boolean {
  const index = role === "input" && use ? valueParameters(fn).findIndex((each) => contains(each, use)) : -1;
  const isChecked = ({ typeArguments, arguments: given }: Call): boolean =>
    typeArguments !== undefined && (given?.slice(index, index + 1) ?? []).flatMap(freshLiteralsIn).length > 0;
  return index >= 0 && callsOf(model, fn).some(isChecked);
}

/** `post<Reply, Request>(body)`: callers that must name the result also name what they send, to have it checked. */
function checksRequests(model: Model, { fn, parameter, role }: Suspect): boolean {
  const parameters = [...(fn.typeParameters ?? [])];
  const isOnlyInResult = ({ name }: ts.TypeParameterDeclaration): boolean => {
    const names = new Set([name.text]);
    const result = fn.type ?? bodyOf(fn);
    return !!result && mentions(result, names) && !fn.parameters.some((each) => mentions(each, names));
  };
  const namesType = ({ typeArguments }: Call): boolean => {
    const argument = typeArguments?.[parameters.indexOf(parameter)];
    return argument !== undefined && !ts.isKeywordTypeNode(argument);
  };
  return role === "input" && parameters.some(isOnlyInResult) && callsOf(model, fn).some(namesType);
}

/** `expectType<string>(value)` does nothing at run time: checking its type argument is all that it is for. */
function isTypeTest(model: Model, fn: Callable): boolean {
  const body = bodyOf(fn);
  const isIdle = body ? ts.isBlock(body) && body.statements.length === 0 : ts.isFunctionDeclaration(fn);
  if (!isIdle) return false;
  return (
    typeTestName.test(plainName(bindingNameOf(fn)) ?? "") ||
    (body !== undefined && callsOf(model, fn).some((call) => call.typeArguments))
  );
}

/** A fresh literal may have properties beyond a constraint, but none beyond a parameter's own type. */
function admitsExtraProperties(model: Model, { fn, parameter, use, role }: Suspect): boolean {
  if (role !== "input" || !use || !parameter.constraint || ts.isKeywordTypeNode(parameter.constraint)) return false;
  const parameters = valueParameters(fn);
  const index = parameters.findIndex((each) => contains(each, use));
  const isRest = parameters[index]?.dotDotDotToken !== undefined;
  const given =
    index < 0
      ? []
      : callsInProject(model, fn).flatMap((call) => call.arguments?.slice(index, isRest ? undefined : index + 1) ?? []);
  const literals = given.flatMap(freshLiteralsIn);
  if (literals.length === 0) return false;
  const isNested =
    enclosing(use, ts.isTypeLiteralNode) !== undefined && contains(fn, enclosing(use, ts.isTypeLiteralNode) ?? fn);
  const { project } = model;
  const constraint = project.checker.getTypeFromTypeNode(parameter.constraint);
  return isNested || literals.some((literal) => exceeds(project, literal, constraint));
}

function freshLiteralsIn(expression: ts.Node): ts.ObjectLiteralExpression[] {
  return alternativesOf(expression).flatMap((value) => {
    if (ts.isArrayLiteralExpression(value)) return value.elements.flatMap(freshLiteralsIn);
    if (ts.isSatisfiesExpression(value) || (ts.isAssertionExpression(value) && ts.isConstTypeReference(value.type)))
      return freshLiteralsIn(value.expression);
    return ts.isObjectLiteralExpression(value) ? [value] : [];
  });
}

function exceeds(project: Project, literal: ts.ObjectLiteralExpression, type: Type): boolean {
  const { checker } = project;
  const members = (type.isUnionType() ? type.getTypes() : [type]).map(
    (each) => (checker.isArrayLikeType(each) && each.getNumberIndexType()) || each,
  );
  const objects = members.filter((each) => each.isObjectType() || each.isIntersectionType());
  if (objects.length === 0 || objects.some((each) => each.getStringIndexType() || each.getProperties().length === 0))
    return false;
  return literal.properties.some((property) => {
    const name = declaredName(property);
    if (name === undefined) return false;
    const known = objects.flatMap((each) => checker.getTypeOfPropertyOfType(each, name) ?? []);
    const nested = ts.isPropertyAssignment(property) ? freshLiteralsIn(property.initializer) : [];
    return known.length === 0 || nested.some((inner) => known.every((each) => exceeds(project, inner, each)));
  });
}

function observe({ fn, parameter, use, role }: Suspect): Observation {
  const name = code(parameter.name.text);
  const plain = shortCode(parameter.constraint?.getText() ?? "unknown");
  const messages = {
    unused: `${name} appears nowhere in the signature, so it relates nothing.`,
    input: `${name} appears once in the signature, so it relates nothing: ${plain} says the same.`,
    result: `${name} appears only in the result, so each caller gets whatever type it asks for, unchecked.`,
  };
  return {
    node: parameter.name,
    message: messages[role],
    evidence: use ? [{ node: use, message: "Its only use in the signature" }] : [],
    fixes: [inlineTypeParameterFix(fn, parameter, role === "result" ? use : undefined)],
  };
}
