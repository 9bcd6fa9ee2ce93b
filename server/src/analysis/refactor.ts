/** Lists and runs actions by id, target and arguments. */
import { groupBy, uniqueBy } from "../base/collections.ts";
import { InputError } from "../base/errors.ts";
import type { Fix } from "../edits/fix.ts";
import { refactorings } from "../refactors/registry.ts";
import { changesPublicApi, fixesAt, obstacleTo, refactoringsAt, verified } from "./actions.ts";
import type { Batch, Choice, Refactor } from "./analysis.ts";
import { Session } from "./session.ts";
import { type Target, targetOf } from "./targets.ts";

interface Chosen {
  readonly fix: Fix;
  readonly choice: string | undefined;
}

function offersAt(session: Session, { open, ranges }: Target, request?: Refactor): Chosen[] {
  const among = refactorings.filter(({ id }) => (request?.id ?? id) === id);
  const offered = uniqueBy(
    ranges.flatMap((range) => refactoringsAt(session, open, range, true, request?.args, among)),
    ({ key }) => key,
  ).map(({ fix }) => fix);
  // A rule's fix reads no arguments, and may repeat what a refactoring offers.
  const fixes = request?.args.parts ? [] : ranges.flatMap((range) => fixesAt(session, open, range));
  const fresh = uniqueBy(fixes, ({ key }) => key).map(({ fix }) => fix);
  return withChoices([...fresh, ...offered.filter(({ title }) => !fresh.some((fix) => fix.title === title))]);
}

/** Gives the offers of each action choices that tell them apart. A choice depends only on the offers before it. */
export function withChoices(all: readonly Fix[]): Chosen[] {
  return [...groupBy(all, ({ id }) => id).values()].flatMap((same) =>
    same.map((fix, index) => {
      const isFirst = same.findIndex(({ choice }) => choice === fix.choice) === index;
      return { fix, choice: isFirst ? fix.choice : [fix.choice ?? [], index + 1].flat().join("-") };
    }),
  );
}

export function choices(session: Session, files: readonly string[], name: string): Choice[] {
  const target = targetOf(session, files, name);
  return offersAt(session, target).map(({ fix, choice }) => ({
    id: fix.id,
    choice,
    title: fix.title,
    obstacle: obstacleTo(session, target.open.model, fix),
  }));
}

export function refactor(session: Session, files: readonly string[], request: Refactor): ReturnType<Batch["refactor"]> {
  if (request.args.parts && !refactorings.some(({ id, takes }) => id === request.id && takes?.includes("parts")))
    throw new InputError(`${request.id} takes no parts.`);
  const target = targetOf(session, files, request.target);
  const { model, file } = target.open;
  const fix = pick(offersAt(session, target, request), request);
  const refusal = (reason: string): InputError =>
    new InputError(
      `${file.fileName}:${(target.ranges[0]?.start.line ?? 0) + 1}: "${fix.title}" was refused. ${reason}`,
    );
  const resolution = verified(model, fix, request.unsafe || changesPublicApi(model, fix));
  if ("refused" in resolution) throw refusal(resolution.refused);
  const obstacle = session.obstacleToChanging(
    model,
    resolution.changes.map((change) => change.file),
  );
  if (obstacle !== undefined) throw refusal(obstacle);
  if (!request.unsafe && changesPublicApi(model, fix))
    throw refusal("It changes public API. Add --unsafe to allow that.");
  return { title: fix.title, rewrites: [...resolution.changes] };
}

function pick(offers: readonly Chosen[], { id, target, args }: Refactor): Fix {
  const same = offers.filter(({ fix }) => fix.id === id);
  if (same.length === 0)
    throw new InputError(`${id} does not apply to ${target}. To see what does, run: tacit refactor --list ${target}`);
  const chosen =
    args.choice === undefined && same.length === 1 ? same[0] : same.find(({ choice }) => choice === args.choice);
  if (chosen) return chosen.fix;
  const lines = same.map(
    ({ fix, choice }) => `\n  ${choice === undefined ? "(the default)" : `--choice ${choice}`}: ${fix.title}`,
  );
  throw new InputError(`At ${target}, ${id} offers these:${lines.join("")}`);
}
