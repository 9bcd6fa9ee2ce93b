/** Public API is what a package's entry points reach, or code that Tacit does not read. The verifier sees neither's users. */
import * as ts from "typescript/ast";
import { ObjectFlags, type Symbol, SymbolFlags, type Type } from "typescript/sync";
import { groupBy, isDefined } from "../../base/collections.ts";
import { platformSuffix } from "../../base/conventions.ts";
import { fact } from "../../base/facts.ts";
import { maxSurfaceTypes } from "../../base/limits.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { annotationOf, isPrivate, nameNodeOf, topLevelDeclarationsIn } from "../../syntax/declarations.ts";
import { ancestry } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import { isExported, isMarkedInternal } from "../../syntax/visibility.ts";
import { meaningOf, ownFilesOf } from "../index/symbols.ts";
import { type Model, factAbout } from "../model.ts";
import { nodeViewsOf } from "../views.ts";
import { isTestFile } from "./file-roles.ts";
import { type Publication, packageOf, publicationsOf } from "./published.ts";
import { namedInTemplates, unreadUsersIn } from "./templates.ts";

/** Whether code outside the package can see this declaration, or the signature that this node is part of. */
export function isPublicApi(model: Model, node: ts.Node): boolean {
  return (
    isPublished(model, node) ||
    viewsToAsk(model, node).some(([view, counterpart]) => isPartOf(reachedFromOutside(view), counterpart))
  );
}

/** The half of `isPublicApi` that entry points decide. The other half reads the whole repository. */
export function isPublished(model: Model, node: ts.Node): boolean {
  const owner = packageOf(model, node.getSourceFile().fileName);
  if (owner?.entryPoints?.length && isPartOf(exportedBy(model, owner), node)) return true;
  return viewsToAsk(model, node).some(([view, counterpart]) =>
    publishedAround(view, counterpart.getSourceFile()).some((reached) => isPartOf(reached, counterpart)),
  );
}

/** What this project does not publish, another that holds the file may pass on. */
function viewsToAsk(model: Model, node: ts.Node): [Model, ts.Node][] {
  const entryPoints = packageOf(model, node.getSourceFile().fileName)?.entryPoints ?? [];
  return entryPoints.some((file) => model.project.fileNames.has(file)) ? [[model, node]] : nodeViewsOf(model, node);
}

function isPartOf(reached: ReadonlySet<ts.Node>, node: ts.Node): boolean {
  for (const at of ancestry(node)) {
    if (reached.has(at) && !ts.isSourceFile(at) && !ts.isModuleDeclaration(at)) return true;
    // A private parameter property is still a parameter of its constructor.
    if (isPrivate(at) && !ts.isParameterDeclaration(at)) return false;
    if (
      ts.isBlock(at) ||
      (annotationOf(at.parent ?? at) &&
        ts.hasInitializer(at.parent) &&
        at.parent.initializer === at &&
        !ts.isParameterDeclaration(at.parent))
    )
      return false;
  }
  return false;
}

/** Whether code that Tacit cannot see may use this declaration: public API, or any export if no entry point is declared. */
export function mayHaveUnseenUsers(model: Model, declaration: ts.Node): boolean {
  const entryPoints = packageOf(model, declaration.getSourceFile().fileName)?.entryPoints;
  const isOpen = entryPoints === undefined && (isExported(declaration) || isReachedByExport(model, declaration));
  return isOpen || isPublicApi(model, declaration);
}

/** The cheap half of `mayHaveUnseenUsers`: it is exported by name, with no signature to follow. */
export function isPlainlyPublic(model: Model, declaration: ts.Node): boolean {
  const owner = packageOf(model, declaration.getSourceFile().fileName);
  return owner?.entryPoints ? isPartOf(exportedBy(model, owner), declaration) : isExported(declaration);
}

/** A type that its file keeps to itself still leaves it in the signature of an export. */
function isReachedByExport(model: Model, declaration: ts.Node): boolean {
  return reachedFromFile(model, declaration.getSourceFile()).has(declaration);
}

const reachedFromFile = factAbout((model, file: ts.SourceFile) =>
  reach(model, modulesOf(model, [file.fileName]), (path) => path === file.path),
);

const exportedBy = factAbout((model, { entryPoints = [] }: Publication) =>
  reach(model, modulesOf(model, entryPoints), (path) => model.project.ownsPath(path), false),
);

const reachedFrom = factAbout((model, owner: Publication): ReadonlySet<ts.Node> => {
  const { entryPoints = [] } = owner;
  if (entryPoints.length === 0) return new Set();
  const files = ownFilesOf(model).filter(
    (file) => packageOf(model, file.fileName) === owner && !isTestFile(model, file),
  );
  const from = (modules: readonly string[]): ReadonlySet<ts.Node> =>
    reach(
      model,
      [...modulesOf(model, modules), ...meaningOf.all(model, files.flatMap(globalNamesIn)).filter(isDefined)],
      (path) => model.project.ownsPath(path),
    );
  const reached = from(entryPoints);
  const variants = files.map(({ fileName }) => fileName).filter((name) => platformSuffix.test(name));
  if (variants.length === 0) return reached;
  // A file for one platform is as public as the one that it stands in for.
  const stemOf = (name: string): string => name.replace(platformSuffix, "").replace(/(?:\.d)?\.\w+$/, "");
  const stems = new Set([...byFile(reached).keys()].map(({ fileName }) => stemOf(fileName)));
  return from([...entryPoints, ...variants.filter((name) => stems.has(stemOf(name)))]);
});

/** The names that a file adds to the global scope or to another module. Users get them without importing them. */
function globalNamesIn(file: ts.SourceFile): ts.Node[] {
  const augmentations = file.statements
    .filter(ts.isModuleDeclaration)
    .filter(({ name }) => ts.isStringLiteral(name) || name.text === "global")
    .flatMap(({ body }) => (body && ts.isModuleBlock(body) ? [...body.statements] : []))
    .flatMap((each): ts.Node[] => (ts.isVariableStatement(each) ? [...each.declarationList.declarations] : [each]));
  const globals = file.externalModuleIndicator ? [] : topLevelDeclarationsIn(file);
  return [...augmentations, ...globals].flatMap((declaration) => nameNodeOf(declaration) ?? []);
}

const reachedFromOutside = fact((model: Model) => {
  const imported = new Set(unreadUsersIn(model).flatMap(({ imports }) => imports));
  return reach(model, [...modulesOf(model, [...imported]), ...namedInTemplates(model)], (path) =>
    model.project.ownsPath(path),
  );
});

/** For each package that may publish a part of a file: the declarations and modules that its users can reach. */
export function publishedAround(model: Model, file: ts.SourceFile): ReadonlySet<ts.Node>[] {
  const owners = new Set([packageOf(model, file.fileName), ...publicationsOf(model)].filter(isDefined));
  return [...owners].map((owner) => reachedFrom(model, owner));
}

/** The declarations in a file that are public API. */
export function surfaceIn(model: Model, file: ts.SourceFile): ts.Node[] {
  return [...publishedAround(model, file), reachedFromOutside(model)].flatMap(
    (reached) => byFile(reached).get(file) ?? [],
  );
}

const byFile = fact((nodes: ReadonlySet<ts.Node>) => groupBy([...nodes], (node) => node.getSourceFile()));

function modulesOf({ project }: Model, files: readonly string[]): Symbol[] {
  return project.symbolsAt(files.flatMap((name) => project.file(name) ?? [])).filter(isDefined);
}

/** The declarations that these symbols lead to, among the files that `isFollowed` accepts. */
function reach(
  model: Model,
  roots: readonly Symbol[],
  isFollowed: (path: string) => boolean,
  throughSignatures = true,
): ReadonlySet<ts.Node> {
  const { project } = model;
  const reached = new Set<ts.Node>();
  const seen = new Set<Symbol>();
  const walked = new Set<Type>();
  let symbols = roots;
  while (symbols.length > 0) {
    const fresh = [...new Set(symbols)].filter(
      (symbol) => !seen.has(symbol) && symbol.declarations.some(({ path }) => isFollowed(path)),
    );
    for (const symbol of fresh) seen.add(symbol);
    const declarations = fresh.flatMap((symbol) => project.ownDeclarations(symbol));
    for (const declaration of declarations) reached.add(declaration);
    const surface = signaturesOf(throughSignatures ? declarations : []);
    symbols = [
      ...project.each(fresh, (symbol) => symbolsBehind(project, symbol)).flat(),
      ...meaningOf.all(model, surface.names).filter(isDefined),
      ...project
        .each([...project.typesAt(surface.inferred).values()], (type) => symbolsIn(project, type, walked))
        .flat(),
    ];
  }
  return reached;
}

/** What an alias stands for, and what a module or namespace exports. */
function* symbolsBehind({ checker }: Project, symbol: Symbol): Query<readonly Symbol[]> {
  if (symbol.flags & SymbolFlags.Alias) return [yield* checker.getAliasedSymbol.gen(symbol)];
  return symbol.flags & SymbolFlags.Module ? yield* checker.getExportsOfModule.gen(symbol) : [];
}

interface Surface {
  /** The names that signatures mention. */
  readonly names: ts.Node[];
  /** The declarations whose types are not written, and so have to be asked for. */
  readonly inferred: ts.Node[];
}

/** The parts of a file's public API whose types are not written. */
export function inferredSurfaceIn(model: Model, file: ts.SourceFile): ts.Node[] {
  return signaturesOf(surfaceIn(model, file)).inferred;
}

function signaturesOf(declarations: readonly ts.Node[]): Surface {
  const surface: Surface = { names: [], inferred: [] };
  for (const declaration of declarations)
    if (!ts.isSourceFile(declaration) && !ts.isModuleDeclaration(declaration)) collect(declaration, surface, true);
  return surface;
}

function collect(node: ts.Node, surface: Surface, isRoot = false): void {
  if (ts.isBlock(node) || ts.isDecorator(node) || (ts.isClassElement(node) && isPrivate(node) && !isRoot)) return;
  const name = ts.isTypeQueryNode(node) ? node.exprName : referenceNameOf(node);
  if (name) surface.names.push(name);
  else if (ts.isImportTypeNode(node)) surface.inferred.push(node);
  // A base class that is computed, as by a mixin.
  else if (ts.isExpressionWithTypeArguments(node)) surface.inferred.push(node.expression);
  const hasType =
    ts.isVariableOrPropertyDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isGetAccessorDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    (ts.isParameterDeclaration(node) && node.initializer !== undefined);
  if (hasType && !node.type && node.name) surface.inferred.push(node.name);
  if (ts.isBindingElement(node) && node.name) surface.inferred.push(node.name);
  if (ts.isExportAssignment(node)) surface.inferred.push(node.expression);
  const value = ts.hasInitializer(node) ? node.initializer : undefined;
  node.forEachChild((child) => (child === value ? undefined : collect(child, surface)));
}

/** The declarations that an inferred type is made of. An unnamed function or object type is looked into. */
function* symbolsIn(project: Project, type: Type, walked: Set<Type>): Query<Symbol[]> {
  if (walked.has(type) || walked.size > maxSurfaceTypes || type.isIntrinsicType() || type.isLiteralType()) return [];
  walked.add(type);
  const { checker } = project;
  const [alias, symbol] = [yield* type.getAliasSymbol.gen(), yield* type.getSymbol.gen()];
  const symbols = [alias, symbol].filter(isDefined);
  const parts: Type[] = alias ? [...(yield* type.getAliasTypeArguments.gen())] : [];
  if (type.isUnionType() || type.isIntersectionType()) parts.push(...(yield* type.getTypes.gen()));
  else if (type.isTypeReference()) parts.push(...(yield* checker.getTypeArguments.gen(type)));
  else if (!alias && type.isObjectType() && type.objectFlags & (ObjectFlags.Anonymous | ObjectFlags.Mapped)) {
    for (const signature of [...(yield* type.getCallSignatures.gen()), ...(yield* type.getConstructSignatures.gen())]) {
      const parameters = yield* signature.getParameters.gen();
      const guarded = (yield* checker.getTypePredicateOfSignature.gen(signature))?.type;
      parts.push(
        yield* signature.getReturnType.gen(),
        ...(guarded ? [guarded] : []),
        ...(parameters.length > 0 ? yield* checker.getTypeOfSymbol.gen([...parameters]) : []),
      );
    }
    // A class, an enum or a module is followed through its declaration.
    if (!symbol || symbol.flags & (SymbolFlags.ObjectLiteral | SymbolFlags.TypeLiteral)) {
      const members = yield* type.getProperties.gen();
      if (members.length > 0) parts.push(...(yield* checker.getTypeOfSymbol.gen(members)));
      parts.push(...(yield* checker.getIndexInfosOfType.gen(type)).map(({ valueType }) => valueType));
    }
  }
  for (const part of parts) symbols.push(...(yield* symbolsIn(project, part, walked)));
  return symbols;
}

/** Whether `stripInternal` leaves it out of the emitted declarations. */
export function isStripped({ project }: Model, node: ts.Node): boolean {
  return project.options.stripInternal === true && isMarkedInternal(node);
}
