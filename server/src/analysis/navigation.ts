import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import type { Location, Position } from "../base/locations.ts";
import { counted } from "../base/words.ts";
import { fullListAt, hoverAt } from "../explain/hovers.ts";
import { descendantsOf } from "../model/index/descendants.ts";
import { memberKeyOf } from "../model/index/member-sets.ts";
import { meaningOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { interfacesOf } from "../model/satisfaction/rankings.ts";
import { candidatesFor, candidatesOf, fitOf, implementersOf, satisfied } from "../model/satisfaction/satisfaction.ts";
import { catalogOf, shapesOfType, typeOfShape } from "../model/shapes/catalog.ts";
import { shapeAround, shapeNamedBy } from "../model/shapes/lookup.ts";
import { methodsOf } from "../model/shapes/methods.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { hasModifier, nameNodeOf } from "../syntax/declarations.ts";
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
  if (!ts.isMemberName(node)) return [];
  const members = model.project.ownDeclarations(meaningOf(model, node));
  const isInReach = receiverFilter(model, node);
  const declarations = members.flatMap((member) => {
    const owner = shapeAround(model, member);
    const key = memberKeyOf(model, member);
    const isPromise = owner?.kind === "interface" ? ts.isTypeElement(member) : isAbstract(member);
    if (!owner || !isPromise || key === undefined) return [];
    return valuesOf(owner)
      .filter(isInReach)
      .flatMap((source) => {
        const symbol = typeOfShape(source)
          .getProperties()
          .find(({ name }) => name === key);
        return source.model.project.ownDeclarations(symbol).slice(-1);
      });
  });
  return uniqueBy(
    declarations.filter((each) => !isAbstract(each)),
    keyOf,
  ).map((each) => locationOf(nameNodeOf(each) ?? each));
}

function isAbstract(member: ts.Node): boolean {
  return ts.isClassElement(member) && hasModifier(member, ts.ModifierFlags.Abstract);
}

/** The classes and objects that a value of this type can be. */
function valuesOf(shape: Shape): Shape[] {
  return shape.kind === "interface" ? implementersOf(shape) : [shape, ...descendantsOf(shape)];
}

/** In `file.close()`, only what can be a `file` matters, though the member may come from a base that has more implementers. */
function receiverFilter(model: Model, { parent }: ts.Node): (source: Shape) => boolean {
  if (!ts.isPropertyAccessExpression(parent)) return () => true;
  const { checker } = model.project;
  const written = checker.getTypeAtLocation(parent.expression);
  const type = (checker.getBaseConstraintOfType(written) ?? written).getNonNullableType();
  const choices = (type.isUnionType() ? type.getTypes() : [type]).map((choice) =>
    (choice.isIntersectionType() ? choice.getTypes() : [choice])
      .flatMap((part) => shapesOfType(model, part).slice(0, 1))
      .filter(({ library }) => !library)
      .map((each) => new Set(valuesOf(each).map(({ node }) => keyOf(node)))),
  );
  return ({ node }) => choices.some((parts) => parts.every((keys) => keys.has(keyOf(node))));
}

function implementerLocations(target: Shape): Location[] {
  return implementersOf(target).map((source) => locationOf(source.anchor));
}

/**
 * A class that satisfies nothing gets no lens, and nor does plain data without an implementer, since its values are
 * mostly inline literals. That takes asking; the answers are kept for `lens`.
 */
export function lensAnchors({ model, file }: OpenFile): LensAnchor[] {
  const shapes = catalogOf(model).inFile(file);
  const classes = shapes.filter(({ kind }) => kind === "class");
  fitOf.all(classes.flatMap((source) => candidatesOf(model, source)));
  const data = shapes.filter((shape) => shape.kind === "interface" && methodsOf(shape).size === 0);
  satisfied(candidatesFor(model, data).filter(({ source }) => source.kind !== "interface"));
  return shapes.flatMap((shape): LensAnchor[] => {
    if (data.includes(shape) && implementersOf(shape).length === 0) return [];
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
