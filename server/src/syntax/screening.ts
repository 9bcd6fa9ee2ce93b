import type { SourceFile } from "typescript/ast";
import { maxNesting } from "../base/limits.ts";
import { nodeIndexOf } from "../compiler/node-index.ts";
import { isBinary, notText, tooDeep } from "../workspace/screening.ts";

/** Why no rule may run on a file that the compiler did read. Long chains nest too, with no bracket to show it. */
export function reasonToSkip(file: SourceFile): string | undefined {
  if (isBinary(file.text)) return notText;
  return nodeIndexOf(file).depth() > maxNesting ? tooDeep : undefined;
}
