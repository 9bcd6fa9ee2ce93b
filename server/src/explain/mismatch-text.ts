import { code, counted, listedCode } from "../base/words.ts";
import {
  type Leaf,
  type Mismatch,
  MismatchFinder,
  type Step,
  isSwapped,
  lookalikeOf,
} from "../model/satisfaction/mismatches.ts";
import type { Pairing } from "../model/satisfaction/pairings.ts";
import type { Verdict } from "../model/satisfaction/verdicts.ts";

const mostCauses = 8;

/** Why a member does not fit, a line for each cause. */
export function faultLines(
  { view, sourceType, targetType }: Pick<Pairing, "view" | "sourceType" | "targetType">,
  verdict: Verdict,
): string[] {
  switch (verdict.kind) {
    case "fits":
      return [];
    case "absent":
      return ["optional, and absent"];
    case "missing":
      return [`missing${hintAbout(lookalikeOf(verdict.wanted.name, sourceType, targetType))}`];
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
      return mismatchLines(
        new MismatchFinder(view, [sourceType, targetType]).between(verdict.found.type, verdict.wanted.type),
      );
  }
}

export function mismatchLines(all: readonly Mismatch[]): string[] {
  const shown = all.length > mostCauses ? all.slice(0, mostCauses - 1) : all;
  return [...shown.map(mismatchText), ...(shown === all ? [] : [`and ${all.length - shown.length} more`])];
}

function hintAbout(lookalike: string | undefined): string {
  if (lookalike === undefined) return "";
  return `; ${code(lookalike)} ${lookalike.startsWith("#") ? "is private" : "may be a misspelling"}`;
}

function stepText(step: Step): string {
  switch (step.kind) {
    case "return":
    case "predicate":
      return "return type";
    case "this":
      return "`this`";
    case "values":
      return "values";
    case "position":
      return `element ${step.index + 1}`;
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

function mismatchText({ path, leaf }: Mismatch): string {
  return `${path.length > 0 ? `${path.map(stepText).join(" → ")}: ` : ""}${leafText(leaf, isSwapped(path))}`;
}

function leafText(leaf: Leaf, isTaken: boolean): string {
  if (leaf.kind === "arity") return `requires ${counted(leaf.needed, "argument")}, but is given ${leaf.given}`;
  const [given, needed] = [code(leaf.given), code(leaf.needed)];
  if (leaf.kind === "index") return `${given} has to declare an index signature, since it is not a literal`;
  if (leaf.kind === "member") {
    const fault =
      leaf.fault === "missing" || leaf.fault === "static"
        ? `${leaf.names.length > 1 ? "lacks" : "has no"} ${listedCode(leaf.names)}`
        : `has ${listedCode(leaf.names)} as ${leaf.fault === "nominal" ? "its own" : leaf.fault}`;
    return `${given} ${fault}, which ${needed} requires${hintAbout(leaf.lookalike)}`;
  }
  if (given === needed) return `two different types are both written ${given}`;
  return isTaken ? `takes ${needed}, but may be given ${given}` : `is ${given}, but must be ${needed}`;
}
