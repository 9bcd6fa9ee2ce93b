/** A consumer is a parameter, field or variable whose written type is an interface or class, or that or nothing. */
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { isDefined } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { annotationOf, plainName } from "../../syntax/declarations.ts";
import { nodesOfKind } from "../../syntax/nodes.ts";
import { presentTypesOf, referenceNameOf } from "../../syntax/type-nodes.ts";
import { namesOfKind } from "../index/descendants.ts";
import { mentionsInProject } from "../index/references.ts";
import { meaningOf } from "../index/symbols.ts";
import { type Model, batchedFact, batchedShapeFact } from "../model.ts";
import { catalogOf } from "../shapes/catalog.ts";
import type { Shape } from "../shapes/shapes.ts";
import { acrossProjects } from "../views.ts";

export type ConsumerNode =
  ts.ParameterDeclaration | ts.PropertyDeclaration | ts.VariableDeclaration | ts.PropertySignatureDeclaration;

export interface Consumer {
  readonly model: Model;
  readonly node: ConsumerNode;
  /** The part of its annotation that names the shape. */
  readonly written: ts.Node;
  readonly shape: Shape;
}

export function isConsumerNode(node: ts.Node): node is ConsumerNode {
  return (
    ts.isVariableOrParameterDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignatureDeclaration(node)
  );
}

/** The one named type in a declaration's annotation, `null` and `undefined` aside. */
export function writtenTypeOf(node: ts.Node): ts.Node | undefined {
  const annotation = isConsumerNode(node) ? annotationOf(node) : undefined;
  const [only, ...others] = annotation ? presentTypesOf(annotation) : [];
  return only && others.length === 0 && referenceNameOf(only) ? only : undefined;
}

/** What that type's name means: a class, an interface, an alias or a type parameter. */
export const writtenSymbolOf = batchedFact((model, nodes: readonly ts.Node[]): (Symbol | undefined)[] => {
  const names = nodes.map((node) => {
    const written = writtenTypeOf(node);
    return written && referenceNameOf(written);
  });
  meaningOf.all(model, names.filter(isDefined));
  return names.map((name) => name && meaningOf(model, name));
});

export function consumerAt(model: Model, node: ts.Node): Consumer | undefined {
  const written = writtenTypeOf(node);
  const symbol = written && writtenSymbolOf(model, node);
  const shape = symbol && catalogOf(model).ofSymbol(symbol);
  return written && shape && isConsumerNode(node) ? { model, node, written, shape } : undefined;
}

const typedIn = fact((file: ts.SourceFile) =>
  nodesOfKind(file, [ts.SyntaxKind.Parameter, ts.SyntaxKind.PropertyDeclaration], isConsumerNode).flatMap((node) => {
    const written = writtenTypeOf(node);
    const name = written && plainName(referenceNameOf(written));
    return name === undefined ? [] : [{ node, name }];
  }),
);

/** The parameters and fields in the files that consume a class, or an interface, and that `wanted` accepts. */
export function consumersIn(
  model: Model,
  files: readonly ts.SourceFile[],
  kind: Shape["kind"],
  wanted: (node: ConsumerNode) => boolean,
): Consumer[] {
  const typed = files.flatMap(typedIn).filter(({ node }) => wanted(node));
  const nodes = typed.flatMap(({ node, name }) => (namesOfKind(model, kind).has(name) ? [node] : []));
  catalogOf(model).ofSymbols(writtenSymbolOf.all(model, nodes).filter(isDefined));
  return nodes.flatMap((node) => consumerAt(model, node) ?? []).filter(({ shape }) => shape.kind === kind);
}

/** The identifiers in its own project that may name a shape. */
export function mentionsOf(shape: Shape): ts.Node[] {
  return mentionsInProject(shape.model, shape.name, shape.library ? undefined : shape.node);
}

function declarationTypedBy(name: ts.Node): ts.Node | undefined {
  let at = name.parent;
  while (ts.isQualifiedName(at) || ts.isTypeNode(at)) at = at.parent;
  const written = writtenTypeOf(at);
  return written && referenceNameOf(written) === name ? at : undefined;
}

/** A shape's consumers in this project. */
export const consumersInProject = batchedShapeFact((model, shapes: readonly Shape[]): (readonly Consumer[])[] => {
  const nodes = shapes.map((shape) => mentionsOf(shape).map(declarationTypedBy).filter(isDefined));
  writtenSymbolOf.all(model, nodes.flat());
  return shapes.map((shape, index) =>
    (nodes[index] ?? []).flatMap((node) => consumerAt(model, node) ?? []).filter((each) => each.shape === shape),
  );
});

/** Where a shape is named as a type parameter's bound. The values of that parameter are the shape's too, and are not followed. */
export function mentionsAsBound(model: Model, shape: Shape): ts.Node[] {
  const isBound = (name: ts.Node): boolean => {
    let at = ts.isQualifiedName(name.parent) ? name.parent.parent : name.parent;
    while (ts.isUnionTypeNode(at.parent) || ts.isIntersectionTypeNode(at.parent)) at = at.parent;
    return ts.isTypeParameterDeclaration(at.parent) && at.parent.constraint === at;
  };
  const isShape = (name: ts.Node): boolean => {
    const symbol = meaningOf(model, name);
    return symbol !== undefined && catalogOf(model).ofSymbol(symbol) === shape;
  };
  return mentionsOf(shape).filter((name) => isBound(name) && isShape(name));
}

/** A shape's consumers in the whole workspace. */
export const consumersOf = acrossProjects(consumersInProject);
