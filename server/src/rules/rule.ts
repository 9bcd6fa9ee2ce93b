import type { Node, SourceFile } from "typescript/ast";
import type { RuleInfo, Thresholds } from "../base/settings.ts";
import type { Fix } from "../edits/fix.ts";
import type { Model } from "../model/model.ts";

export interface RuleContext extends Thresholds {
  readonly model: Model;
  /** The hand-written files to report on: one in an editor, all of a project for `tacit check`, so batch across them. */
  readonly files: readonly SourceFile[];
  /** Drop the demands for evidence that `recommended` makes. */
  readonly strict: boolean;
}

export interface Clue {
  readonly node: Node;
  readonly message: string;
}

export interface Observation {
  readonly node: Node;
  /** What was seen and what it costs, with the user's names in backticks. */
  readonly message: string;
  readonly evidence: readonly Clue[];
  /** Other places in the file at which an editor offers the fixes, such as the compiler's errors that they clear. */
  symptoms?(): readonly Node[];
  /** Preferred first. */
  readonly fixes: readonly Fix[];
}

export interface Rule extends RuleInfo {
  /** What it reports is dead code, which editors may fade. */
  readonly fades?: boolean;
  /** It advises on design at a level above hint. Like hints, that is not for copied code. */
  readonly redesigns?: boolean;
  /** The rules of typescript-eslint that ask the same. Where a comment switches one off, the team has decided. */
  readonly peers?: readonly string[];
  check(context: RuleContext): Observation[];
}
