import path from "node:path";
import { testPath } from "../../base/conventions.ts";
import { fact } from "../../base/facts.ts";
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

/** The packages that this project builds, and that publish something. */
export const publicationsOf = fact((model: Model): readonly Publication[] => {
  const folders = new Set(model.project.program.getRootFileNames().map((file) => path.dirname(file)));
  const all = new Set([...folders].flatMap((folder) => publicationAt(model, folder) ?? []));
  return [...all].filter(({ entryPoints = [] }) => entryPoints.length > 0);
});

export function packageOf(model: Model, file: string): Publication | undefined {
  return publicationAt(model, path.dirname(file));
}
