/** Lists what can be done at a place, and turns a chosen action into verified changes. */
import type { Node, SourceFile } from "typescript/ast";
import { sha256 } from "../base/digest.ts";
import { fact } from "../base/facts.ts";
import { type Location, type Range, lineStartsOf, positionAt } from "../base/locations.ts";
import { patternOf } from "../base/patterns.ts";
import { type FileChange, shiftOffset } from "../base/text-edits.ts";
import type { Arguments } from "../edits/action-catalog.ts";
import { Draft, Refusal, orRefusal } from "../edits/draft.ts";
import type { Fix, Offer } from "../edits/fix.ts";
import { ApiRefusal } from "../edits/surface-check.ts";
import { verifiedChanges } from "../edits/verifier.ts";
import type { Model } from "../model/model.ts";
import { isHandWritten } from "../model/surface/file-roles.ts";
import { isPublicApi } from "../model/surface/public-api.ts";
import { refactorings } from "../refactors/registry.ts";
import { linesOf, offsetIn } from "../syntax/locations.ts";
import { nodeAt } from "../syntax/nodes.ts";
import type { Action, ActionId, Finding, Part, Resolution } from "./analysis.ts";
import { type Found, findingsIn } from "./findings.ts";
import { shapeHeadedAt } from "./places.ts";
import type { OpenFile, Session } from "./session.ts";

export interface Listed {
  readonly key: string;
  readonly fix: Fix;
  readonly kind: Action["kind"];
  readonly preferred: boolean;
  readonly finding?: Finding;
}

const digestOf = fact((file: SourceFile) => sha256().update(file.text).digest("base64url").slice(0, 22));

export function changesPublicApi(model: Model, fix: Offer, isPublic = isPublicApi): boolean {
  return fix.signatures?.().some((node) => isPublic(model.at(node), node)) ?? false;
}

/** What a fix does beyond what the verifier can vouch for, if anything. */
export function riskOf(model: Model, fix: Offer): string | undefined {
  const risks = [
    ...(fix.effect === "runtime" ? ["run-time code"] : []),
    ...(changesPublicApi(model, fix) ? ["public API"] : []),
  ];
  return risks.length > 0 ? `changes ${risks.join(" and ")}` : undefined;
}

export function actions(session: Session, open: OpenFile, range: Range, onRequest: boolean): Action[] {
  const all = [...fixesAt(session, open, range), ...refactoringsAt(session, open, range, onRequest)];
  return described(session, open, range, all);
}

/** The ways to split the type at a place into the parts that the user chose. */
export function splitActions(session: Session, open: OpenFile, range: Range, parts: readonly Part[]): Action[] {
  const all = described(session, open, range, splitsAt(session, open, range, parts));
  return all.map((action) => ({ ...action, id: { ...action.id, parts } }));
}

function splitsAt(session: Session, open: OpenFile, range: Range, parts: readonly Part[]): Listed[] {
  const among = refactorings.filter(({ id }) => id === "split-interface");
  return refactoringsAt(session, open, range, true, { parts }, among);
}

function described(session: Session, open: OpenFile, range: Range, all: readonly Listed[]): Action[] {
  return all.map(({ key, fix, ...rest }) => {
    const risk = riskOf(open.model, fix);
    const obstacle = obstacleTo(session, open.model, fix);
    const id = { file: open.file.fileName, range, key, digest: digestOf(open.file) };
    return {
      ...rest,
      id,
      name: fix.id,
      obstacle,
      preferred: rest.preferred && obstacle === undefined,
      title: risk === undefined ? fix.title : `${fix.title} (${risk})`,
      preview: fix.preview ?? false,
    };
  });
}

/** Why a fix would be refused. Verifying every fix would hold up the menu, so most are only built. */
export function obstacleTo(session: Session, model: Model, fix: Fix): string | undefined {
  return (
    fix.obstacle ??
    session.isolate(
      `"${fix.title}"`,
      () => refusalsIn(model)(fix),
      (failure) => failure,
    )
  );
}

const refusalsIn = fact((model: Model) =>
  fact((fix: Fix): string | undefined => {
    const changes = orRefusal(() => {
      const draft = new Draft(model).apply(fix);
      return fix.isDoubtful ? verifiedChanges([draft], fix.effect) : draft.changes();
    });
    return changes instanceof Refusal ? changes.message : undefined;
  }),
);

export function resolve(session: Session, { file, range, key, digest, parts }: ActionId): Resolution {
  const open = session.open(file);
  if (!open || digestOf(open.file) !== digest)
    return { refused: "The file has changed since this action was offered." };
  const candidates = parts
    ? splitsAt(session, open, range, parts)
    : key.startsWith("refactor/")
      ? refactoringsAt(session, open, range, true)
      : fixesAt(session, open, range);
  const fix = candidates.find((offer) => offer.key === key)?.fix;
  if (!fix) return { refused: "The project has changed since this action was offered, and it no longer applies." };
  // Its title has said so if it changes public API.
  return verified(open.model, fix, changesPublicApi(open.model, fix));
}

/** Builds a fix, and has the verifier try it. */
export function verified(model: Model, fix: Fix, mayChangeApi: boolean): Resolution {
  const draft = new Draft(model);
  const changes = orRefusal(() =>
    verifiedChanges([draft.apply(fix)], fix.effect, mayChangeApi ? "anything" : "edited"),
  );
  if (changes instanceof ApiRefusal)
    return { refused: `${changes.message} To allow that, run tacit refactor ${fix.id} with --unsafe.` };
  if (changes instanceof Refusal) return { refused: changes.message };
  const cursor = cursorIn(changes, draft);
  return cursor ? { changes, cursor } : { changes };
}

export function fixesAt(session: Session, open: OpenFile, range: Range): Listed[] {
  return fixesAmong(findingsIn(session, [open]).found, open.file, range);
}

/** @param found all the findings of the file */
export function fixesAmong(found: readonly Found[], file: SourceFile, range: Range): Listed[] {
  const [start, end] = [offsetIn(file, range.start), offsetIn(file, range.end)];
  const isHere = (node: Node): boolean => node.getStart() <= end && start <= node.end;
  const here = found.filter(({ observation }) => isHere(observation.node) || observation.symptoms?.().some(isHere));
  return here.flatMap(({ finding, observation }) => {
    const keyOf = ({ title }: Fix): string => `${finding.rule}/${observation.node.getStart()}/${title}`;
    const ignore = ignoreFix(file, finding);
    return [
      ...observation.fixes.map((fix, index): Listed => ({
        key: keyOf(fix),
        fix,
        kind: "fix",
        preferred: index === 0 && !fix.onRequest,
        finding,
      })),
      { key: keyOf(ignore), fix: ignore, kind: "ignore", preferred: false, finding },
    ];
  });
}

function ignoreFix(file: SourceFile, { rule, range }: Finding): Fix {
  return {
    id: "ignore-finding",
    choice: rule,
    title: `Ignore ${rule} here`,
    effect: "types",
    build(draft) {
      const lines = linesOf(file);
      const start = lines[range.start.line] ?? 0;
      const above = lines[range.start.line - 1] ?? start;
      const listed = /^\s*\/\/ tacit-ignore [\w-]+(?:,? \w[\w-]*)*/.exec(file.text.slice(above, start));
      if (listed) return draft.insert(file, above + listed[0].length, `, ${rule}`);
      const indentation = /^[ \t]*/.exec(file.text.slice(start, start + range.start.character))?.[0] ?? "";
      draft.insert(file, start, `${indentation}// tacit-ignore ${rule}\n`);
    },
  };
}

export function refactoringsAt(
  session: Session,
  open: OpenFile,
  range: Range,
  onRequest: boolean,
  args: Arguments = {},
  among = refactorings,
): Listed[] {
  const { model, file } = open;
  if (!isHandWritten(model, file)) return [];
  const [start, end] = [offsetIn(file, range.start), offsetIn(file, range.end)];
  const cursor = {
    model,
    file,
    start,
    end,
    node: nodeAt(file, start),
    shape: shapeHeadedAt(open, start),
    onRequest,
    args,
  };
  return among.flatMap(({ id, kind, ...refactoring }) => {
    const fixes = session.isolate(
      `The refactoring ${id}`,
      () => refactoring.offer(cursor),
      () => [],
    );
    return fixes.map((fix, index): Listed => {
      // Two interfaces can share a name, and so their offers a title.
      const namesakes = fixes.slice(0, index).filter(({ title }) => title === fix.title).length;
      return { key: `refactor/${id}/${fix.title}/${namesakes}`, fix: { ...fix, id }, kind, preferred: false };
    });
  });
}

/** The place where the new text declares the draft's new name, or else first has it. */
function cursorIn(changes: readonly FileChange[], { cursor }: Draft): Location | undefined {
  const change = changes.find(({ file }) => file === cursor?.file);
  if (!cursor || !change) return undefined;
  const word = `${patternOf(cursor.name)}(?![\\w$])`;
  for (const before of ["(?:interface|class|type|function\\*?|const) ", "[^\\w$]|^"]) {
    for (const [index, edit] of change.edits.entries()) {
      const found = edit.text.search(new RegExp(`(?<=${before})${word}`));
      if (found < 0) continue;
      const start = shiftOffset(edit.start, change.edits.slice(0, index)) + found;
      const lines = lineStartsOf(change.after);
      return {
        file: change.file,
        range: { start: positionAt(lines, start), end: positionAt(lines, start + cursor.name.length) },
      };
    }
  }
  return undefined;
}
