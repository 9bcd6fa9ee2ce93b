/** Type arguments, written or inferred, that fail a constraint. */
import * as ts from "typescript/ast";
import type { Signature, Type } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { contains } from "../../syntax/nodes.ts";
import { referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";
import { meaningOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { complaintsIn } from "./complaints.ts";
import { declaredBy } from "./type-parameters.ts";

export interface Violation {
  /** The argument or type argument. */
  readonly site: ts.Node;
  /** The name of the type parameter. */
  readonly name: string;
  readonly given: Type;
  readonly constraint: Type;
}

/** @param use a call, or a reference to a generic type */
export function violationsAt(model: Model, use: ts.Node): Violation[] {
  const { checker } = model.project;
  const pairs = ts.isCallOrNewExpression(use) ? inCall(model, use) : inReference(model, use);
  const failing = pairs.filter(({ given, constraint }) => !checker.isTypeAssignableTo(given, constraint));
  // A constraint that names other type parameters can seem to fail where it does not.
  const isReported = ({ site }: Violation): boolean =>
    complaintsIn(model, use.getSourceFile()).some(({ node }) => contains(site, node));
  return failing.filter(isReported);
}

function inReference(model: Model, reference: ts.Node): Violation[] {
  const { project } = model;
  const name = typeArgumentsOf(reference).length > 0 ? referenceNameOf(reference) : undefined;
  const declarations = name ? project.declarations(meaningOf(model, name)) : [];
  const parameters = declarations.map(declaredBy).find((each) => each.length > 0) ?? [];
  return zip(typeArgumentsOf(reference), parameters).flatMap(([site, parameter]) => {
    if (!parameter.constraint) return [];
    const [given, constraint] = project.checker.getTypeAtLocation([site, parameter.constraint]);
    return given && constraint ? [{ site, name: parameter.name.text, given, constraint }] : [];
  });
}

function inCall(model: Model, call: ts.CallExpression | ts.NewExpression): Violation[] {
  const { checker } = model.project;
  const resolved = checker.getResolvedSignature(call);
  const generic = resolved.getTarget() ?? resolved;
  const inferred = checker.getTypeArgumentsForResolvedSignature(resolved);
  return generic.getTypeParameters().flatMap((parameter, index) => {
    const declared = parameter.getConstraint();
    if (!declared) return [];
    const name = parameter.getSymbol()?.name ?? "";
    const written = call.typeArguments?.[index];
    if (written) return [{ site: written, name, given: checker.getTypeAtLocation(written), constraint: declared }];
    // Where inference fails, the compiler takes the constraint, with the other type arguments filled in.
    const constraint = inferred[index] ?? declared;
    return supplied(model, call, generic, parameter).map(([site, given]) => ({ site, name, given, constraint }));
  });
}

/** The arguments that are a `T`, a list of them or a callback that gives one, each with that type. */
function supplied(
  { project: { checker } }: Model,
  call: ts.CallExpression | ts.NewExpression,
  generic: Signature,
  parameter: Type,
): [ts.Node, Type][] {
  const ways: ((type: Type) => Type | undefined)[] = [
    (type) => type,
    (type) => type.getNumberIndexType(),
    (type) => type.getCallSignatures()[0]?.getReturnType(),
    (type) => (type.isTypeReference() ? checker.getTypeArguments(type)[0] : undefined),
  ];
  return (call.arguments ?? []).flatMap((argument, index): [ts.Node, Type][] => {
    const declared = checker.getParameterType(generic, index);
    const taken = declared.isUnionType() ? declared.getNonNullableType() : declared;
    const isBare = taken.isIntersectionType() && taken.getTypes().includes(parameter);
    const way = isBare
      ? ways[0]
      : taken.isTypeParameter() && taken !== parameter
        ? undefined
        : ways.find((each) => each(taken) === parameter);
    const given = way?.(checker.getTypeAtLocation(argument));
    return given ? [[argument, checker.getWidenedType(given)]] : [];
  });
}
