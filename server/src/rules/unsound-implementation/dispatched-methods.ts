/**
 * Signs that implementers narrow a method by design: something hands each of them only the values that are its own, and
 * the types cannot say so.
 */
import * as ts from "typescript/ast";
import { errorParameterName, selectorName } from "../../base/conventions.ts";
import { minImplementersInConvention } from "../../base/limits.ts";
import { descendantsInProject } from "../../model/index/descendants.ts";
import { shapeFact } from "../../model/model.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { type Shape, writtenMember, writtenMembersOf } from "../../model/shapes/shapes.ts";
import { declaredName, valueParameters, writtenSignatureOf } from "../../syntax/declarations.ts";
import { presentTypesOf } from "../../syntax/type-nodes.ts";
import { type Suspect, type Unsoundness, promiseOf, unsoundMethodsOf } from "./unsound-methods.ts";

function textOf(type: ts.Node | undefined): string | undefined {
  return (
    type &&
    presentTypesOf(type)
      .map((part) => part.getText())
      .join("|")
  );
}

function parameterTexts(member: ts.Node | undefined): (string | undefined)[] {
  const signature = member && writtenSignatureOf(member);
  return signature ? valueParameters(signature).map(({ type }) => textOf(type)) : [];
}

function isSelector(member: ts.Node): boolean {
  const result = textOf(writtenSignatureOf(member)?.type) ?? "";
  return selectorName.test(declaredName(member) ?? "") && !/^(?:void|Promise<void>)$/.test(result);
}

/** What a method returns, and what it passes to its callbacks. */
function givenOutBy(member: ts.Node): (string | undefined)[] {
  const signature = writtenSignatureOf(member);
  const callbacks = (signature ? valueParameters(signature) : []).flatMap(({ type }) =>
    type && ts.isFunctionTypeNode(type) ? [type] : [],
  );
  const handles = callbacks.flatMap(valueParameters).filter(({ name }) => !errorParameterName.test(name.getText()));
  return [signature?.type, ...handles.map(({ type }) => type)].map(textOf);
}

/**
 * The interface asks each implementer first whether a value is for it (`canHandle`), or hands it back an opaque value
 * that it gave out (`restoreState`).
 */
export function isGuardedByProtocol({ method, pair, narrowings }: Unsoundness): boolean {
  const promised = parameterTexts(promiseOf(pair.target, method.name));
  const others = [pair.target, ...ancestorsOf(pair.target).keys()]
    .flatMap(({ declarations }) => declarations.flatMap(writtenMembersOf))
    .filter((member) => declaredName(member) !== method.name);
  const guards = (member: ts.Node, type: string): boolean =>
    (isSelector(member) && parameterTexts(member).includes(type)) ||
    (/^(?:object|unknown|\{\})$/.test(type) && givenOutBy(member).includes(type));
  return narrowings.every(({ index }) => others.some((member) => guards(member, promised[index] ?? "")));
}

/** The interface leaves a generic type's arguments to their defaults, and the implementer says which it is set up for. */
export function fillsInDefaults({ method, pair, narrowings }: Unsoundness): boolean {
  const promised = parameterTexts(promiseOf(pair.target, method.name));
  const taken = parameterTexts(method.member);
  return narrowings.every(({ index }) => taken[index]?.startsWith(`${promised[index]}<`));
}

/** A base class's method takes just the same, so the fault is there. */
export function isInherited({ method, pair }: Suspect): boolean {
  const own = parameterTexts(method.member).join();
  return [...ancestorsOf(method.source).keys()].some(
    (base) =>
      base.kind === "class" &&
      ancestorsOf(base).has(pair.target) &&
      writtenMember(base, method.name).some((member) => parameterTexts(member).join() === own),
  );
}

const unsoundHeirsOf = shapeFact((model, target: Shape): readonly Unsoundness[] =>
  unsoundMethodsOf(
    model,
    descendantsInProject(target).filter(({ kind }) => kind !== "interface"),
  ),
);

export function isConvention({ method, pair }: Unsoundness): boolean {
  const heirs = descendantsInProject(pair.target).filter((heir) => writtenMember(heir, method.name).length > 0);
  if (heirs.length < minImplementersInConvention) return false;
  const alike = unsoundHeirsOf(pair.target).filter((other) => other.method.name === method.name && !isInherited(other));
  return alike.length >= minImplementersInConvention;
}
