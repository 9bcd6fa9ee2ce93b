import { isIntersectionTypeNode, isTypeAliasDeclaration } from "typescript/ast";
import { code } from "../base/words.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { heritageOfShape } from "../model/shapes/heritage.ts";
import { type Shape, writtenMembersOf } from "../model/shapes/shapes.ts";
import type { Rule } from "./rule.ts";

export const deepHierarchy: Rule = {
  id: "deep-hierarchy",
  level: "off",
  summary: "An interface inherits through many levels of `extends`.",
  check({ model, files, maxDepth }) {
    const interfaces = catalogOf(model)
      .inFiles(files)
      .filter(({ kind }) => kind === "interface");
    heritageOfShape.all(interfaces);
    const known = new Map<Shape, readonly Shape[]>();
    return interfaces.filter(addsLevel).flatMap((shape) => {
      const bases = longestLine(shape, known);
      if (bases.length <= maxDepth) return [];
      return {
        node: shape.anchor,
        message: `${code(shape.name)} stands on ${bases.length} levels of \`extends\` (${bases.map(({ name }) => code(name)).join(" → ")}), so its members are hard to find.`,
        evidence: bases
          .filter(({ library }) => !library)
          .map((base, index) => ({ node: base.anchor, message: `Level ${index + 1}: ${code(base.name)}` })),
        fixes: [],
      };
    });
  },
};

/** An alias that only renames a type is no level. */
function addsLevel({ library, declarations }: Shape): boolean {
  return (
    library ||
    declarations.some(
      (node) => !isTypeAliasDeclaration(node) || isIntersectionTypeNode(node.type) || writtenMembersOf(node).length > 0,
    )
  );
}

/** The longest chain of bases. A library's interface ends it: how deep that goes is not the project's doing. */
function longestLine(shape: Shape, known: Map<Shape, readonly Shape[]>): readonly Shape[] {
  const cached = known.get(shape);
  if (cached || shape.library) return cached ?? [];
  known.set(shape, []);
  const bases = heritageOfShape(shape).links.filter(({ to }) => to.kind === "interface");
  const lines = bases.map(({ to }) => [...(addsLevel(to) ? [to] : []), ...longestLine(to, known)]);
  const longest = lines.reduce((best, line) => (line.length > best.length ? line : best), []);
  known.set(shape, longest);
  return longest;
}
