/**
 * What a generic needs of a constraint that it has. The usage flow reads each use of a value; this adds what is
 * particular to a type parameter: going on as `T` asks for nothing, and types and type arguments can ask too.
 */
import * as ts from "typescript/ast";
import { type Type, TypeFormatFlags } from "typescript/sync";
import { ancestry, contains, descendants, identifiersNamed } from "../../compiler/nodes.ts";
import { zip } from "../collections.ts";
import { type Escape, patternSites, sitesOf } from "../flow/sites.ts";
import { type Use, resolveSites } from "../flow/uses.ts";
import { type Model, factAbout } from "../model.ts";
import { isApparentName } from "../outlines.ts";
import { meaningOf } from "../symbols.ts";
import { annotationOf, isFunctionLiteral, mentions, referenceNameOf, typeArgumentsOf } from "../syntax.ts";
import { type Need, type Usage, demandsOf } from "../usage.ts";
import { saysNothing } from "./bounds.ts";
import { mayBeValue, parameterBehind, typeOfParameter, valuesAmong } from "./parameter-types.ts";
import { type TypeParameter, declaredBy, parameterWrittenAs } from "./type-parameters.ts";
import { namesIn } from "./type-text.ts";

export type ConstraintUsage = Omit<Usage, "chain">;

/** The checker's names of the members that a type parameter's constraint has. */
export const promisedBy = factAbout((model, parameter: TypeParameter): ReadonlySet<string> => {
  const constraint = model.project.checker.getBaseConstraintOfType(typeOfParameter(model, parameter));
  return new Set(
    constraint
      ?.getApparentType()
      .getProperties()
      .map(({ name }) => name),
  );
});

/** The uses that name a member or the type parameter. They are cheap to find, and a lower bound. */
export const directUsageOf = factAbout((model, parameter: TypeParameter): ConstraintUsage =>
  tally(model, parameter, [...valueUses(model, parameter), ...typeUses(model, parameter)]),
);

export const constraintUsageOf = factAbout((model, parameter: TypeParameter): ConstraintUsage => {
  const direct = directUsageOf(model, parameter);
  if (direct.escape) return direct;
  const { members, escape } = tally(model, parameter, [
    ...instantiationUses(model, parameter),
    ...conversionUses(model, parameter),
  ]);
  return { members: new Map([...direct.members, ...[...members].filter(([key]) => !direct.members.has(key))]), escape };
});

function tally(model: Model, parameter: TypeParameter, uses: readonly Use[]): ConstraintUsage {
  const promised = promisedBy(model, parameter);
  const members = new Map<string, Need>();
  let escape: Usage["escape"];
  const apply = (use: Use): void => {
    const { node } = use;
    const escapes = (how: Escape): void => void (escape ??= { how, node, via: [] });
    const needs = (key = ""): void => {
      if (!promised.has(key)) return isApparentName(key) ? undefined : escapes("cast");
      if (!members.has(key)) members.set(key, { node, via: [] });
    };
    if (use.kind === "escape") return escapes(use.how);
    if (use.kind === "member") return needs(use.key);
    if (use.kind === "protocol")
      return needs([...promised].find((key) => use.symbols.some((symbol) => key.startsWith(`__@${symbol}@`))));
    if (use.kind === "handoff") {
      const annotation = annotationOf(use.to);
      return annotation && apply({ kind: "demand", type: model.project.checker.getTypeAtLocation(annotation), node });
    }
    if (isOrHas(model, use.type, parameter)) return;
    const demands = demandsOf(model, use.type);
    for (const { key, optional } of demands ?? []) if (!optional || promised.has(key)) needs(key);
    if (!demands) escapes("passed on");
  };
  uses.forEach(apply);
  return { members, escape };
}

function isOrHas(model: Model, type: Type, parameter: TypeParameter): boolean {
  return parameterBehind.all(model, type.isUnionType() ? type.getTypes() : [type]).includes(parameter);
}

function valueUses(model: Model, parameter: TypeParameter): Use[] {
  const values = valuesAmong(model, descendants(parameter.parent, mayBeValue));
  const sites = values.flatMap(([value, behind]) =>
    behind !== parameter ? [] : ts.isBindingPattern(value) ? patternSites(value) : sitesOf(value),
  );
  return resolveSites(model, [sites])
    .flat()
    .flatMap((use) => keepingItsType(model, use));
}

/** A value that is returned or stored stays a `T`, unless the place has a type of its own. */
function keepingItsType(model: Model, use: Use): Use[] {
  if (use.kind !== "escape" || (use.how !== "returned" && use.how !== "stored")) return [use];
  const type = ts.isExpression(use.node) ? model.project.checker.getContextualType(use.node) : undefined;
  if (!type) return [];
  return saysNothing(type) ? [use] : [{ kind: "demand", type: awaitedIfAsync(model, type), node: use.node }];
}

/** What an async function may return is `R | PromiseLike<R>`. */
function awaitedIfAsync({ project }: Model, type: Type): Type {
  const isPromised = type.isUnionType() && type.getTypes().some((part) => part.getSymbol()?.name === "PromiseLike");
  const [result] = isPromised ? type.getTypes().filter((part) => !part.getProperty("then")) : [];
  return result && project.checker.isTypeAssignableTo(result, type) ? result : type;
}

function typeUses(model: Model, parameter: TypeParameter): Use[] {
  const references = identifiersNamed(parameter.getSourceFile(), parameter.name.text)
    .map(({ parent }) => parent)
    .filter((node) => contains(parameter.parent, node) && parameterWrittenAs(node) === parameter);
  return references.flatMap((node): Use[] => {
    const { parent } = node;
    const escape = (how: Escape): Use[] => [{ kind: "escape", how, node }];
    const holder = [...ancestry(node)].find((each) => !ts.isTypeNode(each.parent) || ts.isTypePredicateNode(each));
    if (holder && (ts.isAssertionExpression(holder.parent) || ts.isTypePredicateNode(holder))) return escape("cast");
    if (ts.isTypeOperatorNode(parent)) return escape("indexed dynamically");
    if (ts.isIndexedAccessTypeNode(parent)) {
      const key = model.project.checker.getTypeAtLocation(parent.indexType);
      return key.isStringLiteralType()
        ? [{ kind: "member", key: key.value, node: parent }]
        : escape("indexed dynamically");
    }
    // Values of `U extends T` lean on this constraint, out of sight of this type parameter.
    if ([...ancestry(node)].some((each) => each !== parameter && ts.isTypeParameterDeclaration(each)))
      return escape("passed on");
    if (ts.isIntersectionTypeNode(parent) || ts.isConditionalTypeNode(parent)) return escape("cast");
    const name = referenceNameOf(parent);
    const [generic] = name ? model.project.declarations(meaningOf(model, name)).filter(isGeneric) : [];
    const index = typeArgumentsOf(parent).findIndex((each) => each === node);
    if (generic && ts.isTypeAliasDeclaration(generic) && /\bkeyof\b/.test(generic.getText()) && !isView(generic))
      return escape("indexed dynamically");
    return generic ? constraintUses(model, declaredBy(generic), index, node) : [];
  });
}

function isGeneric(node: ts.Node): boolean {
  return declaredBy(node).length > 0;
}

function isView({ name }: ts.TypeAliasDeclaration): boolean {
  return name.text === "Readonly";
}

/** What another generic asks of the type argument at `index`. */
function constraintUses(model: Model, theirs: readonly TypeParameter[], index: number, node: ts.Node): Use[] {
  const taking = theirs[index];
  if (!taking) return [];
  const names = new Set([taking.name.text]);
  if (theirs.some((each) => each !== taking && each.constraint && mentions(each.constraint, names)))
    return [{ kind: "escape", how: "passed on", node }];
  const type = taking.constraint && model.project.checker.getTypeAtLocation(taking.constraint);
  return type && !saysNothing(type) ? [{ kind: "demand", type, node }] : [];
}

/** Calls that give `T` to another generic, written or inferred. */
function instantiationUses(model: Model, parameter: TypeParameter): Use[] {
  const { project } = model;
  const calls = descendants(parameter.parent, ts.isCallLikeExpression);
  const instances = project.each(calls, function* (call) {
    const signature = yield* project.checker.getResolvedSignature.gen(call);
    const given = yield* project.checker.getTypeArgumentsForResolvedSignature.gen(signature);
    const taking =
      given.length > 0 ? yield* ((yield* signature.getTarget.gen()) ?? signature).getTypeParameters.gen() : [];
    return { given, taking };
  });
  return zip(calls, instances).flatMap(([call, { given, taking }]) => {
    const theirs = taking.flatMap((each) =>
      project.declarations(each.getSymbol()).filter(ts.isTypeParameterDeclaration).slice(0, 1),
    );
    if (theirs.includes(parameter)) return [];
    return given.flatMap((type, index): Use[] => {
      if (parameterBehind(model, type) === parameter) return constraintUses(model, theirs, index, call);
      const isWrapped = theirs[index]?.constraint && isWrittenWith(model, [type], parameter)[0];
      return isWrapped ? [{ kind: "escape", how: "passed on", node: call }] : [];
    });
  });
}

/** A list of `T` that goes where a list of something else is expected, or a callback that takes `T` as something else. */
function conversionUses(model: Model, parameter: TypeParameter): Use[] {
  const { project } = model;
  const isConverted = (node: ts.Node): node is ts.Expression =>
    ts.isExpression(node) && (mayBeValue(node) || ts.isArrayLiteralExpression(node));
  const values = descendants(parameter.parent, isConverted);
  const pairs = project.each(values, function* (node) {
    const wanted = yield* project.checker.getContextualType.gen(node);
    return wanted && { node, wanted, given: yield* project.checker.getTypeAtLocation.gen(node) };
  });
  const conversions = pairs.flatMap((pair) => (pair && pair.given !== pair.wanted ? [pair] : []));
  const gives = isWrittenWith(
    model,
    conversions.map(({ given }) => given),
    parameter,
  );
  const wants = isWrittenWith(
    model,
    conversions.map(({ wanted }) => wanted),
    parameter,
  );
  const lost = conversions.filter(({ given }, index) =>
    gives[index]
      ? !wants[index] && parameterBehind(model, given) !== parameter
      : wants[index] && given.getCallSignatures().some(({ parameters }) => parameters.length > 0),
  );
  return [
    ...lost.map(({ node }): Use => ({ kind: "escape", how: "passed on", node })),
    ...descendants(parameter.parent, isFunctionLiteral).flatMap((callback) => callbackUses(model, callback, parameter)),
  ];
}

/** `items.map((item: Account) => …)` */
function callbackUses(
  model: Model,
  callback: ts.ArrowFunction | ts.FunctionExpression,
  parameter: TypeParameter,
): Use[] {
  const { checker } = model.project;
  if (!callback.parameters.some(({ type }) => type)) return [];
  const [expected] = checker.getContextualType(callback)?.getNonNullableType().getCallSignatures() ?? [];
  return callback.parameters.flatMap(({ type }, index): Use[] =>
    type && expected && parameterBehind(model, checker.getParameterType(expected, index)) === parameter
      ? [{ kind: "demand", type: checker.getTypeAtLocation(type), node: type }]
      : [],
  );
}

function isWrittenWith({ project }: Model, types: readonly Type[], { name }: TypeParameter): boolean[] {
  const texts = project.each(types, (type) =>
    project.checker.typeToString.gen(type, undefined, TypeFormatFlags.NoTruncation),
  );
  return texts.map((text) => namesIn(text).includes(name.text));
}
