/** Fixes one file in one step, as an editor may on each save. Whatever deserves a look first is left alone. */
import type { FileChange } from "../base/text-edits.ts";
import { Draft, Refusal } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { objectionTo } from "../edits/verifier.ts";
import { riskOf } from "./actions.ts";
import { findingsIn } from "./findings.ts";
import type { OpenFile, Session } from "./session.ts";

export function fixFile(session: Session, open: OpenFile): FileChange[] {
  const { model } = open;
  const drafts = findingsIn(session, [open]).found.flatMap(({ observation: { fixes } }) => {
    const [fix] = fixes;
    const isRoutine = fix && !fix.onRequest && !fix.preview && riskOf(model, fix) === undefined;
    return isRoutine ? (unlessRefused(() => localDraft(open, fix)) ?? []) : [];
  });
  const verified = (some: readonly Draft[]): FileChange[] | undefined =>
    unlessRefused(() => {
      const together = new Draft(model);
      for (const draft of some) if (!together.conflictsWith(draft)) together.absorb(draft);
      const changes = together.changes();
      return changes.length > 0 && objectionTo(model, changes, "types") ? undefined : changes;
    });

  const all = verified(drafts);
  if (all) return all;
  const accepted: Draft[] = [];
  let changes: FileChange[] = [];
  for (const draft of drafts) {
    const more = verified([...accepted, draft]);
    if (more) accepted.push(draft);
    changes = more ?? changes;
  }
  return changes;
}

function localDraft({ model, file }: OpenFile, fix: Fix): Draft | undefined {
  const draft = new Draft(model);
  fix.build(draft);
  return draft.changes().every((change) => change.file === file.fileName) ? draft : undefined;
}

function unlessRefused<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
