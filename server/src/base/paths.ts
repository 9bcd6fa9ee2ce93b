import path from "node:path";

/** An absolute path with forward slashes and an upper-case drive letter, as Windows gives real paths: the one form in which paths are compared. */
export function normalizePath(file: string, platform: typeof path = path): string {
  const absolute = platform.resolve(file);
  if (platform.sep === "/") return absolute;
  return absolute.replaceAll("\\", "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function relativePath(from: string, to: string, platform: typeof path = path): string {
  return platform.relative(from, to).split(platform.sep).join("/");
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string, platform: typeof path = path): Generator<string> {
  for (let at = folder; ; at = platform.dirname(at)) {
    yield at;
    if (platform.dirname(at) === at) return;
  }
}

export function joinPath(folder: string, name: string): string {
  return normalizePath(path.resolve(folder, name));
}

export function isTypeScriptFile(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:[^./]+\.)?[cm]?ts$/.test(file);
}

export function isDependency(file: string): boolean {
  return /(?:^|\/)node_modules\//.test(file);
}
