/** An interface as code that implements it has to write it, at one place. */
import * as ts from "typescript/ast";
import { type Signature, SymbolFlags, type Type } from "typescript/sync";
import { code } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import { bracketed } from "../../edits/implementation-code.ts";
import {
  type MemberCode,
  type MemberDestination,
  type SignatureCode,
  anyArguments,
  memberCode,
  parseSignature,
  plainSignaturesOf,
} from "../../edits/member-code.ts";
import { signatureCode } from "../../edits/type-code.ts";
import { angled } from "../../edits/type-parameters.ts";
import { hasThisType } from "../../edits/type-syntax.ts";
import { visibilityOf } from "../../model/satisfaction/verdicts.ts";
import { type Member, membersOfTypes } from "../../model/shapes/members.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { type Result, type Subject, awaited, commonResult, resultOf } from "./results.ts";

interface Entry {
  /** As people read it. */
  readonly label: string;
  /** As written in a declaration. */
  readonly name: string;
  readonly optional: boolean;
  readonly result: Result;
}

/** A method, or with an empty name, the interface's call signature. */
export interface Operation extends Entry {
  readonly kind: "operation";
  readonly member: Member | undefined;
  readonly overloads: readonly SignatureCode[];
  /** The only overload, or one that takes the arguments of them all. */
  readonly signature: SignatureCode;
  /** The compiler cannot check a call that passes its arguments on, so it goes through `Reflect.apply`. */
  readonly isOpaque: boolean;
  /** Callers may take it off its object, as the interface declares it as a property or with `this: void`. */
  readonly isDetachable: boolean;
}

export interface Property extends Entry, Pick<MemberCode, "member" | "type" | "writeType" | "isReadonly"> {
  readonly kind: "property";
}

export interface Contract {
  readonly shape: Shape;
  /** The interface with its type arguments. */
  readonly reference: string;
  /** In the interface's order, after its call signature. */
  readonly entries: readonly (Operation | Property)[];
  /** No class can forward a call signature or an index signature, so a function makes the object. */
  readonly needsFactory: boolean;
  readonly isIndexed: boolean;
  readonly isConstructable: boolean;
}

export function contractOf(
  draft: Draft,
  shape: Shape,
  reference: string,
  subject: Subject,
  place: MemberDestination,
): Contract {
  const { view, type } = subject;
  const [members = []] = membersOfTypes(view, [type]);
  const hidden = members.find(({ symbol }) => visibilityOf(view, symbol) !== "public");
  if (hidden)
    throw new Refusal(
      `${code(shape.name)} inherits the non-public member ${code(hidden.name)} from a class, so only a subclass of that can satisfy it.`,
    );
  const calls = type.getCallSignatures();
  const isIndexed = type.getIndexInfos().length > 0;
  const isConstructable = type.getConstructSignatures().length > 0;
  const needsFactory = calls.length > 0 || isIndexed || isConstructable;
  const to = { ...place, view, isObject: needsFactory, blanksReceiver: true };
  const named = members.map((member) => entryOf(subject, memberCode(draft, type, member, to)));
  const overloads = calls.map((each) => parseSignature(signatureCode(draft, each, to)));
  const call = { label: "()", name: "", optional: false, member: undefined };
  const entries = calls.length > 0 ? [{ ...call, ...operationOf(subject, overloads, calls, false) }, ...named] : named;
  return { shape, reference, entries, needsFactory, isIndexed, isConstructable };
}

function entryOf(subject: Subject, written: MemberCode): Operation | Property {
  const { member, name, signatures } = written;
  const entry = { label: member.name, name, optional: member.optional, member };
  if (signatures.length === 0)
    return { ...written, ...entry, kind: "property", result: resultOf(subject, member.type) };
  const isProperty = !(member.symbol.flags & SymbolFlags.Method);
  return { ...entry, ...operationOf(subject, signatures, plainSignaturesOf(member), isProperty) };
}

function operationOf(
  subject: Subject,
  written: readonly SignatureCode[],
  checked: readonly Signature[],
  isProperty: boolean,
): Omit<Operation, "label" | "name" | "optional" | "member"> {
  const receivers = written.flatMap(({ parameters }) => parameters.filter(({ name }) => name === "this"));
  const overloads = written.map((each) => ({
    ...each,
    parameters: each.parameters.filter(({ name }) => name !== "this"),
  }));
  const result = commonResult(checked.map((each): Type => each.getReturnType()).map((type) => resultOf(subject, type)));
  const only = overloads.length === 1 ? overloads[0] : undefined;
  const answer = awaited(result).kind === "nothing" ? "void" : "unknown";
  const returnType = result.kind === "promise" ? `Promise<${answer}>` : answer;
  const types = only ? [only.returnType, ...only.parameters.map(({ type }) => type)] : [];
  return {
    kind: "operation",
    overloads,
    signature: only ?? { typeParameters: [], parameters: [anyArguments], returnType },
    result,
    isOpaque:
      !only ||
      receivers.some(({ type }) => type !== "void") ||
      types.some((type) => type !== "this" && hasThisType(type)),
    isDetachable: only !== undefined && (isProperty || receivers.some(({ type }) => type === "void")),
  };
}

export function operationsOf({ entries }: Contract): Operation[] {
  return entries.filter((entry) => entry.kind === "operation");
}

export function returnsThis({ overloads }: Operation): boolean {
  return overloads.every(({ returnType }) => returnType === "this");
}

export function isAssertion({ overloads }: Operation): boolean {
  return overloads.some(({ returnType }) => returnType.startsWith("asserts "));
}

/** A test for the member tells the compiler that it is there, unless the key is a path such as `Symbol.iterator`. */
export function isNarrowable({ name }: Pick<Entry, "name">): boolean {
  return !/^\[.*\./.test(name);
}

/** The member of that name on `receiver`: `a.b`, `a["b-c"]`, `a[Symbol.iterator]`. */
export function accessOn(receiver: string, name: string): string {
  if (name === "" || name.startsWith("[")) return receiver + name;
  return ts.isIdentifierText(name) ? `${receiver}.${name}` : `${receiver}[${name}]`;
}

export function argumentsOf({ parameters }: SignatureCode): string[] {
  return parameters.map(({ name, isRestParameter }) => (isRestParameter ? `...${name}` : name));
}

/** The arguments as one array. */
export function argumentList(signature: SignatureCode): string {
  const [only, ...others] = signature.parameters;
  return only?.isRestParameter && others.length === 0 ? only.name : `[${argumentsOf(signature).join(", ")}]`;
}

export function typeParameterName(declared: string): string {
  return /^(?:const )?(\S+)/.exec(declared)?.[1] ?? declared;
}

/**
 * A call that passes the operation's arguments on to the same member of `receiver`.
 * @param link what to do about a member that may be absent: skip the call, or take it that it is there
 */
export function callOn(receiver: string, operation: Operation, link: "" | "?." | "!" = ""): string {
  const { signature, name } = operation;
  const callee = accessOn(receiver, name);
  if (operation.isOpaque) {
    const call = `Reflect.apply(${callee}${link === "!" || (link === "?." && !isNarrowable(operation)) ? "!" : ""}, ${name === "" ? "undefined" : receiver}, ${argumentList(signature)})`;
    return link === "?." ? `${callee} && ${call}` : call;
  }
  const names = signature.typeParameters.map(typeParameterName);
  const isInferred = (each: string): boolean =>
    signature.parameters.some(({ type, hasQuestionToken }) => type === each && !hasQuestionToken);
  return bracketed(callee + link + (names.every(isInferred) ? "" : angled(names)), argumentsOf(signature), "");
}
