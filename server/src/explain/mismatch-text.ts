import type { Project } from "../compiler/project.ts";
import { type Difference, type Step, differencesBetween } from "../model/differences.ts";
import type { Verdict } from "../model/verdicts.ts";
import { code, counted } from "./words.ts";

/** Why a member does not fit, a line for each cause. */
export function faultLines(view: Project, verdict: Verdict, lookalike?: string): string[] {
  switch (verdict.kind) {
    case "fits":
      return [];
    case "absent":
      return ["optional, and absent"];
    case "missing":
      return [lookalike === undefined ? "missing" : `missing; ${code(lookalike)} may be a misspelling`];
    case "static":
      return ["static, so instances do not have it"];
    case "private":
    case "protected":
      return [`${verdict.kind}, but must be public`];
    case "nominal":
      return ["not public in the interface, so only a subclass of the class that declares it can have it"];
    case "optional":
      return ["optional, but is required"];
    case "differs":
      return differencesBetween(view, verdict.found.type, verdict.wanted.type).map(differenceText);
  }
}

function stepText(step: Step): string {
  switch (step.kind) {
    case "return":
      return "return type";
    case "element":
      return "element";
    case "parameter":
      return `parameter ${step.index + 1}${step.name.startsWith("__") ? "" : ` ${code(step.name)}`}`;
    case "member":
      return `member ${code(step.name)}`;
    case "argument":
      return `type argument ${step.index + 1} of ${code(step.of)}`;
    case "overload":
      return `overload ${step.index + 1}`;
  }
}

export function differenceText({ path, leaf }: Difference): string {
  const place = path.length > 0 ? `${path.map(stepText).join(" → ")}: ` : "";
  const isSwapped = path.filter(({ kind }) => kind === "parameter").length % 2 === 1;
  if (leaf.kind === "arity") return `${place}requires ${counted(leaf.needed, "argument")}, but is given ${leaf.given}`;
  const [given, needed] = [code(leaf.given), code(leaf.needed)];
  if (leaf.kind === "member") {
    const fault =
      leaf.fault === "missing" || leaf.fault === "static"
        ? `has no ${code(leaf.name)}`
        : `has ${code(leaf.name)} as ${leaf.fault === "nominal" ? "its own" : leaf.fault}`;
    return `${place}${given} ${fault}, which ${needed} requires`;
  }
  if (given === needed) return `${place}two different types are both written ${given}`;
  return isSwapped
    ? `${place}takes ${needed}, but may be given ${given}`
    : `${place}is ${given}, but must be ${needed}`;
}
