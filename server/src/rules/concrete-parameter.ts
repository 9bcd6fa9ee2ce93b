import { zip } from "../base/collections.ts";
import { code, listedCode } from "../base/words.ts";
import { consumerName } from "../explain/labels.ts";
import { usageClues } from "../explain/usage-text.ts";
import { ancestorsOf } from "../model/shapes/heritage.ts";
import { displayName, methodsOf } from "../model/shapes/methods.ts";
import { type Shape, writtenMembersOf } from "../model/shapes/shapes.ts";
import { consumersIn } from "../model/usage/consumers.ts";
import { coversFor, isExactCover } from "../model/usage/covers.ts";
import {
  castToGetIn,
  isParameterOrPrivateField,
  narrowable,
  oncePerField,
  servesOthers,
} from "../model/usage/narrowable.ts";
import { narrowingFixes } from "../refactors/narrow-consumer.ts";
import { isPublic } from "../syntax/declarations.ts";
import { contains } from "../syntax/nodes.ts";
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
    const observations = zip(concrete, covers).flatMap(([found, cover]) => {
      const { consumer, usage, needs } = found;
      const isCoverEnough =
        cover &&
        (strict ||
          (isExactCover(cover, needs) && !ancestorsOf(consumer.shape).has(cover) && hasHiddenState(consumer.shape)));
      const cast = isCoverEnough ? undefined : castToGetIn(found);
      const reason = isCoverEnough
        ? { node: cover.anchor, message: `${code(cover.name)} covers that` }
        : cast && { node: cast, message: "A caller casts another object to get in, which the compiler cannot check" };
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

/** No other object can stand in for it without a cast. */
function hasHiddenState({ node }: Shape): boolean {
  return !writtenMembersOf(node).every(isPublic);
}
