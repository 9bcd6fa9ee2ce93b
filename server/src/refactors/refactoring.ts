import type { Node, SourceFile } from "typescript/ast";
import type { ActionName, Arguments } from "../edits/action-catalog.ts";
import type { Offer } from "../edits/fix.ts";
import type { Model } from "../model/model.ts";
import type { Shape } from "../model/shapes/shapes.ts";

export interface Cursor {
  readonly model: Model;
  readonly file: SourceFile;
  /** The selection, as offsets. */
  readonly start: number;
  readonly end: number;
  /** The innermost node at its start. */
  readonly node: Node;
  /** The class, object or interface in whose heading the cursor stands. */
  readonly shape: Shape | undefined;
  /** The user asked. Otherwise the cursor only moved, and offers that search the project are left out. */
  readonly onRequest: boolean;
  readonly args: Arguments;
}

/** A change that is offered whether or not a rule fires. */
export interface Refactoring {
  readonly id: ActionName;
  /** The arguments that it reads. */
  readonly takes?: readonly (keyof Arguments)[];
  readonly kind: "extract" | "rewrite" | "generate";
  offer(cursor: Cursor): Offer[];
}
