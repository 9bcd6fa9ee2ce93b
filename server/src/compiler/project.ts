import path from "node:path";
import type { Node, SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import type {
  API,
  APIRequestGenerator,
  Checker,
  CompilerOptions,
  Project as NativeProject,
  NodeHandle,
  Program,
  Snapshot,
  Symbol,
  Type,
} from "typescript/sync";
import { zip } from "../base/collections.ts";
import { isDeclarationFile, isDependency, isTypeScriptFile, relativePath } from "../base/paths.ts";
import { restored } from "./blanked-imports.ts";
import { quicken } from "./unstable/quick-nodes.ts";
import { readingAhead } from "./unstable/read-ahead.ts";

/** Compiler questions written as a generator, so that many of them can share each round trip. */
export type Query<T> = APIRequestGenerator<T>;

const batchSize = 1000;

/** One tsconfig's program, frozen at one moment. Its types and symbols mean nothing to any other `Project`. */
export class Project {
  readonly checker: Checker;
  readonly program: Program;
  readonly options: CompilerOptions;
  private readonly native: NativeProject;
  private readonly files = new Map<string, SourceFile | undefined>();
  private ownNames: ReadonlySet<string> | undefined;
  private ownPaths: ReadonlySet<string> | undefined;

  constructor(
    private readonly api: API,
    private readonly snapshot: Snapshot,
    readonly configFile: string,
    readonly checkpoint: () => void,
    private readonly forCompiler: (file: string, text: string) => string,
  ) {
    const native = snapshot.getConfiguredProject(configFile);
    if (!native) throw new Error(`The compiler did not load ${configFile}`);
    this.native = native;
    this.checker = native.checker;
    this.program = native.program;
    this.options = native.program.getCompilerOptions();
  }

  /** The user's own TypeScript: what the config lists, and the sources that those import outside dependencies. */
  get fileNames(): ReadonlySet<string> {
    if (!this.ownNames) {
      const roots = new Set(this.program.getRootFileNames());
      const folder = path.dirname(this.configFile);
      const isOwnImport = (name: string): boolean =>
        !isDeclarationFile(name) && !isDependency(relativePath(folder, name));
      const names = this.program.getSourceFileNames().filter(isTypeScriptFile);
      this.ownNames = new Set(names.filter((name) => roots.has(name) || isOwnImport(name)).sort());
    }
    return this.ownNames;
  }

  file(name: string): SourceFile | undefined {
    if (!this.files.has(name)) {
      this.checkpoint();
      const file = this.program.getSourceFile(name);
      if (file) prepare(file);
      this.files.set(name, file);
    }
    return this.files.get(name);
  }

  fetchedText(name: string): string | undefined {
    return this.files.get(name)?.text;
  }

  ownFiles(): SourceFile[] {
    const names = [...this.fileNames];
    const fetch = (): SourceFile[] => names.flatMap((name) => this.file(name) ?? []);
    return this.files.size >= names.length ? fetch() : readingAhead(this.api, names, fetch);
  }

  owns(node: Node): boolean {
    return this.fileNames.has(node.getSourceFile().fileName);
  }

  /** The symbol's declarations in the user's own files. No library's file is fetched to find out. */
  ownDeclarations(symbol: Symbol | undefined): Node[] {
    const own = (symbol?.declarations ?? []).filter((handle) => this.ownsPath(handle.path));
    return own.flatMap((handle) => handle.resolve(this.native) ?? []);
  }

  /** Fetches the declaring file, which for a library can be megabytes. */
  declarations(symbol: Symbol | undefined): Node[] {
    return (symbol?.declarations ?? []).flatMap((handle) => handle.resolve(this.native) ?? []);
  }

  resolve(handle: NodeHandle): Node | undefined {
    return handle.resolve(this.native);
  }

  /** Takes the canonical path of a node handle, which is lower-cased where the file system ignores case. */
  ownsPath(canonical: string): boolean {
    this.ownPaths ??= new Set([...this.fileNames].map((name) => this.api.getCanonicalFileName(name)));
    return this.ownPaths.has(canonical);
  }

  /** Runs one query for each item, all in step. */
  each<Item, Result>(items: readonly Item[], query: (item: Item) => Query<Result>): Result[] {
    const results: Result[] = [];
    const run = function* (item: Item, index: number): Query<void> {
      results[index] = yield* query(item);
    };
    this.inBatches(items, (batch, first) => this.api.batch(...batch.map((item, index) => run(item, first + index))));
    return results;
  }

  /** Like `each`, but pairs each item with its result. */
  zip<Item, Result>(items: readonly Item[], query: (item: Item) => Query<Result>): [Item, Result][] {
    return zip(items, this.each(items, query));
  }

  /** Runs a single query. */
  ask<Result>(query: Query<Result>): Result {
    this.checkpoint();
    return this.api.batch(query)[0];
  }

  typesAt(nodes: readonly Node[]): Map<Node, Type> {
    const types = new Map<Node, Type>();
    this.inBatches(nodes, (batch) => {
      for (const [index, type] of this.checker.getTypeAtLocation(batch).entries()) {
        const node = batch[index];
        if (node) types.set(node, type);
      }
    });
    return types;
  }

  symbolsAt(nodes: readonly Node[]): (Symbol | undefined)[] {
    const symbols: (Symbol | undefined)[] = [];
    this.inBatches(nodes, (batch) => symbols.push(...this.checker.getSymbolAtLocation(batch)));
    return symbols;
  }

  /** Every name in the program that refers to the same thing as this one. */
  referencesTo(name: Node): Node[] {
    this.checkpoint();
    const entries = this.native.languageService.getReferencedSymbolsForNode(name, name.getStart());
    const handles = entries.flatMap(({ references }) => references).filter((handle) => this.ownsPath(handle.path));
    return handles.flatMap((handle) => this.resolve(handle) ?? []);
  }

  /** The same project with other text in some files. The caller disposes of it. */
  withTexts(texts: ReadonlyMap<string, string>): Project {
    this.checkpoint();
    const snapshot = this.snapshot.update({
      fileSystem: createFileSystemLayer([...texts].map(([file, text]) => [file, this.forCompiler(file, text)])),
      ensurePrograms: [this.native.id],
    });
    return new Project(this.api, snapshot, this.configFile, this.checkpoint, this.forCompiler);
  }

  dispose(): void {
    this.snapshot.dispose();
  }

  private inBatches<Item>(items: readonly Item[], run: (batch: Item[], first: number) => void): void {
    for (let first = 0; first < items.length; first += batchSize) {
      this.checkpoint();
      run(items.slice(first, first + batchSize), first);
    }
  }
}

function prepare(file: SourceFile): void {
  // Files outlive projects, so one may come by again.
  if (!Object.hasOwn(file, "text")) Object.defineProperty(file, "text", { value: restored(file.text) });
  quicken(file);
}
