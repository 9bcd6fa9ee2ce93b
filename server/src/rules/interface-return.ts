import * as ts from "typescript/ast";
import { disposalMemberName } from "../base/conventions.ts";
import { fact } from "../base/facts.ts";
import { minResultsInConvention } from "../base/limits.ts";
import { code, listedCode } from "../base/words.ts";
import type { Fix } from "../edits/fix.ts";
import { nameOfShape } from "../edits/naming.ts";
import { typeCode } from "../edits/type-code.ts";
import { isApparentName, memberSetOf } from "../model/index/member-sets.ts";
import { meaningOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { visibilityOf } from "../model/satisfaction/verdicts.ts";
import { catalogOf, shapeOfSymbol, typeOfShape } from "../model/shapes/catalog.ts";
import { isBranded } from "../model/shapes/methods.ts";
import { type Shape, typeParametersOf, writtenMembersOf } from "../model/shapes/shapes.ts";
import { isPublished } from "../model/surface/public-api.ts";
import { mentionsOf } from "../model/usage/consumers.ts";
import { signatureFixedBy } from "../model/usage/flow/signatures.ts";
import { bindingNameOf, declaredName, hasModifier, isPublic, nameNodeOf } from "../syntax/declarations.ts";
import { alternativesOf, returnedExpressions } from "../syntax/expressions.ts";
import { contains, enclosing, identifiersIn, nodesOfKind } from "../syntax/nodes.ts";
import { referenceNameOf, typeArgumentsOf } from "../syntax/type-nodes.ts";
import { isExported, isMarkedInternal } from "../syntax/visibility.ts";
import type { Observation, Rule } from "./rule.ts";

/** A free function whose every path returns a new instance. */
interface Factory {
  readonly fn: ts.FunctionLikeDeclaration;
  readonly name: ts.Node;
  /** Its return type, inside `Promise` if it is async. */
  readonly written: ts.Node;
  readonly creations: readonly ts.NewExpression[];
}

export const interfaceReturn: Rule = {
  id: "interface-return",
  level: "hint",
  summary: "A function always returns a new instance of one class, and its return type hides members of it.",
  check({ model, files, strict }) {
    const factories = files.flatMap(factoriesIn);
    meaningOf.all(
      model,
      factories.flatMap(({ written, creations }) => [
        referenceNameOf(written) ?? written,
        ...creations.map(classNameOf),
      ]),
    );
    return factories.flatMap((factory) => observe(model, factory, strict) ?? []);
  },
};

const functionKinds = [
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.ArrowFunction,
  ts.SyntaxKind.FunctionExpression,
];

const factoriesIn = fact((file: ts.SourceFile): Factory[] => {
  const around = new Set(
    nodesOfKind(file, [ts.SyntaxKind.NewExpression], ts.isNewExpression).map((creation) =>
      enclosing(creation, ts.isFunctionLikeDeclaration),
    ),
  );
  return [...around].flatMap((fn) => {
    const name = fn?.type && functionKinds.includes(fn.kind) && !fn.asteriskToken ? bindingNameOf(fn) : undefined;
    if (!fn?.type || !name || !(ts.isFunctionDeclaration(name.parent) || ts.isVariableDeclaration(name.parent)))
      return [];
    const written = hasModifier(fn, ts.ModifierFlags.Async) ? typeArgumentsOf(fn.type)[0] : fn.type;
    const results =
      written && referenceNameOf(written)
        ? returnedExpressions(fn)
            .flatMap(alternativesOf)
            .map((result) => valueOf(result, fn))
        : [];
    return written && results.length > 0 && results.every(ts.isNewExpression)
      ? [{ fn, name, written, creations: results }]
      : [];
  });
});

/** Sees through a constant of the function's own. */
function valueOf(result: ts.Node, fn: ts.Node): ts.Node {
  if (!ts.isIdentifier(result)) return result;
  const namesakes = identifiersIn(fn, result.text).filter((use) => nameNodeOf(use.parent) === use);
  const [only, ...others] = namesakes.map(({ parent }) => parent).filter(ts.isVariableOrParameterDeclaration);
  const isConstant = only && others.length === 0 && !only.type && (only.parent.flags & ts.NodeFlags.Const) !== 0;
  return (isConstant && only.initializer) || result;
}

function classNameOf({ expression }: ts.NewExpression): ts.Node {
  return nameNodeOf(expression) ?? expression;
}

function observe(model: Model, factory: Factory, strict: boolean): Observation | undefined {
  const { fn, name, written, creations } = factory;
  const [symbol, ...others] = new Set(creations.map((creation) => meaningOf(model, classNameOf(creation))));
  const made = symbol && others.length === 0 ? catalogOf(model).ofSymbol(symbol) : undefined;
  const promisedSymbol = made && meaningOf(model, referenceNameOf(written) ?? written);
  const promised = promisedSymbol && shapeOfSymbol(model, promisedSymbol);
  if (
    made?.kind !== "class" ||
    promised?.kind !== "interface" ||
    !isAsVisible(made, factory) ||
    signatureFixedBy(model, fn)
  )
    return undefined;
  const hidden = isHandle(promised) ? [] : hiddenMembers(model, made, promised);
  if (hidden.length === 0 || (!strict && (isMachinery(made, promised) || isCommonResult(promised)))) return undefined;

  if (isPublished(model, name.parent) && !isPublished(model, made.node)) return undefined;
  return {
    node: written,
    message: `${code(name.getText())} always returns a new ${code(made.name)}, but ${code(promised.name)} hides its ${listedCode(hidden, 4)} from callers.`,
    evidence: creations.map((node) => ({ node, message: `Returns a new ${code(made.name)}` })),
    fixes: [returnClassFix(model, factory, made)],
  };
}

function isAsVisible({ node }: Shape, { fn, name }: Factory): boolean {
  return !contains(fn, node) && !isMarkedInternal(node) && (!isExported(name.parent) || isExported(node));
}

/** The class is named as the inside of the interface, has internals that it could not make private, or bears a brand. */
function isMachinery(made: Shape, promised: Shape): boolean {
  const shown = memberSetOf(promised).names;
  const isInternal = (member: ts.Node): boolean => {
    const name = declaredName(member) ?? "";
    return name.startsWith("_") && isPublic(member) && !shown.has(name);
  };
  return (
    [promised.name, `${promised.name}Impl`].includes(made.name) ||
    writtenMembersOf(made.node).some(isInternal) ||
    isBranded(promised)
  );
}

/** So many signatures return it that it is the type in which the project deals, and its classes are machinery. */
function isCommonResult(promised: Shape): boolean {
  const isResult = (name: ts.Node): boolean => {
    const reference = enclosing(name, ts.isTypeReferenceNode);
    return (
      reference !== undefined && ts.isSignatureDeclaration(reference.parent) && referenceNameOf(reference) === name
    );
  };
  return mentionsOf(promised).filter(isResult).length >= minResultsInConvention;
}

/** All that it lets a caller do is end something, and it hides the rest on purpose. */
function isHandle(promised: Shape): boolean {
  const { names } = memberSetOf(promised);
  return names.size > 0 && [...names].every((name) => disposalMemberName.test(name));
}

/** Names that start with an underscore, and symbols, are public only for lack of a better way. */
function hiddenMembers(model: Model, made: Shape, promised: Shape): string[] {
  const shown = memberSetOf(promised).names;
  const extra = typeOfShape(made)
    .getProperties()
    .filter(({ name }) => !shown.has(name) && !/^[_#]/.test(name));
  const own = extra.filter(
    (member) => !isApparentName(member.name) && model.project.ownDeclarations(member).length > 0,
  );
  return own.filter((member) => visibilityOf(model.project, member) === "public").map(({ name }) => name);
}

function returnClassFix(model: Model, { fn, written, creations }: Factory, made: Shape): Fix {
  return {
    id: "return-class",
    title: `Return ${code(made.name)}`,
    effect: "types",
    signatures: () => [fn],
    build(draft) {
      const [creation] = creations;
      const isGeneric = creation && typeParametersOf(made).length > 0;
      draft.replace(
        written,
        isGeneric
          ? typeCode(draft, model.project.checker.getTypeAtLocation(creation), { at: written })
          : nameOfShape(draft, made, written),
      );
    },
  };
}
