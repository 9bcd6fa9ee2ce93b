/** Functions and classes that are the same but for the types written in them. */
import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { maxDuplicateDifferences, minDuplicateNodes } from "../../base/limits.ts";
import { meaningOf, ownFilesOf } from "../../model/index/symbols.ts";
import { type Model, factAbout } from "../../model/model.ts";
import { writtenMembersOf } from "../../model/shapes/shapes.ts";
import { isHandWritten } from "../../model/surface/file-roles.ts";
import {
  bindingNameOf,
  declaredName,
  isPrivate,
  hasModifier,
  isDecorated,
  nameNodeOf,
  plainName,
  writtenSignatureOf,
} from "../../syntax/declarations.ts";
import { outermost, isFunctionLiteral } from "../../syntax/expressions.ts";
import { ancestry, descendants } from "../../syntax/nodes.ts";

export type Copy = ts.FunctionDeclaration | ts.ArrowFunction | ts.FunctionExpression | ts.ClassDeclaration;

/** One type parameter of the merged declaration. */
export interface Difference {
  /** The type that each copy has, in the order of the copies. */
  readonly types: readonly ts.Node[];
  /** Where the first copy writes it. */
  readonly places: readonly ts.Node[];
  /** The members that the code reads from values of it, each with the type that it has in all copies. */
  readonly needs: ReadonlyMap<string, Type>;
}

export interface Duplicates {
  readonly copies: readonly [Copy, ...Copy[]];
  readonly differences: readonly Difference[];
}

/** The copies at the top of a file, each under a key that duplicates share and that costs no walk. */
const keyedCopiesIn = fact((file: ts.SourceFile): { copy: Copy; key: string }[] =>
  file.statements.flatMap(copiesIn).flatMap((copy) => {
    const start = ts.isClassDeclaration(copy) ? copy.members.pos : (copy.body?.pos ?? copy.end);
    const code = file.text.slice(start, copy.end).replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
    const key = code.replace(/[^(=+\-*/!%]+/g, "");
    const arity = ts.isClassDeclaration(copy) ? `class ${copy.members.length}` : copy.parameters.length;
    return key.length >= 2 && code.length >= 30 ? [{ copy, key: `${arity} ${key}` }] : [];
  }),
);

function copiesIn(statement: ts.Node): Copy[] {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return statement.name ? [statement] : [];
  const [only, ...others] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const value = only && others.length === 0 && !only.type ? only.initializer : undefined;
  return value && isFunctionLiteral(value) ? [value] : [];
}

const lookalikesOf = fact((model: Model) => {
  const keyed = ownFilesOf(model)
    .filter((file) => isHandWritten(model, file))
    .flatMap(keyedCopiesIn);
  return groupBy(keyed, ({ key }) => key);
});

const duplicatesUnder = factAbout((model, key: string): Duplicates[] => {
  const copies = (lookalikesOf(model).get(key) ?? []).map(({ copy }) => copy);
  const groups = copies.length > 1 ? groupBy(copies.filter(isMergeable), (copy) => skeletonOf(copy).text).values() : [];
  return [...groups].flatMap((group) => (group.length > 1 ? duplicatesAmong(model, group) : []));
});

/** The duplicates of which a copy stands in one of these files. */
export function duplicatesIn(model: Model, files: readonly ts.SourceFile[]): Duplicates[] {
  return [...new Set(files.flatMap(keyedCopiesIn).map(({ key }) => key))].flatMap((key) => duplicatesUnder(model, key));
}

/** Generic code is left alone, as are overloads, and classes whose statics would become shared. */
function isMergeable(copy: Copy): boolean {
  if (copy.typeParameters || isDecorated(copy)) return false;
  if (ts.isClassDeclaration(copy))
    return !copy.members.some((member) => hasModifier(member, ts.ModifierFlags.Static) || isDecorated(member));
  const isOverload = (other: ts.Node): boolean =>
    other !== copy && ts.isFunctionDeclaration(other) && other.name?.text === plainName(nameNodeOf(copy));
  return (
    copy.parameters.every(({ name }) => ts.isIdentifier(name)) &&
    !(ts.isFunctionDeclaration(copy) && copy.parent.forEachChild(isOverload))
  );
}

interface Skeleton {
  /** The code without its types, with its local and private names numbered. */
  readonly text: string;
  readonly types: readonly ts.Node[];
  /** Names of things declared elsewhere. */
  readonly free: readonly ts.Node[];
  readonly expressions: readonly ts.Node[];
}

const skeletonOf = fact((copy: Copy): Skeleton => {
  const isLocal = (node: ts.Node): node is ts.Node =>
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    (ts.isVariableOrParameterDeclaration(node) && !hasModifier(node, ts.ModifierFlags.ParameterPropertyModifier));
  const locals = [
    bindingNameOf(copy),
    ...descendants(copy, isLocal, (node) => !ts.isTypeNode(node)).map(nameNodeOf),
  ].map(plainName);
  const privates = ts.isClassDeclaration(copy) ? writtenMembersOf(copy).filter(isPrivate) : [];
  const [parts, types, free, expressions]: [string[], ts.Node[], ts.Node[], ts.Node[]] = [[], [], [], []];
  const visit = (node: ts.Node): void => {
    if (node.kind === ts.SyntaxKind.ExportKeyword || node.kind === ts.SyntaxKind.DefaultKeyword) return;
    const { parent } = node;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) && !ts.isNullLiteral(node)) {
      types.push(node);
      return void parts.push(":");
    }
    const isKey = ts.isBindingElement(parent) && keyOfElement(parent) === node;
    const isName = isKey || nameNodeOf(parent) === node;
    const isMember = isKey || (isName && !isLocal(parent) && parent !== copy);
    const isOwn =
      privates.includes(parent) || (ts.isPropertyAccessExpression(parent) && ts.isThisExpression(parent.expression));
    const hidden = isName && isOwn ? privates.findIndex((each) => declaredName(each) === plainName(node)) : -1;
    if (hidden >= 0) return void parts.push(`(private ${hidden})`);
    const local = ts.isIdentifier(node) && !isMember ? locals.indexOf(node.text) : -1;
    if (ts.isIdentifier(node) && local < 0 && !isName) free.push(node);
    if ((ts.isExpression(node) && !isName) || ts.isObjectBindingPattern(node)) expressions.push(node);
    const operator = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : "";
    const leaf =
      ts.isMemberName(node) || ts.isLiteralLikeNode(node) || ts.isTemplateLiteralToken(node)
        ? JSON.stringify(node.text)
        : "";
    parts.push(`(${node.kind} ${operator}${local < 0 ? leaf : local}${ts.isOptionalChain(node) ? "?" : ""}`);
    node.forEachChild(visit);
    parts.push(")");
  };
  visit(copy);
  return { text: parts.join(""), types, free, expressions };
});

/** The name of the member that an element of an object pattern reads. */
function keyOfElement(element: ts.BindingElement): ts.Node | undefined {
  return ts.isObjectBindingPattern(element.parent) ? (element.propertyName ?? element.name) : undefined;
}

function duplicatesAmong(model: Model, group: readonly Copy[]): Duplicates[] {
  const [first, ...rest] = group;
  if (!first || !hasRealBody(first)) return [];
  const duplicatesOf = (copies: Duplicates["copies"]): Duplicates | undefined => {
    const written = writtenDifferences(copies);
    const isPlausible = written.length > 0 && written.length <= maxDuplicateDifferences && meanTheSame(model, copies);
    const differences = isPlausible ? withNeeds(model, copies, written) : undefined;
    return differences && { copies, differences };
  };
  const later = rest.filter((copy) => duplicatesOf([first, copy]));
  const found = later.length > 0 ? duplicatesOf([first, ...later]) : undefined;
  const left = rest.filter((copy) => !later.includes(copy));
  return [...(found ? [found] : []), ...(left.length > 1 ? duplicatesAmong(model, left) : [])];
}

/** A body that only hands its arguments on is already as short as a merged one would leave it. */
function hasRealBody(copy: Copy): boolean {
  if (ts.isClassDeclaration(copy) && !copy.members.some(hasBehaviour)) return false;
  const isNode = (node: ts.Node): node is ts.Node => !ts.isTypeNode(node);
  const size = descendants(ts.isClassDeclaration(copy) ? copy : (copy.body ?? copy), isNode, isNode).length;
  const hasLogic = (node: ts.Node): node is ts.Node =>
    ts.isFunctionLikeDeclaration(node) ||
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isSpreadElement(node) ||
    (ts.isStatement(node) && !ts.isBlock(node) && !ts.isReturnStatement(node) && !ts.isExpressionStatement(node));
  return size >= minDuplicateNodes && descendants(copy, hasLogic).length > 0;
}

/** A class of fields and a constructor is a record, and two records may be alike by chance. */
function hasBehaviour(member: ts.Node): boolean {
  const fn = ts.isAccessorDeclaration(member) ? member : writtenSignatureOf(member);
  return fn !== undefined && ts.isFunctionLikeDeclaration(fn) && fn.body !== undefined;
}

function column<Item>(rows: readonly (readonly Item[])[], index: number): Item[] {
  return rows.flatMap((row) => row.slice(index, index + 1));
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** The smallest parts in which the types at one place differ: `string` and `number`, of `string[]` and `number[]`. */
function differingParts(types: readonly ts.Node[], selves: readonly (string | undefined)[]): (readonly ts.Node[])[] {
  const texts = types.map((type, index) =>
    type.getText() === selves[index] ? "" : type.getText().replace(/\s+/g, ""),
  );
  if (new Set(texts).size === 1) return [];
  const children = types.map(childrenOf);
  const formOf = (type: ts.Node, index: number): string =>
    `${type.kind} ${children[index]?.map((child) => (ts.isTypeNode(child) || ts.isParameterDeclaration(child) || ts.isTypeElement(child) ? "" : child.getText())).join()}`;
  const isAlike =
    new Set(types.map(formOf)).size === 1 && (children[0]?.length ?? 0) > 0 && !types.some(ts.isLiteralTypeNode);
  if (!isAlike) return [types];
  const inner = (children[0] ?? []).flatMap((_, index) => differingParts(column(children, index), selves));
  return inner.every((parts) => parts.every(ts.isTypeNode)) ? inner : [types];
}

function writtenDifferences(copies: Duplicates["copies"]): Omit<Difference, "needs">[] {
  const rows = copies.map((copy) => skeletonOf(copy).types);
  const selves = copies.map((copy) => (ts.isClassDeclaration(copy) ? copy.name?.text : undefined));
  const parts = (rows[0] ?? []).flatMap((_, index) => differingParts(column(rows, index), selves));
  if (parts.flat().some((type) => [...ancestry(type)].some(ts.isTypePredicateNode))) return [];
  const groups = groupBy(parts, (types) => types.map((type) => type.getText()).join("\0"));
  return [...groups.values()].map((same) => ({ types: same[0] ?? [], places: column(same, 0) }));
}

/** In two files, one name can mean two things. */
function meanTheSame(model: Model, copies: Duplicates["copies"]): boolean {
  const [first = [], ...others] = copies.map((copy) => meaningOf.all(model, skeletonOf(copy).free));
  return others.every((symbols) => symbols.every((symbol, index) => symbol === first[index]));
}

/** `undefined` if the code treats the types in a way that no type parameter allows, as `a + b` does. */
function withNeeds(
  model: Model,
  copies: Duplicates["copies"],
  written: readonly Omit<Difference, "needs">[],
): Difference[] | undefined {
  const { project } = model;
  const { checker } = project;
  const rows = copies.map((copy) => [...project.typesAt(skeletonOf(copy).expressions).values()]);
  const differences = written.map((each) => ({
    ...each,
    meant: [...project.typesAt(each.types).values()],
    needs: new Map<string, Type>(),
  }));
  if (
    differences.some(
      ({ meant }) => new Set(meant).size === 1 || meant.some(({ flags }) => flags & (TypeFlags.Any | TypeFlags.Void)),
    )
  )
    return undefined;
  const { expressions } = skeletonOf(copies[0]);
  for (const [index, expression] of expressions.entries()) {
    const types = column(rows, index);
    const difference = differences.find(({ meant }) => zip(meant, types).every(([a, b]) => a === b));
    if (!difference) continue;
    const value = outermost(expression);
    const names = membersReadFrom(value);
    if (!names && !isOpaqueUse(model, value, types[0])) return undefined;
    for (const name of names ?? []) {
      const [member, ...others] = types.map((type) =>
        checker.getTypeOfPropertyOfType(checker.getApparentType(type), name),
      );
      if (!member || others.some((other) => !other || checker.typeToString(other) !== checker.typeToString(member)))
        return undefined;
      difference.needs.set(name, member);
    }
  }
  return differences;
}

function membersReadFrom(value: ts.Node): string[] | undefined {
  if (ts.isObjectBindingPattern(value)) return value.elements.map((each) => plainName(keyOfElement(each)) ?? "");
  return ts.isPropertyAccessExpression(value.parent) ? [value.parent.name.text] : undefined;
}

function isOpaqueUse({ project: { checker } }: Model, value: ts.Node, type: Type | undefined): boolean {
  const { parent } = value;
  if (ts.isBinaryExpression(parent))
    return /^(?:[!=]==?|[<>]=?|&&|\|\||\?\?=?|=)$/.test(parent.operatorToken.getText());
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isElementAccessExpression(parent) || ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return false;
  if (!ts.isCallOrNewExpression(parent) || !ts.isExpression(value)) return true;
  const expected = parent.expression === value ? undefined : checker.getContextualType(value);
  return (
    expected !== undefined &&
    (expected === type || (expected.flags & (TypeFlags.AnyOrUnknown | TypeFlags.TypeParameter)) !== 0)
  );
}
