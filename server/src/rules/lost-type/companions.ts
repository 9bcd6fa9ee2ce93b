/** Annotations that do not feed a pass-through, but stand for the same values: they should take its type parameter too. */
import * as ts from "typescript/ast";
import { hasModifier } from "../../syntax/declarations.ts";
import { contains, descendants } from "../../syntax/nodes.ts";
import { isTopType, presentTypesOf } from "../../syntax/type-nodes.ts";
import type { PassThrough } from "./pass-throughs.ts";
import { visitsElements } from "./tracer.ts";

/** Their `any` and `unknown` keywords. */
export function companionsOf(flow: PassThrough): ts.Node[] {
  const own = new Set(flow.slots.map(({ hole }) => hole));
  const parameters = descendants(flow.owner, ts.isParameterDeclaration, (node) => !ts.isTypeNode(node));
  const holes = parameters.flatMap((parameter): ts.Node[] => {
    const [type, ...others] = parameter.type ? presentTypesOf(parameter.type) : [];
    if (!type || others.length > 0 || isSealedOff(flow, parameter)) return [];
    if (ts.isFunctionTypeNode(type)) return ofCallback(flow, parameter, type);
    return isTopType(type) && isSought(flow, parameter) ? [type] : [];
  });
  return holes.filter((hole) => !own.has(hole));
}

/** A static member cannot name its class's type parameter. */
function isSealedOff({ owner }: PassThrough, parameter: ts.Node): boolean {
  const isStatic = (member: ts.Node): boolean => hasModifier(member, ts.ModifierFlags.Static);
  return ts.isClassLikeDeclaration(owner) && owner.members.some((each) => isStatic(each) && contains(each, parameter));
}

function carries({ tracer, slots }: PassThrough, value: ts.Node | undefined, depth: number): boolean {
  const origin = value && tracer.originOf(value);
  return origin?.layers?.length === depth && origin.slots.some((slot) => slots.includes(slot));
}

/** The method of one of the pass-through's collections that is given this node first. */
function methodGiven(flow: PassThrough, node: ts.Node): string | undefined {
  const call = node.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== node) return undefined;
  const { expression: method } = call;
  return ts.isPropertyAccessExpression(method) && carries(flow, method.expression, 1) ? method.name.text : undefined;
}

function isElementOfVisit(flow: PassThrough, callback: ts.Node, index: number): boolean {
  const method = methodGiven(flow, callback) ?? "";
  return visitsElements.test(method) && index < (/sort/i.test(method) ? 2 : 1);
}

/** `keep: (item: any) => boolean`, which is only ever given the pass-through's values. */
function ofCallback(flow: PassThrough, callback: ts.ParameterDeclaration, type: ts.FunctionTypeNode): ts.Node[] {
  const uses = flow.tracer.referencesTo(callback).filter(({ parent }) => ts.isCallOrNewExpression(parent));
  const isFed = (use: ts.Node, index: number): boolean =>
    ts.isCallExpression(use.parent) && use.parent.expression === use
      ? carries(flow, use.parent.arguments[index], 0)
      : isElementOfVisit(flow, use, index);
  return type.parameters.flatMap(({ type: taken }, index) =>
    taken && isTopType(taken) && uses.length > 0 && uses.every((use) => isFed(use, index)) ? [taken] : [],
  );
}

/** `has(item: unknown)`, which looks for its argument among the pass-through's values. */
function isSought(flow: PassThrough, parameter: ts.ParameterDeclaration): boolean {
  const isKeyed = flow.slots.some(({ layers }) => layers.includes("map"));
  const searches = isKeyed ? /^(?:includes|indexOf|lastIndexOf)$/ : /^(?:includes|indexOf|lastIndexOf|has|delete)$/;
  return flow.tracer.referencesTo(parameter).some((use) => searches.test(methodGiven(flow, use) ?? ""));
}
