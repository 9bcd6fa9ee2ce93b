import type { Node } from "typescript/ast";
import { groupBy } from "../base/collections.ts";
import type { Project } from "../compiler/project.ts";
import type { FileScan } from "../workspace/file-scan.ts";
import type { Package } from "../workspace/packages.ts";
import type { Release } from "../workspace/release.ts";

/** A template, a script or other code that the compiler does not check against the project. */
export interface UnreadUser extends Pick<FileScan, "has" | "reads"> {
  /** The folder, for a whole package that was left out. */
  readonly file: string;
  /** The project's files whose exports it may import. */
  readonly imports: readonly string[];
  /** A component may use exports without an import, and a template the members of the class that it belongs to. */
  readonly kind: "script" | "component" | "template";
}

/** What the compiler cannot tell of a project. */
export interface Surroundings {
  /** The TypeScript that it is built with, if that is known. */
  readonly release: Release | undefined;
  unreadUsers(): readonly UnreadUser[];
  /** See `publishedSources`. */
  publishedSources(found: Package): readonly string[] | undefined;
}

/** What is known about one project at one moment. Facts hang off it, worked out on first use: see `fact`. */
export class Model {
  /** What each `factAbout` and `batchedFact` knows, by its number. A list is much quicker to look into than a weak map. */
  readonly tables: Map<never, unknown>[] = [];
  private readonly derived: Project[] = [];

  /** @param holding the models of all projects that have a file as their own, this one included */
  constructor(
    readonly project: Project,
    readonly holding: (file: string) => readonly Model[],
    readonly surroundings: Surroundings,
  ) {}

  /** The model to ask about a node: this one, unless the node was found in another project of the workspace. */
  at(node: Node): Model {
    const file = node.getSourceFile();
    const has = ({ project }: Model): boolean => project.file(file.fileName) === file;
    return has(this) ? this : (this.holding(file.fileName).find(has) ?? this);
  }

  /** The project with other text in some files, alive for as long as this model is. */
  derive(texts: ReadonlyMap<string, string>): Project {
    const project = this.project.withTexts(texts);
    this.derived.push(project);
    return project;
  }

  dispose(): void {
    for (const project of this.derived.splice(0)) project.dispose();
  }
}

let tableCount = 0;

function newTable<Key, Value>(): (model: Model) => Map<Key, Value> {
  const index = tableCount++;
  // oxlint-disable-next-line no-unsafe-type-assertion -- only this closure knows the number, so only it fills the table
  return ({ tables }) => (tables[index] ??= new Map<never, unknown>()) as Map<Key, Value>;
}

/** Computes a value once for each model and key. */
export function factAbout<Key, Value>(compute: (model: Model, key: Key) => Value): (model: Model, key: Key) => Value {
  const tableOf = newTable<Key, { readonly value: Value }>();
  return (model, key) => {
    const table = tableOf(model);
    let entry = table.get(key);
    if (!entry) table.set(key, (entry = { value: compute(model, key) }));
    return entry.value;
  };
}

/** A fact that is cheaper to work out for many keys at once. */
export interface BatchedFact<Key, Value> {
  (model: Model, key: Key): Value;
  /** Works out the missing ones together, and returns all in order. */
  all(model: Model, keys: readonly Key[]): Value[];
}

export function batchedFact<Key, Value>(
  compute: (model: Model, keys: readonly Key[]) => readonly Value[],
): BatchedFact<Key, Value> {
  const tableOf = newTable<Key | undefined, { readonly value: Value }>();
  const load = (model: Model, keys: readonly Key[]): void => {
    const table = tableOf(model);
    const missing = [...new Set(keys.filter((key) => !table.has(key)))];
    if (missing.length > 0) compute(model, missing).forEach((value, index) => table.set(missing[index], { value }));
  };
  const one = (model: Model, key: Key): Value => {
    const known = tableOf(model).get(key);
    if (known) return known.value;
    load(model, [key]);
    const entry = tableOf(model).get(key);
    if (!entry) throw new Error("A batched fact gave fewer values than it was asked for");
    return entry.value;
  };
  const all = (model: Model, keys: readonly Key[]): Value[] => {
    load(model, keys);
    return keys.map((key) => one(model, key));
  };
  return Object.assign(one, { all });
}

/** A shape or a pair of shapes. It knows its model, so facts about it need no other argument. */
interface InModel {
  readonly model: Model;
}

export function shapeFact<Key extends InModel, Value>(compute: (model: Model, key: Key) => Value): (key: Key) => Value {
  const known = factAbout(compute);
  return (key) => known(key.model, key);
}

/** The keys that `all` is given may be of several models. */
export function batchedShapeFact<Key extends InModel, Value>(
  compute: (model: Model, keys: readonly Key[]) => readonly Value[],
): ((key: Key) => Value) & { all(keys: readonly Key[]): Value[] } {
  const known = batchedFact(compute);
  const one = (key: Key): Value => known(key.model, key);
  const all = (keys: readonly Key[]): Value[] => {
    for (const [model, own] of groupBy(keys, (key) => key.model)) known.all(model, own);
    return keys.map(one);
  };
  return Object.assign(one, { all });
}
