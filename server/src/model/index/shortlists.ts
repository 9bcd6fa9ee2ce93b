/**
 * Shortlists pairs for the checker by member names. It works from summaries, so that after an edit the compiler is
 * asked only about the candidates, and about the few shapes whose members no summary lists.
 */

import { isCallSignatureDeclaration } from "typescript/ast";
import { indexBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { Model, batchedShapeFact, factAbout } from "../model.ts";
import { catalogOf } from "../shapes/catalog.ts";
import { type Shape, inShapeOrder, writtenMembersOf } from "../shapes/shapes.ts";
import { isOpaque, namesOfKind, withHeirs } from "./descendants.ts";
import { functionNames, hasRequiredNames, isApparentName, memberKeyOf, memberSetOf } from "./member-sets.ts";
import { type Summary, plainKeyOf, shapesOf, summariesOf } from "./summaries.ts";

const interfacesOf = fact((model: Model) => summariesOf(model).filter(({ written }) => written.kind === "interface"));

/** The declarations of interfaces that write each member name. */
export const declarersByName = fact((model: Model): ReadonlyMap<string, readonly Summary[]> =>
  indexBy(interfacesOf(model), ({ names }) => names),
);

/** The same for classes and objects. Those with a spread or a computed name are under `undefined`. */
const implementersByName = fact((model: Model) =>
  indexBy(
    summariesOf(model).filter(({ written }) => written.kind !== "interface"),
    ({ written }) => writtenMembersOf(written.node).map(plainKeyOf),
  ),
);

/** A declaration that merges into a class does not count. */
export function isInterfaceMemberName(model: Model, name: string): boolean {
  const isInterface = ({ written }: Summary): boolean =>
    !namesOfKind(model, "class").has(written.name) || catalogOf(model).of(written.node)?.kind === "interface";
  return declarersByName(model).get(name)?.some(isInterface) ?? false;
}

function withMemberSets(model: Model, summaries: Iterable<Summary>): Shape[] {
  const shapes = shapesOf(model, summaries);
  memberSetOf.all(shapes);
  return shapes;
}

function writersOf(model: Model, name: string): Summary[] {
  return [...(declarersByName(model).get(name) ?? []), ...(implementersByName(model).get(name) ?? [])];
}

const opaqueShapesByName = fact((model: Model) => {
  const opaque = summariesOf(model).filter((each) => isOpaque(model, each));
  const all = withHeirs(model, [...opaque, ...(implementersByName(model).get(undefined) ?? [])]);
  return indexBy(withMemberSets(model, all), (shape) => memberSetOf(shape).names);
});

/** The project's shapes that have a member of this name. */
export const shapesWithMember = factAbout((model, name: string): readonly Shape[] => {
  const named = withMemberSets(model, withHeirs(model, writersOf(model, name)));
  const having = named.filter((shape) => memberSetOf(shape).names.has(name));
  return inShapeOrder([...having, ...(opaqueShapesByName(model).get(name) ?? [])]);
});

/** The project's shapes that have every name that the target requires. */
export function shortlistFor(model: Model, target: Shape): Shape[] {
  const { required } = memberSetOf(target);
  if (required.size === 0) return [];
  const telling = [...required].filter((name) => !isApparentName(name) && !functionNames.has(name));
  const [rarest] = telling.sort((a, b) => writersOf(model, a).length - writersOf(model, b).length);
  const sources = rarest === undefined ? withMemberSets(model, summariesOf(model)) : shapesWithMember(model, rarest);
  return sources.filter((source) => source !== target && hasRequiredNames(source, target));
}

function demandsOf({ required }: Summary): string[] {
  return [...new Set(required)].filter((name) => !isApparentName(name));
}

/** Each interface is under its rarest required names: one more of them than a source may lack. */
const interfacesByRareName = factAbout((model, mayLack: number) => {
  const countOf = (name: string): number => declarersByName(model).get(name)?.length ?? 0;
  return indexBy(interfacesOf(model), (summary) =>
    demandsOf(summary)
      .sort((a, b) => countOf(a) - countOf(b))
      .slice(0, mayLack + 1),
  );
});

/** The declarations of interfaces that require no name of their own. */
const undemandingIn = fact(
  (model: Model) => new Set(interfacesOf(model).filter((each) => demandsOf(each).length === 0)),
);

/** The interfaces that no member name leads to, since they require none or only what every object has. */
export const weakInterfacesOf = fact((model: Model): readonly Shape[] =>
  withMemberSets(model, undemandingIn(model)).filter((shape) => [...memberSetOf(shape).required].every(isApparentName)),
);

/** The interfaces whose required names only the checker knows, under each of those names. */
const opaqueInterfacesByName = fact((model: Model) => {
  const undemanding = undemandingIn(model);
  const opaque = [...undemanding].filter((each) => isOpaque(model, each));
  const all = withHeirs(model, opaque, (heir) => undemanding.has(heir));
  return indexBy(withMemberSets(model, all), (shape) => memberSetOf(shape).required);
});

/** The other declarations that write the rarest of an interface's members. */
function rivalsOf(model: Model, shape: Shape): Summary[] {
  const lists = writtenMembersOf(shape.node).flatMap((member) => {
    const name = memberKeyOf(model, member);
    return name === undefined ? [] : [declarersByName(model).get(name) ?? []];
  });
  return (lists.sort((a, b) => a.length - b.length)[0] ?? []).filter(({ written }) => written.node !== shape.node);
}

/** A quick test that spares the work of `namesakesOf`. */
export function mayHaveNamesakes(model: Model, shape: Shape): boolean {
  return rivalsOf(model, shape).length > 0;
}

/** Among others, the interfaces that have the same member names as this one. */
export function namesakesOf(model: Model, shape: Shape): Shape[] {
  const { names } = memberSetOf(shape);
  const isWithin = (summary: Summary): boolean =>
    summary.written.kind === "interface" && summary.names.every((name) => names.has(name));
  const found = withHeirs(model, rivalsOf(model, shape).filter(isWithin), isWithin);
  return shapesOf(model, found).filter((other) => other !== shape);
}

export interface Search {
  /** Member names, as the checker has them. */
  readonly names: ReadonlySet<string>;
  readonly mayLack: number;
}

function summariesCloseTo(model: Model, { names, mayLack }: Search): Set<Summary> {
  const lacks = (name: string): boolean => !names.has(name) && !isApparentName(name);
  const lackOf = ({ required }: Summary): number => (required.some(lacks) ? new Set(required.filter(lacks)).size : 0);
  const close = [...names]
    .flatMap((name) => interfacesByRareName(model, mayLack).get(name) ?? [])
    .filter((summary) => lackOf(summary) <= Math.min(mayLack, summary.required.length / 2));
  // One that requires little of its own can be close by what it inherits alone.
  return withHeirs(model, close, (heir) => heir.written.kind === "interface" && demandsOf(heir).length <= mayLack);
}

/** For each search, the interfaces that require some of its names, and at most so many others. */
export function interfacesCloseTo(model: Model, searches: readonly Search[]): Shape[][] {
  const summaries = searches.map((search) => summariesCloseTo(model, search));
  withMemberSets(model, new Set(summaries.flatMap((each) => [...each])));
  return zip(searches, summaries).map(([{ names, mayLack }, found]) => {
    const isClose = (shape: Shape): boolean => {
      const { required } = memberSetOf(shape);
      const lack = [...required].filter((name) => !names.has(name) && !isApparentName(name)).length;
      return shape.kind === "interface" && lack <= mayLack && lack < required.size;
    };
    const opaque = [...names].flatMap((name) => opaqueInterfacesByName(model).get(name) ?? []);
    return [...new Set([...shapesOf(model, found), ...opaque])].filter(isClose);
  });
}

/** The interfaces of which a shape has every required name. */
export const interfacesNamedBy = batchedShapeFact((model, sources: readonly Shape[]): Shape[][] => {
  const searches = zip(sources, memberSetOf.all(sources)).map(([{ node }, { names }]) => {
    const isCallable = writtenMembersOf(node).some(isCallSignatureDeclaration);
    return { names: isCallable ? new Set([...names, ...functionNames]) : names, mayLack: 0 };
  });
  return zip(sources, interfacesCloseTo(model, searches)).map(([source, close]) =>
    close.filter((other) => other !== source && hasRequiredNames(source, other)),
  );
});
