/** Whether anything can call an interface's method. In doubt, something can. */
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { descendantsInProject } from "../../model/index/descendants.ts";
import { hasRequiredNames, memberSetOf } from "../../model/index/member-sets.ts";
import { shortlistFor } from "../../model/index/shortlists.ts";
import { meaningOf, occurrencesOf, ownFilesOf } from "../../model/index/symbols.ts";
import { type Model, factAbout } from "../../model/model.ts";
import { conversionsOf } from "../../model/satisfaction/conversions.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import { ancestorsOf, heritageOfShape } from "../../model/shapes/heritage.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { consumersInProject, isConsumerNode, mentionsOf } from "../../model/usage/consumers.ts";
import type { Escape } from "../../model/usage/flow/sites.ts";
import { usesOf } from "../../model/usage/flow/uses.ts";
import { withUsage } from "../../model/usage/usage.ts";
import { declaredName, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { isAssignmentKey } from "../../syntax/expressions.ts";
import { ancestry, enclosing, identifiersIn, nodesOfKind } from "../../syntax/nodes.ts";
import { presentTypesOf, referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";
import { isReadBlindly } from "./blind-reads.ts";

/** A name that is read off some value: `x.name`, or `{ name }` in a pattern. */
function isRead(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) || ts.isQualifiedName(parent)) return (nameNodeOf(parent) ?? name) === name;
  if (ts.isBindingElement(parent)) return (parent.propertyName ?? parent.name) === name;
  return isAssignmentKey(name);
}

const readsOf = factAbout((model, name: string): readonly ts.Node[] => occurrencesOf(model, name).filter(isRead));

const quotedWordsIn = fact((file: ts.SourceFile): readonly string[] =>
  Array.from(file.text.matchAll(/(["'])([^\s"']+)(?=\1)/g), ([, , word = ""]) => word),
);
const quotedWordsOf = fact((model: Model): ReadonlySet<string> => new Set(ownFilesOf(model).flatMap(quotedWordsIn)));

/** A method that only says its own name, in a log or as its result, is not thereby called. */
function isQuoted(model: Model, name: string): boolean {
  if (!quotedWordsOf(model).has(name)) return false;
  const isWord = (node: ts.Node): node is ts.Node => ts.isStringLiteral(node) && node.text === name;
  const isInOwnBody = (word: ts.Node): boolean => {
    const method = enclosing(word, ts.isMethodDeclaration);
    return method?.body !== undefined && declaredName(method) === name;
  };
  return ownFilesOf(model).some((file) => {
    if (!quotedWordsIn(file).includes(name)) return false;
    const words = nodesOfKind(file, [ts.SyntaxKind.StringLiteral], isWord);
    // With no literal of its own, it stands inside a longer text, such as a template's markup.
    return words.length === 0 || !words.every(isInOwnBody);
  });
}

/** The name in a pattern means the new variable, so there the member is looked up in the pattern's type. */
function membersReadBy(model: Model, reads: readonly ts.Node[], name: string): (Symbol | undefined)[] {
  const { project } = model;
  const patterns = reads.flatMap(({ parent }) => (ts.isBindingElement(parent) ? [parent.parent] : []));
  return [
    ...meaningOf.all(
      model,
      reads.filter(({ parent }) => !ts.isBindingElement(parent)),
    ),
    ...project.each(patterns, function* (pattern) {
      return yield* project.checker.getPropertyOfType.gen(yield* project.checker.getTypeAtLocation.gen(pattern), name);
    }),
  ];
}

function ownerOf(model: Model, member: ts.Node): Shape | undefined {
  const holder = holderOf(member);
  return catalogOf(model).of(ts.isTypeAliasDeclaration(holder.parent ?? holder) ? holder.parent : holder);
}

function holderOf(member: ts.Node): ts.Node {
  return ts.isParameterDeclaration(member) ? member.parent.parent : member.parent;
}

function isKindOf(shape: Shape, each: Shape): boolean {
  return each === shape || hasRequiredNames(each, shape) || ancestorsOf(each).has(shape);
}

function mayDeclareFor(shape: Shape, owner: Shape): boolean {
  return (
    isKindOf(shape, owner) ||
    (owner.kind === "interface" && hasRequiredNames(shape, owner)) ||
    descendantsInProject(owner).some((each) => isKindOf(shape, each))
  );
}

/** Whether a user plainly reads the member. A word in a string, an untyped read and an implementer's own call are none. */
export function hasPlainUser(model: Model, shape: Shape, name: string): boolean {
  const isOwn = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && ts.isThisExpression(parent.expression);
  const reads = readsOf(model, name).filter((read) => !isOwn(read));
  return membersReadBy(model, reads, name)
    .flatMap((symbol) => model.project.ownDeclarations(symbol))
    .flatMap((member) => ownerOf(model, member) ?? [])
    .some((owner) => mayDeclareFor(shape, owner));
}

/** Whether the method's name is read where it may mean the interface's or an implementer's, or stands in a string. */
export function isUsedByName(model: Model, shape: Shape, name: string): boolean {
  const reads = readsOf(model, name);
  if (reads.some(({ parent }) => !ts.isPropertyAccessExpression(parent) && !ts.isBindingElement(parent))) return true;
  const mayBeOurs = (declaration: ts.Node): boolean => {
    const [holder, owner] = [holderOf(declaration), ownerOf(model, declaration)];
    return owner ? mayDeclareFor(shape, owner) : ts.isTypeLiteralNode(holder) || ts.isObjectLiteralExpression(holder);
  };
  const mayMeanOurs = (some: readonly ts.Node[]): boolean =>
    membersReadBy(model, some, name).some(
      (symbol) => !symbol || symbol.declarations.length === 0 || model.project.ownDeclarations(symbol).some(mayBeOurs),
    );
  // The first answer usually settles it, and spares asking about the rest.
  return mayMeanOurs(reads.slice(0, 1)) || isQuoted(model, name) || mayMeanOurs(reads.slice(1));
}

/** Asks `isUsedByName`'s first question for many names in one round trip. */
export function prepareUsesByName(model: Model, names: readonly string[]): void {
  meaningOf.all(
    model,
    names.flatMap((name) => readsOf(model, name).slice(0, 1)),
  );
}

const blindEscapes: ReadonlySet<Escape> = new Set([
  "indexed dynamically",
  "indexed by position",
  "keys listed",
  "unlisted member",
  "cast",
  "spread",
  "passed on",
  "converted",
]);

const container =
  /^(?:Array|ReadonlyArray|Promise|Map|ReadonlyMap|Set|ReadonlySet|WeakMap|WeakSet|Record|Iterable|Partial|Readonly)$/;

function isKeyList(type: ts.Node | undefined): boolean {
  return type !== undefined && presentTypesOf(type).every(ts.isLiteralTypeNode);
}

/** Whether the type that this name starts is computed with, in a way that may reach members without naming them. */
function isComputedWith(model: Model, name: ts.Node): boolean {
  const reference = enclosing(name, ts.isTypeReferenceNode);
  if (!reference || referenceNameOf(reference) !== name) return false;
  const { parent } = reference;
  if ([...ancestry(parent)].some(ts.isConditionalTypeNode)) return true;
  if (ts.isTypeOperatorNode(parent)) return parent.operator === ts.SyntaxKind.KeyOfKeyword;
  if (ts.isIndexedAccessTypeNode(parent)) return !isKeyList(parent.indexType);
  if (ts.isTypeParameterDeclaration(parent)) return isBlindParameter(model, parent);
  if (ts.isCallOrNewExpression(parent)) return !container.test(plainName(parent.expression) ?? "");
  const generic = plainName(referenceNameOf(parent));
  if (generic === "Pick") return !isKeyList(typeArgumentsOf(parent)[1]);
  return generic !== undefined && !container.test(generic);
}

/** A function's or class's type parameter stands for its constraint, so the same questions apply to it. */
function isBlindParameter(model: Model, { name, parent: owner }: ts.TypeParameterDeclaration): boolean {
  if (!ts.isFunctionLikeDeclaration(owner) && !ts.isClassLikeDeclaration(owner)) return true;
  const uses = identifiersIn(owner, name.text).filter((use) => use !== name);
  const holders = uses.map(({ parent }) => parent.parent).filter(isConsumerNode);
  // Two parameters can constrain each other.
  const isBlind = (use: ts.Node): boolean =>
    ts.isTypeParameterDeclaration(use.parent.parent) || isComputedWith(model, use);
  return (
    uses.some(isBlind) ||
    usesOf
      .all(model, holders)
      .flat()
      .some((use) => use.kind !== "member" && (use.kind !== "escape" || blindEscapes.has(use.how)))
  );
}

/** Whether the interface's keys are used as a set, or its values go where they may be called by any name. */
export function isUsedBlindly(model: Model, shape: Shape): boolean {
  const family = [shape, ...descendantsInProject(shape).filter(({ kind }) => kind === "interface")];
  if (family.some((each) => mentionsOf(each).some((name) => isComputedWith(model, name)))) return true;
  const escapes = withUsage(consumersInProject.all(family).flat()).some(
    ([, { escape }]) => escape !== undefined && blindEscapes.has(escape.how),
  );
  return escapes || isReadBlindly(model, [shape, ...descendantsInProject(shape), ...shortlistFor(model, shape)]);
}

/** Whether the interface or an implementer serves as another type with this member, which a library may call. */
export function isUsedThroughAnother(model: Model, shape: Shape, name: string): boolean {
  const family = [shape, ...new Set([...descendantsInProject(shape), ...shortlistFor(model, shape)])];
  const isForeign = (other: Shape): boolean => other.library && memberSetOf(other).names.has(name);
  if (
    family.some(
      (each) =>
        [...ancestorsOf(each).keys()].some(isForeign) || (heritageOfShape(each).opaque && each.kind === "class"),
    )
  )
    return true;
  if (
    zip(family, conversionsOf.all(family)).some(([, conversions]) =>
      conversions.some(({ target }) => isForeign(target)),
    )
  )
    return true;
  return withUsage(consumersInProject.all(family.filter(({ symbol }) => symbol)).flat()).some(
    ([, { members, escape }]) => !escape && members.has(name),
  );
}
