import { InputError } from "../base/errors.ts";
import { maxComparisons } from "../base/limits.ts";
import type { Location, Position } from "../base/locations.ts";
import { isWithin, relativePath } from "../base/paths.ts";
import { satisfactionReport } from "../explain/satisfaction-report.ts";
import { closestImplementers, closestInterfaces } from "../model/satisfaction/closeness.ts";
import { pairOf } from "../model/satisfaction/pairings.ts";
import { shapeAround } from "../model/shapes/lookup.ts";
import type { Comparisons } from "./analysis.ts";
import { named, nodeAtPosition, shapeAt, shapeLocatedAt } from "./places.ts";
import type { OpenFile, Session } from "./session.ts";

export function comparisons(open: OpenFile, position: Position): Comparisons | undefined {
  const { model } = open;
  const subject = shapeAt(open, position) ?? shapeAround(model, nodeAtPosition(open, position));
  if (!subject) return undefined;
  const closest =
    subject.kind === "interface" ? closestImplementers(model, subject) : closestInterfaces(model, subject);
  return {
    subject: named(subject),
    others: closest.slice(0, maxComparisons).map(({ other, ...counts }) => ({ ...named(other), ...counts })),
  };
}

export function explain(session: Session, type: Location, target: Location): string {
  const own = session.open(type.file)?.model;
  const shown = (file: string): string => {
    const root = session.folders.find((folder) => isWithin(folder, file));
    return root === undefined ? (/\/(lib\.[^/]*\.d\.ts)$/.exec(file)?.[1] ?? file) : relativePath(root, file);
  };
  for (const model of own ? [own, ...own.holding(type.file)] : []) {
    const [source, wanted] = [shapeLocatedAt(model, type), shapeLocatedAt(model, target)];
    if (source && wanted) return satisfactionReport(model, pairOf(source, wanted), shown);
  }
  throw new InputError(
    `No project has both the type in ${shown(type.file)} and the interface in ${shown(target.file)}.`,
  );
}
