/**
 * Shortlists where a shape's values can turn up, from names alone. A holder is a name whose type may hold the shape:
 * one that is annotated with a holder, or takes its type from an expression that mentions one.
 */
import * as ts from "typescript/ast";
import { maxFollowedMentions } from "../../base/limits.ts";
import { annotationOf, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { isFunctionLiteral } from "../../syntax/expressions.ts";
import {
  ancestry,
  descendants,
  enclosing,
  enclosingFunction,
  identifiersNamed,
  nodesOfKind,
} from "../../syntax/nodes.ts";
import { defaultImportsOf } from "../index/references.ts";
import { filesNaming, importGraphOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { type Shape, holderOf } from "../shapes/shapes.ts";

export interface Reach {
  /** The files that mention a holder; if that is not known in full, all whose types can depend on the shapes. */
  readonly files: readonly ts.SourceFile[];
  /** The mentions of holders, nearest to the shapes first. */
  readonly mentions: readonly ts.Node[];
  /** False when there are more mentions than were asked for. */
  readonly isComplete: boolean;
}

export function reachOf(model: Model, shapes: readonly Shape[], maxMentions = maxFollowedMentions): Reach {
  const files = importGraphOf(model).dependentsOf(shapes.map((shape) => shape.node.getSourceFile()));
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  const filesWith = (name: string): ts.SourceFile[] =>
    filesNaming(model, name)
      .filter((file) => ranks.has(file))
      .sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  const mentions = new Set<ts.Node>(shapes.flatMap(selfMentions));
  const holders = new Set<string>();
  const followed = new Set<ts.Node>();
  const addHolder = (name: string | undefined, scope: ts.Node | undefined): void => {
    const key = scope ? `${name}@${scope.getSourceFile().fileName}:${scope.pos}:${scope.end}` : name;
    if (name === undefined || key === undefined || holders.has(key)) return;
    holders.add(key);
    model.project.checkpoint();
    for (const file of scope ? [scope.getSourceFile()] : filesWith(name)) {
      for (const use of identifiersNamed(file, name))
        if (!scope || (scope.pos <= use.pos && use.end <= scope.end)) mentions.add(use);
    }
  };
  const addDeclared = (declaration: ts.Node): void => {
    if (followed.has(declaration)) return;
    followed.add(declaration);
    const name = nameNodeOf(declaration);
    const names = name && ts.isBindingPattern(name) ? descendants(name, ts.isBindingElement).map(nameNodeOf) : [name];
    for (const each of names) addHolder(plainName(each), localScopeOf(declaration));
    if (isDefaultExport(declaration))
      for (const local of defaultImportsOf(model, declaration.getSourceFile()))
        addHolder(plainName(local), local.getSourceFile());
  };
  for (const mention of mentions) {
    if (mentions.size > maxMentions) break;
    receiversOf(mention, followed).forEach(addDeclared);
  }
  const all = [...mentions];
  if (all.length > maxMentions) return { files, mentions: all.slice(0, maxMentions), isComplete: false };
  const mentioning = new Set(all.map((mention) => mention.getSourceFile()));
  return { files: files.filter((file) => mentioning.has(file)), mentions: all, isComplete: true };
}

function selfMentions({ node }: Shape): ts.Node[] {
  const isWithin = (inner: ts.Node): inner is ts.Node => node.pos <= inner.pos && inner.end <= node.end;
  const uses = nodesOfKind(node.getSourceFile(), [ts.SyntaxKind.ThisKeyword, ts.SyntaxKind.ThisType], isWithin);
  const holder = ts.isObjectLiteralExpression(node) ? holderOf(node) : undefined;
  const passedOn = uses.filter(({ parent }) => !ts.isAccessExpression(parent));
  return [node, ...passedOn, ...(holder ? [holder] : [])];
}

/** The declarations whose types can depend on this mention. */
function receiversOf(mention: ts.Node, followed: ReadonlySet<ts.Node>): ts.Node[] {
  if (nameNodeOf(mention.parent) === mention && followed.has(mention.parent)) return [];
  const receivers: ts.Node[] = [];
  let child: ts.Node | undefined;
  for (const at of ancestry(mention)) {
    const annotation = annotationOf(at);
    // A written type hides whatever value stands behind it.
    if (annotation && child && (ts.isBlock(child) || child.pos >= annotation.end)) break;
    if (ts.isBlock(at) && !isReturned(mention, at)) break;
    if (ts.isCallOrNewExpression(at) || (annotation && child === annotation))
      receivers.push(...untypedParametersIn(at));
    if (ts.isForOfStatement(at) && child === at.expression && ts.isVariableDeclarationList(at.initializer)) {
      receivers.push(...at.initializer.declarations);
    }
    if (ts.isPropertyAccessExpression(at)) {
      child = at;
      continue;
    }
    if (nameNodeOf(at) || isDefaultExport(at)) receivers.push(at);
    // A member is reached by its own name; the name of the class around it adds nothing.
    if (ts.isClassOrTypeElement(at) && nameNodeOf(at)) break;
    if (ts.isSourceFile(at.parent ?? at) || ts.isModuleBlock(at.parent)) break;
    child = at;
  }
  return receivers;
}

function isReturned(mention: ts.Node, block: ts.Block): boolean {
  for (const at of ancestry(mention)) {
    if (at === block) return false;
    if (ts.isReturnStatement(at) || ts.isYieldExpression(at)) return true;
  }
  return false;
}

/** Callbacks take their parameter types from the call or the annotation around them. */
function untypedParametersIn(node: ts.Node): ts.Node[] {
  const isCallback = (inner: ts.Node): inner is ts.FunctionLikeDeclaration =>
    isFunctionLiteral(inner) || ts.isMethodDeclaration(inner);
  const callbacks = descendants(node, isCallback, (inner) => !ts.isBlock(inner));
  return callbacks.flatMap(({ parameters }) => parameters.filter((parameter) => !parameter.type));
}

/** Where a name can be used, unless that is any file. */
function localScopeOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isImportSpecifier(declaration)) return declaration.getSourceFile();
  if (ts.isParameterDeclaration(declaration)) return declaration.modifiers ? undefined : declaration.parent;
  const isLocal = ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  return isLocal
    ? (enclosingFunction(declaration) ?? enclosing(declaration, ts.isClassStaticBlockDeclaration))
    : undefined;
}

function isDefaultExport(node: ts.Node): boolean {
  if (ts.isExportSpecifier(node)) return node.name.text === "default";
  return (
    ts.isExportAssignment(node) || (ts.canHaveModifiers(node) && (node.modifierFlags & ts.ModifierFlags.Default) !== 0)
  );
}
