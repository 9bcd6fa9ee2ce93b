/** Walks a demand's path on a type that a caller passes. */
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Project } from "../../compiler/project.ts";
import { visibilityOf } from "../satisfaction/verdicts.ts";
import { isClosed } from "./bounds.ts";
import type { Demand, Step } from "./demands.ts";

/** `unknown` is for a step that the checker's API cannot take, and proves nothing either way. */
export type Reached = Type | "missing" | "unknown";

export function reach(project: Project, type: Type, path: readonly Step[]): Reached {
  const [step, ...rest] = path;
  if (type.flags & (TypeFlags.Any | TypeFlags.Never)) return "unknown";
  if (!step) return type;
  const next = take(project, type.getNonNullableType().getApparentType(), step);
  return typeof next === "string" ? next : reach(project, next, rest);
}

function take(project: Project, type: Type, step: Step): Reached {
  const { checker } = project;
  switch (step.kind) {
    case "member": {
      if (step.name.startsWith("[")) return "unknown";
      const member = checker.getPropertyOfType(type, step.name);
      return member && visibilityOf(project, member) === "public" ? checker.getTypeOfSymbol(member) : "missing";
    }
    case "call":
    case "new": {
      const [first, ...others] = step.kind === "call" ? type.getCallSignatures() : type.getConstructSignatures();
      if (!first) return "missing";
      return others.length > 0 || first.getTypeParameters().length > 0 ? "unknown" : first.getReturnType();
    }
    case "keyed":
      return "unknown";
    case "awaited":
      return checker.getAwaitedType(type) ?? "unknown";
    case "numberIndex":
      return type.getNumberIndexType() ?? type.getStringIndexType() ?? "unknown";
    case "stringIndex":
      return type.getStringIndexType() ?? "unknown";
    case "element":
    case "asyncElement": {
      const isIterable = type.getProperties().some(({ name }) => /^__@(?:asyncI|i)terator/.test(name));
      return isIterable ? (type.getNumberIndexType() ?? "unknown") : "missing";
    }
  }
}

export function isOptionalIn(project: Project, type: Type, name: string): boolean {
  const member = project.checker.getPropertyOfType(type.getNonNullableType().getApparentType(), name);
  return member !== undefined && (member.flags & SymbolFlags.Optional) !== 0;
}

/** Whether the type certainly fails the demand. */
export function fails(project: Project, type: Type, { path, expects, parameter }: Demand): boolean {
  const reached = reach(project, type, path);
  if (typeof reached === "string") return reached === "missing";
  if (expects?.kind !== "fits" || !expects.bound.type || !isClosed(expects.bound.code, parameter)) return false;
  return !project.checker.isTypeAssignableTo(reached, expects.bound.type);
}
