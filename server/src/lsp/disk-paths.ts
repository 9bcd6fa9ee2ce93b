import path from "node:path";
import { URI } from "vscode-uri";
import { realPath } from "../analysis/files.ts";
import { foldersUpFrom, joinPath, normalizePath, relativePath } from "../base/paths.ts";

/**
 * Translates between the client's `file:` URIs and the analysis's paths. The compiler resolves a package's import to a
 * real path, so a folder that was opened through a symbolic link has to go by its real path too, or its files would be
 * there twice. Links inside a workspace folder are kept, as the compiler keeps them in `include`.
 */
export class DiskPaths {
  /** Each workspace folder as the client spells it, with its real path. */
  readonly #folders = new Map<string, string>();
  /** The files outside those that the analysis has named. They come back under that name, even if it has a link in it. */
  readonly #named = new Set<string>();

  /** The workspace folders, by their real paths. */
  get folders(): string[] {
    return [...new Set(this.#folders.values())];
  }

  changeFolders(added: readonly { readonly uri: string }[], removed: readonly { readonly uri: string }[]): void {
    for (const folder of removed.flatMap(({ uri }) => spellingIn(uri) ?? [])) this.#folders.delete(folder);
    for (const folder of added.flatMap(({ uri }) => spellingIn(uri) ?? []))
      this.#folders.set(folder, realPath(folder) ?? folder);
  }

  /** `undefined` for a URI of another scheme. */
  pathOf(uri: string): string | undefined {
    const given = spellingIn(uri);
    if (given === undefined || this.#named.has(given)) return given;
    const folder = path.dirname(given);
    return moved(given, this.#folders) ?? joinPath(realPath(folder) ?? folder, path.basename(given));
  }

  uriOf(file: string): string {
    const spellings = new Map(Array.from(this.#folders, ([given, real]) => [real, given]));
    const given = moved(file, spellings);
    if (given === undefined) this.#named.add(file);
    return URI.file(given ?? file).toString();
  }
}

function spellingIn(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? normalizePath(parsed.fsPath) : undefined;
}

/** The path with the nearest of these folders replaced, if it lies in any. */
function moved(file: string, replacements: ReadonlyMap<string, string>): string | undefined {
  for (const folder of foldersUpFrom(file)) {
    const replacement = replacements.get(folder);
    if (replacement !== undefined) return joinPath(replacement, relativePath(folder, file));
  }
  return undefined;
}
