/** Compares the declarations that the compiler emits for public API, before and after an edit. */
import * as ts from "typescript/ast";
import { fact } from "../base/facts.ts";
import type { FileChange } from "../base/text-edits.ts";
import { code } from "../base/words.ts";
import type { Project } from "../compiler/project.ts";
import { occurrencesOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { inferredSurfaceIn, isStripped, publishedAround, surfaceIn } from "../model/surface/public-api.ts";
import { unreadUsersIn } from "../model/surface/templates.ts";
import { declaredName, hasModifier, nameNodeOf, topLevelDeclarationsIn } from "../syntax/declarations.ts";
import { ancestry } from "../syntax/nodes.ts";
import { wordsIn } from "../workspace/file-scan.ts";
import { Refusal } from "./draft.ts";
import { declarationsByPath } from "./morph.ts";
import { spelled, typeIn } from "./type-after.ts";

/** What the user has agreed to, beside changes that only the checked code can see. */
export type Consent =
  /** Public API stays exactly as it is. */
  | "nothing"
  /** Public declarations may change where they are edited, but not through a type that is inferred from the edit. */
  | "edited"
  /** Public API may change, but not what unread code in the repository names. */
  | "published"
  | "anything";

/** The edit would be made with more consent. */
export class ApiRefusal extends Refusal {}

export interface Trial {
  readonly model: Model;
  /** The model's project with the changes. */
  readonly project: Project;
  readonly changes: readonly FileChange[];
}

export const emittedDeclarations = fact((project: Project) =>
  fact(({ fileName, text, isDeclarationFile }: ts.SourceFile): string | undefined => {
    if (isDeclarationFile) return project.file(fileName)?.text ?? text;
    const { outputFiles, diagnostics } = project.program.getDeclarationEmit([fileName]);
    const output = [...outputFiles].find(([name]) => !name.endsWith(".map"));
    return diagnostics.length === 0 ? output?.[1].text : undefined;
  }),
);

/** @param files those whose declarations may have changed */
export function surfaceObjection(trial: Trial, files: readonly ts.SourceFile[], consent: Consent): Refusal | undefined {
  for (const file of files) {
    const objection =
      strippedNameIn(trial, file) ?? (consent === "anything" ? undefined : apiChangeIn(trial, file, consent));
    if (objection) return objection;
  }
  return consent === "nothing" ? newExport(trial) : undefined;
}

function pathOf(node: ts.Node): string {
  const named = [...ancestry(node)].filter(({ parent }) => parent !== undefined).reverse();
  return named
    .flatMap(
      (at) =>
        declaredName(at) ?? (ts.isExportAssignment(at) || hasModifier(at, ts.ModifierFlags.Default) ? "default" : []),
    )
    .join(".");
}

/** For a file whose declarations the compiler cannot emit. What is written there, the fix names in its signatures. */
function changedInferences({ model, project, changes }: Trial, file: ts.SourceFile): string[] {
  const before = model.project.typesAt(inferredSurfaceIn(model, file));
  return [...before]
    .filter(([node, type]) => spelled(model.project, type) !== spelled(project, typeIn(project, changes, node)))
    .map(([node]) => pathOf(node));
}

function changedPaths(trial: Trial, file: ts.SourceFile): string[] {
  const { model, project } = trial;
  const surface = surfaceIn(model, file).map(pathOf).filter(Boolean);
  if (surface.length === 0) return [];
  const [old, fresh] = [model.project, project].map((each) => emittedDeclarations(each)(file));
  if (old === undefined) return changedInferences(trial, file);
  if (old === fresh) return [];
  const [before, after] = [declarationsByPath(old), declarationsByPath(fresh ?? "")];
  const isPublic = (path: string): boolean =>
    surface.some(
      (each) => `${path}.`.startsWith(`${each}.`) || (each.startsWith(`${path}.`) && !before.get(path)?.endsWith("{")),
    );
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path) !== after.get(path) && isPublic(path),
  );
}

function apiChangeIn(trial: Trial, file: ts.SourceFile, consent: Consent): Refusal | undefined {
  const { model, changes } = trial;
  const { fileName } = file;
  if (consent === "published") {
    const isChecked = (user: string): boolean =>
      model.holding(user).some(({ project }) => project !== model.project && project.fileNames.has(fileName));
    const users = unreadUsersIn(model);
    for (const path of users.length > 0 ? changedPaths(trial, file) : []) {
      const name = path.replace(/\.constructor$/, "").replace(/.*\./, "");
      const user = users.find(
        (each) => each.has(name) && (each.kind !== "script" || (each.imports.length > 0 && !isChecked(each.file))),
      );
      if (user)
        return new Refusal(
          `It would change ${code(path)}, which ${user.file} names, and Tacit cannot check that code.`,
          [fileName],
        );
    }
    return undefined;
  }
  const edits = consent === "edited" ? (changes.find((change) => change.file === fileName)?.edits ?? []) : [];
  const edited = topLevelDeclarationsIn(file)
    .filter(({ pos, end }) => edits.some((edit) => edit.start <= end && pos <= edit.end))
    .map(pathOf);
  const path = changedPaths(trial, file).find((each) => !edited.some((top) => `${each}.`.startsWith(`${top}.`)));
  return path === undefined
    ? undefined
    : new ApiRefusal(`It changes public API: the declaration of ${code(path)} in ${fileName}.`, [fileName]);
}

function newExport({ model, project, changes }: Trial): Refusal | undefined {
  const exporting = changes.filter(({ edits }) => edits.some(({ text }) => /\bexport\b/.test(text)));
  const published = new Set(
    exporting.flatMap(({ file }) => model.project.file(file) ?? []).flatMap((file) => publishedAround(model, file)),
  );
  const modules = [...published].flatMap((reached) => [...reached].filter(ts.isSourceFile));
  const exportsOf = (view: Project, { fileName }: ts.SourceFile): string[] => {
    const [module] = view.symbolsAt([view.file(fileName) ?? []].flat());
    return module ? view.checker.getExportsOfModule(module).map(({ name }) => name) : [];
  };
  for (const module of modules) {
    const known = new Set(exportsOf(model.project, module));
    const added = exportsOf(project, module).find((name) => !known.has(name));
    if (added !== undefined)
      return new ApiRefusal(
        `It changes public API: ${module.fileName} would export ${code(added)}.`,
        exporting.map(({ file }) => file),
      );
  }
  return undefined;
}

/** Under `stripInternal`, an emitted declaration must not come to name one that is left out. */
function strippedNameIn({ model, project, changes }: Trial, file: ts.SourceFile): Refusal | undefined {
  const edits = model.project.options.stripInternal
    ? changes.find((change) => change.file === file.fileName)?.edits
    : undefined;
  if (!edits) return undefined;
  const [before = "", after = ""] = [model.project, project].map((each) => emittedDeclarations(each)(file));
  const countIn = (text: string, name: string): number =>
    text.split(/[^\p{ID_Continue}$]+/u).filter((word) => word === name).length;
  const declaresStripped = (name: ts.Node): boolean =>
    nameNodeOf(name.parent) === name && ts.isStatement(name.parent) && isStripped(model, name.parent);
  const stripped = [...wordsIn(edits.map(({ text }) => text).join(" "))].find(
    (name) => countIn(after, name) > countIn(before, name) && occurrencesOf(model, name).some(declaresStripped),
  );
  if (stripped === undefined) return undefined;
  return new Refusal(
    `The declarations emitted for ${file.fileName} would name ${code(stripped)}, which \`stripInternal\` leaves out.`,
    [file.fileName],
  );
}
