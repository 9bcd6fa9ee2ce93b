/** Tries a part of an edit, so that the rest can depend on the types that it brings about. */
import type * as ts from "typescript/ast";
import { type Type, TypeFormatFlags } from "typescript/sync";
import { type FileChange, shiftOffset } from "../base/text-edits.ts";
import type { Project } from "../compiler/project.ts";
import type { Model } from "../model/model.ts";
import { ancestry, nodeAt } from "../syntax/nodes.ts";
import { Draft } from "./draft.ts";

/** The type that an expression has once the edit is made. It belongs to the trial project. */
export type TypeAfter = (expression: ts.Node) => Type | undefined;

export function withTypesAfter(
  model: Model,
  edit: (draft: Draft) => void,
  use: (typeAfter: TypeAfter, trial: Project) => void,
): void {
  const draft = new Draft(model);
  edit(draft);
  const changes = draft.changes();
  const trial = model.project.withTexts(new Map(changes.map(({ file, after }) => [file, after])));
  try {
    use((expression) => typeIn(trial, changes, expression), trial);
  } finally {
    trial.dispose();
  }
}

/** Types of two projects can be compared only as text. */
export function spelled({ checker }: Project, type: Type | undefined): string | undefined {
  return type && checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation);
}

/** The type that a node has in a project with these changes. */
export function typeIn(trial: Project, changes: readonly FileChange[], node: ts.Node): Type | undefined {
  const { fileName } = node.getSourceFile();
  const file = trial.file(fileName);
  const edits = changes.find((change) => change.file === fileName)?.edits ?? [];
  const [start, end] = [shiftOffset(node.getStart(), edits), shiftOffset(node.end - 1, edits) + 1];
  const counterpart = file && [...ancestry(nodeAt(file, start))].find((at) => at.kind === node.kind && at.end >= end);
  return counterpart && trial.checker.getTypeAtLocation(counterpart);
}
