/** What a user needs in order to choose the parts of a split. */
import type { Position } from "../base/locations.ts";
import { shapeAround } from "../model/shapes/lookup.ts";
import { displayName } from "../model/shapes/methods.ts";
import { isHandWritten } from "../model/surface/file-roles.ts";
import { movableMembersOf } from "../model/usage/split/plan.ts";
import { suggestedSplit } from "../model/usage/split/suggestion.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { freeNamesOf } from "../refactors/split-interface.ts";
import type { Part, SplitOutline } from "./analysis.ts";
import { named, nodeAtPosition, shapeAt } from "./places.ts";
import type { OpenFile } from "./session.ts";

export function splitOutline(open: OpenFile, position: Position): SplitOutline | undefined {
  const { model } = open;
  const shape = shapeAt(open, position) ?? shapeAround(model, nodeAtPosition(open, position));
  if (!shape || shape.library || !isHandWritten(model, shape.node.getSourceFile())) return undefined;
  const { node, members } = movableMembersOf(shape);
  if (!node || members.size === 0) return undefined;
  return {
    subject: named(shape),
    members: Array.from(members.keys(), (key) => ({ key, label: displayName(key) })),
    parts: suggestedParts(shape),
  };
}

export function suggestedParts(shape: Shape): Part[] {
  const plan = suggestedSplit(shape);
  return plan ? Array.from(freeNamesOf(shape.model, plan), ([{ members }, name]) => ({ name, members })) : [];
}
