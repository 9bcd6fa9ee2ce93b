import type { Node } from "typescript/ast";
import { fact } from "../../../base/facts.ts";
import { identifiersNamed } from "../../../syntax/nodes.ts";
import type { Model } from "../../model.ts";
import { catalogOf } from "../../shapes/catalog.ts";
import { prefixOf } from "./part-names.ts";

const namesInUse = fact(
  (model: Model): ReadonlySet<string> => new Set(catalogOf(model).shapes.map(({ name }) => name)),
);

/** A name that another of the project's types has would confuse, and could clash in an `export *`. */
export function isFreeName(model: Model, name: string, near: Node): boolean {
  return !namesInUse(model).has(name) && identifiersNamed(near.getSourceFile(), name).length === 0;
}

/** The best candidate that is free, or else the best with a number. */
export function freeName(model: Model, candidates: readonly string[], near: Node): string {
  for (let attempt = 0; ; attempt++) {
    const name = candidates[attempt] ?? `${candidates[0]}${attempt - candidates.length + 2}`;
    if (isFreeName(model, name, near)) return name;
  }
}

/** `I` where most of the project's interfaces start so. */
export const interfacePrefixOf = fact((model: Model): string => {
  const { interfaces } = catalogOf(model);
  return 2 * interfaces.filter(({ name }) => prefixOf(name) !== "").length > interfaces.length ? "I" : "";
});
