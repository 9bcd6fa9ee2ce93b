import type { Range } from "../base/locations.ts";
import { shapeAround } from "../model/shapes/lookup.ts";
import { locationOf } from "../syntax/locations.ts";
import { actions } from "./actions.ts";
import type { Action } from "./analysis.ts";
import { nodeAtPosition, shapeAt } from "./places.ts";
import type { OpenFile, Session } from "./session.ts";

export function refactoringOffers(session: Session, open: OpenFile, range: Range): Action[] {
  const around = shapeAt(open, range.start) ? undefined : shapeAround(open.model, nodeAtPosition(open, range.start));
  const name = around?.kind === "interface" ? locationOf(around.anchor) : undefined;
  return actions(session, open, name?.file === open.file.fileName ? name.range : range, true).filter(
    ({ finding }) => !finding,
  );
}
