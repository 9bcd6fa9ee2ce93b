/** Fixes one file in one step, as an editor may on each save. Whatever deserves a look first is left alone. */
import type { FileChange } from "../base/text-edits.ts";
import { Draft, Refusal, orRefusal } from "../edits/draft.ts";
import { verifiedChanges } from "../edits/verifier.ts";
import { riskOf } from "./actions.ts";
import { findingsIn } from "./findings.ts";
import type { OpenFile, Session } from "./session.ts";

export function fixFile(session: Session, open: OpenFile): FileChange[] {
  const { model, file } = open;
  const drafts: Draft[] = [];
  for (const { observation } of findingsIn(session, [open]).found) {
    const [fix] = observation.fixes;
    if (!fix || fix.onRequest || fix.preview || riskOf(model, fix) !== undefined) continue;
    const draft = new Draft(model);
    const isLocal = orRefusal(() =>
      draft
        .apply(fix)
        .changes()
        .every((change) => change.file === file.fileName),
    );
    if (isLocal === true && !drafts.some((other) => other.conflictsWith(draft))) drafts.push(draft);
  }
  const all = orRefusal(() => verifiedChanges(drafts, "types", "nothing"));
  if (!(all instanceof Refusal)) return all;
  const accepted: Draft[] = [];
  for (const draft of drafts)
    if (!(orRefusal(() => verifiedChanges([...accepted, draft], "types", "nothing")) instanceof Refusal))
      accepted.push(draft);
  return Draft.merge(accepted)?.changes() ?? [];
}
