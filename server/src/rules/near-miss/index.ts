import { isDefined } from "../../base/collections.ts";
import { code } from "../../base/words.ts";
import type { Fix } from "../../edits/fix.ts";
import { labelOf } from "../../explain/labels.ts";
import { nearMissReason } from "../../explain/near-miss-text.ts";
import { type NearMiss, nearMissesOf } from "../../model/satisfaction/near-misses.ts";
import { isDeclared } from "../../model/satisfaction/satisfaction.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { type Shape, writtenMember } from "../../model/shapes/shapes.ts";
import { addMembersFix } from "../../refactors/add-missing-members.ts";
import { adapterFix } from "../../refactors/generators/adapter.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import type { Clue, Rule } from "../rule.ts";
import { correctSignatureFix } from "./correct-signature.ts";
import { obstacleToRenaming, renameMember } from "./rename-member.ts";

export const nearMiss: Rule = {
  id: "near-miss",
  level: "info",
  summary: "A class or object just fails an interface that it was plainly meant to fit.",
  check({ model, files }) {
    const sources = catalogOf(model).inFiles(files);
    return nearMissesOf(model, sources).flatMap((miss) => {
      const { source, target } = miss.pair;
      const mend = mendOf(miss);
      // The compiler reports a broken `implements` itself, and offers to add the members.
      if (isDeclared(miss.pair) && !mend) return [];
      return {
        node: source.anchor,
        message: `${code(labelOf(source))} nearly satisfies ${code(target.name)}, but ${nearMissReason(miss)}.`,
        evidence: evidenceOf(miss),
        fixes: [mend, addMembersFix(miss.pair), adapterFix(miss.pair)].filter(isDefined),
      };
    });
  },
};

function mendOf(miss: NearMiss): Fix | undefined {
  const { pair } = miss;
  if (miss.kind === "signature") return correctSignatureFix(pair, miss.verdict.wanted, miss.verdict.found);
  if (miss.kind === "incomplete") return undefined;
  return {
    id: "correct-member-name",
    title: `Rename ${code(miss.found)} to ${code(miss.wanted.name)}`,
    effect: "runtime",
    obstacle: obstacleToRenaming(pair.source, miss.found, miss.wanted.name),
    isDoubtful: true,
    signatures: () => writtenMember(pair.source, miss.found),
    build: (draft) => renameMember(draft, pair.source, miss.found, miss.wanted.name),
  };
}

function evidenceOf(miss: NearMiss): Clue[] {
  const { source, target } = miss.pair;
  const at = (shape: Shape, name: string, message: string): Clue => {
    const [member] = [shape, ...ancestorsOf(shape).keys()].flatMap((each) => writtenMember(each, name));
    return { node: (member && nameNodeOf(member)) ?? shape.anchor, message };
  };
  const required = (name: string): Clue => at(target, name, `${code(target.name)} requires ${code(name)}`);
  if (miss.kind === "incomplete") return miss.missing.map(({ name }) => required(name));
  if (miss.kind === "misspelt")
    return [at(source, miss.found, `Here it is spelt ${code(miss.found)}`), required(miss.wanted.name)];
  const { name } = miss.verdict.wanted;
  return [at(source, name, `This ${code(name)} does not fit`), required(name)];
}
