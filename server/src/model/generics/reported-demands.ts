/**
 * Reads demands from errors that say one type does not fit another. The compiler has already followed the two types
 * down, through every variance and overload, to the type parameter at fault, and only its message tells where it ended.
 */
import * as ts from "typescript/ast";
import { nodeAt } from "../../syntax/nodes.ts";
import type { Model } from "../model.ts";
import { type Bound, isPortable } from "./bounds.ts";
import { type Complaint, isFailure, linesOf } from "./complaints.ts";
import type { Demand, Step } from "./demands.ts";
import { boundNamed } from "./nearby-types.ts";
import { declaredBy, isSupplied, parameterNamed, spreadParameterOf } from "./type-parameters.ts";
import { anyList, keysOf } from "./type-text.ts";

/** The errors that quote a type and then one that it does not fit. */
const misfits = new Set([1360, 2322, 2344, 2345, 2375, 2379, 2412, 2684, 18033]);
/** The errors that quote a key, and then any type that it cannot index. */
const badKeys = new Set([2536, 2538]);
/** "This type parameter might need an `extends` constraint", which points at the declaration. */
const mightNeedConstraint = 2208;

export function reportedDemands(model: Model, complaint: Complaint): Demand[] {
  if (isFailure(complaint, "array")) return restDemands(complaint.node);
  for (const { code, text } of linesOf(complaint.diagnostic)) {
    const read = badKeys.has(code) ? indexDemands : misfits.has(code) ? misfitDemands : undefined;
    const found = read?.(model, complaint, typesQuotedIn(text)) ?? [];
    if (found.length > 0) return found;
  }
  return [];
}

/** A diagnostic has its arguments only in its text. A quote within a type is followed by punctuation, not by a word. */
function typesQuotedIn(text: string): string[] {
  return text.match(/(?<= ')(?!this' (?:context|of) ).+?(?=' (?!extends )[a-z]|'\.(?: |$))/gs) ?? [];
}

function misfitDemands(model: Model, complaint: Complaint, [source, target]: readonly string[]): Demand[] {
  if (source === undefined || target === undefined) return [];
  const subject = subjectOf(complaint, source);
  if (subject) return fitting(complaint, subject, boundNamed(model, complaint, target, subject.parameter));
  return valueDemands(model, complaint, source, target);
}

/** `T[K]` must be something, so each value of `T` under such a key must. */
function valueDemands(model: Model, complaint: Complaint, source: string, target: string): Demand[] {
  const [, owner, key] = /^([\p{ID_Continue}$]+)\[(?:keyof \1|([\p{ID_Continue}$]+))\]$/u.exec(source) ?? [];
  const subject = owner === undefined ? undefined : subjectOf(complaint, owner);
  if (!subject) return [];
  const { code, origins = [] } = boundNamed(model, complaint, target, subject.parameter);
  const isSibling = declaredBy(subject.parameter.parent).some(({ name }) => name.text === key);
  return fitting(complaint, subject, { code: `Record<${isSibling ? key : `keyof ${owner}`}, ${code}>`, origins });
}

function indexDemands(model: Model, complaint: Complaint, [key, owner]: readonly string[]): Demand[] {
  if (key === undefined) return [];
  const subject = subjectOf(complaint, key);
  if (subject) {
    const { node } = complaint;
    const written = ts.isIndexedAccessTypeNode(node) ? node.objectType.getText() : undefined;
    const code = owner && (written ?? boundNamed(model, complaint, owner, subject.parameter).code);
    return fitting(complaint, subject, { code: code ? keysOf(code) : "PropertyKey" });
  }
  const indexed = owner === undefined ? undefined : subjectOf(complaint, owner);
  const step = stepForKey(key, complaint.node);
  return indexed && step ? [{ ...indexed, path: [...indexed.path, step], site: complaint.node }] : [];
}

function stepForKey(key: string, node: ts.Node): Step | undefined {
  if (/^(?:number|\d+)$/.test(key)) return { kind: "numberIndex" };
  if (key === "string") return { kind: "stringIndex" };
  if (/^"[^"]*"$/.test(key)) return { kind: "member", name: key.slice(1, -1) };
  const index = ts.isIndexedAccessTypeNode(node) ? node.indexType : undefined;
  if (!index || !key.includes("unique symbol")) return undefined;
  return { kind: "member", name: `[${ts.isTypeQueryNode(index) ? index.exprName.getText() : index.getText()}]` };
}

type Subject = Pick<Demand, "parameter" | "path">;

/** Reads `T`, `NonNullable<T>` and `T["id"]`. */
function subjectOf({ node, diagnostic }: Complaint, text: string): Subject | undefined {
  const bare = text.replace(/^(?:NonNullable|NoInfer)<(.+)>$/, "$1").replace(/ & \{\}$/, "");
  const [, name, keys = ""] = /^([\p{ID_Continue}$]+)((?:\[(?:"[^"]*"|number)\])*)$/u.exec(bare) ?? [];
  if (name === undefined) return undefined;
  const file = node.getSourceFile();
  const pointedAt = (diagnostic.relatedInformation ?? []).filter(({ code }) => code === mightNeedConstraint);
  const declared = pointedAt
    .flatMap(({ fileName, pos }) => (fileName === file.fileName ? [nodeAt(file, pos).parent] : []))
    .filter(isSupplied)
    .find((each) => each.name.text === name);
  const parameter = declared ?? parameterNamed(name, node);
  const path = Array.from(keys.matchAll(/\[(.+?)\]/g)).flatMap(([, key = ""]) => stepForKey(key, node) ?? []);
  return parameter && { parameter, path };
}

function fitting({ node }: Complaint, subject: Subject, bound: Bound): Demand[] {
  const isUsable =
    isPortable(bound.code, node, subject.parameter) &&
    !["never", "any", subject.parameter.name.text].includes(bound.code);
  return isUsable ? [{ ...subject, site: node, expects: { kind: "fits", bound } }] : [];
}

/** `...args: T`, `[...T]`, and `[...Boxed<T>]`, since a mapped type keeps a tuple one. */
function restDemands(node: ts.Node): Demand[] {
  const isHolder = ts.isParameterDeclaration(node) || ts.isRestTypeNode(node) || ts.isNamedTupleMember(node);
  const parameter = isHolder && node.type ? spreadParameterOf(node.type) : undefined;
  const bound = { code: anyList };
  return parameter ? [{ parameter, path: [], site: node, expects: { kind: "fits", bound } }] : [];
}
