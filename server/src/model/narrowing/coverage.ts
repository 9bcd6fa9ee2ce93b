/** Which types the branches of a dispatch take. */
import { type Type, TypeFlags, TypePredicateKind } from "typescript/sync";
import type { Node } from "typescript/ast";
import type { Project, Query } from "../../compiler/project.ts";
import { batchedFact } from "../model.ts";
import type { Branch, Dispatch, Test } from "./dispatches.ts";

export interface Variant {
  readonly type: Type;
  /** The values of its tag that no branch takes, where the branches go by a tag. */
  readonly tags: readonly Type[];
}

export interface Coverage {
  /** The subject's type where the dispatch starts, without `null` and `undefined`. */
  readonly type: Type;
  readonly absent: readonly Type[];
  readonly handled: readonly Type[];
  readonly missed: readonly Variant[];
}

/** Which members of a union of object types the branches take. `undefined` for any other dispatch. */
export const coverageOf = batchedFact(({ project }, dispatches: readonly Dispatch[]) =>
  project.each(dispatches, function* ({ subject, branches }): Query<Coverage | undefined> {
    const whole = yield* subjectTypeOf(project, subject);
    const parts = whole.isUnionType() ? yield* whole.getTypes.gen() : [];
    const members = parts.filter(({ flags }) => !(flags & TypeFlags.Nullable));
    if (members.length < 2 || !members.every((type) => type.isObjectType() || type.isIntersectionType()))
      return undefined;
    const coverage = yield* cover(project, members, branches);
    const absent = parts.filter(({ flags }) => flags & TypeFlags.Nullable);
    return coverage && { ...coverage, absent, type: yield* whole.getNonNullableType.gen() };
  }),
);

export function* subjectTypeOf({ checker }: Project, subject: Node): Query<Type> {
  const type = yield* checker.getTypeAtLocation.gen(subject);
  return (type.isTypeParameter() && (yield* checker.getBaseConstraintOfType.gen(type))) || type;
}

/** Sorts types by whether a branch takes them. `undefined` if a test does not tell types apart. */
export function* cover(
  project: Project,
  members: readonly Type[],
  branches: readonly Branch[],
): Query<Pick<Coverage, "handled" | "missed"> | undefined> {
  const { checker } = project;
  const tests = branches.flatMap((branch) => branch.tests);
  const tags = new Set(tests.flatMap((test) => (test.kind === "tag" ? [test.tag] : [])));
  const [tag] = tags;
  if (tags.size > 1) return undefined;
  const values = tests.flatMap((test) => (test.kind === "tag" ? [test.value] : []));
  const taken = values.length > 0 ? (yield* checker.getTypeAtLocation.gen(values)).map(unitKey) : [];
  if (taken.includes(undefined)) return undefined;
  const possible = yield* possibleTags(project, tests);
  const targets: Type[] = [];
  for (const test of tests) {
    if (test.kind !== "instance" && test.kind !== "guard") continue;
    const target = yield* targetOf(project, test);
    if (!target) return undefined;
    targets.push(target);
  }
  const keys = tests.flatMap((test) => (test.kind === "in" ? [test.key] : []));
  const handled: Type[] = [];
  const missed: Variant[] = [];
  for (const type of members) {
    const own = tag === undefined ? [] : yield* tagValuesOf(project, type, tag);
    if (!own) return undefined;
    const left = own.filter((value) => !taken.includes(unitKey(value)) && (possible?.has(unitKey(value)) ?? true));
    if ((own.length > 0 && left.length === 0) || (yield* meetsAny(project, type, targets, keys))) handled.push(type);
    else missed.push({ type, tags: left });
  }
  return handled.length > 0 ? { handled, missed } : undefined;
}

/** Earlier code can rule out a value of the tag without narrowing the subject, as when it tests a copy of the tag. */
function* possibleTags({ checker }: Project, [first]: readonly Test[]): Query<Set<string | undefined> | undefined> {
  if (first?.kind !== "tag") return undefined;
  const type = yield* checker.getTypeAtLocation.gen(first.read);
  const keys = (type.isUnionType() ? yield* type.getTypes.gen() : [type]).map(unitKey);
  return keys.includes(undefined) ? undefined : new Set(keys);
}

function unitKey(type: Type): string | undefined {
  if (type.isLiteralType()) return `${typeof type.value} ${type.value}`;
  if (type.flags & TypeFlags.Nullable) return String(type.flags & TypeFlags.Nullable);
  return type.isUniqueESSymbolType() ? String(type.id) : undefined;
}

function* tagValuesOf({ checker }: Project, type: Type, tag: string): Query<readonly Type[] | undefined> {
  const own = yield* checker.getTypeOfPropertyOfType.gen(type, tag);
  const values = own?.isUnionType() ? yield* own.getTypes.gen() : own && [own];
  return values?.every((value) => unitKey(value) !== undefined) ? values : undefined;
}

function* targetOf({ checker }: Project, test: Test & { kind: "instance" | "guard" }): Query<Type | undefined> {
  if (test.kind === "instance")
    return yield* checker.getTypeOfPropertyOfType.gen(yield* checker.getTypeAtLocation.gen(test.of), "prototype");
  const predicate = yield* checker.getTypePredicateOfSignature.gen(yield* checker.getResolvedSignature.gen(test.call));
  const expected = test.call.arguments.length > 0 ? TypePredicateKind.Identifier : TypePredicateKind.This;
  return predicate?.kind === expected ? predicate.type : undefined;
}

function* meetsAny(
  { checker }: Project,
  type: Type,
  targets: readonly Type[],
  keys: readonly string[],
): Query<boolean> {
  for (const target of targets) if (yield* checker.isTypeAssignableTo.gen(type, target)) return true;
  for (const key of keys) if (yield* checker.getPropertyOfType.gen(type, key)) return true;
  return false;
}
