import * as ts from "typescript/ast";
import { isDefined, uniqueBy, zip } from "../../base/collections.ts";
import { maxAdapterOffers } from "../../base/limits.ts";
import { code } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { type Body, throwing } from "../../edits/implementation-code.ts";
import { nameOfDeclaration, nameOfShape } from "../../edits/naming.ts";
import { typeCode } from "../../edits/type-code.ts";
import { angled } from "../../edits/type-parameters.ts";
import { labelOf } from "../../explain/labels.ts";
import type { Model } from "../../model/model.ts";
import { closestInterfaces } from "../../model/satisfaction/closeness.ts";
import { nearMissesFor, nearMissesOf } from "../../model/satisfaction/near-misses.ts";
import { type Pair, type Pairing, pairOf, pairingOf } from "../../model/satisfaction/pairings.ts";
import { fitOf, isDeclared } from "../../model/satisfaction/satisfaction.ts";
import { verdictsOf } from "../../model/satisfaction/verdicts.ts";
import { writtenName } from "../../model/shapes/members.ts";
import { type Shape, holderOf, typeParametersOf } from "../../model/shapes/shapes.ts";
import { unwrittenMessage } from "../../model/shapes/stubs.ts";
import { bindingNameOf, hasModifier } from "../../syntax/declarations.ts";
import type { Refactoring } from "../refactoring.ts";
import { type Blueprint, type Frame, asOwn, fieldOf } from "./blueprint.ts";
import { type Bridge, bridgesOf } from "./bridges.ts";
import { type Operation, type Property, accessOn, callOn, contractOf } from "./contract.ts";
import { forwardingBody, holdsSelf } from "./forwarding.ts";
import { bareName, frameOf, placeAfter, scopeOf, write } from "./generator.ts";
import { type Result, awaited } from "./results.ts";

export const adapter: Refactoring = {
  id: "adapter",
  kind: "generate",
  offer({ model, shape, onRequest }) {
    if (!shape || !onRequest) return [];
    const pairs =
      shape.kind === "interface" ? nearMissesFor(model, shape).map(({ pair }) => pair) : closeFailures(model, shape);
    return pairs.flatMap((pair) => adapterFix(pair) ?? []).slice(0, maxAdapterOffers);
  },
};

/** Its near miss, then the interfaces that it fails although it has at least half of their names. */
function closeFailures(model: Model, source: Shape): Pair[] {
  const close = closestInterfaces(model, source).filter(({ shared, required }) => shared > 0 && 2 * shared >= required);
  const pairs = close.slice(0, 3 * maxAdapterOffers).map(({ other }) => pairOf(source, other));
  const failing = zip(pairs, fitOf.all(pairs)).flatMap(([pair, fit]) =>
    fit === "fails" && mayBridge(pair) ? [pair] : [],
  );
  return uniqueBy([...nearMissesOf(model, [source]).map(({ pair }) => pair), ...failing], ({ target }) => target);
}

/** Data that has the same names with other types is unrelated. Methods can differ and still do the same work. */
function mayBridge(pair: Pair): boolean {
  return verdictsOf(pair).some(({ kind, wanted, found }) => kind === "fits" || (wanted.isMethod && found?.isMethod));
}

/** It leaves the source as it is, and so the finding too. There is none for a source that claims the interface. */
export function adapterFix(pair: Pair): Fix | undefined {
  const pairing = isDeclared(pair) ? undefined : pairingOf(pair);
  return (
    pairing && {
      id: "adapter",
      choice: pair.target.name,
      title: `Generate an adapter from ${code(labelOf(pair.source))} to ${code(pair.target.name)}`,
      effect: "runtime",
      onRequest: true,
      // The adapter wraps the type that is written on an object, and was planned for the object's own.
      isDoubtful: ts.isObjectLiteralExpression(pair.source.node) && holderOf(pair.source.node)?.type !== undefined,
      build: (draft) => generate(draft, pair, pairing),
    }
  );
}

function generate(draft: Draft, { source, target }: Pair, pairing: Pairing): void {
  const { view, scope, targetType } = pairing;
  const holder = ts.isObjectLiteralExpression(source.node) ? holderOf(source.node) : undefined;
  const place = placeAfter(holder ?? source.node);
  const at = scopeOf(place);
  const typeParameters = typeParametersOf(source);
  const names = typeParameters.map(({ name }) => name.text);
  const to = { at, view, scope, origins: target.declarations, bindings: new Map(names.map((name) => [name, name])) };
  const reference =
    nameOfShape(draft, target, at) + angled(pairing.typeArguments.map((type) => typeCode(draft, type, to)));
  const symbols = [targetType.getAliasSymbol() ?? targetType.getSymbol()].filter(isDefined);
  const contract = contractOf(draft, target, reference, { view, type: targetType, symbols }, to);
  if (contract.needsFactory)
    throw new Refusal(
      `${code(target.name)} has a call, construct or index signature, for which ${code(source.name)} has no member to stand in.`,
    );
  const bridges = bridgesOf(pairing, contract);
  if (bridges.size === 0)
    throw new Refusal(`No member of ${code(labelOf(source))} can do the work of one of ${code(target.name)}.`);
  const adaptee = holder ? objectType(draft, source, holder, at) : classType(draft, source, at) + angled(names);
  const wanted = [`${bareName(source)}Adapter`, `${bareName(source)}${bareName(target)}Adapter`];
  const frame = frameOf(draft, contract, wanted, typeParameters, at);
  write(frame, plan(frame, source, adaptee, bridges), place);
}

function classType(draft: Draft, source: Shape, at: ts.Node): string {
  if (ts.isClassDeclaration(source.node)) return nameOfShape(draft, source, at);
  return `InstanceType<typeof ${valueName(draft, source, bindingNameOf(source.node)?.parent, at)}>`;
}

function objectType(draft: Draft, source: Shape, holder: ts.Node, at: ts.Node): string {
  if (ts.isVariableDeclaration(holder)) return `typeof ${valueName(draft, source, holder, at)}`;
  const result = `ReturnType<typeof ${valueName(draft, source, bindingNameOf(holder)?.parent, at)}>`;
  return hasModifier(holder, ts.ModifierFlags.Async) ? `Awaited<${result}>` : result;
}

function valueName(draft: Draft, source: Shape, declaration: ts.Node | undefined, at: ts.Node): string {
  if (declaration && (ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration)))
    return nameOfDeclaration(draft, declaration, at);
  throw new Refusal(
    `No variable or function names the type of ${code(labelOf(source))}, so an adapter cannot refer to it.`,
  );
}

function plan(
  frame: Frame,
  source: Shape,
  type: string,
  bridges: ReadonlyMap<Operation | Property, Bridge>,
): Blueprint {
  const { contract, habits } = frame;
  const adaptee = fieldOf(frame, "adaptee", type);
  const unwritten = ({ label }: Operation | Property): string[] => [throwing(unwrittenMessage(label), habits.style)];
  const counterpart = ({ found }: Bridge): string => writtenName(found, habits.style.quote);
  return {
    summary: [`Lets ${code(labelOf(source))} stand in as ${code(contract.shape.name)}.`],
    inputs: [adaptee],
    method(operation): Body {
      const bridge = bridges.get(operation);
      if (!bridge) return { statements: unwritten(operation), isAsync: operation.result.kind === "promise" };
      const name = bridge.found.symbol.name === operation.member?.symbol.name ? operation.name : counterpart(bridge);
      const parameters =
        bridge.order?.flatMap((index) => operation.signature.parameters[index] ?? []) ?? operation.signature.parameters;
      const typeParameters = bridge.order || !bridge.isGeneric ? [] : operation.signature.typeParameters;
      const passed = { ...operation, name, signature: { ...operation.signature, parameters, typeParameters } };
      const call = bridge.isRead
        ? accessOn(adaptee.value, name)
        : callOn(adaptee.value, passed, bridge.found.optional ? "!" : "");
      const result = bridge.givesSource ? operation.result : withoutSelf(operation.result);
      const value =
        holdsSelf(awaited(result)) || bridge.addsPromise ? call : asOwn(call, operation.signature.returnType);
      const body = forwardingBody(frame, { ...operation, result }, adaptee.value, value);
      return bridge.addsPromise ? { ...body, isAsync: true } : body;
    },
    has(operation) {
      const bridge = bridges.get(operation);
      return bridge !== undefined && (!bridge.found.optional || accessOn(adaptee.name, counterpart(bridge)));
    },
    getter(property) {
      const bridge = bridges.get(property);
      if (!bridge) return property.optional ? ["return undefined;"] : unwritten(property);
      return [
        `return ${asOwn(accessOn(adaptee.value, counterpart(bridge)) + (bridge.isRead ? "" : "()"), property.type)};`,
      ];
    },
    setter(property, value) {
      const bridge = bridges.get(property);
      return bridge?.isWritable ? [`${accessOn(adaptee.value, counterpart(bridge))} = ${value};`] : unwritten(property);
    },
  };
}

/** A result that already is of the interface needs no adapter around it. */
function withoutSelf(result: Result): Result {
  return holdsSelf(awaited(result)) ? { kind: "other" } : result;
}
