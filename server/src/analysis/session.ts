import path from "node:path";
import type { SourceFile } from "typescript/ast";
import { groupBy } from "../base/collections.ts";
import { Cancelled, messageOf } from "../base/errors.ts";
import { fact } from "../base/facts.ts";
import { isTypeScriptFile } from "../base/paths.ts";
import type { Settings } from "../base/settings.ts";
import { nodeIndexOf } from "../compiler/node-index.ts";
import type { Project } from "../compiler/project.ts";
import { Workspace } from "../compiler/workspace.ts";
import { Configuration, type Overrides } from "../config/configuration.ts";
import { summariesIn } from "../model/index/summaries.ts";
import { Model } from "../model/model.ts";
import { unreadUsersOf } from "../model/surface/unread-users.ts";
import { rules } from "../rules/registry.ts";
import { reasonToSkip } from "../syntax/screening.ts";
import { writeObstacle } from "../workspace/disk.ts";
import { publishedSources } from "../workspace/entry-points.ts";
import { realPath } from "../workspace/folders.ts";
import type { AnalysisHost, Problem } from "./analysis.ts";

export interface OpenFile {
  readonly model: Model;
  readonly file: SourceFile;
}

const unreadable = "Skipped: it does not exist, or cannot be read.";
const reasonAgainst = fact(reasonToSkip);
const namesByRealPath = fact((project: Project) => groupBy([...project.fileNames], realPath));

/** The state behind an `Analysis`: the workspace, a model for each of its projects, and the configuration. */
export class Session {
  readonly workspace: Workspace;
  folders: readonly string[] = [];
  /** What the last selection of files came across. */
  readonly notes: Problem[] = [];
  private settings: Settings = {};
  private overrides: Overrides = {};
  private cachedConfiguration: Configuration | undefined;
  private readonly models = new Map<Project, Model>();
  private modelsVersion = 0;

  constructor(private readonly host: AnalysisHost) {
    this.workspace = new Workspace(host);
  }

  get configuration(): Configuration {
    const ruleIds = rules.map(({ id }) => id);
    return (this.cachedConfiguration ??= new Configuration(ruleIds, this.settings, this.folders, this.overrides));
  }

  /** Also drops what was read from `tacit.json` files. */
  configure(changes: { folders?: readonly string[]; settings?: Settings; overrides?: Overrides }): void {
    if (changes.folders) this.workspace.setFolders((this.folders = changes.folders));
    this.settings = changes.settings ?? this.settings;
    this.overrides = changes.overrides ?? this.overrides;
    this.cachedConfiguration = undefined;
  }

  modelOf(project: Project): Model {
    if (this.modelsVersion !== this.workspace.version) {
      const stale = [...this.models.values()];
      this.models.clear();
      this.modelsVersion = this.workspace.version;
      for (const model of stale) model.dispose();
    }
    let model = this.models.get(project);
    if (!model) {
      const { workspace } = this;
      model = new Model(project, (file) => workspace.projectsHolding(file).map((each) => this.modelOf(each)), {
        release: workspace.releaseOf(project.configFile),
        unreadUsers: () => unreadUsersOf(workspace, project),
        publishedSources: (found) => publishedSources(found, workspace.overlays.configsOf(found)),
      });
      this.models.set(project, model);
    }
    return model;
  }

  /** `undefined` for a file that is not TypeScript, does not exist, or is past a limit. */
  open(name: string): OpenFile | undefined {
    if (!isTypeScriptFile(name)) return undefined;
    const project = this.workspace.projectFor(name);
    const file = project.file(name);
    return file && !reasonAgainst(file) ? { model: this.modelOf(project), file } : undefined;
  }

  /** Opens many at once. Those in no tsconfig are gathered first, since each one added changes their project. */
  openAll(names: readonly string[]): OpenFile[] {
    const loose = names.filter((name) => isTypeScriptFile(name) && !this.workspace.configuredProjectFor(name));
    if (loose.length > 1) this.workspace.looseProject(loose);
    else for (const name of loose) this.open(name);
    const indexed = (name: string): OpenFile[] => {
      const opened = this.open(name);
      if (!opened) return [];
      // Work that is due anyway is free while the compiler encodes the next files.
      nodeIndexOf(opened.file).nameHashes();
      summariesIn(opened.file);
      return [opened];
    };
    return this.workspace.fetching(names, () => names.flatMap(indexed));
  }

  /** The notes, and why any of these files was not opened. */
  leftOut(names: readonly string[]): Problem[] {
    const skipped = names
      .filter((name) => isTypeScriptFile(name) && !this.configuration.policyFor(name).ignores(name))
      .flatMap((name) => {
        const file = this.workspace.projectFor(name).file(name);
        const message = file ? reasonAgainst(file) : (this.workspace.withheld.reasonFor(name) ?? unreadable);
        return message === undefined ? [] : [{ file: name, message }];
      });
    return [...this.notes, ...skipped];
  }

  /** Why a command may not rewrite these files on disk. */
  obstacleToChanging(model: Model, files: readonly string[]): string | undefined {
    for (const file of files) {
      const isIgnored = this.configuration.policyFor(file).ignores(file);
      const obstacle = isIgnored ? "it is ignored by tacit.json" : this.obstacleToWriting(model, file);
      if (obstacle !== undefined) return `It would change ${file}, but ${obstacle}.`;
    }
    return files.length === 0 ? "There is nothing to change." : undefined;
  }

  private obstacleToWriting({ project }: Model, file: string): string | undefined {
    const { workspace } = this;
    // The verifier compiled the change with guessed options.
    if (workspace.isIncomplete(project.configFile)) return "its tsconfig extends a file that is missing";
    const roots = [...workspace.roots, ...workspace.configsUnder(project.configFile).map((each) => path.dirname(each))];
    const names = workspace.projectsInView().flatMap((each) => namesByRealPath(each).get(realPath(file)) ?? []);
    const other = names.find((name) => name !== file);
    // The verifier tried the change under one name only.
    return writeObstacle(file, roots) ?? (other && `a link makes it ${other} too`);
  }

  /** Runs one rule or refactoring. If it throws, that is logged and the others go on. */
  isolate<Result>(what: string, run: () => Result, otherwise: (message: string) => Result): Result {
    try {
      this.host.progress?.(what);
      return run();
    } catch (error) {
      if (error instanceof Cancelled || !this.workspace.isAlive()) throw error;
      this.host.log(`${what} failed: ${error instanceof Error ? error.stack : messageOf(error)}`);
      return otherwise(`${what} failed: ${messageOf(error)}`);
    }
  }

  close(): void {
    this.models.clear();
    this.workspace.close();
  }
}
