/** What a generator decides. The class or the factory function around it is written from this. */
import type * as ts from "typescript/ast";
import type { CompilerOptions } from "typescript/sync";
import type { Draft } from "../../edits/draft.ts";
import type { Body, Habits } from "../../edits/implementation-code.ts";
import { freeName } from "../../edits/member-code.ts";
import { hasThisType } from "../../edits/type-syntax.ts";
import { type Contract, type Operation, type Property, operationsOf } from "./contract.ts";

/** What a generator is given. */
export interface Frame {
  readonly draft: Draft;
  readonly contract: Contract;
  /** The statement beside which the code will stand. */
  readonly at: ts.Node;
  /** Of the class, or of the factory function. */
  readonly name: string;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  readonly isExported: boolean;
  readonly habits: Habits;
  readonly options: CompilerOptions;
}

export interface Field {
  readonly name: string;
  /** How a member's body reads it. */
  readonly value: string;
  readonly type: string;
  readonly initial?: string;
  readonly visibility?: "protected";
}

/** The names in a factory function, from which its result is made. */
export interface Pieces {
  readonly members: string;
  readonly call: string | undefined;
  /** The function or object with all named members on it, and with the entries of `seed`. */
  whole(seed?: string): string;
}

export interface Methods {
  method(operation: Operation): Body;
  /** The condition under which an optional method exists; `true` or `false` where that is known. */
  has(operation: Operation): string | boolean;
}

export interface Blueprint extends Methods {
  /** The lines of its documentation comment. */
  readonly summary: readonly string[];
  /** Types that are declared before it. */
  readonly companions?: readonly string[];
  /** What it is made from: the constructor's parameters. */
  readonly inputs: readonly Field[];
  /** What it shows beyond the interface. */
  readonly outputs?: readonly Field[];
  getter(property: Property): string[];
  setter(property: Property, value: string): string[];
  /** The factory's result, where the interface has an index or construct signature. */
  withEntries?(pieces: Pieces): string;
}

/** A field whose name no member has, and that no parameter hides. */
export function fieldOf({ contract }: Frame, wanted: string, type: string): Field {
  const parameters = operationsOf(contract).flatMap(({ signature }) => signature.parameters.map(({ name }) => name));
  const name = freeName(
    wanted,
    new Set([...contract.entries.map(({ label }) => label), ...(contract.needsFactory ? parameters : [])]),
  );
  return { name, type, value: contract.needsFactory ? name : `this.${name}` };
}

/** A variable's name that hides none of the operation's parameters. */
export function localIn(entry: Operation | Property, wanted: string): string {
  return freeName(
    wanted,
    new Set(entry.kind === "operation" ? entry.signature.parameters.map(({ name }) => name) : []),
  );
}

/** An expression that makes another of the generated kind. */
export function creation({ contract, name }: Frame, inputs: readonly string[]): string {
  return `${contract.needsFactory ? "" : "new "}${name}(${inputs.join(", ")})`;
}

/** A value of the interface's has the interface where the generated class says `this`. */
export function asOwn(value: string, type: string): string {
  return hasThisType(type) ? `${value} as ${type}` : value;
}
