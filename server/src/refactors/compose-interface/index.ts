import * as ts from "typescript/ast";
import { code, listedCode } from "../../base/words.ts";
import { Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import type { Model } from "../../model/model.ts";
import { type InterfaceNode, type Shape, isInterfaceNode, writtenMembersOf } from "../../model/shapes/shapes.ts";
import { targetCode } from "../declare-satisfaction.ts";
import type { Refactoring } from "../refactoring.ts";
import { extendInterface, intersectAlias } from "../split-interface.ts";
import { possibleBasesOf } from "./bases.ts";

/** An interface that repeats the members of smaller ones comes to extend them, and stays the same type. */
export const composeInterface: Refactoring = {
  id: "compose-interface",
  kind: "rewrite",
  offer({ model, shape, onRequest }) {
    if (shape?.kind !== "interface" || !onRequest || !isInterfaceNode(shape.node)) return [];
    return writtenMembersOf(shape.node).length > 1 ? [composition(model, shape, shape.node)] : [];
  },
};

function composition(model: Model, shape: Shape, node: InterfaceNode): Fix {
  const bases = possibleBasesOf(model, shape);
  const names = bases.length > 0 ? listedCode(bases.map(({ pair }) => pair.target.name)) : "smaller interfaces";
  return {
    id: "compose-interface",
    title: `Compose ${code(shape.name)} from ${names}`,
    effect: "types",
    build(draft) {
      if (bases.length === 0)
        throw new Refusal(`No smaller interface has exactly the same members as a part of ${code(shape.name)}.`);
      const inOrder = bases.toSorted((a, b) => (a.repeated[0]?.pos ?? 0) - (b.repeated[0]?.pos ?? 0));
      const references = inOrder.map(({ pair }) => targetCode(draft, pair));
      const needless = bases.flatMap(({ repeated }) => repeated);
      if (ts.isInterfaceDeclaration(node)) extendInterface(draft, node, references, needless);
      else intersectAlias(draft, node, references, needless);
    },
  };
}
