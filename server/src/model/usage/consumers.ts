/** A consumer is a parameter, field or variable whose written type is an interface or class, or that or nothing. */
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { isDefined, uniqueBy } from "../../base/collections.ts";
import { fileFact } from "../../base/facts.ts";
import { annotationOf, plainName } from "../../syntax/declarations.ts";
import { identifiersNamed, keyOf, nodesOfKind } from "../../syntax/nodes.ts";
import { presentTypesOf, referenceNameOf } from "../../syntax/type-nodes.ts";
import { exportedNameOf } from "../../syntax/visibility.ts";
import { namesOfKind } from "../index/shortlists.ts";
import { importGraphOf, meaningOf, occurrencesOf } from "../index/symbols.ts";
import { type Model, batchedFact } from "../model.ts";
import { catalogOf, viewsOf } from "../shapes/catalog.ts";
import type { Shape } from "../shapes/shapes.ts";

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

const typedIn = fileFact((file: ts.SourceFile) =>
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

/** The identifiers that may name a shape: those with its name, and with any name that it is imported or exported as. */
export function mentionsOf(model: Model, shape: Shape): ts.Node[] {
  const isDefault = !shape.library && exportedNameOf(shape.node, shape.name) === "default";
  const imported = isDefault ? defaultImportsOf(model, shape.node.getSourceFile()) : [];
  const names = new Set([shape.name, ...imported]);
  const found: ts.Node[] = [];
  for (const name of names) {
    for (const use of occurrencesOf(model, name)) {
      found.push(use);
      if (ts.isImportOrExportSpecifier(use.parent)) names.add(use.parent.name.text);
    }
  }
  return found;
}

/** The names that a file's importers may give its default export. */
function defaultImportsOf(model: Model, file: ts.SourceFile): string[] {
  return importGraphOf(model)
    .importersOf(file)
    .flatMap((importer) => [
      ...importer.statements
        .filter(ts.isImportDeclaration)
        .flatMap(({ importClause }) => importClause?.name?.text ?? []),
      ...identifiersNamed(importer, "default").flatMap(({ parent }) =>
        ts.isImportOrExportSpecifier(parent) && parent.propertyName ? [parent.name.text] : [],
      ),
    ])
    .filter((name) => name !== "default");
}

function declarationTypedBy(name: ts.Node): ts.Node | undefined {
  let at = name.parent;
  while (ts.isQualifiedName(at) || ts.isTypeNode(at)) at = at.parent;
  const written = writtenTypeOf(at);
  return written && referenceNameOf(written) === name ? at : undefined;
}

/** A shape's consumers in this project. */
export const consumersOf = batchedFact((model, shapes: readonly Shape[]): (readonly Consumer[])[] => {
  const nodes = shapes.map((shape) => mentionsOf(model, shape).map(declarationTypedBy).filter(isDefined));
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
  return mentionsOf(model, shape).filter((name) => isBound(name) && isShape(name));
}

/** A shape's consumers in every project that sees it. */
export function consumersEverywhere(model: Model, shape: Shape): Consumer[] {
  return uniqueBy(
    viewsOf(model, shape).flatMap(([view, counterpart]) => consumersOf(view, counterpart)),
    ({ node }) => keyOf(node),
  );
}
