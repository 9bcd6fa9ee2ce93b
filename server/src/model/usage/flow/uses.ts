/** One step of the flow: what is done with a value before it reaches another declaration. */
import * as ts from "typescript/ast";
import { type Symbol, type Type, TypeFlags } from "typescript/sync";
import { fact } from "../../../base/facts.ts";
import type { Project, Query } from "../../../compiler/project.ts";
import { annotationOf, declaredName, nameNodeOf, plainName, valueParameters } from "../../../syntax/declarations.ts";
import { enclosingFunction, mentions, nodesOfKind } from "../../../syntax/nodes.ts";
import { computedKeyOf } from "../../index/member-sets.ts";
import { meaningOf, ownFilesOf } from "../../index/symbols.ts";
import { type Model, batchedFact } from "../../model.ts";
import { writtenSymbolOf } from "../consumers.ts";
import { propertySitesIn, receiversOf } from "./props.ts";
import { isOpenToOthers, referencesTo } from "./references.ts";
import { fixedBy } from "./signatures.ts";
import { type Escape, type Site, patternSites, sitesOf } from "./sites.ts";

export type Use = { readonly node: ts.Node } & (
  | { readonly kind: "member"; readonly key: string }
  /** The first of these well-known symbols that the type has. */
  | { readonly kind: "protocol"; readonly symbols: readonly string[] }
  /** It arrives in a declaration whose own uses can be followed. */
  | { readonly kind: "handoff"; readonly to: ts.Node }
  /** It arrives where a type is asked for that is not ours to change. */
  | { readonly kind: "demand"; readonly type: Type; readonly to?: ts.Node | undefined }
  | { readonly kind: "escape"; readonly how: Escape }
);

/** The uses of the value in a parameter, field, variable, binding element or property of a bag. */
export const usesOf = batchedFact((model, declarations: readonly ts.Node[]): (readonly Use[])[] =>
  resolveSites(
    model,
    declarations.map((declaration) => sitesOfDeclaration(model, declaration)),
  ),
);

function sitesOfDeclaration(model: Model, node: ts.Node): Site[] {
  const name = nameNodeOf(node) ?? node;
  const unseen: Site[] = [{ kind: "escape", how: "out of sight", node: name }];
  if (ts.isPropertySignatureDeclaration(node)) {
    const key = plainName(name);
    const receivers = key === undefined ? undefined : receiversOf(model, node);
    return receivers?.flatMap((receiver) => propertySitesIn(model, receiver, key ?? "")) ?? unseen;
  }
  const owner = ts.isParameterDeclaration(node) ? node.parent : undefined;
  if (owner && (!ts.isFunctionLikeDeclaration(owner) || !owner.body || plainName(name) === "this")) return unseen;
  const sites = ts.isBindingPattern(name) ? patternSites(name) : referencesTo(model, node).flatMap(sitesOf);
  return isOpenToOthers(node) ? [{ kind: "escape", how: "stored", node: name }, ...sites] : sites;
}

/** The methods that may return `this`, by name. */
const chainingNamesOf = fact(
  (model: Model): ReadonlySet<string | undefined> => new Set(ownFilesOf(model).flatMap(chainingNamesIn)),
);

const chainingNamesIn = fact((file: ts.SourceFile) => {
  const isResult = (node: ts.Node): node is ts.Node =>
    ts.isThisTypeNode(node) ? annotationOf(node.parent) === node : ts.isReturnStatement(node.parent);
  return nodesOfKind(file, [ts.SyntaxKind.ThisType, ts.SyntaxKind.ThisKeyword], isResult).map((node) => {
    const fn = ts.isThisTypeNode(node) ? node.parent : (enclosingFunction(node) ?? node);
    return declaredName(fn) ?? declaredName(fn.parent);
  });
});

/** Settles with the checker what the syntax left open. The lists are resolved together, and come back in order. */
export function resolveSites(model: Model, lists: readonly (readonly Site[])[]): Use[][] {
  const { project } = model;
  const all = lists.map((sites) => sites.flatMap((site) => throughResults(model, site)));
  computedKeyOf.all(
    model,
    all.flat().flatMap((site) => (site.kind === "computed" ? [site.key] : [])),
  );
  const open = all
    .flat()
    .filter((site) => site.kind === "argument" || site.kind === "property" || site.kind === "expected");
  const arrivals = new Map<Site, Arrival | undefined>(project.zip(open, (site) => arrivalOf(project, site)));
  return all.map((sites) => sites.flatMap((site) => usesAt(model, site, arrivals.get(site))));
}

function throughResults(model: Model, site: Site): Site[] {
  if (site.kind !== "result") return [site];
  if (!chainingNamesOf(model).has(site.method)) return [];
  const [result, receiver] = model.project.checker
    .getTypeAtLocation([site.node, site.receiver])
    .map((type) => type.getNonNullableType());
  const [method] = model.project.ownDeclarations(receiver?.getProperty(site.method));
  const written = method && annotationOf(method);
  const returnsThis = result === receiver && (!written || /\bthis$/.test(written.getText()));
  return returnsThis ? sitesOf(site.node).flatMap((next) => throughResults(model, next)) : [];
}

/** The type that a place expects, and the declaration that says so, if that is in the project. */
interface Arrival {
  readonly type: Type | undefined;
  readonly declaration?: ts.Node | undefined;
}

function* arrivalOf(project: Project, site: Site): Query<Arrival | undefined> {
  const { checker } = project;
  const expectedOf = function* (node: ts.Node): Query<Type | undefined> {
    return ts.isExpression(node) || ts.isJsxAttributes(node) ? yield* checker.getContextualType.gen(node) : undefined;
  };
  if (site.kind === "property") {
    const isHandedOver = ts.isJsxAttributes(site.holder) || ts.isCallOrNewExpression(site.holder.parent);
    const bag = isHandedOver ? yield* expectedOf(site.holder) : undefined;
    const property = bag && (yield* checker.getPropertyOfType.gen(yield* bag.getNonNullableType.gen(), site.name));
    const [declaration, ...others] = project.ownDeclarations(property);
    // A bag whose type was inferred from the literal itself says nothing of where it goes.
    if (!property || (declaration && !ts.isPropertySignatureDeclaration(declaration))) return undefined;
    return {
      type: yield* checker.getTypeOfSymbol.gen(property),
      declaration: others.length === 0 ? declaration : undefined,
    };
  }
  if (site.kind !== "argument") return { type: yield* expectedOf(site.node) };
  const handle = (yield* checker.getResolvedSignature.gen(site.call)).declaration;
  const callee = handle && project.ownsPath(handle.path) ? project.resolve(handle) : undefined;
  const parameter = callee && ts.isSignatureDeclaration(callee) ? valueParameters(callee)[site.index] : undefined;
  const constraint = parameter && soleConstraintOf(parameter, site.call);
  if (constraint) return { type: yield* checker.getTypeAtLocation.gen(constraint) };
  const isBound = parameter?.dotDotDotToken || (site.call.typeArguments && parameter && takesAnything(parameter));
  return { type: yield* expectedOf(site.node), declaration: isBound ? undefined : parameter };
}

/** A value that stands for `T` need only meet its constraint, provided that nothing gives the `T` back. */
function soleConstraintOf(parameter: ts.ParameterDeclaration, call: ts.Node): ts.Node | undefined {
  const callee = parameter.parent;
  if (!ts.isSignatureDeclaration(callee) || !parameter.type) return undefined;
  const name = parameter.type.getText();
  const own = callee.typeParameters?.find((each) => each.name.text === name);
  const others = [...callee.parameters, ...(callee.typeParameters ?? [])].filter(
    (each) => each !== parameter && each !== own,
  );
  const isResultUnused =
    ts.isExpressionStatement(call.parent) || (callee.type !== undefined && !mentions(callee.type, new Set([name])));
  return isResultUnused && !others.some((each) => mentions(each, new Set([name]))) ? own?.constraint : undefined;
}

function usesAt(model: Model, site: Site, arrival: Arrival | undefined): Use[] {
  const { node } = site;
  const escape = (how: Escape): Use[] => [{ kind: "escape", how, node }];
  switch (site.kind) {
    case "member":
    case "protocol":
    case "escape":
      return [site];
    case "result":
      return [];
    case "spread":
      return escape("spread");
    case "computed": {
      const key = computedKeyOf(model, site.key);
      return key === undefined ? escape("indexed dynamically") : [{ kind: "member", key, node }];
    }
    case "initialises":
      return isOpenToOthers(site.declaration) ? escape("stored") : [{ kind: "handoff", to: site.declaration, node }];
    case "assigned":
      return assignmentUses(model, node, site.target);
    default: {
      const { type, declaration } = arrival ?? {};
      if (declaration && annotationOf(declaration) && isFollowable(model, declaration))
        return [{ kind: "handoff", to: declaration, node }];
      if (type && !(type.flags & TypeFlags.AnyOrUnknown)) return [{ kind: "demand", type, to: declaration, node }];
      if (site.kind !== "argument") return escape(site.kind === "property" ? "collected" : "converted");
      return escape(
        site.index === 0 && site.call.expression.getText() === "JSON.stringify" ? "serialised" : "passed on",
      );
    }
  }
}

/** Its function is all that can see the value, and its type could change along with the source's. */
function isFollowable(model: Model, declaration: ts.Node): boolean {
  const isOwn = ts.isPropertySignatureDeclaration(declaration)
    ? receiversOf(model, declaration) !== undefined
    : fixedBy(model, declaration) === undefined;
  const symbol = isOwn ? writtenSymbolOf(model, declaration) : undefined;
  return symbol !== undefined && (!isTypeParameter(model, symbol) || takesAnything(declaration));
}

/** A parameter whose type is a `T` of its own, with no constraint, adapts to whatever it is given. */
export function takesAnything(parameter: ts.Node): boolean {
  const callee = parameter.parent;
  if (!ts.isParameterDeclaration(parameter) || !ts.isSignatureDeclaration(callee)) return false;
  const own = callee.typeParameters?.find(({ name }) => name.text === parameter.type?.getText());
  if (!own || own.constraint) return false;
  const others = [...callee.parameters, ...(callee.typeParameters ?? []), ...(callee.type ? [callee.type] : [])];
  return !others.some((each) => each !== parameter && each !== own && mentions(each, new Set([own.name.text])));
}

function isTypeParameter({ project }: Model, symbol: Symbol): boolean {
  return project.ownDeclarations(symbol).some(ts.isTypeParameterDeclaration);
}

function assignmentUses(model: Model, node: ts.Node, target: ts.Node): Use[] {
  const name = ts.isPropertyAccessExpression(target) ? target.name : target;
  const [declaration] = ts.isMemberName(name) ? model.project.ownDeclarations(meaningOf(model, name)) : [];
  const isHolder =
    declaration && (ts.isVariableOrParameterDeclaration(declaration) || ts.isPropertyDeclaration(declaration));
  if (!isHolder || isOpenToOthers(declaration)) return [{ kind: "escape", how: "stored", node }];
  const hasTypeOfItsOwn = declaration.type
    ? fixedBy(model, declaration) !== undefined
    : declaration.initializer !== undefined || ts.isParameterDeclaration(declaration);
  if (!hasTypeOfItsOwn) return [{ kind: "handoff", to: declaration, node }];
  return [{ kind: "demand", type: model.project.checker.getTypeAtLocation(declaration.name), node }];
}
