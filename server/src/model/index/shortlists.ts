/**
 * Shortlists for the rules, which run after every edit and so cannot afford an outline of every shape. They go by
 * sketches, and miss an interface that has its members from an indexed access, a type function of the project's own,
 * or a library alone. Listings of implementers use the outlines.
 */
import { addTo, isDefined, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { inSourceOrder } from "../../syntax/nodes.ts";
import { type Model, batchedFact, factAbout } from "../model.ts";
import { catalogOf } from "../shapes/catalog.ts";
import { ancestorsOf, heritageOfShape } from "../shapes/heritage.ts";
import { isSymbolKey } from "../shapes/members.ts";
import type { Shape } from "../shapes/shapes.ts";
import { hasRequiredNames, isApparentName, memberSetOf } from "./member-sets.ts";
import { type Sketch, renamingsIn, sketchesIn } from "./sketches.ts";
import { ownFilesOf } from "./symbols.ts";

export const sketchesOf = fact((model: Model): readonly Sketch[] => ownFilesOf(model).flatMap(sketchesIn));

/** The declarations of interfaces that write each member name. */
export const declarersByName = fact((model: Model): ReadonlyMap<string, readonly Sketch[]> => {
  const index = new Map<string, Sketch[]>();
  for (const sketch of sketchesOf(model))
    for (const name of sketch.names) if (index.get(name)?.at(-1) !== sketch) addTo(index, name, sketch);
  return index;
});

const renamingsOf = fact((model: Model): ReadonlyMap<string, readonly string[]> => {
  const index = new Map<string, string[]>();
  for (const file of ownFilesOf(model)) for (const [from, to] of renamingsIn(file)) addTo(index, from, to);
  return index;
});

/** A name, and all that it may go by elsewhere. */
const aliasesOf = factAbout((model, name: string): ReadonlySet<string> => {
  const names = new Set([name]);
  for (const each of names) for (const other of renamingsOf(model).get(each) ?? []) names.add(other);
  return names;
});

/** The names under which the project's classes, or its interfaces, can be referred to. */
export const namesOfKind = factAbout((model, kind: Shape["kind"]): ReadonlySet<string> => {
  const names = new Set(sketchesOf(model).flatMap(({ written }) => (written.kind === kind ? [written.name] : [])));
  for (const each of names) for (const other of renamingsOf(model).get(each) ?? []) names.add(other);
  return names;
});

/** A declaration that merges into a class does not count. */
export function isInterfaceMemberName(model: Model, name: string): boolean {
  const isInterface = ({ written }: Sketch): boolean =>
    !namesOfKind(model, "class").has(written.name) || catalogOf(model).of(written.node)?.kind === "interface";
  return declarersByName(model).get(name)?.some(isInterface) ?? false;
}

function byBase(sketches: readonly Sketch[]): ReadonlyMap<string, readonly Sketch[]> {
  const index = new Map<string, Sketch[]>();
  for (const sketch of sketches) for (const base of sketch.bases) addTo(index, base, sketch);
  return index;
}

/** Adds to the set all that name one of its sketches as a base, and that `admits` lets in. */
function addHeirs(
  model: Model,
  found: Set<Sketch>,
  index: ReadonlyMap<string, readonly Sketch[]>,
  admits: (sketch: Sketch) => boolean,
): void {
  const followed = new Set<string>();
  for (const { written } of found) {
    if (followed.has(written.name)) continue;
    for (const name of aliasesOf(model, written.name)) {
      if (!followed.has(name)) for (const heir of index.get(name) ?? []) if (admits(heir)) found.add(heir);
      followed.add(name);
    }
  }
}

function shapesOf(model: Model, sketches: Iterable<Sketch>): Shape[] {
  const written = Array.from(sketches, (sketch) => sketch.written).sort((a, b) => inSourceOrder(a.node, b.node));
  return [...new Set(catalogOf(model).resolve(written).filter(isDefined))];
}

const heirsByBase = fact((model: Model) => byBase(sketchesOf(model)));

/** The classes and interfaces that extend or implement a shape, directly or through a base. */
export const heirsOf = factAbout((model, base: Shape): readonly Shape[] => {
  const found = new Set<Sketch>([{ written: base, names: [], required: [], bases: [], isDerived: false }]);
  addHeirs(model, found, heirsByBase(model), () => true);
  const shapes = shapesOf(model, [...found].slice(1));
  heritageOfShape.all(model, shapes);
  return shapes.filter((shape) => ancestorsOf(model, shape).has(base));
});

/** Each interface is under its rarest required names: one more of them than a source may lack. */
const indexFor = factAbout((model, mayLack: number) => {
  const interfaces = sketchesOf(model).filter(({ written }) => written.kind === "interface");
  const countOf = (name: string): number => declarersByName(model).get(name)?.length ?? 0;
  const byRareName = new Map<string, Sketch[]>();
  const light: Sketch[] = [];
  for (const sketch of interfaces) {
    const required = [...new Set(sketch.required)].filter((name) => !isApparentName(name));
    const rarest = required.length > mayLack + 1 ? required.sort((a, b) => countOf(a) - countOf(b)) : required;
    for (const name of rarest.slice(0, mayLack + 1)) addTo(byRareName, name, sketch);
    // A source can be close to these by what they inherit alone.
    if (required.length <= mayLack) light.push(sketch);
  }
  return { byRareName, lightByBase: byBase(light) };
});

/** The checker's names for members, as sketches may have them. */
function sketchNamesOf(model: Model, keys: Iterable<string>): Set<string> {
  const symbolNames = (key: string): string[] =>
    Array.from(aliasesOf(model, key.slice("__@".length, key.lastIndexOf("@"))), (name) => `@${name}`);
  return new Set([...keys].flatMap((key) => (isSymbolKey(key) ? symbolNames(key) : key)));
}

/** The other declarations that write the rarest of an interface's members. */
function rivalsOf(model: Model, shape: Shape): Sketch[] {
  const own = sketchesIn(shape.node.getSourceFile()).find(({ written }) => written.node === shape.node);
  const lists = (own?.names ?? []).map((name) => declarersByName(model).get(name) ?? []);
  return (lists.sort((a, b) => a.length - b.length)[0] ?? []).filter((sketch) => sketch !== own);
}

/** Asks the compiler nothing. */
export function mayHaveNamesakes(model: Model, shape: Shape): boolean {
  return rivalsOf(model, shape).length > 0;
}

/** Among others, the interfaces that have the same member names as this one. */
export function namesakesOf(model: Model, shape: Shape): Shape[] {
  const names = sketchNamesOf(model, memberSetOf(model, shape).names);
  const isWithin = (sketch: Sketch): boolean =>
    sketch.written.kind === "interface" && sketch.names.every((name) => names.has(name));
  const found = new Set(rivalsOf(model, shape).filter(isWithin));
  addHeirs(model, found, heirsByBase(model), isWithin);
  return shapesOf(model, found).filter((other) => other !== shape);
}

function closeSketches(model: Model, keys: Iterable<string>, mayLack: number): Set<Sketch> {
  const names = sketchNamesOf(model, keys);
  const lacks = (name: string): boolean => !names.has(name) && !isApparentName(name);
  const lackOf = ({ required }: Sketch): number => (required.some(lacks) ? new Set(required.filter(lacks)).size : 0);
  const { byRareName, lightByBase } = indexFor(model, mayLack);
  const found = new Set<Sketch>();
  for (const name of names) {
    for (const sketch of byRareName.get(name) ?? []) {
      const lack = lackOf(sketch);
      if (lack <= mayLack && 2 * lack <= sketch.required.length) found.add(sketch);
    }
  }
  addHeirs(model, found, lightByBase, (heir) => lackOf(heir) <= mayLack);
  return found;
}

/** The interfaces whose required names only the checker knows, under each of those names. */
const derivedByName = fact((model: Model): ReadonlyMap<string, readonly Shape[]> => {
  const found = new Set(sketchesOf(model).filter(({ isDerived, required }) => isDerived && required.length === 0));
  addHeirs(model, found, indexFor(model, 0).lightByBase, () => true);
  const shapes = shapesOf(model, found);
  const index = new Map<string, Shape[]>();
  for (const [shape, { required }] of zip(shapes, memberSetOf.all(model, shapes)))
    for (const name of required) addTo(index, name, shape);
  return index;
});

export interface Search {
  /** Member names, as the checker has them. */
  readonly names: ReadonlySet<string>;
  readonly mayLack: number;
}

/** For each search, the interfaces that require some of its names, and at most so many others. */
export function interfacesCloseTo(model: Model, searches: readonly Search[]): Shape[][] {
  const sketches = searches.map(({ names, mayLack }) => closeSketches(model, names, mayLack));
  memberSetOf.all(model, shapesOf(model, new Set(sketches.flatMap((each) => [...each]))));
  return zip(searches, sketches).map(([{ names, mayLack }, found]) => {
    const isClose = (shape: Shape): boolean => {
      const { required } = memberSetOf(model, shape);
      const lack = [...required].filter((name) => !names.has(name) && !isApparentName(name)).length;
      return shape.kind === "interface" && lack <= mayLack && lack < required.size;
    };
    const derived = [...names].flatMap((name) => derivedByName(model).get(name) ?? []);
    return [...new Set([...shapesOf(model, found), ...derived])].filter(isClose);
  });
}

/** The interfaces of which a shape has every required name. */
export const interfacesNamedBy = batchedFact((model, sources: readonly Shape[]): Shape[][] => {
  const searches = memberSetOf.all(model, sources).map(({ names }) => ({ names, mayLack: 0 }));
  const lists = interfacesCloseTo(model, searches);
  return sources.map((source, index) =>
    (lists[index] ?? []).filter((other) => other !== source && hasRequiredNames(model, source, other)),
  );
});
