/** Turns pairs of shapes into pairs of types that the checker can compare, and asks it. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { type Model, batchedShapeFact } from "../model.ts";
import { typeOfShape } from "../shapes/catalog.ts";
import { ancestorsOf, heritageOfShape } from "../shapes/heritage.ts";
import { type Shape, typeParametersOf } from "../shapes/shapes.ts";
import { type Pair, probe } from "./probes.ts";

export type { Pair };

export interface Pairing {
  /** The project that the types belong to: the model's own, or a copy with probes in it. */
  readonly view: Project;
  readonly sourceType: Type;
  /** With its type arguments, as declared or inferred. */
  readonly targetType: Type;
  readonly typeArguments: readonly Type[];
  /** A node of `view` from which names resolve as they do in the source's declaration. */
  readonly scope: ts.Node;
  readonly fits: boolean;
}

const pairsFrom = fact((_source: Shape) => new Map<Shape, Pair>());

/** The one `Pair` object for two shapes, so that it can key a fact. */
export function pairOf(source: Shape, target: Shape): Pair {
  const known = pairsFrom(source);
  let pair = known.get(target);
  if (!pair) known.set(target, (pair = { model: source.model, source, target }));
  return pair;
}

export function isGeneric(shape: Shape): boolean {
  if (!shape.library || (shape.symbol?.flags ?? 0) & SymbolFlags.TypeAlias) return typeParametersOf(shape).length > 0;
  const type = typeOfShape(shape);
  return type.isClassOrInterface() && type.getLocalTypeParameters().length > 0;
}

/** The type as the source declares it, where that stands in the source's own terms. */
function writtenTarget({ source, target }: Pair): ts.Node | undefined {
  const link = ancestorsOf(source).get(target);
  const isInOwnTerms = link && (link.from === source || (!link.from.library && !isGeneric(link.from)));
  // In `extends Base<T>` on a class, the node's type is that of the constructor.
  return isInOwnTerms && link.written && !ts.isExpressionWithTypeArguments(link.written) ? link.written : undefined;
}

/** `undefined` where a generic interface cannot be named from the source's place. */
export const pairingOf = batchedShapeFact((model, pairs: readonly Pair[]): (Pairing | undefined)[] => {
  const { project } = model;
  typeOfShape.all([...pairs.map(({ target }) => target), ...pairs.map(({ source }) => source)]);
  const generic = new Set(pairs.filter(({ target }) => isGeneric(target)));
  heritageOfShape.all([...generic].map(({ source }) => source));
  const inferred = new Set([...generic].filter((pair) => !writtenTarget(pair)));
  const direct = pairs.filter((pair) => !inferred.has(pair));
  const compared = project.each(direct, function* (pair): Query<Pairing> {
    const written = generic.has(pair) ? writtenTarget(pair) : undefined;
    const sourceType = typeOfShape(pair.source);
    const targetType = written ? yield* project.checker.getTypeAtLocation.gen(written) : typeOfShape(pair.target);
    const typeArguments = written ? yield* argumentsOf(project, pair.target, written, targetType) : [];
    const fits = yield* project.checker.isTypeAssignableTo.gen(sourceType, targetType);
    return { view: project, sourceType, targetType, typeArguments, scope: pair.source.node, fits };
  });
  const results = new Map([...zip(direct, compared), ...infer(model, [...inferred])]);
  return pairs.map((pair) => results.get(pair));
});

function* argumentsOf({ checker }: Project, target: Shape, written: ts.Node, type: Type): Query<readonly Type[]> {
  if ((target.symbol?.flags ?? 0) & SymbolFlags.TypeAlias) {
    const nodes = ts.isTypeReferenceNode(written) ? written.typeArguments : undefined;
    return nodes ? yield* checker.getTypeAtLocation.gen([...nodes]) : [];
  }
  if (!type.isTypeReference()) return [];
  const declared = yield* type.getTarget.gen();
  const outer = (yield* declared.getOuterTypeParameters.gen()).length;
  const local = (yield* declared.getLocalTypeParameters.gen()).length;
  return (yield* checker.getTypeArguments.gen(type)).slice(outer, outer + local);
}

function infer(model: Model, pairs: readonly Pair[]): [Pair, Pairing | undefined][] {
  if (pairs.length === 0) return [];
  const { view, calls } = probe(model, pairs);
  const { checker } = view;
  const pairings = view.each([...calls], function* ([pair, call]): Query<Pairing | undefined> {
    const signature = yield* checker.getResolvedSignature.gen(call);
    const [value] = call.arguments;
    if (!value || (yield* checker.isUnknownSignature.gen(signature))) return undefined;
    const sourceType = yield* checker.getTypeAtLocation.gen(unwrap(value));
    const targetType = yield* checker.getParameterType.gen(signature, 0);
    if ([sourceType, targetType].some((type) => !type.isObjectType() && !type.isIntersectionType())) return undefined;
    const typeArguments = yield* signature.getTypeArguments.gen();
    const fits =
      (yield* checker.isTypeAssignableTo.gen(sourceType, targetType)) &&
      (!pair.target.library || (yield* meetsConstraints(view, targetType, typeArguments)));
    return { view, sourceType, targetType, typeArguments, scope: call, fits };
  });
  return zip([...calls.keys()], pairings);
}

function* meetsConstraints({ checker }: Project, type: Type, typeArguments: readonly Type[]): Query<boolean> {
  const parameters = type.isTypeReference() ? yield* (yield* type.getTarget.gen()).getLocalTypeParameters.gen() : [];
  for (const [parameter, argument] of zip(parameters, typeArguments)) {
    const constraint = yield* checker.getBaseConstraintOfType.gen(parameter);
    const wasInferred = !argument.isIntrinsicType() || argument.intrinsicName !== "unknown";
    if (constraint && wasInferred && !(yield* checker.isTypeAssignableTo.gen(argument, constraint))) return false;
  }
  return true;
}
