/** Functions and containers through which an `any` or `unknown` passes from a parameter to a result, unchanged. */
import * as ts from "typescript/ast";
import { fact } from "../../base/facts.ts";
import type { Model } from "../../model/model.ts";
import { writtenMembersOf } from "../../model/shapes/shapes.ts";
import { typeHas } from "../../model/shapes/type-contents.ts";
import { hasModifier, isPublic, writtenSignatureOf } from "../../syntax/declarations.ts";
import { outermost, returnedExpressions, unwrap } from "../../syntax/expressions.ts";
import { ancestry, descendants, nodesOfKind, enclosingFunction } from "../../syntax/nodes.ts";
import { isTopType } from "../../syntax/type-nodes.ts";
import type { Slot } from "./slots.ts";
import { type Origin, Tracer, awaited, inside, merged, outOf } from "./tracer.ts";

export type Owner = ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;

export interface PassThrough {
  /** What would take the type parameter. */
  readonly owner: Owner;
  readonly isContainer: boolean;
  /** Every annotation on the way, return types included. */
  readonly slots: readonly Slot[];
  readonly inputs: readonly ts.ParameterDeclaration[];
  readonly outputs: readonly ts.FunctionLikeDeclaration[];
  readonly tracer: Tracer;
}

export const passThroughsIn = fact((file: ts.SourceFile): readonly PassThrough[] => {
  const holes = nodesOfKind(file, [ts.SyntaxKind.AnyKeyword, ts.SyntaxKind.UnknownKeyword], isTopType);
  const takers = new Set(holes.flatMap((hole) => takerOf(hole) ?? []));
  const containers = new Set([...takers].flatMap((fn) => containerOf(fn) ?? []));
  const stored = [...containers].flatMap((owner) => throughContainer(owner) ?? []);
  const free = [...takers].filter((fn) => !stored.some(({ inputs }) => inputs.some(({ parent }) => parent === fn)));
  return [...stored, ...free.flatMap((fn) => throughFunction(fn) ?? [])];
});

/** The function with a body, other than a callback, in one of whose parameters the type stands. */
function takerOf(hole: ts.Node): ts.FunctionLikeDeclaration | undefined {
  for (const at of ancestry(hole)) {
    if (ts.isTypeNode(at) || ts.isTypeElement(at)) continue;
    const fn = at.parent;
    return ts.isParameterDeclaration(at) &&
      ts.isFunctionLikeDeclaration(fn) &&
      fn.body &&
      !ts.isCallExpression(fn.parent)
      ? fn
      : undefined;
  }
  return undefined;
}

/** The class of a method, or the function that returns the object of one. */
function containerOf(fn: ts.FunctionLikeDeclaration): Owner | undefined {
  const holder =
    ts.isPropertyAssignment(fn.parent) || ts.isPropertyDeclaration(fn.parent) ? fn.parent.parent : fn.parent;
  if (ts.isClassLikeDeclaration(holder)) return holder;
  const outer = ts.isObjectLiteralExpression(holder) ? enclosingFunction(holder) : undefined;
  return outer && !outer.type && returnedExpressions(outer).map(unwrap).includes(holder) ? outer : undefined;
}

function resultOf(tracer: Tracer, fn: ts.FunctionLikeDeclaration): Origin | undefined {
  const declared = tracer.slotOf(fn);
  if (fn.type && !declared) return undefined;
  const origin = fn.asteriskToken ? yieldedBy(tracer, fn) : returnedBy(tracer, fn);
  if (!origin?.layers) return undefined;
  return declared ? merged([origin, { slots: [declared], layers: declared.layers }]) : origin;
}

function returnedBy(tracer: Tracer, fn: ts.FunctionLikeDeclaration): Origin | undefined {
  const returned = returnedExpressions(fn).map((each) => tracer.originOf(each));
  return hasModifier(fn, ts.ModifierFlags.Async) ? inside("promise", merged(returned.map(awaited))) : merged(returned);
}

function yieldedBy(tracer: Tracer, fn: ts.FunctionLikeDeclaration): Origin | undefined {
  const yields = descendants(fn, ts.isYieldExpression, (node) => !ts.isFunctionLikeDeclaration(node));
  const values = yields.map(({ expression, asteriskToken }) => {
    const origin = expression && tracer.originOf(expression);
    return asteriskToken ? outOf(origin, "array", "set") : origin;
  });
  return hasModifier(fn, ts.ModifierFlags.Async) ? undefined : inside("set", merged(values));
}

/** The slots, with all that feed them. `undefined` if a value from elsewhere gets into one. */
function withSources(tracer: Tracer, start: readonly Slot[]): Set<Slot> | undefined {
  const slots = new Set(start);
  for (const slot of slots) {
    if (ts.isFunctionLikeDeclaration(slot.declaration)) continue;
    const inflow = merged([tracer.inflowOf(slot.declaration), { slots: [], layers: slot.layers }]);
    if (!inflow) return undefined;
    for (const source of inflow.slots) slots.add(source);
  }
  return slots;
}

function passThroughOf(
  owner: Owner,
  tracer: Tracer,
  start: readonly Slot[],
  outputs: readonly ts.FunctionLikeDeclaration[],
): PassThrough | undefined {
  const slots = [...(withSources(tracer, start) ?? [])];
  const inputs = slots.map(({ declaration }) => declaration).filter(ts.isParameterDeclaration);
  const isContainer = outputs[0] !== owner;
  const isEntry = ({ parent }: ts.Node): boolean =>
    parent === owner || (isContainer && ts.isFunctionLikeDeclaration(parent) && containerOf(parent) === owner);
  return inputs.length > 0 && inputs.every(isEntry)
    ? { owner, isContainer, slots, inputs, outputs, tracer }
    : undefined;
}

function throughFunction(fn: ts.FunctionLikeDeclaration): PassThrough | undefined {
  const tracer = new Tracer(fn);
  const result = resultOf(tracer, fn);
  return result && passThroughOf(fn, tracer, result.slots, [fn]);
}

function throughContainer(owner: Owner): PassThrough | undefined {
  const tracer = new Tracer(owner);
  const literals = ts.isClassLikeDeclaration(owner)
    ? [owner]
    : returnedExpressions(owner).map(unwrap).filter(ts.isObjectLiteralExpression);
  const readers = literals.flatMap(writtenMembersOf).flatMap((member) => {
    const fn = ts.isGetAccessorDeclaration(member) ? member : writtenSignatureOf(member);
    const result = fn && ts.isFunctionLikeDeclaration(fn) && resultOf(tracer, fn);
    return result ? [{ fn, slots: result.slots, isPublic: isPublic(member) }] : [];
  });
  const isStore = ({ declaration }: Slot): boolean =>
    ts.isClassLikeDeclaration(owner)
      ? writtenMembersOf(owner).includes(declaration) && !ts.isFunctionLikeDeclaration(declaration)
      : enclosingFunction(declaration) === owner && !ts.isFunctionLikeDeclaration(declaration);
  const sourcesOf = (slots: readonly Slot[]): Slot[] => [...(withSources(tracer, slots) ?? [])];
  for (const store of new Set(readers.flatMap(({ slots }) => sourcesOf(slots)).filter(isStore))) {
    const outputs = readers.filter(({ slots }) => sourcesOf(slots).includes(store));
    const flow =
      outputs.some((each) => each.isPublic) &&
      passThroughOf(
        owner,
        tracer,
        outputs.flatMap(({ slots }) => slots),
        outputs.map(({ fn }) => fn),
      );
    if (flow) return flow;
  }
  return undefined;
}

/** Whether the code does something with the value that only `any` allows, so that a bare type parameter would not do. */
export function leansOnAny({ project }: Model, { owner, slots, tracer }: PassThrough): boolean {
  if (slots.every(({ hole }) => hole.kind === ts.SyntaxKind.UnknownKeyword)) return false;
  const isRead = (node: ts.Node): node is ts.Expression =>
    ts.isIdentifier(node) || ts.isAccessExpression(node) || ts.isCallExpression(node) || ts.isAwaitExpression(node);
  return descendants(owner, isRead, (node) => !ts.isTypeNode(node)).some((read) => {
    const origin = isName(read) ? undefined : tracer.originOf(read);
    if (!origin?.layers || !origin.slots.some((slot) => slots.includes(slot))) return false;
    const value = outermost(read, (node) => ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node));
    if (ts.isAssertionExpression(value.parent)) return false;
    if (origin.layers.length === 0 && needsMembers(value)) return true;
    const expected = project.checker.getContextualType(read);
    return expected !== undefined && !expected.isTypeParameter() && !typeHas(project, expected, isTopType);
  });
}

function isName(node: ts.Node): boolean {
  const { parent } = node;
  return !ts.isShorthandPropertyAssignment(parent) && "name" in parent && parent.name === node;
}

function needsMembers(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) return parent.expression === value;
  if (ts.isVariableDeclaration(parent)) return ts.isBindingPattern(parent.name);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator !== ts.SyntaxKind.ExclamationToken;
  if (ts.isBinaryExpression(parent))
    return !/^(?:[!=]==?|&&=?|\|\|=?|\?\?=?|=|,)$/.test(parent.operatorToken.getText());
  return (
    ts.isAccessExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isForOfStatement(parent) ||
    ts.isPostfixUnaryExpression(parent)
  );
}
