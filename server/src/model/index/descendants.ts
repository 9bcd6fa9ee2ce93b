/** Who extends or implements whom. Summaries give the candidates by name, and the checker confirms them. */
import { groupBy, indexBy } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { Model, factAbout, shapeFact } from "../model.ts";
import { ancestorsOf, heritageOfShape } from "../shapes/heritage.ts";
import { type Shape, inShapeOrder, writtenShapesIn } from "../shapes/shapes.ts";
import { acrossProjects } from "../views.ts";
import { type Summary, renamingsIn, shapesOf, summariesIn, summariesOf } from "./summaries.ts";
import { ownFilesOf } from "./symbols.ts";

const renamingsOf = fact((model: Model) => groupBy(ownFilesOf(model).flatMap(renamingsIn), ([from]) => from));

/** Adds to the names all that imports and exports turn them into. */
function withAliases(model: Model, given: Iterable<string>): Set<string> {
  const names = new Set(given);
  for (const each of names) for (const [, alias] of renamingsOf(model).get(each) ?? []) names.add(alias);
  return names;
}

/** The names under which the project's classes, or its interfaces, can be referred to. */
export const namesOfKind = factAbout((model, kind: Shape["kind"]): ReadonlySet<string> =>
  withAliases(
    model,
    ownFilesOf(model)
      .flatMap(writtenShapesIn)
      .flatMap((written) => (written.kind === kind ? [written.name] : [])),
  ),
);

const heirsByBase = fact((model: Model) => indexBy(summariesOf(model), ({ bases }) => bases));

/** Adds to the summaries all that name one of them as a base, at any depth, and that `admits` lets in. */
export function withHeirs(
  model: Model,
  given: Iterable<Summary>,
  admits: (heir: Summary) => boolean = () => true,
): Set<Summary> {
  const found = new Set(given);
  const followed = new Set<string>();
  for (const { written } of found) {
    if (written.kind === "object" || followed.has(written.name)) continue;
    for (const name of withAliases(model, [written.name])) {
      if (!followed.has(name)) for (const heir of heirsByBase(model).get(name) ?? []) if (admits(heir)) found.add(heir);
      followed.add(name);
    }
  }
  return found;
}

/** Whether it has members that no summary lists: from a library, a mixin, a mapped type or the like. */
export function isOpaque(model: Model, { inherited, written }: Summary): boolean {
  // A class extends a value, which need not be the interface of that name.
  const isShape = (name: string): boolean =>
    namesOfKind(model, "class").has(name) || (written.kind !== "class" && namesOfKind(model, "interface").has(name));
  return inherited.some((name) => name === undefined || !isShape(name));
}

/** The shapes whose bases only the checker knows in full, under each of those bases. */
const hiddenHeirsOf = factAbout((model, ofLibrary: boolean): ReadonlyMap<Shape, readonly Shape[]> => {
  const mayHide = (each: Summary): boolean =>
    (ofLibrary && each.bases.length > 0) || (each.written.kind === "class" && isOpaque(model, each));
  const shapes = shapesOf(model, withHeirs(model, summariesOf(model).filter(mayHide)));
  heritageOfShape.all(shapes);
  return indexBy(shapes, (shape) => ancestorsOf(shape).keys());
});

/** One project's shapes that declare this one, directly or through a base. */
export const descendantsInProject = shapeFact((model, base: Shape): readonly Shape[] => {
  const own = base.library
    ? []
    : summariesIn(base.node.getSourceFile()).filter(({ written }) => written.node === base.node);
  const named = shapesOf(model, withHeirs(model, own));
  heritageOfShape.all(named);
  const hidden = hiddenHeirsOf(model, base.library).get(base) ?? [];
  return inShapeOrder([...named.filter((shape) => ancestorsOf(shape).has(base)), ...hidden]);
});

/** The classes, objects and interfaces of the workspace that declare a shape, directly or through a base. */
export const descendantsOf = acrossProjects(descendantsInProject);
