/** Annotations that do not feed a passage, but stand for the same values: they should take its type parameter too. */
import * as ts from "typescript/ast";
import { hasModifier } from "../../syntax/declarations.ts";
import { contains, descendants } from "../../syntax/nodes.ts";
import { presentTypesOf } from "../../syntax/type-nodes.ts";
import type { Passage } from "./pass-throughs.ts";
import { isHole } from "./slots.ts";
import { visitsElements } from "./tracer.ts";

/** Their `any` and `unknown` keywords. */
export function companionsOf(passage: Passage): ts.Node[] {
  const own = new Set(passage.slots.map(({ hole }) => hole));
  const parameters = descendants(passage.owner, ts.isParameterDeclaration, (node) => !ts.isTypeNode(node));
  const holes = parameters.flatMap((parameter): ts.Node[] => {
    const [type, ...others] = parameter.type ? presentTypesOf(parameter.type) : [];
    if (!type || others.length > 0 || isSealedOff(passage, parameter)) return [];
    if (ts.isFunctionTypeNode(type)) return ofCallback(passage, parameter, type);
    return isHole(type) && isSought(passage, parameter) ? [type] : [];
  });
  return holes.filter((hole) => !own.has(hole));
}

/** A static member cannot name its class's type parameter. */
function isSealedOff({ owner }: Passage, parameter: ts.Node): boolean {
  const isStatic = (member: ts.Node): boolean => hasModifier(member, ts.ModifierFlags.Static);
  return ts.isClassLikeDeclaration(owner) && owner.members.some((each) => isStatic(each) && contains(each, parameter));
}

function carries({ tracer, slots }: Passage, value: ts.Node | undefined, depth: number): boolean {
  const cargo = value && tracer.cargoOf(value);
  return cargo?.layers?.length === depth && cargo.slots.some((slot) => slots.includes(slot));
}

/** The method of one of the passage's collections that is given this node first. */
function methodGiven(passage: Passage, node: ts.Node): string | undefined {
  const call = node.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== node) return undefined;
  const { expression: method } = call;
  return ts.isPropertyAccessExpression(method) && carries(passage, method.expression, 1) ? method.name.text : undefined;
}

function isElementOfVisit(passage: Passage, callback: ts.Node, index: number): boolean {
  const method = methodGiven(passage, callback) ?? "";
  return visitsElements.test(method) && index < (/sort/i.test(method) ? 2 : 1);
}

/** `keep: (item: any) => boolean`, which is only ever given the passage's values. */
function ofCallback(passage: Passage, callback: ts.ParameterDeclaration, type: ts.FunctionTypeNode): ts.Node[] {
  const uses = passage.tracer.referencesTo(callback).filter(({ parent }) => ts.isCallOrNewExpression(parent));
  const isFed = (use: ts.Node, index: number): boolean =>
    ts.isCallExpression(use.parent) && use.parent.expression === use
      ? carries(passage, use.parent.arguments[index], 0)
      : isElementOfVisit(passage, use, index);
  return type.parameters.flatMap(({ type: taken }, index) =>
    taken && isHole(taken) && uses.length > 0 && uses.every((use) => isFed(use, index)) ? [taken] : [],
  );
}

/** `has(item: unknown)`, which looks for its argument among the passage's values. */
function isSought(passage: Passage, parameter: ts.ParameterDeclaration): boolean {
  const isKeyed = passage.slots.some(({ layers }) => layers.includes("map"));
  const searches = isKeyed ? /^(?:includes|indexOf|lastIndexOf)$/ : /^(?:includes|indexOf|lastIndexOf|has|delete)$/;
  return passage.tracer.referencesTo(parameter).some((use) => searches.test(methodGiven(passage, use) ?? ""));
}
