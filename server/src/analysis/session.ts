import type { SourceFile } from "typescript/ast";
import { Cancelled, messageOf } from "../compiler/errors.ts";
import { isTypeScriptFile } from "../compiler/paths.ts";
import type { Project } from "../compiler/project.ts";
import { Workspace } from "../compiler/workspace.ts";
import { Configuration, type Overrides } from "../config/configuration.ts";
import type { Settings } from "../config/settings.ts";
import { Model } from "../model/model.ts";
import { rules } from "../rules/registry.ts";
import type { AnalysisHost } from "./analysis.ts";

export interface OpenFile {
  readonly model: Model;
  readonly file: SourceFile;
}

/** The state behind an `Analysis`: the workspace, a model for each of its projects, and the configuration. */
export class Session {
  readonly workspace: Workspace;
  folders: readonly string[] = [];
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
      model = new Model(project, (file) => this.workspace.projectsHolding(file).map((each) => this.modelOf(each)));
      this.models.set(project, model);
    }
    return model;
  }

  /** `undefined` for a file that is not TypeScript, or does not exist. */
  open(name: string): OpenFile | undefined {
    if (!isTypeScriptFile(name)) return undefined;
    const project = this.workspace.projectFor(name);
    const file = project.file(name);
    return file && { model: this.modelOf(project), file };
  }

  /** Opens many at once. Those in no tsconfig are gathered first, since each one added changes their project. */
  openAll(names: readonly string[]): OpenFile[] {
    const loose = names.filter((name) => isTypeScriptFile(name) && !this.workspace.configuredProjectFor(name));
    if (loose.length > 1) this.workspace.looseProject(loose);
    else for (const name of loose) this.open(name);
    return names.flatMap((name) => this.open(name) ?? []);
  }

  /** Runs one rule or refactoring. If it throws, that is logged and the others go on. */
  isolate<Result>(what: string, run: () => Result, otherwise: (message: string) => Result): Result {
    try {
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
