/**
 * Applies preferred fixes in rounds. Verifying costs a check of the project, so each round tries all the fixes that
 * do not overlap at once, and only searches for the culprits when that fails.
 */
import { sha256 } from "../base/digest.ts";
import { Draft, Refusal, orRefusal } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { verifiedChanges } from "../edits/verifier.ts";
import type { Rewrite } from "../workspace/disk.ts";
import { riskOf } from "./actions.ts";
import type { Finding, FixOutcome, Unfixed } from "./analysis.ts";
import { type Found, findingsIn } from "./findings.ts";
import type { Session } from "./session.ts";

interface Attempt {
  readonly found: Found;
  readonly fix: Fix;
  readonly draft: Draft;
  readonly files: readonly string[];
}

/** The same finding in a later round, though lines have moved. */
function identityOf({ finding, observation }: Found): string {
  return `${finding.rule}\n${finding.file}\n${finding.message}\n${observation.node.parent.getText()}`;
}

export function fixAll(session: Session, files: readonly string[], unsafe: boolean): FixOutcome {
  const rewrites = new Map<string, Rewrite>();
  const applied: { finding: Finding; title: string }[] = [];
  const states = new Set([stateOf(rewrites)]);
  let refused = new Map<string, string>();
  let changedSinceRefusal = false;
  for (;;) {
    const { found, problems } = findingsIn(session, session.openAll(files));
    const fixable = found.flatMap((each) => {
      const [fix] = each.observation.fixes;
      return fix && !fix.onRequest ? [{ found: each, fix, risk: unsafe ? undefined : riskOf(each.model, fix) }] : [];
    });
    const round = (): Attempt[] => {
      const open = fixable.filter(({ found: each, risk }) => risk === undefined && !refused.has(identityOf(each)));
      const refuse = (each: Found, reason: string): void => void refused.set(identityOf(each), reason);
      const attempts = compatible(open.flatMap(({ found: each, fix }) => attempt(session, each, fix, refuse) ?? []));
      const accepted = survivors(attempts, refuse);
      return accepted.length > 0 || attempts.length === 0 ? accepted : round();
    };
    let accepted = round();
    // What was refused earlier may hold now, and a second run must find nothing to do.
    if (accepted.length === 0 && changedSinceRefusal) {
      [refused, changedSinceRefusal] = [new Map(), false];
      accepted = round();
    }
    const changes = Draft.merge(accepted.map(({ draft }) => draft))?.changes() ?? [];
    const next = new Map(rewrites);
    for (const { file, before, after } of changes)
      next.set(file, { file, before: rewrites.get(file)?.before ?? before, after });
    if (states.has(stateOf(next))) {
      const unfixed = fixable.map(({ found: each, risk }): Unfixed => {
        if (risk !== undefined) return { finding: each.finding, why: "unsafe", reason: `It ${risk}.` };
        return {
          finding: each.finding,
          why: "refused",
          reason: refused.get(identityOf(each)) ?? "It would undo an earlier fix.",
        };
      });
      const written = [...rewrites.values()].filter(({ before, after }) => before !== after);
      return {
        applied,
        unfixed,
        rewrites: written,
        remaining: {
          findings: found.map(({ finding }) => finding),
          problems: [...session.leftOut(files), ...problems],
        },
      };
    }
    states.add(stateOf(next));
    changedSinceRefusal ||= refused.size > 0;
    applied.push(...accepted.map(({ found: { finding }, fix }) => ({ finding, title: fix.title })));
    for (const [file, rewrite] of next) rewrites.set(file, rewrite);
    for (const { file, after } of changes) session.workspace.setText(file, after);
  }
}

function stateOf(rewrites: ReadonlyMap<string, Rewrite>): string {
  const hash = sha256();
  for (const { file, before, after } of rewrites.values()) if (before !== after) hash.update(`${file}\0${after}\0`);
  return hash.digest("hex");
}

function attempt(
  session: Session,
  found: Found,
  fix: Fix,
  refuse: (found: Found, reason: string) => void,
): Attempt | undefined {
  const build = (): Attempt | string => {
    const draft = new Draft(found.model);
    const changes = orRefusal(() => draft.apply(fix).changes());
    if (changes instanceof Refusal) return changes.message;
    const files = changes.map(({ file }) => file);
    return session.obstacleToChanging(found.model, files) ?? { found, fix, draft, files };
  };
  const result = session.isolate(`The fix for ${found.finding.rule}`, build, (message) => message);
  if (typeof result !== "string") return result;
  refuse(found, result);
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
function survivors(attempts: readonly Attempt[], refuse: (found: Found, reason: string) => void): Attempt[] {
  const accepted: Attempt[] = [];
  const add = (group: readonly Attempt[]): void => {
    const [first] = group;
    if (!first) return;
    const drafts = [...accepted, ...group].map(({ draft }) => draft);
    const objection = orRefusal(() => verifiedChanges(drafts, first.fix.effect));
    if (!(objection instanceof Refusal)) return void accepted.push(...group);
    if (group.length === 1) return refuse(first.found, objection.message);
    const suspects = group.filter(({ files }) => files.some((file) => objection.files.includes(file)));
    const doubtful = suspects.length > 0 && suspects.length < group.length ? suspects : group.slice(group.length >> 1);
    add(group.filter((each) => !doubtful.includes(each)));
    add(doubtful);
  };
  add(attempts);
  return accepted;
}
