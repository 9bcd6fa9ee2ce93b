import path from "node:path";
import { type SourceFile, skipTrivia } from "typescript/ast";
import { generatedPath, generatedHeader, testPath } from "../../base/conventions.ts";
import { relativePath } from "../../base/paths.ts";
import { type Model, factAbout } from "../model.ts";

/** The folders above the project say nothing about a file's role. */
export function pathInProject(model: Model, file: SourceFile): string {
  return relativePath(path.dirname(model.project.configFile), file.fileName);
}

/** A source that people maintain: findings are reported in it, and fixes may change it. */
export const isHandWritten = factAbout((model, file: SourceFile): boolean => {
  if (!model.project.owns(file) || file.isDeclarationFile) return false;
  const header = file.text.slice(0, Math.min(skipTrivia(file.text, 0), 1000));
  return !generatedPath.test(pathInProject(model, file)) && !generatedHeader.test(header);
});

export const isTestFile = factAbout((model, file: SourceFile): boolean => testPath.test(pathInProject(model, file)));
