import { zip } from "../base/collections.ts";
import { code, listedCode } from "../base/words.ts";
import { consumerName } from "../explain/labels.ts";
import { usageClues } from "../explain/usage-text.ts";
import { isHeaderOf } from "../model/shapes/header-interfaces.ts";
import { displayName, methodsOf } from "../model/shapes/methods.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { type Consumer, consumersIn } from "../model/usage/consumers.ts";
import { coversFor } from "../model/usage/covers.ts";
import {
  castToGetIn,
  isParameterOrPrivateField,
  narrowable,
  oncePerField,
  servesOthers,
} from "../model/usage/narrowable.ts";
import { narrowingFixes } from "../refactors/narrow-consumer.ts";
import { contains } from "../syntax/nodes.ts";
import { isExported } from "../syntax/visibility.ts";
import type { Rule } from "./rule.ts";

export const concreteParameter: Rule = {
  id: "concrete-parameter",
  level: "hint",
  summary: "A parameter or private field asks for a class, and only calls its public methods.",
  check({ model, files, strict }) {
    // A class that takes its own kind is not depending on anything.
    const consumers = consumersIn(model, files, "class", isParameterOrPrivateField).filter(
      (consumer) => !contains(consumer.shape.node, consumer.node) && (strict || servesOthers(consumer)),
    );
    const concrete = narrowable(consumers).filter(({ consumer, needs }) =>
      [...needs].every((key) => methodsOf(consumer.shape).has(key)),
    );
    const covers = coversFor(
      model,
      concrete.map(({ consumer, needs }) => ({ whole: consumer.shape, needs, at: consumer.node })),
    );
    const observations = zip(concrete, covers).flatMap(([found, offered]) => {
      const { consumer, usage, needs } = found;
      const cover = offered && (strict || !isKeptForItself(consumer, offered)) ? offered : undefined;
      const cast = cover ? undefined : castToGetIn(consumer);
      const reason = cover
        ? { node: cover.anchor, message: `${code(cover.name)} covers that` }
        : cast && { node: cast, message: "A caller casts another object to get in" };
      if (!reason && !strict) return [];
      return {
        node: consumer.node.name,
        message: `${consumerName(consumer.node)} only calls ${listedCode([...needs].map(displayName), 4)}, yet asks for the class ${code(consumer.shape.name)}.${reason ? ` ${reason.message}.` : ""}`,
        evidence: [...usageClues(usage), ...(reason ? [reason] : [])],
        fixes: narrowingFixes(found, cover),
      };
    });
    return oncePerField(observations, concrete);
  },
};

/** The class lists its members in an interface that it does not export, so its users are meant to name the class. */
function isKeptForItself({ node, shape }: Consumer, cover: Shape): boolean {
  const isElsewhere = cover.node.getSourceFile() !== node.getSourceFile();
  return isElsewhere && !isExported(cover.node) && isHeaderOf(cover, shape);
}
