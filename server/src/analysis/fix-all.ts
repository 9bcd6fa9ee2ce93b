/**
 * Applies the preferred fix of each finding that a check shows, and of no finding that those fixes bring about.
 * Verifying costs a check of the project, so each round tries all the fixes that do not overlap at once, and only
 * searches for the culprits when that fails.
 */
import { shiftOffset } from "../base/text-edits.ts";
import { Draft, Refusal, orRefusal } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { ApiRefusal, type Consent } from "../edits/surface-check.ts";
import { verifiedChanges } from "../edits/verifier.ts";
import type { Rewrite } from "../workspace/disk.ts";
import { riskOf } from "./actions.ts";
import type { Finding, FixOutcome, Unfixed } from "./analysis.ts";
import { type Found, findingsIn } from "./findings.ts";
import type { Session } from "./session.ts";

interface Candidate {
  readonly found: Found;
  readonly fix: Fix;
  readonly origin: Shown;
}

interface Attempt extends Candidate {
  readonly draft: Draft;
  readonly files: readonly string[];
}

/** A finding that the first check showed, and that is not fixed yet. */
interface Shown {
  readonly finding: Finding;
  /** Where its node starts in the current text. */
  start: number;
  refusal?: Refusal | undefined;
}

/** The reasons after a message's first sentence can change with other fixes, and it is still the same finding. */
function identityOf({ rule, file, message }: Finding, start: number): string {
  return `${rule}\n${file}\n${start}\n${message.split(". ")[0]?.replace(/\.$/, "")}`;
}

export function fixAll(session: Session, files: readonly string[], unsafe: boolean): FixOutcome {
  const rewrites = new Map<string, Rewrite>();
  const applied: { finding: Finding; title: string }[] = [];
  let { found, problems } = findingsIn(session, session.openAll(files));
  const shown = new Set(
    found.map(({ finding, observation }): Shown => ({ finding, start: observation.node.getStart() })),
  );
  let isRetryDue = false;
  for (;;) {
    const byIdentity = new Map([...shown].map((each) => [identityOf(each.finding, each.start), each]));
    const fixable = found.flatMap((each): Candidate[] => {
      const [fix] = each.observation.fixes;
      const origin = byIdentity.get(identityOf(each.finding, each.observation.node.getStart()));
      if (!origin || !fix || fix.onRequest) return [];
      const risk = unsafe || fix.obstacle !== undefined ? undefined : riskOf(each.model, fix);
      if (risk !== undefined) origin.refusal = new ApiRefusal(`It ${risk}.`);
      return [{ found: each, fix, origin }];
    });
    const accepted = round(session, fixable, unsafe ? "published" : "nothing");
    if (accepted.length === 0 && isRetryDue) {
      // What was refused before other fixes landed may hold now.
      for (const each of shown) each.refusal = undefined;
      isRetryDue = false;
      continue;
    }
    if (accepted.length === 0) {
      const unfixed = fixable.flatMap(({ found: { finding }, origin: { refusal } }): Unfixed[] =>
        refusal
          ? [{ finding, why: refusal instanceof ApiRefusal ? "unsafe" : "refused", reason: refusal.message }]
          : [],
      );
      const remaining = {
        findings: found.map(({ finding }) => finding),
        problems: [...session.leftOut(files), ...problems],
      };
      return {
        applied,
        unfixed,
        rewrites: [...rewrites.values()].filter(({ before, after }) => before !== after),
        remaining,
      };
    }
    for (const { origin, fix } of accepted) {
      shown.delete(origin);
      applied.push({ finding: origin.finding, title: fix.title });
    }
    isRetryDue = [...shown].some(({ refusal }) => refusal && !(refusal instanceof ApiRefusal));
    for (const { file, before, after, edits } of Draft.merge(accepted.map(({ draft }) => draft))?.changes() ?? []) {
      rewrites.set(file, { file, before: rewrites.get(file)?.before ?? before, after });
      for (const each of shown) if (each.finding.file === file) each.start = shiftOffset(each.start, edits);
      session.workspace.setText(file, after);
    }
    ({ found, problems } = findingsIn(session, session.openAll(files)));
  }
}

/** Fixes that the verifier has passed together. There are none only if all have been refused. */
function round(session: Session, fixable: readonly Candidate[], consent: Consent): Attempt[] {
  const attempts = compatible(fixable.flatMap((each) => (each.origin.refusal ? [] : (attempt(session, each) ?? []))));
  const accepted = survivors(attempts, consent);
  return accepted.length > 0 || attempts.length === 0 ? accepted : round(session, fixable, consent);
}

function attempt(session: Session, candidate: Candidate): Attempt | undefined {
  const {
    found: { model, finding },
    fix,
    origin,
  } = candidate;
  const build = (): Attempt => {
    const draft = new Draft(model).apply(fix);
    const files = draft.changes().map(({ file }) => file);
    const obstacle = session.obstacleToChanging(model, files);
    if (obstacle !== undefined) throw new Refusal(obstacle);
    return { ...candidate, draft, files };
  };
  const result = session.isolate(
    `The fix for ${finding.rule}`,
    () => orRefusal(build),
    (message) => new Refusal(message),
  );
  if (!(result instanceof Refusal)) return result;
  origin.refusal = result;
  return undefined;
}

/**
 * Those that can land together. Type-only fixes go alone and first, so that each is held to the same JavaScript. Splits
 * go ahead of them, since their parts serve consumers for which other fixes would make new interfaces.
 */
function compatible(attempts: readonly Attempt[]): Attempt[] {
  const typeOnly = attempts.filter(({ fix }) => fix.effect === "types");
  const splits = typeOnly.filter(({ fix }) => fix.preview);
  const [first, ...rest] = [splits, typeOnly, attempts].find(({ length }) => length > 0) ?? [];
  if (!first) return [];
  const chosen = [first];
  const together = Draft.merge([first.draft]);
  for (const each of rest) {
    if (each.found.model !== first.found.model || together?.conflictsWith(each.draft)) continue;
    together?.absorb(each.draft);
    chosen.push(each);
  }
  return chosen;
}

/** A subset that the verifier has passed as a whole. Each one left out failed when it was the only addition. */
function survivors(attempts: readonly Attempt[], consent: Consent): Attempt[] {
  const accepted: Attempt[] = [];
  const add = (group: readonly Attempt[]): void => {
    const [first] = group;
    if (!first) return;
    const drafts = [...accepted, ...group].map(({ draft }) => draft);
    const objection = orRefusal(() => verifiedChanges(drafts, first.fix.effect, consent));
    if (!(objection instanceof Refusal)) return void accepted.push(...group);
    if (group.length === 1) return void (first.origin.refusal = objection);
    const suspects = group.filter(({ files }) => files.some((file) => objection.files.includes(file)));
    const doubtful = suspects.length > 0 && suspects.length < group.length ? suspects : group.slice(group.length >> 1);
    add(group.filter((each) => !doubtful.includes(each)));
    add(doubtful);
  };
  add(attempts);
  return accepted;
}
