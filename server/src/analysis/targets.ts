/** Finds the place that a user names in words, as in a terminal. */
import * as ts from "typescript/ast";
import { groupBy } from "../base/collections.ts";
import { InputError } from "../base/errors.ts";
import { type Range, positionAt } from "../base/locations.ts";
import { normalizePath } from "../base/paths.ts";
import { closestName } from "../base/spelling.ts";
import { writtenMembersOf, writtenShapesIn } from "../model/shapes/shapes.ts";
import { declaredName, nameNodeOf } from "../syntax/declarations.ts";
import { linesOf, locationOf, offsetIn } from "../syntax/locations.ts";
import { ancestry, identifiersNamed } from "../syntax/nodes.ts";
import { realPath } from "../workspace/folders.ts";
import { type OpenFile, Session } from "./session.ts";

export interface Target {
  readonly open: OpenFile;
  /** A name can be declared several times over, as overloads are. */
  readonly ranges: readonly Range[];
}

const notDeclaring = [
  ts.isImportOrExportSpecifier,
  ts.isImportClause,
  ts.isNamespaceImport,
  ts.isPropertyAccessExpression,
  ts.isShorthandPropertyAssignment,
  ts.isJsxAttribute,
];

/** Takes `Name`, `Name.member`, either after `file.ts:`, or `file.ts:line:column`. */
export function targetOf(session: Session, files: readonly string[], query: string): Target {
  const [, path, rest = query] = /^(.+\.[cm]?tsx?):(.*)$/.exec(query) ?? [];
  const opened = session.openAll(path === undefined ? files : [realPath(path) ?? normalizePath(path)]);
  const [first] = opened;
  if (path !== undefined && !first) throw new InputError(`${path} does not exist, or cannot be analysed.`);
  const place = /^(\d+):(\d+)$/.exec(rest);
  if (first && path !== undefined && place) {
    const start = { line: Number(place[1]) - 1, character: Number(place[2]) - 1 };
    const found = positionAt(linesOf(first.file), offsetIn(first.file, start));
    if (found.line !== start.line || found.character !== start.character)
      throw new InputError(`${path} has no line ${place[1]} with a column ${place[2]}.`);
    return { open: first, ranges: [{ start, end: start }] };
  }
  return declaredTarget(opened, rest);
}

function declaredTarget(opened: readonly OpenFile[], written: string): Target {
  const wanted = written.split(".");
  const all = opened.flatMap((open) =>
    identifiersNamed(open.file, wanted.at(-1) ?? "").flatMap((name) => {
      const declares = nameNodeOf(name.parent) === name && !notDeclaring.some((is) => is(name.parent));
      const path = declares
        ? [...ancestry(name.parent)].flatMap((at) => (ts.isExpression(at) ? [] : (declaredName(at) ?? []))).reverse()
        : [];
      return path.slice(-wanted.length).join(".") === written ? [{ open, name, path: path.join(".") }] : [];
    }),
  );
  // A declaration at the top of its file wins over a member or a local of the same name.
  const whole = all.filter(({ path }) => path === written);
  const groups = [...groupBy(whole.length > 0 ? whole : all, ({ open, path }) => `${open.file.fileName}:${path}`)];
  if (groups.length > 1)
    throw new InputError(`${written} is ambiguous. Name one of: ${groups.map(([key]) => key).join(", ")}.`);
  const same = groups[0]?.[1] ?? [];
  if (same[0]) return { open: same[0].open, ranges: same.map(({ name }) => locationOf(name).range) };
  const shapes = opened.flatMap(({ file }) => writtenShapesIn(file));
  const known = shapes.flatMap(({ name, node }) => [
    name,
    ...writtenMembersOf(node).map((each) => `${name}.${declaredName(each)}`),
  ]);
  const closest = closestName(written, known);
  throw new InputError(
    `Nothing named ${written} is declared.${closest === undefined ? "" : ` Did you mean ${closest}?`}`,
  );
}
