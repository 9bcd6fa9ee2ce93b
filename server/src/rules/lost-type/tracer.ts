/** Follows untyped values through one function or class, by syntax alone. What it does not know is foreign. */
import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { writtenMembersOf } from "../../model/shapes/shapes.ts";
import { assignedValueOf, declarationsNamed, pathOf } from "../../syntax/assertions.ts";
import { annotationOf, declaredName, plainName } from "../../syntax/declarations.ts";
import { outermost, alternativesOf, isFunctionLiteral, returnedExpressions } from "../../syntax/expressions.ts";
import { contains, identifiersNamed, enclosingFunction } from "../../syntax/nodes.ts";
import { isTopType } from "../../syntax/type-nodes.ts";
import { type Layer, type Slot, slotOf } from "./slots.ts";

/** What an expression holds: values from these slots and nothing else, under these layers. */
export interface Origin {
  readonly slots: readonly Slot[];
  /** `undefined` for `null`, `[]` and the like, which fit anywhere. */
  readonly layers: readonly Layer[] | undefined;
  /** How many layers such a value is made of: `[]` is some list, but is not one of the values. */
  readonly least?: number;
}

const empty: Origin = { slots: [], layers: undefined };
const emptyCollection: Origin = { ...empty, least: 1 };
const takesOne = new Set(["at", "find", "findLast", "pop", "shift", "get"]);
const keepsElements = new Set(["slice", "splice", "filter", "reverse", "sort", "toReversed", "toSorted"]);
/** Each with the range of its arguments that it puts in. */
const addingMethods = new Map<string, [start: number, end?: number]>([
  ["push", [0]],
  ["unshift", [0]],
  ["add", [0]],
  ["fill", [0, 1]],
  ["set", [1]],
  ["splice", [2]],
]);
export const visitsElements = /^(?:filter|find\w*|some|every|forEach|map|flatMap|sort|toSorted)$/;

export function merged(parts: readonly (Origin | undefined)[]): Origin | undefined {
  if (!parts.every(isDefined)) return undefined;
  const [layers, ...others] = parts.flatMap((part) => (part.layers ? [part.layers] : []));
  if (others.some((each) => each.join() !== layers?.join())) return undefined;
  const least = Math.max(0, ...parts.map((part) => (part.layers ? 0 : (part.least ?? 0))));
  return layers && layers.length < least
    ? undefined
    : { layers, least, slots: [...new Set(parts.flatMap(({ slots }) => slots))] };
}

export function inside(layer: Layer, origin: Origin | undefined): Origin | undefined {
  return origin && { ...origin, layers: origin.layers && [layer, ...origin.layers], least: (origin.least ?? 0) + 1 };
}

export function outOf(origin: Origin | undefined, ...accepted: Layer[]): Origin | undefined {
  if (!origin?.layers) return origin && { ...origin, least: Math.max(0, (origin.least ?? 0) - 1) };
  const [outer, ...layers] = origin.layers;
  return outer && accepted.includes(outer) ? { ...origin, layers } : undefined;
}

export function awaited(origin: Origin | undefined): Origin | undefined {
  return origin?.layers?.[0] === "promise" ? outOf(origin, "promise") : origin;
}

export function isAbsent(node: ts.Node): boolean {
  return ts.isNullLiteral(node) || (ts.isIdentifier(node) && node.text === "undefined");
}

export class Tracer {
  private readonly open = new Set<ts.Node>();
  /** Without it, a chain of calls or a ring of variables takes exponential time. */
  private readonly origins = new Map<ts.Node, Origin | undefined>();
  private readonly slots = new Map<ts.Node, Slot | undefined>();

  constructor(private readonly owner: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration) {}

  slotOf(declaration: ts.Node): Slot | undefined {
    if (!this.slots.has(declaration)) this.slots.set(declaration, slotOf(declaration));
    return this.slots.get(declaration);
  }

  originOf(expression: ts.Node): Origin | undefined {
    if (!this.origins.has(expression))
      this.origins.set(expression, merged(alternativesOf(expression).map((each) => this.ofAlternative(each))));
    return this.origins.get(expression);
  }

  /** The expressions that read or write a variable, parameter or field. */
  referencesTo(declaration: ts.Node): ts.Node[] {
    const named = identifiersNamed(declaration.getSourceFile(), declaredName(declaration) ?? "");
    return named
      .filter((name) => name.parent !== declaration && contains(this.owner, name))
      .map((name) => (ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name))
      .filter((use) => this.declarationOf(use) === declaration);
  }

  /** The values that are given to a declaration as a whole. */
  assignedTo(declaration: ts.Node): ts.Node[] {
    const initial = ts.hasInitializer(declaration) && declaration.initializer ? [declaration.initializer] : [];
    return [...initial, ...this.referencesTo(declaration).flatMap((use) => assignedValueOf(use) ?? [])];
  }

  /** All that is put into a declaration, whole or by the element. */
  inflowOf(declaration: ts.Node): Origin | undefined {
    const layers = this.slotOf(declaration)?.layers ?? [];
    const added = this.referencesTo(declaration).flatMap((use) => this.addedThrough(use, layers));
    return merged([...this.assignedTo(declaration).map((value) => this.originOf(value)), ...added]);
  }

  /** What the code around a collection puts into it, or into one that it holds: `groups[key].push(item)`. */
  private addedThrough(collection: ts.Node, [layer = "array", ...inner]: readonly Layer[]): (Origin | undefined)[] {
    const access = outermost(collection).parent;
    if (!ts.isAccessExpression(access) || !contains(access.expression, collection)) return [];
    const name = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
    const deeper = (element: ts.Node): (Origin | undefined)[] =>
      inner.length > 0 ? this.addedThrough(element, inner).map((origin) => inside(layer, origin)) : [];
    if (name === undefined || layer === "record" || layer === `.${name}`) {
      const value = assignedValueOf(access);
      return value ? [inside(layer, this.originOf(value)), ...deeper(access.parent)] : deeper(access);
    }
    const call = access.parent;
    if (!ts.isCallExpression(call)) return [];
    if (takesOne.has(name)) return deeper(call);
    const added = call.arguments.slice(...(addingMethods.get(name) ?? [0, 0]));
    return added.map((argument) => inside(layer, this.ofElement(argument)));
  }

  private declarationOf(use: ts.Node): ts.Node | undefined {
    const { owner } = this;
    if (ts.isPropertyAccessExpression(use)) {
      const members =
        ts.isThisExpression(use.expression) && ts.isClassLikeDeclaration(owner) ? writtenMembersOf(owner) : [];
      return members.find((member) => !ts.isFunctionLikeDeclaration(member) && declaredName(member) === use.name.text);
    }
    if (!ts.isIdentifier(use) || (ts.isPropertyAssignment(use.parent) && use.parent.name === use)) return undefined;
    const visible = declarationsNamed(use).filter((each) => contains(owner, each) && contains(scopeOf(each), use));
    return visible.sort((a, b) => scopeOf(b).pos - scopeOf(a).pos)[0];
  }

  originIn(declaration: ts.Node): Origin | undefined {
    const slot = this.slotOf(declaration);
    if (slot) return { slots: [slot], layers: slot.layers };
    if (annotationOf(declaration)) return undefined;
    if (this.open.has(declaration)) return empty;
    this.open.add(declaration);
    const origin = merged([this.boundTo(declaration), this.inflowOf(declaration)]);
    this.open.delete(declaration);
    // What was found on the way lacks the share of the declarations that were still open.
    if (this.open.size === 0) this.origins.clear();
    return origin;
  }

  /** What a loop, a pattern or an array method gives to a declaration. */
  private boundTo(declaration: ts.Node): Origin | undefined {
    const { parent } = declaration;
    if (ts.isBindingElement(declaration)) {
      const whole = this.originIn(parent.parent);
      if (declaration.dotDotDotToken) return ts.isArrayBindingPattern(parent) ? whole : undefined;
      return outOf(
        whole,
        ts.isArrayBindingPattern(parent) ? "array" : `.${plainName(declaration.propertyName ?? declaration.name)}`,
      );
    }
    if (ts.isParameterDeclaration(declaration)) {
      const method = ts.isCallExpression(parent.parent) ? parent.parent.expression : parent;
      if (
        !ts.isPropertyAccessExpression(method) ||
        !ts.isFunctionLikeDeclaration(parent) ||
        !(visitsElements.test(method.name.text) || isChoice(parent.parent))
      )
        return undefined;
      const isElement = parent.parameters.slice(0, /sort|reduce/i.test(method.name.text) ? 2 : 1).includes(declaration);
      return isElement ? outOf(this.originOf(method.expression), "array", "set", "map") : undefined;
    }
    const loop = parent.parent;
    if (ts.isForOfStatement(loop)) return outOf(this.originOf(loop.expression), "array", "set");
    return ts.isForInStatement(loop) || ts.isCatchClause(parent) ? undefined : empty;
  }

  private ofAlternative(node: ts.Node): Origin | undefined {
    if (isAbsent(node)) return empty;
    if (ts.isNonNullExpression(node)) return this.originOf(node.expression);
    if (ts.isAsExpression(node))
      return isTopType(node.type) || node.expression.getText() === "[]" ? this.originOf(node.expression) : undefined;
    if (ts.isAwaitExpression(node)) return awaited(this.originOf(node.expression));
    if (ts.isArrayLiteralExpression(node))
      return inside("array", merged(node.elements.map((each) => this.ofElement(each))));
    if (ts.isObjectLiteralExpression(node)) return this.ofObject(node);
    if (ts.isArrowFunction(node)) return ts.isBlock(node.body) ? undefined : inside("thunk", this.originOf(node.body));
    if (ts.isElementAccessExpression(node)) return outOf(this.originOf(node.expression), "array", "record");
    if (ts.isCallExpression(node)) return this.ofCall(node);
    if (ts.isNewExpression(node)) return this.ofNew(node);
    const declaration = this.declarationOf(node);
    if (declaration) return this.originIn(declaration);
    return ts.isPropertyAccessExpression(node)
      ? outOf(this.originOf(node.expression), `.${node.name.text}`)
      : undefined;
  }

  private ofElement(node: ts.Node): Origin | undefined {
    return ts.isSpreadElement(node) ? outOf(this.originOf(node.expression), "array", "set") : this.originOf(node);
  }

  private ofObject({ properties }: ts.ObjectLiteralExpression): Origin | undefined {
    const [first] = properties;
    if (!first) return emptyCollection;
    if (properties.length === 1 && ts.isSpreadAssignment(first)) return this.originOf(first.expression);
    const carried = properties.flatMap((property) => {
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
          ? property.name
          : undefined;
      const origin = value && inside(`.${declaredName(property)}`, this.originOf(value));
      return origin?.layers ? [origin] : [];
    });
    return carried.length === 1 ? carried[0] : undefined;
  }

  private ofNew({ expression, arguments: given }: ts.NewExpression): Origin | undefined {
    const name = plainName(expression) ?? "";
    const [source] = given ?? [];
    if (!source) return /^(?:Array|Set|Map|WeakMap)$/.test(name) ? emptyCollection : undefined;
    return name === "Set" ? inside("set", outOf(this.originOf(source), "array", "set")) : undefined;
  }

  /** `items.reduce((best, item) => …)`, whose callback gives one of its two arguments. */
  private ofChoice(list: Origin, [callback, ...start]: readonly ts.Node[]): Origin | undefined {
    if (!callback || !isFunctionLiteral(callback)) return undefined;
    const chosen = [...returnedExpressions(callback), ...start].map((each) => this.originOf(each));
    return merged([outOf(list, "array"), ...chosen]);
  }

  private ofCall({ expression: callee, arguments: given }: ts.CallExpression): Origin | undefined {
    const only = (): Origin | undefined => (given[0] && given.length === 1 ? this.originOf(given[0]) : undefined);
    const path = pathOf(callee);
    if (path === "Promise.resolve") return inside("promise", awaited(only()));
    if (path === "Array.from") return inside("array", outOf(only(), "array", "set"));
    if (path === "Object.values") return inside("array", outOf(only(), "record"));
    if (path === "structuredClone") return only();
    if (ts.isPropertyAccessExpression(callee) && callee.name.text === "fill" && isBlankArray(callee.expression))
      return inside("array", only());
    const result = outOf(this.originOf(callee), "thunk");
    if (result?.layers || !ts.isPropertyAccessExpression(callee)) return result?.layers && result;
    const receiver = this.originOf(callee.expression);
    const method = callee.name.text;
    if (takesOne.has(method)) return outOf(receiver, method === "get" ? "map" : "array");
    if (method === "values") return inside("set", outOf(receiver, "array", "set", "map"));
    if (receiver?.layers?.[0] !== "array") return undefined;
    if (method === "flat" && given.length === 0 && receiver.layers[1] === "array") return outOf(receiver, "array");
    if (method === "reduce") return this.ofChoice(receiver, given);
    if (method === "concat") return merged([receiver, ...given.map((each) => this.originOf(each))]);
    return keepsElements.has(method) ? receiver : undefined;
  }
}

/** A `reduce` with no start value, or with an element as that, so that its callback is given two elements. */
function isChoice(call: ts.Node): boolean {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return false;
  const { name, expression: list } = call.expression;
  const start = call.arguments[1];
  return name.text === "reduce" && (!start || start.getText() === `${list.getText()}[0]`);
}

/** `new Array(n)` or `Array(n)`. */
function isBlankArray(node: ts.Node): boolean {
  return ts.isCallOrNewExpression(node) && plainName(node.expression) === "Array" && node.arguments?.length === 1;
}

function scopeOf(declaration: ts.Node): ts.Node {
  if (ts.isBindingElement(declaration)) return scopeOf(declaration.parent.parent);
  const list = declaration.parent;
  if (!ts.isVariableDeclarationList(list)) return list;
  if (!(list.flags & ts.NodeFlags.BlockScoped)) return enclosingFunction(list) ?? list.getSourceFile();
  return ts.isVariableStatement(list.parent) ? list.parent.parent : list.parent;
}
