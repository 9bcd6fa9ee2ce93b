/** All that is known of how one interface or class is used. */
import * as ts from "typescript/ast";
import { groupBy, uniqueBy } from "../base/collections.ts";
import { InputError } from "../base/errors.ts";
import { shapeLabel } from "../explain/place-text.ts";
import { descendantsOf } from "../model/index/descendants.ts";
import { type Satisfaction, satisfactionsFor } from "../model/satisfaction/rankings.ts";
import { ancestorsOf } from "../model/shapes/heritage.ts";
import { displayName } from "../model/shapes/methods.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { supportOf } from "../model/shapes/support.ts";
import { outsideReadsOf, prepareReads, publicMembersOf } from "../model/usage/member-reads.ts";
import { bodyOf } from "../syntax/declarations.ts";
import { contains, keyOf } from "../syntax/nodes.ts";
import type { Support, UsageReport, User } from "./analysis.ts";
import { problemsIn } from "./findings.ts";
import { related } from "./hierarchy.ts";
import { named, shapeAt } from "./places.ts";
import type { Session } from "./session.ts";
import { targetOf } from "./targets.ts";
import { declaredConsumers, dependencyList, usersAmong } from "./users.ts";

export function usage(session: Session, files: readonly string[], query: string): UsageReport {
  const shape = subjectOf(session, files, query);
  const keys = [...publicMembersOf(shape)];
  const implementers = implementersOf(shape);
  const relatives = [
    ...implementers.flatMap(({ source, relation }) => (relation === "matches" ? [] : [source])),
    ...(shape.kind === "class" ? ancestorsOf(shape).keys() : []),
  ].filter(({ library }) => !library);
  const projects = [...groupBy(session.openAll(files), ({ model }) => model)];
  return {
    subject: named(shape),
    members: keys.map(displayName),
    users: usersOf(shape, relatives),
    consumers: declaredConsumers(shape).flatMap(({ node, consumer }) => (isInRunningCode(node) ? [consumer] : [])),
    implementers: implementers.map((each): Support => {
      const bySupport = groupBy(keys, (key) => supportOf(each.source, key));
      const those = (support: ReturnType<typeof supportOf>): string[] => bySupport.get(support)?.map(displayName) ?? [];
      return {
        ...related(each.source, each),
        supported: those("supported"),
        stubs: those("stub"),
        absent: those("absent"),
      };
    }),
    dependencies: dependencyList(shape),
    problems: [
      ...session.leftOut(files),
      ...projects.flatMap(([model, opened]) =>
        problemsIn(
          session,
          model,
          opened.map(({ file }) => file),
        ),
      ),
    ],
  };
}

/** A property of a type, or a parameter of a signature, has no code of its own. Its users are found by their reads. */
function isInRunningCode(node: ts.Node): boolean {
  return ts.isParameterDeclaration(node) ? bodyOf(node.parent) !== undefined : !ts.isPropertySignatureDeclaration(node);
}

function subjectOf(session: Session, files: readonly string[], query: string): Shape {
  const { open, ranges } = targetOf(session, files, query);
  const shape = ranges.flatMap(({ start }) => shapeAt(open, start) ?? []).find(({ kind }) => kind !== "object");
  if (!shape || shape.library) throw new InputError(`${query} is not an interface or class of the project.`);
  return shape;
}

/** Of a class, those that extend it. */
function implementersOf(shape: Shape): Pick<Satisfaction, "source" | "relation" | "typeArguments">[] {
  if (shape.kind === "class")
    return descendantsOf(shape).flatMap((source) =>
      source.kind === "interface" ? [] : [{ source, relation: "declared", typeArguments: [] }],
    );
  return (satisfactionsFor([shape]).get(shape) ?? []).filter(({ source }) => source.kind !== "interface");
}

/** Those that use the type itself, then those that reach its members through an implementer or a base. */
function usersOf(shape: Shape, relatives: readonly Shape[]): User[] {
  prepareReads([shape, ...relatives]);
  const keys = publicMembersOf(shape);
  const reads = [shape, ...relatives].flatMap((through) =>
    outsideReadsOf(through).flatMap((read) =>
      keys.has(read.key) && !contains(shape.node, read.node) ? [{ ...read, through }] : [],
    ),
  );
  const distinct = uniqueBy(reads, ({ node }) => keyOf(node));
  return [...groupBy(distinct, ({ through }) => through)].flatMap(([through, own]) =>
    usersAmong(own).map((user) => (through === shape ? user : { ...user, through: shapeLabel(through) })),
  );
}
