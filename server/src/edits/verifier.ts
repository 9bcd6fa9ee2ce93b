/** Every fix passes through here. It is tried in memory, in each project that it touches, before it is handed out. */
import path from "node:path";
import type { SourceFile } from "typescript/ast";
import { type Diagnostic, DiagnosticCategory, type EmitOutput } from "typescript/sync";
import { isDependency, relativePath } from "../base/paths.ts";
import { type FileChange, shiftOffset } from "../base/text-edits.ts";
import type { Project } from "../compiler/project.ts";
import { typeErrorsIn } from "../model/generics/complaints.ts";
import { importGraphOf } from "../model/index/symbols.ts";
import { type Model, factAbout } from "../model/model.ts";
import { isHandWritten } from "../model/surface/file-roles.ts";
import { Draft, Refusal } from "./draft.ts";
import type { Fix } from "./fix.ts";
import { canonicalJavaScript } from "./morph.ts";
import { tooNewFor } from "./newer-syntax.ts";
import { type Consent, type Trial, emittedDeclarations, surfaceObjection } from "./surface-check.ts";

/** The changes of drafts that do not conflict, taken together. Throws `Refusal` if they must not land. */
export function verifiedChanges(
  drafts: readonly Draft[],
  effect: Fix["effect"],
  consent: Consent = "anything",
): FileChange[] {
  const merged = Draft.merge(drafts);
  const changes = merged?.changes() ?? [];
  if (!merged || changes.length === 0) throw new Refusal("There is nothing to change.");
  const { model } = merged;
  for (const change of changes) {
    const { file } = change;
    const lost = merged.lostComment(change, changes);
    if (lost)
      throw new Refusal(
        `It would drop the comment at ${shown(model, file)}:${change.before.slice(0, lost.pos).split("\n").length}.`,
        [file],
      );
    const [tooNew] = model.holding(file).flatMap(({ surroundings }) => tooNewFor(surroundings.release, change) ?? []);
    if (tooNew !== undefined) throw new Refusal(tooNew, [file]);
    if (!model.holding(file).some((holder) => isEditable(holder, holder.project.file(file))))
      throw new Refusal(`It would change ${shown(model, file)}, which is generated or belongs to a dependency.`, [
        file,
      ]);
  }
  for (const holder of new Set(changes.flatMap(({ file }) => model.holding(file)))) {
    const trial = holder.project.withTexts(new Map(changes.map(({ file, after }) => [file, after])));
    try {
      const objection = objectionIn({ model: holder, project: trial, changes }, effect, consent);
      if (objection) throw objection;
    } finally {
      trial.dispose();
    }
  }
  return changes;
}

function isEditable(model: Model, file: SourceFile | undefined): boolean {
  return file !== undefined && (isHandWritten(model, file) || (file.isDeclarationFile && !isDependency(file.fileName)));
}

function shown({ project }: Model, file: string): string {
  return relativePath(path.dirname(project.configFile), file);
}

function objectionIn(trial: Trial, effect: Fix["effect"], consent: Consent): Refusal | undefined {
  const { model, project: after, changes } = trial;
  const { project } = model;
  const changed = changes.flatMap(({ file }) => (project.fileNames.has(file) && project.file(file)) || []);
  const inChanged =
    newErrorsIn(model, after, changed, changes) ??
    (effect === "types" ? newJavaScript(model, after, changed) : undefined);
  if (inChanged) return inChanged;
  // Other files see a file only through its declarations.
  const reshaped = changed.filter((file) => !hasSameDeclarations(project, after, file));
  // Refused either way, and this is far cheaper than to check the dependents.
  const named = consent === "published" ? surfaceObjection(trial, reshaped, consent) : undefined;
  if (named) return named;
  const affected = importGraphOf(model).dependentsOf(reshaped);
  const others = affected.filter((file) => !changed.includes(file));
  const emitsTypes = effect === "types" && project.options.emitDecoratorMetadata;
  return (
    newErrorsIn(model, after, others, changes) ??
    (emitsTypes ? newJavaScript(model, after, others) : undefined) ??
    surfaceObjection(trial, affected, consent)
  );
}

function errorsIn(project: Project, files: readonly string[]): Diagnostic[] {
  const { program, options } = project;
  const emitsDeclarations = options.declaration || options.composite;
  const all: Diagnostic[] = [];
  for (let first = 0; first < files.length; first += 20) {
    const some = files.slice(first, first + 20);
    all.push(...program.getSyntacticDiagnostics(some), ...typeErrorsIn(project, some));
    if (emitsDeclarations) all.push(...program.getDeclarationDiagnostics(some));
  }
  return all.filter(({ category }) => category === DiagnosticCategory.Error);
}

const existingErrors = factAbout((model, file: string) => errorsIn(model.project, [file]));

/** An error is old if one with its code stood at the same place; its wording may change with the types it names. */
export function newErrorsIn(
  model: Model,
  trial: Project,
  files: readonly SourceFile[],
  changes: readonly FileChange[],
): Refusal | undefined {
  const matched = new Set<Diagnostic>();
  const fresh = errorsIn(
    trial,
    files.map(({ fileName }) => fileName),
  ).filter((error) => {
    const edits = changes.find(({ file }) => file === error.fileName)?.edits ?? [];
    const old = existingErrors(model, error.fileName ?? "").find((each) => {
      const isMoved = each.text === error.text && edits.some(({ start, end }) => start <= each.pos && each.pos <= end);
      return !matched.has(each) && each.code === error.code && (isMoved || shiftOffset(each.pos, edits) === error.pos);
    });
    if (old) matched.add(old);
    return !old;
  });
  const [first] = fresh;
  if (!first) return undefined;
  const place = `${shown(model, first.fileName ?? "")}:${(first.startPosition?.line ?? 0) + 1}`;
  const more = fresh.length > 1 ? ` (and ${fresh.length - 1} more)` : "";
  return new Refusal(
    `It would cause a compiler error at ${place}: ${first.text}${more}`,
    fresh.flatMap(({ fileName }) => fileName ?? []),
  );
}

function textOf({ outputFiles }: EmitOutput): string {
  return [...outputFiles].flatMap(([name, { text }]) => (name.endsWith(".map") ? [] : [text])).join("\n");
}

function hasSameDeclarations(before: Project, after: Project, file: SourceFile): boolean {
  // With `stripInternal` the output leaves out declarations that the project's own files do see.
  if (before.options.stripInternal || before.options.isolatedDeclarations) return false;
  const old = emittedDeclarations(before)(file);
  return old !== undefined && old === emittedDeclarations(after)(file);
}

function newJavaScript(model: Model, trial: Project, files: readonly SourceFile[]): Refusal | undefined {
  const differing = files.filter(({ fileName, isDeclarationFile }) => {
    if (isDeclarationFile) return false;
    trial.checkpoint();
    const [before = "", after = ""] = [model.project, trial].map(({ program }) =>
      textOf(program.getJavaScriptEmit([fileName])),
    );
    return before !== after && canonicalJavaScript(before) !== canonicalJavaScript(after);
  });
  const [first] = differing;
  if (!first) return undefined;
  const why = model.project.options.emitDecoratorMetadata
    ? " (`emitDecoratorMetadata` turns types into run-time values)"
    : "";
  return new Refusal(
    `It would change the JavaScript emitted for ${shown(model, first.fileName)}${why}.`,
    differing.map(({ fileName }) => fileName),
  );
}
