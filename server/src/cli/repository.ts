import fs from "node:fs";
import { foldersUpFrom, joinPath, normalizePath } from "../base/paths.ts";

/** Code hosts place a finding by its path from the top of the repository. Outside one, the current folder serves. */
export function repositoryRoot(): string {
  const here = normalizePath(".");
  return [...foldersUpFrom(here)].find((folder) => fs.existsSync(joinPath(folder, ".git"))) ?? here;
}
