/** What the compiler is given in place of a tsconfig file: options translated, and sibling packages led to their sources. */
import path from "node:path";
import { isJsonObject } from "../base/json.ts";
import { isWithin } from "../base/paths.ts";
import type { ConfigIndex } from "./config-index.ts";
import { sourcesBySubpath } from "./entry-points.ts";
import { configsIn } from "./folders.ts";
import { type Package, PackageIndex, dependenciesOf, packageAround } from "./packages.ts";
import type { Tsconfig } from "./tsconfig.ts";

interface Overlay {
  /** `undefined` where the file serves as it is. */
  readonly text: string | undefined;
  readonly references: readonly string[];
}

interface Linked {
  readonly sources: ReadonlyMap<string, readonly string[]>;
  /** The project that builds them. */
  readonly config: Tsconfig | undefined;
}

/** Lives as long as its `ConfigIndex`. */
export class Overlays {
  readonly packages = new PackageIndex();
  private readonly overlays = new Map<string, Overlay>();
  private readonly paths = new Map<string, Tsconfig["paths"]>();
  private readonly linked = new Map<string, Linked>();

  constructor(private readonly configs: ConfigIndex) {}

  /** The texts for a config and for all that it comes to refer to. */
  textsFor(config: string): Map<string, string> {
    const texts = new Map<string, string>();
    const all = new Set([config]);
    for (const file of all) {
      const { text, references } = this.overlayOf(this.configs.get(file));
      if (text !== undefined) texts.set(file, text);
      for (const reference of references) all.add(reference);
    }
    return texts;
  }

  /** The `paths` that lead to the sources of the packages that a folder can import. */
  pathsFrom(folder: string): Tsconfig["paths"] {
    let paths = this.paths.get(folder);
    if (!paths) {
      const entries = [...this.packages.visibleFrom(folder)].flatMap(([name, found]) =>
        [...this.link(found).sources].map(([rest, files]) => [name + rest, files] as const),
      );
      this.paths.set(folder, (paths = Object.fromEntries(entries)));
    }
    return paths;
  }

  /** The sources that a package publishes, some of them as patterns. */
  entriesOf(found: Package): string[] {
    return [...this.link(found).sources.values()].flat();
  }

  configsOf({ folder }: Package): Tsconfig[] {
    return this.configs.soundAmong(configsIn(folder)).filter(({ file }) => isWithin(folder, file));
  }

  private overlayOf(config: Tsconfig): Overlay {
    let overlay = this.overlays.get(config.file);
    if (!overlay) this.overlays.set(config.file, (overlay = this.compose(config)));
    return overlay;
  }

  private compose(config: Tsconfig): Overlay {
    const { json, overrides, paths, references } = config;
    const folder = path.dirname(config.file);
    const added = Object.entries(this.pathsFrom(folder)).filter(([name]) => !isMapped(name, paths));
    if (added.length + Object.keys(overrides).length === 0) return { text: undefined, references };
    const compilerOptions = {
      ...(isJsonObject(json.compilerOptions) && json.compilerOptions),
      ...overrides,
      ...(added.length > 0 && { paths: { ...paths, ...Object.fromEntries(added) } }),
    };
    const all = [...references, ...this.impliedReferences(config)];
    const text = JSON.stringify({ ...json, compilerOptions, references: all.map((file) => ({ path: file })) });
    return { text, references: all };
  }

  /** A reference makes the compiler resolve a package's own imports by that package's options. */
  private impliedReferences({ file, references, rootFiles }: Tsconfig): string[] {
    const folder = path.dirname(file);
    const own = packageAround(folder);
    const visible = this.packages.visibleFrom(folder);
    const implied = (own ? dependenciesOf(own) : []).flatMap((name) => {
      const found = visible.get(name);
      const config = found && this.link(found).config;
      if (!found || !config || references.some((each) => isWithin(found.folder, each))) return [];
      // The files of a referenced project are not checked, so those that this one lists too must not be among them.
      return [...config.rootFiles].some((each) => rootFiles.has(each)) ? [] : [config.file];
    });
    return [...new Set(implied)];
  }

  private link(found: Package): Linked {
    let linked = this.linked.get(found.folder);
    if (!linked) {
      const configs = this.configsOf(found);
      const sources = sourcesBySubpath(found, configs);
      const entries = [...sources.values()].flat().map((entry) => entry.replace(/\*.*/, ""));
      const builds = ({ rootFiles }: Tsconfig): boolean =>
        entries.some((entry) => rootFiles.has(entry) || [...rootFiles].some((file) => file.startsWith(entry)));
      this.linked.set(found.folder, (linked = { sources, config: configs.find(builds) }));
    }
    return linked;
  }
}

/** The project's own `paths` have the last word, but for the one that takes every name. */
function isMapped(name: string, paths: Tsconfig["paths"]): boolean {
  return Object.keys(paths).some((pattern) => {
    const [before = "", after] = pattern.split("*");
    return after === undefined ? pattern === name : before !== "" && name.startsWith(before) && name.endsWith(after);
  });
}
