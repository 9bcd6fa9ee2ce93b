import type * as ts from "typescript/ast";
import { code, listed } from "../../base/words.ts";
import { shortCode } from "../../explain/constraint-text.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { bindingNameOf } from "../../syntax/declarations.ts";
import type { Observation, Rule } from "../rule.ts";
import { type Duplicates, duplicatesIn } from "./duplicates.ts";
import { mergeDuplicatesFix } from "./merge-duplicates.ts";

export const duplicateByType: Rule = {
  id: "duplicate-by-type",
  level: "hint",
  summary: "Functions or classes with real bodies are the same but for their types.",
  check: ({ model, files }) =>
    duplicatesIn(model, files)
      .filter(({ copies }) => new Set(copies.map((copy) => isTestFile(model, copy.getSourceFile()))).size === 1)
      .flatMap(observe),
};

function observe(duplicates: Duplicates): Observation[] {
  const [original, ...later] = duplicates.copies.map((copy): ts.Node => bindingNameOf(copy) ?? copy);
  if (!original) return [];
  return later.map((name, index) => {
    const swaps = duplicates.differences
      .map(({ types }) => [types[index + 1], types[0]].map((type) => shortCode(type?.getText() ?? "")))
      .filter(([own, theirs]) => own !== theirs);
    return {
      node: name,
      message: `${code(name.getText())} is ${code(original.getText())} with ${listed(swaps.map((pair) => pair.join(" for ")))}, so every change has to be made twice.`,
      evidence: [{ node: original, message: "The same code" }],
      fixes: [mergeDuplicatesFix(duplicates)],
    };
  });
}
