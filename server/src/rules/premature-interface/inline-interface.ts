import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { removeFromClause, removeWithComments } from "../../edits/layout.ts";
import { nameOfShape } from "../../edits/naming.ts";
import { referencesOf } from "../../model/index/references.ts";
import type { Model } from "../../model/model.ts";
import { type Shape, typeParametersOf } from "../../model/shapes/shapes.ts";
import { contains } from "../../syntax/nodes.ts";

/** Removes an interface, and puts its one class wherever it was named. */
export function useClassFix(model: Model, target: Shape, only: Shape): Fix {
  return {
    id: "inline-interface",
    title: `Use ${code(only.name)} in place of ${code(target.name)}`,
    effect: "types",
    onRequest: true,
    preview: true,
    build(draft) {
      if (typeParametersOf(target).length !== typeParametersOf(only).length) {
        throw new Refusal(`${code(target.name)} and ${code(only.name)} do not have the same type parameters.`);
      }
      for (const name of referencesOf(model, target.node)) {
        const isInside = target.declarations.some((node) => contains(node, name));
        if (!isInside && !ts.isImportSpecifier(name.parent)) replaceMention(draft, name, only);
      }
      for (const node of target.declarations) removeWithComments(draft, node);
    },
  };
}

function replaceMention(draft: Draft, name: ts.Node, only: Shape): void {
  const written = ts.isQualifiedName(name.parent) ? name.parent : name;
  const reference = written.parent;
  if (!ts.isTypeReferenceNode(reference))
    throw new Refusal(
      `${code(name.getText())} is exported again in ${name.getSourceFile().fileName}; remove that first.`,
    );
  const clause = reference.parent;
  if (ts.isHeritageClause(clause) && clause.parent === only.node) removeFromClause(draft, clause, reference);
  else draft.replace(written, nameOfShape(draft, only, reference));
}
