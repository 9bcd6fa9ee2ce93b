/**
 * One error can hide the next. `total + row[key]` first shows that `key` must be a key of `T`, and only once it is
 * that `T` must have a number there. Neither constraint compiles without the other.
 */
import type { Project } from "../../compiler/project.ts";
import { gapsIn } from "../../model/generics/gaps.ts";
import { type TypeParameter, typeParametersIn } from "../../model/generics/type-parameters.ts";
import { Model } from "../../model/model.ts";
import { type Sequel, writtenOut } from "./proposals.ts";

/** What the siblings of a type parameter lack in `trial`, a copy of its project in which it has a constraint. */
export function sequelsIn({ surroundings }: Model, trial: Project, constrained: TypeParameter): Sequel[] {
  const before = typeParametersIn(constrained.getSourceFile());
  const file = trial.file(constrained.getSourceFile().fileName);
  if (!file || typeParametersIn(file).length !== before.length) return [];
  const model: Model = new Model(trial, () => [model], surroundings);
  try {
    return gapsIn(model, [file]).flatMap((gap) => {
      const parameter = before[typeParametersIn(file).indexOf(gap.parameter)];
      if (parameter?.parent !== constrained.parent || parameter === constrained) return [];
      const { parts } = writtenOut(model, gap);
      return parts.length > 0 ? [{ parameter, parts }] : [];
    });
  } finally {
    model.dispose();
  }
}
