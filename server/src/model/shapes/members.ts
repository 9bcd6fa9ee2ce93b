import { isIdentifierText } from "typescript/ast";
import { ObjectFlags, type Symbol, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Project, Query } from "../../compiler/project.ts";
import { batchedShapeFact } from "../model.ts";
import { typeOfShape } from "./catalog.ts";
import type { Shape } from "./shapes.ts";

/** A member as the checker sees it, inherited or not. */
export interface Member {
  readonly symbol: Symbol;
  /** As people read it: `size`, `[Symbol.iterator]`. The checker's own name for it is `symbol.name`. */
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  /** A method or a function-typed property. */
  readonly isMethod: boolean;
}

export function isSymbolKey(key: string): boolean {
  return key.startsWith("__@");
}

/** `_A: (value: never) => A` only pins down a type parameter's variance. */
export function isVarianceMarker(name: string): boolean {
  return /^_[A-Z]/.test(name);
}

export function* describeMember(view: Project, symbol: Symbol): Query<Member> {
  const type = yield* view.checker.getTypeOfSymbol.gen(symbol);
  const name = isSymbolKey(symbol.name) ? yield* view.checker.symbolToString.gen(symbol) : symbol.name;
  const isMethod = (symbol.flags & SymbolFlags.Method) !== 0 || (yield* isFunctionType(type));
  return { symbol, name, type, optional: (symbol.flags & SymbolFlags.Optional) !== 0, isMethod };
}

/** Callable, leaving `null` and `undefined` aside. */
export function* isFunctionType(type: Type): Query<boolean> {
  const present = type.isUnionType() ? yield* type.getNonNullableType.gen() : type;
  return (present.flags & TypeFlags.Object) !== 0 && (yield* present.getCallSignatures.gen()).length > 0;
}

export function membersOfTypes(view: Project, types: readonly Type[]): Member[][] {
  const symbols = view.each(types, (type) => type.getProperties.gen());
  const distinct = [...new Set(symbols.flat())];
  const described = new Map(view.zip(distinct, (symbol) => describeMember(view, symbol)));
  return symbols.map((list) => list.flatMap((symbol) => described.get(symbol) ?? []));
}

export const membersOf = batchedShapeFact((model, shapes: readonly Shape[]): (readonly Member[])[] =>
  membersOfTypes(model.project, typeOfShape.all(shapes)),
);

/** A member's name as it is written in a declaration. */
export function writtenName(member: Member, quote = '"'): string {
  const isBare =
    isSymbolKey(member.symbol.name) || isIdentifierText(member.name) || /^(?:0|[1-9]\d*)$/.test(member.name);
  return isBare ? member.name : quoted(member.name, quote);
}

export function quoted(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The type's own flag for this is lost when a variable widens it, so its symbol is asked. */
export function* isObjectLiteralType(type: Type): Query<boolean> {
  if (!type.isObjectType() || !(type.objectFlags & ObjectFlags.Anonymous)) return false;
  return (((yield* type.getSymbol.gen())?.flags ?? 0) & SymbolFlags.ObjectLiteral) !== 0;
}
