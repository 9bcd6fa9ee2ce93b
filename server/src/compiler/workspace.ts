import fs from "node:fs";
import path from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import type { API, Snapshot } from "typescript/sync";
import { isTypeScriptFile, isWithin, joinPath } from "../base/paths.ts";
import { ConfigIndex } from "../workspace/config-index.ts";
import { readText } from "../workspace/encoding.ts";
import { configsIn, scanFolder } from "../workspace/folders.ts";
import { Overlays } from "../workspace/overlays.ts";
import { type Release, releaseFor } from "../workspace/release.ts";
import { looseConfigText, readTsconfig } from "../workspace/tsconfig.ts";
import { Withheld } from "../workspace/withheld.ts";
import { restored } from "./blanked-imports.ts";
import { CalledNamespaces } from "./called-namespaces.ts";
import { isAlive, startCompiler, stopCompiler } from "./process.ts";
import { Project } from "./project.ts";
import { processIdOf } from "./unstable/private-api.ts";
import { readingAhead } from "./unstable/read-ahead.ts";

export interface DiskChange {
  readonly file: string;
  readonly kind: "created" | "changed" | "deleted";
}

export interface WorkspaceHost {
  checkpoint(): void;
  compilerStarted?(pid: number): void;
  progress?(step: string | undefined): void;
}

const looseConfigName = "tsconfig.tacit-loose.json";

/**
 * Owns the compiler process, and what it is told: open projects, unsaved text and changes on disk. Input is only
 * noted; the compiler hears of it when a project is next asked for.
 */
export class Workspace {
  /** Goes up with every change. A `Project` is valid until it does. */
  version = 0;
  private api: API | undefined;
  private configIndex: ConfigIndex | undefined;
  private overlayIndex: Overlays | undefined;
  private folders: readonly string[] = [];
  private preferred: readonly string[] = [];
  private discovered: readonly string[] | undefined;
  private readonly unsaved = new Map<string, string>();
  readonly withheld = new Withheld(this.unsaved);
  private readonly namespaces = new CalledNamespaces(this.unsaved);
  /** Files in no tsconfig, by the made-up config that holds them. */
  private readonly loose = new Map<string, Set<string>>();
  private readonly projects = new Map<string, Project>();
  /** Opening a project adds a snapshot; projects handed out earlier keep theirs until the next change. */
  private snapshots: Snapshot[] = [];
  private readonly opened = new Set<string>();
  /** The texts that the latest snapshot has over the disk. It cannot forget one, short of starting over. */
  private readonly layered = new Map<string, string>();
  /** How many of the withheld files the latest snapshot lacks. */
  private removed = 0;
  private readonly changedOnDisk = new Set<string>();
  private pending: "nothing" | "texts" | "everything" = "everything";

  constructor(private readonly host: WorkspaceHost) {}

  get configs(): ConfigIndex {
    return (this.configIndex ??= new ConfigIndex((file) => readTsconfig(this.compiler(), file)));
  }

  get overlays(): Overlays {
    return (this.overlayIndex ??= new Overlays(this.configs));
  }

  /** The folders whose code is looked at: the workspace's, and those of the preferred projects. */
  get roots(): string[] {
    return [...this.folders, ...this.preferred.map((config) => path.dirname(config))];
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.preferred = [];
    this.discovered = undefined;
    this.version++;
    this.projects.clear();
  }

  /** These projects claim their files ahead of any nearer tsconfig.json. */
  prefer(configs: readonly string[]): void {
    this.preferred = configs;
  }

  setText(file: string, text: string | undefined): void {
    if (this.unsaved.get(file) === text) return;
    this.namespaces.changed(file);
    const given = this.layered.get(file);
    const layered = given && restored(given);
    if (text !== undefined) {
      const known = layered ?? this.projectsText(file);
      this.unsaved.set(file, text);
      // Opening a file changes nothing, and must not cost the work done so far.
      if (known !== text) this.invalidate(this.withheld.rescreen(file) ? "everything" : "texts");
      return;
    }
    this.unsaved.delete(file);
    const wasLoose = [...this.loose.values()].some((files) => files.delete(file));
    if (this.withheld.rescreen(file) || wasLoose || (layered !== undefined && layered !== readText(file)))
      this.invalidate("everything");
  }

  diskChanged(changes: readonly DiskChange[]): void {
    for (const { file, kind } of changes) {
      if (kind !== "changed" || !isTypeScriptFile(file)) this.invalidate("everything");
      else if (this.unsaved.has(file) && this.layered.has(file)) continue;
      else if (this.layered.has(file) || this.withheld.rescreen(file)) this.invalidate("everything");
      else {
        this.changedOnDisk.add(file);
        this.namespaces.changed(file);
        this.invalidate("texts");
      }
    }
  }

  /** The project that a file is analysed in: the nearest that lists it, else one that imports it, else a loose one. */
  projectFor(file: string): Project {
    return this.configuredProjectFor(file) ?? this.looseProject([file]);
  }

  configuredProjectFor(file: string): Project | undefined {
    const lister = this.preferred.find((config) => this.configs.get(config).rootFiles.has(file));
    const preferred = lister ?? this.preferred.find((config) => this.project(config).fileNames.has(file));
    const owner = preferred ?? this.configs.ownerOf(file)?.file;
    if (owner) return this.project(owner);
    for (const candidate of this.configs.candidatesFor(file)) {
      if (candidate.rootFiles.size === 0) continue;
      const project = this.project(candidate.file);
      if (project.fileNames.has(file)) return project;
    }
    return undefined;
  }

  /** Analyses files that no tsconfig claims, together with the others of their workspace folder. */
  looseProject(files: readonly string[]): Project {
    const first = files[0] ?? "/";
    const folder = this.folders.find((root) => isWithin(root, first)) ?? path.dirname(first);
    const config = joinPath(folder, looseConfigName);
    const held = this.loose.get(config) ?? new Set();
    this.loose.set(config, held);
    const added = files.filter((file) => !held.has(file));
    for (const file of added) held.add(file);
    if (added.length > 0) this.invalidate("texts");
    return this.project(config);
  }

  project(config: string): Project {
    let project = this.projects.get(config);
    if (!project) {
      this.host.progress?.(`Loading ${this.loose.has(config) ? "files that are in no project" : config}`);
      this.withheld.screen(this.loose.get(config) ?? this.configs.get(config).rootFiles);
      const checkpoint = (): void => this.host.checkpoint();
      const forCompiler = this.namespaces.forCompiler.bind(this.namespaces);
      const load = (): Project =>
        new Project(this.compiler(), this.snapshotWith(config), config, checkpoint, forCompiler);
      project = load();
      // What is only imported shows once the project is loaded.
      if (this.withheld.screen(project.fileNames)) project = load();
      if (!this.loose.has(config) && this.configs.get(config).lacksInterop && this.namespaces.screen(project)) {
        // The snapshot of a project that counts as open would be used again, without the new texts.
        this.opened.delete(config);
        project = load();
      }
      this.projects.set(config, project);
    }
    return project;
  }

  /** Those of the workspace folders, and any other that has been asked for. */
  projectsInView(): Project[] {
    return [...new Set([...this.projects.keys(), ...this.preferred, ...this.discover()])].map((each) =>
      this.project(each),
    );
  }

  /** Every project of the workspace folders that holds a file as its own. Broken ones are passed over. */
  projectsHolding(file: string): Project[] {
    const configs = new Set(this.projectsInView().map(({ configFile }) => configFile));
    // A project does not check the files of those that it refers to, so the one that lists the file must be there.
    const owner = this.isListed(file) ? undefined : this.configs.soundOwnerOf(file);
    if (owner) configs.add(owner.file);
    return [...configs].map((config) => this.project(config)).filter((project) => project.fileNames.has(file));
  }

  /** Whether a project in view lists the file. It loads none. */
  isListed(file: string): boolean {
    const configs = new Set([...this.projects.keys(), ...this.preferred, ...this.discover()]);
    return [...configs].some((each) => (this.loose.get(each) ?? this.configs.get(each).rootFiles).has(file));
  }

  warningsOf(config: string): readonly string[] {
    return this.loose.has(config) ? [] : this.configs.get(config).warnings;
  }

  isIncomplete(config: string): boolean {
    return !this.loose.has(config) && this.configs.get(config).isIncomplete;
  }

  /** The compiler that the project is built with. */
  releaseOf(config: string): Release | undefined {
    return this.loose.has(config) ? releaseFor(path.dirname(config)) : this.configs.get(config).release;
  }

  /** The project and those that it refers to. */
  configsUnder(config: string): string[] {
    return this.loose.has(config) ? [config] : this.configs.withReferences([config]).map(({ file }) => file);
  }

  /** Runs work that fetches these files in order, from projects that are loaded. */
  fetching<Result>(files: readonly string[], work: () => Result): Result {
    return readingAhead(this.api, files, work);
  }

  isAlive(): boolean {
    return !this.api || isAlive(this.api);
  }

  /** Ends the compiler. A later request starts a new one, with the unsaved text. */
  close(): void {
    if (this.api) stopCompiler(this.api);
    this.api = undefined;
    this.snapshots = [];
    this.invalidate("everything");
  }

  private discover(): readonly string[] {
    if (!this.discovered) {
      const found = this.folders.flatMap((folder) => scanFolder(folder).configs);
      const all = this.configs.soundAmong(found);
      const listed = new Set(all.flatMap(({ rootFiles }) => [...rootFiles]));
      // One such as tsconfig.test.json counts where it has sources of its own.
      for (const other of this.configs.soundAmong(found.flatMap((config) => configsIn(path.dirname(config))))) {
        if ([...other.rootFiles].every((file) => listed.has(file) || !isTypeScriptFile(file))) continue;
        all.push(other);
        for (const file of other.rootFiles) listed.add(file);
      }
      this.discovered = all.filter((config) => config.rootFiles.size > 0).map((config) => config.file);
    }
    return this.discovered;
  }

  /** The text that the current projects have for a file, found without asking the compiler, which may be gone. */
  private projectsText(file: string): string | undefined {
    for (const project of this.projects.values()) {
      const text = project.fetchedText(file);
      if (text !== undefined) return text;
    }
    return this.pending === "nothing" ? readText(file) : undefined;
  }

  private invalidate(what: "texts" | "everything"): void {
    this.version++;
    this.projects.clear();
    if (this.pending !== "everything") this.pending = what;
    if (what === "texts") return;
    this.configIndex = this.overlayIndex = this.discovered = undefined;
    this.withheld.clear();
    this.namespaces.clear();
  }

  private compiler(): API {
    if (!this.api) {
      this.api = startCompiler();
      const pid = processIdOf(this.api);
      if (pid !== undefined) this.host.compilerStarted?.(pid);
    }
    return this.api;
  }

  private snapshotWith(config: string): Snapshot {
    const base = this.pending === "everything" ? undefined : this.snapshots.at(-1);
    const removedPaths = this.withheld.files;
    const deleted = base ? removedPaths.slice(this.removed) : [];
    if (base && this.pending === "nothing" && this.opened.has(config) && deleted.length === 0) return base;
    const texts = this.textsFor(config);
    if (!base) {
      this.opened.clear();
      this.layered.clear();
    }
    const fresh = [...texts].filter(([file, text]) => this.layered.get(file) !== text);
    const params = {
      openProjects: this.opened.has(config) ? [] : [config],
      fileSystem: createFileSystemLayer(fresh, { removedPaths }),
      ensurePrograms: true as const,
    };
    const snapshot = base
      ? base.update({ ...params, fileNotifications: { changed: [...this.changedOnDisk], deleted } })
      : this.compiler().createSnapshot(params);
    if (this.pending !== "nothing") for (const old of this.snapshots.splice(0)) old.dispose();
    this.snapshots.push(snapshot);
    this.opened.add(config);
    this.removed = removedPaths.length;
    for (const [file, text] of fresh) this.layered.set(file, text);
    this.changedOnDisk.clear();
    this.pending = "nothing";
    return snapshot;
  }

  /** Unsaved text, made-up configs, and translations for this config and the projects that it refers to. */
  private textsFor(config: string): Map<string, string> {
    const texts = new Map([...this.unsaved].filter(([file]) => !this.withheld.has(file)));
    for (const file of this.namespaces.files.filter((each) => !this.withheld.has(each))) {
      const text = texts.get(file) ?? readText(file);
      if (text !== undefined) texts.set(file, this.namespaces.forCompiler(file, text));
    }
    for (const [file, held] of this.loose) {
      const sources = [...held].filter((source) => this.unsaved.has(source) || fs.existsSync(source));
      const folders = new Set(sources.map((source) => path.dirname(source)));
      const paths = [...folders].flatMap((folder) => Object.entries(this.overlays.pathsFrom(folder)));
      texts.set(file, looseConfigText(sources, Object.fromEntries(paths)));
    }
    for (const [file, text] of this.loose.has(config) ? [] : this.overlays.textsFor(config)) texts.set(file, text);
    return texts;
  }
}
