/** What kind of thing a member gives, as far as that decides how generated code treats it. */
import { type Symbol, type Type, TypeFlags } from "typescript/sync";
import { undoMethodName } from "../../base/conventions.ts";
import { maxResultDepth } from "../../base/limits.ts";
import type { Project } from "../../compiler/project.ts";

export type Result =
  /** `nothing` is `void`, and `open` is `any` or `unknown`. */
  | { readonly kind: "nothing" | "open" | "other" }
  /** Something to wait for that an `async` method cannot be declared to give: `PromiseLike<void>`, `void | Promise<void>`. */
  | { readonly kind: "completion"; readonly isOptional: boolean }
  /** The interface itself; `isSame` with its own type arguments too. */
  | { readonly kind: "self"; readonly isSame: boolean }
  | { readonly kind: "promise" | "array"; readonly of: Result }
  /** A value or one of the `absences`: `undefined`, `null` or both. */
  | { readonly kind: "optional"; readonly of: Result; readonly absences: readonly string[] }
  /** `isCursor` is a bare iterator, which cannot itself be iterated. */
  | { readonly kind: "sequence"; readonly isAsync: boolean; readonly isCursor: boolean }
  /** A function that undoes something, or an object with only such a method. */
  | { readonly kind: "cleanup"; readonly method: string | undefined };

export interface Subject {
  readonly view: Project;
  readonly type: Type;
  /** Those that declare the interface. */
  readonly symbols: readonly Symbol[];
}

const other: Result = { kind: "other" };

export function resultOf(subject: Subject, type: Type, depth = 0): Result {
  if (type.flags & TypeFlags.VoidLike) return { kind: "nothing" };
  if (type.flags & TypeFlags.AnyOrUnknown) return { kind: "open" };
  if (depth > maxResultDepth) return other;
  if (type.isUnionType()) return unionResult(subject, type, type.getTypes(), depth);
  if (!type.isObjectType() && !type.isIntersectionType()) return other;
  const symbol = type.getSymbol();
  if (subject.symbols.some((each) => each === symbol || each === type.getAliasSymbol()))
    return { kind: "self", isSame: type === subject.type };
  const { checker } = subject.view;
  const [content] = type.isTypeReference() ? checker.getTypeArguments(type) : [];
  const name = symbol && subject.view.ownDeclarations(symbol).length === 0 ? symbol.name : "";
  if (content && checker.isArrayType(type)) return { kind: "array", of: resultOf(subject, content, depth + 1) };
  if (content && name === "Promise") return { kind: "promise", of: resultOf(subject, content, depth + 1) };
  if (content && name === "PromiseLike" && content.flags & TypeFlags.VoidLike)
    return { kind: "completion", isOptional: false };
  if (/^(?:Async)?(?:Iterable|(?:Iterable|Array|Map|Set)?Iterator)$/.test(name))
    return { kind: "sequence", isAsync: name.startsWith("Async"), isCursor: /^(?:Async)?Iterator$/.test(name) };
  return cleanupResult(subject, type) ?? other;
}

function unionResult(subject: Subject, union: Type, parts: readonly Type[], depth: number): Result {
  const absences = [
    ...(parts.some(({ flags }) => flags & TypeFlags.VoidLike) ? ["undefined"] : []),
    ...(parts.some(({ flags }) => flags & TypeFlags.Null) ? ["null"] : []),
  ];
  if (absences.length === 0) return other;
  const present = union.getNonNullableType();
  const of = present.isUnionType() ? other : resultOf(subject, present, depth + 1);
  const completes = of.kind === "completion" || (of.kind === "promise" && of.of.kind === "nothing");
  return completes && !absences.includes("null")
    ? { kind: "completion", isOptional: true }
    : { kind: "optional", of, absences };
}

function cleanupResult({ view }: Subject, type: Type): Result | undefined {
  const [only, ...others] = type.getProperties();
  if (!only) return isAction(type) ? { kind: "cleanup", method: undefined } : undefined;
  const method = only.name.replace(/^__@dispose@\d+$/, "[Symbol.dispose]");
  const undoes = undoMethodName.test(method);
  const isOnlyThat = undoes && others.length === 0 && type.getCallSignatures().length === 0;
  return isOnlyThat && isAction(view.checker.getTypeOfSymbol(only)) ? { kind: "cleanup", method } : undefined;
}

function isAction(type: Type): boolean {
  const [only, ...others] = type.getCallSignatures();
  return only?.parameters.length === 0 && others.length === 0 && (only.getReturnType().flags & TypeFlags.Void) !== 0;
}

/** What all overloads give, if they agree. */
export function commonResult(results: readonly Result[]): Result {
  const [first = other] = results;
  if (results.every((each) => JSON.stringify(each) === JSON.stringify(first))) return first;
  if (results.every(({ kind }) => kind === "promise"))
    return { kind: "promise", of: commonResult(results.map(awaited)) };
  return results.every(({ kind }) => kind === "self") ? { kind: "self", isSame: false } : other;
}

export function awaited(result: Result): Result {
  return result.kind === "promise" ? result.of : result;
}

/** Whether `undefined` is a fair answer. */
export function allowsNothing(result: Result): boolean {
  if (result.kind === "optional") return result.absences.includes("undefined");
  if (result.kind === "completion") return result.isOptional;
  return result.kind === "nothing" || result.kind === "open";
}
