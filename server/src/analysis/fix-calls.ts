/** How to ask for the fixes that `fixAll` leaves alone. */
import { groupBy, uniqueBy } from "../base/collections.ts";
import { isPublished, isPublicApi } from "../model/surface/public-api.ts";
import { changesPublicApi, fixesAmong } from "./actions.ts";
import type { Finding, FixCall } from "./analysis.ts";
import { type Found, findingsIn } from "./findings.ts";
import { withChoices } from "./refactor.ts";
import type { Session } from "./session.ts";

function identityOf({ rule, file, range: { start }, message }: Finding): string {
  return `${rule}\n${file}\n${start.line}:${start.character}\n${message}`;
}

export function fixCalls(
  session: Session,
  findings: readonly Finding[],
  unsafe: readonly Finding[] | undefined,
): (FixCall | undefined)[] {
  const files = new Set(findings.flatMap(({ file, fixes }) => (fixes.length > 0 ? [file] : [])));
  const { found } = findingsIn(session, session.openAll([...files]));
  const byIdentity = groupBy(found, ({ finding }) => identityOf(finding));
  const byFile = groupBy(found, ({ finding }) => finding.file);
  return findings.map((finding) => {
    const [same] = byIdentity.get(identityOf(finding)) ?? [];
    const call = (): FixCall | undefined =>
      same && callFor(same, byFile.get(finding.file) ?? [], unsafe?.includes(finding));
    return session.isolate(`The fix for ${finding.rule}`, call, () => undefined);
  });
}

function callFor(
  { model, finding, observation }: Found,
  inFile: readonly Found[],
  wasUnsafe: boolean | undefined,
): FixCall | undefined {
  const fix = observation.fixes.find(({ obstacle }) => obstacle === undefined);
  if (!fix) return undefined;
  const isPreferred = fix === observation.fixes[0] && !fix.onRequest;
  // Finding all of the public API can take longer than a whole check, so only a run that tried the fixes does it.
  const isPublic = changesPublicApi(model, fix, wasUnsafe === undefined ? isPublished : isPublicApi);
  const seemsSafe = isPreferred && fix.effect !== "runtime" && !isPublic;
  if (seemsSafe && !wasUnsafe) return undefined;
  // Other findings at the place may offer the same action, and the choice has to tell it from theirs.
  const { start } = finding.range;
  const listed = fixesAmong(inFile, observation.node.getSourceFile(), { start, end: start });
  const offers = withChoices(uniqueBy(listed, ({ key }) => key).map((each) => each.fix));
  return {
    id: fix.id,
    title: fix.title,
    choice: offers.find((offer) => offer.fix.id === fix.id && offer.fix.title === fix.title)?.choice,
    unsafe: seemsSafe || isPublic,
    onRequest: !isPreferred,
    project: model.project.configFile,
  };
}
