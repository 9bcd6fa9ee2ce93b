import { keyOf } from "../compiler/nodes.ts";
import { catalogOf } from "../model/catalog.ts";
import { groupBy, uniqueBy } from "../model/collections.ts";
import { libraryInterfacesOf } from "../model/libraries.ts";
import { satisfactionsFor } from "../model/rankings.ts";
import type { InterfaceListing, Named, Problem } from "./analysis.ts";
import { problemsIn } from "./findings.ts";
import { named } from "./places.ts";
import type { Session } from "./session.ts";

/** A name that no interface of the project has may be a library's. */
export function implementers(
  session: Session,
  files: readonly string[],
  name?: string,
): { interfaces: InterfaceListing[]; problems: Problem[] } {
  const projects = [...groupBy(session.openAll(files), ({ model }) => model)].map(([model, opened]) => ({
    model,
    files: opened.map(({ file }) => file),
  }));
  const own = projects.map(({ model, files: sources }) => {
    const declared = sources.flatMap((file) => catalogOf(model).inFile(file));
    return {
      model,
      targets: declared.filter((shape) => shape.kind === "interface" && (name ?? shape.name) === shape.name),
    };
  });
  const asked = own.some(({ targets }) => targets.length > 0)
    ? own
    : projects.map(({ model }) => ({
        model,
        targets: [...libraryInterfacesOf(model).keys()].filter((shape) => shape.name === name),
      }));
  const listed = asked.flatMap(({ model, targets }) => [...satisfactionsFor(model, targets)]);
  const interfaces = [...groupBy(listed, ([target]) => keyOf(target.node)).values()].flatMap((same) => {
    const all = uniqueBy(
      same.flatMap(([, found]) => found),
      ({ source }) => keyOf(source.node),
    );
    const entries = all.map(({ source, relation, typeArguments }) => ({ ...named(source), relation, typeArguments }));
    return same.slice(0, 1).map(([target]) => ({ ...named(target), implementers: entries }));
  });
  return { interfaces, problems: projects.flatMap(({ model, files: sources }) => problemsIn(session, model, sources)) };
}

export function declared(session: Session, files: readonly string[]): Named[] {
  const models = [...new Set(session.openAll(files).map(({ model }) => model))];
  const shapes = [
    ...models.flatMap((model) => catalogOf(model).shapes),
    ...models.flatMap((model) => [...libraryInterfacesOf(model).keys()]),
  ];
  return uniqueBy(shapes, ({ node }) => keyOf(node)).map(named);
}
