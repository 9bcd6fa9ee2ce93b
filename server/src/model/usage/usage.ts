/**
 * What a consumer needs of its type: the members that it touches, and what every place it flows to needs, to a fixed
 * point across files and recursion. Where that cannot be told, it needs everything.
 */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { groupBy, zip } from "../../base/collections.ts";
import type { Query } from "../../compiler/project.ts";
import {
  annotationOf,
  declaredName,
  plainName,
  valueParameters,
  writtenSignatureOf,
} from "../../syntax/declarations.ts";
import { descendants } from "../../syntax/nodes.ts";
import { isApparentName, memberKeyOf, memberSetOf } from "../index/member-sets.ts";
import { occurrencesOf } from "../index/symbols.ts";
import { type Model, batchedFact, factAbout, shapeFact } from "../model.ts";
import { shapesOfType } from "../shapes/catalog.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import { type Shape, writtenMembersOf } from "../shapes/shapes.ts";
import { type Consumer, consumerAt, writtenSymbolOf } from "./consumers.ts";
import { type Escape, handedOver, unlisted } from "./flow/sites.ts";
import { type Use, takesAnything, usesOf } from "./flow/uses.ts";

/** A place that needs something, and the hand-offs by which the value gets there, in order. */
export interface Need {
  readonly node: ts.Node;
  readonly via: readonly ts.Node[];
}

export interface Usage {
  /** The nearest need of each member, under the checker's name for it. With an escape, just those that are known. */
  readonly members: ReadonlyMap<string, Need>;
  /** Why it needs everything, if it does. */
  readonly escape: (Need & { readonly how: Escape }) | undefined;
  /** The other consumers that the value is handed to. Their types have to change with this one's. */
  readonly chain: readonly Consumer[];
}

const usageAt = batchedFact((model, nodes: readonly ts.Node[]): Usage[] => {
  writtenSymbolOf.all(model, nodes);
  const reached = new Set(nodes);
  const demanded: Type[] = [];
  for (let wave = [...nodes]; wave.length > 0;) {
    const uses = usesOf.all(model, wave).flat();
    demanded.push(...uses.flatMap((use) => (use.kind === "demand" ? [use.type] : [])));
    wave = [...new Set(uses.flatMap((use) => (use.kind === "handoff" && !reached.has(use.to) ? [use.to] : [])))];
    writtenSymbolOf.all(model, wave);
    for (const node of wave) reached.add(node);
  }
  demandsOf.all(model, demanded);
  return nodes.map((node) => follow(model, node));
});

export function usageOf({ model, node }: Pick<Consumer, "model" | "node">): Usage {
  return usageAt(model, node);
}

/** For showing: the members that code really reaches, and why the consumer needs more than those, if it does. */
export function seenUsageOf({ model, node }: Pick<Consumer, "model" | "node">): Omit<Usage, "chain"> {
  return seenUsageAt(model, node);
}

const seenUsageAt = factAbout((model, node: ts.Node) => follow(model, node, true));

/** Works out many usages in shared round trips. */
export function withUsage(consumers: readonly Consumer[]): [Consumer, Usage][] {
  for (const [model, own] of groupBy(consumers, (each) => each.model))
    usageAt.all(
      model,
      own.map(({ node }) => node),
    );
  return zip(consumers, consumers.map(usageOf));
}

/** The members that a type asks of a value, or `undefined` if it asks for more than members, or takes anything. */
export const demandsOf = batchedFact(({ project }, types: readonly Type[]) =>
  project.each(types, function* (given): Query<{ key: string; optional: boolean }[] | undefined> {
    const type = yield* given.getNonNullableType.gen();
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return undefined;
    const members = yield* type.getProperties.gen();
    const extras = (yield* type.getCallSignatures.gen()).length + (yield* type.getIndexInfos.gen()).length;
    if (members.length === 0 || extras > 0) return undefined;
    return members.map(({ name, flags }) => ({ key: name, optional: (flags & SymbolFlags.Optional) !== 0 }));
  }),
);

/** Methods that give their receiver to a callback, or ask for all of it: `pipe<A>(this: A, next: (value: A) => B)`. */
export const handsOutThis = shapeFact((model, shape: Shape): ReadonlySet<string | undefined> => {
  const members = [shape, ...ancestorsOf(shape).keys()].flatMap(({ declarations }) =>
    declarations.flatMap(writtenMembersOf),
  );
  const takesThis = (member: ts.Node): boolean => {
    const signature = writtenSignatureOf(member);
    const result = signature?.type;
    const wrapsThis =
      result !== undefined &&
      !ts.isThisTypeNode(result) &&
      !ts.isTypePredicateNode(result) &&
      /\bthis\b/.test(result.getText());
    return (
      wrapsThis ||
      (signature?.parameters.some(
        ({ name, type }) =>
          /\bthis\b(?!\s*:)/.test(type?.getText() ?? "") ||
          (plainName(name) === "this" && type?.kind !== ts.SyntaxKind.VoidKeyword),
      ) ??
        false)
    );
  };
  return new Set(members.filter(takesThis).map((member) => memberKeyOf(model, member)));
});

/** Code that holds its values under a wider type can narrow them back, and then use any member. */
const hasGuard = shapeFact((model, shape: Shape): boolean =>
  occurrencesOf(model, shape.name).some(
    ({ parent }) => ts.isTypeReferenceNode(parent) && ts.isTypePredicateNode(parent.parent),
  ),
);

/** The parameter in whose function a value arrives: for an overload, that of the implementation. */
function receiverBehind(parameter: ts.Node): ts.Node | undefined {
  const signature = parameter.parent;
  if (!ts.isParameterDeclaration(parameter) || !ts.isFunctionLikeDeclaration(signature)) return undefined;
  const implementsIt = (other: ts.Node): other is ts.FunctionLikeDeclaration =>
    other.kind === signature.kind &&
    ts.isFunctionLikeDeclaration(other) &&
    other.body !== undefined &&
    declaredName(other) === declaredName(signature);
  const fn = signature.body ? signature : descendants(signature.parent, implementsIt, () => false)[0];
  return fn && valueParameters(fn)[valueParameters(signature).indexOf(parameter)];
}

/** @param isSeen a place that requires the consumer's own type is looked into, and does not count as using every member */
function follow(model: Model, start: ts.Node, isSeen = false): Usage {
  const origin = consumerAt(model, start);
  const names = origin ? memberSetOf(origin.shape).names : new Set<string>();
  const members = new Map<string, Need>();
  const chain: Consumer[] = [];
  let escape: Usage["escape"];
  let whole: Usage["escape"];
  const routes = new Map<ts.Node, readonly ts.Node[]>([[start, []]]);

  const apply = (use: Use, via: readonly ts.Node[]): void => {
    const { node } = use;
    const escapes = (how: Escape): void => void (escape ??= { how, node, via });
    const needs = (key: string | undefined): void => {
      if (key === undefined || !names.has(key))
        return key !== undefined && isApparentName(key) ? undefined : escapes(unlisted(key));
      if (!members.has(key)) members.set(key, { node, via });
      if (origin && handsOutThis(origin.shape).has(key)) escapes("passed on");
    };
    if (use.kind === "escape") return escapes(use.how);
    if (use.kind === "member") return needs(use.key);
    if (use.kind === "protocol")
      return needs(use.symbols.flatMap((symbol) => [...names].filter((name) => name.startsWith(`__@${symbol}@`)))[0]);
    if (
      isSeen &&
      origin &&
      use.kind === "demand" &&
      shapesOfType(model, use.type.getNonNullableType()).includes(origin.shape)
    ) {
      whole ??= { how: "required whole", node, via };
      const receiver = use.to && receiverBehind(use.to);
      if (receiver && !routes.has(receiver)) routes.set(receiver, [...via, node]);
      return;
    }
    if (use.kind === "demand") {
      if (origin && hasGuard(origin.shape)) escapes("passed on");
      const demands = demandsOf(model, use.type);
      for (const { key, optional } of demands ?? []) if (!optional || names.has(key)) needs(key);
      return demands ? undefined : escapes(handedOver(node));
    }
    const annotation = annotationOf(use.to);
    const next = consumerAt(model, use.to);
    if (annotation && next?.shape !== origin?.shape && !takesAnything(use.to))
      return apply({ kind: "demand", type: model.project.checker.getTypeAtLocation(annotation), node }, via);
    if (routes.has(use.to)) return;
    routes.set(use.to, [...via, node]);
    if (next) chain.push(next);
  };
  for (const [declaration, via] of routes) for (const use of usesOf(model, declaration)) apply(use, via);
  return { members, escape: escape ?? whole, chain };
}
