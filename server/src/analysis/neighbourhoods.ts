/** The facts behind the interface map and the Interfaces tree. */
import { addTo, groupBy, isDefined, zip } from "../base/collections.ts";
import { maxTypesAskedSingly } from "../base/limits.ts";
import { nearMissReason } from "../explain/near-miss-text.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import type { Model } from "../model/model.ts";
import { conversionsOf } from "../model/satisfaction/conversions.ts";
import { type NearMiss, nearMissesFor, nearMissesOf } from "../model/satisfaction/near-misses.ts";
import type { Pair } from "../model/satisfaction/pairings.ts";
import { satisfactionsFor } from "../model/satisfaction/rankings.ts";
import {
  candidatesOf,
  relationOf,
  relations,
  satisfied,
  typeArgumentTextsOf,
} from "../model/satisfaction/satisfaction.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { heritageOfShape } from "../model/shapes/heritage.ts";
import { displayName, methodsOf, ownMethodsOf } from "../model/shapes/methods.ts";
import { type Shape, writtenMembersOf } from "../model/shapes/shapes.ts";
import { isHandWritten } from "../model/surface/file-roles.ts";
import { consumersInProject } from "../model/usage/consumers.ts";
import { dependenciesOf } from "../model/usage/dependencies.ts";
import { prepareReads } from "../model/usage/member-reads.ts";
import { withUsage } from "../model/usage/usage.ts";
import { writtenSignatureOf } from "../syntax/declarations.ts";
import type { Consumer, Implementer, Named, Neighbourhood, Part } from "./analysis.ts";
import { related } from "./hierarchy.ts";
import { named, shapeKnownAs } from "./places.ts";
import type { Session } from "./session.ts";
import { suggestedParts } from "./split-outline.ts";
import { declaredConsumers, dependencyList, otherCallers } from "./users.ts";

/** It asks the checker for no comparison, so that a view has something to show at once. */
export function types(session: Session, files: readonly string[]): Named[] {
  const weighed = [...groupBy(session.openAll(files), ({ model }) => model)].flatMap(([model, opened]) => {
    const shapes = opened.flatMap(({ file }) => catalogOf(model).inFile(file));
    const interfaces = shapes.filter(({ kind }) => kind === "interface");
    const consumers = new Map(zip(interfaces, consumersInProject.all(interfaces)));
    const links = groupBy(
      heritageOfShape.all(shapes).flatMap((heritage) => heritage.links),
      ({ to }) => to,
    );
    return shapes.flatMap((shape) => {
      const methods = methodCountOf(shape);
      if (shape.kind === "object" && methods === 0) return [];
      const ties = (1 + (consumers.get(shape)?.length ?? 0)) * (1 + Math.min(links.get(shape)?.length ?? 0, 3));
      // Plain data has many consumers too, but says little about a design.
      const weight = shape.kind === "interface" ? Math.log2(1 + ties) * Math.log2(1.1 + Math.min(methods, 8)) : 0;
      return [{ shape, weight }];
    });
  });
  return weighed.sort((a, b) => b.weight - a.weight).map(({ shape }) => named(shape));
}

function methodCountOf({ declarations }: Shape): number {
  return declarations.flatMap(writtenMembersOf).filter((member) => writtenSignatureOf(member)).length;
}

export function neighbourhoods(
  session: Session,
  wanted: readonly Named[],
  brief: boolean,
): (Neighbourhood | undefined)[] {
  session.openAll([...new Set(wanted.map(({ file }) => file))]);
  const found = new Map<Named, Neighbourhood>();
  for (const [model, own] of groupBy(wanted, ({ file }) => session.open(file)?.model)) {
    if (!model) continue;
    const shapes = new Map(own.map((type) => [type, shapeKnownAs(model, type)]));
    const all = [...shapes.values()].filter(isDefined);
    const interfaces = all.filter(({ kind }) => kind === "interface");
    // Each batch of many shapes reads the whole project, so one batch does for all.
    if (!brief && all.length > maxTypesAskedSingly) conversionsOf.all(all);
    const upward = ownInterfacesOf(model, brief ? [] : all);
    const implementers = satisfactionsFor(interfaces);
    const missesOf = nearMissFinder(model, interfaces.length);
    withUsage(consumersInProject.all(interfaces).flat());
    const classes = all.filter(({ kind, library }) => kind === "class" && !library);
    ownMethodsOf.all([...interfaces, ...classes]);
    prepareReads(all.filter(hasCallers));
    dependenciesOf.all(classes);
    for (const [type, shape] of shapes) {
      if (!shape) continue;
      const isInterface = shape.kind === "interface";
      const consumers = consumerList(shape);
      const methods = shape.kind !== "object" ? [...methodsOf(shape)].map(displayName) : [];
      found.set(type, {
        subject: named(shape),
        implementers: (implementers.get(shape) ?? []).map((each) => related(each.source, each)),
        interfaces: upward.get(shape) ?? [],
        nearMisses: missesOf(shape).map((miss) => ({
          ...named(isInterface ? miss.pair.source : miss.pair.target),
          reason: nearMissReason(miss),
        })),
        consumers,
        dependencies: dependencyList(shape),
        members: [...new Set([...methods, ...consumers.flatMap(({ members }) => members)])],
        parts: isInterface && !brief ? partsOf(session, model, shape) : [],
      });
    }
  }
  return wanted.map((type) => found.get(type));
}

/** The project's interfaces that each source satisfies. Asked together, values are followed through the project once. */
function ownInterfacesOf(model: Model, sources: readonly Shape[]): Map<Shape, Implementer[]> {
  const candidates = sources.flatMap((source) => candidatesOf(model, source).filter(({ target }) => !target.library));
  const demands = ({ target }: Pair): number => memberSetOf(target).required.size;
  const pairs = satisfied(candidates).sort((a, b) => demands(b) - demands(a));
  const ties = zip(pairs, relationOf.all(pairs)).sort(([, a], [, b]) => relations.indexOf(a) - relations.indexOf(b));
  typeArgumentTextsOf.all(pairs);
  const found = new Map<Shape, Implementer[]>();
  for (const [pair, relation] of ties) {
    addTo(found, pair.source, related(pair.target, { relation, typeArguments: typeArgumentTextsOf(pair) }));
  }
  return found;
}

function nearMissFinder(model: Model, interfaces: number): (shape: Shape) => readonly NearMiss[] {
  if (interfaces <= maxTypesAskedSingly) {
    return (shape) => (shape.kind === "interface" ? nearMissesFor(model, shape) : nearMissesOf(model, [shape]));
  }
  const byShape = new Map<Shape, NearMiss[]>();
  for (const miss of nearMissesOf(model, catalogOf(model).shapes)) {
    for (const shape of [miss.pair.source, miss.pair.target]) addTo(byShape, shape, miss);
  }
  return (shape) => byShape.get(shape) ?? [];
}

/** The fields of plain data are read everywhere, and a list of those places says little. */
function hasCallers(shape: Shape): boolean {
  return shape.kind !== "object" && !shape.library && methodsOf(shape).size > 0;
}

/** Those that are known to use something come first. */
function consumerList(shape: Shape): Consumer[] {
  const declared = shape.kind === "interface" ? declaredConsumers(shape) : [];
  const all = [
    ...declared.map(({ consumer }) => consumer),
    ...(hasCallers(shape) ? otherCallers(shape, declared) : []),
  ];
  const rank = ({ members, escape }: Consumer): number =>
    2 * Number(members.length === 0) + Number(escape !== undefined);
  return all.sort((a, b) => rank(a) - rank(b));
}

function partsOf(session: Session, model: Model, shape: Shape): Part[] {
  const file = shape.node.getSourceFile();
  const { maxMethods } = session.configuration.policyFor(file.fileName);
  const isLarge = ownMethodsOf(shape).size > maxMethods && isHandWritten(model, file);
  return isLarge ? suggestedParts(shape) : [];
}
