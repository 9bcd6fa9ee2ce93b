/** Interfaces that are no abstraction, but the list of one class's members. */
import { descendantsOf } from "../index/descendants.ts";
import type { Shape } from "./shapes.ts";

/** Their names say that they are one thing, and every class that declares the interface is this one or its subclass. */
export function isHeaderOf(header: Shape, implementer: Shape): boolean {
  const { name } = implementer;
  const isNamesake = [`I${name}`, `${name}Interface`].includes(header.name) || name === `${header.name}Impl`;
  if (!isNamesake || header.kind !== "interface") return false;
  const family = new Set([implementer, ...descendantsOf(implementer)]);
  const heirs = descendantsOf(header).filter(({ kind }) => kind !== "interface");
  return heirs.includes(implementer) && heirs.every((heir) => family.has(heir));
}
