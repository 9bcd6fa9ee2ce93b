import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags, type Type } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { skipParentheses } from "../../syntax/expressions.ts";
import { inSourceOrder } from "../../syntax/nodes.ts";
import { meaningOf, ownFilesOf } from "../index/symbols.ts";
import { type Model, batchedFact, batchedShapeFact, factAbout } from "../model.ts";
import {
  type Shape,
  type ShapeNode,
  type WrittenShape,
  isShapeNode,
  writtenShapeAt,
  writtenShapesIn,
} from "./shapes.ts";

/**
 * Every class, object and interface in a project's own files, with merged declarations as one. It asks the compiler only
 * about those that are looked up, so `shapes` and `interfaces` are the members to avoid after each edit.
 */
export class Catalog {
  private readonly byNode = new Map<ts.Node, Shape | undefined>();
  private readonly bySymbol = new Map<Symbol, Shape>();
  private all: readonly Shape[] | undefined;

  constructor(private readonly model: Model) {}

  get shapes(): readonly Shape[] {
    return (this.all ??= this.inFiles(ownFilesOf(this.model)));
  }

  get interfaces(): readonly Shape[] {
    return this.shapes.filter(({ kind }) => kind === "interface");
  }

  inFile(file: ts.SourceFile): readonly Shape[] {
    return this.inFiles([file]);
  }

  /** Those whose first declaration is in one of the files. */
  inFiles(files: readonly ts.SourceFile[]): Shape[] {
    const written = files.filter((file) => this.model.project.owns(file)).flatMap(writtenShapesIn);
    return zip(written, this.resolve(written)).flatMap(([{ node }, shape]) => (shape?.node === node ? [shape] : []));
  }

  of(node: ts.Node): Shape | undefined {
    if (this.byNode.has(node) || !isShapeNode(node)) return this.byNode.get(node);
    const written = this.model.project.owns(node) ? writtenShapeAt(node) : undefined;
    return written && this.resolve([written])[0];
  }

  ofSymbol(symbol: Symbol): Shape | undefined {
    if (this.bySymbol.has(symbol)) return this.bySymbol.get(symbol);
    const [written] = this.declarationsOf(symbol);
    const shape = written && this.of(written.node);
    return shape?.symbol === symbol ? shape : undefined;
  }

  ofSymbols(symbols: readonly Symbol[]): (Shape | undefined)[] {
    this.resolve([...new Set(symbols)].flatMap((symbol) => this.declarationsOf(symbol).slice(0, 1)));
    return symbols.map((symbol) => this.ofSymbol(symbol));
  }

  /** Looks up many at once. An alias of something other than an object type has no shape. */
  resolve(written: readonly WrittenShape[]): (Shape | undefined)[] {
    const fresh = written.filter(({ node }) => !this.byNode.has(node));
    if (fresh.length > 0) this.load(fresh);
    return written.map(({ node }) => this.byNode.get(node));
  }

  private load(written: readonly WrittenShape[]): void {
    const names = written.flatMap((shape) => nameNodeOf(shape.node) ?? []);
    const symbols = new Map(zip(names, meaningOf.all(this.model, names)));
    const rejected = aliasesOfOtherTypes(this.model, written);
    for (const each of written) {
      if (rejected.has(each)) this.byNode.set(each.node, undefined);
      if (this.byNode.has(each.node)) continue;
      const symbol = symbols.get(nameNodeOf(each.node) ?? each.node);
      const merged = symbol && symbol.declarations.length > 1 ? this.declarationsOf(symbol) : [];
      const [first = each, ...others] = merged.includes(each) ? merged : [];
      const declarations = [first, ...others].map(({ node }) => node);
      const shape = { ...first, model: this.model, declarations, symbol, library: false };
      for (const node of declarations) this.byNode.set(node, shape);
      if (symbol) this.bySymbol.set(symbol, shape);
    }
  }

  /** By path and place. An interface that merges into a class is part of that class, wherever it stands. */
  private declarationsOf(symbol: Symbol): WrittenShape[] {
    if (!(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias))) return [];
    const written = this.model.project.ownDeclarations(symbol).flatMap((node) => writtenShapeAt(node) ?? []);
    const rank = ({ kind }: WrittenShape): number => Number(kind !== "class");
    return written.sort((a, b) => rank(a) - rank(b) || inSourceOrder(a.node, b.node));
  }
}

export const catalogOf = fact((model: Model) => new Catalog(model));

function aliasesOfOtherTypes({ project }: Model, written: readonly WrittenShape[]): Set<WrittenShape> {
  const unsure = written.filter(
    ({ node }) => ts.isTypeAliasDeclaration(node) && !ts.isTypeLiteralNode(skipParentheses(node.type)),
  );
  const verdicts = project.each(unsure, function* ({ node, anchor }) {
    const type = yield* project.checker.getTypeAtLocation.gen(anchor);
    if (!(yield* isObjectType(project, type))) return false;
    // `Mutable<T>` is a function on types, with no members until it is applied.
    const isGeneric = ts.isTypeAliasDeclaration(node) && node.typeParameters !== undefined;
    return !isGeneric || (yield* type.getProperties.gen()).length > 0;
  });
  return new Set(unsure.filter((_, index) => !verdicts[index]));
}

/** An object type other than an array or a bare function. */
function* isObjectType(project: Project, type: Type): Query<boolean> {
  if (type.isIntersectionType()) {
    for (const part of yield* type.getTypes.gen()) if (!part.isObjectType()) return false;
    return true;
  }
  if (!type.isObjectType() || (yield* project.checker.isArrayLikeType.gen(type))) return false;
  const signatures = [...(yield* type.getCallSignatures.gen()), ...(yield* type.getConstructSignatures.gen())];
  return signatures.length === 0 || (yield* type.getProperties.gen()).length > 0;
}

/** The class or interface that a symbol declares, in the project or in a library. */
export const shapeOfSymbol = factAbout((model, symbol: Symbol): Shape | undefined => {
  const own = catalogOf(model).ofSymbol(symbol);
  if (own || !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias))) return own;
  const { project } = model;
  if (symbol.declarations.some((handle) => project.ownsPath(handle.path))) return undefined;
  if (symbol.flags & SymbolFlags.TypeAlias) {
    const type = project.checker.getDeclaredTypeOfSymbol(symbol);
    if (!type.isObjectType() && !type.isIntersectionType()) return undefined;
    if (!project.ask(isObjectType(project, type)) || type.getProperties().length === 0) return undefined;
  }
  return libraryShape(model, symbol);
});

function libraryShape(model: Model, symbol: Symbol): Shape {
  const nodeOf = fact((declared: Symbol): ShapeNode => {
    for (const handle of declared.declarations) {
      const node = handle.kind === ts.SyntaxKind.VariableDeclaration ? undefined : handle.resolve();
      if (node && isShapeNode(node)) return node;
    }
    throw new Error(`${declared.name} has no declaration in ${model.project.configFile}`);
  });
  return {
    kind: symbol.flags & SymbolFlags.Class ? "class" : "interface",
    name: symbol.name,
    model,
    symbol,
    library: true,
    declarations: [],
    get node(): ShapeNode {
      return nodeOf(symbol);
    },
    get anchor(): ts.Node {
      return nameNodeOf(this.node) ?? this.node;
    },
  };
}

/** An interface's type, a class's instance type, or an object's type once it is no longer a fresh literal. */
export const typeOfShape = batchedShapeFact(({ project }, shapes: readonly Shape[]) =>
  project.each(shapes, function* (shape) {
    const { checker } = project;
    if (shape.symbol) return yield* checker.getDeclaredTypeOfSymbol.gen(shape.symbol);
    if (ts.isObjectLiteralExpression(shape.node)) {
      return yield* checker.getWidenedType.gen(yield* checker.getTypeAtLocation.gen(shape.node));
    }
    return yield* checker.getDeclaredTypeOfSymbol.gen(yield* checker.getSymbolOfDeclaration.gen(shape.node));
  }),
);

/** The class, object or interface that a type is, or is an instance of. An alias comes before what it stands for. */
export const shapesOfType = batchedFact((model, types: readonly Type[]) => {
  const symbols = model.project.each(types, function* (type) {
    if (!type.isObjectType() && !type.isIntersectionType()) return [];
    return [yield* type.getAliasSymbol.gen(), yield* type.getSymbol.gen()];
  });
  return symbols.map((pair) => pair.flatMap((symbol) => (symbol && shapeDeclaredBy(model, symbol)) ?? []));
});

function shapeDeclaredBy(model: Model, symbol: Symbol): Shape | undefined {
  const mayBeUnnamed = symbol.flags & (SymbolFlags.ObjectLiteral | SymbolFlags.Class);
  const [node] = mayBeUnnamed ? model.project.ownDeclarations(symbol) : [];
  return node ? catalogOf(model).of(node) : shapeOfSymbol(model, symbol);
}
