import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags, type Type } from "typescript/sync";
import type { Project, Query } from "../compiler/project.ts";
import { addTo, zip } from "./collections.ts";
import { type Model, batchedFact, fact, factAbout } from "./model.ts";
import { type Shape, type ShapeNode, type WrittenShape, isShapeNode, writtenShapesIn } from "./shapes.ts";
import { meaningOf, ownFilesOf } from "./symbols.ts";
import { nameNodeOf, skipParentheses } from "./syntax.ts";

/** Every class, object and interface in a project's own files, with merged declarations as one. */
export interface Catalog {
  readonly shapes: readonly Shape[];
  readonly interfaces: readonly Shape[];
  inFile(file: ts.SourceFile): readonly Shape[];
  of(node: ts.Node): Shape | undefined;
  ofSymbol(symbol: Symbol): Shape | undefined;
}

export const catalogOf = fact((model: Model): Catalog => {
  const written = ownFilesOf(model).flatMap(writtenShapesIn);
  const names = written.flatMap((shape) => nameNodeOf(shape.node) ?? []);
  const symbols = new Map(zip(names, meaningOf.all(model, names)));
  const symbolOf = ({ node }: WrittenShape): Symbol | undefined => symbols.get(nameNodeOf(node) ?? node);
  const rejected = aliasesOfOtherTypes(model, written);

  const bySymbol = new Map<Symbol, Shape & { declarations: ShapeNode[] }>();
  const byNode = new Map<ts.Node, Shape>();
  const byFile = new Map<ts.SourceFile, Shape[]>();
  const shapes: Shape[] = [];
  // An interface that merges into a class is part of that class, wherever it stands.
  const mergesIntoClass = (shape: WrittenShape): boolean =>
    shape.kind === "interface" && ((symbolOf(shape)?.flags ?? 0) & SymbolFlags.Class) !== 0;
  for (const each of [...written.filter((shape) => !mergesIntoClass(shape)), ...written.filter(mergesIntoClass)]) {
    if (rejected.has(each)) continue;
    const symbol = symbolOf(each);
    let shape = symbol && bySymbol.get(symbol);
    if (!shape) {
      shape = { ...each, declarations: [], symbol, library: false };
      shapes.push(shape);
      addTo(byFile, each.node.getSourceFile(), shape);
      if (symbol) bySymbol.set(symbol, shape);
    }
    shape.declarations.push(each.node);
    byNode.set(each.node, shape);
  }
  return {
    shapes,
    interfaces: shapes.filter((shape) => shape.kind === "interface"),
    inFile: (file) => byFile.get(file) ?? [],
    of: (node) => byNode.get(node),
    ofSymbol: (symbol) => bySymbol.get(symbol),
  };
});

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
  return libraryShape(project, symbol);
});

function libraryShape(project: Project, symbol: Symbol): Shape {
  const nodeOf = fact((declared: Symbol): ShapeNode => {
    for (const handle of declared.declarations) {
      const node = handle.kind === ts.SyntaxKind.VariableDeclaration ? undefined : handle.resolve();
      if (node && isShapeNode(node)) return node;
    }
    throw new Error(`${declared.name} has no declaration in ${project.configFile}`);
  });
  return {
    kind: symbol.flags & SymbolFlags.Class ? "class" : "interface",
    name: symbol.name,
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
export const typeOfShape = batchedFact(({ project }, shapes: readonly Shape[]) =>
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

/** The same declaration as another project sees it. */
export function counterpartOf(shape: Shape, other: Model): Shape | undefined {
  const file = other.project.file(shape.node.getSourceFile().fileName);
  const twin =
    file && writtenShapesIn(file).find(({ node }) => node.pos === shape.node.pos && node.kind === shape.node.kind);
  return twin && catalogOf(other).of(twin.node);
}

/** The shape in its own project, then in each other project that holds its file. */
export function viewsOf(model: Model, shape: Shape): [Model, Shape][] {
  const others = shape.library ? [] : model.holding(shape.node.getSourceFile().fileName);
  const elsewhere = others.flatMap((other): [Model, Shape][] => {
    const twin = other === model ? undefined : counterpartOf(shape, other);
    return twin ? [[other, twin]] : [];
  });
  return [[model, shape], ...elsewhere];
}
