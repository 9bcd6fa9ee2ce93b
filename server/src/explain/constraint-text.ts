/** Demands and conflicts in words. */
import { code } from "../base/words.ts";
import type { Project } from "../compiler/project.ts";
import type { Demand, Step } from "../model/generics/demands.ts";
import type { Conflict } from "../model/generics/gaps.ts";
import { reach } from "../model/generics/paths.ts";
import { type TypeParameter, genericNameOf } from "../model/generics/type-parameters.ts";
import { typeText } from "../model/shapes/type-display.ts";

const longestType = 120;

/** A type as code, shortened for reading. */
export function shortCode(text: string): string {
  const plain = text.replace(/import\("[^"]*"\)\.|^[|&]\s*/g, "").replace(/\s*\n\s*/g, " ");
  return code(plain.length > longestType ? `${plain.slice(0, longestType)}…` : plain);
}

export function genericLabel(parameter: TypeParameter): string {
  const name = genericNameOf(parameter);
  return name ? code(name.getText()) : "This generic";
}

function pathText(path: readonly Step[]): string {
  const pieces = path.map((step) => {
    if (step.kind === "member") return step.name.startsWith("[") ? step.name : `.${step.name}`;
    return step.kind === "call" || step.kind === "new" ? "()" : step.kind === "awaited" ? "" : "[…]";
  });
  return pieces.join("").replace(/^\./, "");
}

const abilities: Record<Exclude<Step["kind"], "member">, string> = {
  call: "callable",
  new: "a constructor",
  element: "iterable",
  asyncElement: "iterable",
  awaited: "a promise",
  numberIndex: "indexed by number",
  stringIndex: "indexed by string",
  keyed: "indexed by its key",
};

/** Completes "needs …". */
export function demandText({ parameter, path, expects }: Demand): string {
  const last = path.at(-1);
  const subject = (steps: readonly Step[]): string => code(pathText(steps) || parameter.name.text);
  if (expects?.kind === "fits") return `${subject(path)} to be ${shortCode(expects.bound.code)}`;
  if (!last) return `${subject(path)} to work with this operator`;
  return last.kind === "member" ? subject(path) : `${subject(path.slice(0, -1))} to be ${abilities[last.kind]}`;
}

/** Completes "passes …". */
export function conflictText(project: Project, { caller, demand }: Conflict): string {
  const passed = shortCode(typeText(project, caller.type));
  const reached = reach(project, caller.type, demand.path);
  if (typeof reached !== "string") {
    const wanted = shortCode(demand.expects?.bound.code ?? "");
    if (demand.path.length === 0) return `${passed}, which is not ${wanted}`;
    return `${passed}, whose ${code(pathText(demand.path))} is ${shortCode(typeText(project, reached))}, not ${wanted}`;
  }
  const last = demand.path.at(-1);
  if (last && last.kind !== "member" && demand.path.length === 1)
    return `${passed}, which is not ${abilities[last.kind]}`;
  return `${passed}, which has no ${code(pathText(demand.path))}`;
}
