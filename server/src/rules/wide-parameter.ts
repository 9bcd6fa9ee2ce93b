import { type Node, isTypeAliasDeclaration } from "typescript/ast";
import { zip } from "../base/collections.ts";
import { minSparedMethods } from "../base/limits.ts";
import { code, listedCode } from "../base/words.ts";
import { consumerLabel, consumerName } from "../explain/labels.ts";
import { usageClues } from "../explain/usage-text.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import { declarationsOf, displayName, isBranded, methodsOf, ownMethodsOf } from "../model/shapes/methods.ts";
import { type Shape, writtenMembersOf } from "../model/shapes/shapes.ts";
import { type Consumer, consumersIn, consumersOf } from "../model/usage/consumers.ts";
import { coversFor, isExactCover, standsForClass } from "../model/usage/covers.ts";
import {
  type Narrowable,
  castToGetIn,
  isParameterOrPrivateField,
  isSuppliedLocally,
  narrowable,
  oncePerField,
  servesOthers,
} from "../model/usage/narrowable.ts";
import { narrowingFixes } from "../refactors/narrow-consumer.ts";
import { plainName, writtenSignatureOf } from "../syntax/declarations.ts";
import { referenceNameOf } from "../syntax/type-nodes.ts";
import type { Clue, Rule } from "./rule.ts";

export const wideParameter: Rule = {
  id: "wide-parameter",
  level: "hint",
  summary: "A parameter or private field asks for an interface, and uses at most half of its methods.",
  check({ model, files, strict, maxUsedShare }) {
    const consumers = consumersIn(model, files, "interface", isParameterOrPrivateField).filter(
      (consumer) => !isClassInAllButName(consumer) && (strict || servesOthers(consumer)),
    );
    ownMethodsOf.all(consumers.map(({ shape }) => shape));
    const usedOf = ({ consumer, needs }: Narrowable): string[] =>
      [...methodsOf(consumer.shape)].filter((method) => needs.has(method));
    const isWide = (each: Narrowable): boolean => {
      const { shape } = each.consumer;
      const used = usedOf(each);
      // Calling one method of a library's type is ordinary code, under whatever name the project gives that type.
      return (
        used.length <= maxUsedShare * methodsOf(shape).size &&
        used.some((key) => declarationsOf(model, shape, key).length > 0)
      );
    };
    const wide = narrowable(consumers.filter(({ shape }) => methodsOf(shape).size >= 2)).filter(isWide);
    const covers = coversFor(
      model,
      wide.map(({ consumer, needs }) => ({ whole: consumer.shape, needs, at: consumer.node })),
    );
    const observations = zip(wide, covers).flatMap(([found, cover]) => {
      const { consumer, usage } = found;
      const { required } = memberSetOf(consumer.shape);
      const unused = [...methodsOf(consumer.shape)].filter((key) => !found.needs.has(key));
      const burden = unused.filter((key) => required.has(key));
      // A cover that still requires all of those spares callers nothing.
      const relief = cover && burden.some((key) => !memberSetOf(cover).required.has(key)) ? cover : undefined;
      const reason = burden.length > 0 ? reasonToNarrow(found, relief, strict) : undefined;
      if (!reason && !strict) return [];
      const used = usedOf(found);
      const share = `${used.length} of the ${methodsOf(consumer.shape).size} methods of ${code(consumer.shape.name)}`;
      const isAll = [...methodsOf(consumer.shape)].every((key) => required.has(key));
      const supplied = isAll ? "them all" : `${listedCode(burden.map(displayName), 4)} too`;
      const cost = burden.length > 0 && !isSuppliedLocally(consumer) ? `, yet callers must supply ${supplied}` : "";
      return {
        node: consumer.node.name,
        message: `${consumerName(consumer.node)} uses ${share}, ${listedCode(used.map(displayName), 4)}${cost}.${reason ? ` ${reason.message}.` : ""}`,
        evidence: [...usageClues(usage), ...(reason ? [reason] : [])],
        fixes: narrowingFixes(found, cover),
      };
    });
    return oncePerField(observations, wide);
  },
};

/** What the wide type costs someone today. Under `strict`, any sign that a smaller one would be of use will do. */
function reasonToNarrow(found: Narrowable, cover: Shape | undefined, strict: boolean): Clue | undefined {
  const { consumer, needs } = found;
  if (isBranded(consumer.shape)) return undefined;
  const spared = cover ? methodsOf(consumer.shape).size - methodsOf(cover).size : 0;
  const covered = cover && { node: cover.anchor, message: `${code(cover.name)} covers that` };
  if (cover && (strict || (isExactCover(cover, needs) && spared >= minSparedMethods))) return covered;
  const cast = castToGetIn(found);
  if (cast)
    return { node: cast, message: "A caller casts a partial object to get in, which the compiler cannot check" };
  return strict ? peerOf(found) : undefined;
}

function peerOf(found: Narrowable): Clue | undefined {
  const { consumer, usage, needs } = found;
  const everyone = consumersOf(consumer.shape);
  const others = narrowable(everyone.filter(({ node }) => node !== consumer.node && isParameterOrPrivateField(node)));
  // Two links of one chain use the same members because they are the same use.
  const sites = new Set([...usage.members.values()].map(({ node }) => node));
  const usesTheSame = (other: Narrowable): boolean =>
    other.needs.size === needs.size &&
    !areLinked(found, other) &&
    !areLinked(other, found) &&
    [...other.usage.members].every(([key, { node }]) => needs.has(key) && !sites.has(node));
  const peers = isRole(found) ? others.filter(usesTheSame) : [];
  const peer = peers[0]?.consumer.node;
  return peer && { node: peer.name, message: `${code(consumerLabel(peer))} uses just the same` };
}

function isClassInAllButName({ shape }: Consumer): boolean {
  return isTypeAliasDeclaration(shape.node) && writtenMembersOf(shape.node).length === 0 && standsForClass(shape);
}

function areLinked(from: Narrowable, to: Narrowable): boolean {
  return from.usage.chain.some(({ node }) => node === to.consumer.node);
}

/** What is used stands on its own: at least half of it is behaviour, and does not lead straight back to the whole. */
function isRole({ consumer: { model, shape }, needs }: Narrowable): boolean {
  const methods = [...needs].filter((key) => methodsOf(shape).has(key));
  const returnsWhole = (member: Node): boolean => {
    const result = writtenSignatureOf(member)?.type;
    return result !== undefined && plainName(referenceNameOf(result)) === shape.name;
  };
  return (
    2 * methods.length >= needs.size && !methods.some((key) => declarationsOf(model, shape, key).some(returnsWhole))
  );
}
