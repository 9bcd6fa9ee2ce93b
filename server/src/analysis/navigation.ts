import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import type { Location, Position } from "../base/locations.ts";
import { counted } from "../base/words.ts";
import { fullListAt, hoverAt } from "../explain/hovers.ts";
import { memberKeyOf } from "../model/index/member-sets.ts";
import { meaningOf } from "../model/index/symbols.ts";
import { interfacesOf } from "../model/satisfaction/rankings.ts";
import { candidatesOf, fitOf, implementersOf } from "../model/satisfaction/satisfaction.ts";
import { catalogOf, typeOfShape } from "../model/shapes/catalog.ts";
import { shapeAround, shapeNamedBy } from "../model/shapes/lookup.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { nameNodeOf } from "../syntax/declarations.ts";
import { locationOf } from "../syntax/locations.ts";
import { keyOf } from "../syntax/nodes.ts";
import type { Hover, Lens, LensAnchor, Named } from "./analysis.ts";
import { named, nodeAtPosition, shapeAt } from "./places.ts";
import type { OpenFile } from "./session.ts";

export function hover(open: OpenFile, position: Position, teach: boolean): Hover | undefined {
  const node = nodeAtPosition(open, position);
  const markdown = hoverAt(open.model, node, { teach });
  return markdown === undefined ? undefined : { markdown, range: locationOf(node).range };
}

export function fullList(open: OpenFile, position: Position, kind: string): Location[] {
  return fullListAt(open.model, nodeAtPosition(open, position), kind).map(locationOf);
}

export function typeAt(open: OpenFile, position: Position): Named | undefined {
  const shape = shapeAt(open, position) ?? shapeAround(open.model, nodeAtPosition(open, position));
  return shape && named(shape);
}

export function implementations(open: OpenFile, position: Position): Location[] {
  const { model } = open;
  const node = nodeAtPosition(open, position);
  const shape = shapeNamedBy(model, node);
  if (shape) return shape.kind === "interface" ? implementerLocations(shape) : [];
  const [member] = ts.isMemberName(node)
    ? model.project.ownDeclarations(meaningOf(model, node)).filter(ts.isTypeElement)
    : [];
  const owner = member && shapeAround(model, member);
  const key = member && memberKeyOf(model, member);
  if (owner?.kind !== "interface" || key === undefined) return [];
  const declarations = implementersOf(owner).flatMap((source) => {
    const symbol = typeOfShape(source)
      .getProperties()
      .find(({ name }) => name === key);
    return source.model.project.ownDeclarations(symbol).slice(-1);
  });
  return uniqueBy(declarations, keyOf).map((each) => locationOf(nameNodeOf(each) ?? each));
}

function implementerLocations(target: Shape): Location[] {
  return implementersOf(target).map((source) => locationOf(source.anchor));
}

/** A class that satisfies nothing gets no lens, which takes asking; the answer is kept for `lens`. */
export function lensAnchors({ model, file }: OpenFile): LensAnchor[] {
  const shapes = catalogOf(model).inFile(file);
  const classes = shapes.filter(({ kind }) => kind === "class");
  fitOf.all(classes.flatMap((source) => candidatesOf(model, source)));
  return shapes.flatMap((shape): LensAnchor[] => {
    const { range } = locationOf(shape.anchor);
    if (shape.kind === "interface") return [{ kind: "implementers", range }];
    return shape.kind === "class" && interfacesOf(model, shape).length > 0 ? [{ kind: "satisfies", range }] : [];
  });
}

const maxLensNames = 4;

export function lens(open: OpenFile, position: Position): Lens | undefined {
  const shape = shapeAt(open, position);
  if (!shape) return undefined;
  if (shape.kind === "interface") {
    const locations = implementerLocations(shape);
    return { title: counted(locations.length, "implementer"), locations };
  }
  const targets = interfacesOf(open.model, shape).map(({ target }) => target);
  const names = targets.slice(0, maxLensNames).map(({ name }) => name);
  const more = targets.length > names.length ? ` and ${targets.length - names.length} more` : "";
  return targets.length === 0
    ? undefined
    : { title: `satisfies ${names.join(", ")}${more}`, locations: targets.map(({ anchor }) => locationOf(anchor)) };
}
