/**
 * Checking every file costs more than all the rules together, and finds nothing in code that compiles. So of many
 * files, only those are checked in which a type parameter stands where it plainly may not.
 */
import type * as ts from "typescript/ast";
import { smallCheckCharacters } from "../../base/limits.ts";
import type { Model } from "../model.ts";
import { suspectTypesIn } from "./suspect-types.ts";
import { suspectValuesIn } from "./suspect-values.ts";
import { typeParametersIn } from "./type-parameters.ts";

/** The files whose errors are worth asking for. A file that is asked about alone, as in an editor, always is. */
export function worthChecking(model: Model, files: readonly ts.SourceFile[]): ReadonlySet<ts.SourceFile> {
  const generic = files.filter((file) => typeParametersIn(file).length > 0);
  const isSmall = files.length === 1 || generic.reduce((sum, { text }) => sum + text.length, 0) <= smallCheckCharacters;
  return new Set(isSmall ? generic : suspectsAmong(model, generic).map((node) => node.getSourceFile()));
}

export function suspectsAmong(model: Model, files: readonly ts.SourceFile[]): ts.Node[] {
  return [...suspectTypesIn(model, files), ...suspectValuesIn(model, files)];
}
