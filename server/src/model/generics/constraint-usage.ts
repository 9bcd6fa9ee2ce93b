/**
 * What a generic needs of a constraint that it has. The usage flow reads each use of a value; this adds what is
 * particular to a type parameter: going on as `T` asks for nothing, and types and type arguments can ask too.
 */
import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import type { Query } from "../../compiler/project.ts";
import { annotationOf } from "../../syntax/declarations.ts";
import { isFunctionLiteral, outermost, unwrap } from "../../syntax/expressions.ts";
import { ancestry, descendants, identifiersIn, mentions } from "../../syntax/nodes.ts";
import { referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";
import { isApparentName } from "../index/member-sets.ts";
import { meaningOf } from "../index/symbols.ts";
import { type Model, batchedFact, factAbout } from "../model.ts";
import { inFull, nodesOfType, typeNamesIn } from "../shapes/type-contents.ts";
import { type Escape, handedOver, patternSites, sitesOf, unlisted } from "../usage/flow/sites.ts";
import { type Use, resolveSites } from "../usage/flow/uses.ts";
import { type Need, type Usage, demandsOf } from "../usage/usage.ts";
import { saysNothing } from "./bounds.ts";
import { type Slot, slotOfParameter, slotsOfGeneric } from "./generic-slots.ts";
import { mayBeValue, parameterBehind, typeOfParameter, valuesAmong } from "./parameter-types.ts";
import { type TypeParameter, parameterWrittenAs } from "./type-parameters.ts";

export type ConstraintUsage = Omit<Usage, "chain">;

/** The checker's names of the members that a type parameter's constraint has. */
export const promisedBy = batchedFact((model, parameters: readonly TypeParameter[]) =>
  model.project.each(typeOfParameter.all(model, parameters), function* (type): Query<ReadonlySet<string>> {
    const constraint = yield* model.project.checker.getBaseConstraintOfType.gen(type);
    const members = constraint ? yield* (yield* constraint.getApparentType.gen()).getProperties.gen() : [];
    return new Set(members.map(({ name }) => name));
  }),
);

/** Whether the types that mention it lean on its whole constraint. Syntax alone tells. */
export function escapesInTypes(parameter: TypeParameter): boolean {
  return referencesTo(parameter).some((node) => escapeAt(node, parameter));
}

/** What the types that mention it ask. This is the cheapest lower bound. */
export const writtenUsageOf = batchedFact((model, parameters: readonly TypeParameter[]): ConstraintUsage[] => {
  const holders = parameters.flatMap(referencesTo).map(({ parent }) => parent);
  const generics = holders.flatMap((holder) => referenceNameOf(holder) ?? []);
  slotsOfGeneric.all(model, meaningOf.all(model, generics));
  const keys = model.project.typesAt(holders.filter(ts.isIndexedAccessTypeNode).map(({ indexType }) => indexType));
  promisedBy.all(model, parameters);
  return parameters.map((parameter) => tally(model, parameter, typeUses(model, parameter, keys)));
});

/** The uses that name a member or the type parameter: a closer lower bound. */
export const directUsageOf = batchedFact((model, parameters: readonly TypeParameter[]): ConstraintUsage[] =>
  zip(parameters, valueUses(model, parameters)).map(([parameter, uses]) =>
    joined(tally(model, parameter, uses), writtenUsageOf(model, parameter)),
  ),
);

function joined(first: ConstraintUsage, second: ConstraintUsage): ConstraintUsage {
  const added = [...second.members].filter(([key]) => !first.members.has(key));
  return { members: new Map([...first.members, ...added]), escape: first.escape ?? second.escape };
}

export const constraintUsageOf = factAbout((model, parameter: TypeParameter): ConstraintUsage => {
  const direct = directUsageOf(model, parameter);
  if (direct.escape) return direct;
  const indirect = [...instantiationUses(model, parameter), ...conversionUses(model, parameter)];
  return joined(direct, tally(model, parameter, indirect));
});

function tally(model: Model, parameter: TypeParameter, uses: readonly Use[]): ConstraintUsage {
  const promised = promisedBy(model, parameter);
  const members = new Map<string, Need>();
  let escape: Usage["escape"];
  const apply = (use: Use): void => {
    const { node } = use;
    const escapes = (how: Escape): void => void (escape ??= { how, node, via: [] });
    const needs = (key = ""): void => {
      if (!promised.has(key)) return isApparentName(key) ? undefined : escapes(unlisted(key));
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
    if (!demands) escapes(handedOver(node));
  };
  uses.forEach(apply);
  return { members, escape };
}

function isOrHas(model: Model, type: Type, parameter: TypeParameter): boolean {
  return parameterBehind.all(model, type.isUnionType() ? type.getTypes() : [type]).includes(parameter);
}

function valueUses(model: Model, parameters: readonly TypeParameter[]): Use[][] {
  const nodes = new Set(parameters.flatMap(({ parent }) => descendants(parent, mayBeValue)));
  const values = groupBy(valuesAmong(model, [...nodes]), ([, behind]) => behind);
  const sites = parameters.map((parameter) =>
    (values.get(parameter) ?? []).flatMap(([value]) =>
      ts.isBindingPattern(value) ? patternSites(value) : sitesOf(value),
    ),
  );
  return resolveSites(model, sites).map((uses) => uses.flatMap((use) => keepingItsType(model, use)));
}

const keeping: ReadonlySet<Escape> = new Set(["returned", "yielded", "stored", "collected", "default"]);

/** A value that is returned or stored stays a `T`, unless the place has a type of its own. */
function keepingItsType(model: Model, use: Use): Use[] {
  if (use.kind !== "escape" || !keeping.has(use.how)) return [use];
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

const referencesTo = fact((parameter: TypeParameter): readonly ts.Node[] =>
  identifiersIn(parameter.parent, parameter.name.text)
    .map(({ parent }) => parent)
    .filter((node) => parameterWrittenAs(node) === parameter),
);

function escapeAt(reference: ts.Node, parameter: TypeParameter): Escape | undefined {
  const { parent } = reference;
  const around = [...ancestry(reference)];
  const holder = around.find((each) => !ts.isTypeNode(each.parent) || ts.isTypePredicateNode(each));
  if (holder && (ts.isAssertionExpression(holder.parent) || ts.isTypePredicateNode(holder))) return "claimed";
  if (ts.isTypeOperatorNode(parent)) return "keys listed";
  if (ts.isIndexedAccessTypeNode(parent)) return undefined;
  // Values of `U extends T` lean on this constraint, out of sight of this type parameter.
  if (around.some((each) => each !== parameter && ts.isTypeParameterDeclaration(each))) return "built upon";
  return ts.isIntersectionTypeNode(parent) || ts.isConditionalTypeNode(parent) ? "built upon" : undefined;
}

function typeUses(model: Model, parameter: TypeParameter, keys: ReadonlyMap<ts.Node, Type>): Use[] {
  return referencesTo(parameter).flatMap((node): Use[] => {
    const { parent } = node;
    const how = escapeAt(node, parameter);
    if (how) return [{ kind: "escape", how, node }];
    const escape = (reason: Escape): Use[] => [{ kind: "escape", how: reason, node }];
    if (ts.isIndexedAccessTypeNode(parent)) {
      if (parent.indexType === node) return escape("key");
      const key = keys.get(parent.indexType);
      if (key?.isStringLiteralType()) return [{ kind: "member", key: key.value, node: parent }];
      return escape(key && key.flags & TypeFlags.NumberLike ? "indexed by position" : "indexed dynamically");
    }
    const name = referenceNameOf(parent);
    const generic = name && meaningOf(model, name);
    if (!generic) return [];
    const index = typeArgumentsOf(parent).findIndex((each) => each === node);
    return readsKeys(model, generic)
      ? escape("built upon")
      : constraintUses(slotsOfGeneric(model, generic), index, node);
  });
}

const keepingAliases = new Set(["Readonly", "NonNullable", "NoInfer", "Awaited", "Record"]);

/** An alias may map the keys of its argument. A library's is taken to, unless it is known to hand the type on. */
function readsKeys({ project }: Model, generic: Symbol): boolean {
  if (!(generic.flags & SymbolFlags.TypeAlias)) return false;
  const [own] = project.ownDeclarations(generic).filter(ts.isTypeAliasDeclaration);
  return own ? /\bkeyof\b/.test(own.getText()) : !keepingAliases.has(generic.name);
}

/** What another generic asks of the type argument at `index`. */
function constraintUses(slots: readonly Slot[], index: number, node: ts.Node): Use[] {
  const taking = slots[index];
  if (!taking) return [];
  const isCall = ts.isCallLikeExpression(node);
  if (slots.some((each) => each !== taking && each.mentions.includes(taking.name)))
    return [{ kind: "escape", how: isCall ? "passed on" : "built upon", node }];
  const type = taking.constraint;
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
    if (taking.some((each) => each === typeOfParameter(model, parameter))) return [];
    const theirs = slotOfParameter.all(model, taking);
    return given.flatMap((type, index): Use[] => {
      if (parameterBehind(model, type) === parameter) return constraintUses(theirs, index, call);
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
    ...lost.map(({ node }): Use => ({ kind: "escape", how: "converted", node })),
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

/** The assertions by which a body takes values of the type parameter, alone or in a container, for something else. */
export function castsAwayFrom(model: Model, parameter: TypeParameter): ts.AssertionExpression[] {
  const casts = descendants(parameter.parent, ts.isAssertionExpression).filter(
    (cast) =>
      !ts.isAssertionExpression(outermost(cast, ts.isParenthesizedExpression).parent) &&
      !ts.isConstTypeReference(cast.type) &&
      cast.type.kind !== ts.SyntaxKind.UnknownKeyword &&
      !mentions(cast.type, new Set([parameter.name.text])),
  );
  const types = casts.map((cast) => model.project.checker.getTypeAtLocation(unwrap(cast)));
  return zip(casts, isWrittenWith(model, types, parameter)).flatMap(([cast, isOwn]) => (isOwn ? [cast] : []));
}

function isWrittenWith({ project }: Model, types: readonly Type[], { name }: TypeParameter): boolean[] {
  const all = project.each(types, (type) => nodesOfType(project, type, inFull));
  return all.map((nodes) => typeNamesIn(nodes).includes(name.text));
}
