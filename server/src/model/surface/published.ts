import path from "node:path";
import { testPath } from "../../base/conventions.ts";
import { foldersUpFrom, relativePath } from "../../base/paths.ts";
import { patternOf } from "../../base/patterns.ts";
import { packageIn } from "../../workspace/packages.ts";
import { Model, factAbout } from "../model.ts";

/** A package, with the files of this project that it publishes. */
export interface Publication {
  readonly folder: string;
  /** `undefined` when it declares none, so that nothing is known of its users. A private package has an empty list. */
  readonly entryPoints: readonly string[] | undefined;
}

const publicationAt = factAbout((model, folder: string): Publication | undefined => {
  const [found, [, parent]] = [packageIn(folder), foldersUpFrom(folder)];
  if (!found) return parent === undefined ? undefined : publicationAt(model, parent);
  const entryPoints = model.surroundings.publishedSources(found)?.flatMap((source) => {
    if (!source.includes("*")) return [source];
    const pattern = new RegExp(`^${source.split("*").map(patternOf).join(".+")}$`);
    return [...model.project.fileNames].filter(
      (file) => pattern.test(file) && !testPath.test(relativePath(folder, file)),
    );
  });
  return { folder, entryPoints };
});

export function packageOf(model: Model, file: string): Publication | undefined {
  return publicationAt(model, path.dirname(file));
}
