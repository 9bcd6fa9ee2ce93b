/** The work behind `erasure.mjs`. One compiler serves a whole code base, and every edit is an overlay. */
import path from "node:path";
import { createHash } from "node:crypto";
import * as ts from "typescript/ast";
import { DiagnosticCategory } from "typescript/sync";
import { findingsIn } from "../server/src/analysis/findings.ts";
import { Session } from "../server/src/analysis/session.ts";
import type { Project } from "../server/src/compiler/project.ts";
import { Draft, Refusal } from "../server/src/edits/draft.ts";
import { suspectsAmong } from "../server/src/model/generics/suspects.ts";
import { typeParametersIn } from "../server/src/model/generics/type-parameters.ts";
import { importGraphOf, ownFilesOf } from "../server/src/model/index/symbols.ts";
import type { Model } from "../server/src/model/model.ts";
import { isHandWritten } from "../server/src/model/surface/file-roles.ts";
import { locationOf } from "../server/src/syntax/locations.ts";

interface Site {
  readonly file: string;
  readonly place: string;
  /** Among the file's type parameters. */
  readonly index: number;
  readonly text: string;
  readonly erased: string;
  readonly original: string;
  readonly constraint: string;
}

interface Verdict {
  readonly outcome: "equal" | "weaker" | "stronger" | "unrelated" | "not found" | "no fix" | "errors left";
  readonly detail: string;
}

export interface Erasure extends Verdict, Pick<Site, "place" | "original"> {
  /** `tacit check` of the whole project would have looked at the file too. */
  readonly shortlisted: boolean;
}

/** In the order of the seed, each erasure that causes an error. */
export function* erasures(folder: string, seed: number): Generator<Erasure> {
  const session = new Session({ checkpoint() {}, log: console.error });
  session.configure({ folders: [folder], overrides: { only: ["missing-constraint"] } });
  const current = (): Model => session.modelOf(session.workspace.project(path.join(folder, "tsconfig.json")));
  try {
    const compiler = new Judge(current());
    for (const site of sitesIn(current(), folder, seed)) {
      session.workspace.setText(site.file, site.erased);
      const error = compiler.newError(current().project, [site.file]);
      if (error !== undefined) {
        const shortlisted = suspectsAmong(current(), [fileIn(current().project, site.file)]).length > 0;
        yield { ...site, shortlisted, ...restore(session, site, compiler, error) };
      }
      session.workspace.setText(site.file, site.text);
    }
  } finally {
    session.close();
  }
}

function fileIn(project: Project, name: string): ts.SourceFile {
  const file = project.file(name);
  if (!file) throw new Error(`${name} is not in the project`);
  return file;
}

function sitesIn(model: Model, folder: string, seed: number): Site[] {
  const files = ownFilesOf(model).filter((file) => isHandWritten(model, file));
  const sites = files.flatMap((file) =>
    typeParametersIn(file).flatMap((parameter, index): Site[] => {
      const { constraint, name } = parameter;
      if (!constraint) return [];
      const { line, character } = locationOf(name).range.start;
      const site = {
        file: file.fileName,
        place: `${path.relative(folder, file.fileName)}:${line + 1}:${character + 1}`,
        index,
        text: file.text,
        erased: file.text.slice(0, name.end) + file.text.slice(constraint.end),
        original: parameter.getText().replace(/\s+/g, " "),
        constraint: constraint.getText(),
      };
      return [site];
    }),
  );
  const lots = new Map(sites.map((site) => [site, createHash("sha256").update(`${seed} ${site.place}`).digest()]));
  return [...lots].sort(([, a], [, b]) => a.compare(b)).map(([site]) => site);
}

/** Knows the errors that a code base has to begin with. */
class Judge {
  private readonly known: ReadonlyMap<string, readonly string[]>;
  private readonly dependents: ReadonlyMap<string, readonly string[]>;

  constructor(model: Model) {
    const files = ownFilesOf(model);
    const dependentsOf = (file: ts.SourceFile): string[] =>
      importGraphOf(model)
        .dependentsOf([file])
        .map(({ fileName }) => fileName);
    this.known = new Map(files.map(({ fileName }) => [fileName, errorsIn(model.project, fileName)]));
    this.dependents = new Map(files.map((file) => [file.fileName, dependentsOf(file)]));
  }

  /** Looks at the changed files first, then at all that depend on them. */
  newError(project: Project, changed: readonly string[]): string | undefined {
    for (const file of new Set([...changed, ...changed.flatMap((each) => this.dependents.get(each) ?? [])])) {
      const [errors, known = []] = [errorsIn(project, file), this.known.get(file)];
      if (errors.length > known.length)
        return `${path.basename(file)}: ${errors.find((error) => !known.includes(error)) ?? errors[0]}`;
    }
    return undefined;
  }
}

function errorsIn({ program }: Project, file: string): string[] {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    .filter(({ category }) => category === DiagnosticCategory.Error)
    .map(({ code, text }) => `TS${code} ${text.slice(0, 200)}`);
}

/** Applies the fix of the finding on the erased type parameter, as a user would in the editor. */
function restore(session: Session, site: Site, compiler: Judge, error: string): Verdict {
  const { found } = findingsIn(session, session.openAll([site.file]));
  const mine = found.find(
    ({ observation: { node } }) => node.parent === typeParametersIn(node.getSourceFile())[site.index],
  );
  if (!mine) return { outcome: "not found", detail: error };
  const [fix] = mine.observation.fixes;
  if (!fix) return { outcome: "no fix", detail: mine.finding.message };
  const draft = new Draft(mine.model);
  try {
    fix.build(draft);
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    return { outcome: "no fix", detail: `${mine.finding.message} ${refusal.message}` };
  }
  const texts = new Map(draft.changes().map(({ file, after }) => [file, after]));
  if (texts.size === 1 && texts.get(site.file) === site.text) return { outcome: "equal", detail: site.constraint };
  const fixed = mine.model.derive(texts);
  const answer = typeParametersIn(fileIn(fixed, site.file))[site.index]?.constraint;
  const left = compiler.newError(fixed, [...texts.keys()]);
  if (!answer || left !== undefined) return { outcome: "errors left", detail: `${answer?.getText()}: ${left}` };
  return { outcome: compare(mine.model, texts, site, answer), detail: answer.getText() };
}

/** Puts both constraints in one tuple, where they see the same type parameters, and asks which fits which. */
function compare(model: Model, texts: ReadonlyMap<string, string>, site: Site, answer: ts.Node): Verdict["outcome"] {
  const { text } = answer.getSourceFile();
  const both = `${text.slice(0, answer.pos)} [${answer.getText()}, ${site.constraint}]${text.slice(answer.end)}`;
  const project = model.derive(new Map([...texts, [site.file, both]]));
  const tuple = typeParametersIn(fileIn(project, site.file))[site.index]?.constraint;
  const [given, original] = tuple && ts.isTupleTypeNode(tuple) ? project.checker.getTypeAtLocation(tuple.elements) : [];
  if (!given || !original) throw new Error(`The constraints at ${site.place} could not be compared`);
  const implies = project.checker.isTypeAssignableTo(given, original);
  const isImplied = project.checker.isTypeAssignableTo(original, given);
  return implies ? (isImplied ? "equal" : "stronger") : isImplied ? "weaker" : "unrelated";
}
