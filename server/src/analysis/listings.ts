import { groupBy, uniqueBy } from "../base/collections.ts";
import { satisfactionsFor } from "../model/satisfaction/rankings.ts";
import { relations } from "../model/satisfaction/satisfaction.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { libraryInterfacesOf } from "../model/shapes/libraries.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { keyOf } from "../syntax/nodes.ts";
import { realPath } from "../workspace/folders.ts";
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
  const listed = asked.flatMap(({ targets }) => [...satisfactionsFor(targets)]);
  const identityOf = identities();
  const interfaces = [...groupBy(listed, ([target]) => identityOf(target))].flatMap(([identity, same]) => {
    const others = same.flatMap(([, found]) => found).filter(({ source }) => identityOf(source) !== identity);
    const ranked = others.sort((a, b) => relations.indexOf(a.relation) - relations.indexOf(b.relation));
    const all = uniqueBy(ranked, ({ source }) => identityOf(source));
    const entries = all.map(({ source, relation, typeArguments }) => ({ ...named(source), relation, typeArguments }));
    return same.slice(0, 1).map(([target]) => ({ ...named(target), implementers: entries }));
  });
  const problems = projects.flatMap(({ model, files: sources }) => problemsIn(session, model, sources));
  return { interfaces, problems: [...session.leftOut(files), ...problems] };
}

/** Names a shape across projects, and across the links by which its file is reached. */
function identities(): (shape: Shape) => string {
  const real = new Map<string, string>();
  return ({ node }) => {
    const { fileName } = node.getSourceFile();
    if (!real.has(fileName)) real.set(fileName, realPath(fileName) ?? fileName);
    return `${real.get(fileName)}:${node.pos}:${node.end}`;
  };
}

export function declared(session: Session, files: readonly string[]): Named[] {
  const models = [...new Set(session.openAll(files).map(({ model }) => model))];
  const shapes = [
    ...models.flatMap((model) => catalogOf(model).shapes),
    ...models.flatMap((model) => [...libraryInterfacesOf(model).keys()]),
  ];
  return uniqueBy(shapes, ({ node }) => keyOf(node)).map(named);
}
