import path from "node:path";
import { InputError } from "../base/errors.ts";
import { foldersUpFrom } from "../base/paths.ts";
import { configsIn, isMainConfig } from "./folders.ts";
import type { Tsconfig } from "./tsconfig.ts";

/** The tsconfig files read so far, and which of them claims a file. Thrown away when files come or go. */
export class ConfigIndex {
  private readonly configs = new Map<string, Tsconfig | InputError>();
  private readonly byFolder = new Map<string, string[]>();

  constructor(private readonly read: (file: string) => Tsconfig) {}

  get(file: string): Tsconfig {
    const config = this.attempt(file);
    if (config instanceof InputError) throw config;
    return config;
  }

  /** These configs and all that they refer to, each once. */
  withReferences(files: readonly string[]): Tsconfig[] {
    const all = new Set(files);
    for (const file of all) for (const reference of this.get(file).references) all.add(reference);
    return [...all].map((file) => this.get(file));
  }

  /** The same, without those that are broken or refer to a broken one. */
  soundAmong(files: readonly string[]): Tsconfig[] {
    return [...new Set(files.flatMap((file) => unlessBroken(() => this.withReferences([file])) ?? []))];
  }

  /** The configs that might hold a file, nearest first, and last those with no tsconfig.json beside them. Only a broken tsconfig.json on the way is an error. */
  *candidatesFor(file: string): Generator<Tsconfig> {
    const strays: string[] = [];
    for (const folder of foldersUpFrom(path.dirname(file))) {
      let configs = this.byFolder.get(folder);
      if (!configs) this.byFolder.set(folder, (configs = configsIn(folder)));
      const [main, ...others] = configs;
      if (main === undefined || !isMainConfig(main)) strays.push(...configs);
      else {
        yield* this.withReferences([main]);
        yield* this.soundAmong(others);
      }
    }
    yield* this.soundAmong(strays);
  }

  ownerOf(file: string): Tsconfig | undefined {
    for (const config of this.candidatesFor(file)) if (config.rootFiles.has(file)) return config;
    return undefined;
  }

  /** The same, but a broken config on the way only means that there is none. */
  soundOwnerOf(file: string): Tsconfig | undefined {
    return unlessBroken(() => this.ownerOf(file));
  }

  private attempt(file: string): Tsconfig | InputError {
    let config = this.configs.get(file);
    if (!config) {
      try {
        config = this.read(file);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        config = error;
      }
      this.configs.set(file, config);
    }
    return config;
  }
}

function unlessBroken<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
