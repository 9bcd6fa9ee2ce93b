/** The compiler's errors in a file, each with the node that it is about. */
import type * as ts from "typescript/ast";
import { type Diagnostic, DiagnosticCategory } from "typescript/sync";
import type { Project } from "../../compiler/project.ts";
import { ancestry, nodeAt } from "../../syntax/nodes.ts";
import { factAbout } from "../model.ts";

export interface Complaint {
  readonly node: ts.Node;
  readonly diagnostic: Diagnostic;
}

export const complaintsIn = factAbout(({ project }, file: ts.SourceFile): Complaint[] =>
  typeErrorsIn(project, [file.fileName]).map((diagnostic) => {
    const around = [...ancestry(nodeAt(file, diagnostic.pos))];
    return { node: around.find(({ end }) => end >= diagnostic.end) ?? file, diagnostic };
  }),
);

/** Also for a trial copy of a project, which has no model to remember them. */
export function typeErrorsIn(project: Project, files: readonly string[]): Diagnostic[] {
  project.checkpoint();
  return project.program.getSemanticDiagnostics(files).filter(({ category }) => category === DiagnosticCategory.Error);
}

/** The error's own line, and every line of its explanation. */
export function linesOf(diagnostic: Diagnostic): Diagnostic[] {
  return [diagnostic, ...(diagnostic.messageChain ?? []).flatMap(linesOf)];
}

/** The compiler's error codes, by what a value failed to be. */
export const failures = {
  member: [2339, 7053],
  index: [7053, 2536, 2537],
  call: [2349, 2722],
  new: [2351],
  base: [2507],
  iteration: [2488, 2461, 2504, 2495],
  arithmetic: [2356, 2362, 2363, 2365],
  object: [2698, 2700, 2407, 2358, 2638],
  instanceTest: [2359],
  key: [2464, 2538],
  disposal: [2850, 2851],
  array: [2370, 2574],
} as const;

export type Failure = keyof typeof failures;

export function isFailure({ diagnostic }: Complaint, failure: Failure): boolean {
  const codes: readonly number[] = failures[failure];
  return codes.includes(diagnostic.code);
}
