import type * as ts from "typescript/ast";
import type { Model } from "../model.ts";
import { typeParametersIn } from "./type-parameters.ts";

/** The files whose errors are worth asking for. */
export function worthChecking(_model: Model, files: readonly ts.SourceFile[]): ReadonlySet<ts.SourceFile> {
  return new Set(files.filter((file) => typeParametersIn(file).length > 0));
}

export function suspectsAmong(model: Model, files: readonly ts.SourceFile[]): ts.SourceFile[] {
  return [...worthChecking(model, files)];
}
