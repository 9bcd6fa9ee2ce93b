/** The places where a value of a shape is passed, assigned or returned as an interface. */
import * as ts from "typescript/ast";
import { type Signature, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { addTo, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import {
  maxContainerDepth,
  maxEvidenceMentions,
  maxFollowedShapes,
  maxGenericMentions,
  maxLiteralFields,
} from "../../base/limits.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { type Model, batchedShapeFact, factAbout } from "../model.ts";
import { catalogOf, shapesOfType } from "../shapes/catalog.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import { isObjectLiteralType } from "../shapes/members.ts";
import type { Shape } from "../shapes/shapes.ts";
import { counterpartOf, viewsOf } from "../views.ts";
import { type Pair, isGeneric, pairOf } from "./pairings.ts";
import { reachOf } from "./value-flow.ts";
import { mayBeCallback, sitesBeside, sitesHolding, sitesIn } from "./value-sites.ts";

export interface Conversion {
  readonly site: ts.Node;
  readonly target: Shape;
  /** The two sides, with their type arguments at this site. They belong to the project of `target`. */
  readonly sourceType: Type;
  readonly targetType: Type;
}

export const conversionsOf = batchedShapeFact((model, shapes: readonly Shape[]): (readonly Conversion[])[] => {
  const reach = shapes.length > maxFollowedShapes ? undefined : reachOf(model, shapes);
  const sites = reach?.isComplete
    ? sitesHolding(reach.mentions)
    : (reach?.files ?? model.project.ownFiles()).flatMap(sitesIn);
  const found = conversionsAt(model, sites, shapes);
  return shapes.map((shape) => found.get(shape) ?? []);
});

/**
 * The conversions between two shapes, at a bounded price: values are followed from whichever of the two the project
 * mentions little. Where it is full of both, only those near the source are seen. So use it as evidence for a finding,
 * never as proof that there is none.
 */
export const nearConversionsOf = batchedShapeFact((_model, pairs: readonly Pair[]): (readonly Conversion[])[] =>
  zip(pairs, nearConversionsInProject.all(pairs)).map(([{ source, target }, own]) => {
    if (own.length > 0 || target.library) return own;
    return viewsOf(source)
      .slice(1)
      .flatMap(([view, from]) => {
        const to = counterpartOf(target, view);
        return to ? nearConversionsInProject(pairOf(from, to)) : [];
      });
  }),
);

const nearConversionsInProject = batchedShapeFact((model, pairs: readonly Pair[]): (readonly Conversion[])[] => {
  const sites = pairs.flatMap(({ source, target }) => {
    const reach = nearReachOf(model, isGeneric(target) ? maxGenericMentions : maxEvidenceMentions);
    const held = reach(source);
    const expected = held.isComplete || target.library ? undefined : reach(target);
    return expected?.isComplete ? sitesBeside(expected.mentions) : sitesHolding(held.mentions);
  });
  const sources = pairs.map(({ source }) => source);
  const found = conversionsAt(model, [...new Set(sites)], sources);
  return pairs.map(({ source, target }) => leadingTo(found.get(source) ?? [], target));
});

const nearReachOf = factAbout((model, most: number) => fact((shape: Shape) => reachOf(model, [shape], most)));

function conversionsAt(model: Model, sites: readonly ts.Node[], shapes: readonly Shape[]): Map<Shape, Conversion[]> {
  const types = model.project.typesAt(sites);
  const distinct = [...new Set(types.values())];
  const wanted = new Set(shapes);
  const carrying = new Set(
    zip(distinct, heldShapes(model, distinct)).flatMap(([type, held]) =>
      held.some((shape) => wanted.has(shape)) ? [type] : [],
    ),
  );
  const callbacks = [...new Set([...types].flatMap(([site, type]) => (mayBeCallback(site) ? [type] : [])))];
  for (const type of takingInterfaces(model, callbacks)) carrying.add(type);
  const relevant = [...types].filter(([, type]) => carrying.has(type));
  const flows = model.project.each(relevant, ([site, type]) => flowsAt(model.project, site, type));

  shapesOfType.all(model, flows.flat(2));
  const found = new Map<Shape, Conversion[]>();
  for (const [[site], pairs] of zip(relevant, flows)) {
    for (const [sourceType, targetType] of pairs) {
      for (const source of shapesOfType(model, sourceType).filter((shape) => wanted.has(shape))) {
        for (const target of shapesOfType(model, targetType)) {
          if (target.kind === "interface" && target !== source)
            addTo(found, source, { site, target, sourceType, targetType });
        }
      }
    }
  }
  return found;
}

/** A conversion to this interface, or to one that extends it. */
export function conversionTo(source: Shape, target: Shape): Conversion | undefined {
  return leadingTo(conversionsOf(source), target)[0];
}

function leadingTo(all: readonly Conversion[], target: Shape): Conversion[] {
  const direct = all.filter((each) => each.target === target || isAliasOf(target, each.target));
  return [...direct, ...all.filter((each) => ancestorsOf(each.target).has(target))];
}

/** The checker forgets an alias that only renames an interface. */
function isAliasOf(alias: Shape, other: Shape): boolean {
  const [node] = alias.declarations;
  const written = node && ts.isTypeAliasDeclaration(node) ? node.type : undefined;
  if (!written || !ts.isTypeReferenceNode(written) || written.typeArguments) return false;
  return ancestorsOf(alias).get(other)?.written === written;
}

/** The shapes whose values a type is or holds: as a part of a union, an element, a literal's property, or a function's result. */
function heldShapes(model: Model, types: readonly Type[]): Shape[][] {
  function* partsOf(type: Type, depth: number): Query<Type[]> {
    const parts = yield* alternativesIn(type);
    const inner: Type[] = [];
    for (const part of depth < maxContainerDepth ? parts : []) {
      const contents = [
        ...(yield* contentsOf(model.project, part)),
        ...(yield* fieldsOf(model.project, part)).values(),
      ];
      for (const held of contents) inner.push(...(yield* partsOf(held, depth + 1)));
    }
    return [...parts, ...inner];
  }
  const parts = model.project.each(types, (type) => partsOf(type, 0));
  const catalog = catalogOf(model);
  shapesOfType.all(model, parts.flat());
  return parts.map((list) =>
    list.flatMap((type) => shapesOfType(model, type)).filter((shape) => !shape.library && catalog.of(shape.node)),
  );
}

/** The functions that ask for an interface, and so convert whatever their caller gives them. */
function takingInterfaces(model: Model, types: readonly Type[]): Type[] {
  const taken = model.project.each(types, function* (type): Query<Type[]> {
    const parts: Type[] = [];
    for (const parameter of yield* parametersOf(model.project, type)) parts.push(...(yield* alternativesIn(parameter)));
    return parts;
  });
  shapesOfType.all(model, taken.flat());
  const isInterface = (type: Type): boolean => shapesOfType(model, type).some(({ kind }) => kind === "interface");
  return types.filter((_, index) => taken[index]?.some(isInterface));
}

function* parametersOf({ checker }: Project, type: Type): Query<Type[]> {
  const [signature]: readonly Signature[] = type.isObjectType() ? yield* type.getCallSignatures.gen() : [];
  const types: Type[] = [];
  if (!signature) return types;
  for (const index of signature.parameters.keys()) types.push(yield* checker.getParameterType.gen(signature, index));
  return types;
}

/** The values that an object literal holds, by name. Its methods hold none. */
function* fieldsOf({ checker }: Project, type: Type): Query<ReadonlyMap<string, Type>> {
  const members = (yield* isObjectLiteralType(type)) ? yield* type.getProperties.gen() : [];
  const fields = members.filter(({ flags }) => flags & SymbolFlags.Property);
  if (fields.length === 0 || fields.length > maxLiteralFields) return new Map();
  return new Map(zip(fields, yield* checker.getTypeOfSymbol.gen(fields)).map(([{ name }, held]) => [name, held]));
}

/** The object types that a value can be: a union's parts, and what stands behind `this` or a type parameter. */
function* alternativesIn(type: Type): Query<Type[]> {
  const known = type.isTypeParameter() ? ((yield* type.getConstraint.gen()) ?? type) : type;
  const parts = known.isUnionType() ? yield* known.getTypes.gen() : [known];
  return parts.filter((part) => part.flags & (TypeFlags.Object | TypeFlags.Intersection));
}

/** A container's type arguments, or what a function or class gives when called. */
function* contentsOf({ checker }: Project, type: Type): Query<readonly Type[]> {
  if (type.isTypeReference()) return type.isClassOrInterface() ? [] : yield* checker.getTypeArguments.gen(type);
  if (!type.isObjectType()) return [];
  const [signature = (yield* type.getConstructSignatures.gen())[0]] = yield* type.getCallSignatures.gen();
  return signature ? [yield* signature.getReturnType.gen()] : [];
}

function* flowsAt(project: Project, site: ts.Node, type: Type): Query<[from: Type, to: Type][]> {
  const { checker } = project;
  if (ts.isForOfStatement(site.parent)) {
    const [element] = yield* contentsOf(project, type);
    const variable = yield* checker.getTypeAtLocation.gen(site.parent.initializer);
    return element ? yield* flowsBetween(project, element, variable, 1) : [];
  }
  const expected = ts.isExpression(site) ? yield* checker.getContextualType.gen(site) : undefined;
  if (!expected) return [];
  const flows = yield* flowsBetween(project, type, expected, 0);
  const constraint = flows.length === 0 ? yield* constraintAt(project, site) : undefined;
  return constraint ? yield* flowsBetween(project, type, constraint, 0) : flows;
}

/** What an argument must be to stand for a type parameter, or to reach a function through `call` or `bind`. */
function* constraintAt(project: Project, site: ts.Node): Query<Type | undefined> {
  const { checker } = project;
  const call = site.parent;
  if (!ts.isCallOrNewExpression(call)) return undefined;
  const index = call.arguments?.findIndex((argument) => argument === site) ?? 0;
  const callee = call.expression;
  if (ts.isPropertyAccessExpression(callee) && /^(?:call|bind)$/.test(callee.name.text))
    return (yield* parametersOf(project, yield* checker.getTypeAtLocation.gen(callee.expression)))[index - 1];
  const generic = yield* (yield* checker.getResolvedSignature.gen(call)).getTarget.gen();
  const parameter = generic && (yield* checker.getParameterType.gen(generic, index));
  return parameter?.isTypeParameter() ? yield* parameter.getConstraint.gen() : undefined;
}

function* flowsBetween(project: Project, actual: Type, expected: Type, depth: number): Query<[Type, Type][]> {
  const flows: [Type, Type][] = [];
  const choices = yield* alternativesIn(expected);
  for (const from of yield* alternativesIn(actual)) {
    if (choices.includes(from)) continue;
    const regular = yield* project.checker.getWidenedType.gen(from);
    for (const to of choices) {
      if (!(yield* project.checker.isTypeAssignableTo.gen(regular, to))) continue;
      for (const part of [to, ...(to.isIntersectionType() ? yield* to.getTypes.gen() : [])]) flows.push([from, part]);
      if (depth === maxContainerDepth) continue;
      for (const [held, wanted] of yield* innerPairs(project, from, to))
        flows.push(...(yield* flowsBetween(project, held, wanted, depth + 1)));
    }
  }
  return flows;
}

/** What else is converted when one type stands for another. A function's parameters go the other way. */
function* innerPairs(project: Project, from: Type, to: Type): Query<[Type, Type][]> {
  const pairs = zip(yield* contentsOf(project, from), yield* contentsOf(project, to));
  const taken = yield* parametersOf(project, from);
  if (taken.length > 0) pairs.push(...zip(yield* parametersOf(project, to), taken));
  for (const [name, held] of yield* fieldsOf(project, from)) {
    const wanted =
      (yield* project.checker.getTypeOfPropertyOfType.gen(to, name)) ?? (yield* to.getIndexInfos.gen())[0]?.valueType;
    if (wanted) pairs.push([held, wanted]);
  }
  return pairs;
}
