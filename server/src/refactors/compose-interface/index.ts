import * as ts from "typescript/ast";
import { code, listedCode } from "../../base/words.ts";
import { saysMoreThan } from "../../edits/comments.ts";
import type { Fix } from "../../edits/fix.ts";
import type { Model } from "../../model/model.ts";
import { declarationsOf } from "../../model/shapes/methods.ts";
import { type InterfaceNode, type Shape, isInterfaceNode, writtenMembersOf } from "../../model/shapes/shapes.ts";
import { declaredName } from "../../syntax/declarations.ts";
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
  const documented = bases.flatMap(({ pair: { target }, repeated }) =>
    repeated.filter((member) => saysMoreThan(member, declarationsOf(model, target, declaredName(member) ?? ""))),
  );
  const obstacle =
    bases.length === 0
      ? `No smaller interface has exactly the same members as a part of ${code(shape.name)}.`
      : documented[0] &&
        `The comment on ${code(declaredName(documented[0]) ?? "")} would be lost. Move it to the smaller interface first.`;
  return {
    id: "compose-interface",
    title: `Compose ${code(shape.name)} from ${names}`,
    effect: "types",
    ...(obstacle && { obstacle }),
    build(draft) {
      const inOrder = bases.toSorted((a, b) => (a.repeated[0]?.pos ?? 0) - (b.repeated[0]?.pos ?? 0));
      const references = inOrder.map(({ pair }) => targetCode(draft, pair));
      const needless = bases.flatMap(({ repeated }) => repeated);
      if (ts.isInterfaceDeclaration(node)) extendInterface(draft, node, references, needless);
      else intersectAlias(draft, node, references, needless);
    },
  };
}
