import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { ancestry, descendants } from "../compiler/nodes.ts";
import type { Project, Query } from "../compiler/project.ts";
import type { Fix } from "../edits/fix.ts";
import { statementOf } from "../edits/layout.ts";
import { code, counted, labelOf } from "../explain/words.ts";
import { assertionsIn, inspects, localVariableOf, outermost, pathOf, readsOf } from "../model/assertions.ts";
import { catalogOf, shapesOfType } from "../model/catalog.ts";
import { zip } from "../model/collections.ts";
import { isTestFile } from "../model/file-roles.ts";
import { ancestorsOf, heritageOfShape } from "../model/heritage.ts";
import { type Model, fact, factAbout } from "../model/model.ts";
import { implementersOf } from "../model/satisfaction.ts";
import type { Shape } from "../model/shapes.ts";
import { meaningOf } from "../model/symbols.ts";
import {
  enclosingFunction,
  plainName,
  referenceNameOf,
  skipParentheses,
  typeArgumentsOf,
  unwrap,
} from "../model/syntax.ts";
import { checkedConversion } from "../refactors/guards/guard-writer.ts";
import type { Clue, Observation, Rule } from "./rule.ts";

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
  summary: "A value is asserted to be an object type, and nothing checks that it is one.",
  check({ model, files, strict }) {
    const { project } = model;
    const suspects = files
      .filter((file) => strict || !isTestFile(model, file))
      .flatMap(assertionsIn)
      .map(suspectOf)
      .filter(
        (suspect) => strict || suspect.origin || classNamesOf(model).has(plainName(referenceNameOf(suspect.target))),
      )
      .filter(({ assertion }) => !isChecked(assertion));
    const typed = zip(
      suspects,
      project.each(suspects, (suspect) => typesOf(project, suspect)),
    );
    const narrowing = typed.flatMap(([, types]) => (types && !isTop(types.from) ? [types.from, types.to] : []));
    heritageOfShape.all(
      model,
      shapesOfType
        .all(model, narrowing)
        .flat()
        .filter(({ library }) => !library),
    );
    return typed.flatMap(([suspect, types]) => (types && observe(model, suspect, types, strict)) ?? []);
  },
};

const classNamesOf = fact(
  (model: Model): ReadonlySet<string | undefined> =>
    new Set(catalogOf(model).shapes.flatMap(({ kind, name }) => (kind === "class" ? [name] : []))),
);

function suspectOf(assertion: ts.AssertionExpression): Suspect {
  const origin = originOf(assertion.expression);
  const isPromise = origin && plainName(referenceNameOf(assertion.type)) === "Promise";
  return { assertion, origin, target: (isPromise && typeArgumentsOf(assertion.type)[0]) || assertion.type };
}

function originOf(expression: ts.Node, throughVariable = true): ts.CallExpression | undefined {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return originOf(node.expression, throughVariable);
  if (ts.isIdentifier(node)) {
    const value = throughVariable && mayReadOutsideData(node.getSourceFile()) && localVariableOf(node)?.initializer;
    return value ? originOf(value, false) : undefined;
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const [text] = node.arguments;
  if (!text) return node.expression.name.text === "json" ? node : undefined;
  return pathOf(node.expression) === "JSON.parse" ? node : undefined;
}

const mayReadOutsideData = fact((file: ts.SourceFile) => /JSON\.parse|\.json\(\)/.test(file.text));

/** `JSON.parse(JSON.stringify(x))` copies the program's own data. */
function isCopy({ arguments: [text] }: ts.CallExpression): boolean {
  const source = text && (localVariableOf(unwrap(text))?.initializer ?? text);
  return source !== undefined && ts.isCallExpression(source) && pathOf(source.expression) === "JSON.stringify";
}

/** Any look at the value counts: Tacit does not judge whether a check is thorough. */
function isChecked(assertion: ts.AssertionExpression): boolean {
  const functions = [...ancestry(assertion)].filter(ts.isFunctionLikeDeclaration);
  if (functions.some(({ type }) => type && ts.isTypePredicateNode(type))) return true;
  const scope = functions.at(-1) ?? assertion.getSourceFile();
  if (readsOf(assertion.expression, scope).some((read) => read.end <= assertion.pos && inspects(read))) return true;
  const { parent } = outermost(assertion);
  if (ts.isAccessExpression(parent)) return isProbe(parent);
  if (!ts.isVariableDeclaration(parent)) return ts.isCallExpression(parent) && inspects(assertion);
  const names = ts.isIdentifier(parent.name) ? [parent.name] : descendants(parent.name, ts.isIdentifier);
  const isTested = ts.isIdentifier(parent.name) ? isProbed : isProbe;
  return names.some((name) => readsOf(name, enclosingFunction(parent) ?? scope).some(isTested));
}

/** `typeof (x as Order).id` and `(x as Order).kind === "a"` assert only in order to check. */
function isProbe(member: ts.Node): boolean {
  const { parent } = outermost(member);
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return (
      ts.isEqualityOperator(kind) ||
      kind === ts.SyntaxKind.InstanceOfKeyword ||
      kind === ts.SyntaxKind.AmpersandAmpersandToken
    );
  }
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken;
  const isBranch = ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isConditionalExpression(parent);
  return (
    isNegated ||
    isBranch ||
    ts.isTypeOfExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression !== member && inspects(member))
  );
}

function isProbed(read: ts.Node): boolean {
  const { parent } = outermost(read);
  return ts.isAccessExpression(parent) ? isProbe(parent) : inspects(read);
}

function isTop({ flags }: Type): boolean {
  return (flags & TypeFlags.AnyOrUnknown) !== 0;
}

function* typesOf({ checker }: Project, { assertion, origin, target }: Suspect): Query<Types | undefined> {
  if (origin && isCopy(origin)) return undefined;
  const operand = unwrap(assertion.expression);
  if (ts.isObjectLiteralExpression(operand) || ts.isArrayLiteralExpression(operand)) return undefined;
  let from = yield* checker.getTypeAtLocation.gen(operand);
  if (target !== assertion.type) from = (yield* checker.getAwaitedType.gen(from)) ?? from;
  if (from.isUnionType()) from = yield* from.getNonNullableType.gen();
  if (from.isErrorType() || !(isTop(from) || from.isObjectType())) return undefined;
  const to = yield* checker.getTypeFromTypeNode.gen(target);
  const present = to.isUnionType() ? yield* to.getNonNullableType.gen() : to;
  if (isTop(from)) return (yield* claimsStructure(checker, present)) ? { from, to: present } : undefined;
  const isNarrower = present.isObjectType() && !(yield* checker.isTypeAssignableTo.gen(from, present));
  return isNarrower && (yield* checker.isTypeAssignableTo.gen(present, from)) ? { from, to: present } : undefined;
}

/** An object type that says something of its contents, as `Record<string, unknown>` and `T[]` do not. */
function* claimsStructure(checker: Project["checker"], type: Type): Query<boolean> {
  if (type.isUnionType() || type.isIntersectionType()) {
    const parts = yield* type.getTypes.gen();
    if (type.isIntersectionType() && !parts.every((part) => part.isObjectType())) return false;
    for (const part of parts) if (yield* claimsStructure(checker, part)) return true;
    return false;
  }
  if (!type.isObjectType()) return false;
  const says = (part: Type): boolean => !isTop(part) && !part.isTypeParameter();
  const indexes = yield* type.getIndexInfos.gen();
  if (indexes.length > 0 && (yield* checker.isArrayLikeType.gen(type)))
    return indexes.some(({ valueType }) => says(valueType));
  if (indexes.some(({ valueType }) => says(valueType))) return true;
  for (const member of yield* type.getProperties.gen())
    if (says(yield* checker.getTypeOfSymbol.gen(member))) return true;
  return false;
}

const knownImplementers = factAbout(implementersOf);

function observe(model: Model, suspect: Suspect, { from, to }: Types, strict: boolean): Observation | undefined {
  const { assertion, origin, target } = suspect;
  const claim = code(target.getText().length > 60 ? "{ … }" : target.getText());
  const report = (message: string, evidence: readonly Clue[]): Observation => ({
    node: assertion,
    message,
    evidence,
    fixes: guardFixes(model, suspect),
  });
  if (isTop(from)) {
    if (!origin && !strict) return undefined;
    const kind = code(from.flags & TypeFlags.Any ? "any" : "unknown");
    const source = origin && code(pathOf(origin.expression) === "JSON.parse" ? "JSON.parse" : ".json()");
    return report(
      `${source ? `Outside data from ${source}` : `A value of type ${kind}`} is asserted to be ${claim} with no check, so a wrong shape fails later, somewhere else.`,
      origin ? [{ node: origin, message: "The data comes in here" }] : [],
    );
  }
  const wider = shapesOfType(model, from).find(({ kind }) => kind === "interface");
  const narrower = shapesOfType(model, to);
  if (!wider || narrower.includes(wider) || (wider.library && !strict)) return undefined;
  const others = wider.library ? [] : rivalsOf(model, wider, narrower);
  if (others.length === 0 && !strict) return undefined;
  const rivals =
    others.length > 0
      ? `, but it may be ${others.length > 1 ? `any of ${counted(others.length, "other implementer")}, such as ` : ""}${code(others.map(labelOf)[0] ?? "")}`
      : "";
  return report(
    `A value of type ${code(wider.name)} is asserted to be ${claim} with no check${rivals}.`,
    others.map((other) => ({ node: other.anchor, message: `${code(labelOf(other))} is also ${code(wider.name)}` })),
  );
}

/** The implementers for which the assertion is false. A base class of the target is no rival, nor is a test double. */
function rivalsOf(model: Model, wider: Shape, narrower: readonly Shape[]): Shape[] {
  const isRelated = (other: Shape): boolean =>
    narrower.some(
      (shape) => shape === other || ancestorsOf(model, other).has(shape) || ancestorsOf(model, shape).has(other),
    );
  return knownImplementers(model, wider).filter(
    (other) => !isRelated(other) && !isTestFile(model, other.node.getSourceFile()),
  );
}

function guardFixes(model: Model, { assertion, target }: Suspect): Fix[] {
  const references = [target, ...descendants(target, ts.isTypeReferenceNode)].flatMap(
    (node) => referenceNameOf(node) ?? [],
  );
  const generics = [...ancestry(assertion)].flatMap((at) =>
    ts.isFunctionLikeDeclaration(at) || ts.isClassLikeDeclaration(at) ? [...(at.typeParameters ?? [])] : [],
  );
  if (references.some((name) => generics.some((parameter) => parameter.name.text === plainName(name)))) return [];
  return [
    {
      title: "Check the value with a generated guard",
      effect: "runtime",
      build(draft) {
        const declared = meaningOf.all(model, references).flatMap((symbol) => model.project.ownDeclarations(symbol));
        const isLocal = declared.some((node) => enclosingFunction(node));
        const outer = [...ancestry(assertion)].find(
          ({ parent }) => ts.isSourceFile(parent) || ts.isModuleBlock(parent),
        );
        const name = checkedConversion(draft, target, (!isLocal && outer) || statementOf(assertion));
        const value = withoutCasts(assertion.expression).getText();
        const whole = ts.isNewExpression(outermost(assertion).parent)
          ? assertion
          : outermost(assertion, ts.isParenthesizedExpression);
        draft.replace(whole, target === assertion.type ? `${name}(${value})` : `${value}.then(${name})`);
      },
    },
  ];
}

function withoutCasts(expression: ts.Node): ts.Node {
  const node = skipParentheses(expression);
  return ts.isAssertionExpression(node) ? withoutCasts(node.expression) : node;
}
