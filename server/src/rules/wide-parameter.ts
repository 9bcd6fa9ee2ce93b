import { usageClues } from "../explain/usage-text.ts";
import { code, consumerLabel, consumerName, listedCode } from "../explain/words.ts";
import { catalogOf } from "../model/catalog.ts";
import { zip } from "../model/collections.ts";
import { consumersIn, consumersOf } from "../model/consumers.ts";
import { coversFor } from "../model/covers.ts";
import { displayName, methodsOf, ownMethodsOf } from "../model/methods.ts";
import { type Narrowable, castToGetIn, isParameterOrPrivateField, narrowable } from "../model/narrowable.ts";
import type { Shape } from "../model/shapes.ts";
import { narrowingFixes } from "../refactors/narrow-consumer.ts";
import type { Clue, Rule } from "./rule.ts";

export const wideParameter: Rule = {
  id: "wide-parameter",
  level: "hint",
  summary: "A parameter or private field asks for an interface, and uses at most half of its methods.",
  check({ model, files, strict, maxUsedShare }) {
    const consumers = consumersIn(model, files, catalogOf(model).interfaces, isParameterOrPrivateField);
    ownMethodsOf.all(
      model,
      consumers.map(({ shape }) => shape),
    );
    const usedOf = ({ consumer, needs }: Narrowable): string[] =>
      [...methodsOf(model, consumer.shape)].filter((method) => needs.has(method));
    const wide = narrowable(consumers.filter(({ shape }) => methodsOf(model, shape).size >= 2)).filter(
      (each) =>
        usedOf(each).length > 0 && usedOf(each).length <= maxUsedShare * methodsOf(model, each.consumer.shape).size,
    );
    const covers = coversFor(
      model,
      wide.map(({ consumer, needs }) => ({ whole: consumer.shape, needs, at: consumer.node })),
    );
    return zip(wide, covers).flatMap(([found, cover]) => {
      const { consumer, usage } = found;
      const reason = reasonToNarrow(found, cover);
      if (!reason && !strict) return [];
      const used = usedOf(found);
      const share = `${used.length} of the ${methodsOf(model, consumer.shape).size} methods of ${code(consumer.shape.name)}`;
      return {
        node: consumer.node.name,
        message: `${consumerName(consumer.node)} uses ${share}, ${listedCode(used.map(displayName), 4)}, yet callers must supply them all.${reason ? ` ${reason.message}.` : ""}`,
        evidence: [...usageClues(usage), ...(reason ? [reason] : [])],
        fixes: narrowingFixes(found, cover),
      };
    });
  },
};

/** Something that shows that a smaller type would be of use, and not merely possible. */
function reasonToNarrow(found: Narrowable, cover: Shape | undefined): Clue | undefined {
  if (cover) return { node: cover.anchor, message: `${code(cover.name)} covers that` };
  const { consumer, usage, needs } = found;
  const others = narrowable(
    consumersOf(consumer.model, consumer.shape).filter(
      ({ node }) => node !== consumer.node && isParameterOrPrivateField(node),
    ),
  );
  // Two links of one chain use the same members because they are the same use.
  const sites = new Set([...usage.members.values()].map(({ node }) => node));
  const isTwin = (other: Narrowable): boolean =>
    other.needs.size === needs.size &&
    [...other.usage.members].every(([key, { node }]) => needs.has(key) && !sites.has(node));
  const twin = others.find(isTwin)?.consumer.node;
  if (twin) return { node: twin.name, message: `${code(consumerLabel(twin))} uses just the same` };
  const cast = castToGetIn(consumer);
  return cast && { node: cast, message: "A caller casts a partial object to get in" };
}
